#include "reasoner/modal/satisfiable.hpp"

#include "reasoner/modal/method.hpp"
#include "reasoner/schemas/documents.hpp"
#include "reasoner/schemas/local.hpp"

namespace equipath {
namespace {

class ModelSearch {
 public:
  ModelSearch(const Catalog& catalog, Terms& terms, Budget& budget)
      : catalog_(catalog), terms_(terms), claim_(nothing_fits(terms, catalog)), budget_(budget) {}

  Decision by_pruning() {
    const std::vector<Schema>& schemas = catalog_.declarations().schemas;
    for (std::size_t index = 0; index < schemas.size(); ++index) {
      LocalSchema local(terms_, schemas[index], budget_);
      if (!local.alive(0)) return checked(pruning_proof(local, index));
      const Schema of_documents = catalog_.xml() ? with_one_element(terms_, schemas[index]) : Schema{};
      Graph model = catalog_.xml() ? LocalSchema(terms_, of_documents, budget_).model() : local.model();
      if (Decision found = confirmed(std::move(model), "pruning"); found.counterexample) return found;
    }
    return {};
  }

  Decision by_modal_search() {
    std::vector<modal::Premise> premises = modal::premises_of(catalog_);
    premises.push_back({terms_.truth(true)});
    modal::Engine::Outcome outcome = search(premises);
    if (outcome.refutation) {
      const std::size_t kept = premises.size() > 2 ? 1 : premises.size();
      return checked(modal::proof_of(
          catalog_, premises, narrow(terms_, premises, std::move(*outcome.refutation), kept, true, budget_)));
    }
    if (outcome.model && catalog_.xml()) {
      premises.push_back(document_premise(terms_, premises));
      outcome = search(premises);
    }
    return outcome.model ? confirmed(std::move(*outcome.model), "modal") : Decision{};
  }

 private:
  modal::Engine::Outcome search(const std::vector<modal::Premise>& premises) {
    modal::Engine engine(terms_, premises);
    return modal::run_first(engine, budget_);
  }

  Proof pruning_proof(const LocalSchema& local, std::size_t index) {
    Proof proof{"pruning", {}, {static_cast<std::int32_t>(index)}};
    const std::vector<std::uint32_t> dead(local.dead().begin(), std::ranges::find(local.dead(), 0) + 1);
    proof.numbers.insert(proof.numbers.end(), dead.begin(), dead.end());
    const Refuter refuter = modal_refuter(terms_, budget_);
    const auto recording = [&](const std::vector<modal::Premise>& premises) {
      return proof.parts.emplace_back(Proof{"type", {}, refuter(premises)}).numbers;
    };
    check_dead_types(terms_, local.schema(), dead, recording, budget_);
    return proof;
  }

  Decision checked(Proof proof) {
    Replay replay{catalog_, terms_, budget_};
    check_proof(replay, claim_, proof);
    std::string method = proof.rule;
    return {Verdict::Proved, std::move(method), {}, std::move(proof), std::move(replay.uses)};
  }

  Decision confirmed(Graph graph, const char* method) {
    std::optional<Graph> model = catalog_.xml() ? unravelled(graph, budget_) : std::move(graph);
    Decision decision{Verdict::Unknown, method};
    if (model) decision.counterexample = confirm(catalog_, claim_, std::move(*model), budget_);
    if (decision.counterexample) decision.verdict = Verdict::Refuted;
    return decision;
  }

  const Catalog& catalog_;
  Terms& terms_;
  Claim claim_;
  Budget& budget_;
};

}  // namespace

Claim nothing_fits(Terms& terms, const Catalog& catalog) {
  return {terms.truth(true), terms.truth(false), catalog.xml()};
}

Decision decide_nothing_fits(const Theory& theory, Terms& terms, Budget budget) {
  ModelSearch search(theory.catalog(), terms, budget);
  for (const auto method : {&ModelSearch::by_pruning, &ModelSearch::by_modal_search}) {
    try {
      if (Decision decision = (search.*method)(); decision.verdict != Verdict::Unknown) return decision;
    } catch (const OutOfBudget&) {
      return {Verdict::Unknown, {}, "The budget ended during the search for a model."};
    } catch (const Rejected&) {
      // The other methods may still succeed.
    }
  }
  return decide(theory, terms, nothing_fits(terms, theory.catalog()), budget);
}

}  // namespace equipath
