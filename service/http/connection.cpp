#include "service/http/connection.hpp"

#include <netdb.h>
#include <poll.h>

namespace equipath::service {
namespace {

constexpr std::size_t kMostHeaderBytes = std::size_t{64} << 10U;

std::string peer_address(int socket) {
  sockaddr_storage address{};
  socklen_t size = sizeof address;
  std::array<char, NI_MAXHOST> host{};
  if (getpeername(socket, reinterpret_cast<sockaddr*>(&address), &size) == 0) {
    getnameinfo(reinterpret_cast<sockaddr*>(&address), size, host.data(), host.size(), nullptr, 0,
                NI_NUMERICHOST);
  }
  return host.data();
}

}  // namespace

TlsContext make_tls_context(const Settings& settings) {
  if (settings.tls_certificate.empty() && settings.tls_key.empty()) return {nullptr, SSL_CTX_free};
  if (settings.tls_certificate.empty() || settings.tls_key.empty()) {
    throw InputError("option", "TLS needs both a certificate and a key");
  }
  TlsContext context(SSL_CTX_new(TLS_server_method()), SSL_CTX_free);
  const auto insist = [](int outcome, const std::string& file) {
    if (outcome == 1) return;
    const char* reason = ERR_reason_error_string(ERR_get_error());
    throw InputError(
        "file", std::string("cannot use it for TLS: ") + (reason != nullptr ? reason : "it cannot be read"),
        {file});
  };
  SSL_CTX_set_min_proto_version(context.get(), TLS1_2_VERSION);
  SSL_CTX_set_options(context.get(), SSL_OP_NO_RENEGOTIATION);
  insist(SSL_CTX_use_certificate_chain_file(context.get(), settings.tls_certificate.c_str()),
         settings.tls_certificate);
  insist(SSL_CTX_use_PrivateKey_file(context.get(), settings.tls_key.c_str(), SSL_FILETYPE_PEM),
         settings.tls_key);
  insist(SSL_CTX_check_private_key(context.get()), settings.tls_key);
  return context;
}

Connection::Connection(int socket, SSL_CTX* tls, const Settings& settings)
    : socket_(socket),
      tls_(tls != nullptr ? SSL_new(tls) : nullptr, SSL_free),
      settings_(settings),
      peer_(peer_address(socket)) {
  const int yes = 1;
  setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &yes, sizeof yes);
  if (tls == nullptr) return;
  if (!tls_) {
    close(socket);
    throw std::bad_alloc();
  }
  SSL_set_fd(tls_.get(), socket);
  SSL_set_accept_state(tls_.get());
}

Connection::~Connection() {
  if (tls_) SSL_shutdown(tls_.get());
  close(socket_);
}

bool Connection::await_request(int draining) {
  // A request may be on its way just as the server starts to drain.
  constexpr int kGraceMs = 200;
  if (unread_.empty() && !(tls_ && SSL_has_pending(tls_.get()) == 1)) {
    std::array<pollfd, 2> waits{{{socket_, POLLIN, 0}, {draining, POLLIN, 0}}};
    if (poll(waits.data(), 2, static_cast<int>(settings_.idle_time.count())) <= 0) return false;
    if (waits[0].revents == 0 && poll(waits.data(), 1, kGraceMs) <= 0) return false;
  }
  deadline_ = Clock::now() + settings_.transfer_time;
  allowance_ = kMostHeaderBytes;
  return true;
}

void Connection::expect_body() {
  // Chunks have framing. The body itself is counted by whoever reads it.
  allowance_ = 2 * settings_.max_body_bytes + kMostHeaderBytes;
}

bool Connection::wait_for(short events) const {
  const auto left = std::chrono::ceil<std::chrono::milliseconds>(deadline_ - Clock::now()).count();
  pollfd wait{socket_, events, 0};
  return left > 0 && poll(&wait, 1, static_cast<int>(left)) > 0;
}

std::size_t Connection::transfer(char* bytes, std::size_t size, bool reading) {
  while (tls_) {
    ERR_clear_error();
    std::size_t done = 0;
    if ((reading ? SSL_read_ex(tls_.get(), bytes, size, &done)
                 : SSL_write_ex(tls_.get(), bytes, size, &done)) == 1) {
      return done;
    }
    const int error = SSL_get_error(tls_.get(), 0);
    if (error != SSL_ERROR_WANT_READ && error != SSL_ERROR_WANT_WRITE) return 0;
    if (!wait_for(error == SSL_ERROR_WANT_READ ? POLLIN : POLLOUT)) return 0;
  }
  while (true) {
    const ssize_t done = reading ? recv(socket_, bytes, size, 0) : send(socket_, bytes, size, MSG_NOSIGNAL);
    if (done >= 0) return done;
    if (errno != EAGAIN || !wait_for(reading ? POLLIN : POLLOUT)) return 0;
  }
}

ssize_t Connection::read(char* bytes, size_t size) {
  if (allowance_ == 0) return -1;
  if (unread_.empty()) {
    // The client may be waiting for "100 Continue".
    if (!flush()) return -1;
    unread_ = {input_.data(), transfer(input_.data(), input_.size(), true)};
    if (unread_.empty()) return -1;
  }
  size = std::min({size, unread_.size(), allowance_});
  unread_.copy(bytes, size);
  unread_.remove_prefix(size);
  allowance_ -= size;
  return static_cast<ssize_t>(size);
}

ssize_t Connection::write(const char* bytes, size_t size) {
  output_.append(bytes, size);
  return static_cast<ssize_t>(size);
}

bool Connection::flush() {
  if (output_.empty()) return true;
  deadline_ = Clock::now() + settings_.transfer_time;
  for (std::size_t sent = 0; sent < output_.size();) {
    const std::size_t done = transfer(output_.data() + sent, output_.size() - sent, false);
    if (done == 0) return false;
    sent += done;
  }
  output_.clear();
  if (output_.capacity() > input_.size()) output_.shrink_to_fit();
  return true;
}

void Connection::linger() {
  if (tls_) SSL_shutdown(tls_.get());
  tls_.reset();
  shutdown(socket_, SHUT_WR);
  deadline_ = Clock::now() + std::chrono::seconds(2);
  while (Clock::now() < deadline_ && transfer(input_.data(), input_.size(), true) != 0) {
  }
}

void Connection::get_remote_ip_and_port(std::string& ip, int& /*port*/) const { ip = peer_; }

}  // namespace equipath::service
