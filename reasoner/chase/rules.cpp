#include "reasoner/chase/rules.hpp"

#include <algorithm>

namespace equipath {
namespace {

using LabelList = std::vector<Term>;

template <typename Of>
LabelList labels_of_any(std::span<const Term> parts, const Of& labels_of) {
  LabelList all;
  for (Term part : parts) {
    for (Term label : labels_of(part)) {
      if (std::ranges::count(all, label) == 0) all.push_back(label);
    }
  }
  return all;
}

template <typename Of>
LabelList labels_of_each(std::span<const Term> parts, const Of& labels_of) {
  LabelList common = labels_of(parts[0]);
  for (Term part : parts.subspan(1)) {
    const LabelList other = labels_of(part);
    std::erase_if(common, [&](Term label) { return std::ranges::count(other, label) == 0; });
  }
  return common;
}

/// The labels without which a path leads nowhere.
LabelList labels_to_lead(Term path) {
  switch (path.kind()) {
    case Kind::Label: return {path};
    case Kind::Sequence:
    case Kind::Intersection: return labels_of_any(path.parts(), labels_to_lead);
    case Kind::Union: return labels_of_each(path.parts(), labels_to_lead);
    case Kind::Inverse:
    case Kind::Plus:
    case Kind::Difference:
    case Kind::Link:
    case Kind::Test:
    case Kind::Exists: return labels_to_lead(path[0]);
    default: return {};
  }
}

/// The labels without which a condition cannot fail.
LabelList labels_to_fail(Term condition) {
  switch (condition.kind()) {
    case Kind::All: {
      LabelList labels = labels_to_lead(condition[0]);
      for (Term label : labels_to_fail(condition[1])) labels.push_back(label);
      return labels;
    }
    case Kind::Subset:
    case Kind::Count: return labels_to_lead(condition[0]);
    case Kind::Key: return labels_of_any(condition.parts(), labels_to_lead);
    case Kind::And: return labels_of_each(condition.parts(), labels_to_fail);
    case Kind::Or: return labels_of_any(condition.parts(), labels_to_fail);
    default: return {};
  }
}

}  // namespace

ChaseRules::ChaseRules(const Catalog& catalog) {
  std::vector<Rule> rules;
  std::unordered_map<Term, std::size_t> uses;
  for (Term condition : catalog.core_constraints()) {
    rules.push_back({condition, labels_to_fail(condition)});
    for (Term label : rules.back().labels) ++uses[label];
    note_sources(condition);
  }
  for (Rule& rule : rules) {
    const auto rarest = std::ranges::min_element(rule.labels, {}, [&](Term label) { return uses[label]; });
    (rarest == rule.labels.end() ? unconditional_ : rules_[*rarest]).push_back(std::move(rule));
  }
}

void ChaseRules::note_sources(Term condition) {
  if (condition.is(Kind::All) || condition.is(Kind::And)) {
    for (Term part : condition.parts()) note_sources(part);
  }
  // References lead from anywhere to anywhere, and would make every label a source of every other.
  if (!condition.is(Kind::Subset) || condition[0].contains(Kind::TextOf) ||
      condition[0].contains(Kind::Tokens))
    return;
  for_each_label(condition[1], [&](Term given) {
    for_each_label(condition[0], [&](Term source) { sources_[given].push_back(source); });
  });
}

std::span<const ChaseRules::Rule> ChaseRules::filed_under(Term label) const {
  if (!label) return unconditional_;
  const auto found = rules_.find(label);
  return found == rules_.end() ? std::span<const Rule>() : found->second;
}

std::span<const Term> ChaseRules::sources_of(Term label) const {
  const auto found = sources_.find(label);
  return found == sources_.end() ? std::span<const Term>() : found->second;
}

}  // namespace equipath
