#pragma once

#include <algorithm>
#include <cstddef>

#include "model/budget.hpp"

namespace equipath {

/// Polls in proportion to a loop that is too tight to poll inside, with steps of a few nanoseconds each.
inline void poll_for(Budget& budget, std::size_t steps) {
  constexpr std::size_t kStepsPerPoll = 256;
  constexpr std::size_t kEnoughToReadTheClock = 32;
  for (std::size_t polls = std::min(1 + steps / kStepsPerPoll, kEnoughToReadTheClock); polls > 0; --polls)
    budget.poll();
}

}  // namespace equipath
