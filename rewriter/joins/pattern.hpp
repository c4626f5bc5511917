#pragma once

#include <optional>
#include <vector>

#include "model/terms.hpp"

namespace equipath {

/// A Select, a rule or a path as a graph of variables, whatever language it came in.
struct Pattern {
  struct Edge {
    Term from;
    Term path;  // in a plan, null for trying every node
    Term to;
    bool operator==(const Edge&) const = default;
    /// The same edge, from its other end.
    Edge turned(Terms& terms) const;
  };
  struct Filter {
    Term at;  // the variable at which `condition` is read; null for a condition on the root
    Term condition;
    bool operator==(const Filter&) const = default;
  };

  /// Nothing if the block is no plain join. In a set, each step of a path gets a variable of its own.
  static std::optional<Pattern> read(Terms& terms, Term block);
  /// In the form of the block that it was read from; null if that form cannot say it.
  Term write(Terms& terms, Term block) const;
  /// As a condition on the root, with its variables free.
  Term condition(Terms& terms) const;

  bool owns(Term variable) const;
  bool shows(Term variable) const;
  bool joins_on_values() const;
  void rename(Terms& terms, Term variable, Term other);
  /// With the edges and filters that name it.
  void remove(Term variable);

  std::vector<Term> variables;
  std::vector<Term> shown;  // those that the answer needs
  std::vector<Term> made;   // those that the query does not name
  /// In a plan, one edge into each variable, in the order of the loops.
  std::vector<Edge> loops;
  std::vector<Edge> edges;
  std::vector<Filter> filters;
};

}  // namespace equipath
