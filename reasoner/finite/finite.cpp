#include "reasoner/finite/finite.hpp"

#include <list>

#include "reasoner/finite/encoder.hpp"

namespace equipath {
namespace {

/// The question whether some database of at most this size is a counterexample.
struct SizedProblem {
  SizedProblem(const Question& question, const Signature& signature, std::size_t nodes, Budget& budget) {
    circuit.spend(budget);
    sketch = question.claim.xml ? Sketch::of_document(circuit, signature, nodes)
                                : Sketch::of_graph(circuit, signature, nodes);
    Terms& terms = question.terms;
    const Catalog& catalog = question.theory.catalog();
    Encoder encoder(terms, circuit, *sketch);
    encoder.require_with_witnesses(terms.all_of({question.given, negate(terms, question.goal)}));
    for (Term constraint : catalog.core_constraints()) encoder.require(constraint);
    for (const Schema& schema : catalog.declarations().schemas) encoder.require_fit(schema);
  }

  Circuit circuit;
  std::unique_ptr<Sketch> sketch;
  int conflicts = 200;
  bool tried = false;  // since the last size was added
};

/// Ruling out one size can be far harder than finding a model of the next, so several sizes stay open, and
/// each gets twice the effort whenever a larger one joins them.
class FiniteSearch {
 public:
  explicit FiniteSearch(const Question& question) : question_(question) {}

  Attempt take_turn(Budget& budget) {
    auto problem = std::ranges::find(open_, false, &SizedProblem::tried);
    if (problem == open_.end()) {
      for (SizedProblem& waiting : open_) waiting.tried = false;
      problem = grow(budget) ? std::prev(open_.end()) : open_.begin();
      if (open_.empty()) return {.bound = bound() + ", and larger ones would take too much memory"};
    }
    problem->circuit.spend(budget);
    problem->tried = true;
    const int conflicts = std::exchange(problem->conflicts, std::min(problem->conflicts * 2, 1 << 28));
    for (int solutions = conflicts / 16; solutions > 0; --solutions) {
      const Circuit::Outcome outcome = problem->circuit.solve(conflicts);
      if (outcome == Circuit::Outcome::Open) break;
      if (outcome == Circuit::Outcome::Unsatisfiable) {
        searched_ = problem->sketch->nodes();
        open_.erase(open_.begin(), std::next(problem));
        break;
      }
      auto found = confirm(question_.theory.catalog(), question_.claim, problem->sketch->read(), budget);
      if (found) return {.counterexample = std::move(found)};
      problem->circuit.move_on();
    }
    return {.again = true, .bound = bound()};
  }

 private:
  bool grow(Budget& budget) {
    constexpr std::size_t kMostOpen = 6;
    constexpr std::size_t kMostNodes = 400;
    if (next_size_ > kMostNodes || open_.size() == kMostOpen) return false;
    try {
      const Signature& signature = signature_ ? *signature_ : signature_.emplace(question_, budget);
      open_.emplace_back(question_, signature, next_size_, budget);
    } catch (const Circuit::TooLarge&) {
      next_size_ = SIZE_MAX;
      return false;
    }
    next_size_ += (next_size_ + 2) / 3;
    return true;
  }

  std::string bound() const {
    std::string text = "it found none among databases of up to " + std::to_string(searched_) + " nodes";
    if (searched_ == 0) text = "it finished no size";
    if (!open_.empty())
      text += ", and was searching those of " + std::to_string(open_.back().sketch->nodes());
    return text;
  }

  const Question& question_;
  std::optional<Signature> signature_;
  std::list<SizedProblem> open_;
  std::size_t next_size_ = 3;
  std::size_t searched_ = 0;
};

}  // namespace

Search start_finite_models(const Question& question) {
  return [search = std::make_shared<FiniteSearch>(question)](Budget& budget) {
    return search->take_turn(budget);
  };
}

}  // namespace equipath
