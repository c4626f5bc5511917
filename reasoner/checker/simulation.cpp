#include "reasoner/checker/simulation.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "model/core.hpp"
#include "model/label_formula.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/methods.hpp"

namespace equipath {
namespace {

/// Shows conditions from one type's own edges and requirements.
class TypeFacts {
 public:
  TypeFacts(Terms& terms, const Schema& schema, const Refuter& refuter, Budget& budget)
      : terms_(terms), schema_(schema), refuter_(refuter), budget_(budget), dead_(schema.nodes.size()) {}

  bool dead(std::uint32_t type) const { return dead_[type]; }

  void bury(const std::vector<std::uint32_t>& types) {
    for (std::uint32_t type : types) {
      require(type < dead_.size(), "the schema has no such type");
      show(type, terms_.truth(false));
      dead_[type] = true;
    }
  }

  void show(std::uint32_t type, Term goal) {
    // Below the node, anything goes.
    const Term any = terms_.either({terms_.make(Kind::AnyLabel), terms_.make(Kind::AnyAttribute)});
    Schema local{{{"node", {}, schema_.nodes[type].requirements}, {"below", {{any, 1}}, {}}}};
    for (const Schema::Edge& edge : schema_.nodes[type].edges) {
      if (!dead_[edge.target]) local.nodes[0].edges.push_back({edge.label, 1});
    }
    // The premises are read at the root, and this node need not be that.
    const auto rootless = [](Term condition) { return !condition.contains(Kind::Root); };
    std::erase_if(local.nodes[0].requirements, std::not_fn(rootless));
    require(rootless(goal), "a requirement speaks of the root");
    const std::vector<modal::Premise> premises{{{}, &local}, {terms_.negation(goal)}};
    modal::check_refutation(terms_, premises, refuter_(premises), budget_);
  }

 private:
  Terms& terms_;
  const Schema& schema_;
  const Refuter& refuter_;
  Budget& budget_;
  std::vector<bool> dead_;
};

}  // namespace

std::vector<Term> core_requirements(Terms& terms, const Schema::Node& node) {
  return operands(Core(terms).condition(terms.all_of(node.requirements)), Kind::And);
}

std::vector<Term> local_alphabet(Terms& terms, std::initializer_list<const Schema::Node*> nodes) {
  std::vector<Term> labels;
  std::unordered_set<Term> seen;
  const auto note = [&](Term term) {
    if (term.is(Kind::Label) && !is_reserved_label(term.name()) && seen.insert(term).second)
      labels.push_back(term);
  };
  for (const Schema::Node* node : nodes) {
    for (const Schema::Edge& edge : node->edges) for_each_subterm(edge.label, note);
    for (Term requirement : node->requirements) for_each_subterm(requirement, note);
  }
  for (std::string name : {"other", "@other"}) {
    while (seen.contains(terms.label(name))) name += "_";
    labels.push_back(terms.label(name));
  }
  return labels;
}

void check_dead_types(Terms& terms, const Schema& schema, const std::vector<std::uint32_t>& dead,
                      const Refuter& refuter, Budget& budget) {
  TypeFacts(terms, schema, refuter, budget).bury(dead);
}

void check_simulation(Terms& terms, const Schema& old, const Schema& fresh,
                      const std::vector<std::uint32_t>& dead, const std::vector<TypePair>& pairs,
                      const Refuter& refuter, Budget& budget) {
  TypeFacts facts(terms, old, refuter, budget);
  facts.bury(dead);
  const std::set<TypePair> related(pairs.begin(), pairs.end());
  require(facts.dead(0) || related.contains({0, 0}), "the simulation does not relate the roots");
  for (const auto& [type, image] : related) {
    require(type < old.nodes.size() && image < fresh.nodes.size(), "the schema has no such type");
    const std::vector<Term> known = core_requirements(terms, old.nodes[type]);
    std::vector<Term> goals = core_requirements(terms, fresh.nodes[image]);
    for (Term label : local_alphabet(terms, {&old.nodes[type], &fresh.nodes[image]})) {
      poll_for(budget, old.nodes[type].edges.size() + fresh.nodes[image].edges.size());
      const auto unanswered = [&, &answers = fresh.nodes[image].edges](const Schema::Edge& edge) {
        return !facts.dead(edge.target) && admits(edge.label, label.name()) &&
               std::ranges::none_of(answers, [&](const Schema::Edge& answer) {
                 return admits(answer.label, label.name()) && related.contains({edge.target, answer.target});
               });
      };
      if (std::ranges::any_of(old.nodes[type].edges, unanswered))
        goals.push_back(negate(terms, terms.exists(label)));
    }
    std::erase_if(goals, [&](Term goal) { return std::ranges::count(known, goal) > 0; });
    if (!goals.empty()) facts.show(type, terms.all_of(goals));
  }
}

void check_pruning(Replay& replay, const Claim& /*claim*/, const Proof& proof) {
  const std::vector<Schema>& schemas = replay.catalog.declarations().schemas;
  require(proof.numbers.size() == proof.parts.size() + 1 && proof.numbers[0] >= 0 &&
              static_cast<std::size_t>(proof.numbers[0]) < schemas.size(),
          "the proof uses a schema that the catalog lacks");
  const Schema& schema = schemas[proof.numbers[0]];
  const std::vector<std::uint32_t> dead(proof.numbers.begin() + 1, proof.numbers.end());
  require(std::ranges::count(dead, 0) > 0, "the pruning leaves the root");
  auto next = proof.parts.begin();
  check_dead_types(
      replay.terms, schema, dead, [&](const auto&) { return next++->numbers; }, replay.budget);
  replay.uses.schema = true;
  if (replay.lines == nullptr) return;
  for (std::uint32_t type : dead) {
    replay.lines->push_back({0,
                             "No node of type {} can meet its requirements with the edges that are left.",
                             {replay.terms.label(schema.nodes[type].name)}});
  }
}

}  // namespace equipath
