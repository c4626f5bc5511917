// The encoder's paths.

#include <algorithm>

#include "model/evaluator/strings.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"
#include "model/xpath.hpp"
#include "reasoner/finite/encoder.hpp"

namespace equipath {
namespace {

/// The axes `following` and `preceding` by the others, or null.
Term by_siblings(Terms& terms, Term step) {
  if (!step.is(Kind::Step) || (axis_of(step) != Axis::Following && axis_of(step) != Axis::Preceding))
    return {};
  const Axis sideways = axis_of(step) == Axis::Following ? Axis::FollowingSibling : Axis::PrecedingSibling;
  return terms.sequence({make_step(terms, Axis::AncestorOrSelf, terms.self()),
                         make_step(terms, sideways, terms.self()),
                         make_step(terms, Axis::DescendantOrSelf, step[0])});
}

bool has_token(const std::string& text, const std::string& token) {
  bool found = false;
  for_each_token(text, [&](std::string_view word) { found = found || word == token; });
  return found;
}

}  // namespace

Signal Encoder::meet(const Signals& left, const Signals& right) {
  Signals shared;
  for (std::size_t node = 0; node < left.size(); ++node)
    shared.push_back(circuit_.both(left[node], right[node]));
  return circuit_.any(std::move(shared));
}

Signals Encoder::unite(Signals left, const Signals& right) {
  for (std::size_t node = 0; node < left.size(); ++node)
    left[node] = circuit_.either(left[node], right[node]);
  return left;
}

Signals Encoder::node_of(Term nominal) {
  switch (nominal.kind()) {
    case Kind::Root: return sketch_.only(0);
    case Kind::Individual: return sketch_.individual(nominal.name());
    case Kind::Witness: return witnesses_.at(std::stoul(std::string(nominal.name())));
    default: break;
  }
  const std::vector<std::string>& texts = sketch_.texts();
  const auto text = std::ranges::find(texts, nominal.name());
  if (!nominal.is(Kind::ValueNode) || text == texts.end()) return sketch_.nothing();
  return sketch_.only(sketch_.nodes() + (text - texts.begin()));
}

Signals Encoder::image(Term path, const Signals& from, bool backwards) {
  circuit_.budget().poll();
  if (is_edge(path)) return sketch_.across(sketch_.labels_of(path), from, backwards);
  Signals to = from;
  if (path.is(Kind::Anywhere) || is_nominal(path.kind())) {
    const Signals ends = path.is(Kind::Anywhere) ? sketch_.data_nodes() : node_of(path);
    const Signal reached = backwards ? meet(from, ends) : circuit_.any(from);
    to = backwards ? sketch_.everything() : ends;
    for (Signal& node : to) node = circuit_.both(node, reached);
    return to;
  }
  switch (path.kind()) {
    case Kind::Self: return to;
    case Kind::Nothing: return sketch_.nothing();
    case Kind::Inverse: return image(path[0], from, !backwards);
    case Kind::Link: return image(path[0], from, backwards);
    case Kind::Star: return closure(path[0], from, backwards);
    case Kind::Plus: return closure(path[0], image(path[0], from, backwards), backwards);
    case Kind::Sequence:
      for (std::size_t i = 0; i < path.arity(); ++i)
        to = image(path[backwards ? path.arity() - 1 - i : i], to, backwards);
      return to;
    case Kind::Union:
      to = sketch_.nothing();
      for (Term part : path.parts()) to = unite(std::move(to), image(part, from, backwards));
      return to;
    case Kind::Test:
      for (std::size_t node = 0; node < to.size(); ++node) {
        if (to[node] != Circuit::kFalse) to[node] = circuit_.both(to[node], holds(path[0], node));
      }
      return to;
    default: return through_rows(path, from, backwards);
  }
}

Signals Encoder::through_rows(Term path, const Signals& from, bool backwards) {
  std::vector<Signals> ways(from.size());
  for (std::size_t start = 0; start < from.size(); ++start) {
    if (!backwards && from[start] == Circuit::kFalse) continue;
    circuit_.budget().poll();
    const Signals& ends = row(path, start);
    for (std::size_t end = 0; end < ends.size(); ++end) {
      if (ends[end] == Circuit::kFalse) continue;
      ways[backwards ? start : end].push_back(circuit_.both(ends[end], from[backwards ? end : start]));
    }
  }
  Signals to;
  for (Signals& way : ways) to.push_back(circuit_.any(std::move(way)));
  return to;
}

/// A shortest walk meets each data node once, and at most one value node after each.
Signals Encoder::closure(Term path, Signals reached, bool backwards) {
  const bool meets_values = !sketch_.texts().empty() && !is_edge(path);
  const Signals start = reached;
  for (std::size_t rounds = sketch_.nodes() - (meets_values ? 0 : 1); rounds > 0; --rounds) {
    // Starting afresh each round gives the same gates where nothing changes, as down a tree.
    Signals further = unite(through_rows(path, reached, backwards), start);
    if (further == reached) break;
    reached = std::move(further);
  }
  return reached;
}

const Signals& Encoder::row(Term path, std::size_t from) {
  std::vector<Signals>& rows = rows_[path];
  rows.resize(sketch_.width());
  if (rows[from].empty()) rows[from] = spell_row(path, from);
  return rows[from];
}

Signals Encoder::spell_row(Term path, std::size_t from) {
  Signals to = sketch_.nothing();
  switch (path.kind()) {
    case Kind::Intersection:
    case Kind::Difference:
      to = row(path[0], from);
      for (Term part : path.parts().subspan(1)) {
        const Signals& other = row(part, from);
        for (std::size_t node = 0; node < to.size(); ++node) {
          to[node] = circuit_.both(to[node], path.is(Kind::Difference) ? -other[node] : other[node]);
        }
      }
      return to;
    case Kind::Value:
    case Kind::TextOf:
    case Kind::Tokens: return to_values(path, from);
    case Kind::NextSibling:
      for (std::size_t node = from; node < sketch_.nodes(); ++node)
        to[node] = sketch_.is_next_sibling(from, node);
      return to;
    case Kind::Step:
    case Kind::Filter:
      if (path.arity() > 1) return by_position(path, from);
      if (const Term around = by_siblings(terms_, path)) return row(core_.path(around), from);
      break;
    case Kind::LabelVariable:
    case Kind::Optional:
    case Kind::Ref:
    case Kind::Refs: break;
    default:
      if (is_path(path.kind())) return image(path, sketch_.only(from));
  }
  for (std::size_t node = 0; node < sketch_.nodes(); ++node)
    to[node] = circuit_.both(circuit_.input(), sketch_.everything()[node]);
  return to;
}

Signals Encoder::to_values(Term path, std::size_t from) {
  const std::vector<std::string>& texts = sketch_.texts();
  const std::size_t nodes = sketch_.nodes();
  if (from >= nodes) return path.is(Kind::TextOf) ? sketch_.only(from) : sketch_.nothing();
  Signals to = sketch_.nothing();
  for (std::size_t text = 0; text < texts.size(); ++text) {
    const Signal has = sketch_.has_text(from, text);
    if (!path.is(Kind::Tokens) || texts[text].find_first_of(" \t\r\n") == std::string::npos) {
      if (!path.is(Kind::Tokens) || !texts[text].empty())
        to[nodes + text] = circuit_.either(to[nodes + text], has);
      continue;
    }
    for (std::size_t token = 0; token < texts.size(); ++token) {
      if (has_token(texts[text], texts[token])) to[nodes + token] = circuit_.either(to[nodes + token], has);
    }
  }
  return to;
}

}  // namespace equipath
