// equipath-serve, which `equipath serve` becomes. Its one argument is that command's options, in JSON.

#include <csignal>

#include "service/commands/terminal.hpp"
#include "service/engine/text.hpp"
#include "service/http/server.hpp"

int main(int count, char** values) {
  using namespace equipath::service;
  std::signal(SIGPIPE, SIG_IGN);
  try {
    if (count != 2 || values[1][0] != '{')
      throw equipath::InputError("option", "run this as `equipath serve`");
    serve(read_settings(values[1]));
    return 0;
  } catch (const equipath::InputError& error) {
    write_message(error_text(error));
  } catch (const std::exception& error) {
    write_message(error_text({"internal", error.what()}));
  }
  return 2;
}
