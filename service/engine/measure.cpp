#include "service/engine/measure.hpp"

namespace equipath::service {

Timed run_timed(const Document& document, Term query, const RunOptions& options) {
  constexpr int kMostRuns = 5;
  const Budget repeats(std::chrono::milliseconds(300));
  RunResult best = run(document, query, options);
  for (int runs = 1; runs < kMostRuns && !repeats.ended(); ++runs) {
    best.time = std::min(best.time, run(document, query, options).time);
  }
  return {std::move(best.answer), std::chrono::duration<double, std::micro>(best.time).count()};
}

}  // namespace equipath::service
