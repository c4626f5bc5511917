#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "model/budget.hpp"
#include "model/terms.hpp"

// A claim as the method of summaries reads it. What is given becomes a grammar, whose expansions are small
// databases; the goal becomes a union of patterns. A database that fits `given` holds the image of some
// expansion, and a match of a pattern makes the goal true, so the claim holds if every expansion has a match.

namespace equipath::summaries {

// No text that we read has the byte 0xFF, so no query names these.
constexpr std::string_view kUnnamedLabel = "\xFF";
constexpr std::string_view kUnnamedAttribute = "@\xFF";

/// One statement about the variables of a production.
struct Fact {
  enum class Type : std::uint8_t {
    Edge,      // (x, y): `symbol` is a letter; a test is an edge from a node to itself
    Equal,     // (x, y)
    Text,      // (x, y): y is the value node of x's text
    Data,      // (x): it is a data node
    Value,     // (x): it is a value node
    Constant,  // (x): `symbol` is a constant
    Call,      // (arguments...): `symbol` is a predicate
  };
  Type type;
  int symbol = 0;
  std::vector<int> arguments;
};

/// A Datalog rule with at most two calls.
struct Production {
  int predicate = 0;
  int variables = 0;
  std::vector<int> head;
  std::vector<Fact> facts;
  std::vector<int> callees;  // the predicate of each Call, in order
};

/// A word automaton without empty moves. State 0 starts.
struct Automaton {
  struct Move {
    int from;
    Term letter;
    int to;
  };
  std::vector<Move> moves;
  std::vector<bool> accepting;

  int states() const { return static_cast<int>(accepting.size()); }
};

/// A letter is any part of the path that is no sequence, union or repetition. Those that are not `usable`
/// lead nowhere.
Automaton automaton_of(Term path, const std::function<bool(Term)>& usable, Budget& budget);

/// A variable of the goal if it is not negative, else the complement of a constant's number.
using GoalNode = int;

/// Atoms of the goal that its variables connect. End 2i is the start of atom i, and end 2i + 1 its finish.
struct Pattern {
  static constexpr std::size_t kMaxAtoms = 32;  // so that a set of ends is one word
  std::vector<int> automata;                    // of each atom
  std::vector<GoalNode> ends;
  int variables = 0;

  bool operator==(const Pattern&) const = default;
};

/// A move of one of the goal's automata that some edge, or some property of a node, allows.
struct Passage {
  int automaton;
  int from;
  int to;
  bool backwards;
};

/// Numbers terms in order of appearance.
struct Symbols {
  std::vector<Term> terms;
  int number(Term term);
};

struct Problem {
  static constexpr int kStart = 0;

  /// Labels, tests, and paths that stay opaque.
  Symbols letters;
  /// The root, individuals, literals and the claim's free variables.
  Symbols constants;
  int predicates = 1;
  std::vector<Production> productions;

  std::vector<Automaton> automata;
  std::vector<Pattern> patterns;
  /// The goal holds when all the patterns of one branch match.
  std::vector<std::vector<int>> branches;
  std::vector<std::vector<Passage>> by_letter;
  std::vector<std::vector<Passage>> by_constant;
  std::vector<Passage> by_text;
  std::vector<Passage> by_data;
};

/// The goal before its paths become automata.
struct Goal {
  struct Atom {
    Term path;
    GoalNode from;
    GoalNode to;
  };
  std::vector<std::vector<Atom>> branches;
  /// Conditions that the goal tests inside a repetition. The grammar marks each node with each of them or its
  /// opposite, in every way, and an added branch of the goal matches wherever the opposite is a lie.
  std::vector<Term> cases;
  /// Labels that a set of labels in the goal leaves out, so that a wildcard must try them.
  std::vector<Term> excluded;
};

constexpr int kMaxUnfolding = 6;

/// Thrown when a claim is too big for this method.
struct TooLarge {};

/// Both conditions are in core form, without links.
Goal read_goal(Terms& terms, Term given, Term goal, int depth, Problem& problem, Budget& budget);
void write_grammar(Terms& terms, Term given, const Goal& goal, Problem& problem, Budget& budget);
/// The goal is widened by the inclusions that the constraints state, and a recursive program in it is
/// replaced by its regular part. What is not regular in either is unfolded `depth` times. Throws TooLarge.
Problem pose(Terms& terms, Term given, Term goal, Parts constraints, int depth, Budget& budget);

/// A core term with each link replaced by its definition.
Term without_links(Terms& terms, Term core);
/// Whether it is one edge, with any of a set of labels.
bool is_label_set(Term path);
bool has_label(Term set, std::string_view label);

}  // namespace equipath::summaries
