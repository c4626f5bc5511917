#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>

#include "service/commands/request.hpp"
#include "service/http/catalogs.hpp"
#include "service/http/metrics.hpp"

namespace equipath::service {

struct HttpReply {
  int status = 200;
  std::string body;
  std::string_view type = "application/json";
  std::vector<std::pair<std::string, std::string>> headers;
};

HttpReply http_error(int status, std::string code, const std::string& message);
std::string openapi_document();
/// A file that the build has put into the program, by its name.
std::optional<std::string_view> embedded_file(std::string_view name);

/// What each path answers. It knows nothing of sockets.
class Routes {
 public:
  struct Route {
    const Command* command = nullptr;  // which takes POST; any other route takes GET
    std::function<HttpReply()> page;
    bool open = false;  // needs no token
  };
  using Table = std::map<std::string, Route, std::less<>>;

  Routes(const Settings& settings, Catalogs& catalogs, Metrics& metrics, EventLog& log);

  const Table& table() const { return table_; }
  /// `parameters` are those of the URL. It waits a little for its turn, and then gives up with 503.
  HttpReply answer(const Command& command, std::string_view body,
                   const std::multimap<std::string, std::string>& parameters);

 private:
  bool take_turn();
  void end_turn();

  const Settings& settings_;
  Metrics& metrics_;
  RequestScope scope_;
  Table table_;
  std::mutex mutex_;
  std::condition_variable turn_ended_;
  std::size_t active_ = 0;
};

}  // namespace equipath::service
