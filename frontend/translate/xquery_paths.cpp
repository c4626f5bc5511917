// Paths in XQuery. A star becomes a recursive function, and a reference a look-up in a map that is built
// once.

#include <fmt/core.h>

#include <algorithm>

#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/text.hpp"
#include "frontend/translate/translate.hpp"
#include "frontend/translate/xquery.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath::translation {
namespace {

/// The test for the nodes at the end of an edge, without an axis or `@`.
std::string node_test(Term edge) {
  if (!edge.is(Kind::Label)) return "*";
  const std::string_view label = edge.name();
  if (is_reserved_label(label)) return syntax::spell_label(label, {});
  const std::string_view name = label.substr(is_attribute_label(label) ? 1 : 0);
  const std::size_t brace = has_namespace(label) ? name.rfind('}') : std::string_view::npos;
  const std::string_view local = name.substr(brace + 1);
  const std::string_view uri = brace == std::string_view::npos ? "" : name.substr(1, brace - 1);
  if (!local.empty() && syntax::name_size(local, true) == local.size() &&
      uri.find_first_of("{}& \t\r\n") == std::string_view::npos) {
    return uri.empty() ? std::string(local) : "Q" + std::string(name);
  }
  return fmt::format("*[local-name() = {}][namespace-uri() = {}]", xquery_string(local), xquery_string(uri));
}

std::string forward_step(Term edge) { return (is_attribute_edge(edge) ? "@" : "") + node_test(edge); }

std::string backward_step(Term edge) {
  return is_attribute_edge(edge) ? fmt::format("(. intersect ../{})/..", forward_step(edge))
                                 : fmt::format("self::{}/..", node_test(edge));
}

/// BaseX gives an attribute siblings.
std::string siblings(bool backwards) {
  return fmt::format("(. except ../@*)/{}-sibling::node()", backwards ? "preceding" : "following");
}

struct DirectedStep {
  Term path;
  bool backwards;
};

/// The steps in the order in which they are taken, through links and inverses.
void spread_steps(Term path, bool backwards, std::vector<DirectedStep>& steps) {
  if (!path.is(Kind::Sequence) && !path.is(Kind::Link) && !path.is(Kind::Inverse))
    return steps.push_back({path, backwards});
  for (std::size_t i = 0; i < path.arity(); ++i) {
    spread_steps(path[backwards ? path.arity() - 1 - i : i], backwards != path.is(Kind::Inverse), steps);
  }
}

/// Follows a step from nodes.
Code then(const Code& from, const std::string& step) {
  return {from.text == "." ? step : from.text + "/" + step};
}

Code no_items(Sort sort = Sort::Nodes) { return {"()", sort}; }

/// The texts, or the tokens, of the focus.
std::string texts_for(Term path) {
  return path.is(Kind::Tokens) || path.is(Kind::Refs) ? "tokenize(string())" : "string()";
}

/// Whether the path is the choice of all of XML's edges.
bool is_any_edge(Term path) {
  std::set<std::string_view> kinds;
  for (const Term edge : operands(path, Kind::Union)) {
    if (!is_edge(edge)) return false;
    if (!edge.is(Kind::Label) || is_reserved_label(edge.name()))
      kinds.insert(edge.is(Kind::Label) ? edge.name() : kind_name(edge.kind()));
  }
  return kinds.size() == 5;
}

}  // namespace

template <typename Inner>
Code XQueryWriter::each(const Code& from, const Inner& inner) {
  if (from.text == ".") return inner(from);
  const Scope scope(*this);
  detached_ = detached_ || from.sort != Sort::Nodes;
  const Code one = inner(focus(from.sort));
  if (one.sort == Sort::Nodes && from.sort == Sort::Nodes) return {from.text + "/" + one.text};
  const std::string all = fmt::format("({} ! {})", from.text, one.text);
  if (from.single) return {all, one.sort, one.single};
  return {one.sort == Sort::Nodes ? all + "/." : "distinct-values" + all, one.sort};
}

std::string XQueryWriter::filter(const Code& from, Term tested) {
  const Scope scope(*this);
  detached_ = detached_ || from.sort != Sort::Nodes;
  return fmt::format("{}[{}]", from.text, condition(focus(from.sort), tested));
}

Code XQueryWriter::follow(const Code& from, Term path, bool backwards) {
  const bool from_nodes = from.sort == Sort::Nodes;
  if (is_edge(path))
    return from_nodes ? then(from, backwards ? backward_step(path) : forward_step(path)) : no_items();
  if (backwards && from_nodes && is_any_edge(path)) return then(from, "..");
  switch (path.kind()) {
    case Kind::Self: return from;
    case Kind::Nothing: return no_items();
    case Kind::Link:
    case Kind::Inverse:
    case Kind::Sequence: return sequence(from, path, backwards);
    case Kind::Test: return {filter(from, path[0]), from.sort};
    case Kind::Star:
    case Kind::Plus: return closure(from, path, backwards);
    case Kind::NextSibling: return from_nodes ? then(from, siblings(backwards) + "[1]") : no_items();
    case Kind::Optional:
    case Kind::Union:
    case Kind::Intersection:
    case Kind::Difference:
      if (from.single && from.text.starts_with('$') && from_nodes) return combination(from, path, backwards);
      if (path.contains(Kind::Variable) && from.text == root().text)
        return combination(from, path, backwards);
      return each(from, [&](const Code& at) { return combination(at, path, backwards); });
    case Kind::Value:
    case Kind::Tokens:
      if (backwards) return origins(from, path, {});
      if (!from_nodes) return no_items(Sort::Texts);
      return each(from, [&](const Code&) {
        return path.is(Kind::Value) ? Code{"string()", Sort::Texts, true}
                                    : Code{"distinct-values(tokenize(string()))", Sort::Texts};
      });
    case Kind::Ref:
    case Kind::Refs:
      if (backwards) return origins(from, path, {});
      if (!from_nodes && path.is(Kind::Refs)) return no_items();
      return each(from, [&](const Code& at) { return reference(at, path); });
    case Kind::Root:
    case Kind::Variable:
    case Kind::Anywhere: {
      if (backwards || (path.is(Kind::Variable) && find(path) == nullptr))
        refuse(backwards ? terms_.inverse(path) : path);
      Code there = path.is(Kind::Root) ? root() : path.is(Kind::Anywhere) ? all_nodes() : *find(path);
      if (from.single) return there;
      return {fmt::format("(if (exists({})) then {} else ())", from.text, there.text), there.sort};
    }
    default: refuse(path);
  }
}

Code XQueryWriter::sequence(Code from, Term path, bool backwards) {
  std::vector<DirectedStep> steps;
  spread_steps(path, backwards, steps);
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto [step, back] = steps[i];
    const Term next = i + 1 < steps.size() && steps[i + 1].backwards == back ? steps[i + 1].path : Term();
    const bool by_text =
        step.is(Kind::Value) || step.is(Kind::Tokens) || step.is(Kind::Ref) || step.is(Kind::Refs);
    if (next && back && by_text && std::ranges::all_of(operands(next, Kind::Union), is_edge)) {
      from = origins(from, step, next);
    } else if (next && is_edge(next) && !back && from.sort == Sort::Nodes && step.is(Kind::Star) &&
               step[0].is(Kind::AnyLabel)) {
      from = then(from,
                  (is_attribute_edge(next) ? "descendant-or-self::*/@" : "descendant::") + node_test(next));
      ++i;
    } else {
      from = follow(from, step, back);
    }
  }
  return from;
}

Code XQueryWriter::combination(const Code& at, Term path, bool backwards) {
  std::vector<Code> parts;
  if (path.is(Kind::Optional)) parts.push_back(at);
  for (const Term part : path.parts()) parts.push_back(follow(at, part, backwards));
  Code all = parts[0];
  const bool unites = path.is(Kind::Union) || path.is(Kind::Optional);
  for (const Code& part : std::span(parts).subspan(1)) {
    if (unites && all.text == "()") {
      all = part;
    } else if (part.sort != all.sort) {
      if (unites && part.text != "()")
        cannot_express("the translation to XQuery", "a path that leads to both nodes and values");
      if (path.is(Kind::Intersection)) all = no_items();
    } else if (all.sort == Sort::Nodes) {
      all = {fmt::format("({} {} {})", all.text,
                         unites                      ? "|"
                         : path.is(Kind::Difference) ? "except"
                                                     : "intersect",
                         part.text)};
    } else if (unites) {
      all = {fmt::format("distinct-values(({}, {}))", all.text, part.text), Sort::Texts};
    } else {
      all = {fmt::format("(let {0} := {1} return {2}[{3}(. = {0})])", fresh("others"), part.text, all.text,
                         path.is(Kind::Difference) ? "not" : ""),
             Sort::Texts};
    }
  }
  return all;
}

Code XQueryWriter::closure(const Code& from, Term path, bool backwards) {
  if (from.sort != Sort::Nodes) refuse(path);
  const bool star = path.is(Kind::Star);
  const Term body = path[0].is(Kind::Inverse) ? path[0][0] : path[0];
  const bool upwards = backwards != path[0].is(Kind::Inverse);
  if (upwards && is_any_edge(body)) return then(from, star ? "ancestor-or-self::node()" : "ancestor::node()");
  if (body.is(Kind::AnyLabel) || body.is(Kind::NextSibling)) {
    const std::string axis = body.is(Kind::NextSibling) ? siblings(upwards)
                             : upwards                  ? "self::*/ancestor::node()"
                                                        : "descendant::*";
    return then(from, fmt::format(fmt::runtime(star ? "(. | {})" : "({})"), axis));
  }
  const Scope scope(*this);
  detached_ = true;
  const Code next = follow({star ? "$new" : "$fresh"}, path[0], backwards);
  if (next.sort != Sort::Nodes) refuse(path);
  const std::string name = prolog_.fresh_name("closure");
  const std::string arguments = arguments_for(path);
  prolog_.function(name, "$found, $fresh" + arguments,
                   fmt::format("let $new := {} except $found\n  return if (empty($new)) then $found else "
                               "local:{}($found | $new, {}{})",
                               star ? "$fresh" : next.text, name, star ? next.text : "$new", arguments));
  return {fmt::format("local:{}((), {}{})", name, from.text, arguments)};
}

Code XQueryWriter::reference(const Code& at, Term path) {
  const bool scoped = !path[2].is(Kind::Root);
  const auto targets_by_key = [&](const Code& base) {
    const Code targets = follow(base, path[0]);
    if (targets.sort != Sort::Nodes) refuse(path);
    return fmt::format("$item in {}, $part in {}", targets.text,
                       follow({"$item", Sort::Nodes, true}, path[1]).text);
  };
  if (!arguments_for(path).empty()) {
    const std::string wanted = fresh("wanted");
    const std::string matches =
        fmt::format("for {} where $part = {} return $item", targets_by_key(follow(at, path[2])), wanted);
    return {fmt::format("(let {} := {} return {})/.", wanted, texts_for(path), matches)};
  }
  std::string index;
  {
    const Scope scope(*this);
    detached_ = true;
    const Term in_scope = operands(path[2], Kind::Sequence).back();
    const std::string bases =
        !scoped ? ""
                : "$base in " + follow(all_nodes(), in_scope.is(Kind::Test) ? in_scope : path[2]).text + ", ";
    const std::string clauses =
        "for " + bases + targets_by_key(scoped ? Code{"$base", Sort::Nodes, true} : root());
    index = prolog_.variable(
        "index",
        prolog_.index(clauses, scoped ? "generate-id($base) || \" \" || $part" : "string($part)", "$item/."));
  }
  if (scoped) {
    return {fmt::format("(for $part in {} return {} ! {}(generate-id() || \" \" || $part))/.",
                        texts_for(path), follow(at, path[2]).text, index)};
  }
  return {path.is(Kind::Ref) ? index + "(string())" : fmt::format("({} ! {}(.))/.", texts_for(path), index)};
}

/// Backwards over a value or a reference, to the nodes at the end of `last_edge`, a choice of edges, if that
/// is known.
Code XQueryWriter::origins(const Code& from, Term path, Term last_edge) {
  const bool refers = path.is(Kind::Ref) || path.is(Kind::Refs);
  if ((from.sort == Sort::Nodes) != refers) return no_items();
  // Values may refer too, and would then stand among the nodes.
  if (path.is(Kind::Ref) && !last_edge) refuse(terms_.inverse(path));
  std::string index;
  {
    const Scope scope(*this);
    detached_ = true;
    const Code candidates =
        last_edge ? follow(then(root(), "descendant-or-self::node()"), last_edge) : all_nodes();
    index = prolog_.variable("holders", prolog_.index(fmt::format("for $item in {}, $part in $item ! {}",
                                                                  candidates.text, texts_for(path)),
                                                      "$part", "$item/."));
  }
  if (!refers) return {fmt::format("({} ! {}(.))/.", from.text, index)};
  const Code target{fresh("target"), Sort::Nodes, true};
  return {fmt::format("(for {0} in {1} return ({2} ! {3}(string()))[{4} intersect {0}])/.", target.text,
                      from.text, follow(target, path[1]).text, index,
                      reference(focus(Sort::Nodes), path).text)};
}

}  // namespace equipath::translation
