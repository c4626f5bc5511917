#include "store/indexed_evaluator.hpp"

#include <numeric>

#include "model/evaluator/sets.hpp"
#include "model/labels.hpp"
#include "store/reading/reading.hpp"

namespace equipath {
namespace {

/// Whether a path goes a bounded way down, so that following it from every node takes linear time.
bool is_short(Term path) {
  switch (path.kind()) {
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Optional: return std::ranges::all_of(path.parts(), is_short);
    case Kind::Self:
    case Kind::Test: return true;
    default: return is_edge(path);
  }
}

bool is_reference(Term step) { return step.is(Kind::Ref) || step.is(Kind::Refs); }

/// Whether it goes by an edge to one reference, so that it starts at data nodes alone.
bool is_worth_storing(Term path) {
  if (path.is(Kind::Union)) return std::ranges::all_of(path.parts(), is_worth_storing);
  if (!path.is(Kind::Sequence) || !is_reference(path.parts().back())) return false;

  const auto way = path.parts().first(path.arity() - 1);
  return std::ranges::all_of(way, is_short) && std::ranges::any_of(way, is_edge) &&
         !path.contains(Kind::Variable) && !path.contains(Kind::Class);
}

}  // namespace

std::span<const NodeId> IndexedEvaluator::Adjacency::of(NodeId node) const {
  if (std::size_t{node} + 1 >= first.size()) return {};
  return std::span(ends).subspan(first[node], first[node + 1] - first[node]);
}

IndexedEvaluator::Adjacency IndexedEvaluator::Adjacency::reversed() const {
  Adjacency back{std::vector<std::uint32_t>(ends.empty() ? 0 : std::ranges::max(ends) + 2), ends};
  for (NodeId end : ends) ++back.first[end];
  std::partial_sum(back.first.begin(), back.first.end(), back.first.begin());
  for (NodeId node = first.size() - 1; node-- > 0;) {
    for (NodeId end : of(node)) back.ends[--back.first[end]] = node;
  }
  return back;
}

IndexedEvaluator::IndexedEvaluator(const Document& document, const Catalog* catalog, Budget& budget,
                                   Backwards backwards)
    : Evaluator(document.graph, budget), document_(document), backwards_(backwards) {
  set_ids(document.ids);
  if (catalog != nullptr) set_ids(*catalog);
}

Namespaces IndexedEvaluator::prefixes_at(NodeId element) {
  Namespaces prefixes{{"xml", std::string(kXmlNamespaceUri)}};
  for (; element != Graph::kRoot; element = graph().edges_to(element)[0].node) {
    const auto declared = document_.prefixes.find(element);
    if (declared != document_.prefixes.end())
      prefixes.insert(declared->second.begin(), declared->second.end());
  }
  std::erase_if(prefixes, [](const auto& declared) { return declared.second.empty(); });
  return prefixes;
}

IndexedEvaluator::Adjacency IndexedEvaluator::tabulate(Term path) {
  Adjacency table{.first = {0}};
  for (NodeId node = 0; node < graph().size(); ++node) {
    for (NodeId end : follow(path, node)) table.ends.push_back(end);
    table.first.push_back(table.ends.size());
  }
  return table;
}

const IndexedEvaluator::Adjacency* IndexedEvaluator::stored_link(Term link) {
  auto found = links_.find(link);
  if (found == links_.end()) {
    const auto build = [&] {
      return is_worth_storing(link[0]) ? std::optional(tabulate(link[0])) : std::nullopt;
    };
    found = links_.emplace(link, as_indexing(build)).first;
  }
  const std::optional<Adjacency>& table = found->second;
  return table ? &*table : nullptr;
}

NodeSet IndexedEvaluator::follow_link(Term link, NodeId from) {
  const Adjacency* table = stored_link(link);
  if (table == nullptr || is_value_node(from)) return follow(link[0], from);
  return {table->of(from).begin(), table->of(from).end()};
}

NodeSet IndexedEvaluator::look_up(Term reference, NodeId base, std::string_view key) {
  if (reference.contains(Kind::Variable) || reference.contains(Kind::Class)) {
    return Evaluator::look_up(reference, base, key);
  }
  auto& by_base = keys_[reference];
  auto found = by_base.find(base);
  if (found == by_base.end()) {
    const auto build = [&] {
      KeyIndex index;
      for (NodeId target : follow(reference[0], base)) {
        for (NodeId end : follow(reference[1], target)) {
          if (const auto own = text(end)) index.emplace(*own, target);
        }
      }
      return index;
    };
    found = by_base.emplace(base, as_indexing(build)).first;
  }
  NodeSet targets;
  for (auto [entry, end] = found->second.equal_range(key); entry != end; ++entry)
    targets.push_back(entry->second);
  return targets;
}

NodeSet IndexedEvaluator::follow_back(Term path, const NodeSet& to) {
  const Adjacency* link = path.is(Kind::Link) && !to.empty() ? stored_link(path) : nullptr;
  if (backwards_ == Backwards::ByIndex) {
    if (link != nullptr || path.is(Kind::Value) || path.is(Kind::Tokens)) return follow_table_back(path, to);
    if (path.is(Kind::Ref) || path.is(Kind::Refs)) return follow_reference_back(path, to);
  }
  if (link == nullptr) return Evaluator::follow_back(path, to);
  NodeSet origins;
  for (std::uint32_t entry = 0; entry < link->ends.size(); ++entry) {
    if (!has_node(to, link->ends[entry])) continue;
    origins.push_back(std::ranges::upper_bound(link->first, entry) - link->first.begin() - 1);
  }
  make_set(origins);
  return origins;
}

NodeSet IndexedEvaluator::follow_table_back(Term path, const NodeSet& to) {
  auto found = reversed_.find(path);
  if (found == reversed_.end()) {
    const auto build = [&] {
      return path.is(Kind::Link) ? stored_link(path)->reversed() : tabulate(path).reversed();
    };
    found = reversed_.emplace(path, as_indexing(build)).first;
  }
  NodeSet origins;
  for (NodeId node : to) std::ranges::copy(found->second.of(node), std::back_inserter(origins));
  make_set(origins);
  return origins;
}

/// Of the nodes that have one of the keys of `to` as their text, those that do lead there.
NodeSet IndexedEvaluator::follow_reference_back(Term reference, const NodeSet& to) {
  const NodeSet keys = follow_each(letters_.make(Kind::TextOf), follow_each(reference[1], to));
  NodeSet origins =
      follow_table_back(letters_.make(reference.is(Kind::Ref) ? Kind::Value : Kind::Tokens), keys);
  origins.insert(origins.end(), keys.begin(), keys.end());
  std::erase_if(origins, [&](NodeId node) {
    return std::ranges::none_of(follow(reference, node), [&](NodeId end) { return has_node(to, end); });
  });
  return origins;
}

/// A store keeps the extent of each label and link.
const NodeSet& IndexedEvaluator::starts(Term path) {
  Term first = path;
  while (first.is(Kind::Sequence) || first.is(Kind::Plus)) first = first[0];
  if (first != path && (is_edge(first) || (first.is(Kind::Link) && stored_link(first) != nullptr)))
    return starts(first);
  if (!is_edge(path) && !(path.is(Kind::Link) && stored_link(path) != nullptr))
    return Evaluator::starts(path);
  if (const auto found = starts_.find(path); found != starts_.end()) return found->second;
  const auto build = [&] {
    NodeSet nodes = Evaluator::starts(path);
    std::erase_if(nodes, [&](NodeId node) { return follow(path, node).empty(); });
    return nodes;
  };
  return starts_.emplace(path, as_indexing(build)).first->second;
}

}  // namespace equipath
