#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/claim.hpp"
#include "model/proof.hpp"

namespace equipath {

/// The facts of the catalog that a proof leans on.
struct Uses {
  std::set<std::size_t> constraints;  // indexes into Catalog::constraints()
  bool schema = false;
  /// It looked inside a literal. Otherwise it still holds when texts that the catalog does not mention are
  /// renamed one to one, and likewise numbers that are compared with a value.
  bool literal_contents = false;
  /// It took two labels or two IRIs to differ. Without that, a schema or SPARQL's `!`, it still holds when
  /// names turn out to be one.
  bool distinct_names = false;

  void add(const Uses& more) {
    constraints.insert(more.constraints.begin(), more.constraints.end());
    schema = schema || more.schema;
    literal_contents = literal_contents || more.literal_contents;
    distinct_names = distinct_names || more.distinct_names;
  }
};

inline Uses all_facts(const Catalog& catalog) {
  Uses all{.schema = !catalog.declarations().schemas.empty()};
  for (std::size_t i = 0; i < catalog.constraints().size(); ++i) all.constraints.insert(i);
  return all;
}

/// A line of a proof for people. Each {} in `text` stands for the next of `terms`.
struct ProofLine {
  std::size_t depth = 0;
  std::string text;
  std::vector<Term> terms;
};

/// One run of the checker: what it may rely on, and what it has seen so far.
struct Replay {
  const Catalog& catalog;
  Terms& terms;
  Budget& budget;
  Uses uses;
  std::vector<ProofLine>* lines = nullptr;  // filled in if set
};

/// Why the checker does not accept a proof.
struct Rejected {
  std::string reason;
};

/// Throws Rejected unless the condition holds.
inline void require(bool condition, const char* reason) {
  if (!condition) throw Rejected{reason};
}

/// Returns if the proof shows the claim. Throws Rejected, or OutOfBudget.
void check_proof(Replay& replay, const Claim& claim, const Proof& proof);

/// Replays the edits on the query and returns the plan that they prove to have the same answer.
/// Throws Rejected, or OutOfBudget.
Term check_edits(Replay& replay, const Setting& setting, Term query, std::span<const Edit> edits);

}  // namespace equipath
