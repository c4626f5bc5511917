#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "model/budget.hpp"
#include "reasoner/checker/modal/formulas.hpp"

namespace CaDiCaL {
class Solver;
}

namespace equipath::modal {

/// Thrown when the allowed work is done. Unlike the clock, that is the same in every run.
struct OutOfWork {};

/// What a search may spend.
struct Allowance {
  Budget* budget;
  /// Each call of the SAT solver costs its number of variables, and each of its conflicts costs ten.
  std::int64_t work = INT64_MAX;
};

/// Finds one situation at a time, with CaDiCaL. A formula and its opposite each have a variable, which says
/// that the formula is *asserted*; so a solution asserts little, and decides nothing that it need not.
/// Formulas are loaded as they are needed.
class Solver {
 public:
  static constexpr int kAnyLevel = -1;

  /// If `learned` is given, it gets each clause that the solver derives.
  Solver(const Formulas& formulas, Allowance& allowance, std::vector<FormulaList>* learned = nullptr);
  ~Solver();

  /// Loads a formula and all that it may assert at the same node.
  void load(Formula formula);
  /// The Parent formulas that a solution may assert, in the order of loading.
  const FormulaList& parents() const { return parents_; }

  /// One of `absent` is not asserted, or one of `present` is. With a level, only at that level and below.
  void add_lemma(const FormulaList& absent, const FormulaList& present, int level);
  bool solve(const FormulaList& asserted, const FormulaList& denied, int level);

  /// After a solution: the formulas other than And and Or that it needs to make `roots` true, in order.
  FormulaList facts(FormulaList roots);
  /// After a failure: whether it was due to this assumption, or to the level.
  bool blames_asserted(Formula formula);
  bool blames_denied(Formula formula);
  bool blames_level(int level);

 private:
  class Hooks;

  int variable(Formula formula);
  int switch_of(int level);
  void define_pending();
  void add_clause(std::initializer_list<int> literals);
  bool is_asserted(Formula formula);
  Formula choose(const FormulaList& parts);

  const Formulas& formulas_;
  Allowance& allowance_;
  std::unique_ptr<Hooks> hooks_;
  std::unique_ptr<CaDiCaL::Solver> sat_;
  std::vector<int> variables_;  // by formula; 0 if it is not loaded
  FormulaList by_variable_{kFalse};
  std::vector<int> switches_;  // by level
  FormulaList pending_;
  FormulaList parents_;
  FormulaList wanted_;  // what successors have asked for, through lemmas
  std::size_t rules_seen_ = 0;
  std::vector<std::uint32_t> marks_;  // by variable
  std::uint32_t mark_ = 0;
};

}  // namespace equipath::modal
