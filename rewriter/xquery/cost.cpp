#include "rewriter/xquery/cost.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>
#include <unordered_set>

#include "rewriter/cost/xpath_axes.hpp"
#include "rewriter/cost/xpath_work.hpp"

namespace equipath::xquery {
namespace {

// In microseconds.
constexpr double kCompilingAForm = 2;
constexpr double kEvaluatingAForm = 0.02;
constexpr double kMakingAnEntry = 1.5;
constexpr double kLookingUp = 0.4;

constexpr double kFewRepeats = 4;
constexpr double kUnknownItems = 10;
constexpr double kRecordsElsewhere = 300;  // on a path from the root of a document that is not described
constexpr double kPassingShare = 0.4;
constexpr double kLongestEstimate = 1e60;

class Estimate {
 public:
  Estimate(const DocumentShape& shape, const XPathProfile& store, Terms& terms, const Analysis& analysis,
           Budget& budget)
      : shape_(shape), store_(store), terms_(terms), analysis_(analysis), budget_(budget) {
    if (!store.indexes_values) return;
    for (const EqualityJoin& join : equality_joins(analysis)) {
      if (suits_value_index(join) && indexed_.emplace(join.source, join).second)
        answered_.insert(join.comparison);
    }
  }

  double micros() {
    Work fixed;
    fixed[Effort::Query] = 1;
    double sum = store_.micros(fixed);
    for (const Site& site : analysis_.sites()) {
      if (site.parent == nullptr) continue;
      budget_.poll();
      const double often = rounds(site.scope);
      sum += kCompilingAForm + often * kEvaluatingAForm;
      if (is_form(site.form, "path")) sum += compiling_micros(site.form[0]);
      if (const auto join = indexed_.find(&site); join != indexed_.end()) {
        sum += often * unit(Effort::Lookup) * (1 + looped_items(site)) / 2;
      } else if (const double once = own_micros(site); once > 0) {
        sum += once * std::min(often, rounds_when_lifted(site));
      }
    }
    return std::fmin(sum, kLongestEstimate);
  }

 private:
  using Shares = DocumentShape::Nodes;

  double unit(Effort effort) const {
    Work work;
    work[effort] = 1;
    return store_.micros(work);
  }

  /// `//` costs nothing, as both stores make one step of it and the next.
  double compiling_micros(Term path) const {
    double terms = 0;
    for (Term step : operands(path, Kind::Sequence)) terms += is_any_depth(step) ? 0 : step.size();
    return terms * unit(Effort::Term);
  }

  /// How often what stands in that scope is evaluated.
  double rounds(const Scope* scope) {
    std::vector<const Scope*> unknown;
    for (; scope != nullptr && !rounds_.contains(scope); scope = scope->outer) unknown.push_back(scope);
    double often = scope != nullptr ? rounds_[scope] : 1;
    for (auto one = unknown.rbegin(); one != unknown.rend(); ++one) {
      const Site* source = (*one)->source;
      if (source != nullptr && (*one)->role == Scope::Role::Loop) often *= looped_items(*source);
      if (source != nullptr && (*one)->role == Scope::Role::Test) often *= chance(*source);
      rounds_[*one] = often = std::fmin(often, kLongestEstimate);
    }
    return often;
  }

  /// Saxon takes any invariant expression out of its loops, and BaseX a path without variables.
  double rounds_when_lifted(const Site& site) {
    const bool lifts = store_.lifts_conditions || (store_.lifts_paths && is_form(site.form, "path"));
    const Scope* innermost = nullptr;
    for (const Scope* needed : lifts ? dependencies(site) : std::vector{site.scope}) {
      if (innermost == nullptr || needed->depth > innermost->depth) innermost = needed;
    }
    const bool varies = innermost != nullptr && rounds(innermost) > 1;
    return rounds(varies && !store_.lifts_conditions ? site.scope : innermost);
  }

  double looped_items(const Site& source) {
    const auto join = indexed_.find(&source);
    return items(source) * (join == indexed_.end() ? 1 : equal_share(*join->second.comparison));
  }

  Shares along(Shares nodes, Parts steps) const {
    for (Term step : steps) {
      if (!step.is(Kind::Step)) continue;
      const double contexts = total(nodes);
      nodes = without_duplicates(shape_, walk_axis(shape_, nodes, axis_of(step), step[0]).matches);
      for (Term predicate : step.parts().subspan(1))
        nodes = scaled(nodes, kept_share(nodes, predicate, contexts));
    }
    return nodes;
  }

  double kept_share(const Shares& nodes, Term predicate, double contexts) const {
    if (xpath_type(predicate) == XPathType::Number)
      return std::min(1.0, contexts / std::max(total(nodes), 1e-9));
    if (predicate.is(Kind::True) || predicate.is(Kind::False)) return predicate.is(Kind::True) ? 1 : 0;
    if (!predicate.is(Kind::Operator) || predicate.name() != "=" || !predicate[1].is(Kind::Text))
      return kPassingShare;
    return 1 / distinct_values(along(nodes, operands(predicate[0], Kind::Sequence)));
  }

  double distinct_values(const Shares& nodes) const {
    double values = 1;
    for (const auto& share : nodes) values = std::max(values, shape_[share.sort].distinct_values);
    return values;
  }

  double distinct_values(const Site& site) const {
    const Nodes& nodes = site.value.nodes;
    if (!nodes) return 1;
    return nodes.described ? distinct_values(context_node(shape_, nodes.range)) : kRecordsElsewhere;
  }

  double equal_share(const Site& comparison) {
    const double values = std::max({distinct_values(comparison[0]), distinct_values(comparison[1]), 2.0});
    return std::min(1.0, items(comparison[0]) * items(comparison[1]) / values);
  }

  double chance(const Site& test) {
    const std::string_view function = function_of(test.form);
    if (function == "true" || answered_.contains(&test)) return 1;
    if (function == "false") return 0;
    if (is_form(test.form, {"=", "eq"})) return equal_share(test);
    if (function == "exists" && test.parts.size() == 2) return std::min(1.0, items(test[1]));
    if (test.value.nodes) return std::min(1.0, items(test));
    if (is_form(test.form, "path") && test.form[0].is(Kind::Parameter) && test.reads != nullptr &&
        test.reads->role == Scope::Role::Let && test.reads->source != nullptr) {
      return chance(*test.reads->source);
    }
    if (!is_form(test.form, "and")) return kPassingShare;
    double all = 1;
    for (const Site* part : test.parts) all *= chance(*part);
    return all;
  }

  double starts(const Site& path) {
    const Term head = split_path(path.form[0]).head;
    if (path.reads == nullptr || (head && head.is(Kind::Root)) || path.reads->value.single) return 1;
    return path.reads->source != nullptr ? items(*path.reads->source) : kUnknownItems;
  }

  /// From the root to where a path starts.
  Term start_range(const Site& path) const {
    const Term head = split_path(path.form[0]).head;
    return head && !head.is(Kind::Parameter) ? terms_.root() : path.reads->value.nodes.range;
  }

  double items(const Site& site) {
    if (const auto known = items_.find(&site); known != items_.end()) return known->second;
    const double counted = std::fmin(count_items(site), kLongestEstimate);
    return items_[&site] = counted;
  }

  double count_items(const Site& site) {
    const Term form = site.form;
    if (is_form(form, "path")) {
      const std::vector<Term> steps = split_path(form[0]).steps;
      if (steps.empty() || !site.value.nodes) return starts(site);
      if (!site.value.nodes.described)
        return starts(site) * (start_range(site).is(Kind::Root) ? kRecordsElsewhere : 1);
      return starts(site) * total(along(context_node(shape_, start_range(site)), steps));
    }
    if (is_form(form, "parentheses")) return site.parts.empty() ? 0 : items(site[0]);
    if (is_form(form, {"/", "//", "!"})) return items(site[0]) * items(site[1]);
    if (is_form(form, "filter")) return looped_items(site[0]) * chance(site[1]);
    if (is_form(form, "pick"))
      return std::min(items(site[0]), is_condition_form(site.last().form) ? 3.0 : 1.0);
    if (is_form(form, "flwor"))
      return rounds(site.last().scope) / std::max(rounds(site.scope), 1e-9) * items(site.last()[0]);
    if (is_form(form, {"|", ","})) {
      double sum = 0;
      for (const Site* part : site.parts) sum += part != nullptr ? items(*part) : 0;
      return sum;
    }
    const std::string_view function = function_of(form);
    if (site.parts.size() == 2 && (function == "data" || function == "reverse")) return items(site[1]);
    if (site.parts.size() == 2 && function == "distinct-values")
      return site[1].value.nodes ? std::min(items(site[1]), distinct_values(site[1])) : items(site[1]);
    return function == "tokenize" ? kUnknownItems : 1;
  }

  /// Of one evaluation, without that of its parts.
  double own_micros(const Site& site) {
    const Term form = site.form;
    if (is_form(form, "path")) return path_micros(site);
    if (is_form(form, {"=", "!=", "<", "<=", ">", ">=", "eq", "ne"})) {
      const double left = items(site[0]);
      const double right = items(site[1]);
      return left * right * unit(Effort::Pair) + (left + right) * unit(Effort::Value);
    }
    if (is_form(form, "apply") || function_of(form) == "map:get") return kLookingUp;
    if (is_form(form, "|")) return items(site) * unit(Effort::Unite);
    const std::string_view function = function_of(form);
    if (function == "distinct-values" && site.parts.size() > 1)
      return items(site[1]) * (unit(Effort::Value) + kEvaluatingAForm);
    return function == "map:entry" ? kMakingAnEntry : 0;
  }

  double path_micros(const Site& site) {
    const std::vector<Term> steps = split_path(site.form[0]).steps;
    if (steps.empty() || !site.value.nodes) return 0;
    if (!site.value.nodes.described)
      return items(site) * kEvaluatingAForm * static_cast<double>(steps.size());
    const Term start = start_range(site);
    const Term path = terms_.sequence({start.is(Kind::Root) ? start : terms_.self(), terms_.sequence(steps)});
    Work work = xpath_work(shape_, store_, path, start, budget_);
    work[Effort::Query] = work[Effort::Term] = 0;
    // Neither a test nor a comparison needs its nodes in order.
    if (is_tested(site) || is_form(site.parent->form, {"=", "!=", "<", "<=", ">", ">="}))
      work[Effort::Sort] = work[Effort::Nest] = 0;
    return starts(site) * store_.micros(work);
  }

  const DocumentShape& shape_;
  const XPathProfile& store_;
  Terms& terms_;
  const Analysis& analysis_;
  Budget& budget_;
  std::unordered_map<const Site*, EqualityJoin> indexed_;  // by their sources
  std::unordered_set<const Site*> answered_;               // their comparisons
  std::unordered_map<const Scope*, double> rounds_;
  std::unordered_map<const Site*, double> items_;
};

}  // namespace

double estimate_micros(const DocumentShape& shape, const XPathProfile& store, Terms& terms,
                       const Analysis& analysis, Budget& budget) {
  return Estimate(shape, store, terms, analysis, budget).micros();
}

bool has_few_repeats(const DocumentShape& shape, const EqualityJoin& join) {
  const Nodes& keys = join.key->value.nodes;
  if (!shape.counted() || !keys.described || keys.scattered) return false;
  return std::ranges::all_of(context_node(shape, keys.range), [&](const DocumentShape::Share& share) {
    const DocumentShape::Sort& sort = shape[share.sort];
    return sort.values_counted && sort.population <= kFewRepeats * sort.distinct_values;
  });
}

bool suits_value_index(const EqualityJoin& join) {
  return !join.source->value.nodes.path.contains(Kind::Variable) && is_form(join.key->form, "path");
}

}  // namespace equipath::xquery
