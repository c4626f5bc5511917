#include "rewriter/prover_team.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>

#include "reasoner/checker/obligations.hpp"

namespace equipath {
namespace {

/// A query with one proof that takes this long usually has more of them.
constexpr std::chrono::microseconds kWorthAThread{400};

}  // namespace

/// Hands out proposals in order, until all that come before a proved one have failed. The first is the
/// likeliest to be proved, so its claims go out one by one; of the others, most fail on their first claim.
class ProverTeam::Round {
 public:
  Round(ProverTeam& team, Term query, std::span<const Proposal* const> proposals)
      : team_(team),
        query_(query),
        proposals_(proposals),
        first_claims_(team.claims_of(query, *proposals[0])),
        first_proofs_(first_claims_.size()),
        first_failed_(first_claims_.empty()),
        proofs_(proposals.size()),
        best_(proposals.size()) {}

  std::size_t tasks() const { return first_claims_.size() + proposals_.size() - 1; }

  /// Takes the next task, and says whether there was one.
  bool work(Budget& budget) {
    const std::size_t task = next_++;
    if (task >= tasks() || out_of_budget_) return false;
    try {
      task < first_claims_.size() ? attempt_first(task, budget)
                                  : attempt(task - first_claims_.size() + 1, budget);
    } catch (const OutOfBudget&) {
      out_of_budget_ = true;
    }
    return true;
  }

  /// Tasks that have not begun, and may still matter.
  std::size_t waiting() const {
    return best_ < proposals_.size() ? 0 : tasks() - std::min(tasks(), next_.load());
  }

  std::optional<Proved> result() {
    if (best_ < proposals_.size())
      return Proved{best_, std::move(best_ == 0 ? first_proofs_ : proofs_[best_])};
    if (out_of_budget_) throw OutOfBudget{};
    return std::nullopt;
  }

 private:
  void attempt_first(std::size_t claim, Budget& budget) {
    std::optional<Proof> proof = first_failed_ ? std::nullopt : team_.prove(first_claims_[claim], budget);
    if (!proof) {
      first_failed_ = true;
      return;
    }
    first_proofs_[claim] = std::move(*proof);
    if (++first_proved_ == first_claims_.size()) best_ = 0;
  }

  void attempt(std::size_t index, Budget& budget) {
    if (index > best_) return;
    for (const Claim& claim : team_.claims_of(query_, *proposals_[index])) {
      std::optional<Proof> proof = index < best_ ? team_.prove(claim, budget) : std::nullopt;
      if (!proof) return;
      proofs_[index].push_back(std::move(*proof));
    }
    if (proofs_[index].empty()) return;
    for (std::size_t best = best_; index < best && !best_.compare_exchange_weak(best, index);) {
    }
  }

  ProverTeam& team_;
  Term query_;
  std::span<const Proposal* const> proposals_;
  std::vector<Claim> first_claims_;
  std::vector<Proof> first_proofs_;
  std::atomic<std::size_t> first_proved_ = 0;
  std::atomic<bool> first_failed_;
  std::vector<std::vector<Proof>> proofs_;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> best_;
  std::atomic<bool> out_of_budget_ = false;
};

std::optional<ProverTeam::Proved> ProverTeam::first_proved(Term query,
                                                           std::span<const Proposal* const> proposals) {
  if (proposals.empty()) return std::nullopt;
  Round round(*this, query, proposals);
  while (round.waiting() > 0 && (!parallel_ || rewriting_.options.threads == 1 || round.waiting() == 1)) {
    const Budget::Clock::time_point start = Budget::Clock::now();
    if (!round.work(rewriting_.budget)) return round.result();
    parallel_ = parallel_ || Budget::Clock::now() - start > kWorthAThread;
  }
  if (round.waiting() == 0) return round.result();
  on_threads(round.waiting(), [&] {
    for (Budget budget = rewriting_.budget; round.work(budget);) {
    }
  });
  return round.result();
}

void ProverTeam::both(const std::function<void()>& one, const std::function<void()>& other) {
  if (!parallel_ || rewriting_.options.threads == 1) return one(), other();
  std::atomic<int> next = 0;
  // The caller takes the longer task, so that it seldom waits for a thread to wake.
  std::exception_ptr failures[2];
  on_threads(2, [&] {
    for (int task = next++; task < 2; task = next++) {
      try {
        (task == 0 ? other : one)();
      } catch (...) {
        failures[task] = std::current_exception();
      }
    }
  });
  for (const std::exception_ptr& failure : failures) {
    if (failure) std::rethrow_exception(failure);
  }
}

/// Calls `work` once on each of as many threads as the tasks and the caller allow.
void ProverTeam::on_threads(std::size_t tasks, const std::function<void()>& work) const {
  const unsigned asked = rewriting_.options.threads;
  const auto available = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  const std::size_t workers = std::min({tasks, available, asked == 0 ? available : asked});
  // Isolated, so that a thread that waits here starts no other request; and with a context of its own, since
  // under a cancelled one nothing would run.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::this_task_arena::isolate([&] {
    tbb::parallel_for(
        std::size_t{0}, workers, [&](std::size_t) { work(); }, context);
  });
}

/// None if no proof could justify the proposal.
std::vector<Claim> ProverTeam::claims_of(Term query, const Proposal& proposal) {
  try {
    return obligations(rewriting_.theory.catalog(), rewriting_.terms, rewriting_.setting, query,
                       proposal.position, proposal.replacement);
  } catch (const Rejected&) {
    return {};
  }
}

std::optional<Proof> ProverTeam::prove(const Claim& claim, Budget& budget) {
  const std::pair key(claim.given, claim.goal);
  if (const std::lock_guard lock(mutex_); std::ranges::find(failures_, key) != failures_.end())
    return std::nullopt;
  std::optional<Proof> proof = find_proof(rewriting_.theory, rewriting_.terms, claim, budget);
  if (!proof) {
    const std::lock_guard lock(mutex_);
    failures_.push_back(key);
  }
  return proof;
}

}  // namespace equipath
