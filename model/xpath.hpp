#pragma once

#include <optional>
#include <string_view>

#include "model/terms.hpp"

// XPath as terms.
//
// A location path is a Sequence of Steps, opened by Root if it is absolute. `.`, `..` and `//` are the steps
// that they abbreviate. A Step's test is a Label (with its @ on the attribute axis, reserved for text(),
// comment() and processing-instruction()), AnyLabel or AnyAttribute for `*`, Self for node(),
// Call "namespace"(Text uri) for `x:*`, or Call "processing-instruction"(Text target).
// A prefix that the caller has not declared stays in the label as written.
//
// Conversion to a boolean is explicit: as a predicate, or under And, Or and Not, a path is Exists(path), and
// a string is Call "boolean". A number, a Parameter or an unknown Call stays bare as a predicate, since it
// may be a position.

namespace equipath {

enum class Axis : std::uint8_t {
  Child,
  Descendant,
  DescendantOrSelf,
  Attribute,
  Self,
  Parent,
  Ancestor,
  AncestorOrSelf,
  FollowingSibling,
  PrecedingSibling,
  Following,
  Preceding,
  Namespace,
};

std::string_view axis_name(Axis axis);
std::optional<Axis> axis_named(std::string_view name);
Axis axis_of(Term step);
Term make_step(Terms& terms, Axis axis, Term test, Parts predicates = {});
/// Whether it is `axis::node()` without predicates, as `.` and `..` are.
bool is_bare_step(Term term, Axis axis);
/// Whether it is the step that `//` abbreviates.
inline bool is_any_depth(Term term) { return is_bare_step(term, Axis::DescendantOrSelf); }

enum class XPathType : std::uint8_t { NodeSet, Boolean, Number, String, Unknown };

struct XPathFunction {
  std::string_view name;
  XPathType result;
  std::size_t min_arguments;
  std::size_t max_arguments;
};

/// One of XPath 1.0's own functions, or null.
const XPathFunction* xpath_function(std::string_view name);
XPathType xpath_type(Term expression);

/// Whether it may read the position or size of its own context, as any unknown function might.
bool reads_position(Term expression);
/// Whether a predicate may depend on where a node stands among the others.
bool is_positional(Term predicate);
/// Whether a path may lead out of the catalog's document, or to namespace nodes: no fact applies there.
bool is_foreign(Term path);
/// Whether it has the same value at every node of a document.
bool is_invariant(Term expression);

}  // namespace equipath
