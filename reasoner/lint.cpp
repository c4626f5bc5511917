#include "reasoner/lint.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_set>

#include "model/inclusion.hpp"
#include "reasoner/reasoner.hpp"

namespace equipath {
namespace {

using std::chrono::microseconds;

struct Suspicion {
  Finding finding;
  Term goal;
};

class CatalogDoctor {
 public:
  CatalogDoctor(const Theory& theory, Terms& terms, Budget budget)
      : theory_(theory), catalog_(theory.catalog()), terms_(terms), budget_(budget) {
    for (std::size_t index = 0; index < catalog_.constraints().size(); ++index)
      kept_.constraints.insert(index);
    kept_.schema = true;
  }

  CheckUp run() {
    std::vector<Suspicion> open = suspicions();
    result_.questions = open.size();
    // Easy questions must not wait for hard ones, so all get a short time first.
    for (microseconds time{20000}; !open.empty() && !budget_.ended(); time *= 4) {
      std::vector<Suspicion> harder;
      for (Suspicion& suspicion : open) {
        if (budget_.ended() || !settle(suspicion, time)) harder.push_back(std::move(suspicion));
        if (!result_.findings.empty() && result_.findings.back().sort == Finding::Sort::Unsatisfiable) {
          return {{result_.findings.back()}, 1, 0};
        }
      }
      open = std::move(harder);
    }
    result_.undecided += open.size();
    tidy_findings();
    return std::move(result_);
  }

 private:
  std::vector<Suspicion> suspicions() {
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
      const Constraint& constraint = catalog_.constraints()[index];
      suspects_.push_back({{Finding::Sort::Redundant, index, {}, constraint.where}, constraint.condition});
    }
    return std::move(suspects_);
  }

  void suspect_path(Term path, const Location& where) {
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
    Declarations part;
    part.xml = catalog_.xml();
    const std::vector<std::size_t> numbers(facts.constraints.begin(), facts.constraints.end());
    for (std::size_t number : numbers) part.constraints.push_back(catalog_.constraints()[number]);
    if (facts.schema) part.schemas = catalog_.declarations().schemas;
    const Theory theory(std::make_shared<const Catalog>(std::make_unique<Terms>(&terms_), std::move(part)));
    Terms terms(&theory.terms());
    const Decision decision =
        decide(theory, terms, implication(terms, goal, catalog_.xml()), budget_.slice(time), Shrinking::None);
    Decision answer{decision.verdict};
    answer.uses.schema = decision.uses.schema && !theory.catalog().declarations().schemas.empty();
    for (std::size_t index : decision.uses.constraints) answer.uses.constraints.insert(numbers[index]);
    return answer;
  }

  bool settle(Suspicion& suspicion, microseconds time) {
    Finding& finding = suspicion.finding;
    Uses facts = kept_;
    if (finding.sort == Finding::Sort::Redundant) {
      facts.constraints.erase(finding.constraint);
      // What was only seen in the data cannot stand in for a promise.
      if (!catalog_.constraints()[finding.constraint].observed) {
        std::erase_if(facts.constraints,
                      [&](std::size_t index) { return catalog_.constraints()[index].observed; });
        facts.schema = std::ranges::none_of(catalog_.declarations().schemas, &Schema::observed);
      }
    }
    const Budget::Clock::time_point start = Budget::Clock::now();
    const Decision decision = ask_under(facts, suspicion.goal, time);
    if (decision.verdict == Verdict::Unknown) {
      const bool gave_up = Budget::Clock::now() - start < time && !budget_.ended();
      result_.undecided += gave_up ? 1 : 0;
      return gave_up;
    }
    if (decision.verdict == Verdict::Refuted) return true;
    finding.causes = fewest(decision.uses, suspicion.goal, time);
    if (finding.sort == Finding::Sort::Redundant) drop(finding, time);
    result_.findings.push_back(finding);
    return true;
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
      Uses fewer = causes;
      if (fewer.constraints.erase(index) != 0) try_with(fewer);
    }
    return causes;
  }

  /// Earlier findings that leant on this constraint now lean on its causes.
  void drop(const Finding& redundant, microseconds time) {
    kept_.constraints.erase(redundant.constraint);
    for (Finding& earlier : result_.findings) {
      if (earlier.sort != Finding::Sort::Redundant ||
          earlier.causes.constraints.erase(redundant.constraint) == 0)
        continue;
      earlier.causes.constraints.insert(redundant.causes.constraints.begin(),
                                        redundant.causes.constraints.end());
      earlier.causes.schema = earlier.causes.schema || redundant.causes.schema;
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
  Uses kept_;
  std::vector<Suspicion> suspects_;
  std::unordered_set<Term> paths_;
  CheckUp result_;
};

}  // namespace

CheckUp check_up(const Theory& theory, Terms& terms, Budget budget) {
  return CatalogDoctor(theory, terms, budget).run();
}

}  // namespace equipath
