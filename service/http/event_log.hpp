#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace equipath::service {

/// JSON lines on standard error. A thread of its own writes them, so a slow reader never holds up a request.
class EventLog {
 public:
  EventLog();
  /// Writes what is left, unless nobody reads it.
  ~EventLog();

  /// `members` are those of a JSON object, without the braces.
  void add(std::string_view event, std::string_view members);
  std::uint64_t dropped() const { return dropped_; }

 private:
  void write_all();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::string waiting_;
  std::atomic<bool> closing_ = false;
  std::atomic<std::uint64_t> dropped_ = 0;
  std::thread writer_;
};

}  // namespace equipath::service
