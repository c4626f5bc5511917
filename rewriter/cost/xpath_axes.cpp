#include "rewriter/cost/xpath_axes.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

using Role = DocumentShape::Role;
using Sort = DocumentShape::Sort;

// Where names are not known: the share of the nearby nodes, and of all nodes, that have a given one.
constexpr double kNearbyNameShare = 0.3;
constexpr double kDistantNameShare = 0.02;

double passing_share(const Sort& sort, Term test, double name_share) {
  if (test.is(Kind::Self)) return 1;
  if (test.name() == kTextLabel) return sort.role == Role::Text ? 1 : 0;
  if (is_reserved_label(test.name()) || test.name() == "processing-instruction")
    return sort.role == Role::Text ? 0.01 : 0;
  if (sort.role == Role::Root || sort.role == Role::Text) return 0;
  if (!test.is(Kind::Label)) return test.is(Kind::AnyLabel) && sort.role == Role::Attribute ? 0 : 1;
  return sort.label ? (sort.label == test ? 1 : 0) : name_share;
}

DocumentShape::Nodes passing(const DocumentShape& shape, const DocumentShape::Nodes& nodes, Term test,
                             double name_share) {
  DocumentShape::Nodes passed;
  const bool is_name = test.is(Kind::Label) && !is_reserved_label(test.name());
  for (const auto& [sort, count] : nodes) {
    if (is_name && shape[sort].label && shape[sort].label != test) continue;
    const double share = passing_share(shape[sort], test, name_share);
    if (share > 0) passed.push_back({sort, count * share});
  }
  return passed;
}

DocumentShape::Nodes one_of(const DocumentShape::Nodes& nodes) {
  return scaled(nodes, 1 / std::max(total(nodes), 1e-9));
}

/// Those on one side.
DocumentShape::Nodes siblings(const DocumentShape& shape, const DocumentShape::Nodes& from) {
  DocumentShape::Nodes all = shape.along(shape.along(from, &Sort::parents), &Sort::children);
  return scaled(std::move(all), 0.5);
}

}  // namespace

AxisWalk walk_axis(const DocumentShape& shape, const DocumentShape::Nodes& from, Axis axis, Term test) {
  if (axis == Axis::Descendant && from.size() == 1) {
    // The commonest of the long walks, so it makes no copy.
    const DocumentShape::Nodes& below = shape.below(from[0].sort);
    return {total(below) * from[0].nodes,
            scaled(passing(shape, below, test, kDistantNameShare), from[0].nodes)};
  }
  DocumentShape::Nodes seen;
  bool distant = false;
  switch (axis) {
    case Axis::Child: seen = shape.along(from, &Sort::children); break;
    case Axis::Attribute:
    case Axis::Namespace: seen = shape.along(from, &Sort::attributes); break;
    case Axis::Self: seen = from; break;
    case Axis::Parent: seen = shape.along(from, &Sort::parents); break;
    case Axis::Ancestor:
    case Axis::AncestorOrSelf: seen = shape.ancestors(from); break;
    case Axis::FollowingSibling:
    case Axis::PrecedingSibling: seen = siblings(shape, from); break;
    case Axis::Descendant:
    case Axis::DescendantOrSelf:
      seen = shape.descendants(from);
      distant = true;
      break;
    case Axis::Following:
    case Axis::Preceding:
      seen = shape.descendants({{DocumentShape::kRoot, total(from) / 2}});
      distant = true;
      break;
  }
  if (axis == Axis::DescendantOrSelf || axis == Axis::AncestorOrSelf) add_nodes(seen, from);
  const bool top = axis == Axis::Child && from.size() == 1 && from[0].sort == DocumentShape::kRoot;
  return {total(seen), passing(shape, seen, test, top ? 1 : distant ? kDistantNameShare : kNearbyNameShare)};
}

DocumentShape::Nodes without_duplicates(const DocumentShape& shape, DocumentShape::Nodes nodes) {
  for (auto& [sort, count] : nodes) count = std::min(count, shape[sort].population);
  return nodes;
}

std::optional<double> visits_by_levels(const DocumentShape& shape, const DocumentShape::Nodes& from,
                                       const DocumentShape::Nodes& targets) {
  if (targets.empty()) return 0;
  const std::uint32_t depth = shape[targets[0].sort].least_depth;
  for (const auto& share : targets) {
    const Sort& sort = shape[share.sort];
    if (!sort.label || !sort.one_depth || sort.least_depth != depth) return std::nullopt;
  }
  double visits = 0;
  DocumentShape::Nodes level = targets;
  for (std::uint32_t i = shape[from[0].sort].least_depth; i < depth; ++i) {
    level = shape.along(level, &Sort::parents);
    for (const auto& share : level)
      visits += shape[share.sort].population * total(shape[share.sort].children);
  }
  return visits;
}

DocumentShape::Nodes context_node(const DocumentShape& shape, Term context) {
  DocumentShape::Nodes nodes = {{DocumentShape::kRoot, 1}};
  if (!context) return one_of(typical_record(shape));
  for (Term step : operands(context, Kind::Sequence)) {
    if (step.is(Kind::Step)) {
      nodes = walk_axis(shape, nodes, axis_of(step), step[0]).matches;
    } else if (is_edge(step)) {
      const bool attribute = step.is(Kind::AnyAttribute) || is_attribute_label(step.name());
      nodes = walk_axis(shape, nodes, attribute ? Axis::Attribute : Axis::Child, step).matches;
    } else if (!step.is(Kind::Root) && !step.is(Kind::Test)) {
      add_nodes(nodes, shape.descendants(nodes));
    }
  }
  return one_of(nodes.empty() ? typical_record(shape) : nodes);
}

DocumentShape::Nodes unknown_nodes(const DocumentShape& shape) { return scaled(typical_record(shape), 10); }

DocumentShape::Nodes typical_record(const DocumentShape& shape) { return {{shape.record(), 1}}; }

}  // namespace equipath
