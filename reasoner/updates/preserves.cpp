#include "reasoner/updates/preserves.hpp"

#include <unordered_set>

#include "model/evaluator/evaluator.hpp"
#include "reasoner/checker/modal/refutation.hpp"
#include "reasoner/modal/method.hpp"
#include "reasoner/updates/apply.hpp"
#include "reasoner/updates/regression.hpp"
#include "reasoner/verdicts.hpp"

namespace equipath {
namespace {

/// The other methods read terms as trees, so a regressed constraint must be no larger than this as one.
constexpr std::size_t kLargestClaim = 100000;

constexpr std::chrono::microseconds kTimeToTidy{200000};

/// The graph without its nth edge or class. Nothing if it has fewer.
std::optional<Graph> without_fact(const Graph& graph, std::size_t index) {
  Graph smaller;
  while (smaller.size() < graph.size()) smaller.add_node();
  for (const auto& [name, node] : graph.individuals()) smaller.name_individual(name, node);
  std::size_t seen = 0;
  for (NodeId node = 0; node < graph.size(); ++node) {
    if (const auto value = graph.value(node)) smaller.set_value(node, *value);
    for (const Graph::Edge& edge : graph.edges_from(node)) {
      if (seen++ != index) smaller.add_edge(node, graph.label_name(edge.label), edge.node);
    }
    for (const std::string& name : graph.classes(node)) {
      if (seen++ != index) smaller.add_class(node, name);
    }
  }
  if (index >= seen) return std::nullopt;
  return smaller;
}

void name_missing(const std::vector<Update::Statement>& statements, Graph& graph) {
  for (const Update::Statement& statement : statements) {
    for_each_subterm(statement.subject, [&](Term term) {
      if (term.is(Kind::Individual) && !graph.individuals().contains(term.name())) {
        graph.name_individual(term.name(), Graph::kRoot);
      }
    });
    name_missing(statement.then, graph);
    name_missing(statement.otherwise, graph);
  }
}

/// With classes of labels, a catalog's schemas are weaker than the stated ones, and an update may keep the
/// former and yet break the latter.
void refuse_label_classes(const Catalog& catalog, Regression& regression) {
  const LabelTheory& theory = catalog.declarations().labels;
  const auto touched = [&](const Schema& stated) { return regression.touches(stated); };
  if (!theory.classes.empty() && std::ranges::any_of(theory.schemas, touched))
    throw InputError("unsupported",
                     "what the update may change depends on the reading of the classes of labels");
}

/// An update keeps a fact unless some database fits the catalog and not the regressed fact (Theorem 24).
class Verifier {
 public:
  Verifier(const Theory& theory, Terms& terms, const Update& update, const Uses& facts, Budget& budget)
      : theory_(theory),
        catalog_(theory.catalog()),
        terms_(terms),
        update_(update),
        facts_(facts),
        budget_(budget) {}

  Preservation run() {
    regress();
    if (goals_.empty()) return settle({Verdict::Proved, "untouched"});
    std::vector<Term> all;
    for (const Goal& goal : goals_) all.push_back(goal.core);
    Preservation result = by_modal_search(terms_.all_of(all), budget_);
    if (result.verdict != Verdict::Unknown) return settle(std::move(result));

    // An easy refutation of one fact must not wait behind a hard proof of another, so times grow in rounds.
    Regression written(catalog_, terms_, update_, false, budget_);
    for (const int share : {100, 10, 1}) {
      for (std::size_t i = 0; i < goals_.size();) {
        if (budget_.ended())
          return {Verdict::Unknown, {}, result.reason.empty() ? kBudgetEnded : result.reason};
        const auto time = budget_.left() / (share * static_cast<int>(goals_.size() - i));
        Preservation own = by_all_methods(goals_[i], written, budget_.slice(time));
        if (own.verdict == Verdict::Refuted) return own;
        if (own.verdict == Verdict::Unknown) {
          result.reason = goals_[i++].name + " is beyond the modal logic. " + own.reason;
          continue;
        }
        note_method(result.method, own.method);
        goals_.erase(goals_.begin() + static_cast<std::ptrdiff_t>(i));
      }
    }
    if (!goals_.empty()) return {Verdict::Unknown, {}, result.reason};
    return settle({Verdict::Proved, result.method});
  }

 private:
  /// A fact that the update may change.
  struct Goal {
    std::string name;
    Term core;  // regressed
    const Constraint* constraint;
    const Schema* schema;
  };

  Preservation settle(Preservation result) const {
    if (result.verdict != Verdict::Proved || unsupported_.empty()) return result;
    return {Verdict::Unknown, {}, unsupported_};
  }

  void regress() {
    Regression regression(catalog_, terms_, update_, true, budget_);
    const auto unless_unsupported = [&](const std::string& name, bool matters, const auto& work) {
      try {
        work();
      } catch (const InputError& error) {
        if (matters) unsupported_ = name + " cannot be decided: " + error.what() + ".";
      }
    };
    for (std::size_t i = 0; i < catalog_.constraints().size(); ++i) {
      const Constraint& constraint = catalog_.constraints()[i];
      const bool asked = facts_.constraints.contains(i);
      unless_unsupported(display_name(constraint), asked, [&] {
        premises_.push_back({regression.before(catalog_.core_constraints()[i])});
        const Term after =
            asked ? regression.after(catalog_.core_constraints()[i]) : premises_.back().condition;
        if (after != premises_.back().condition)
          goals_.push_back({display_name(constraint), after, &constraint});
      });
    }
    for (const Schema& schema : catalog_.declarations().schemas) {
      unless_unsupported("The schema", facts_.schema, [&] {
        for (Schema::Node& node : schemas_.emplace_back(schema).nodes) {
          for (Term& requirement : node.requirements) requirement = regression.before(requirement);
        }
        premises_.push_back({{}, &schemas_.back()});
        if (const Term after = facts_.schema ? regression.after(schema) : Term{}) {
          goals_.push_back({"The schema", after, nullptr, &schema});
        }
      });
    }
    unless_unsupported("The schema", facts_.schema, [&] { refuse_label_classes(catalog_, regression); });
    spelled_out_ = static_cast<bool>(regression.stand_in());
  }

  Preservation by_modal_search(Term goal, Budget& budget) {
    std::vector<modal::Premise> premises = premises_;
    premises.push_back({terms_.negation(goal)});
    modal::Engine engine(terms_, premises);
    modal::Engine::Outcome outcome = modal::run_first(engine, budget);
    if (outcome.model) return confirmed(std::move(*outcome.model), "modal");
    if (!outcome.refutation) return {};
    modal::check_refutation(terms_, premises, *outcome.refutation, budget);
    return {Verdict::Proved, "modal"};
  }

  Preservation by_all_methods(const Goal& goal, Regression& written, Budget budget) {
    const Term claimed =
        goal.schema != nullptr ? written.after(*goal.schema) : written.after(goal.constraint->condition);
    if (claimed.size() > kLargestClaim)
      return {Verdict::Unknown, {}, "It grows too large through the update."};
    // Spelling wildcards out is sound only if nothing that is assumed counts their edges.
    if (spelled_out_ &&
        premises_.size() < catalog_.constraints().size() + catalog_.declarations().schemas.size()) {
      return {Verdict::Unknown, {}, "The catalog counts the edges of several labels together."};
    }
    Decision decision = decide(theory_, terms_, {terms_.truth(true), claimed}, budget);
    if (decision.counterexample) return confirmed(std::move(decision.counterexample->graph), decision.method);
    return {decision.verdict, decision.method, decision.reason};
  }

  Preservation confirmed(Graph before, const std::string& method) {
    name_missing(update_.statements, before);
    for (Term parameter : update_.parameters) {
      if (!before.individuals().contains(parameter.name()))
        before.name_individual(parameter.name(), Graph::kRoot);
    }
    std::optional<Breach> breach = breach_in(before);
    if (!breach) return {};
    // The search adds edges and classes that do no harm, and these only distract a reader.
    const Budget patience = budget_.slice(std::min(kTimeToTidy, budget_.left() / 4));
    for (std::size_t index = 0; !patience.ended();) {
      const std::optional<Graph> smaller = without_fact(breach->before, index);
      if (!smaller) break;
      std::optional<Breach> simpler = breach_in(*smaller);
      if (simpler && simpler->constraint == breach->constraint) {
        breach = std::move(simpler);
      } else {
        ++index;
      }
    }
    return {Verdict::Refuted, method, {}, std::move(breach)};
  }

  std::optional<Breach> breach_in(const Graph& before) {
    if (!modal::confirms(catalog_, before, budget_)) return {};
    Breach breach{before, apply_update(update_, before, budget_), std::nullopt};
    Evaluator evaluator(breach.after, budget_);
    for (std::size_t index : facts_.constraints) {
      if (!breach.constraint && !evaluator.holds(catalog_.constraints()[index].condition))
        breach.constraint = index;
    }
    const auto fits = [&](const Schema& schema) { return evaluator.fits(schema); };
    if (!breach.constraint && (!facts_.schema || std::ranges::all_of(catalog_.declarations().schemas, fits)))
      return {};
    return breach;
  }

  const Theory& theory_;
  const Catalog& catalog_;
  Terms& terms_;
  const Update& update_;
  const Uses& facts_;
  Budget& budget_;
  std::vector<modal::Premise> premises_;
  std::deque<Schema> schemas_;
  std::vector<Goal> goals_;
  std::string unsupported_;
  bool spelled_out_ = false;
};

void collect_parts(Term term, std::unordered_set<Term>& parts) {
  if (!term.contains(Kind::Link) || !parts.insert(term).second) return;
  for (Term part : term.parts()) collect_parts(part, parts);
}

}  // namespace

Preservation preserves(const Theory& theory, Terms& terms, const Update& update, const Uses& facts,
                       Budget budget) {
  if (theory.catalog().xml()) {
    return {Verdict::Unknown,
            {},
            "The catalog says that the data is XML, and an update need not leave it a tree."};
  }
  return unless_stopped("The update", [&] { return Verifier(theory, terms, update, facts, budget).run(); });
}

Precondition weakest_precondition(const Catalog& catalog, Terms& terms, const Update& update,
                                  Budget& budget) {
  Regression regression(catalog, terms, update, false, budget);
  refuse_label_classes(catalog, regression);
  Precondition result;
  for (const Constraint& constraint : catalog.constraints()) {
    const Term after = regression.after(constraint.condition);
    if (after != regression.before(constraint.condition)) result.conditions.push_back(after);
  }
  for (const Schema& schema : catalog.declarations().schemas) {
    if (const Term after = regression.after(schema)) result.conditions.push_back(after);
  }
  std::unordered_set<Term> used;
  for (Term condition : result.conditions) collect_parts(condition, used);
  for (Term link : regression.links()) {
    if (used.contains(link)) result.links.push_back(link);
  }
  result.stand_in = regression.stand_in();
  return result;
}

}  // namespace equipath
