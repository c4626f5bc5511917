#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace equipath {

/// What a term is. Each line gives its `name` and its (parts), where it has them.
///
/// Every term is read at a context node, under a binding of its variables. A query, a constraint and the
/// conditions of a query's `where` are read at the root.
enum class Kind : std::uint8_t {
  // Paths: from the context node to a set of nodes.
  Label,          // `name`: "a", "@id", "{uri}a", "@{uri}id", "<iri>", or reserved (see labels.hpp)
  AnyLabel,       // any edge but an attribute's or a reserved one
  AnyAttribute,   //
  LabelVariable,  // (Variable): an edge whose label is a name of the individual in that variable
  Self,           //
  Nothing,        // leads nowhere
  Inverse,        // (p)
  Sequence,       // (p, q, ...); p[c] is Sequence(p, Test(c))
  Union,          // (p, q, ...)
  Intersection,   // (p, q, ...)
  Difference,     // (p, q)
  Star,           // (p)
  Plus,           // (p)
  Optional,       // (p)
  Test,           // (condition)
  Value,          // to the value node of a data node's text; value nodes have no edges of their own
  Tokens,         // likewise, to each blank-separated token
  TextOf,         // as Value, but a value node leads to itself; only core terms have it
  Ref,            // (p, k, base): the nodes at base.p whose k has this node's text. Parsers give Root as base
  Refs,           // (p, k, base): likewise, for each of its tokens
  Link,           // `name` (definition): a Label that the catalog has resolved
  Anywhere,       // to every data node
  NextSibling,    // in XML, to the next child of the same parent; attributes are not children
  Step,           // `axis` (test, predicates...): an XPath step; see xpath.hpp
  Filter,         // (p, predicates...): XPath's (p)[...], positions counted in document order

  // Nominals: paths that lead from any node to one fixed node.
  Root,        //
  Individual,  // `name`, without its $. Two individuals may be one node
  Variable,    // `name`: a query's variable; c.Taking is Sequence(Variable c, Label Taking)
  ValueNode,   // `text`; only core terms have it
  Witness,     // `number`: a node that a proof introduced

  // Conditions: true or false at the context node.
  True,      //
  False,     //
  Not,       // (c)
  And,       // (c, d, ...)
  Or,        // (c, d, ...)
  Exists,    // (p or query): it has an answer
  All,       // (p, c); also a scope: `at p { c }`, and `everywhere` with Anywhere
  Class,     // `name`; under a fixpoint of that name, its variable
  Is,        // (nominal)
  Loop,      // (p)
  Count,     // `op` (p, Number): edges if p is labels or wildcards with at most a filter; else end nodes
  Least,     // `name` (c)
  Greatest,  // `name` (c)
  Compare,   // `op` (a, b): = != < <= > >= like, between some value of a and some value of b.
             // As numbers if a side is a number, failing on what is none; else as text
  Same,      // (p, q): some node is reached by both; OQL's `is`, and its `in` over a path
  Subset,    // (p, q): p <= q. `p == q` is And of both ways
  Key,       // (p, k)
  Atom,      // (p, x, y), x and y nominals: p leads from x to y
  Some,      // (List of Variables, c): c holds for some nodes, value nodes included
  ExistsIn,  // (Bind, c): OQL's `exists x in source: c`
  ForAllIn,  // (Bind, c)
  In,        // (a, query or List of literals): some node of a is an answer, or some value equals a literal
  Derived,   // `predicate` (nominals...): an atom over a rule's head
  Answers,   // (query, nominals...): these nodes are a row of the query's answer

  // Scalars.
  Text,       // `text`
  Number,     // `digits`, as written
  Parameter,  // `name`: OQL's $1, a literal; XPath's $v, of any type and perhaps from another document
  Operator,   // `op` (a, b) or (a): + - * div mod, and XPath's comparisons, with XPath 1.0's rules
  Call,       // `function` (arguments...): XPath's and OQL's. not(), true(), false() and boolean() of a
              // path are conditions instead. A Call or a Parameter may open a Sequence or a Filter
  Aggregate,  // `function` (a or query), () for count(*): count sum min max avg, or "count distinct" etc.

  // Queries. A path, a condition or a scalar is a query too.
  Select,      // "distinct" or "" (List of Columns, List of Binds, where, List of SortKeys, List to group by)
  QueryUnion,  // "all" or "" (queries...): a set if it is "" and every branch is one; else bags add up
  Program,     // (Rules...): a set; the first rule's head is the answer
  Sparql,      // `form` (parts...): see sparql.hpp

  // Parts of queries.
  List,     // (terms...)
  Column,   // `alias` or "" (a): a path gives a row for each node it reaches
  Struct,   // (Columns...): as a column, its fields side by side
  Bind,     // (Variable, path or query): each end node once; a query's rows as often as they come
  SortKey,  // "asc" or "desc" (a): ties fall back on the rows themselves, so the bag decides the order
  Rule,     // (Derived head, body conditions...): Atom, Derived, Same or Compare
  Pattern,  // `form` (parts...): a part of a SPARQL query
};

constexpr bool is_nominal(Kind kind) { return kind >= Kind::Root && kind <= Kind::Witness; }
constexpr bool is_path(Kind kind) { return kind <= Kind::Witness; }
constexpr bool is_condition(Kind kind) { return kind >= Kind::True && kind <= Kind::Answers; }
constexpr bool is_scalar(Kind kind) { return kind >= Kind::Text && kind <= Kind::Aggregate; }
constexpr bool is_table(Kind kind) { return kind >= Kind::Select && kind <= Kind::Sparql; }

/// Certificates store kinds by these names, so a name never changes.
std::string_view kind_name(Kind kind);
std::optional<Kind> kind_named(std::string_view name);
bool takes_parts(Kind kind, std::size_t count);

}  // namespace equipath
