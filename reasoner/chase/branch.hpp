#pragma once

#include <utility>
#include <vector>

#include "reasoner/chase/matcher.hpp"
#include "reasoner/chase/rules.hpp"

namespace equipath::chase {

/// One case of a chase: it draws every conclusion that needs no further case.
///
/// The chase is restricted (nothing is added that already holds), goes one generation of new nodes at a time,
/// and looks at a universal fact again only when a node that it met has a new fact of a kind that it reads.
class Branch {
 public:
  /// A union, a star or an Or that is not yet spelled out.
  struct Choice {
    FactId fact;
    int generation;
    bool inducted = false;
  };

  explicit Branch(Context& context);

  /// Adds facts as one step's assumptions, and returns the first.
  FactId assume(std::span<const Fact> facts, int generation = 0);
  /// Adds a fact that the record has.
  void add(FactId fact, int generation = 0) { queue_.push_back({fact, generation, false}); }
  /// Watches for a condition whose denial is assumed, so that it need not be taken apart by cases.
  void watch(Term goal, FactId denial) { watched_ = {goal, denial}; }

  /// Returns a contradiction, or kNone.
  FactId saturate();

  Structure& structure() { return structure_; }
  std::vector<Choice>& choices() { return choices_; }
  /// Conditions on which to argue by cases, if nothing else is left.
  std::vector<std::pair<Term, Node>>& wished_cases() { return wishes_.cases; }
  /// The conditions that speak of all that a path reaches, or deny something.
  std::vector<FactId> universals() const;

 private:
  struct Task {
    FactId fact;
    int generation;  // of the nodes that it may add
    bool deferred;   // it comes from a constraint, and adds nodes only if it must
  };
  struct Universal {
    FactId fact;
    std::uint64_t reads;  // the signature of its term
    NodeFilter met;       // when it was last applied
    bool fresh = true;
  };
  /// A path that carries types, and the typings of its ends when it last did.
  struct Carrier {
    FactId fact;
    std::pair<FactId, FactId> carried{kNone, kNone};
    std::pair<FactId, FactId> narrowed{kNone, kNone};
    bool superseded = false;  // by its narrowed form
  };

  bool closed() const { return contradiction_ != kNone; }
  FactId conclude(Record::Step step, Term term, Node from, Node to,
                  std::initializer_list<Node> mentioned = {});
  void equate(const char* rule, Premises premises, Node one, Node other);
  void clash(FactId fact, FactId opposite);
  void defer(FactId fact);

  // branch.cpp: taking in facts
  void drain();
  void absorb_path(const Task& task);
  void absorb_condition(const Task& task);
  void spell_out(const Task& task);
  void unfold_now(const Task& task);
  void add_edge(FactId id, bool whole);
  void notice_label(Term label);
  bool activate(const ChaseRules::Rule& rule);
  bool generate();

  // axioms.cpp: values and trees
  void merge(FactId equality);
  void note_text(FactId text);
  void note_parent(FactId edge);
  void note_attribute(FactId edge);
  bool spread_data();
  bool name_texts();
  bool hang_from_root();

  // universals.cpp
  static std::uint64_t own_bit(Term term);
  static std::uint64_t signature(Term term);
  bool apply_universals();
  void apply(FactId universal);
  void apply_key(FactId key);

  // typing.cpp
  const TypeSet& types_of(Node node) const;
  void set_types(Record::Step step, Node node, TypeSet types);
  void carry_types(FactId path, bool backwards);
  bool spread_types();
  bool narrow_paths();
  bool add_requirements();
  bool needs(Term requirement, Node node);

  Context* context_;
  Structure structure_;
  FactId contradiction_ = kNone;
  std::vector<Task> queue_;
  std::vector<Task> postponed_;
  std::vector<Choice> choices_;
  std::vector<Universal> universals_;
  std::vector<Carrier> carriers_;
  std::pair<Term, FactId> watched_;
  Matcher::Wishes wishes_;
  std::uint64_t changed_ = 0;  // the signatures of the facts since universals were last applied
  std::size_t nodes_seen_ = 0;
  std::vector<Term> labels_;
  std::vector<const ChaseRules::Rule*> waiting_;
  std::vector<Node> hung_;
};

}  // namespace equipath::chase
