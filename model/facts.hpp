#pragma once

#include <cstdint>
#include <vector>

#include "model/terms.hpp"

// What a core term says of named nodes, one level at a time.

namespace equipath {

/// A core path leads `from` one nominal `to` another; or, if `to` is null, a core condition holds at `from`.
struct Fact {
  Term term;
  Term from;
  Term to;

  bool operator==(const Fact&) const = default;
};

Term witness(Terms& terms, std::int32_t number);

/// Facts that all follow from this one, for some nodes in the witnesses numbered from `next_witness` on,
/// which it advances. None if the fact is a single letter, a choice, or speaks of all nodes.
std::vector<Fact> unfold(Terms& terms, const Fact& fact, std::int32_t& next_witness);

/// For an Or, a Union or a Star, facts of which one follows. A Star is opened at its start, or `at_end`.
std::vector<Fact> alternatives(Terms& terms, const Fact& fact, bool at_end);

/// A label, a wildcard or a union of them.
bool is_edge_set(Term path);
/// Whether two edge sets follow no label in common.
bool are_disjoint(Term edges, Term others);

}  // namespace equipath
