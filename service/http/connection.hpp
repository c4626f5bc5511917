#pragma once

#include <httplib.h>

#include <array>
#include <chrono>
#include <memory>
#include <string>

#include "service/http/settings.hpp"

// The sockets under cpp-httplib. Its own give each connection a thread of a small pool, bound neither a
// request's size nor its time, and read a refused body as the next request.

namespace equipath::service {

using TlsContext = std::unique_ptr<SSL_CTX, void (*)(SSL_CTX*)>;
/// Null if the settings ask for no TLS. Throws InputError.
TlsContext make_tls_context(const Settings& settings);

/// A client's connection. A reply leaves in one write, when it is flushed.
class Connection final : public httplib::Stream {
 public:
  /// Takes over the socket, which does not block.
  Connection(int socket, SSL_CTX* tls, const Settings& settings);
  Connection(const Connection&) = delete;
  ~Connection() override;

  /// Waits for a request to start; not for long once `draining` can be read.
  bool await_request(int draining);
  /// The headers have come, so the larger limit of a body applies.
  void expect_body();
  /// Whether the request was cut off for its size.
  bool overran() const { return allowance_ == 0; }
  bool flush();
  /// Ends it while the client may still be sending. Closing at once could destroy the reply on its way.
  void linger();

  bool is_readable() const override { return true; }
  bool is_writable() const override { return true; }
  ssize_t read(char* bytes, size_t size) override;
  ssize_t write(const char* bytes, size_t size) override;
  void get_remote_ip_and_port(std::string& ip, int& port) const override;
  void get_local_ip_and_port(std::string& /*ip*/, int& /*port*/) const override {}
  /// cpp-httplib wants it only to refuse numbers that select() cannot take, and this class uses poll().
  socket_t socket() const override { return 0; }

 private:
  using Clock = std::chrono::steady_clock;

  /// Reads or writes some bytes, waiting until the deadline. Returns how many; none at the end or on failure.
  std::size_t transfer(char* bytes, std::size_t size, bool reading);
  bool wait_for(short events) const;

  int socket_;
  std::unique_ptr<SSL, void (*)(SSL*)> tls_;
  const Settings& settings_;
  std::string peer_;
  Clock::time_point deadline_;
  std::size_t allowance_ = 0;
  std::array<char, std::size_t{16} << 10U> input_;
  std::string_view unread_;
  std::string output_;
};

}  // namespace equipath::service
