#include "service/commands/terminal.hpp"

#include <unistd.h>

#include <cstdio>
#include <cstring>

#include "model/error.hpp"

namespace equipath::service {
namespace {

bool messages_reach_terminal() {
  static const bool terminal = isatty(STDERR_FILENO) == 1;
  return terminal;
}

}  // namespace

void write_output(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw InputError("file", std::string("cannot write the output: ") + std::strerror(errno));
  }
}

void write_message(std::string_view text) {
  const std::string line = (messages_reach_terminal() ? "\r\x1B[K" : "") + std::string(text);
  std::fwrite(line.data(), 1, line.size(), stderr);
}

Progress::~Progress() { write_message(""); }

bool Progress::due() const { return messages_reach_terminal() && std::chrono::steady_clock::now() >= next_; }

void Progress::show(std::string_view text) {
  write_message(text);
  next_ = std::chrono::steady_clock::now() + kPause;
}

}  // namespace equipath::service
