#include "reasoner/saturation/saturation.hpp"

#include <algorithm>
#include <array>

#include "reasoner/finite/signature.hpp"
#include "reasoner/saturation/regular_goal.hpp"

namespace equipath {
namespace {

bool is_word_of_edges(Term path) { return std::ranges::all_of(operands(path, Kind::Sequence), is_edge); }

class Saturation {
 public:
  Saturation(const Question& question, const Inclusion& goal, Fuel& fuel)
      : question_(question), terms_(question.terms), goal_(goal), fuel_(fuel) {}

  std::optional<Proof> prove() {
    const RuleSet& rules = gather_rules();
    patterns_.emplace(&rules.patterns());
    const PatternId right = patterns_->add(terms_, goal_.right, fuel_.budget);
    Term word = goal_.left;
    if (!is_word(word)) {
      auto result = include_regular(terms_, rules, *patterns_, goal_.left, right, fuel_);
      if (Proof* proof = std::get_if<Proof>(&result)) return with_scope_proofs(std::move(*proof));
      word = std::get<Term>(result);
    }
    const WordGraph::Id fact = saturate(rules, word, right);
    if (fact == WordGraph::kNone) return std::nullopt;
    Proof proof{"saturation"};
    WordGraph::Writer(*words_, proof.parts).line_for(fact, goal_.right);
    return with_scope_proofs(std::move(proof));
  }

  /// After `prove` has failed: the saturated automaton, hung below the goal's scope.
  std::optional<Counterexample> refute() const {
    const Catalog& catalog = question_.theory.catalog();
    std::vector<Term> scope = operands(goal_.scope, Kind::Sequence);
    if (goal_.scope.is(Kind::Anywhere)) scope.clear();
    if (question_.claim.xml || !std::ranges::all_of(scope, is_edge) || !words_->has_only_edges())
      return std::nullopt;

    std::optional<Signature> signature;
    const auto label_of = [&](Term edge) -> std::string_view {
      if (edge.is(Kind::Label)) return edge.name();
      if (!signature) signature.emplace(question_, fuel_.budget);
      return edge.is(Kind::AnyLabel) ? signature->other_label() : signature->other_attribute();
    };
    Graph graph;
    NodeId outer = Graph::kRoot;
    NodeId start = Graph::kRoot;
    for (Term edge : scope) start = graph.add_child(outer = start, label_of(edge));
    words_->copy_into(graph, start, label_of);
    if (scope.empty()) return confirm(catalog, question_.claim, std::move(graph), fuel_.budget);
    if (auto found = confirm(catalog, question_.claim, graph, fuel_.budget)) return found;
    // Beside local extents, a catalog may say that the enclosing database is a local one too.
    graph.add_edge(outer, label_of(scope.back()), outer);
    return confirm(catalog, question_.claim, std::move(graph), fuel_.budget);
  }

  /// Whether to use the rules of scopes that only a proof shows to include the goal's.
  bool other_scopes = false;
  /// Whether a counterexample is wanted. Under many rules, the exact automaton can be far larger than one
  /// needs.
  bool fold_first = false;

 private:
  static constexpr std::size_t kManyRules = 100;

  WordGraph::Id saturate(const RuleSet& rules, Term word, PatternId right) {
    constexpr std::uint64_t kStepsPerRule = 60;
    constexpr std::size_t kUnfolded = SIZE_MAX;
    if (fold_first && rules.rules().size() > kManyRules) {
      for (std::size_t exact : {std::size_t{0}, kUnfolded, std::size_t{32}}) {
        try {
          trial_.emplace(Fuel{fuel_.budget, kStepsPerRule * rules.rules().size()});
          words_.emplace(terms_, rules, *patterns_, *trial_);
          words_->fold_after(exact);
          const WordGraph::Id fact = words_->show_within(word, right);
          if (fact == WordGraph::kNone || exact == kUnfolded) return fact;
        } catch (const Fuel::Spent&) {
          continue;
        }
      }
    }
    words_.emplace(terms_, rules, *patterns_, fuel_);
    return words_->show_within(word, right);
  }
  const RuleSet& gather_rules() {
    const WordRules& all = question_.theory.word_rules();
    std::vector<const RuleSet*> sets;
    const auto use = [&](Term scope) {
      if (const RuleSet* set = all.in_scope(scope)) sets.push_back(set);
    };
    use(goal_.scope);
    if (is_word_of_edges(goal_.scope)) use(terms_.make(Kind::Anywhere));
    if (other_scopes && !goal_.scope.is(Kind::Self)) {
      for (Term scope : all.scopes()) {
        if (scope == goal_.scope || scope.is(Kind::Anywhere)) continue;
        if (auto proof = Saturation(question_, {terms_.self(), goal_.scope, scope}, fuel_).prove()) {
          scope_proofs_.emplace(scope, std::move(*proof));
          use(scope);
        }
      }
    }
    if (sets.size() == 1) return *sets[0];
    merged_.emplace(terms_);
    for (const RuleSet* set : sets) {
      for (const WordRule& rule : set->rules()) {
        fuel_.burn();
        merged_->add(terms_, rule, fuel_.budget);
      }
    }
    return *merged_;
  }

  Proof with_scope_proofs(Proof proof) const {
    if (scope_proofs_.empty()) return proof;
    if (proof.rule == "constraint") {
      const auto found = scope_proofs_.find(inclusions(terms_, proof.terms[0])[proof.numbers[0]].scope);
      if (found != scope_proofs_.end()) proof.parts.push_back(found->second);
      return proof;
    }
    for (Proof& part : proof.parts) part = with_scope_proofs(std::move(part));
    return proof;
  }

  const Question& question_;
  Terms& terms_;
  Inclusion goal_;
  Fuel& fuel_;
  std::unordered_map<Term, Proof> scope_proofs_;
  std::optional<RuleSet> merged_;
  std::optional<Patterns> patterns_;
  std::optional<Fuel> trial_;
  std::optional<WordGraph> words_;
};

std::optional<Inclusion> goal_to_saturate(const Question& question) {
  const std::optional<Inclusion> goal = inclusion_to_show(question.terms, question.given, question.goal);
  if (goal && std::ranges::any_of(std::array{goal->scope, goal->left, goal->right}, nests_too_deeply))
    return std::nullopt;
  return goal;
}

}  // namespace

Search start_saturation(const Question& question) {
  const std::optional<Inclusion> goal = goal_to_saturate(question);
  if (!goal) return {};
  return [&question, goal = *goal](Budget& budget) -> Attempt {
    Fuel fuel{budget, UINT64_MAX};
    try {
      Saturation local(question, goal, fuel);
      local.fold_first = true;
      if (auto proof = local.prove()) return {.proof = std::move(proof)};
      if (auto counterexample = local.refute()) return {.counterexample = std::move(counterexample)};
      // The chase is quicker at scopes, but does not decide regular goals.
      if (goal.scope.is(Kind::Self) || (is_word(goal.left) && is_word(goal.scope))) return {};
      Saturation wider(question, goal, fuel);
      wider.other_scopes = true;
      return {.proof = wider.prove()};
    } catch (const Fuel::Spent&) {
      return {.bound = "the automaton outgrew its memory"};
    }
  };
}

std::optional<Proof> prove_by_saturation(const Question& question, Budget& budget) {
  constexpr std::uint64_t kSteps = 5000;
  const std::optional<Inclusion> goal = goal_to_saturate(question);
  if (!goal) return std::nullopt;
  // Spelling out a wildcard takes the schema, which only the chase reads.
  if (goal->left.contains(Kind::AnyLabel) && !goal->right.contains(Kind::AnyLabel) &&
      !question.theory.catalog().declarations().schemas.empty()) {
    return std::nullopt;
  }
  Fuel fuel{budget, kSteps};
  try {
    return Saturation(question, *goal, fuel).prove();
  } catch (const Fuel::Spent&) {
    return std::nullopt;
  }
}

}  // namespace equipath
