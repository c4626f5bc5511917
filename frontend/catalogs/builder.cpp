#include "frontend/catalogs/builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "frontend/paths/tokens.hpp"
#include "frontend/spelling.hpp"
#include "model/label_theory.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath::syntax {
namespace {

std::uint64_t whole_number(const Match& match, std::size_t index) {
  const std::string_view digits = match[index].name();
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error != std::errc() || end != digits.data() + digits.size()) {
    match.in.fail(match.start_of(index), fmt::format("expected a whole number below 2^64, found {}", digits));
  }
  return number;
}

constexpr std::string_view kLabelFormulas =
    "labels, classes or wildcards, joined at most by '|', '&' and '\\'";

}  // namespace

void CatalogBuilder::need_catalog(const Match& match) const {
  if (!constraints_only_) return;
  match.in.fail(match.at, fmt::format("expected a constraint; '{}' can stand only in a catalog",
                                      leading_word(match.in.rest(match.at))));
}

void CatalogBuilder::need_top(const Match& match) const {
  need_catalog(match);
  if (scopes_.empty()) return;
  match.in.fail(match.at,
                fmt::format("'{}' cannot stand inside a scope", leading_word(match.in.rest(match.at))));
}

void CatalogBuilder::constraint(const Match& match) {
  const Term path = scope(match.terms);
  Constraint& added = declarations.constraints.emplace_back();
  added.condition = path.is(Kind::Self) ? match[0] : match.terms.make(Kind::All, {path, match[0]});
  if (constraints_only_) return;
  if (match.size() > 1) added.name = match[1].name();
  added.where = match.in.locate(match.at);
  added.observed = observed_ > 0;
}

void CatalogBuilder::open_scope(const Match& match) {
  const Term inner = match.size() > 0 ? match[0] : match.terms.make(Kind::Anywhere);
  scopes_.push_back({match.terms.sequence({scope(match.terms), inner}), declarations.constraints.size()});
}

void CatalogBuilder::close_scope(const Match& match) {
  if (match.size() > 0) {
    for (Constraint& inside : std::span(declarations.constraints).subspan(scopes_.back().first_constraint)) {
      if (inside.name.empty()) inside.name = match[0].name();
    }
  }
  scopes_.pop_back();
}

void CatalogBuilder::open_observed(const Match& match) {
  need_catalog(match);
  ++observed_;
}

void CatalogBuilder::close_observed(const Match&) { --observed_; }

void CatalogBuilder::link(const Match& match) {
  need_catalog(match);
  if (!match[0].is(Kind::Label)) match.in.expected(match.start_of(0), "the link's name");
  declarations.links.push_back(
      {std::string(match[0].name()), match[1], scope(match.terms), match.in.locate(match.at)});
}

void CatalogBuilder::version(const Match& match) {
  need_top(match);
  if (whole_number(match, 0) == 1) return;
  match.in.fail(
      match.start_of(0),
      fmt::format("this catalog is of version {}, and this equipath reads version 1", match[0].name()),
      "catalog");
}

void CatalogBuilder::xml(const Match& match) {
  need_top(match);
  declarations.xml = true;
  declarations.dtd_loaded = declarations.dtd_loaded || match.size() > 0;
}

void CatalogBuilder::prefix(const Match& match) {
  need_top(match);
  const bool spelling = match[0].name() == "spelling";
  const bool none =
      spelling && match.in.at_keyword(match.start_of(1), "default") && match[1].name().size() == 7;
  Namespaces& known = spelling ? declarations.spellings : declarations.namespaces;
  const std::string& uri = known.emplace(none ? "" : match[1].name(), match[2].name()).first->second;
  if (uri == match[2].name()) return;
  match.in.fail(match.start_of(1),
                fmt::format("the prefix '{}' already stands for {}", match[1].name(), quote(uri)), "catalog");
}

void CatalogBuilder::ids(const Match& match) {
  need_top(match);
  declarations.id_attributes.push_back(match[0]);
}

void CatalogBuilder::source(const Match& match) {
  need_top(match);
  (match[0].name() == "document" ? declarations.documents : declarations.collections)
      .emplace_back(match[1].name());
}

void CatalogBuilder::statistic(const Match& match) {
  need_catalog(match);
  Statistic added{match.terms.sequence({scope(match.terms), match[0]}), whole_number(match, 1)};
  if (match.size() > 2) added.values = whole_number(match, 2);
  declarations.statistics.push_back(added);
}

void CatalogBuilder::open_schema(const Match& match) {
  need_top(match);
  declarations.schemas.push_back({{}, match.in.locate(match.at), observed_ > 0});
  nodes_.clear();
  targets_.clear();
}

void CatalogBuilder::node(const Match& match) {
  auto& nodes = declarations.schemas.back().nodes;
  if (!nodes_.emplace(match[0].name(), nodes.size()).second) {
    match.in.fail(match.start_of(0), fmt::format("the node '{}' is declared twice", match[0].name()),
                  "catalog");
  }
  nodes.push_back({std::string(match[0].name())});
}

void CatalogBuilder::edge(const Match& match) {
  if (!is_label_formula(match[0])) {
    match.in.fail(match.at, "expected labels or wildcards before '->', joined at most by '|', '&' and '\\'");
  }
  declarations.schemas.back().nodes.back().edges.push_back({match[0], 0});
  targets_.emplace_back(match[1].name(), match.start_of(1));
}

void CatalogBuilder::open_labels(const Match& match) { need_top(match); }

void CatalogBuilder::label_classes(const Match& match) {
  std::vector<Term>& classes = declarations.labels.classes;
  for (Term name : match.parts()) {
    const Term own = match.terms.label(name.name());
    if (std::ranges::count(classes, own) == 0) classes.push_back(own);
    match.in.check_length(match.at, classes.size());
  }
}

void CatalogBuilder::label_axiom(const Match& match) {
  for (Term axiom : operands(match[0], Kind::And)) {
    if (!std::ranges::all_of(axiom.parts(), is_label_formula)) match.in.expected(match.at, kLabelFormulas);
    declarations.labels.axioms.push_back(axiom);
  }
}

void CatalogBuilder::disjoint_labels(const Match& match) {
  constexpr std::size_t kMostDisjoint = 1000;  // each is set against all before it
  if (match.size() > kMostDisjoint)
    match.in.fail(match.at, fmt::format("more disjoint labels than the limit of {}", kMostDisjoint), "limit");
  for (std::size_t i = 0; i < match.size(); ++i) {
    if (!is_label_formula(match[i])) match.in.expected(match.start_of(i), kLabelFormulas);
    if (i == 0) continue;
    const Term rest =
        match.terms.make(Kind::Difference, {match[i], match.terms.either(match.parts().first(i))});
    declarations.labels.axioms.push_back(match.terms.make(Kind::Subset, {match[i], rest}));
  }
}

void CatalogBuilder::requirement(const Match& match) {
  declarations.schemas.back().nodes.back().requirements.push_back(match[0]);
}

void CatalogBuilder::close_schema(const Match& match) {
  if (nodes_.empty())
    match.in.fail(match.at, "the schema before this has no node, not even the root's", "catalog");
  auto target = targets_.begin();
  for (Schema::Node& node : declarations.schemas.back().nodes) {
    for (Schema::Edge& edge : node.edges) {
      const auto [name, at] = *target++;
      const auto found = nodes_.find(name);
      if (found == nodes_.end()) {
        std::vector<std::string_view> names;
        for (const auto& known : nodes_) names.push_back(known.first);

        match.in.fail(at, fmt::format("this schema has no node '{}'{}", name, spelling_hint(name, names)),
                      "catalog");
      }
      edge.target = found->second;
    }
  }
}

Term CatalogBuilder::conjunction(Terms& terms) const {
  std::vector<Term> conditions;
  for (const Constraint& one : declarations.constraints) conditions.push_back(one.condition);
  return terms.all_of(conditions);
}

}  // namespace equipath::syntax
