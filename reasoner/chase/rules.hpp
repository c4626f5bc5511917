#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/catalog.hpp"

namespace equipath {

/// A catalog's constraints, indexed so that a chase only meets those that its labels can set off.
class ChaseRules {
 public:
  struct Rule {
    Term condition;
    /// It holds of any database that lacks one of these labels.
    std::vector<Term> labels;
  };

  explicit ChaseRules(const Catalog& catalog);

  /// Each rule is filed under the rarest of its labels; under null, if it has none.
  std::span<const Rule> filed_under(Term label) const;
  /// The labels at which an inclusion can begin to give an edge with this one.
  std::span<const Term> sources_of(Term label) const;

 private:
  void note_sources(Term condition);

  std::unordered_map<Term, std::vector<Rule>> rules_;
  std::vector<Rule> unconditional_;
  std::unordered_map<Term, std::vector<Term>> sources_;
};

/// Calls `visit` on each Label and Link in a term.
template <typename Visit>
void for_each_label(Term term, const Visit& visit) {
  if (term.is(Kind::Label) || term.is(Kind::Link)) visit(term);
  if (!term.contains(Kind::Label)) return;
  for (Term part : term.parts()) for_each_label(part, visit);
}

}  // namespace equipath
