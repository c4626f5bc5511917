#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <limits>

namespace equipath {

/// Thrown by `Budget::poll`. It unwinds a search, so a half-finished one can never pass for an answer.
struct OutOfBudget {};

/// How long a search may go on. Each thread works with a copy of its own.
class Budget {
 public:
  using Clock = std::chrono::steady_clock;

  explicit Budget(std::chrono::microseconds time) : deadline_(Clock::now() + time) {}
  static Budget unlimited() { return Budget(std::chrono::hours(24 * 365)); }
  /// For tests: ends at the nth poll, whatever the time.
  static Budget of_polls(std::uint64_t polls) {
    Budget budget = unlimited();
    budget.polls_left_ = polls;
    return budget;
  }

  /// Call it for every microsecond or so of work; it reads the clock only now and then.
  void poll() {
    if (polls_left_ == 0) throw OutOfBudget{};
    if (--polls_left_ % kPollsPerReading == 0 && ended()) {
      polls_left_ = 0;
      throw OutOfBudget{};
    }
  }
  bool ended() const { return polls_left_ == 0 || (stop_ != nullptr && *stop_) || Clock::now() >= deadline_; }
  std::chrono::microseconds left() const {
    return std::chrono::duration_cast<std::chrono::microseconds>(deadline_ - Clock::now());
  }
  /// A budget for one attempt, ending after `time` or when this one does.
  Budget slice(std::chrono::microseconds time) const {
    Budget part = *this;
    part.deadline_ = std::min(deadline_, Clock::now() + time);
    return part;
  }
  /// A budget that another thread can end, by setting a flag that outlives it.
  Budget until(const std::atomic<bool>& stop) const {
    Budget part = *this;
    part.stop_ = &stop;
    return part;
  }

 private:
  static constexpr std::uint64_t kPollsPerReading = 32;
  Clock::time_point deadline_;
  std::uint64_t polls_left_ = std::numeric_limits<std::uint64_t>::max();
  const std::atomic<bool>* stop_ = nullptr;
};

}  // namespace equipath
