#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <vector>

#include "reasoner/checker/modal/formulas.hpp"

namespace equipath::modal {

using WorldId = std::uint32_t;
/// The true atoms of a link, in order. Equal links are stored once.
using LinkAtoms = const FormulaList*;

/// A kind of node: what it asserts, and a witness for each Some among that.
struct World {
  struct Successor {
    Formula step;
    WorldId world;
    LinkAtoms link;
  };

  FormulaList facts;  // in order
  std::vector<Successor> successors;
  std::vector<WorldId> parents;
  int level = 0;  // at which its focused facts hold
  std::uint32_t layer = 0;
  std::size_t rules = 0;  // how many there were when it was found
  bool alive = true;
  bool pending = true;  // its successors are yet to be found
};
using Worlds = std::deque<World>;

/// Reads And and Or over the truth of the other formulas, remembering what it has read until `forget`.
class Reading {
 public:
  explicit Reading(const Formulas& formulas) : formulas_(formulas) {}

  void forget() {
    known_.resize(formulas_.size());
    now_ += 2;
  }

  template <typename Leaf>
  bool holds(Formula formula, const Leaf& leaf) {
    if ((known_[formula] & ~1U) == now_) return (known_[formula] & 1U) != 0;
    const Formulas::Entry& entry = formulas_[formula];
    const auto part_holds = [&](Formula part) { return holds(part, leaf); };
    const bool truth = entry.op == Op::And  ? std::ranges::all_of(entry.parts, part_holds)
                       : entry.op == Op::Or ? std::ranges::any_of(entry.parts, part_holds)
                                            : leaf(formula);
    known_[formula] = now_ + (truth ? 1 : 0);
    return truth;
  }

 private:
  const Formulas& formulas_;
  std::vector<std::uint32_t> known_;
  std::uint32_t now_ = 0;
};

/// Reads formulas in a situation, given the facts of its two nodes.
class Situation {
 public:
  /// If `closed`, an atom that is not among the facts is false. Otherwise neither it nor its opposite holds.
  Situation(const Formulas& formulas, bool closed)
      : formulas_(formulas), closed_(closed), at_parent_(formulas), at_node_(formulas) {}

  void set_parent(const FormulaList& facts) {
    parent_ = &facts;
    at_parent_.forget();
  }
  void set_node(const FormulaList& link, const FormulaList& facts) {
    link_ = &link;
    node_ = &facts;
    at_node_.forget();
  }

  bool parent_has(Formula formula) {
    return at_parent_.holds(formula, [&](Formula leaf) { return among(*parent_, leaf, closed_); });
  }
  bool holds(Formula formula) {
    return at_node_.holds(formula, [&](Formula leaf) {
      const Formulas::Entry& entry = formulas_[leaf];
      if (entry.op == Op::Parent) return parent_has(entry.parts[0]);
      return entry.op == Op::Edge ? among(*link_, leaf, true) : among(*node_, leaf, closed_);
    });
  }

 private:
  bool among(const FormulaList& facts, Formula leaf, bool closed) const {
    const Op op = formulas_[leaf].op;
    if (closed && !is_positive(leaf) && (op == Op::Atom || op == Op::Edge)) {
      return !std::ranges::binary_search(facts, opposite(leaf));
    }
    return std::ranges::binary_search(facts, leaf);
  }

  const Formulas& formulas_;
  bool closed_;
  Reading at_parent_;
  Reading at_node_;
  const FormulaList* parent_ = nullptr;
  const FormulaList* link_ = nullptr;
  const FormulaList* node_ = nullptr;
};

}  // namespace equipath::modal
