#include "rewriter/cost/join_cost.hpp"

#include <algorithm>

#include "model/query.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

constexpr double kSmallSet = 5;
constexpr double kRoundsOfAStar = 4;
constexpr double kWildcardLabels = 3;
constexpr double kRangeShare = 0.3;
constexpr double kLookUpWork = 2;
/// Keeps the product of a long join finite.
constexpr double kMostRows = 1e100;

Term start_of(Term path) { return path.is(Kind::Sequence) ? path[0] : path; }

}  // namespace

double JoinCost::cost(Term query) {
  const Flow flow = answers(place_of({}), query);
  // Between two plans that do the same work, the shorter wins.
  return flow.work + flow.rows + 0.001 * static_cast<double>(written_size(query));
}

Place JoinCost::place_of(Term nominal) const {
  if (!nominal || nominal.is(Kind::Root)) return {Term(), true, true};
  const auto known =
      std::find_if(places_.rbegin(), places_.rend(), [&](const auto& pair) { return pair.first == nominal; });
  return known == places_.rend() ? Place{} : known->second;
}

JoinCost::Flow JoinCost::step_back(Flow flow, Term letter) {
  const bool to_parent = statistics_.xml() && (letter.is(Kind::Label) || letter.is(Kind::AnyLabel) ||
                                               letter.is(Kind::AnyAttribute));
  // A link has as many edges one way as the other, so turning it round must not seem to leave fewer rows.
  const double forwards = letter.is(Kind::Link) ? follow({}, letter).rows : 0;
  const double rows = std::min(flow.rows * (to_parent ? 1 : std::max(kSmallSet, forwards)), kMostRows);
  const double scans = to_parent || follows_backwards_ ? 0 : std::max(flow.rows, 1.0);
  return {{}, rows, flow.work + flow.rows + rows + scans * statistics_.all_nodes()};
}

JoinCost::Flow JoinCost::follow(Flow flow, Term path, bool backwards) {
  const auto fan_out = [&](Place place, double factor) {
    const double rows = std::min(flow.rows * factor, kMostRows);
    return Flow{place, rows, flow.work + flow.rows + rows};
  };
  switch (path.kind()) {
    case Kind::Self: return flow;
    case Kind::Nothing: return {flow.place, 0, flow.work};
    case Kind::Inverse: return follow(flow, path[0], !backwards);
    case Kind::Sequence:
      for (std::size_t i = 0; i < path.arity(); ++i)
        flow = follow(flow, path[backwards ? path.arity() - 1 - i : i], backwards);
      return flow;
    case Kind::Test: {
      const Check test = check(flow.place, path[0]);
      return {flow.place, flow.rows * test.passes, flow.work + flow.rows * test.work};
    }
    case Kind::Union:
    case Kind::Intersection:
    case Kind::Difference: {
      Flow all = follow(flow, path[0], backwards);
      for (Term part : path.parts().subspan(1)) {
        const Flow other = follow({flow.place, flow.rows, 0}, part, backwards);
        all.work += other.work;
        if (path.is(Kind::Union)) all.rows += other.rows;
      }
      return all;
    }
    case Kind::Optional:
    case Kind::Star:
    case Kind::Plus: {
      const Flow once = follow({flow.place, flow.rows, 0}, path[0], backwards);
      const double growth =
          path.is(Kind::Optional)
              ? 1
              : kRoundsOfAStar * (1 + kSmallSet) * (path[0].contains(Kind::AnyLabel) ? kWildcardLabels : 1);
      return {{once.place.label},
              std::min((path.is(Kind::Plus) ? 0 : flow.rows) + once.rows * growth, kMostRows),
              flow.work + std::min(once.work * growth, kMostRows)};
    }
    default: break;
  }
  if (is_nominal(path.kind()) && !backwards) return {place_of(path), std::min(flow.rows, 1.0), flow.work};
  if (backwards) return step_back(flow, path);
  switch (path.kind()) {
    case Kind::Link:
      if (!statistics_.knows(path)) return follow(flow, path[0]);
      [[fallthrough]];
    case Kind::Label: {
      const double factor = statistics_.fan_out(flow.place, path);
      return fan_out({path, flow.place.unique && factor <= 1}, factor);
    }
    case Kind::AnyLabel:
    case Kind::AnyAttribute: return fan_out({}, kWildcardLabels * statistics_.fan_out(flow.place, path));
    case Kind::Ref:
    case Kind::Refs: {
      const Term last = path[0].is(Kind::Sequence) ? path[0].parts().back() : path[0];
      flow.work += flow.rows * kLookUpWork;
      return fan_out({last.is(Kind::Label) ? last : Term()}, path.is(Kind::Ref) ? 1 : kSmallSet);
    }
    case Kind::Anywhere: return {{}, statistics_.all_nodes(), flow.work + statistics_.all_nodes()};
    default: return fan_out(flow.place, path.is(Kind::Tokens) ? kSmallSet : 1);
  }
}

/// A join leaves as many nodes of the latest loop as following an edge to them would have given.
double JoinCost::join_share() const { return kSmallSet / std::max(latest_range_, kSmallSet); }

/// Whether an edge between two bound nodes says much. Being in a whole extent seldom does, nor does a second
/// edge beside a loop: it is mostly the first one's inverse, and a plan must not gain by testing that.
bool JoinCost::is_news(Term one, Term other) const {
  return !place_of(one).unique && !place_of(other).unique &&
         std::ranges::none_of(loops_, [&](const std::pair<Term, Term>& ends) {
           return ends == std::pair(one, other) || ends == std::pair(other, one);
         });
}

JoinCost::Check JoinCost::compare(Place place, Term comparison) {
  const Flow left = answers(place, comparison[0]);
  const Flow right = answers(place, comparison[1]);
  const double work = 1 + left.work + right.work;
  if (is_path(comparison[0].kind()) && is_path(comparison[1].kind())) {
    const bool joins = comparison[0].contains(Kind::Variable) && comparison[1].contains(Kind::Variable);
    const bool is_edge = comparison.is(Kind::Same) && joins;
    return {
        joins && (!is_edge || is_news(start_of(comparison[0]), start_of(comparison[1]))) ? join_share() : 1,
        work};
  }
  const Flow& nodes = is_path(comparison[0].kind()) ? left : right;
  const double share = comparison.name() == "=" ? statistics_.share_of_text(nodes.place) : kRangeShare;
  return {comparison.name() == "!="
              ? 1
              : std::min(nodes.rows * share, comparison.name() == "=" ? 1 : kRangeShare),
          work};
}

JoinCost::Check JoinCost::check(Place place, Term condition) {
  Check all;
  switch (condition.kind()) {
    case Kind::True: return all;
    case Kind::False: return {0, 0};
    case Kind::And:
    case Kind::Or:
      if (condition.is(Kind::Or)) all.passes = 0;
      for (Term part : condition.parts()) {
        const Check one = check(place, part);
        all.work += one.work * (condition.is(Kind::And) ? all.passes : 1);
        all.passes =
            condition.is(Kind::And) ? all.passes * one.passes : std::min(1.0, all.passes + one.passes);
      }
      return all;
    case Kind::Exists: {
      const Flow flow = answers(place, condition[0]);
      return {std::min(flow.rows, 1.0), 1 + flow.work};
    }
    case Kind::Compare:
    case Kind::Same: return compare(place, condition);
    case Kind::ExistsIn:
    case Kind::ForAllIn: {
      const Flow range = answers(place, condition[0][1]);
      bind(condition[0][0], range.place);
      latest_range_ = range.rows;
      const Check body = check(place, condition[1]);
      places_.pop_back();
      return {condition.is(Kind::ExistsIn) ? std::min(1.0, range.rows * body.passes) : 1,
              range.work + range.rows * body.work};
    }
    default:
      all.work = 1;
      for (Term part : condition.parts()) all.work += answers(place, part).work;
      if (condition.is(Kind::In) || condition.is(Kind::Call) || condition.is(Kind::Class))
        all.passes = kRangeShare;
      return all;
  }
}

JoinCost::Flow JoinCost::answers(Place place, Term query) {
  if (is_path(query.kind())) return follow({place}, query);
  if (is_condition(query.kind())) return {place, 1, check(place, query).work};
  if (query.is(Kind::Select)) return select(query);
  if (query.is(Kind::Program)) return program(query);
  Flow all{{}, query.is(Kind::QueryUnion) ? 0.0 : 1.0, 0};
  for (Term part : query.parts()) {
    const Flow one = answers(place, part);
    all.work += one.work;
    if (query.is(Kind::QueryUnion)) all.rows += one.rows;
  }
  return all;
}

JoinCost::Flow JoinCost::select(Term query) {
  const Place root = place_of({});
  const std::span<const Term> binds = query[1].parts();
  std::vector<std::vector<Term>> tests(binds.size() + 1);
  for (Term test : operands(query[2], Kind::And)) {
    std::size_t level = binds.size();
    while (level > 0 && !occurs(binds[level - 1][0], test)) --level;
    tests[level].push_back(test);
  }
  const std::size_t outer = places_.size();
  const std::size_t outer_loops = loops_.size();
  Flow flow;
  for (std::size_t level = 0; level <= binds.size(); ++level) {
    if (level > 0) {
      const Flow range = answers(root, binds[level - 1][1]);
      flow = {range.place, std::min(flow.rows * range.rows, kMostRows),
              flow.work + flow.rows * (range.work + range.rows)};
      bind(binds[level - 1][0], range.place);
      loops_.emplace_back(start_of(binds[level - 1][1]), binds[level - 1][0]);
      latest_range_ = range.rows;
    }
    for (Term test : tests[level]) {
      const Check one = check(root, test);
      flow.work += flow.rows * one.work;
      flow.rows *= one.passes;
    }
  }
  flow.work += flow.rows * (1 + answers(root, query[0]).work);
  places_.resize(outer);
  loops_.resize(outer_loops);
  return flow;
}

JoinCost::Flow JoinCost::rule(Term rule, double derived_rows) {
  const std::size_t outer = places_.size();
  const std::size_t outer_loops = loops_.size();
  const auto is_bound = [&](Term end) {
    return !end.is(Kind::Variable) || std::ranges::count(places_, end, &std::pair<Term, Place>::first) > 0;
  };
  Flow flow;
  std::vector<Term> tests;
  std::ranges::copy_if(rule.parts().subspan(1), std::back_inserter(tests),
                       [](Term atom) { return atom.is(Kind::Compare); });
  for (Term atom : rule.parts().subspan(1)) {
    Flow step;
    if (atom.is(Kind::Atom)) {
      const bool backwards = !is_bound(atom[1]) && is_bound(atom[2]);
      const Term start = atom[backwards ? 2 : 1];
      const Term end = atom[backwards ? 1 : 2];
      step = follow(is_bound(start) ? Flow{place_of(start)} : scan(), atom[0], backwards);
      if (!is_bound(start)) bind(start, {});
      if (!is_bound(end)) {
        latest_range_ = step.rows;
        bind(end, step.place);
        loops_.emplace_back(start, end);
      } else if (start == end && !start.is(Kind::Root)) {
        step.rows = std::min(1.0, step.rows);
      } else {
        step.rows = is_news(start, end) ? join_share() : 1;
      }
    } else if (atom.is(Kind::Derived)) {
      const auto bound = static_cast<std::size_t>(std::ranges::count_if(atom.parts(), is_bound));
      step.rows = step.work = bound == atom.arity() ? 1
                              : bound > 0           ? kSmallSet * kRoundsOfAStar
                                                    : derived_rows;
    }
    if (!atom.is(Kind::Compare)) {
      for (Term end : atom.parts()) {
        if (!is_bound(end)) bind(end, {});
      }
    }
    flow = {{}, std::min(flow.rows * step.rows, kMostRows), flow.work + flow.rows * (step.work + step.rows)};
    std::erase_if(tests, [&](Term test) {
      if (!std::ranges::all_of(test.parts(), is_bound)) return false;
      const Check one = check(place_of({}), test);
      flow.work += flow.rows * one.work;
      flow.rows *= one.passes;
      return true;
    });
  }
  places_.resize(outer);
  loops_.resize(outer_loops);
  return flow;
}

JoinCost::Flow JoinCost::program(Term query) {
  const double rounds = query.contains(Kind::Derived) && is_recursive(query) ? kRoundsOfAStar : 1;
  Flow all{{}, 0, 0};
  for (Term one : query.parts()) {
    const Flow flow = rule(one, statistics_.all_nodes() * kSmallSet);
    all.work += rounds * (flow.work + flow.rows);
    if (one[0].name() == query[0][0].name()) all.rows += flow.rows;
  }
  return all;
}

}  // namespace equipath
