// Conformance to a schema. In a tree the greatest simulation takes two passes: downwards for the types that
// each node might need, and upwards for those of them that it has. Sets of types are numbered, so a node
// costs two numbers, and a deterministic schema is checked in linear time.

#include <fmt/core.h>

#include <map>

#include "model/evaluator/sets.hpp"
#include "model/labels.hpp"
#include "store/check/inspection.hpp"

namespace equipath {
namespace {

class Conformance {
 public:
  Conformance(Inspection& inspection, const Schema& schema)
      : inspection_(inspection),
        graph_(inspection.graph()),
        schema_(schema),
        wanted_(graph_.size()),
        had_(graph_.size()) {}

  void check() {
    wanted_[Graph::kRoot] = number({0});
    for (NodeId node = 1; node < graph_.size(); ++node) {
      const Graph::Edge up = graph_.edges_to(node)[0];
      wanted_[node] = after(wanted_[up.node], up.label);
    }
    Types had;
    for (NodeId node = graph_.size(); node-- > 0;) {
      inspection_.evaluator().budget().poll();
      had = *sets_[wanted_[node]];
      std::erase_if(had, [&](Type type) { return faults(node, type) != 0; });
      had_[node] = had.size() == sets_[wanted_[node]]->size() ? wanted_[node] : number(had);
    }
    if (sets_[had_[Graph::kRoot]]->empty()) blame(Graph::kRoot, 0);
  }

 private:
  using Type = std::uint32_t;
  using Types = std::vector<Type>;
  using SetNumber = std::uint32_t;

  SetNumber number(const Types& types) {
    const auto [entry, is_new] = numbers_.try_emplace(types, sets_.size());
    if (is_new) sets_.push_back(&entry->first);
    return entry->second;
  }

  const Types& targets(Type type, LabelId label) {
    const auto [entry, is_new] = targets_.try_emplace(std::uint64_t{type} << 32U | label);
    if (is_new) {
      for (const Schema::Edge& edge : schema_.nodes[type].edges) {
        if (admits(edge.label, graph_.label_name(label))) entry->second.push_back(edge.target);
      }
    }
    return entry->second;
  }

  SetNumber after(SetNumber parents, LabelId label) {
    const auto [entry, is_new] = after_.try_emplace(std::uint64_t{parents} << 32U | label);
    if (is_new) {
      Types children;
      for (Type parent : *sets_[parents])
        std::ranges::copy(targets(parent, label), std::back_inserter(children));
      make_set(children);
      entry->second = number(children);
    }
    return entry->second;
  }

  bool is_allowed(Type parent, Graph::Edge edge) {
    return is_reserved_label(graph_.label_name(edge.label)) ||
           std::ranges::any_of(targets(parent, edge.label), [&](Type type) {
             return std::ranges::binary_search(*sets_[had_[edge.node]], type);
           });
  }

  std::size_t faults(NodeId node, Type type) {
    const auto fails = [&](Term requirement) { return !inspection_.evaluator().holds(requirement, node); };
    return std::ranges::count_if(schema_.nodes[type].requirements, fails) +
           std::ranges::count_if(graph_.edges_from(node),
                                 [&](Graph::Edge edge) { return !is_allowed(type, edge); });
  }

  /// Where a child could have had several types, this follows the one that it comes nearest to.
  void blame(NodeId node, Type type) {
    for (Term requirement : schema_.nodes[type].requirements) check_condition(inspection_, requirement, node);
    for (const Graph::Edge& edge : graph_.edges_from(node)) {
      if (is_allowed(type, edge)) continue;
      const Types& choices = targets(type, edge.label);
      if (choices.empty()) {
        inspection_.report(edge.node, [&] { return refusal(node, type, edge); });
      } else {
        blame(edge.node,
              std::ranges::min(choices, {}, [&](Type choice) { return faults(edge.node, choice); }));
      }
    }
  }

  std::string refusal(NodeId node, Type type, Graph::Edge edge) {
    constexpr std::size_t kMostNames = 8;
    std::string allowed;
    std::size_t names = 0;
    for (const Schema::Edge& other : schema_.nodes[type].edges) {
      const bool is_attribute = other.label.is(Kind::AnyAttribute) || is_attribute_label(other.label.name());
      if (is_attribute != is_attribute_label(graph_.label_name(edge.label)) || ++names > kMostNames) continue;
      allowed += (names == 1 ? "; expected " : ", ") + inspection_.describe(other.label);
    }
    return fmt::format("{} is not allowed in {}{}{}", inspection_.describe(edge.node),
                       inspection_.describe(node), allowed, names > kMostNames ? ", ..." : "");
  }

  Inspection& inspection_;
  const Graph& graph_;
  const Schema& schema_;
  std::vector<SetNumber> wanted_;
  std::vector<SetNumber> had_;
  std::map<Types, SetNumber> numbers_;
  std::vector<const Types*> sets_;
  std::unordered_map<std::uint64_t, Types> targets_;    // by type and label
  std::unordered_map<std::uint64_t, SetNumber> after_;  // by set and label
};

}  // namespace

void check_schema(Inspection& inspection, const Schema& schema) {
  if (!schema.nodes.empty()) return Conformance(inspection, schema).check();
  inspection.report(Graph::kRoot, [] { return "nothing fits a schema without nodes"; });
}

}  // namespace equipath
