#include "rewriter/cost/label_statistics.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

// Without statistics: a few large extents near the root, and small sets everywhere below.
constexpr double kDefaultExtent = 1000;
constexpr double kDefaultLocalExtent = 100;
constexpr double kDefaultFanOut = 5;
constexpr double kDefaultNodes = 20000;
constexpr double kDefaultShare = 0.01;

}  // namespace

LabelStatistics::LabelStatistics(const Catalog& catalog) : xml_(catalog.xml()), all_nodes_(0) {
  for (const Statistic& statistic : catalog.declarations().statistics) {
    const std::vector<Term> steps = operands(statistic.path, Kind::Sequence);
    if (steps.empty()) continue;
    const auto nodes = static_cast<double>(statistic.nodes);
    Counts& counts = labels_[steps.back()];
    counts.nodes += nodes;
    counts.values += static_cast<double>(statistic.values.value_or(0));
    counts.nodes_by_parent.emplace_back(steps.size() > 1 ? steps[steps.size() - 2] : Term(), nodes);
    all_nodes_ += nodes;
  }
  all_nodes_ = std::max(all_nodes_, kDefaultNodes);
  for (Term constraint : catalog.core_constraints()) note_limits(constraint);
  for (const Schema& schema : catalog.declarations().schemas) {
    for (const Schema::Node& node : schema.nodes) {
      for (Term requirement : node.requirements) note_limits(requirement);
    }
  }
}

void LabelStatistics::note_limits(Term condition) {
  if (condition.is(Kind::All) || condition.is(Kind::And)) {
    for (Term part : condition.parts()) note_limits(part);
  } else if (condition.is(Kind::Count) && condition[1].name() == "1" && !condition.name().starts_with('>')) {
    single_.insert(condition[0]);
  } else if (condition.is(Kind::Key) && condition[1].is(Kind::Sequence)) {
    keys_.insert(condition[1][0]);
    note_extent(condition[0]);
  } else if (condition.is(Kind::Subset) && condition[0].is(Kind::Sequence) &&
             condition[0][0] != condition[1]) {
    note_extent(condition[1]);
  }
}

/// What has a key, or takes in all that a longer path reaches, is a whole collection.
void LabelStatistics::note_extent(Term path) {
  while (path.is(Kind::Link)) path = path[0];
  if (path.is(Kind::Label)) extents_.insert(path);
}

double LabelStatistics::fan_out(Place from, Term label) const {
  if (const auto known = labels_.find(label); known != labels_.end()) {
    double below = 0;
    for (const auto& [parent, nodes] : known->second.nodes_by_parent)
      below += parent == from.label ? nodes : 0;
    const auto parents = from.label ? labels_.find(from.label) : labels_.end();
    const double count = from.unique ? 1 : parents == labels_.end() ? kDefaultExtent : parents->second.nodes;
    if (below > 0 || from.unique) return (below > 0 ? below : known->second.nodes) / std::max(count, 1.0);
  }
  const bool is_document_element = xml_ && from.root;
  if (is_document_element || is_attribute_label(label.name()) || single_.contains(label)) return 1;
  return from.unique ? kDefaultExtent : extents_.contains(label) ? kDefaultLocalExtent : kDefaultFanOut;
}

double LabelStatistics::share_of_text(Place place) const {
  if (!place.label) return kDefaultShare;
  const auto known = labels_.find(place.label);
  if (known != labels_.end() && known->second.values > 0) return 1 / known->second.values;
  return keys_.contains(place.label) ? 1 / kDefaultExtent : kDefaultShare;
}

}  // namespace equipath
