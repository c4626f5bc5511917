#pragma once

#include <deque>
#include <vector>

#include "model/catalog.hpp"
#include "model/walk.hpp"
#include "model/xquery.hpp"

// Where each path of an XQuery starts, and what is known wherever an expression is evaluated.

namespace equipath::xquery {

/// Stored nodes that an expression gives.
struct Nodes {
  /// Names their document: Root for the context's, a Call, or the Variable that was bound to a node in it.
  /// Null if the expression may give anything else, such as constructed nodes.
  Term origin;
  /// Leads from that document's root to them all. It may open with the Variable of a loop.
  Term path;
  /// Likewise, without variables.
  Term range;
  bool described = false;  // the catalog is about that document
  bool scattered = false;  // they may lie in several documents, and the paths hold of each
  bool exact = false;      // `path` leads to no other node
  bool ordered = false;    // they come in document order, each once

  explicit operator bool() const { return static_cast<bool>(origin); }
};

/// A condition on the root of one described document, and on the Variables of loops.
struct Statement {
  Term condition;  // null if nothing can be said
  Term origin;     // null if it is a constant
};

/// What an expression gives, whenever it raises no error.
struct Value {
  Nodes nodes;
  Nodes entries;            // it is a map with such values
  Statement truth;          // when its effective boolean value is true
  bool textual = false;     // its items compare with each other as strings
  bool single = false;      // it has one item at most
  bool infallible = false;  // it raises no error, and builds no node
};

struct Site;

/// One binding or test, within those around it.
struct Scope {
  enum class Role : std::uint8_t { Let, Loop, Test, Barrier };

  const Scope* outer = nullptr;
  Role role = Role::Let;
  /// A Parameter; Self for the focus; null if it binds nothing.
  Term name;
  Value value;
  Statement given;
  const Site* source = nullptr;  // what is bound, looped over or tested
  std::size_t depth = 0;
};

/// A form in its place.
struct Site {
  Term form;
  const Site* parent = nullptr;
  std::uint32_t index = 0;
  const Scope* scope = nullptr;
  /// For each part of the form; null for one that is no form.
  std::vector<const Site*> parts;
  /// The variable or the focus that it reads by itself.
  const Scope* reads = nullptr;
  /// For a clause or a filter, its loop.
  const Scope* opens = nullptr;
  Value value;

  const Site& operator[](std::size_t part) const { return *parts[part]; }
  const Site& last() const { return *parts.back(); }
  Position position() const;
};

class Analysis {
 public:
  /// `context` leads from the root to where the query may start; null means the root. A query that is left
  /// alone, is malformed or is too large has no sites.
  Analysis(const Catalog& catalog, Terms& terms, Term query, Term context);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  /// Parents first.
  const std::deque<Site>& sites() const { return sites_; }
  /// Null if there is no form there.
  const Site* site_at(std::span<const std::uint32_t> position) const;
  /// Whether `=` compares strings by their code points.
  bool has_plain_collation() const { return plain_collation_; }

 private:
  class Walk;
  std::deque<Site> sites_;
  std::deque<Scope> scopes_;
  bool plain_collation_ = true;
};

/// The innermost binding of a Parameter, or of Self for the focus; null if there is none.
const Scope* binding_of(const Scope* scope, Term name);
/// What the loops and tests around say of that document.
std::vector<Term> givens(const Scope* scope, Term origin);
/// The bindings from around an expression that it reads. Complete if it is infallible.
std::vector<const Scope*> dependencies(const Site& site);
/// Whether nothing but its effective boolean value is used.
bool is_tested(const Site& site);

// xquery_values.cpp

/// The value of a call, an operator or a literal, from those of its parts.
Value value_of_operation(Terms& terms, const Site& site, bool plain_collation);
/// Whether neither it nor asking for its effective boolean value raises an error.
bool has_safe_truth(const Site& site);
/// Whether XPath steps raise no error under XQuery's rules.
bool are_infallible(Parts steps);
/// Some of those nodes, in any order.
Nodes some_of(Nodes nodes);
/// A path or a condition as read at the node in `variable`. Null if it names that node inside a predicate.
Term read_at(Terms& terms, Term term, Term variable);
/// The path with one more predicate on its last step.
Term with_predicate(Terms& terms, Term path, Term predicate);
/// Both, or nothing if they are about different documents.
Statement connect(Terms& terms, Kind connective, const Statement& left, const Statement& right);

}  // namespace equipath::xquery
