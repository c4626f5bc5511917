#pragma once

#include <map>
#include <optional>
#include <unordered_map>
#include <vector>

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/graph.hpp"
#include "model/inclusion.hpp"
#include "model/proof.hpp"
#include "model/records.hpp"

namespace equipath {

/// Where each word leads to exactly one node, a path constraint is an equation between two words from the
/// root. This is their congruence closure: the trie of all those words, folded until no class has two
/// children with one label. It is built once for a catalog, in nearly linear time, and then two words compare
/// in linear time.
class Congruence {
 public:
  /// Null unless some schema has a field.
  static std::unique_ptr<const Congruence> of(Terms& terms, const Catalog& catalog);
  Congruence(Terms& terms, const Catalog& catalog, std::size_t schema);

  const Records& records() const { return records_; }
  std::optional<Proof> prove(Terms& terms, const Inclusion& goal, Budget& budget) const;
  /// A shortest word that leads to the same one node, or null if this word does not lead to exactly one.
  Term shortest(Terms& terms, Term word) const;
  /// A database in which words are equal only if they must be, as far as these two go.
  Graph separate(Term left, Term right, Budget& budget) const;

 private:
  using Id = std::uint32_t;
  static constexpr Id kNone = UINT32_MAX;

  struct Word {
    Term word;
    Id prefix;
    Records::Reach type;
    Id leader;
    /// For a leader: some child of its class under each label.
    std::unordered_map<Term, Id> children;
    Id towards_leader = kNone;  // a merge
    Id depth = 0;
    /// For a leader: the word whose last label ends a shortest way to its class.
    Id nearest = kNone;
  };
  struct Equation {
    Term constraint;
    std::int32_t index;
    RootInclusion sides;
  };
  /// Two words are equal by an equation, or because their prefixes are. The merges form a forest.
  struct Merge {
    Id left;
    Id right;
    Id equation;
  };
  struct Hop {
    Id merge;
    bool reversed;
    auto operator<=>(const Hop&) const = default;
  };
  /// A word is equal to a known one followed by `rest`.
  struct Position {
    Id known = 0;
    std::vector<Term> rest;
    std::vector<Hop> hops;
  };
  /// The equation's sides, followed by `suffix`, have types that exclude each other.
  struct Clash {
    Id equation;
    Term suffix;
  };
  class Writer;

  Id add_word(Terms& terms, Term word);
  Id leader(Id word);
  void merge(Merge first);
  void root_forest();
  void find_shortest_ways();
  void find_clash(Terms& terms);
  void add_hops(Id from, Id to, std::vector<Hop>& hops) const;
  Position locate(Term word, bool with_hops) const;

  std::int32_t schema_;
  Records records_;
  std::vector<Word> words_;
  std::vector<Equation> equations_;
  std::vector<Merge> merges_;
  std::optional<Clash> clash_;
};

}  // namespace equipath
