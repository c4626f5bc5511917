#include "frontend/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/text.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

constexpr std::size_t kLongestComparedName = 200;
constexpr std::size_t kMostWarnings = 10;

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1), last(b.size() + 1), row(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before[j - 2] + 1);
      }
    }
    before.swap(last);
    last.swap(row);
  }
  return last.back();
}

/// A forgotten `@`, namespace or capital is the likeliest slip, so names are compared without them.
std::string comparable(std::string_view name) {
  if (has_namespace(name)) name.remove_prefix(name.rfind('}') + 1);
  if (name.starts_with('@')) name.remove_prefix(1);
  return syntax::lower_case(name.substr(0, kLongestComparedName));
}

bool mentions_label(Term term, std::string_view label) {
  if (term.is(Kind::Label)) return term.name() == label;
  return std::ranges::any_of(term.parts(), [&](Term part) { return mentions_label(part, label); });
}

void collect_stored_labels(Term term, std::vector<std::string_view>& labels) {
  if (term.is(Kind::Label) && !is_reserved_label(term.name())) labels.push_back(term.name());
  if (term.is(Kind::Link) || !term.contains(Kind::Label)) return;
  for (const Term part : term.parts()) collect_stored_labels(part, labels);
}

}  // namespace

std::string_view nearest_name(std::string_view name, std::span<const std::string_view> known) {
  const std::string wanted = comparable(name);
  std::size_t best = wanted.size() / 3 + 2;
  std::string_view nearest;
  for (const std::string_view candidate : known) {
    const std::string other = comparable(candidate);
    if (std::max(other.size(), wanted.size()) - std::min(other.size(), wanted.size()) >= best) continue;
    const std::size_t distance = edit_distance(wanted, other);
    if (distance >= best || distance >= std::max(wanted.size(), other.size())) continue;
    best = distance;
    nearest = candidate;
  }
  return nearest;
}

std::string spelling_hint(std::string_view name, std::span<const std::string_view> known) {
  const std::string_view nearest = nearest_name(name, known);
  return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

bool knows_label(const Declarations& catalog, std::string_view label) {
  const auto in = [&](Term term) { return mentions_label(term, label); };
  const auto in_node = [&](const Schema::Node& node) {
    return std::ranges::any_of(node.edges, in, &Schema::Edge::label);
  };
  return std::ranges::any_of(catalog.links,
                             [&](const auto& link) { return link.name == label || in(link.path); }) ||
         std::ranges::any_of(catalog.constraints, in, &Constraint::condition) ||
         std::ranges::any_of(catalog.statistics, in, &Statistic::path) ||
         std::ranges::any_of(catalog.schemas, [&](const Schema& schema) {
           return std::ranges::any_of(schema.nodes, in_node);
         });
}

Vocabulary::Vocabulary(const Declarations& catalog) {
  for (const Schema& schema : catalog.schemas) {
    Known& known = schemas_.emplace_back();
    for (const Schema::Node& node : schema.nodes) {
      for (const Schema::Edge& edge : node.edges) {
        collect_stored_labels(edge.label, known.labels);
        known.any_element = known.any_element || edge.label.contains(Kind::AnyLabel);
        known.any_attribute = known.any_attribute || edge.label.contains(Kind::AnyAttribute);
      }
    }
    for (const LinkDefinition& link : catalog.links) known.labels.push_back(link.name);
    std::ranges::sort(known.labels);
    known.labels.erase(std::unique(known.labels.begin(), known.labels.end()), known.labels.end());
  }
}

std::vector<std::string> Vocabulary::warnings(Term term, const Namespaces& namespaces) const {
  std::vector<std::string> warnings;
  if (schemas_.empty()) return warnings;
  std::vector<std::string_view> labels;
  std::vector<std::string_view> reported;
  collect_stored_labels(term, labels);
  for (const std::string_view label : labels) {
    const auto closed = std::ranges::find_if(schemas_, [&](const Known& known) {
      return !(is_attribute_label(label) ? known.any_attribute : known.any_element) &&
             !std::ranges::binary_search(known.labels, label);
    });
    if (closed == schemas_.end() || std::ranges::count(reported, label) > 0) continue;
    reported.push_back(label);
    warnings.push_back(fmt::format("the schema has no label '{}'", syntax::spell_label(label, namespaces)));
    if (const std::string_view nearest = nearest_name(label, closed->labels); !nearest.empty()) {
      warnings.back() += fmt::format("; did you mean '{}'?", syntax::spell_label(nearest, namespaces));
    }
    if (warnings.size() == kMostWarnings) break;
  }
  return warnings;
}

}  // namespace equipath
