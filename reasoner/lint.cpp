#include "reasoner/lint.hpp"

#include <algorithm>
#include <deque>
#include <unordered_map>
#include <unordered_set>

#include "model/evaluator/evaluator.hpp"
#include "reasoner/chase/rules.hpp"
#include "reasoner/reasoner.hpp"

namespace equipath {
namespace {

using std::chrono::microseconds;

/// Easy questions must not wait for hard ones, so all get this short time first, and more for each fact.
constexpr microseconds kFirstTime{20000};
/// Also a first guess at what compiling a catalog takes.
constexpr microseconds kTimePerFact{10};
/// So many constraints compile in next to no time.
constexpr std::size_t kFewConstraints = 64;
constexpr int kMostWidenings = 6;

std::int64_t count_facts(const Catalog& catalog) {
  std::size_t facts = catalog.constraints().size();
  for (const Schema& schema : catalog.declarations().schemas) {
    for (const Schema::Node& node : schema.nodes) facts += node.edges.size();
  }
  return static_cast<std::int64_t>(facts);
}

/// Nothing if the evaluator cannot tell.
std::optional<bool> truth_in(Evaluator& evaluator, Term condition) {
  try {
    return evaluator.holds(condition);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

struct Suspicion {
  Finding finding;
  Term goal;
  bool closed = false;  // it is settled, or more time would not help
};

class CatalogDoctor {
 public:
  CatalogDoctor(const Theory& theory, Terms& terms, Budget budget)
      : theory_(theory),
        catalog_(theory.catalog()),
        terms_(terms),
        budget_(budget),
        dropped_(catalog_.constraints().size()),
        time_to_compile_(count_facts(catalog_) * kTimePerFact) {}

  CheckUp run() {
    try {
      list_suspicions();
      settle_all();
    } catch (const OutOfBudget&) {
      // What is settled by now stands.
    }
    if (unsatisfiable()) return {{result_.findings.back()}, 1, 0};
    result_.questions = suspects_.size();
    result_.undecided += std::ranges::count(suspects_, false, &Suspicion::closed);
    tidy_findings();
    return std::move(result_);
  }

 private:
  bool unsatisfiable() const {
    return !result_.findings.empty() && result_.findings.back().sort == Finding::Sort::Unsatisfiable;
  }

  void settle_all() {
    const bool large =
        catalog_.constraints().size() > kFewConstraints && catalog_.declarations().schemas.empty();
    microseconds time = kFirstTime + time_to_compile_;
    if (large) {
      settle_under_all(suspects_[0], time);
      for (std::size_t index = 0; index < catalog_.constraints().size(); ++index) {
        budget_.poll();
        numbers_.emplace(catalog_.core_constraints()[index], index);
      }
      for (Suspicion& suspicion : suspects_) {
        if (budget_.ended() || unsatisfiable()) return;
        if (!suspicion.closed) settle_under_few(suspicion);
      }
    }
    for (; !std::ranges::all_of(suspects_, &Suspicion::closed); time *= 4) {
      for (Suspicion& suspicion : suspects_) {
        if (budget_.ended() || unsatisfiable()) return;
        if (suspicion.closed) continue;
        settle_under_all(suspicion, time);
        // The easy ones are done, and a whole pass with too little time would use up the budget.
        if (large && !suspicion.closed) time += time / 4;
      }
    }
  }

  void list_suspicions() {
    suspects_.push_back({{Finding::Sort::Unsatisfiable}, terms_.truth(false)});
    for (const Constraint& constraint : catalog_.constraints())
      suspect_paths_of(constraint.condition, terms_.self(), constraint.where);
    for (const LinkDefinition& link : catalog_.declarations().links) {
      suspect_path(
          terms_.sequence({terms_.make(Kind::Anywhere), catalog_.resolve(terms_, terms_.label(link.name))}),
          link.where);
    }
    for (const Schema& schema : catalog_.declarations().schemas) suspect_paths_of(schema);
    // Of two that say the same, the later one should go.
    for (std::size_t index = catalog_.constraints().size(); index-- > 0;) {
      budget_.poll();
      const Constraint& constraint = catalog_.constraints()[index];
      suspects_.push_back({{Finding::Sort::Redundant, index, {}, constraint.where}, constraint.condition});
    }
  }

  void suspect_path(Term path, const Location& where) {
    budget_.poll();
    if (path.is(Kind::Self) || path.is(Kind::Anywhere) || !paths_.insert(path).second) return;
    suspects_.push_back(
        {{Finding::Sort::EmptyPath, 0, path, where}, terms_.make(Kind::All, {path, terms_.truth(false)})});
  }

  /// The paths that a constraint is about: it says nothing if they are empty.
  void suspect_paths_of(Term condition, Term scope, const Location& where) {
    if (condition.is(Kind::And)) {
      for (Term part : condition.parts()) suspect_paths_of(part, scope, where);
    } else if (condition.is(Kind::Subset) || condition.is(Kind::Key) ||
               (condition.is(Kind::All) && !condition[1].is(Kind::False))) {
      const Term path = terms_.sequence({scope, condition[0]});
      suspect_path(path, where);
      if (condition.is(Kind::All)) suspect_paths_of(condition[1], path, where);
    }
  }

  /// A shortest way to each type.
  void suspect_paths_of(const Schema& schema) {
    if (schema.nodes.empty()) return;
    std::vector<Term> ways(schema.nodes.size());
    ways[0] = terms_.self();
    std::vector<std::uint32_t> todo{0};
    for (std::size_t next = 0; next < todo.size(); ++next) {
      for (const Schema::Edge& edge : schema.nodes[todo[next]].edges) {
        if (ways[edge.target]) continue;
        ways[edge.target] = terms_.sequence({ways[todo[next]], edge.label});
        suspect_path(ways[edge.target], schema.where);
        todo.push_back(edge.target);
      }
    }
  }

  /// Asks under some of the catalog's facts, and answers in the whole catalog's numbers.
  Decision ask_under(const Uses& facts, Term goal, microseconds time) {
    if (facts.schema && facts.constraints.size() == catalog_.constraints().size()) {
      return decide(theory_, terms_, implication(terms_, goal, catalog_.xml()), budget_.slice(time),
                    Shrinking::None);
    }
    // Compiling cannot be stopped half way.
    const bool slow = facts.constraints.size() > kFewConstraints ||
                      (facts.schema && !catalog_.declarations().schemas.empty());
    if (slow && budget_.left() < time_to_compile_) return {};
    const Budget::Clock::time_point start = Budget::Clock::now();
    Declarations part;
    part.xml = catalog_.xml();
    const std::vector<std::size_t> numbers(facts.constraints.begin(), facts.constraints.end());
    for (std::size_t number : numbers) part.constraints.push_back(catalog_.constraints()[number]);
    if (facts.schema) part.schemas = catalog_.declarations().schemas;
    const Theory theory(std::make_shared<const Catalog>(std::make_unique<Terms>(&terms_), std::move(part)));
    if (slow) time_to_compile_ = std::chrono::duration_cast<microseconds>(Budget::Clock::now() - start);
    Terms terms(&theory.terms());
    Decision decision =
        decide(theory, terms, implication(terms, goal, catalog_.xml()), budget_.slice(time), Shrinking::None);
    Decision answer{.verdict = decision.verdict, .counterexample = std::move(decision.counterexample)};
    answer.uses.schema = decision.uses.schema && !theory.catalog().declarations().schemas.empty();
    for (std::size_t index : decision.uses.constraints) answer.uses.constraints.insert(numbers[index]);
    return answer;
  }

  bool against_promise(const Finding& finding) const {
    return finding.sort == Finding::Sort::Redundant && !catalog_.constraints()[finding.constraint].observed;
  }

  /// What was only seen in the data cannot stand in for a promise.
  bool may_cause(const Finding& finding, std::size_t index) const {
    if (dropped_[index] || (finding.sort == Finding::Sort::Redundant && index == finding.constraint))
      return false;
    return !against_promise(finding) || !catalog_.constraints()[index].observed;
  }

  void settle_under_all(Suspicion& suspicion, microseconds time) {
    const Finding& finding = suspicion.finding;
    if (finding.sort == Finding::Sort::EmptyPath && model_) {
      Evaluator evaluator(*model_, budget_);
      suspicion.closed = truth_in(evaluator, suspicion.goal) == false;
      if (suspicion.closed) return;
    }
    Uses facts;
    facts.schema =
        !against_promise(finding) || std::ranges::none_of(catalog_.declarations().schemas, &Schema::observed);
    for (std::size_t index = 0; index < dropped_.size(); ++index) {
      budget_.poll();
      if (may_cause(finding, index)) facts.constraints.insert(facts.constraints.end(), index);
    }
    const Budget::Clock::time_point start = Budget::Clock::now();
    Decision decision = ask_under(facts, suspicion.goal, time);
    if (decision.verdict == Verdict::Proved) return report(suspicion, decision.uses, time);
    const bool gave_up =
        decision.verdict == Verdict::Unknown && Budget::Clock::now() - start < time && !budget_.ended();
    result_.undecided += gave_up ? 1 : 0;
    suspicion.closed = gave_up || decision.verdict == Verdict::Refuted;
    if (decision.counterexample && finding.sort != Finding::Sort::Redundant)
      model_ = std::move(decision.counterexample->graph);
  }

  /// Most of a large catalog has no bearing on one question. So this asks under no constraint, adds those
  /// that the counterexample breaks, and asks again, for as long as they are few.
  void settle_under_few(Suspicion& suspicion) {
    Uses facts;
    for (int round = 0; round <= kMostWidenings && facts.constraints.size() <= kFewConstraints; ++round) {
      const Decision decision = ask_under(facts, suspicion.goal, kFirstTime);
      if (decision.verdict == Verdict::Proved) return report(suspicion, decision.uses, kFirstTime);
      if (!decision.counterexample) return;
      suspicion.closed = !add_broken(decision.counterexample->graph, suspicion.finding, facts);
      if (suspicion.closed) return;
    }
  }

  /// Says whether there were any. Only a constraint that is filed under one of the graph's labels, or under
  /// none, can be broken.
  bool add_broken(const Graph& graph, const Finding& finding, Uses& facts) {
    std::vector<Term> labels{Term()};
    for (LabelId label = 0; label < graph.label_count(); ++label)
      labels.push_back(terms_.label(graph.label_name(label)));
    Evaluator evaluator(graph, budget_);
    const std::size_t before = facts.constraints.size();
    for (Term label : labels) {
      for (const ChaseRules::Rule& rule : theory_.chase_rules().filed_under(label)) {
        if (facts.constraints.size() > kFewConstraints) return true;
        const std::optional<std::size_t> index = first_cause(finding, rule.condition);
        if (index && truth_in(evaluator, catalog_.constraints()[*index].condition) != true)
          facts.constraints.insert(*index);
      }
    }
    return facts.constraints.size() > before;
  }

  /// Among the constraints with this core form.
  std::optional<std::size_t> first_cause(const Finding& finding, Term core) {
    std::optional<std::size_t> first;
    for (auto [entry, end] = numbers_.equal_range(core); entry != end; ++entry) {
      budget_.poll();
      if (may_cause(finding, entry->second)) first = std::min(first.value_or(SIZE_MAX), entry->second);
    }
    return first;
  }

  void report(Suspicion& suspicion, const Uses& uses, microseconds time) {
    suspicion.closed = true;
    Finding& finding = suspicion.finding;
    finding.causes = fewest(uses, suspicion.goal, time);
    if (finding.sort == Finding::Sort::Redundant) drop(finding, time);
    result_.findings.push_back(finding);
  }

  Uses fewest(Uses causes, Term goal, microseconds time) {
    const auto try_with = [&](const Uses& fewer) {
      if (budget_.ended()) return;
      if (Decision decision = ask_under(fewer, goal, time); decision.verdict == Verdict::Proved)
        causes = std::move(decision.uses);
    };
    causes.schema = causes.schema && !catalog_.declarations().schemas.empty();
    if (causes.schema) try_with({causes.constraints, false});
    for (std::size_t index : std::set(causes.constraints)) {
      if (budget_.ended()) break;
      Uses fewer = causes;
      if (fewer.constraints.erase(index) != 0) try_with(fewer);
    }
    return causes;
  }

  /// Earlier findings that leant on this constraint now lean on its causes.
  void drop(const Finding& redundant, microseconds time) {
    dropped_[redundant.constraint] = true;
    for (Finding& earlier : result_.findings) {
      if (earlier.sort != Finding::Sort::Redundant ||
          earlier.causes.constraints.erase(redundant.constraint) == 0)
        continue;
      earlier.causes.add(redundant.causes);
      earlier.causes = fewest(earlier.causes, catalog_.constraints()[earlier.constraint].condition, time);
    }
  }

  /// Leaves out the paths that are empty because their start is, and puts the rest in the catalog's order.
  void tidy_findings() {
    std::unordered_set<Term> empty;
    for (const Finding& finding : result_.findings) {
      if (finding.path) empty.insert(finding.path);
    }
    std::erase_if(result_.findings, [&](const Finding& finding) {
      for (std::size_t length = 1;
           finding.path && finding.path.is(Kind::Sequence) && length < finding.path.arity(); ++length) {
        if (empty.contains(terms_.sequence(finding.path.parts().first(length)))) return true;
      }
      return false;
    });
    std::ranges::stable_sort(result_.findings, {}, [](const Finding& finding) {
      return std::pair(finding.sort, finding.constraint);
    });
  }

  const Theory& theory_;
  const Catalog& catalog_;
  Terms& terms_;
  Budget budget_;
  std::vector<bool> dropped_;  // the constraints found redundant
  microseconds time_to_compile_;
  std::unordered_multimap<Term, std::size_t> numbers_;  // of the constraints, by core form
  /// The latest database that fits the catalog. It often shows that the next path is not empty either.
  std::optional<Graph> model_;
  std::deque<Suspicion> suspects_;
  std::unordered_set<Term> paths_;
  CheckUp result_;
};

}  // namespace

CheckUp check_up(const Theory& theory, Terms& terms, Budget budget) {
  return CatalogDoctor(theory, terms, budget).run();
}

}  // namespace equipath
