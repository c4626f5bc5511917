#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "model/error.hpp"
#include "model/term.hpp"

namespace equipath {

/// Prefix to URI.
using Namespaces = std::map<std::string, std::string, std::less<>>;

/// One statement of a catalog as a condition on the root: `at s { at t { p <= q; } }` is
/// All(Sequence(s, t), Subset(p, q)), and `require c` is c.
struct Constraint {
  Term condition;
  std::string name;  // after `as`; if empty, it goes by file:line
  Location where;
  bool observed = false;
};

struct LinkDefinition {
  std::string name;
  Term path;
  Term scope;  // from the root; Self outside any `at`
  Location where;
};

/// A graph schema (Calvanese, De Giacomo and Lenzerini). It never constrains XML's reserved edges.
struct Schema {
  struct Edge {
    Term label;  // a Label or a wildcard, or a Union, Intersection or Difference of them
    std::uint32_t target;
  };
  struct Node {
    std::string name;
    std::vector<Edge> edges;
    std::vector<Term> requirements;
  };

  std::vector<Node> nodes;  // the first is the root's
  Location where;
  bool observed = false;
};

/// What is known of the classes that labels are in; see label_theory.hpp.
struct LabelTheory {
  std::vector<Term> classes;  // each is the Label that names it
  std::vector<Term> axioms;   // each is a Subset of two formulas over labels and classes
  /// The schemas as they were written, once a Catalog has put weaker ones without classes in their place.
  std::vector<Schema> schemas;
};

struct Statistic {
  Term path;  // from the root
  std::uint64_t nodes = 0;
  std::optional<std::uint64_t> values;
};

/// What one or several catalog files say, as written: links are still plain labels.
struct Declarations {
  bool xml = false;
  bool dtd_loaded = false;
  Namespaces namespaces;
  /// Prefixes, each with its colon, that a Turtle file left undeclared: its `wd:Q5` is held as `<wd:Q5>`.
  std::vector<std::string> open_prefixes;
  /// `spelling x = "uri";` or `spelling default = "uri";`: documents write that namespace with this prefix
  /// ("" for none) and no other. It matters to stores that match names by their prefix.
  Namespaces spellings;
  /// `ids p;`: the attributes, by paths from the root, that the DTD types as ID.
  std::vector<Term> id_attributes;
  /// `document "name";`: XQuery's doc(), collection() or db:open() of that name is one document that fits.
  std::vector<std::string> documents;
  /// `collection "name";`: it is any number of documents, and each fits by itself.
  std::vector<std::string> collections;
  std::vector<LinkDefinition> links;
  std::vector<Constraint> constraints;
  std::vector<Schema> schemas;  // the data fits each of them
  LabelTheory labels;
  std::vector<Statistic> statistics;
  /// What an import had to weaken, and hints.
  std::vector<std::string> warnings;

  /// Adds another file's. Throws InputError if a prefix would have two meanings.
  void append(Declarations more);
  void drop_observed();
};

/// Its `as` name, or file:line.
std::string display_name(const Constraint& constraint);

}  // namespace equipath
