#include "service/http/event_log.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <ctime>

namespace equipath::service {
namespace {

/// RFC 3339, in UTC. The calendar is asked once a second.
std::string log_timestamp() {
  thread_local std::time_t second = 0;
  thread_local std::array<char, 24> date{};
  std::timespec now{};
  std::timespec_get(&now, TIME_UTC);
  if (now.tv_sec != second) {
    second = now.tv_sec;
    std::tm parts{};
    std::strftime(date.data(), date.size(), "%FT%T", gmtime_r(&second, &parts));
  }
  return fmt::format("{}.{:03}Z", date.data(), now.tv_nsec / 1'000'000);
}

}  // namespace

EventLog::EventLog() : writer_([this] { write_all(); }) {}

EventLog::~EventLog() {
  closing_ = true;
  wake_.notify_one();
  writer_.join();
}

void EventLog::add(std::string_view event, std::string_view members) {
  constexpr std::size_t kMostWaiting = std::size_t{8} << 20U;
  const std::string time = log_timestamp();
  const std::lock_guard lock(mutex_);
  if (waiting_.size() > kMostWaiting) {
    ++dropped_;
    return;
  }
  waiting_.append(R"({"time":")").append(time).append(R"(","event":")").append(event);
  waiting_.append(members.empty() ? "\"" : "\",").append(members).append("}\n");
}

void EventLog::write_all() {
  constexpr int kPatienceMs = 500;
  std::string lines;
  for (bool last = false; !last; lines.clear()) {
    {
      std::unique_lock lock(mutex_);
      last = wake_.wait_for(lock, std::chrono::milliseconds(50), [&] { return closing_.load(); });
      lines.swap(waiting_);
    }
    for (std::string_view rest = lines; !rest.empty();) {
      // Once a pipe has room, this much never blocks.
      pollfd room{STDERR_FILENO, POLLOUT, 0};
      if (poll(&room, 1, kPatienceMs) == 0) {
        if (closing_) return;
        continue;
      }
      const ssize_t written = write(STDERR_FILENO, rest.data(), std::min<std::size_t>(rest.size(), PIPE_BUF));
      if (written <= 0) break;
      rest.remove_prefix(written);
    }
  }
}

}  // namespace equipath::service
