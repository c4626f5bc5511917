#include "model/records.hpp"

#include <algorithm>
#include <unordered_set>

#include "model/label_formula.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

bool bounds_count(Term condition, std::string_view op, std::string_view number) {
  return condition.is(Kind::Count) && condition.name() == op && condition[1].name() == number;
}

}  // namespace

Records::Records(const Schema& schema)
    : schema_(schema), fields_(schema.nodes.size()), by_label_(schema.nodes.size()) {
  for (std::size_t type = 0; type < schema.nodes.size(); ++type) {
    const Schema::Node& node = schema.nodes[type];
    std::unordered_set<Term> required;
    std::unordered_set<Term> single;
    for (Term requirement : node.requirements) {
      for (Term part : operands(requirement, Kind::And)) {
        const bool one = bounds_count(part, "=", "1");
        const bool at_least =
            one || part.is(Kind::Exists) || bounds_count(part, ">=", "1") || bounds_count(part, ">", "0");
        const bool at_most = one || bounds_count(part, "<=", "1") || bounds_count(part, "<", "2");
        if (at_least) required.insert(part[0]);
        if (at_most) single.insert(part[0]);
        in_model_m_ = in_model_m_ && (at_least || at_most) && part[0].is(Kind::Label);
      }
    }
    // Labels that several edges admit, or one edge among others, are left to the methods that know more of
    // schemas.
    std::vector<Term> formulas;
    for (const Schema::Edge& edge : node.edges) {
      if (!edge.label.is(Kind::Label)) {
        formulas.push_back(edge.label);
      } else if (const auto [entry, added] = by_label_[type].emplace(edge.label, edge.target); !added) {
        entry->second = kUnsure;
      }
    }
    for (const Schema::Edge& edge : node.edges) {
      if (!edge.label.is(Kind::Label)) continue;
      Reach& reach = by_label_[type][edge.label];
      if (!required.contains(edge.label) || !single.contains(edge.label) ||
          is_reserved_label(edge.label.name()) ||
          std::ranges::any_of(formulas, [&](Term formula) { return admits(formula, edge.label.name()); })) {
        reach = kUnsure;
      }
      if (is_one(reach)) fields_[type].push_back({edge.label, reach});
    }
    in_model_m_ =
        in_model_m_ && fields_[type].size() == node.edges.size() && required.size() == node.edges.size();
  }
}

Records::Reach Records::follow(Term word, Reach from) const {
  if (schema_.nodes.empty()) return kUnsure;
  for (Term label : operands(word, Kind::Sequence)) {
    if (is_one(from)) from = step(from, label);
  }
  return from;
}

Records::Reach Records::step(Reach from, Term label) const {
  if (const auto found = by_label_[from].find(label); found != by_label_[from].end()) return found->second;
  const auto allows = [&](const Schema::Edge& edge) { return admits(edge.label, label.name()); };
  const bool possible = !label.is(Kind::Label) || is_reserved_label(label.name()) ||
                        std::ranges::any_of(schema_.nodes[from].edges, allows);
  return possible ? kUnsure : kNowhere;
}

}  // namespace equipath
