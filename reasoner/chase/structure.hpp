#pragma once

#include <bitset>
#include <initializer_list>
#include <span>
#include <vector>

#include "reasoner/chase/context.hpp"

namespace equipath::chase {

/// Some nodes, and perhaps others whose numbers collide with theirs.
class NodeFilter {
 public:
  void add(Node node) { bits_[static_cast<std::size_t>(node) % kBits] = true; }
  void add_all() { bits_.set(); }
  bool meets(const NodeFilter& other) const { return (bits_ & other.bits_).any(); }

 private:
  static constexpr std::size_t kBits = 256;
  std::bitset<kBits> bits_;
};

/// The nodes and facts of one branch, with equal nodes merged. Flat, so that a case can start from a copy.
class Structure {
 public:
  /// What a class of equal nodes is known to be. It is kept at the oldest of them.
  struct Class {
    std::int32_t first_edge = kNone;
    std::int32_t first_note = kNone;
    FactId data_by = Record::kAbsent;  // a path that ends here at a data node, or the condition itself
    FactId value_by = kNone;           // a TextOf or Tokens that ends here
    FactId text = kNone;               // its own TextOf
    FactId parent = kNone;             // in XML, an edge into it
    FactId typing = Record::kAbsent;
    Node constant = kNone;  // a Root, Individual or ValueNode among them
    int generation = 0;
  };
  /// A fact as seen from one of its nodes.
  struct Incidence {
    Term term;
    FactId cited;  // complemented at the fact's end
    std::int32_t next;
    Node other;  // its other node, as the fact names it
    bool whole;  // a Union, Star or Plus, which stands for several words
  };

  explicit Structure(Context& context);

  Context& context() const { return *context_; }
  const Record::Entry& fact(FactId id) const { return context_->record[id]; }

  /// The oldest node equal to a nominal's, which is on this branch from now on.
  Node node(Term nominal);
  Node find(Node node) const {
    while (places_[node].leader != node) node = places_[node].leader;
    return node;
  }
  Class& operator[](Node node) { return places_[find(node)].known; }
  const Class& operator[](Node node) const { return places_[find(node)].known; }
  /// One node of each class.
  std::vector<Node> nodes() const;
  const std::vector<Node>& members() const { return present_; }
  std::size_t node_count() const { return present_.size(); }
  bool is_data(Node node) const;
  bool is_value(Node node) const;

  /// Calls `visit` with each Incidence of an edge. It may add facts, but not merge nodes.
  template <typename Visit>
  void for_each_edge(Node node, const Visit& visit) const {
    for (std::int32_t i = (*this)[node].first_edge; i != kNone; i = incidences_[i].next)
      visit(Incidence(incidences_[i]));
  }
  template <typename Visit>
  void for_each_note(Node node, const Visit& visit) const {
    for (std::int32_t i = (*this)[node].first_note; i != kNone; i = incidences_[i].next)
      visit(incidences_[i].cited);
  }

  /// The fact, among edges and notes, or kNone.
  FactId look_up(Term term, Node from, Node to) const;
  /// An edge is a path that matching may follow. A note is any other fact.
  void add_edge(FactId id, bool whole);
  void add_note(FactId id);
  /// Merges the classes at the ends of an equality, and returns what was known of the younger.
  Class merge(FactId equality);

  /// Records a step with one conclusion, citing the equalities that join its nodes and `mentioned`.
  FactId conclude(Record::Step step, Term term, Node from, Node to,
                  std::initializer_list<Node> mentioned = {});
  /// The fact that a node is a data node.
  FactId data_fact(Node node);

  /// The nodes that matching has looked at, and those that have new facts, since a caller last took them.
  mutable NodeFilter read;
  NodeFilter touched;

 private:
  struct Place {
    Node leader = kNone;  // kNone if the node is not on this branch
    // A forest of equalities, from which any two equal nodes get their proof.
    Node equal_to = kNone;
    FactId equal_by = kNone;
    Class known;
  };

  void attach(Node node, std::int32_t Class::*list, FactId cited, Node other, bool whole);
  void append(std::int32_t& first, std::int32_t others);
  void explain(Node one, Node other, std::vector<FactId>& equalities) const;

  Context* context_;
  std::vector<Place> places_;
  std::vector<Node> present_;
  std::vector<Incidence> incidences_;
  bool merged_ = false;
};

}  // namespace equipath::chase
