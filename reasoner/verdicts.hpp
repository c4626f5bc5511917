#pragma once

#include <string>
#include <string_view>

#include "reasoner/reasoner.hpp"

// What the questions that are made of several claims share in putting their answer together.

namespace equipath {

/// Adds to a list of methods, unless it is there already.
inline void note_method(std::string& methods, std::string_view method) {
  if (methods.find(method) == std::string::npos) methods.append(methods.empty() ? "" : ", ").append(method);
}

constexpr const char* kBudgetEnded = "The budget ended.";

/// What `work` returns, or else an `unknown` that says what stopped it. `subject` opens a sentence.
template <typename Work>
auto unless_stopped(const std::string& subject, const Work& work) -> decltype(work()) {
  try {
    return work();
  } catch (const OutOfBudget&) {
    return {.reason = kBudgetEnded};
  } catch (const Rejected& rejected) {
    return {.reason = "The checker rejected the proof: " + rejected.reason + "."};
  } catch (const InputError& error) {
    return {.reason = subject + " cannot be decided: " + error.what() + "."};
  }
}

}  // namespace equipath
