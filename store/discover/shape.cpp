#include "store/discover/shape.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "model/labels.hpp"

namespace equipath::discovery {
namespace {

/// With more paths than this, a schema by names is of more use, to people and to the rewriter.
constexpr std::size_t kMostPaths = 4000;

/// Tells for each item, asked in order, which reading it is from.
class ReadingCursor {
 public:
  explicit ReadingCursor(const Survey& survey) : readings_(survey.readings) {}
  bool is_counted(Item item) {
    if (readings_.size() > 1 && readings_[1].root <= item) {
      readings_ = {std::ranges::upper_bound(readings_, item, {}, &Survey::Reading::root) - 1,
                   readings_.end()};
    }
    return readings_[0].counted;
  }

 private:
  std::span<const Survey::Reading> readings_;
};

}  // namespace

Shape::Shape(const Survey& survey) : survey_(survey), types_(survey.names.size()) {
  if (!assign_types(false)) assign_types(true);
  describe_values();
}

bool Shape::assign_types(bool fold_all) {
  nodes_.assign(1, {});
  edges_.clear();
  std::unordered_map<std::uint64_t, std::uint32_t> edge_numbers;
  std::vector<std::uint32_t> last_edge(survey_.labels.size(), kNone);  // by name
  Types folded(survey_.labels.size(), kNone);
  std::vector<std::vector<Item>> open_parents;  // by edge: those that have used it and may not have ended

  const auto edge_for = [&](Type parent, Name name) {
    const auto [entry, is_new] = edge_numbers.try_emplace(std::uint64_t{parent} << 32U | name, edges_.size());
    if (!is_new) return entry->second;
    const Survey::Label& label = survey_.labels[name];
    const bool folds = label.recursive || (fold_all && label.has_children);
    Type child = folded[name];
    if (child == kNone) {
      child = nodes_.size();
      nodes_.push_back({name, folds, folds ? kNone : entry->second});
      if (folds) folded[name] = child;
    }
    nodes_[parent].edges.push_back(entry->second);
    nodes_[parent].has_children = nodes_[parent].has_children || !is_attribute_label(label.label);
    edges_.push_back({parent, child});
    open_parents.emplace_back();
    return entry->second;
  };

  ReadingCursor cursor(survey_);
  for (Item item = 0; item < types_.size(); ++item) {
    const Item parent = survey_.parents[item];
    if (parent != kNone) {
      std::uint32_t& number = last_edge[survey_.names[item]];
      if (number == kNone || edges_[number].parent != types_[parent])
        number = edge_for(types_[parent], survey_.names[item]);
      if (nodes_.size() > kMostPaths && !fold_all) return false;
      Edge& edge = edges_[number];
      std::vector<Item>& open = open_parents[number];
      const bool nests = nodes_[edge.parent].folded;
      while (!open.empty() && (nests ? open.back() > parent : open.back() != parent)) open.pop_back();
      if (!open.empty() && open.back() == parent) {
        edge.repeats = true;
      } else {
        open.push_back(parent);
        ++edge.parents;
      }
      edge.counted += cursor.is_counted(item) ? 1 : 0;
      types_[item] = edge.child;
    }
    nodes_[types_[item]].items.push_back(item);
  }
  return true;
}

void Shape::describe_values() {
  Types last_seen_in(survey_.traits.size(), kNone);
  for (Type type = 0; type < size(); ++type) {
    Node& node = nodes_[type];
    node.settled = !node.has_children;
    if (node.has_children) continue;
    ReadingCursor cursor(survey_);
    for (Item item : node.items) {
      const Text text = survey_.texts[item];
      if (text != kNone && std::exchange(last_seen_in[text], type) == type) continue;
      node.values += cursor.is_counted(item) ? 1 : 0;
      node.settled = node.settled && text != kNone;
      if (text != kNone) node.traits |= survey_.traits[text];
    }
  }
}

bool Shape::is_within(Type type, Type above) const {
  while (type != above && type != kNone) type = parent(type);
  return type == above || above == kRoot;
}

/// As a common beginning, a choice, and a common end.
Term Shape::path(Terms& terms, const Types& types, Type scope) const {
  std::vector<std::vector<Term>> ways;
  for (Type type : types) {
    if (!is_within(type, scope)) continue;
    std::vector<Term>& steps = ways.emplace_back();
    for (; type != scope && type != kNone; type = parent(type))
      steps.insert(steps.begin(), terms.label(label(type)));
    if (type == kNone) steps.insert(steps.begin(), terms.star(terms.make(Kind::AnyLabel)));
  }
  const auto peel = [&](bool front) {
    std::vector<Term> shared;
    const auto outer = [&](const std::vector<Term>& way) {
      return way.empty() ? Term() : front ? way.front() : way.back();
    };
    while (!ways.empty() && !ways[0].empty() &&
           std::ranges::all_of(ways, [&](const auto& way) { return outer(way) == outer(ways[0]); })) {
      shared.insert(front ? shared.end() : shared.begin(), outer(ways[0]));
      for (std::vector<Term>& way : ways) way.erase(front ? way.begin() : way.end() - 1);
    }
    return terms.sequence(shared);
  };
  const Term beginning = peel(true);
  const Term end = peel(false);
  std::vector<Term> choices;
  for (const std::vector<Term>& way : ways) choices.push_back(terms.sequence(way));
  const bool optional = choices.size() > 1 && std::erase(choices, terms.self()) > 0;
  const Term choice = terms.either(choices);
  return terms.sequence({beginning, optional ? terms.make(Kind::Optional, {choice}) : choice, end});
}

}  // namespace equipath::discovery
