#include "rewriter/cost/xpath_work.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/xpath.hpp"
#include "rewriter/cost/xpath_axes.hpp"

namespace equipath {
namespace {

constexpr double kRangeChance = 0.3;
constexpr double kUnknownChance = 0.4;
constexpr double kCachedNodes = 8000;
constexpr double kNodesPerPage = 256;
/// Nodes of one name lie together, so even the first may be far into the document.
constexpr double kLeadIn = 0.3;
constexpr double kAll = 1e18;

/// The n of `[n]`, or kAll.
double fixed_position(Term predicate) {
  double position = kAll;
  if (predicate.is(Kind::Number)) std::from_chars(predicate.name().begin(), predicate.name().end(), position);
  return position;
}

/// What libxml2 runs as a streaming pattern: no bracket, parenthesis, `@`, `..` or `::`.
bool is_streaming_pattern(Term path) {
  if (path.is(Kind::Union)) return std::ranges::all_of(path.parts(), is_streaming_pattern);
  if (path.is(Kind::Step)) {
    if (path[0].is(Kind::Self))
      return is_any_depth(path) || (path.arity() == 1 && axis_of(path) == Axis::Self);
    return path.arity() == 1 && axis_of(path) == Axis::Child && !is_reserved_label(path[0].name());
  }
  return path.is(Kind::Sequence) && !is_any_depth(path.parts().back()) &&
         std::ranges::all_of(path.parts(), [](Term step) {
           return step.is(Kind::Root) || (step.is(Kind::Step) && is_streaming_pattern(step));
         });
}

bool is_child_step(Term step) { return step.is(Kind::Step) && axis_of(step) == Axis::Child; }

class Simulation {
 public:
  using Nodes = DocumentShape::Nodes;

  Simulation(const DocumentShape& shape, const XPathProfile& store, Budget& budget)
      : shape_(shape), store_(store), budget_(budget) {}

  Work run(Term query, const Nodes& context) {
    Work work = store_.streams_plain_paths && is_streaming_pattern(query) ? stream(query, context)
                                                                          : evaluate(query, context, {}).work;
    work.add(once_);
    work[Effort::Query] = 1;
    work[Effort::Term] = query.size();
    return work;
  }

 private:
  /// Of one evaluation, at one node.
  struct Outcome {
    Work work;
    Nodes nodes;
    double chance = kUnknownChance;  // of being true
  };
  struct Demand {
    bool nested = false;      // inside a predicate
    bool first_only = false;  // one node will do
  };

  Work stream(Term pattern, const Nodes& context) const {
    std::size_t depth = 0;
    bool absolute = false;
    for (Term path : pattern.is(Kind::Union) ? pattern.parts() : std::span(&pattern, 1)) {
      const std::span<const Term> steps = path.is(Kind::Sequence) ? path.parts() : std::span(&path, 1);
      absolute = absolute || steps[0].is(Kind::Root);
      depth = std::ranges::any_of(steps, is_any_depth) ? SIZE_MAX
                                                       : std::max(depth, steps.size() - (absolute ? 1 : 0));
    }
    Work work;
    Nodes level = absolute ? Nodes{{DocumentShape::kRoot, 1}} : context;
    if (depth == SIZE_MAX) work[Effort::Stream] = total(shape_.descendants(level));
    for (; depth != SIZE_MAX && depth > 0 && !level.empty(); --depth) {
      level = shape_.along(level, &DocumentShape::Sort::children);
      work[Effort::Stream] += total(level);
    }
    return work;
  }

  Outcome evaluate(Term term, const Nodes& at, Demand demand) {
    const bool lifts = is_path(term.kind()) ? store_.lifts_paths : store_.lifts_conditions;
    if (demand.nested && lifts && !lifting_ && term.contains(Kind::Root) && is_invariant(term)) {
      lifting_ = true;
      Outcome outcome = evaluate(term, at, demand);
      lifting_ = false;
      once_.add(std::exchange(outcome.work, {}));
      return outcome;
    }
    switch (term.kind()) {
      case Kind::Text:
      case Kind::Number: return {};
      case Kind::True: return {.chance = 1};
      case Kind::False:
      case Kind::Nothing: return {.chance = 0};
      case Kind::Root: return {.nodes = {{DocumentShape::kRoot, 1}}, .chance = 1};
      case Kind::Parameter: return {.nodes = unknown_nodes(shape_)};
      case Kind::Step: return follow(std::span(&term, 1), at, demand);
      case Kind::Sequence: return follow(term.parts(), at, demand);
      case Kind::Union: return unite(term, at, demand);
      case Kind::Filter: return filter(term, at, demand);
      case Kind::Exists: return evaluate(term[0], at, {demand.nested, store_.stops_inside_conditions});
      case Kind::Not:
      case Kind::And:
      case Kind::Or: return connect(term, at, demand);
      case Kind::Operator:
        if (xpath_type(term) == XPathType::Boolean) return compare(term, at, demand);
        [[fallthrough]];
      default: return call(term, at, demand);
    }
  }

  Outcome connect(Term term, const Nodes& at, Demand demand) {
    Outcome whole;
    double undecided = 1;
    for (Term part : term.parts()) {
      const Outcome outcome = evaluate(part, at, {demand.nested});
      whole.work.add(outcome.work, undecided);
      whole.work[Effort::Test] += undecided;
      undecided *= term.is(Kind::And) ? outcome.chance : 1 - outcome.chance;
    }
    whole.chance = term.is(Kind::Or) ? 1 - undecided : undecided;
    return whole;
  }

  double text_size(const Nodes& nodes) const {
    double size = 0;
    for (const auto& [sort, count] : nodes) size += count * shape_[sort].subtree;
    return size;
  }

  double distinct_values(const Nodes& nodes) const {
    double values = 1;
    for (const auto& share : nodes) values = std::max(values, shape_[share.sort].distinct_values);
    return values;
  }

  Outcome call(Term term, const Nodes& at, Demand demand) {
    const bool counts = term.name() == "count";
    const bool all = counts || term.name() == "sum" || term.name() == "id";
    Outcome whole;
    whole.work[Effort::Test] = 1;
    for (Term argument : term.parts()) {
      const Outcome outcome = evaluate(argument, at, {demand.nested, !all && store_.stops_inside_conditions});
      const double nodes = total(outcome.nodes);
      whole.work.add(outcome.work);
      if (!counts) whole.work[Effort::Value] += text_size(outcome.nodes) / (all ? 1 : std::max(nodes, 1.0));
      if (term.name() == "id") {
        const double found = xpath_type(argument) == XPathType::NodeSet ? nodes : 1;
        whole.nodes = scaled(typical_record(shape_), found);
        whole.work[Effort::Path] += found;
        whole.work[Effort::Sort] += found;
        whole.work[Effort::Merge] += found * found / 2;
      }
    }
    if (xpath_type(term) == XPathType::Unknown) whole.nodes = unknown_nodes(shape_);
    return whole;
  }

  Outcome compare(Term term, const Nodes& at, Demand demand) {
    const Outcome left = evaluate(term[0], at, {demand.nested});
    const Outcome right = evaluate(term[1], at, {demand.nested});
    const bool left_set = is_path(term[0].kind());
    const bool right_set = is_path(term[1].kind());
    const double pairs = (left_set ? total(left.nodes) : 1) * (right_set ? total(right.nodes) : 1);
    const double equal = left_set || right_set
                             ? 1 / std::max(distinct_values(left.nodes), distinct_values(right.nodes))
                             : kRangeChance;
    const double hits = pairs * (term.name() == "="    ? equal
                                 : term.name() == "!=" ? 1 - equal / 2
                                                       : kRangeChance);
    Outcome whole{left.work, {}, std::min(hits, 0.99)};
    whole.work.add(right.work);
    whole.work[Effort::Test] += 1;
    const bool hashed = store_.indexes_values && term.name() == "=" && right_set && is_invariant(term[1]);
    whole.work[Effort::Pair] += hashed ? total(left.nodes) : pairs / (1 + hits);
    for (const auto& [side, outcome] : {std::pair(term[0], &left), std::pair(term[1], &right)}) {
      const bool kept = (hashed || store_.lifts_conditions) && demand.nested && is_invariant(side);
      (kept ? once_ : whole.work)[Effort::Value] += text_size(outcome->nodes);
    }
    return whole;
  }

  Outcome unite(Term term, const Nodes& at, Demand demand) {
    Outcome whole;
    for (Term branch : term.parts()) {
      const Outcome outcome = evaluate(branch, at, demand);
      whole.work.add(outcome.work);
      whole.work[Effort::Merge] += total(whole.nodes) * total(outcome.nodes);
      whole.work[Effort::Unite] += total(outcome.nodes);
      add_nodes(whole.nodes, outcome.nodes);
    }
    whole.nodes = without_duplicates(shape_, whole.nodes);
    whole.chance = std::min(1.0, total(whole.nodes));
    return whole;
  }

  Outcome filter(Term term, const Nodes& at, Demand demand) {
    const bool first = fixed_position(term[1]) == 1 && store_.stops_inside_conditions;
    Outcome whole = evaluate(term[0], at, {demand.nested, first});
    for (Term predicate : term.parts().subspan(1)) apply(predicate, 1, whole);
    whole.chance = std::min(1.0, total(whole.nodes));
    return whole;
  }

  /// Filters nodes that come in so many groups, each with its own positions.
  void apply(Term predicate, double groups, Outcome& outcome) {
    const double nodes = total(outcome.nodes);
    if (nodes <= 0) return;
    const Nodes one = scaled(outcome.nodes, 1 / nodes);
    const Outcome test = predicate.is(Kind::Exists) && !is_invariant(predicate)
                             ? evaluate(predicate[0], one, {true, true})
                             : evaluate(predicate, one, {true});
    outcome.work.add(test.work, nodes);
    outcome.work[Effort::Test] += nodes;
    const bool picks = xpath_type(predicate) == XPathType::Number;
    outcome.nodes = scaled(outcome.nodes, picks ? std::min(1.0, groups / nodes) : test.chance);
  }

  /// How many nodes a value index would give for a predicate, or kAll if none serves.
  double index_hits(Term predicate, const Nodes& nodes) {
    if (predicate.is(Kind::And)) return index_hits(predicate[0], nodes);
    if (!predicate.is(Kind::Operator) || predicate.name() != "=" || !predicate[1].is(Kind::Text)) return kAll;
    if (!is_path(predicate[0].kind()) || predicate[0].contains(Kind::Root)) return kAll;
    const Nodes keys = evaluate(predicate[0], nodes, {}).nodes;
    double hits = 1;
    for (const auto& share : keys) hits += shape_[share.sort].population / shape_[share.sort].distinct_values;
    return hits;
  }

  Outcome follow(std::span<const Term> steps, const Nodes& at, Demand demand) {
    const bool absolute = steps[0].is(Kind::Root);
    Outcome whole{.nodes = at};
    if (!steps[0].is(Kind::Step)) {
      whole = evaluate(steps[0], at, {demand.nested});
      steps = steps.subspan(1);
    }
    whole.work[Effort::Path] += 1;
    Progress progress{.summarized = absolute && !demand.nested};
    // The children of all that `//` reaches are the descendants of its start, which are far quicker to count.
    std::optional<AxisWalk> after_slashes;
    for (std::size_t i = 0; i < steps.size() && !whole.nodes.empty(); ++i) {
      if (!steps[i].is(Kind::Step)) {
        whole.nodes = {};
        break;
      }
      poll_for(budget_, whole.nodes.size() * shape_.size());
      Axis axis = axis_of(steps[i]);
      std::optional<AxisWalk> walk = std::exchange(after_slashes, std::nullopt);
      if (is_any_depth(steps[i]) && i + 1 < steps.size() && fuses(steps[i + 1])) {
        axis = Axis::Descendant;
        ++i;
      } else if (is_any_depth(steps[i]) && i + 1 < steps.size() && is_child_step(steps[i + 1]) &&
                 whole.nodes.size() == 1 && shape_[whole.nodes[0].sort].one_depth && shape_.has_names()) {
        after_slashes = walk_axis(shape_, whole.nodes, Axis::Descendant, steps[i + 1][0]);
      }
      if (!walk) walk = walk_axis(shape_, whole.nodes, axis, steps[i][0]);
      const bool last = i + 1 == steps.size();
      const bool stops_anyway = last && demand.first_only && store_.pipelines;
      const bool needless_first = stops_anyway && steps[i].arity() == 2 && fixed_position(steps[i][1]) == 1;
      take_step(axis, *walk, steps[i].parts().first(needless_first ? 1 : steps[i].arity()),
                last && demand.first_only && !stops_anyway, progress, whole);
    }
    const double found = total(whole.nodes);
    whole.work[Effort::Page] += progress.pages;
    if (progress.unordered && !demand.first_only) whole.work[Effort::Sort] += found;
    if (demand.first_only && store_.pipelines && found > 1) {
      Work part;
      part.add(whole.work, 1 / found);
      part[Effort::Path] = std::max(part[Effort::Path], 1.0);
      part[Effort::Rewind] = whole.work[Effort::Rewind];
      whole.work = part;
    }
    whole.chance = std::min(found, 1.0);
    return whole;
  }

  bool fuses(Term step) const {
    if (!is_child_step(step)) return false;
    return step.arity() == 1 || (store_.fuses_filtered_descendants &&
                                 std::ranges::none_of(step.parts().subspan(1), is_positional));
  }

  /// What is known part of the way along a path.
  struct Progress {
    bool summarized = false;  // the store can still tell from its own summary where the path leads
    bool unordered = false;
    bool nesting = false;
    double pages = 0;
  };

  /// `step` is a node test and its predicates.
  void take_step(Axis axis, const AxisWalk& walk, std::span<const Term> step, bool first_only,
                 Progress& progress, Outcome& whole) {
    const double contexts = total(whole.nodes);
    if (contexts <= 0) return;
    const double matches = total(walk.matches);
    const bool downward = axis == Axis::Descendant || axis == Axis::DescendantOrSelf;
    const bool named = step[0].is(Kind::Label) && !is_reserved_label(step[0].name());
    const bool sideways = axis >= Axis::FollowingSibling;
    double visits = walk.visits;
    Effort effort =
        downward || axis == Axis::Following || axis == Axis::Preceding ? Effort::Scan : Effort::Child;
    if (downward && named && store_.indexes_names && whole.nodes[0].sort == DocumentShape::kRoot) {
      visits = 0;
    } else if (downward && named && store_.narrows_paths && progress.summarized) {
      if (const auto narrowed = visits_by_levels(shape_, whole.nodes, walk.matches)) {
        visits = *narrowed;
        effort = Effort::Child;
      }
    }
    if (store_.rewinds && (axis == Axis::Preceding || axis == Axis::PrecedingSibling))
      whole.work[Effort::Rewind] += visits;

    // The share of the axis that is walked before the store has what it needs.
    const double wanted = step.size() > 1 ? fixed_position(step[1]) : first_only ? 1 : kAll;
    const bool stops = wanted == 1 || store_.pipelines || !store_.stops_inside_conditions;
    const double share = stops ? std::min(1.0, wanted * contexts / std::max(matches, 1e-9)) : 1;
    const double kept = matches * share;
    const bool whole_document = downward && whole.nodes[0].sort == DocumentShape::kRoot;
    whole.work[Effort::Context] += contexts;
    whole.work[effort] += visits * (whole_document ? std::max(share, kLeadIn) : share);
    whole.work[Effort::Keep] += kept;
    whole.work[Effort::Gather] += std::max(0.0, kept - kCachedNodes);
    const double span = sideways ? visits * share : text_size(whole.nodes);
    if (progress.summarized || sideways)
      progress.pages = std::max(progress.pages, std::min(visits * share, span / kNodesPerPage));

    whole.nodes = scaled(walk.matches, share);
    for (Term predicate : step.subspan(1)) {
      progress.summarized = progress.summarized && !is_positional(predicate);
      const double hits =
          store_.indexes_values && progress.summarized ? index_hits(predicate, whole.nodes) : kAll;
      apply(predicate, contexts, whole);
      if (hits < kept) {
        whole.work = {};
        whole.work[Effort::Lookup] = hits;
        progress.pages = 0;
      }
    }
    if (contexts > 1 && axis != Axis::Child && axis != Axis::Attribute && axis != Axis::Self) {
      const double reached = total(whole.nodes);
      whole.nodes = without_duplicates(shape_, whole.nodes);
      whole.work[Effort::Merge] += reached * total(whole.nodes) / 2;
      whole.work[Effort::Sort] += reached;
      progress.unordered = true;
    }
    if (progress.nesting && !progress.unordered && axis == Axis::Child)
      whole.work[Effort::Nest] += total(whole.nodes);
    progress.nesting = progress.nesting || downward;
    progress.summarized = progress.summarized && axis <= Axis::Self;
  }

  const DocumentShape& shape_;
  const XPathProfile& store_;
  Budget& budget_;
  Work once_;  // what the store lifts out of its loops
  bool lifting_ = false;
};

}  // namespace

Work xpath_work(const DocumentShape& shape, const XPathProfile& store, Term query, Term context,
                Budget& budget) {
  if (query.node()->depth > kDeepestXPath) return {{1, static_cast<double>(query.size())}};
  return Simulation(shape, store, budget).run(query, context_node(shape, context));
}

}  // namespace equipath
