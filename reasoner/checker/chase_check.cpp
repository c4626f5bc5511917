// Checks proofs with the rule "chase": refutations of "given, and not the goal", in numbered facts.
//
// Each part of the proof is a step. Its `numbers` are an argument, the count of its premises, the premises,
// and then facts of equality under which nodes are compared. Its `terms` are the facts that it concludes,
// three terms each (a condition has Self for its second node), and then whatever its rule needs. Facts are
// numbered in order. A step that argues by cases has a block of steps for each; every block ends in False.

#include <algorithm>
#include <string>
#include <unordered_map>

#include "model/automaton.hpp"
#include "model/core.hpp"
#include "model/facts.hpp"
#include "model/labels.hpp"
#include "model/limits.hpp"
#include "model/polling.hpp"
#include "model/query.hpp"
#include "model/type_graph.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/fact_ledger.hpp"
#include "reasoner/checker/methods.hpp"
#include "reasoner/checker/typed_words.hpp"

namespace equipath {
namespace {

class ChaseCheck : FactLedger {
 public:
  ChaseCheck(Replay& replay, bool xml) : FactLedger(replay), xml_(xml), types_(replay.catalog.types(xml)) {}

  /// Returns if the steps derive False from the assumptions.
  void refute(const std::vector<Proof>& steps, const std::vector<Fact>& assumptions) {
    require(++depth_ <= limits::kNesting, "cases nest too deeply");
    const std::size_t first = known_.size();
    for (const Proof& step : steps) check(step, assumptions);
    require(!steps.empty() && known_.back().fact.term.is(Kind::False) && !known_.back().fact.to,
            "a case does not end in a contradiction");
    for (std::size_t i = first; i < known_.size(); ++i) known_[i].in_scope = false;
    --depth_;
  }

 private:
  struct Rule {
    bool (ChaseCheck::*follows)(const Fact&);
    const char* reason;
  };

  void check(const Proof& step, const std::vector<Fact>& assumptions) {
    static const std::unordered_map<std::string_view, Rule> kRules = {
        {"constraint", {&ChaseCheck::constraint, "the catalog says so"}},
        {"walk", {&ChaseCheck::walk, "by following"}},
        {"flip", {&ChaseCheck::flip, "backwards"}},
        {"introduce", {&ChaseCheck::introduce, "by definition"}},
        {"apply", {&ChaseCheck::apply, "by applying"}},
        {"clash", {&ChaseCheck::clash, "these clash"}},
        {"data", {&ChaseCheck::data, "it is a data node"}},
        {"text", {&ChaseCheck::text, "a node has one text"}},
        {"tree", {&ChaseCheck::tree, "a document is a tree"}},
        {"type", {&ChaseCheck::type, "by the schema"}},
        {"schema", {&ChaseCheck::schema, "by the schema"}}};
    replay_.budget.poll();
    require(step.numbers.size() >= 2 && step.numbers[1] >= 0 &&
                step.numbers.size() - 2 >= static_cast<std::size_t>(step.numbers[1]) &&
                step.terms.size() >= 3,
            "a step is malformed");
    step_ = &step;
    typing_.reset();
    if (step.rule == "assume" || step.rule == "unfold") return take_from(step, assumptions);

    const Fact conclusion = fact_at(step, 0);
    const char* reason = "every case is impossible";
    if (step.rule == "cases" || step.rule == "cut") {
      cases(step, conclusion);
    } else if (step.rule == "induct") {
      induct(step, conclusion);
      reason = "by induction";
    } else {
      const auto rule = kRules.find(step.rule);
      require(rule != kRules.end(), "a step has an unknown rule");
      if (!(this->*rule->second.follows)(conclusion)) {
        throw Rejected{step.rule == "constraint" ? "it uses a constraint that the catalog does not have"
                       : step.rule == "schema"   ? "it uses what the catalog's schema does not say"
                                                 : "a step by '" + step.rule + "' does not follow"};
      }
      reason = rule->second.reason;
    }
    note_witnesses(step);
    learn(step, conclusion, reason);
  }

  // Steps that conclude several facts.

  void take_from(const Proof& step, const std::vector<Fact>& assumptions) {
    const bool assumed = step.rule == "assume";
    std::int32_t next = assumed ? 0 : first_fresh(step);
    const std::vector<Fact> allowed = assumed ? assumptions : unfold(terms_, premise(0), next);
    highest_witness_ = std::max<std::int64_t>(highest_witness_, next - 1);
    note_witnesses(step);
    for (std::size_t i = 0; i < step.terms.size() / 3; ++i) {
      const Fact fact = fact_at(step, i);
      require(std::ranges::find(allowed, fact) != allowed.end(),
              assumed ? "the proof is of something else" : "a step by 'unfold' does not follow");
      learn(step, fact, assumed ? "assumed" : "spelling out");
    }
  }

  void cases(const Proof& step, const Fact& conclusion) {
    std::vector<Fact> choices;
    if (step.rule == "cut") {
      require(step.terms.size() == 4, "a step is malformed");
      const Term condition = step.terms[3];
      choices = {{negate(terms_, condition), conclusion.from, {}}, {condition, conclusion.from, {}}};
    } else {
      choices = alternatives(terms_, premise(0), step.numbers[0] != 0);
    }
    require(!choices.empty() && choices.size() == step.parts.size(), "a case is missing");
    note_witnesses(step);
    for (std::size_t i = 0; i < choices.size(); ++i) refute(step.parts[i].parts, {choices[i]});
    typing_.reset();
  }

  /// From p* between x and y, and r from z to x: r leads from z to y, if one step of p never leaves r's
  /// reach.
  void induct(const Proof& step, const Fact& conclusion) {
    const Fact star = directed_premise(0);
    const Fact base = directed_premise(1);
    require(star.to && star.term.is(Kind::Star) && base.to && conclusion.to && step.parts.size() == 1 &&
                same(base.to, star.from) && conclusion.term == base.term &&
                same(conclusion.from, base.from) && same(conclusion.to, star.to),
            "a step by 'induct' does not follow");
    note_witnesses(step);
    const std::int32_t fresh = first_fresh(step);
    highest_witness_ = fresh + 1;
    const Term before = witness(terms_, fresh);
    const Term after = witness(terms_, fresh + 1);
    refute(step.parts[0].parts, {{base.term, base.from, before},
                                 {star.term[0], before, after},
                                 {terms_.negation(terms_.atom(base.term, base.from, after)), base.from, {}}});
    typing_.reset();
  }

  // Rules that conclude one fact.

  bool constraint(const Fact& fact) {
    const std::optional<std::size_t> index = replay_.catalog.find_constraint(fact.term);
    if (index) replay_.uses.constraints.insert(*index);
    return index && !fact.to && fact.from.is(Kind::Root);
  }

  /// The premises lie end to end, and each word that they spell is one of the path's.
  bool walk(const Fact& fact) {
    if (!fact.to) return false;
    const Automaton automaton(fact.term);
    std::vector<Automaton::States> reached{automaton.closure({Automaton::kStart})};
    Term node = fact.from;
    for (std::size_t i = 0; i < premise_count(); ++i) {
      const bool backwards = step_->numbers[2 + i] < 0;
      const Fact link = known(backwards ? ~step_->numbers[2 + i] : step_->numbers[2 + i]).fact;
      if (!same(node, backwards && link.to ? link.to : link.from)) return false;
      if (link.to) {
        reached = automaton.read(std::move(reached), link.term, backwards, replay_.budget);
        node = backwards ? link.from : link.to;
      } else {
        for (Automaton::States& states : reached) states = automaton.pass(states, link.term);
      }
    }
    return same(node, fact.to) && std::ranges::all_of(reached, [](const Automaton::States& states) {
             return std::ranges::binary_search(states, Automaton::kEnd);
           });
  }

  bool flip(const Fact& fact) { return directed_premise(0) == fact; }

  bool introduce(const Fact& fact) {
    const Term term = fact.term;
    const auto each_part = [&] {
      for (std::size_t i = 0; i < term.arity(); ++i) {
        if (!says(i, term[i], fact.from, fact.to)) return false;
      }
      return true;
    };
    if (fact.to) {
      if (is_nominal(term.kind())) return same(term, fact.to);
      if (term.is(Kind::Anywhere)) return says(0, is_data_node(terms_), fact.to);
      if (term.is(Kind::Intersection)) return each_part();
      return term.is(Kind::Difference) && says(0, term[0], fact.from, fact.to) &&
             says(1, terms_.make(Kind::All, {term[1], terms_.negation(terms_.make(Kind::Is, {fact.to}))}),
                  fact.from);
    }
    switch (term.kind()) {
      case Kind::True: return true;
      case Kind::And: return each_part();
      case Kind::Or:
        return std::ranges::any_of(term.parts(), [&](Term part) { return says(0, part, fact.from); });
      case Kind::Exists: return premise(0).to && says(0, term[0], fact.from, premise(0).to);
      case Kind::Is: return same(fact.from, term[0]);
      case Kind::Atom: return says(0, term[0], term[1], term[2]);
      case Kind::Some: {
        if (step_->terms.size() != 3 + term[0].arity()) return false;
        Substitution names;
        for (std::size_t i = 0; i < term[0].arity(); ++i)
          names.emplace_back(term[0][i], nominal(step_->terms[3 + i]));
        return says(0, substitute(terms_, term[1], names), fact.from);
      }
      default: return false;
    }
  }

  bool apply(const Fact& fact) {
    const Fact rule = premise(0);
    if (rule.to || rule.term.arity() != 2) return false;
    const auto reaches = [&](std::size_t index, Term node) {
      return says(index, rule.term[0], rule.from, node);
    };
    if (rule.term.is(Kind::All)) return !fact.to && fact.term == rule.term[1] && reaches(1, fact.from);
    if (!fact.to) return false;
    if (rule.term.is(Kind::Subset))
      return fact.term == rule.term[1] && same(fact.from, rule.from) && reaches(1, fact.to);
    if (!fact.term.is(Kind::Self) || !reaches(1, fact.from) || !reaches(2, fact.to)) return false;
    if (rule.term.is(Kind::Count)) return rule.term.name() == "<=" && rule.term[1].name() == "1";
    const Term text = premise(3).to;
    return rule.term.is(Kind::Key) && text && says(3, rule.term[1], fact.from, text) &&
           says(4, rule.term[1], fact.to, text);
  }

  bool clash(const Fact& /*anything follows*/) {
    const Fact one = premise(0);
    return !one.to && says(1, negate(terms_, one.term), one.from);
  }

  bool data(const Fact& fact) {
    if (fact.to || fact.term != is_data_node(terms_)) return false;
    if (premise_count() == 0) return fact.from.is(Kind::Root) || fact.from.is(Kind::Individual);
    const Fact link = directed_premise(0);
    return link.to && same(link.to, fact.from) &&
           ends_at_data(link.term, premise_count() > 1 && says(1, fact.term, link.from));
  }

  bool text(const Fact& fact) {
    const Term text_of = terms_.make(Kind::TextOf);
    if (fact.term.is(Kind::False)) {
      const std::span<const Term> texts = std::span(step_->terms).subspan(3);
      return texts.size() == 2 && texts[0].is(Kind::ValueNode) && texts[1].is(Kind::ValueNode) &&
             texts[0] != texts[1] && same(texts[0], texts[1]);
    }
    if (!fact.to) return xml_ && fact.term == terms_.exists(text_of);
    if (fact.term.is(Kind::Self)) {
      return says(0, text_of, premise(0).from, fact.from) && says(1, text_of, premise(0).from, fact.to);
    }
    if (fact.term != text_of || !same(fact.from, fact.to)) return false;
    if (premise_count() == 0) return fact.from.is(Kind::ValueNode);
    const Fact source = premise(0);
    return (source.term == text_of || source.term.is(Kind::Tokens)) && source.to &&
           same(source.to, fact.from);
  }

  bool tree(const Fact& fact) {
    const Fact edge = premise(0);
    if (!xml_ || !edge.to || !is_edge_set(edge.term)) return false;
    if (premise_count() == 1) {
      return fact.term == terms_.star(terms_.make(Kind::AnyLabel)) && fact.from.is(Kind::Root) && fact.to &&
             same(fact.to, edge.from);
    }
    const Fact other = premise(1);
    if (!other.to || !is_edge_set(other.term)) return false;
    if (fact.term.is(Kind::False)) {
      replay_.uses.distinct_names = true;
      return same(edge.to, other.to) && are_disjoint(edge.term, other.term);
    }
    if (!fact.term.is(Kind::Self) || !fact.to) return false;
    const bool one_parent =
        same(edge.to, other.to) && same(fact.from, edge.from) && same(fact.to, other.from);
    const bool one_attribute = edge.term == other.term && edge.term.is(Kind::Label) &&
                               is_attribute_label(edge.term.name()) && same(edge.from, other.from) &&
                               same(fact.from, edge.to) && same(fact.to, other.to);
    return one_parent || one_attribute;
  }

  /// Premises: a path, what is known of its start's types, and of its end's.
  bool type(const Fact& fact) {
    if (types_ == nullptr || !fact.term.is(Kind::True) || fact.to) return false;
    if (premise_count() == 0) {
      typing_ = types_->only(TypeGraph::kRoot);
      return fact.from.is(Kind::Root);
    }
    poll_for(replay_.budget, types_->step_work());
    const bool backwards = step_->numbers[0] != 0;
    const Fact link = premise(0);
    if (!link.to) return false;
    const TypeSet start = types_of(1, link.from);
    const TypeSet end = types_of(2, link.to);
    typing_ = backwards ? types_->before(end, link.term) : types_->after(start, link.term);
    if (xml_) *typing_ &= backwards ? start : end;
    return same(fact.from, backwards ? link.from : link.to);
  }

  /// What types say: that a node cannot be, what it must satisfy, or which words a path can spell.
  bool schema(const Fact& fact) {
    if (types_ == nullptr) return false;
    replay_.uses.schema = !replay_.catalog.declarations().schemas.empty();
    const TypeSet start = types_of(0, fact.from);
    if (!fact.to) {
      bool required = true;
      start.for_each([&](TypeId type) {
        required = required && std::ranges::count((*types_)[type].requirements, fact.term) > 0;
      });
      return required;
    }
    const Fact link = premise(2);
    return link.to && same(link.from, fact.from) && same(link.to, fact.to) &&
           includes_typed_words(*types_, start, link.term, types_of(1, fact.to), fact.term, replay_.budget);
  }

  /// A negative number cites nothing.
  TypeSet types_of(std::size_t index, Term node) const {
    if (premise_number(index) < 0) return types_->any();
    const Known& typing = known(premise_number(index));
    require(typing.types && same(typing.fact.from, node), "a step cites another node's types");
    return *typing.types;
  }

  bool xml_;
  const TypeGraph* types_;
};

}  // namespace

void check_chase(Replay& replay, const Claim& claim, const Proof& proof) {
  require(!claim.given.contains(Kind::Witness) && !claim.goal.contains(Kind::Witness),
          "the claim names a witness");
  Core core(replay.terms);
  const Term root = replay.terms.root();
  ChaseCheck(replay, claim.xml || replay.catalog.xml())
      .refute(proof.parts, {{core.condition(claim.given), root, {}},
                            {negate(replay.terms, core.condition(claim.goal)), root, {}}});
}

}  // namespace equipath
