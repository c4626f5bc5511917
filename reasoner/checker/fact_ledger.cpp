#include "reasoner/checker/fact_ledger.hpp"

#include <algorithm>
#include <charconv>
#include <string>

#include "model/core.hpp"

namespace equipath {

std::int32_t FactLedger::premise_number(std::size_t index) const {
  require(index < premise_count(), "a step lacks a premise");
  return step_->numbers[2 + index];
}

const FactLedger::Known& FactLedger::known(std::int32_t number) const {
  require(number >= 0 && static_cast<std::size_t>(number) < known_.size() && known_[number].in_scope,
          "a step cites a fact that it may not use");
  return known_[number];
}

Fact FactLedger::directed_premise(std::size_t index) {
  if (premise_number(index) >= 0) return premise(index);
  const Fact fact = known(~premise_number(index)).fact;
  require(static_cast<bool>(fact.to), "a condition has no direction");
  return {invert(terms_, fact.term), fact.to, fact.from};
}

bool FactLedger::says(std::size_t index, Term term, Term from, Term to) const {
  const Fact fact = premise(index);
  return fact.term == term && same(fact.from, from) && (fact.to && to ? same(fact.to, to) : fact.to == to);
}

bool FactLedger::same(Term one, Term other) const {
  if (one == other) return true;
  std::vector<Term> joined{one};
  for (std::size_t i = 0; i < joined.size(); ++i) {
    for (std::int32_t number : std::span(step_->numbers).subspan(2 + premise_count())) {
      replay_.budget.poll();
      const Fact& equality = known(number).fact;
      require(equality.term.is(Kind::Self) && equality.to, "a step cites an equality that is none");
      const Term next = equality.from == joined[i] ? equality.to
                        : equality.to == joined[i] ? equality.from
                                                   : one;
      if (next == other) return true;
      if (std::ranges::find(joined, next) == joined.end()) joined.push_back(next);
    }
  }
  return false;
}

Term FactLedger::nominal(Term term) {
  require(is_nominal(term.kind()), "a step names no node");
  return term;
}

Fact FactLedger::fact_at(const Proof& step, std::size_t index) {
  const Term to = step.terms[3 * index + 2];
  return {step.terms[3 * index], nominal(step.terms[3 * index + 1]),
          to.is(Kind::Self) ? Term() : nominal(to)};
}

std::int32_t FactLedger::first_fresh(const Proof& step) const {
  require(step.numbers[0] > highest_witness_ && step.numbers[0] < INT32_MAX / 2, "a witness is not new");
  return step.numbers[0];
}

void FactLedger::note_witnesses(const Proof& step) {
  for (Term term : step.terms) note_witnesses(term);
}

void FactLedger::note_witnesses(Term term) {
  if (!term.contains(Kind::Witness)) return;
  replay_.budget.poll();
  for (Term part : term.parts()) note_witnesses(part);
  std::int64_t number = 0;
  if (term.is(Kind::Witness)) std::from_chars(term.name().begin(), term.name().end(), number);
  highest_witness_ = std::max(highest_witness_, number);
}

void FactLedger::learn(const Proof& step, const Fact& fact, const char* reason) {
  if (replay_.lines != nullptr) replay_.lines->push_back(line_of(step, fact, reason));
  known_.push_back({fact, true, typing_, replay_.lines != nullptr ? replay_.lines->size() : 0});
}

ProofLine FactLedger::line_of(const Proof& step, const Fact& fact, const char* reason) const {
  ProofLine line{depth_ - 1, {}, {}};
  if (typing_) {
    line.text += "{} has one of " + std::to_string(typing_->count()) + " types";
    line.terms = {fact.from};
  } else if (fact.term.is(Kind::False)) {
    line.text += "a contradiction";
  } else if (fact.term.is(Kind::Self)) {
    line.text += "{} is {}";
    line.terms = {fact.from, fact.to ? fact.to : fact.from};
  } else if (fact.to) {
    line.text += "{} leads from {} to {}";
    line.terms = {fact.term, fact.from, fact.to};
  } else {
    line.text += "at {}, {}";
    line.terms = {fact.from, fact.term};
  }
  line.text += std::string(": ") + reason;
  const bool directed = step.rule != "type" && step.rule != "schema";
  for (std::int32_t number : std::span(step.numbers).subspan(2)) {
    if (number < 0 && !directed) continue;
    line.text += " (" + std::to_string(known(number < 0 ? ~number : number).line) + ")";
  }
  return line;
}

}  // namespace equipath
