#include "reasoner/chase/record.hpp"

#include <algorithm>

namespace equipath::chase {

Record::Record(Terms& terms) : terms_(terms) {
  constexpr std::size_t kUsualSteps = 64;
  facts_.reserve(2 * kUsualSteps);
  steps_.reserve(kUsualSteps);
  names_.reserve(kUsualSteps);
  nodes_.reserve(kUsualSteps / 2);
  node(terms.root());
}

Node Record::node(Term nominal) {
  const auto [found, is_new] = nodes_.try_emplace(nominal, static_cast<Node>(names_.size()));
  if (is_new) names_.push_back(nominal);
  return found->second;
}

Fact Record::named(FactId fact) const {
  const Entry& entry = facts_[fact];
  return {entry.term, names_[entry.from], entry.to == kNone ? Term() : names_[entry.to]};
}

FactId Record::add_fact(Term term, Node from, Node to) {
  facts_.push_back({term, from, to, next_step() - 1});
  return static_cast<FactId>(facts_.size() - 1);
}

/// Marks what a fact rests on, looking no further back than a step.
std::vector<bool> Record::needed(FactId fact, StepId from_step) const {
  std::vector<bool> marked(fact + 1);
  marked[fact] = true;
  for (; fact >= 0 && facts_[fact].step >= from_step; --fact) {
    if (!marked[fact]) continue;
    const Step& step = steps_[facts_[fact].step];
    for (FactId premise : step.premises) {
      if (premise != kAbsent) marked[undirected(premise)] = true;
    }
    for (FactId equality : step.equalities) marked[equality] = true;
    for (const Block& block : step.blocks) marked[block.contradiction] = true;
  }
  return marked;
}

bool Record::depends(FactId fact, StepId on) const {
  const std::vector<bool> marked = needed(fact, on);
  for (; fact >= 0 && facts_[fact].step >= on; --fact) {
    if (marked[fact] && facts_[fact].step == on) return true;
  }
  return false;
}

/// Writes the needed facts in their order. A block's steps come just before the step that owns it.
class Record::Writer {
 public:
  Writer(const Record& record, FactId contradiction) : record_(record), numbers_(contradiction + 1) {
    const std::vector<bool> marked = record.needed(contradiction, 0);
    for (FactId fact = 0; fact <= contradiction; ++fact) {
      if (!marked[fact]) continue;
      const StepId id = record[fact].step;
      if (written_.empty() || written_.back().first != id) open(id);
      const Fact named = record.named(fact);
      std::vector<Term>& terms = written_.back().second.terms;
      terms.insert(terms.end() - static_cast<std::ptrdiff_t>(record.steps_[id].extras.size()),
                   {named.term, named.from, named.to ? named.to : record.terms_.self()});
      numbers_[fact] = count_++;
    }
  }

  /// Takes out the steps from `first` on.
  Proof take(const char* rule, StepId first) {
    const auto start = std::ranges::lower_bound(written_, first, {}, &std::pair<StepId, Proof>::first);
    Proof block{rule, {}, {}, {}};
    for (auto step = start; step != written_.end(); ++step) block.parts.push_back(std::move(step->second));
    written_.erase(start, written_.end());
    return block;
  }

 private:
  void open(StepId id) {
    const Step& step = record_.steps_[id];
    Proof proof{step.rule, step.extras, {step.argument, static_cast<std::int32_t>(step.premises.size())}, {}};
    for (FactId premise : step.premises) {
      proof.numbers.push_back(premise == kAbsent ? -1
                              : premise < 0      ? ~numbers_[~premise]
                                                 : numbers_[premise]);
    }
    for (FactId equality : step.equalities) proof.numbers.push_back(numbers_[equality]);
    proof.parts.resize(step.blocks.size());
    for (std::size_t i = step.blocks.size(); i-- > 0;) proof.parts[i] = take("case", step.blocks[i].first);
    written_.emplace_back(id, std::move(proof));
  }

  const Record& record_;
  std::vector<std::int32_t> numbers_;
  std::int32_t count_ = 0;
  std::vector<std::pair<StepId, Proof>> written_;
};

Proof Record::proof(FactId contradiction) const { return Writer(*this, contradiction).take("chase", 0); }

}  // namespace equipath::chase
