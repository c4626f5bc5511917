#include "service/http/server.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/resource.h>

#include <charconv>

#include "frontend/syntax/text.hpp"
#include "service/commands/terminal.hpp"
#include "service/engine/text.hpp"
#include "service/http/connection.hpp"
#include "service/http/routes.hpp"

namespace equipath::service {
namespace {

/// What is known of the request that this thread is answering.
struct Exchange {
  Connection* connection = nullptr;
  bool crowded = false;  // there are too many connections
  Budget::Clock::time_point start;
  const Routes::Table::value_type* route = nullptr;
  /// All of the request has been read, so another may follow it.
  bool complete = false;
  bool last = false;
};
thread_local Exchange exchange;

void set_reply(httplib::Response& response, HttpReply reply) {
  response.status = reply.status;
  response.body = std::move(reply.body);
  response.set_header("Content-Type", std::string(reply.type));
  for (const auto& [name, value] : reply.headers) response.set_header(name, value);
}

bool is_chunked(const httplib::Request& request) { return request.has_header("Transfer-Encoding"); }

/// Nothing if it is no number, or the request gives its length in two ways.
std::optional<std::uint64_t> stated_length(const httplib::Request& request) {
  const std::size_t given = request.get_header_value_count("Content-Length");
  if (is_chunked(request)) {
    const bool plain = request.get_header_value_count("Transfer-Encoding") == 1 &&
                       syntax::equal_ignoring_case(request.get_header_value("Transfer-Encoding"), "chunked");
    return plain && given == 0 ? std::optional<std::uint64_t>(0) : std::nullopt;
  }
  if (given == 0) return 0;
  const std::string digits = request.get_header_value("Content-Length");
  std::uint64_t length = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), length);
  return given == 1 && error == std::errc() && end == digits.data() + digits.size() ? std::optional(length)
                                                                                    : std::nullopt;
}

/// cpp-httplib reads and writes HTTP; the connections and their threads are ours.
class HttpServer : public httplib::Server {
 public:
  explicit HttpServer(const Settings& settings)
      : settings_(settings),
        tls_(make_tls_context(settings)),
        catalogs_(settings),
        routes_(settings, catalogs_, metrics_, log_) {
    // Without cpp-httplib's SO_REUSEPORT, under which a second server would silently share the port.
    set_socket_options([](socket_t socket) {
      const int yes = 1;
      setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes);
    });
    set_expect_100_continue_handler([this](const auto& request, auto& response) {
      return answer_from_headers(request, response) ? response.status : 100;
    });
    set_pre_routing_handler([this](const auto& request, auto& response) {
      return answer_from_headers(request, response) ? HandlerResponse::Handled : HandlerResponse::Unhandled;
    });
    for (const Command& command : commands()) {
      Post("/v1/" + std::string(command.name),
           [this, &command](const httplib::Request& request, httplib::Response& response,
                            const httplib::ContentReader& reader) {
             set_reply(response, post(command, request, reader));
           });
    }
    set_exception_handler([](const auto&, auto& response, const std::exception_ptr&) {
      set_reply(response, http_error(500, "internal", "the request failed"));
    });
    set_error_handler(Handler([](const httplib::Request&, httplib::Response& response) {
      if (response.body.empty())
        set_reply(response, http_error(response.status, "http", "the request is malformed"));
    }));
    set_post_routing_handler([this](const auto& request, auto& response) { finish(request, response); });
  }

  /// Returns the URL that it listens at.
  std::string open() {
    errno = 0;
    int port = settings_.port;
    if (port == 0 ? (port = bind_to_any_port(settings_.host)) < 0 : !bind_to_port(settings_.host, port)) {
      const char* why = errno == EADDRINUSE ? "the port is taken"
                        : errno == EACCES   ? "that is not permitted"
                                            : "it is no address of this machine";
      throw InputError("option",
                       fmt::format("cannot listen on {}, port {}: {}", settings_.host, settings_.port, why));
    }
    ::listen(svr_sock_, SOMAXCONN);
    fcntl(svr_sock_, F_SETFL, O_NONBLOCK);
    const bool ipv6 = settings_.host.find(':') != std::string::npos;
    std::string url = fmt::format("http{}://{}:{}", tls_ ? "s" : "",
                                  ipv6 ? "[" + settings_.host + "]" : settings_.host, port);
    log_.add("listening", "\"url\":" + json_string(url));
    return url;
  }

  /// Returns once it has been told to drain, and the last connection has closed.
  void accept_connections() {
    for (bool last = false; !last;) {
      std::array<pollfd, 2> waits{{{svr_sock_, POLLIN, 0}, {drain_signal_, POLLIN, 0}}};
      poll(waits.data(), waits.size(), -1);
      last = draining_;
      for (int socket = 0;
           (socket = accept4(svr_sock_, nullptr, nullptr, SOCK_NONBLOCK | SOCK_CLOEXEC)) >= 0;) {
        start_connection(socket);
      }
      if (errno == EMFILE || errno == ENFILE) std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    close(svr_sock_.exchange(INVALID_SOCKET));
    while (metrics_.connections != 0) std::this_thread::sleep_for(std::chrono::milliseconds(5));
    log_.add("stopped", "");
  }

  void reload() {
    metrics_.reload_failures += catalogs_.reload(log_);
    ++metrics_.reloads;
  }

  void drain() {
    log_.add("draining", "");
    draining_ = true;
    eventfd_write(drain_signal_, 1);
  }

 private:
  /// Each connection has a thread, so an idle one costs a little memory and holds nobody up.
  void start_connection(int socket) {
    constexpr std::size_t kRefusedAtOnce = 256;
    const std::size_t open = ++metrics_.connections;
    try {
      if (open > settings_.max_connections + kRefusedAtOnce) throw std::runtime_error("too many connections");
      std::thread([this, socket, crowded = open > settings_.max_connections] {
        converse(socket, crowded);
        OPENSSL_thread_stop();
        --metrics_.connections;
      }).detach();
    } catch (const std::exception&) {
      close(socket);
      --metrics_.connections;
    }
  }

  void converse(int socket, bool crowded) try {
    Connection connection(socket, tls_.get(), settings_);
    const std::function<void(httplib::Request&)> prepare = [&](httplib::Request& request) {
      connection.expect_body();
      // Replies are small, and compressing one can take longer than proving it.
      request.headers.erase("Accept-Encoding");
      request.ranges.clear();
    };
    while (connection.await_request(drain_signal_)) {
      exchange = {&connection, crowded, Budget::Clock::now()};
      bool client_closes = false;
      const bool answered = process_request(connection, false, client_closes, prepare);
      if (!connection.flush() || !answered) return;
      if (exchange.last) connection.linger();
      if (exchange.last || client_closes) return;
    }
  } catch (const std::exception& error) {
    log_.add("connection_failed", "\"error\":" + json_string(error.what()));
  }

  bool has_token(const httplib::Request& request) const {
    constexpr std::string_view kScheme = "bearer ";
    const std::string given = request.get_header_value("Authorization");
    return given.size() == kScheme.size() + settings_.token.size() &&
           syntax::equal_ignoring_case(std::string_view(given).substr(0, kScheme.size()), kScheme) &&
           CRYPTO_memcmp(given.data() + kScheme.size(), settings_.token.data(), settings_.token.size()) == 0;
  }

  HttpReply too_large() const {
    return http_error(413, "limit",
                      fmt::format("a body may have {} bytes at most", settings_.max_body_bytes));
  }

  /// Any reply that needs no body to be read: a page, or a refusal.
  std::optional<HttpReply> reply_to_headers(const httplib::Request& request) {
    const auto with_header = [](HttpReply reply, const char* name, const char* value) {
      reply.headers.emplace_back(name, value);
      return reply;
    };
    const auto length = stated_length(request);
    if (!length) return http_error(400, "http", "the body's length is not clear");
    exchange.complete = *length == 0 && !is_chunked(request);
    const auto found = routes_.table().find(request.path);
    if (found == routes_.table().end())
      return http_error(404, "http", "there is no such path; see /openapi.json");
    exchange.route = &*found;
    const Routes::Route& route = found->second;
    if (exchange.crowded)
      return with_header(http_error(503, "overload", "there are too many connections"), "Retry-After", "1");
    if (!settings_.token.empty() && !route.open && !has_token(request)) {
      return with_header(http_error(401, "token", "expected the header Authorization: Bearer TOKEN"),
                         "WWW-Authenticate", "Bearer");
    }
    if (route.command == nullptr) {
      if (request.method == "GET" || request.method == "HEAD") return route.page();
      return with_header(http_error(405, "http", "this path takes GET"), "Allow", "GET, HEAD");
    }
    if (request.method != "POST")
      return with_header(http_error(405, "http", "this path takes POST"), "Allow", "POST");
    if (request.is_multipart_form_data())
      return http_error(415, "http", "expected JSON or a bare query, not a form");
    if (*length > settings_.max_body_bytes) return too_large();
    return std::nullopt;
  }

  bool answer_from_headers(const httplib::Request& request, httplib::Response& response) {
    auto reply = reply_to_headers(request);
    if (reply) set_reply(response, std::move(*reply));
    return reply.has_value();
  }

  HttpReply post(const Command& command, const httplib::Request& request,
                 const httplib::ContentReader& reader) {
    std::string body;
    bool fits = true;
    // Counted here, after chunks and compression are undone.
    exchange.complete = exchange.complete || reader([&](const char* bytes, std::size_t size) {
                          fits = size <= settings_.max_body_bytes - body.size();
                          if (fits) body.append(bytes, size);
                          return fits;
                        });
    if (exchange.complete) return routes_.answer(command, body, request.params);
    if (!fits || exchange.connection->overran()) return too_large();
    return http_error(400, "http", "the body is cut short, too slow or badly encoded");
  }

  void finish(const httplib::Request& request, httplib::Response& response) {
    exchange.last = !exchange.complete || exchange.crowded || draining_;
    response.headers.erase("Keep-Alive");
    if (exchange.last && !response.has_header("Connection")) response.set_header("Connection", "close");
    if (!response.has_header("Content-Length"))
      response.set_header("Content-Length", std::to_string(response.body.size()));

    const std::int64_t micros = micros_since(exchange.start);
    const std::string_view route =
        exchange.route != nullptr ? std::string_view(exchange.route->first) : "other";
    metrics_.count_request(route, response.status, micros);
    if (!settings_.log_requests) return;
    constexpr std::size_t kLongestLogged = 200;
    const auto quoted = [](const std::string& text) {
      return json_string(repair_utf8(text.substr(0, kLongestLogged)));
    };
    log_.add("request",
             fmt::format(R"("client":"{}","method":{},"path":{},"status":{},"bytes":{},"micros":{})",
                         request.remote_addr, quoted(request.method), quoted(request.path), response.status,
                         response.body.size(), micros));
  }

  const Settings& settings_;
  TlsContext tls_;
  EventLog log_;
  Metrics metrics_;
  Catalogs catalogs_;
  Routes routes_;
  int drain_signal_ = eventfd(0, EFD_CLOEXEC);
  std::atomic<bool> draining_ = false;
};

void allow_many_files() {
  rlimit files{};
  if (getrlimit(RLIMIT_NOFILE, &files) != 0) return;
  files.rlim_cur = files.rlim_max;
  setrlimit(RLIMIT_NOFILE, &files);
}

}  // namespace

void serve(const Settings& settings) {
  // Blocked before any thread starts, so that only sigwait sees them.
  sigset_t signals;
  sigemptyset(&signals);
  for (const int signal : {SIGHUP, SIGINT, SIGTERM}) sigaddset(&signals, signal);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  allow_many_files();

  HttpServer server(settings);
  write_output("Listening on " + server.open() + "\n");
  std::thread acceptor([&] { server.accept_connections(); });
  for (int signal = 0; sigwait(&signals, &signal) == 0 && signal == SIGHUP;) server.reload();
  server.drain();
  acceptor.join();
}

}  // namespace equipath::service
