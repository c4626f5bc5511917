// Chase and search back. Whatever the chase of a join derives may serve as a loop. A plan takes one loop for
// each variable, and hopes that the edges that it leaves out follow from those that it has; the prover
// decides.

#include <algorithm>
#include <functional>

#include "model/query.hpp"
#include "model/term_map.hpp"
#include "rewriter/joins/families.hpp"
#include "rewriter/joins/generators.hpp"

namespace equipath {
namespace {

using VariableSet = std::uint64_t;
constexpr std::size_t kMostPlannedVariables = 48;
constexpr std::size_t kOrdersTried = 3;
/// Estimates are rough, and a user may know why the loops stand as they do.
constexpr double kGainForReordering = 1.5;

class JoinOrders {
 public:
  JoinOrders(const JoinSite& site, Pattern pattern, PatternClosure& closure)
      : site_(site),
        terms_(site.rewriting.terms),
        pattern_(std::move(pattern)),
        cost_(site.statistics, site.rewriting.options.target),
        closure_(closure) {}

  void propose() {
    if (closure_.contradictory()) return propose_empty();
    merged_ = closure_.merge_variables(pattern_);
    generators_ = closure_.generators(pattern_, cost_, site_.part.is(Kind::Rule));
    for (const Generator& generator : generators_) {
      const auto [from, path, to] = generator.edge;
      ends_.emplace_back(bit(from), bit(to));
      replaces_edge_.push_back(
          std::ranges::any_of(pattern_.edges, [ends = std::pair(from, to)](const Pattern::Edge& edge) {
            return ends == std::pair(edge.from, edge.to) || ends == std::pair(edge.to, edge.from);
          }));
    }
    for (const auto& [at, condition] : pattern_.filters) {
      VariableSet needs = at ? bit(at) : 0;
      for (Term variable : free_variables(condition)) needs |= bit(variable);
      checks_.emplace_back(needs, cost_.check(cost_.place_of(at), condition));
    }
    propose_orders();
    propose_transfers();
  }

 private:
  struct Order {
    std::vector<std::size_t> loops;  // indexes of generators
    double work = 0;
    bool operator==(const Order& other) const { return loops == other.loops; }
  };

  VariableSet bit(Term variable) const {
    const auto found = std::ranges::find(pattern_.variables, variable);
    return found == pattern_.variables.end() ? 0 : VariableSet{1} << (found - pattern_.variables.begin());
  }

  /// For one row: the work of a loop and of the filters that it completes, and the rows that remain.
  JoinCost::Check step(VariableSet bound, std::size_t generator) const {
    const VariableSet added = ends_[generator].second;
    JoinCost::Check result{generators_[generator].rows,
                           generators_[generator].work + generators_[generator].rows};
    for (const auto& [needs, check] : checks_) {
      if ((needs & added) == 0 || (needs & ~(bound | added)) != 0) continue;
      result.work += result.passes * check.work;
      result.passes *= check.passes;
    }
    return result;
  }

  /// Always takes the loop that costs least and leaves fewest rows; `forced` as soon as it can.
  std::optional<Order> greedy(VariableSet wanted, std::size_t forced) const {
    Order order;
    double rows = 1;
    for (VariableSet bound = 0; bound != wanted;) {
      site_.rewriting.budget.poll();
      std::optional<std::size_t> best;
      double best_rank = 0;
      for (std::size_t i = 0; i < generators_.size(); ++i) {
        const auto [from, to] = ends_[i];
        if ((from & ~bound) != 0 || (to & wanted & ~bound) == 0 ||
            (i != forced && to == ends_[forced].second))
          continue;
        const JoinCost::Check next = step(bound, i);
        // Later loops run once for each row, so a row weighs more than a unit of work. A loop that stands for
        // none of the edges leaves one more to be checked.
        const double rank = i == forced ? -1 : (next.work + 100 * next.passes) * (replaces_edge_[i] ? 1 : 2);
        if (!best || rank < best_rank) std::tie(best, best_rank) = std::pair(i, rank);
      }
      if (!best) return std::nullopt;
      const JoinCost::Check next = step(bound, *best);
      order.work += rows * next.work;
      rows *= next.passes;
      order.loops.push_back(*best);
      bound |= ends_[*best].second;
    }
    return order;
  }

  std::vector<Order> orders_of(VariableSet wanted) const {
    std::vector<Order> orders;
    for (std::size_t forced = 0; forced < generators_.size(); ++forced) {
      const auto [from, to] = ends_[forced];
      if (((from | to) & ~wanted) != 0 || (from != 0 && !generators_[forced].derived)) continue;
      const std::optional<Order> order = greedy(wanted, forced);
      if (order && std::ranges::count(orders, *order) == 0) orders.push_back(*order);
    }
    std::ranges::stable_sort(orders, {}, &Order::work);
    return orders;
  }

  VariableSet all_variables() const { return (VariableSet{1} << pattern_.variables.size()) - 1; }

  Pattern planned(Pattern plan, const Order& order) const {
    for (std::size_t index : order.loops) {
      const Pattern::Edge& loop = generators_[index].edge;
      plan.loops.push_back(loop);
      if (generators_[index].derived || !loop.path) continue;
      std::erase_if(plan.edges, [&](const Pattern::Edge& edge) {
        return edge == loop || (edge.from == loop.to && edge.turned(terms_) == loop);
      });
    }
    return plan;
  }

  /// Removes the loops of those variables that may go and that nothing needs any more. Returns whether any
  /// went.
  static bool prune(Pattern& plan, const std::function<bool(Term)>& may_go) {
    bool pruned = false;
    for (std::size_t i = plan.loops.size(); i-- > 0;) {
      const Term variable = plan.loops[i].to;
      const auto filters_it = [&](const Pattern::Filter& filter) {
        return filter.at == variable || occurs(variable, filter.condition);
      };
      if (!may_go(variable) || plan.shows(variable) ||
          std::ranges::count(plan.loops, variable, &Pattern::Edge::from) > 0 ||
          std::ranges::any_of(plan.filters, filters_it)) {
        continue;
      }
      plan.remove(variable);
      pruned = true;
    }
    return pruned;
  }

  /// Proposes a plan with none of the edges that it leaves out, with those that close a cycle, with all that
  /// no loop stands for, and with all.
  void offer(const Pattern& plan, const std::function<RewriteStep(const Pattern&)>& step, double least_gain) {
    const auto is_loop = [&](Term one, Term other) {
      return std::ranges::any_of(plan.loops, [&](const Pattern::Edge& loop) {
        return loop.path &&
               ((loop.from == one && loop.to == other) || (loop.from == other && loop.to == one));
      });
    };
    Pattern hopeful = plan;
    std::erase_if(hopeful.edges, [&](const Pattern::Edge& edge) { return is_loop(edge.from, edge.to); });
    std::erase_if(hopeful.filters, [&](const Pattern::Filter& filter) {
      const std::vector<Term> joined = free_variables(filter.condition);
      return filter.condition.is(Kind::Compare) && filter.condition.name() == "=" && joined.size() == 2 &&
             is_loop(joined[0], joined[1]);
    });
    Pattern cyclic = hopeful;
    std::erase_if(cyclic.edges, [](const Pattern::Edge& edge) { return edge.from.is(Kind::Root); });
    Pattern bare = hopeful;
    bare.edges.clear();
    prune(bare,
          [&](Term variable) { return std::ranges::count(plan.made, variable) > 0 && !is_leaf(variable); });
    for (const Pattern* variant : std::initializer_list<const Pattern*>{&bare, &cyclic, &hopeful, &plan}) {
      if (variant == &cyclic && (cyclic.edges.empty() || cyclic.edges.size() == hopeful.edges.size()))
        continue;
      if (std::ranges::any_of(variant->edges,
                              [&](const Pattern::Edge& edge) { return is_outrun(*variant, edge); }))
        continue;
      const Term written = variant->write(terms_, site_.part);
      if (std::ranges::count(offered_, written) > 0 || variant->loops.empty()) continue;
      offered_.push_back(written);
      site_.propose(written, step(*variant), least_gain);
    }
  }

  /// Checking an edge follows it, so a new way between the same two ends only adds work.
  bool is_outrun(const Pattern& plan, const Pattern::Edge& edge) const {
    return std::ranges::any_of(plan.loops, [&](const Pattern::Edge& loop) {
      return loop.from == edge.from && loop.to == edge.to && loop.path && !loop.path.is(Kind::Self) &&
             std::ranges::count(pattern_.edges, loop) == 0;
    });
  }

  bool is_leaf(Term variable) const {
    return std::ranges::count(pattern_.edges, variable, &Pattern::Edge::from) == 0;
  }

  RewriteStep describe(const Pattern& plan, const Order& order) const {
    const auto shown = [&](const Pattern::Edge& loop) {
      const bool named = pattern_.owns(loop.from) && std::ranges::count(pattern_.made, loop.from) == 0 &&
                         site_.part.is(Kind::Select);
      return named ? terms_.sequence({loop.from, loop.path}) : loop.path;
    };
    const Term first = plan.loops[0].path ? shown(plan.loops[0]) : plan.loops[0].to;
    std::optional<Pattern::Edge> found;
    for (std::size_t index : order.loops) {
      const Pattern::Edge& loop = generators_[index].edge;
      if (!generators_[index].derived || !plan.owns(loop.to)) continue;
      if (loop.path.is(Kind::Self)) {
        return {
            "remove-join", "{} is always the same node as {}, so it needs no loop", {loop.to, loop.from}, {}};
      }
      const auto turns = [&](const Pattern::Edge& edge) {
        return edge.from == loop.to && edge.to == loop.from;
      };
      if (std::ranges::any_of(pattern_.edges, turns)) {
        return {"reverse-join",
                "start at {} and follow {} the other way round, so that fewer nodes are visited",
                {first, shown(loop)},
                {}};
      }
      found = loop;
    }
    if (merged_)
      return {
          "remove-join", "{} is always the same node as another variable, so its loop goes", {merged_}, {}};
    if (found && !pattern_.joins_on_values()) {
      return {"use-view", "{} already holds what the longer way would find", {shown(*found)}, {}};
    }
    if (found)
      return {"follow-link", "{} leads straight to the nodes that were searched for", {shown(*found)}, {}};
    return {"reorder-joins", "start at {}, and take first the loops that leave fewest rows", {first}, {}};
  }

  /// Law: a join may run along any edges that follow from it, if it follows from them. With inverse
  /// constraints, `Courses c, c.Enrolled s, s.Taking d` becomes `Courses d, d.Enrolled s, s.Taking c`.
  void propose_orders() {
    std::size_t tried = 0;
    bool tried_forwards = false;
    for (const Order& order : orders_of(all_variables())) {
      Pattern plan = planned(pattern_, order);
      const auto step = [&](const Pattern& variant) { return describe(variant, order); };
      // Constraints seldom speak of where a backward step leads, so such orders must not crowd out all
      // others.
      const bool goes_forwards = std::ranges::none_of(
          plan.loops, [](const Pattern::Edge& loop) { return loop.path && loop.path.is(Kind::Inverse); });
      if (tried++ < kOrdersTried || (goes_forwards && !tried_forwards))
        offer(plan, step, merged_ ? 1 : kGainForReordering);
      tried_forwards = tried_forwards || goes_forwards;
      const auto is_derived = [&](std::size_t index) { return generators_[index].derived; };
      if (std::ranges::any_of(order.loops, is_derived) &&
          prune(plan, [&](Term variable) { return !is_leaf(variable); }))
        offer(plan, step, 1);
    }
  }

  /// Law: a variable that only passes a literal on can go. Under a foreign key,
  /// `Orders o, Customers c where o.@by = c.@id and c.@id = "7"` becomes `Orders o where o.@by = "7"`.
  void propose_transfers() {
    const std::vector<Pattern::Filter> literals = closure_.literal_filters(pattern_);
    for (Term variable : literals.empty() ? std::vector<Term>() : pattern_.variables) {
      if (pattern_.shows(variable) ||
          std::ranges::count(pattern_.filters, variable, &Pattern::Filter::at) == 0)
        continue;
      const std::vector<Order> orders = orders_of(all_variables() & ~bit(variable));
      if (orders.empty()) continue;
      Pattern plan = planned(pattern_, orders[0]);
      plan.filters.insert(plan.filters.end(), literals.begin(), literals.end());
      plan.remove(variable);
      RewriteStep step{
          "remove-join", "the literal can be compared directly, so the join with {} goes", {variable}, {}};
      offer(
          plan, [&](const Pattern&) { return step; }, 1);
    }
  }

  /// Law: a join that contradicts the catalog has no rows.
  void propose_empty() {
    const RewriteStep step{"empty-query", "nothing that fits the catalog can match", {}, {}};
    const Term block = site_.part;
    if (block.is(Kind::Select))
      return site_.propose(replace_at(terms_, block, Position{2}, terms_.truth(false)), step);
    if (!block.is(Kind::Rule)) return site_.propose(terms_.make(Kind::Nothing), step);
    std::vector<Term> parts{block[0]};
    for (Term variable : pattern_.shown)
      parts.push_back(terms_.atom(terms_.make(Kind::Nothing), terms_.root(), variable));
    if (parts.size() == 1)
      parts.push_back(terms_.atom(terms_.make(Kind::Nothing), terms_.root(), terms_.root()));
    site_.propose(terms_.make(Kind::Rule, parts), step);
  }

  const JoinSite& site_;
  Terms& terms_;
  Pattern pattern_;
  JoinCost cost_;
  PatternClosure& closure_;
  Term merged_;
  std::vector<Generator> generators_;
  std::vector<std::pair<VariableSet, VariableSet>> ends_;  // of each generator
  std::vector<std::pair<VariableSet, JoinCost::Check>> checks_;
  std::vector<bool> replaces_edge_;
  std::vector<Term> offered_;
};

}  // namespace

void propose_joins(const JoinSite& site) {
  if (site.part.arity() > 4 * kMostPlannedVariables) return;
  std::optional<Pattern> pattern = Pattern::read(site.rewriting.terms, site.part);
  if (!pattern || pattern->variables.empty() || pattern->variables.size() > kMostPlannedVariables) return;
  // A block that was proved to do what an earlier one did can be read from that one's chase.
  Rewriting& rewriting = site.rewriting;
  auto& chased = rewriting.kept<TermMap<std::shared_ptr<PatternClosure>>>();
  std::shared_ptr<PatternClosure> closure = chased[site.part];
  if (!closure || !closure->adopt(*pattern)) {
    closure = std::make_shared<PatternClosure>(rewriting.theory, rewriting.terms, *pattern,
                                               rewriting.setting.xml, rewriting.budget);
  }
  JoinOrders(site, std::move(*pattern), *closure).propose();
  for (const Proposal& proposal : site.proposals) {
    if (proposal.position == site.position) chased[proposal.replacement] = closure;
  }
  chased[site.part] = closure;
}

}  // namespace equipath
