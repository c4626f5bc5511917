#include "reasoner/schemas/subsumption.hpp"

#include <deque>

#include "model/evaluator/evaluator.hpp"
#include "model/label_theory.hpp"
#include "reasoner/modal/method.hpp"
#include "reasoner/modal/satisfiable.hpp"
#include "reasoner/schemas/documents.hpp"
#include "reasoner/schemas/simulation.hpp"
#include "reasoner/verdicts.hpp"

namespace equipath {
namespace {

const std::vector<Schema>& stated_schemas(const Catalog& catalog) {
  const Declarations& declared = catalog.declarations();
  return declared.labels.schemas.empty() ? declared.schemas : declared.labels.schemas;
}

Schema copy_schema(Terms& terms, Schema schema, Budget& budget) {
  for (Schema::Node& node : schema.nodes) {
    budget.poll();
    for (Schema::Edge& edge : node.edges) edge.label = copy_term(terms, edge.label);
    for (Term& requirement : node.requirements) requirement = copy_term(terms, requirement);
  }
  return schema;
}

Subsumption unknown_because(std::string reason) { return {Verdict::Unknown, {}, std::move(reason)}; }

/// Asks whether the old catalog leaves a database that breaks a schema, or any database at all.
class SchemaQuestion {
 public:
  SchemaQuestion(const Catalog& old, Terms& terms, const Schema* fresh, Budget& budget)
      : old_(old), terms_(terms), fresh_(fresh), budget_(budget) {}

  Subsumption without_classes() {
    for (const Schema& stated : old_.declarations().schemas) {
      const Schema schema = old_.xml() ? with_one_element(terms_, stated) : stated;
      LocalSchema local(terms_, schema, budget_);
      Simulation simulation(terms_, local, *fresh_, budget_);
      if (!simulation.holds()) {
        if (Subsumption result = confirmed(simulation.suspect(), "simulation"); result.counterexample)
          return result;
        continue;
      }
      try {
        check_simulation(terms_, schema, *fresh_, local.dead(), simulation.relation(),
                         modal_refuter(terms_, budget_), budget_);
        return {Verdict::Proved, "simulation"};
      } catch (const Rejected&) {
        // The modal engine counts less far than the simulation does.
      }
    }
    std::vector<modal::Premise> premises = modal::premises_of(old_);
    premises.push_back({{}, fresh_, false});
    if (old_.xml()) premises.push_back(document_premise(terms_, premises));
    return by_modal_search(premises, [&](const Graph& model) { return confirmed(model, "modal"); });
  }

  Subsumption with_classes(const LabelTheory& theory) {
    ReadingEncoding encoding(terms_, theory);
    std::deque<Schema> schemas;
    std::vector<modal::Premise> premises;
    for (const Schema& schema : stated_schemas(old_))
      premises.push_back({{}, &schemas.emplace_back(encoding.encode(schema))});
    for (const Constraint& constraint : old_.constraints()) {
      try {
        premises.push_back({encoding.encode(constraint.condition)});
      } catch (const InputError&) {
        // A proof can do without it, and a model is confirmed against it.
      }
    }
    if (fresh_ != nullptr) premises.push_back({{}, &schemas.emplace_back(encoding.encode(*fresh_)), false});
    if (old_.xml()) premises.push_back({encoding.encode(tree_with_one_element(terms_))});
    premises.push_back(encoding.axioms());
    return by_modal_search(premises, [&](const Graph& model) {
      auto decoded = encoding.decode(model);
      if (!decoded) return Subsumption{};
      std::vector<Schema> read;
      for (const Schema& schema : stated_schemas(old_))
        read.push_back(encoding.under(decoded->second, schema));
      const std::optional<Schema> broken =
          fresh_ != nullptr ? std::optional(encoding.under(decoded->second, *fresh_)) : std::nullopt;
      Subsumption result = confirmed(std::move(decoded->first), "modal", read, broken ? &*broken : nullptr);
      result.reading = std::move(decoded->second);
      return result;
    });
  }

 private:
  template <typename Confirm>
  Subsumption by_modal_search(const std::vector<modal::Premise>& premises, const Confirm& confirm_model) {
    modal::Engine engine(terms_, premises);
    const modal::Engine::Outcome outcome = engine.run(budget_);
    if (outcome.refutation) {
      modal::check_refutation(terms_, premises, *outcome.refutation, budget_);
      return {Verdict::Proved, "modal"};
    }
    if (Subsumption result = outcome.model ? confirm_model(*outcome.model) : Subsumption{};
        result.counterexample)
      return result;
    if (engine.opaque())
      return unknown_because("A condition is beyond the modal logic, and the rest does not decide it.");
    return unknown_because(
        "The modal search found a pattern for a counterexample, but no finite database of that pattern: the "
        "only counterexamples may be infinite.");
  }

  Subsumption confirmed(Graph graph, const char* method) {
    return confirmed(std::move(graph), method, {}, fresh_);
  }

  Subsumption confirmed(Graph graph, const char* method, const std::vector<Schema>& also,
                        const Schema* broken) {
    if (old_.xml()) {
      std::optional<Graph> document = unravelled(graph, budget_);
      if (!document) return {};
      graph = std::move(*document);
    }
    if (!modal::confirms(old_, graph, budget_)) return {};
    Evaluator evaluator(graph, budget_);
    const auto fits = [&](const Schema& schema) { return evaluator.fits(schema); };
    if (!std::ranges::all_of(also, fits) || (broken != nullptr && fits(*broken))) return {};
    return {Verdict::Refuted, method, {}, std::move(graph)};
  }

  const Catalog& old_;
  Terms& terms_;
  const Schema* fresh_;
  Budget& budget_;
};

Subsumption from_decision(Decision decision) {
  Subsumption result{decision.verdict, decision.method, decision.reason};
  if (decision.counterexample) result.counterexample = std::move(decision.counterexample->graph);
  return result;
}

LabelTheory joint_theory(Terms& terms, const Catalog& old, const Catalog& fresh) {
  LabelTheory theory = old.declarations().labels;
  for (Term stated : fresh.declarations().labels.classes) {
    const Term own = copy_term(terms, stated);
    if (!mentions_class(theory, own)) theory.classes.push_back(own);
  }
  for (Term axiom : fresh.declarations().labels.axioms) theory.axioms.push_back(copy_term(terms, axiom));
  return theory;
}

/// A graph that fits the old catalog, where the new one wants a document.
Subsumption not_a_document(const Theory& old, Terms& terms, const Budget& budget) {
  Subsumption result = from_decision(decide_nothing_fits(old, terms, budget));
  if (result.counterexample && is_document(*result.counterexample))
    return unknown_because("Only the new data is XML.");
  return result;
}

}  // namespace

Subsumption subsumed(const Theory& old, Terms& terms, const Catalog& fresh, Budget budget) {
  const Catalog& catalog = old.catalog();
  const LabelTheory theory = joint_theory(terms, catalog, fresh);
  std::vector<std::function<Subsumption(Budget&)>> parts;
  if (fresh.xml() && !catalog.xml())
    parts.emplace_back([&](Budget& share) { return not_a_document(old, terms, share); });
  for (const Schema& stated : stated_schemas(fresh)) {
    parts.emplace_back([&](Budget& share) {
      const Schema schema = copy_schema(terms, stated, share);
      SchemaQuestion question(catalog, terms, &schema, share);
      return theory.classes.empty() ? question.without_classes() : question.with_classes(theory);
    });
  }
  for (std::size_t i = 0; i < fresh.constraints().size(); ++i) {
    if (budget.ended()) return unknown_because(kBudgetEnded);
    if (catalog.find_constraint(copy_term(terms, fresh.core_constraints()[i]))) continue;
    parts.emplace_back([&, i](Budget& share) {
      const Term goal = copy_term(terms, fresh.constraints()[i].condition);
      Subsumption result = from_decision(decide(old, terms, implication(terms, goal, catalog.xml()), share));
      result.constraint = i;
      if (result.counterexample && !catalog.declarations().labels.classes.empty()) {
        return unknown_because(
            "A new constraint does not follow from what holds under every reading of the labels.");
      }
      return result;
    });
  }
  Subsumption all{Verdict::Proved, parts.empty() ? "same facts" : ""};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (budget.ended()) return all.verdict == Verdict::Unknown ? all : unknown_because(kBudgetEnded);
    Budget share = i + 1 == parts.size() ? budget : budget.slice(budget.left() / 2);
    Subsumption one = unless_stopped("It", [&] { return parts[i](share); });
    if (one.verdict == Verdict::Refuted) return one;
    if (one.verdict == Verdict::Unknown && all.verdict == Verdict::Proved) all = unknown_because(one.reason);
    if (all.verdict == Verdict::Proved) note_method(all.method, one.method);
  }
  return all;
}

Subsumption find_reading(const Catalog& catalog, Terms& terms, Budget budget) {
  return unless_stopped("It", [&] {
    return SchemaQuestion(catalog, terms, nullptr, budget).with_classes(catalog.declarations().labels);
  });
}

}  // namespace equipath
