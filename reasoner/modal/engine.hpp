#pragma once

#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "model/graph.hpp"
#include "reasoner/checker/modal/translation.hpp"

namespace equipath::modal {

/// Decides whether some finite database satisfies all premises.
class Engine {
 public:
  struct Outcome {
    /// A database that satisfies all that the logic understands of the premises. The caller confirms it.
    std::optional<Graph> model;
    /// Or the steps that show there is none. With neither, the allowed work is done.
    std::optional<std::vector<std::int32_t>> refutation;
  };

  /// `work` is counted as in solver.hpp. The terms and schemas must outlive the engine.
  Engine(Terms& terms, std::vector<Premise> premises, std::int64_t work = INT64_MAX);
  ~Engine();

  /// After OutOfBudget, another call goes on from there.
  Outcome run(Budget& budget);
  /// The first condition that the logic does not understand, if any.
  Term opaque() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Runs the engine before other methods. If it does not understand all the premises, it leaves them most of
/// the time, and then has no outcome.
Engine::Outcome run_first(Engine& engine, Budget& budget);

/// Premises that cannot hold together, and the steps that refute just these.
struct Clash {
  std::vector<std::size_t> premises;  // indexes, in order
  std::vector<std::int32_t> steps;

  std::vector<Premise> among(const std::vector<Premise>& all) const;
};

/// Checks a refutation and leaves out the premises that it does not need, but for the last `kept`. If
/// `minimal`, it then tries to do without each one. Stops early when the work is done or time is short.
Clash narrow(Terms& terms, const std::vector<Premise>& premises, std::vector<std::int32_t> steps,
             std::size_t kept, bool minimal, Budget& budget, std::int64_t work = INT64_MAX);

}  // namespace equipath::modal
