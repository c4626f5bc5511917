#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include "model/budget.hpp"
#include "model/graph.hpp"
#include "model/proof.hpp"
#include "reasoner/saturation/word_rules.hpp"

namespace equipath {

/// Counts steps, so that a search can give up at the same point in every run.
struct Fuel {
  struct Spent {};

  void burn() {
    budget.poll();
    if (steps-- == 0) throw Spent{};
  }

  Budget& budget;
  std::uint64_t steps;
};

/// Word constraints are prefix rewriting (Abiteboul and Vianu), which an automaton can be saturated under.
///
/// Each state is a word. An edge from x over a to y says y <= x.a, and a fact says that a state lies within a
/// pattern. When y lies within the left side of a rule u <= x.a, that edge is added. States are only the
/// prefixes of right sides and of the words asked about, so this takes polynomial time. Once nothing can be
/// added, the automaton is itself a database that fits the rules.
class WordGraph {
 public:
  using Id = std::uint32_t;
  static constexpr Id kNone = UINT32_MAX;
  static constexpr Id kStart = 0;

  struct Fact {
    Id state;
    PatternId pattern;
    Id edge;     // the last one on the way here; none at the start
    Id earlier;  // the fact at that edge's source
  };
  /// What a proof by cases assumes: patterns that lead back to the start, and those that do not.
  struct Case {
    std::vector<PatternId> returning;
    std::vector<PatternId> missing;
  };

  WordGraph(Terms& terms, const RuleSet& rules, const Patterns& patterns, Fuel& fuel, Case assumed = {});

  /// Saturates until the word is within the pattern, and returns that fact. It is for a graph that has no
  /// other word, since it takes the word to lead somewhere.
  Id show_within(Term word, PatternId pattern);
  /// Lets one state stand for all right sides but the first few. The automaton stays small and still fits the
  /// rules, but its facts prove nothing.
  void fold_after(std::size_t states) { exact_states_ = states; }
  /// Saturates, and returns all facts about the word.
  const std::vector<Id>& facts_of(Term word);
  const Fact& fact(Id id) const { return facts_[id]; }

  /// Whether each letter is a label or a wildcard.
  bool has_only_edges() const;
  /// Adds the saturated automaton to a graph, with `start` as its start.
  void copy_into(Graph& graph, NodeId start, const std::function<std::string_view(Term)>& label_of) const;

  /// Writes the steps that the checker needs for some facts.
  class Writer {
   public:
    /// The assumptions in `returning` are the first lines.
    Writer(const WordGraph& graph, std::vector<Proof>& steps) : graph_(graph), steps_(steps) {}

    /// The line that says that the fact's word is within `right`, which includes the fact's pattern.
    std::int32_t line_for(Id fact, Term right);
    /// The same for the rule's left side, where the fact is about its right side.
    std::int32_t line_for(std::uint32_t rule, Id fact);

   private:
    void write_edges_for(Id fact);
    std::int32_t write_edge(Id edge);
    std::int32_t constraint(std::uint32_t rule);
    std::vector<std::int32_t> rewrites(Id fact) const;
    std::int32_t rewrite(Term left, Term right, std::vector<std::int32_t> lines);
    std::int32_t add(Proof step, Term left, Term right);

    const WordGraph& graph_;
    std::vector<Proof>& steps_;
    std::vector<std::pair<Term, Term>> says_;
    boost::unordered_flat_map<Id, std::int32_t> edge_lines_;
    boost::unordered_flat_map<std::uint32_t, std::int32_t> rule_lines_;
  };

 private:
  static constexpr Id kVoid = 1;  // the state of Nothing

  enum class Cause : std::uint8_t { Prefix, Rule, Commute, Exclude };
  struct Edge {
    Term letter;  // null for y <= x
    Id from;
    Id to;
    Cause cause;
    Id fact;
    Id detail;  // the rule, or the second fact of an exclusion
  };
  struct State {
    Term word;
    Id origin;              // the edge whose rule called for this word
    std::vector<Id> facts;  // those that have been processed
    std::vector<Id> edges;
    std::vector<Id> silent_edges;  // those without a letter
    std::vector<Id> broad_facts;   // about Self and Nothing, which most letters may follow
  };
  /// The edges that leave a state over one letter, and the other facts there that the letter carries on.
  struct Junction {
    Id number = kNone;
    boost::container::small_vector<Id, 2> edges;
    boost::container::small_vector<std::pair<Id, PatternId>, 1> facts;
  };
  struct Target {
    Id from = kNone;
    Term letter;
  };

  Id state_for(Term word);
  Junction& junction(Id state, Term letter);
  void add_fact(Id state, PatternId pattern, Id edge, Id earlier);
  void add_edge(const Edge& edge);
  void follow(Id fact, Id edge);
  void apply_rule(Id fact, std::uint32_t rule);
  void apply_case(Id state);
  Id next_fact();
  void process(Id fact);
  Id find_fact(Id state, PatternId pattern) const;

  Terms& terms_;
  const RuleSet& rules_;
  const Patterns& patterns_;
  Fuel& fuel_;
  Case assumed_;
  bool inhabited_ = false;
  std::vector<State> states_;
  std::vector<Edge> edges_;
  std::vector<Fact> facts_;
  /// Facts about the word asked about, and those that need no rule, come first: most proofs lean on little
  /// else.
  std::deque<Id> urgent_;
  std::deque<Id> waiting_;
  Id asked_states_ = kNone;
  std::size_t exact_states_ = SIZE_MAX;
  Id folded_ = kNone;
  boost::unordered_flat_map<const Term::Node*, Id> state_ids_;
  boost::unordered_flat_map<const Term::Node*, Target> targets_;
  boost::unordered_flat_map<std::pair<Id, const Term::Node*>, Junction*> junction_at_;
  std::deque<Junction> junctions_;  // apart from their table, so that it grows without a long pause
  boost::unordered_flat_set<std::uint64_t> known_facts_;
  boost::unordered_flat_set<std::uint64_t> known_edges_;
};

}  // namespace equipath
