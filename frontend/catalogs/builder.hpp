#pragma once

#include <map>
#include <vector>

#include "frontend/syntax/reader.hpp"

namespace equipath::syntax {

/// Collects what the grammar of catalogs matches.
class CatalogBuilder {
 public:
  /// With `constraints_only`, as in a goal or a block, other statements are errors.
  explicit CatalogBuilder(bool constraints_only) : constraints_only_(constraints_only) {}

  /// A condition, and perhaps its name.
  void constraint(const Match& match);
  /// The scope's path, or nothing for `everywhere`.
  void open_scope(const Match& match);
  /// Perhaps a name for the constraints in the scope that have none.
  void close_scope(const Match& match);
  void open_observed(const Match& match);
  void close_observed(const Match& match);
  void link(const Match& match);
  void version(const Match& match);
  /// A mark if the DTD is loaded.
  void xml(const Match& match);
  /// "namespace" or "spelling", a prefix and a URI.
  void prefix(const Match& match);
  void ids(const Match& match);
  void source(const Match& kind_and_name);
  /// A path, a count of nodes, and perhaps one of values.
  void statistic(const Match& match);
  void open_schema(const Match& match);
  void close_schema(const Match& match);
  void node(const Match& match);
  void edge(const Match& match);
  void requirement(const Match& match);
  void open_labels(const Match& match);
  /// Their names.
  void label_classes(const Match& match);
  /// An inclusion or an equation.
  void label_axiom(const Match& match);
  /// Formulas of which no two share a label.
  void disjoint_labels(const Match& match);

  /// That all the constraints hold.
  Term conjunction(Terms& terms) const;

  Declarations declarations;

 private:
  struct Scope {
    Term path;  // from the root
    std::size_t first_constraint;
  };

  Term scope(Terms& terms) const { return scopes_.empty() ? terms.self() : scopes_.back().path; }
  void need_catalog(const Match& match) const;
  void need_top(const Match& match) const;

  bool constraints_only_;
  std::vector<Scope> scopes_;
  std::size_t observed_ = 0;
  // The open schema's nodes, and its edges' targets in order, which may be declared later.
  std::map<std::string_view, std::uint32_t> nodes_;
  std::vector<std::pair<std::string_view, Cursor>> targets_;
};

}  // namespace equipath::syntax
