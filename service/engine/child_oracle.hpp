#pragma once

#include <sys/types.h>

#include <functional>
#include <string_view>

#include "model/budget.hpp"

namespace equipath::service {

/// Answers yes or no from a child process, so that a library's code that never polls still ends with the
/// budget. The child is forked at the first question; where that is forbidden, this process answers.
class ChildOracle {
 public:
  explicit ChildOracle(std::function<bool(std::string_view)> answer) : answer_(std::move(answer)) {}
  ~ChildOracle() { stop(); }
  ChildOracle(const ChildOracle&) = delete;
  ChildOracle& operator=(const ChildOracle&) = delete;

  /// No, from then on, if the child has thrown or crashed. Throws OutOfBudget.
  bool ask(std::string_view question, const Budget& budget);

 private:
  enum class State : std::uint8_t { Unstarted, Running, Ended, InProcess };

  State start();
  [[noreturn]] void serve(int socket) const;
  void stop();

  std::function<bool(std::string_view)> answer_;
  State state_ = State::Unstarted;
  pid_t child_ = -1;
  int socket_ = -1;
};

}  // namespace equipath::service
