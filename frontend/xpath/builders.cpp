#include "frontend/xpath/builders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "frontend/syntax/text.hpp"
#include "frontend/xpath/tokens.hpp"
#include "model/labels.hpp"
#include "model/xpath.hpp"

namespace equipath::xpath {
namespace {

bool accept(Reader& in, Cursor& at, std::size_t size, Term term) {
  in.push(term, at);
  at = in.skip(at + size);
  return true;
}

/// The name there, if a parenthesis follows it.
std::string_view called_name(const Reader& in, Cursor at) {
  const std::size_t size = qname_size(in.rest(at));
  return {at, in.peek(in.skip(at + size)) == '(' ? size : 0};
}

bool is_kind_test(std::string_view name) {
  return name == "node" || name == "text" || name == "comment" || name == "processing-instruction";
}

bool is_later_kind_test(std::string_view name) {
  return name == "element" || name == "attribute" || name == "document-node" || name == "namespace-node" ||
         name == "schema-element" || name == "schema-attribute";
}

std::string_view uri_of(const Reader& in, std::string_view prefix) {
  if (prefix == "xml") return kXmlUri;
  const auto found = in.namespaces.find(prefix);
  return found == in.namespaces.end() ? std::string_view() : found->second;
}

Term take_kind_test(Reader& in, Cursor& at, std::string_view name) {
  if (!is_kind_test(name)) {
    in.fail(at, too_new(is_later_kind_test(name) ? "this node test" : "a function call as a step"),
            "unsupported");
  }
  const Cursor opening = in.skip(at + name.size());
  at = in.skip(opening + 1);
  const Term target = name == "processing-instruction" && read_literal(in, at) ? in.pop() : Term();
  in.close(at, opening, ')');
  if (target) return in.terms.make(Kind::Call, name, {target});
  if (name == "node") return in.terms.self();
  return in.terms.label(name == "text" ? kTextLabel : name == "comment" ? kCommentLabel : kInstructionLabel);
}

Term take_name_test(Reader& in, Cursor& at, bool attribute) {
  if (in.take(at, "*")) return in.terms.make(attribute ? Kind::AnyAttribute : Kind::AnyLabel);
  const std::string_view name(at, qname_size(in.rest(at)));
  if (name.empty()) in.expected(at, "a name, '*' or a node test");
  if (in.rest(name.end()).starts_with(":*") && name.find(':') == name.npos) {
    const std::string_view uri = uri_of(in, name);
    const Term text = in.terms.text(uri.empty() ? std::string_view(at, name.size() + 1) : uri);
    at = in.skip(name.end() + 2);
    return in.terms.make(Kind::Call, "namespace", {text});
  }
  at = in.skip(name.end());
  const std::size_t colon = name.find(':');
  const std::string_view uri = colon != name.npos ? uri_of(in, name.substr(0, colon))
                               : attribute        ? ""
                                                  : uri_of(in, "");
  const char* sign = attribute ? "@" : "";
  if (!uri.empty()) return in.terms.label(fmt::format("{}{{{}}}{}", sign, uri, name.substr(colon + 1)));
  return in.terms.label(attribute ? sign + std::string(name) : name);
}

Term as_boolean(Terms& terms, Term expression) {
  switch (xpath_type(expression)) {
    case XPathType::Boolean: return expression;
    case XPathType::NodeSet: return terms.exists(expression);
    default: return terms.make(Kind::Call, "boolean", {expression});
  }
}

void need_nodes(const Match& match, std::size_t index, std::string_view user) {
  const XPathType type = xpath_type(match[index]);
  if (type == XPathType::NodeSet || type == XPathType::Unknown) return;
  const char* found = type == XPathType::Boolean  ? "boolean"
                      : type == XPathType::Number ? "number"
                                                  : "string";
  match.in.fail(match.start_of(index), fmt::format("in XPath 1.0 {} needs nodes, not a {}", user, found),
                "query");
}

/// Operands stand at the even places of `chain`, and operators between them.
Term fold_operators(Terms& terms, std::span<const Term> chain, Binding level) {
  if (chain.size() == 1) return chain[0];
  std::vector<Term> operands;
  std::vector<Term> joints;
  for (std::size_t start = 0, i = 1; i <= chain.size(); i += 2) {
    if (i < chain.size() && binding_of(chain[i].name()) != level) continue;
    operands.push_back(fold_operators(terms, chain.subspan(start, i - start), tighter(level)));
    if (i < chain.size()) joints.push_back(chain[i]);
    start = i + 1;
  }
  if (!joints.empty() && level <= Binding::And) {
    for (Term& operand : operands) operand = as_boolean(terms, operand);
    return level == Binding::Or ? terms.any_of(operands) : terms.all_of(operands);
  }
  Term left = operands[0];
  for (std::size_t i = 0; i < joints.size(); ++i) {
    left = terms.make(Kind::Operator, joints[i].name(), {left, operands[i + 1]});
  }
  return left;
}

std::string argument_range(const XPathFunction& function) {
  const std::size_t least = function.min_arguments;
  const std::size_t most = function.max_arguments;
  if (most == SIZE_MAX) return fmt::format("at least {} arguments", least);
  if (least != most) return fmt::format("{} or {} arguments", least, most);
  return fmt::format("{} argument{}", least, least == 1 ? "" : "s");
}

}  // namespace

bool read_literal(Reader& in, Cursor& at) {
  if (in.peek(at) != '"' && in.peek(at) != '\'') return false;
  const std::size_t end = in.rest(at).find(*at, 1);
  if (end == std::string_view::npos) in.fail(at, "this string has no closing quote");
  if (const std::size_t nul = in.rest(at).substr(0, end).find('\0'); nul != std::string_view::npos)
    in.expected(at + nul, "a character of XML");
  return accept(in, at, end + 1, in.terms.text({at + 1, end - 1}));
}

bool read_number(Reader& in, Cursor& at) {
  if (!syntax::is_digit(in.peek(in.peek(at) == '.' ? at + 1 : at))) return false;
  Cursor end = std::find_if_not(at, in.end(), syntax::is_digit);
  if (in.peek(end) == '.') end = std::find_if_not(end + 1, in.end(), syntax::is_digit);
  return accept(in, at, end - at, in.terms.make(Kind::Number, std::string_view(at, end)));
}

bool read_variable(Reader& in, Cursor& at) {
  if (in.peek(at) != '$') return false;
  const std::string_view name(at + 1, qname_size(in.rest(at + 1)));
  if (name.empty()) in.expected(at + 1, "a variable's name after '$'");
  return accept(in, at, name.size() + 1, in.terms.make(Kind::Parameter, name));
}

bool read_dots(Reader& in, Cursor& at) {
  if (in.peek(at) != '.') return false;
  const bool two = in.peek(at + 1) == '.';
  return accept(in, at, two ? 2 : 1, make_step(in.terms, two ? Axis::Parent : Axis::Self, in.terms.self()));
}

bool read_double_slash(Reader& in, Cursor& at) {
  return in.rest(at).starts_with("//") &&
         accept(in, at, 2, make_step(in.terms, Axis::DescendantOrSelf, in.terms.self()));
}

bool read_root(Reader& in, Cursor& at) { return in.peek(at) == '/' && accept(in, at, 0, in.terms.root()); }

bool read_axis_and_test(Reader& in, Cursor& at) {
  const Cursor from = at;
  const std::string_view word(at, ncname_size(in.rest(at)));
  Axis axis = Axis::Child;
  if (word.empty()) {
    if (in.take(at, "@"))
      axis = Axis::Attribute;
    else if (in.peek(at) != '*')
      return false;
  } else if (Cursor next = in.skip(word.end()); in.take(next, "::")) {
    const std::optional<Axis> named = axis_named(word);
    if (!named) in.fail(at, fmt::format("XPath has no axis '{}'", word));
    axis = *named;
    at = next;
  }
  const std::string_view called = called_name(in, at);
  const Term test =
      called.empty() ? take_name_test(in, at, axis == Axis::Attribute) : take_kind_test(in, at, called);
  in.push(make_step(in.terms, axis, test), from);
  return true;
}

bool read_function_name(Reader& in, Cursor& at) {
  const std::string_view name = called_name(in, at);
  return !name.empty() && !is_kind_test(name) && !is_later_kind_test(name) &&
         accept(in, at, name.size(), in.terms.text(name));
}

bool read_binary_operator(Reader& in, Cursor& at) {
  static constexpr std::array<std::string_view, 13> kOperators = {"=", "!=", "<=", ">=",  "<",   ">",  "+",
                                                                  "-", "*",  "or", "and", "div", "mod"};
  const std::string_view rest = in.rest(at);
  const std::size_t word = ncname_size(rest);
  for (const std::string_view op : kOperators) {
    if (rest.starts_with(op) && (word == 0 || word == op.size()))
      return accept(in, at, op.size(), in.terms.text(op));
  }
  return false;
}

Term build_operators(const Match& match) { return fold_operators(match.terms, match.parts(), Binding::Or); }

Term build_negation(const Match& match) {
  Term operand = match.parts().back();
  for (std::size_t sign = 1; sign < match.size(); ++sign)
    operand = match.terms.make(Kind::Operator, "-", {operand});
  return operand;
}

Term build_union(const Match& match) {
  if (match.size() == 1) return match[0];
  for (std::size_t i = 0; i < match.size(); ++i) need_nodes(match, i, "'|'");
  return match.terms.either(match.parts());
}

Term build_path(const Match& match) {
  if (match.size() == 1) return match[0];
  need_nodes(match, 0, "'/'");
  Terms& terms = match.terms;
  if (match[0].is(Kind::Root) && match[1] == make_step(terms, Axis::Parent, terms.self())) {
    return terms.sequence({terms.make(Kind::Nothing), terms.sequence(match.parts().subspan(2))});
  }
  return terms.sequence(match.parts());
}

Term build_step(const Match& match) {
  if (match.size() == 1) return match[0];
  return make_step(match.terms, axis_of(match[0]), match[0][0], match.parts().subspan(1));
}

Term build_filter(const Match& match) {
  if (match.size() == 1) return match[0];
  need_nodes(match, 0, "a predicate");
  return match.terms.make(Kind::Filter, match.parts());
}

Term build_predicate(const Match& match) {
  const XPathType type = xpath_type(match[0]);
  return type == XPathType::NodeSet || type == XPathType::String ? as_boolean(match.terms, match[0])
                                                                 : match[0];
}

Term build_call(const Match& match) {
  const std::string_view name = match[0].name();
  const std::span<const Term> arguments = match.parts().subspan(1);
  if (const XPathFunction* function = xpath_function(name)) {
    if (arguments.size() < function->min_arguments || arguments.size() > function->max_arguments) {
      match.in.fail(match.at,
                    fmt::format("in XPath 1.0 {}() takes {}, not {}", name, argument_range(*function),
                                arguments.size()),
                    "query");
    }
    const bool of_nodes =
        name == "count" || name == "sum" || name.ends_with("name") || name == "namespace-uri";
    if (of_nodes && !arguments.empty()) need_nodes(match, 1, fmt::format("{}()", name));
  }
  if (name == "true" || name == "false") return match.terms.truth(name == "true");
  if (name == "boolean") return as_boolean(match.terms, arguments[0]);
  if (name == "not") return match.terms.negation(as_boolean(match.terms, arguments[0]));
  return match.terms.make(Kind::Call, name, arguments);
}

}  // namespace equipath::xpath
