#include "rewriter/cost/document_shape.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/type_graph.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

using Nodes = DocumentShape::Nodes;
using SortId = DocumentShape::SortId;

// Guesses for a schema without statistics: a few containers hold long lists of records, whose own lists are
// short.
constexpr double kContainers = 8;
constexpr double kLongList = 300;
constexpr double kShortList = 3;
constexpr double kOptional = 0.5;
constexpr double kRecursion = 0.5;
constexpr double kRare = 0.01;
// Without a schema: the children of a node at each depth.
constexpr std::array kLayerFanouts = {1.0, 20.0, 40.0, 5.0, 2.0, 0.8, 0.5};

constexpr double kFewestRecords = 10;
constexpr int kMostSweeps = 40;
constexpr double kNegligible = 0.05;
constexpr std::size_t kFewSorts = 8;

Nodes as_nodes(const std::vector<double>& by_sort) {
  Nodes nodes;
  for (SortId sort = 0; sort < by_sort.size(); ++sort) {
    if (by_sort[sort] > 0) nodes.push_back({sort, by_sort[sort]});
  }
  return nodes;
}

}  // namespace

double total(const Nodes& nodes) {
  double sum = 0;
  for (const auto& share : nodes) sum += share.nodes;
  return sum;
}

Nodes scaled(Nodes nodes, double factor) {
  for (auto& share : nodes) share.nodes *= factor;
  return nodes;
}

void add_nodes(Nodes& nodes, const Nodes& more, double factor) {
  auto* at = nodes.data();
  for (const auto& [sort, count] : more) {
    at = std::find_if(at, nodes.data() + nodes.size(),
                      [&, sort = sort](const auto& share) { return share.sort >= sort; });
    if (at == nodes.data() + nodes.size() || at->sort != sort) {
      at = &*nodes.insert(nodes.begin() + (at - nodes.data()), {sort, 0});
    }
    at->nodes += count * factor;
  }
}

/// Fills in the sorts and their edges, from a type graph.
class DocumentShape::Estimator {
 public:
  Estimator(const Catalog& catalog, std::vector<Sort>& sorts)
      : catalog_(catalog), types_(*catalog.types(true)), sorts_(sorts), sort_of_(types_.size()) {}

  /// Says whether statistics had a part in it.
  bool estimate() {
    number_types();
    read_statistics();
    sorts_[kRoot].population = 1;
    for (SortId sort = 0; sort < order_.size(); ++sort) estimate_edges(sort);
    return !counts_.empty();
  }

 private:
  bool is_stored(TypeId type) const {
    const Term edge = types_[type].edge;
    return edge && !is_reserved_label(edge.name());
  }

  /// In reverse postorder, and finds what each type can reach.
  void number_types() {
    TypeSet seen = types_.none();
    std::vector<std::pair<TypeId, bool>> stack{{TypeGraph::kRoot, false}};
    while (!stack.empty()) {
      const auto [type, finished] = stack.back();
      stack.pop_back();
      if (finished) order_.push_back(type);
      if (seen.has(type)) continue;
      seen.add(type);
      stack.emplace_back(type, true);
      types_[type].children.for_each([&](TypeId child) {
        if (is_stored(child) && !seen.has(child)) stack.emplace_back(child, false);
      });
    }
    reach_.assign(types_.size(), types_.none());
    for (bool grew = true; grew;) {
      grew = false;
      for (TypeId type : order_) {
        TypeSet reach = types_[type].children & seen;
        (types_[type].children & seen).for_each([&](TypeId child) { reach |= reach_[child]; });
        grew = grew || reach != reach_[type];
        reach_[type] = reach;
      }
    }
    std::ranges::reverse(order_);
    for (TypeId type : order_) {
      sort_of_[type] = sorts_.size();
      Sort& sort = sorts_.emplace_back();
      const Term edge = types_[type].edge;
      const bool attribute = edge && (edge.is(Kind::AnyAttribute) || is_attribute_label(edge.name()));
      sort.role = !edge ? Role::Root : attribute ? Role::Attribute : Role::Element;
      if (edge && edge.is(Kind::Label)) sort.label = edge;
    }
  }

  void read_statistics() {
    Terms terms(&catalog_.terms());
    Core core(terms);
    for (const Statistic& statistic : catalog_.declarations().statistics) {
      std::vector<Term> steps = operands(core.path(statistic.path), Kind::Sequence);
      if (steps.empty() || !is_edge(steps.back())) continue;
      const TypeSet entered = types_.entered_by(steps.back());
      steps.pop_back();
      std::vector<std::pair<TypeId, TypeId>> edges;
      types_.after(types_.only(TypeGraph::kRoot), terms.sequence(steps)).for_each([&](TypeId parent) {
        if (parent == TypeGraph::kUnknown) return;
        (types_[parent].children & entered).for_each([&](TypeId child) {
          if (is_stored(child)) edges.emplace_back(parent, child);
        });
      });
      for (const auto& edge : edges) {
        counts_[edge] += static_cast<double>(statistic.nodes) / edges.size();
        double& values = sorts_[sort_of_[edge.second]].distinct_values;
        values = std::max<double>(values, statistic.values.value_or(0));
      }
    }
    counted_.resize(types_.size());
    for (const auto& [edge, count] : counts_) counted_[edge.second] += count;
  }

  /// How many such children a node has, if its type says that it has at most one; else 0.
  double single_fanout(TypeId parent, TypeId child) const {
    const Term edge = types_[child].edge;
    bool single = sorts_[sort_of_[child]].role == Role::Attribute;
    bool required = false;
    for (Term requirement : types_[parent].requirements) {
      for (Term fact : operands(requirement, Kind::And)) {
        if (fact.is(Kind::Exists)) required = required || fact[0] == edge;
        if (fact.is(Kind::Count)) single = single || (covers(fact[0], edge) && fact[1].name() == "1");
      }
    }
    return !single ? 0 : required ? 1 : kOptional;
  }

  std::vector<double> guess_fanouts(TypeId parent, const std::vector<TypeId>& children) const {
    std::vector<double> fanouts;
    if (parent == TypeGraph::kRoot) {
      // The likely document element is one that reaches the most.
      for (TypeId child : children) fanouts.push_back(static_cast<double>(reach_[child].count()) + 1);
      const double most = std::ranges::max(fanouts);
      const auto likely = static_cast<double>(std::ranges::count(fanouts, most));
      for (double& fanout : fanouts) fanout = fanout == most ? 1 / likely : kRare / children.size();
      return fanouts;
    }
    for (TypeId child : children) fanouts.push_back(single_fanout(parent, child));
    const auto lists = static_cast<double>(std::ranges::count(fanouts, 0.0));
    const bool container = sorts_[sort_of_[parent]].population <= kContainers &&
                           sorts_[sort_of_[parent]].population >= kOptional && !reach_[parent].has(parent);
    double recursive = 0;
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (fanouts[i] == 0) fanouts[i] = (container ? kLongList : kShortList) / std::sqrt(lists);
      if (reach_[children[i]].has(parent)) recursive += fanouts[i];
    }
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (recursive > kRecursion && reach_[children[i]].has(parent)) fanouts[i] *= kRecursion / recursive;
    }
    return fanouts;
  }

  void estimate_edges(SortId sort) {
    const TypeId type = order_[sort];
    std::vector<TypeId> children;
    types_[type].children.for_each([&](TypeId child) {
      if (is_stored(child)) children.push_back(child);
    });
    if (children.empty()) return;
    std::ranges::sort(children, {}, [&](TypeId child) { return sort_of_[child]; });
    const double population = counted_[type] > 0 ? counted_[type] : std::max(sorts_[sort].population, kRare);
    const bool has_counts = std::ranges::any_of(children, [&](TypeId child) {
      return counts_.contains({type, child});
    });
    std::vector<double> fanouts = guess_fanouts(type, children);
    for (std::size_t i = 0; i < children.size(); ++i) {
      const auto count = counts_.find({type, children[i]});
      if (count != counts_.end()) {
        fanouts[i] = count->second / population;
      } else if (has_counts || counted_[type] > 0) {
        fanouts[i] = single_fanout(type, children[i]) == 1 ? 1 : std::min(fanouts[i], kRare);
      }
      Sort& child = sorts_[sort_of_[children[i]]];
      child.population += population * fanouts[i];
      (child.role == Role::Attribute ? sorts_[sort].attributes : sorts_[sort].children)
          .push_back({sort_of_[children[i]], fanouts[i]});
    }
  }

  const Catalog& catalog_;
  const TypeGraph& types_;
  std::vector<Sort>& sorts_;
  std::vector<TypeId> order_;
  std::vector<SortId> sort_of_;
  std::vector<TypeSet> reach_;
  std::map<std::pair<TypeId, TypeId>, double> counts_;
  std::vector<double> counted_;
};

DocumentShape::DocumentShape(const Catalog& catalog) : has_names_(!catalog.declarations().schemas.empty()) {
  if (!has_names_) {
    sorts_.resize(kLayerFanouts.size() + 2);
    sorts_[kRoot].role = Role::Root;
    sorts_.back().role = Role::Attribute;
    for (SortId layer = 0; layer < kLayerFanouts.size(); ++layer) {
      sorts_[layer].children = {{layer + 1, kLayerFanouts[layer]}};
      sorts_[layer + 1].attributes = {{static_cast<SortId>(sorts_.size() - 1), 1.5}};
    }
  } else {
    counted_ = Estimator(catalog, sorts_).estimate();
  }
  const auto text = static_cast<SortId>(sorts_.size());
  sorts_.emplace_back().role = Role::Text;
  for (Sort& sort : sorts_) {
    if (sort.role == Role::Element) sort.children.push_back({text, std::max(1 - total(sort.children), 0.1)});
    sort.population = 0;
  }

  Nodes everything = {{kRoot, 1}};
  add_nodes(everything, closure(everything, &Sort::children));
  add_nodes(everything, along(everything, &Sort::attributes));
  for (const auto& [sort, nodes] : everything) sorts_[sort].population = nodes;
  for (Sort& sort : sorts_) {
    sort.population = std::max(sort.population, 1e-9);
    sort.values_counted = sort.distinct_values > 0;
    if (!sort.values_counted) sort.distinct_values = std::max(1.0, sort.population / 4);
  }

  for (SortId id = 0; id < size(); ++id) {
    const Sort& sort = sorts_[id];
    for (const Nodes* edges : {&sort.children, &sort.attributes}) {
      for (const auto& [child_id, fanout] : *edges) {
        Sort& child = sorts_[child_id];
        if (child.parents.empty()) child.least_depth = sort.least_depth + 1;
        child.one_depth = child.one_depth && sort.one_depth && child.least_depth == sort.least_depth + 1;
        child.least_depth = std::min(child.least_depth, sort.least_depth + 1);
        child.parents.push_back({id, std::min(1.0, sort.population * fanout / child.population)});
      }
    }
  }
  for (int sweep = 0; sweep < kMostSweeps / 4; ++sweep) {
    for (auto sort = sorts_.rbegin(); sort != sorts_.rend(); ++sort) {
      double subtree = 1;
      for (const auto& [child, fanout] : sort->children) {
        subtree += fanout * sorts_[child].subtree;
        sorts_[child].one_depth = sorts_[child].one_depth && sort->one_depth;
      }
      sort->subtree = subtree;
    }
  }
  double most = 0;
  for (SortId id = 0; id < size(); ++id) {
    const double held = sorts_[id].population * (sorts_[id].subtree - 1);
    if (sorts_[id].population > kFewestRecords && held > most) std::tie(most, record_) = std::pair(held, id);
  }
  below_ = std::make_unique<Below[]>(size());
}

Nodes DocumentShape::along(const Nodes& from, Nodes Sort::*edges) const {
  if (from.size() == 1) return scaled(sorts_[from[0].sort].*edges, from[0].nodes);
  if (from.size() <= kFewSorts) {
    Nodes reached;
    for (const auto& [sort, nodes] : from) add_nodes(reached, sorts_[sort].*edges, nodes);
    return reached;
  }
  std::vector<double> reached(size());
  for (const auto& [sort, nodes] : from) {
    for (const auto& [next, fanout] : sorts_[sort].*edges) reached[next] += nodes * fanout;
  }
  return as_nodes(reached);
}

const Nodes& DocumentShape::below(SortId sort) const {
  Below& known = below_[sort];
  std::call_once(known.once, [&] { known.nodes = closure({{sort, 1}}, &Sort::children); });
  return known.nodes;
}

Nodes DocumentShape::descendants(const Nodes& from) const {
  if (from.size() > kFewSorts) return closure(from, &Sort::children);
  if (from.size() == 1) return scaled(below(from[0].sort), from[0].nodes);
  Nodes reached;
  for (const auto& [sort, nodes] : from) add_nodes(reached, below(sort), nodes);
  return reached;
}

Nodes DocumentShape::ancestors(const Nodes& from) const { return closure(from, &Sort::parents); }

/// Pushes the nodes along the edges, sweep after sweep, until cycles have let nearly all of them go.
Nodes DocumentShape::closure(const Nodes& from, Nodes Sort::*edges) const {
  std::vector<double> pending(size());
  std::vector<double> reached(size());
  for (const auto& [sort, nodes] : from) pending[sort] = nodes;
  bool moved = true;
  for (int sweep = 0; moved && sweep < kMostSweeps; ++sweep) {
    moved = false;
    for (std::size_t i = 0; i < size(); ++i) {
      const std::size_t sort = edges == &Sort::parents ? size() - 1 - i : i;
      if (pending[sort] <= reached[sort] * kNegligible) continue;
      const double nodes = std::exchange(pending[sort], 0);
      for (const auto& [next, fanout] : sorts_[sort].*edges) {
        pending[next] += nodes * fanout;
        reached[next] += nodes * fanout;
      }
      moved = true;
    }
  }
  return as_nodes(reached);
}

}  // namespace equipath
