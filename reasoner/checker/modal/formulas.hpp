#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <map>
#include <unordered_map>
#include <vector>

#include "model/budget.hpp"
#include "model/term.hpp"

// The logic that the modal engine and its checker share.
//
// A *situation* is a parent node, a node, and one way in which the two are linked, or none. Each pair of
// nodes has a situation without a link, and each situation has a mirror image with the nodes swapped. A
// formula is true or false in a situation; most speak of the node alone.
//
// A formula that leans on a least fixpoint is *eventual*, and has a *focused* copy. At level k the copy holds
// if the formula is made good within k steps. At level 0 no focused step holds, and in a finite database
// there is a level from which on each copy equals its formula.

namespace equipath::modal {

/// Formulas are made in pairs, so the lowest bit negates.
using Formula = std::uint32_t;
using FormulaList = std::vector<Formula>;
constexpr Formula kTrue = 0;
constexpr Formula kFalse = 1;
constexpr Formula opposite(Formula formula) { return formula ^ 1U; }
constexpr bool is_positive(Formula formula) { return (formula & 1U) == 0; }

enum class Op : std::uint8_t {
  And,
  Or,
  Some,     // its part holds in some situation that has this node as its parent
  All,      // in all of them
  Atom,     // of the node
  Defined,  // of the node, and explained by its rules: a fixpoint, or a statement on all nodes
  Edge,     // an atom of the link
  Parent,   // its part holds at the parent
};

/// Wherever the trigger holds, so does the consequence.
struct Rule {
  Formula trigger;
  Formula consequence;
  bool ranked = false;  // it also holds between the focused copies, at each level
  int origin = -1;      // the premise that says so, if it is no law of logic
};

/// Laws of logic that have too many instances to state beforehand.
enum class Law : std::uint8_t {
  Share,  // (nominal, formula): what holds at a nominal's node holds at every node with that nominal
  Agree,  // (nominal, edge atom): a node is linked to a nominal's node in one way only
  Meet,   // (nominal, unused): every other node is linked to a nominal's node, if only by no edge
  Split,  // (slot, step): the step's witness is the one successor in that slot, or is not
};

class Formulas {
 public:
  struct Entry {
    Op op = Op::And;
    bool on_link = false;  // it looks at the link or the parent
    bool eventual = false;
    bool focused = false;
    bool nominal = false;  // it holds at one node at most
    bool slot = false;     // it holds in one of a parent's situations at most
    std::uint16_t depth = 0;
    Formula plain = 0;   // of a focused copy; else itself
    Formula focus = 0;   // of an eventual formula; else itself
    Formula mirror = 0;  // an edge atom, or the part of an All, in the mirror image; 0 if not needed
    FormulaList parts;
    FormulaList consequences;
    Term term;  // what the positive one of the pair says, if there is a term for it
  };

  Formulas();

  const Entry& operator[](Formula formula) const { return entries_[formula]; }
  Formula size() const { return static_cast<Formula>(entries_.size()); }
  const std::vector<Rule>& rules() const { return rules_; }
  /// Whether a formula looks back at the parent, so that a node's successors can make demands on it.
  bool looks_back() const { return looks_back_; }

  Formula all_of(FormulaList parts);
  Formula any_of(FormulaList parts);
  Formula some(Formula part);
  Formula all(Formula part) { return opposite(some(opposite(part))); }
  Formula parent(Formula part);
  Formula somewhere(Formula part);
  Formula everywhere(Formula part) { return opposite(somewhere(opposite(part))); }
  /// More than `bound` situations satisfy `part`.
  Formula more_than(std::size_t bound, Formula part);

  Formula atom(Term term);
  Formula nominal(Term term);
  /// An edge atom that is its own mirror image.
  Formula edge();
  void set_mirrors(Formula one, Formula other);
  /// A least fixpoint, to be given its body by `define`. Its opposite is a greatest one.
  Formula fixpoint(Term term);
  void define(Formula fixpoint, Formula body);
  void add_rule(Rule rule);

  /// Says what holds in just the situations with a link. With `single`, two nodes are linked in exactly one
  /// way if they differ, and else in none.
  void set_linked(Formula linked, bool single);
  Formula linked() const { return linked_; }
  bool single_links() const { return single_links_; }
  /// Some edge is followed backwards, so an All must be applied to the parent too.
  void set_two_way() { two_way_ = true; }

  /// Adds the mirror images and focused copies of all that is new.
  void close(Budget& budget);
  /// Adds an instance of a law, and closes. Returns false if the arguments do not suit it.
  bool apply(Law law, Formula first, Formula second);

 private:
  Formula add_pair(Op op, Op dual, FormulaList parts);
  Formula mirror(Formula formula);
  Formula guard(Formula formula, Formula fixpoint, std::unordered_map<Formula, Formula>& done);
  void add_focus(Formula formula);

  std::vector<Entry> entries_;
  std::vector<Rule> rules_;
  boost::unordered_flat_map<FormulaList, Formula> conjunctions_;
  boost::unordered_flat_map<Formula, Formula> steps_;
  boost::unordered_flat_map<Formula, Formula> parents_;
  boost::unordered_flat_map<Formula, Formula> somewheres_;
  boost::unordered_flat_map<Formula, Formula> bodies_;
  boost::unordered_flat_map<Formula, Formula> mirrors_;
  std::unordered_map<Formula, FormulaList> slots_;
  std::map<std::pair<std::size_t, Formula>, Formula> counts_;
  Formula linked_ = kFalse;
  bool single_links_ = false;
  bool two_way_ = false;
  bool looks_back_ = false;
  Formula mirrored_ = 0;
  Formula copied_ = 0;
  std::size_t copied_rules_ = 0;
};

}  // namespace equipath::modal
