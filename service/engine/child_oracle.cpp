#include "service/engine/child_oracle.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <string>

namespace equipath::service {
namespace {

constexpr char kYes = 1;
constexpr char kNo = 2;

/// A host may have closed its standard streams, and what is written to those must not reach a socket.
int above_standard_streams(int descriptor) {
  const int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, STDERR_FILENO + 1);
  close(descriptor);
  return moved;
}

bool send_all(int socket, const void* data, std::size_t size) {
  for (std::string_view rest(static_cast<const char*>(data), size); !rest.empty();) {
    const ssize_t sent = TEMP_FAILURE_RETRY(send(socket, rest.data(), rest.size(), MSG_NOSIGNAL));
    if (sent < 0) return false;
    rest.remove_prefix(static_cast<std::size_t>(sent));
  }
  return true;
}

bool receive_all(int socket, void* data, std::size_t size) {
  return size == 0 || TEMP_FAILURE_RETRY(recv(socket, data, size, MSG_WAITALL)) == static_cast<ssize_t>(size);
}

bool is_readable_within(int socket, const Budget& budget) {
  using namespace std::chrono_literals;
  pollfd wanted{.fd = socket, .events = POLLIN};
  while (!budget.ended()) {
    const auto wait = std::clamp(std::chrono::floor<std::chrono::milliseconds>(budget.left()), 1ms, 1000ms);
    if (poll(&wanted, 1, static_cast<int>(wait.count())) > 0) return true;
  }
  return false;
}

}  // namespace

bool ChildOracle::ask(std::string_view question, const Budget& budget) {
  if (state_ == State::Unstarted) state_ = start();
  if (state_ == State::InProcess) return answer_(question);
  if (state_ == State::Ended) return false;
  const std::size_t size = question.size();
  const bool sent = send_all(socket_, &size, sizeof size) && send_all(socket_, question.data(), size);
  if (sent && !is_readable_within(socket_, budget)) {
    stop();
    throw OutOfBudget{};
  }
  char reply = 0;
  if (!sent || !receive_all(socket_, &reply, 1) || (reply != kYes && reply != kNo)) stop();
  return reply == kYes;
}

ChildOracle::State ChildOracle::start() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0) return State::InProcess;
  for (int& end : ends) end = above_standard_streams(end);
  child_ = ends[0] < 0 || ends[1] < 0 ? -1 : fork();
  if (child_ == 0) serve(ends[1]);
  close(ends[1]);
  socket_ = ends[0];
  if (child_ < 0) close(socket_);
  return child_ < 0 ? State::InProcess : State::Running;
}

void ChildOracle::serve(int socket) const {
  // It must not outlive its parent, run the host's signal handlers, or keep a server's connections open.
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  sigset_t signals;
  sigfillset(&signals);
  sigprocmask(SIG_SETMASK, &signals, nullptr);
  constexpr int kOwn = STDERR_FILENO + 1;
  dup2(socket, kOwn);
  close_range(kOwn + 1, ~0U, 0);
  try {
    for (std::size_t size = 0; receive_all(kOwn, &size, sizeof size);) {
      std::string question(size, ' ');
      if (!receive_all(kOwn, question.data(), size)) break;
      send_all(kOwn, answer_(question) ? &kYes : &kNo, 1);
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

void ChildOracle::stop() {
  if (state_ != State::Running) return;
  state_ = State::Ended;
  // A host that reaps children itself may have done so, and then the id is no longer ours.
  if (waitpid(child_, nullptr, WNOHANG) == 0) {
    kill(child_, SIGKILL);
    TEMP_FAILURE_RETRY(waitpid(child_, nullptr, 0));
  }
  close(socket_);
}

}  // namespace equipath::service
