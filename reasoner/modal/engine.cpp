#include "reasoner/modal/engine.hpp"

#include <numeric>

#include "reasoner/modal/assembly.hpp"
#include "reasoner/modal/search.hpp"

namespace equipath::modal {

struct Engine::State {
  Terms& terms;
  std::vector<Premise> premises;
  Allowance allowance;
  std::unique_ptr<Translation> translation;
  std::unique_ptr<WorldSearch> search;

  Outcome run(Budget& budget) {
    allowance.budget = &budget;
    if (!translation) translation = translate(terms, premises, budget);
    if (!search) search = std::make_unique<WorldSearch>(*translation, allowance);
    while (const std::optional<WorldId> root = search->run()) {
      Assembly assembly(*translation, search->worlds(), *root, budget);
      bool wiser = false;
      for (const auto& [law, first, second] : assembly.faults())
        wiser = search->add_law(law, first, second) || wiser;
      if (!wiser) return {assembly.graph(), std::nullopt};
      search->forget_worlds();
    }
    return {std::nullopt, search->record().refutation(*translation, allowance)};
  }
};

Engine::Engine(Terms& terms, std::vector<Premise> premises, std::int64_t work)
    : state_(new State{terms, std::move(premises), {nullptr, work}}) {}

Engine::~Engine() = default;

Engine::Outcome Engine::run(Budget& budget) {
  try {
    return state_->run(budget);
  } catch (const OutOfWork&) {
    return {};
  } catch (const InputError&) {
    return {};  // too deep to translate
  }
}

Term Engine::opaque() const { return state_->translation ? state_->translation->opaque : Term{}; }

Engine::Outcome run_first(Engine& engine, Budget& budget) {
  Budget share = budget.slice(budget.left() / 4);
  try {
    return engine.run(share);
  } catch (const OutOfBudget&) {
    if (share.left().count() > 0) throw;
  }
  return engine.opaque() ? Engine::Outcome{} : engine.run(budget);
}

std::vector<Premise> Clash::among(const std::vector<Premise>& all) const {
  std::vector<Premise> chosen;
  for (std::size_t index : premises) chosen.push_back(all[index]);
  return chosen;
}

Clash narrow(Terms& terms, const std::vector<Premise>& premises, std::vector<std::int32_t> steps,
             std::size_t kept, bool minimal, Budget& budget, std::int64_t work) {
  Clash clash{std::vector<std::size_t>(premises.size()), std::move(steps)};
  std::iota(clash.premises.begin(), clash.premises.end(), 0);
  const std::size_t optional = premises.size() - kept;
  if (optional == 0) return clash;

  // With the work bounded, the clock must not decide the outcome.
  const bool timed = work == INT64_MAX;
  Budget part = timed ? budget.slice(budget.left() / 2) : budget;
  const auto try_with = [&](std::vector<std::size_t> indexes) {
    Clash fewer{std::move(indexes), {}};
    Engine::Outcome outcome = Engine(terms, fewer.among(premises), work).run(part);
    if (outcome.refutation) clash = {std::move(fewer.premises), std::move(*outcome.refutation)};
  };
  try {
    std::set<std::size_t> used = check_refutation(terms, premises, clash.steps, part);
    for (std::size_t index = optional; index < premises.size(); ++index) used.insert(index);
    if (used.size() < premises.size()) try_with({used.begin(), used.end()});
    for (std::size_t spare : minimal ? used : std::set<std::size_t>{}) {
      std::vector<std::size_t> others = clash.premises;
      if (spare < optional && std::erase(others, spare) > 0) try_with(std::move(others));
    }
  } catch (const OutOfBudget&) {
    if (!timed) throw;
  }
  return clash;
}

}  // namespace equipath::modal
