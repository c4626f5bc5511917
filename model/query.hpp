#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "model/terms.hpp"

namespace equipath {

/// What a caller can see of an answer.
enum class Multiplicity : std::uint8_t { Set, Bag, List };

Multiplicity multiplicity(Term query);

/// A Select term, taken apart. Paths from the root have no Root in front: a query is read there.
struct Select {
  bool distinct = false;
  std::vector<Term> columns;  // Column; the parser spells `*` out
  std::vector<Term> binds;    // Bind; `where`, the columns and later binds see each one's variable
  Term where;
  std::vector<Term> order;  // SortKey; sorting comes before `distinct`
  std::vector<Term> groups;

  static Select of(Term select);
  Term term(Terms& terms) const;

  /// Whether aggregates over a path run across the rows: when it groups, has count(*), or has an aggregate in
  /// every column. Otherwise they run within each row, as in `select c.CName, count(c.Enrolled)`.
  bool aggregates_rows() const;
};

/// A query's columns with each Struct spread out, as expressions.
std::vector<Term> column_expressions(Term select);
/// How many values a row has; nothing if the query is a scalar.
std::optional<std::size_t> row_width(Term query);

/// Whether a predicate that the answer needs is defined through itself.
bool is_recursive(Term program);

/// Whether a path, as written or in core form, can only end at data nodes. `from_data` says that it starts at
/// one.
bool ends_at_data(Term path, bool from_data, bool backwards = false);

/// The variables of a rule that may stand for value nodes: those that value() or tokens() can lead to, in
/// this rule or through the predicates it uses. Every other variable ranges over data nodes alone.
std::vector<Term> textual_variables(Term program, Term rule);

}  // namespace equipath
