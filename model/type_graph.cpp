#include "model/type_graph.hpp"

#include <algorithm>

#include "model/labels.hpp"

namespace equipath {
namespace {

/// Each star follows its body several times, so time is exponential in how they nest. Past this nothing is
/// said of a path's ends.
constexpr std::size_t kDeepestStars = 4;

bool nests_stars(Term term, std::size_t more_than) {
  if (!term.contains(Kind::Star) && !term.contains(Kind::Plus)) return false;
  const bool repeats = term.is(Kind::Star) || term.is(Kind::Plus);
  if (repeats && more_than == 0) return true;
  return std::ranges::any_of(term.parts(),
                             [&](Term part) { return nests_stars(part, more_than - (repeats ? 1 : 0)); });
}

}  // namespace

TypeSet TypeGraph::only(TypeId type) const {
  TypeSet types = none();
  types.add(type);
  return types;
}

TypeSet TypeGraph::entered_by(Term edge) const {
  if (edge.is(Kind::AnyLabel)) return elements_;
  if (edge.is(Kind::AnyAttribute)) return attributes_;
  TypeSet types = is_reserved_label(edge.name())    ? none()
                  : is_attribute_label(edge.name()) ? open_attributes_
                                                    : open_elements_;
  if (const auto named = by_label_.find(edge); named != by_label_.end()) types |= named->second;
  return types;
}

TypeSet TypeGraph::children_of(const TypeSet& types) const {
  TypeSet children = none();
  (xml_ ? TypeSet(types) -= attributes_ : types).for_each([&](TypeId type) {
    children |= types_[type].children;
  });
  return children;
}

TypeSet TypeGraph::parents_of(const TypeSet& types) const {
  TypeSet parents = none();
  types.for_each([&](TypeId type) { parents |= types_[type].parents; });
  return parents;
}

TypeSet TypeGraph::follow_edge(const TypeSet& from, Term edge, bool backwards) const {
  if (!xml_ && (backwards || is_reserved_label(edge.name()))) return any_;
  TypeSet entered = entered_by(edge);
  if (backwards) return parents_of(entered &= from);
  TypeSet reached = edge.is(Kind::Label) ? none() : children_of(from) & entered;
  // A label leads into few types, and `from` may have many.
  if (edge.is(Kind::Label)) {
    entered.for_each([&](TypeId type) {
      if (types_[type].parents.meets(from)) reached.add(type);
    });
  }
  if (!xml_ && from.has(kUnknown)) reached.add(kUnknown);
  return reached;
}

TypeSet TypeGraph::follow_star(const TypeSet& from, Term path, bool backwards) const {
  TypeSet reached = from;
  for (TypeSet fresh = from; !fresh.empty();) {
    fresh = follow(fresh, path, backwards);
    fresh -= reached;
    reached |= fresh;
  }
  return reached;
}

TypeSet TypeGraph::follow(const TypeSet& from, Term path, bool backwards) const {
  if (from.empty()) return from;
  switch (path.kind()) {
    case Kind::Label:
    case Kind::AnyLabel:
    case Kind::AnyAttribute: return follow_edge(from, path, backwards);
    case Kind::Self: return from;
    case Kind::Nothing: return none();
    case Kind::Inverse: return follow(from, path[0], !backwards);
    case Kind::Link:
    case Kind::Difference: return follow(from, path[0], backwards);
    case Kind::Test: return where(from, path[0]);
    case Kind::Star:
    case Kind::Plus:
      if (nests_stars(path, kDeepestStars)) return any_;
      return follow_star(path.is(Kind::Star) ? from : follow(from, path[0], backwards), path[0], backwards);
    case Kind::Sequence: {
      TypeSet reached = from;
      for (std::size_t i = 0; i < path.arity(); ++i) {
        reached = follow(reached, path[backwards ? path.arity() - 1 - i : i], backwards);
      }
      return reached;
    }
    case Kind::Union: {
      TypeSet reached = none();
      for (Term branch : path.parts()) reached |= follow(from, branch, backwards);
      return reached;
    }
    case Kind::Intersection: {
      TypeSet reached = any_;
      for (Term part : path.parts()) {
        const TypeSet other = follow(from, part, backwards);
        // Outside XML a node may have one type by one way and another by the other.
        if (xml_) reached &= other;
        if (!xml_ && (other.empty() || reached.has(kUnknown))) reached = other;
      }
      return reached;
    }
    case Kind::Root:
      if (!backwards) return only(kRoot);
      return xml_ && !from.has(kRoot) ? none() : any_;
    case Kind::Anywhere: return backwards ? any_ : data_;
    case Kind::TextOf:
    case Kind::Tokens:
      if (!backwards) return only(kUnknown);
      return xml_ && !from.has(kUnknown) ? none() : any_;
    case Kind::NextSibling: {
      if (!xml_) return any_;
      return children_of(parents_of(TypeSet(from) -= attributes_)) -= attributes_;
    }
    default: return any_;
  }
}

TypeSet TypeGraph::might_have(const TypeSet& types, Term path) const {
  if (xml_) return types & before(any_, path);
  TypeSet possible = none();
  types.for_each([&](TypeId type) {
    if (!after(only(type), path).empty()) possible.add(type);
  });
  return possible;
}

TypeSet TypeGraph::might_lack(const TypeSet& types, Term path) const {
  const auto demands = [&](Term requirement) {
    return requirement.is(Kind::Exists) && requirement[0] == path;
  };
  TypeSet possible = none();
  types.for_each([&](TypeId id) {
    const Type& type = types_[id];
    const bool entered_so = xml_ && type.edge && path.is(Kind::Inverse) && covers(path[0], type.edge);
    if (!entered_so && std::ranges::none_of(type.requirements, demands)) possible.add(id);
  });
  return possible;
}

TypeSet TypeGraph::where(const TypeSet& types, Term condition) const {
  switch (condition.kind()) {
    case Kind::False: return none();
    case Kind::And: {
      TypeSet possible = types;
      for (Term part : condition.parts()) possible = where(possible, part);
      return possible;
    }
    case Kind::Or: {
      TypeSet possible = none();
      for (Term part : condition.parts()) possible |= where(types, part);
      return possible;
    }
    case Kind::Exists: return might_have(types, condition[0]);
    case Kind::All: return condition[1].is(Kind::False) ? might_lack(types, condition[0]) : types;
    case Kind::Is: return xml_ && condition[0].is(Kind::Root) ? types & only(kRoot) : types;
    default: return types;
  }
}

}  // namespace equipath
