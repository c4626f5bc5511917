#pragma once

#include <cstdint>
#include <vector>

#include "reasoner/checker/modal/refutation.hpp"
#include "reasoner/modal/solver.hpp"

namespace equipath::modal {

/// No node has `steps`, a Some and then Alls, unless it also has what one of the `parents` asks.
struct Lemma {
  FormulaList steps;
  FormulaList parents;
  bool focuses = false;  // the successor was given the focused copies of their parts

  /// What the successor that cannot exist would assert.
  FormulaList demand(const Formulas& formulas) const;
  void teach(Solver& solver, const Formulas& formulas, int level) const;
};

/// All that a search has established, in order.
class Record {
 public:
  void add_law(Law law, Formula first, Formula second);
  void add_lemma(Lemma lemma) { entries_.push_back({{std::move(lemma)}, false}); }
  /// Lemmas that prove each other by induction on the level.
  void add_induction(std::vector<Lemma> lemmas) { entries_.push_back({std::move(lemmas), true}); }

  /// The steps of a refutation, once the search has found that no node is the root. A fresh solver goes
  /// through the lemmas again, so that searches that end in a model pay nothing for proofs.
  std::vector<std::int32_t> refutation(const Translation& translation, Allowance& allowance) const;

 private:
  struct Entry {
    std::vector<Lemma> lemmas;
    bool induction;
  };

  std::vector<std::int32_t> laws_;
  std::vector<Entry> entries_;
};

}  // namespace equipath::modal
