#include "reasoner/chase/branch.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/query.hpp"

namespace equipath::chase {
namespace {

bool adds_nodes(const Record::Entry& fact) {
  const Term term = fact.term;
  if (fact.to != kNone) return term.is(Kind::Sequence) || term.is(Kind::Plus) || term.is(Kind::Link);
  return term.is(Kind::Exists) || term.is(Kind::Some) || (term.is(Kind::Not) && !term[0].is(Kind::Atom));
}

/// Denials that say that there is something.
bool denies_universal(Term condition) {
  return condition[0].is(Kind::Subset) || condition[0].is(Kind::Key) || condition[0].is(Kind::Count);
}

}  // namespace

Branch::Branch(Context& context) : context_(&context), structure_(context) {
  for (const ChaseRules::Rule& rule : context.rules.filed_under(Term())) activate(rule);
  if (context.types != nullptr) set_types({"type"}, kRootNode, context.types->only(TypeGraph::kRoot));
}

FactId Branch::assume(std::span<const Fact> facts, int generation) {
  context_->record.add_step({"assume"});
  for (const Fact& fact : facts) {
    structure_.node(fact.from);
    if (fact.to) structure_.node(fact.to);
    Record& record = context_->record;
    add(record.add_fact(fact.term, record.node(fact.from), fact.to ? record.node(fact.to) : kNone),
        generation);
  }
  return queue_[queue_.size() - facts.size()].fact;
}

FactId Branch::saturate() {
  do {
    drain();
  } while (!closed() && (apply_universals() || name_texts() || spread_data() || spread_types() ||
                         narrow_paths() || hang_from_root() || add_requirements() || generate()));
  return contradiction_;
}

FactId Branch::conclude(Record::Step step, Term term, Node from, Node to,
                        std::initializer_list<Node> mentioned) {
  const FactId fact = structure_.conclude(std::move(step), term, from, to, mentioned);
  if (term.is(Kind::False) && !closed()) contradiction_ = fact;
  return fact;
}

void Branch::equate(const char* rule, Premises premises, Node one, Node other) {
  if (structure_.find(one) == structure_.find(other)) return;
  add(conclude({rule, 0, std::move(premises)}, context_->self, one, other));
}

void Branch::clash(FactId fact, FactId opposite) {
  conclude({"clash", 0, {fact, opposite}}, context_->falsehood, kRootNode, kNone);
}

void Branch::defer(FactId fact) {
  const Record::Entry& entry = structure_.fact(fact);
  const int at_end = entry.to == kNone ? 0 : structure_[entry.to].generation;
  queue_.push_back({fact, std::max(structure_[entry.from].generation, at_end) + 1, true});
}

void Branch::drain() {
  for (std::size_t next = 0; next < queue_.size() && !closed(); ++next) {
    const Task task = queue_[next];
    const Record::Entry fact = structure_.fact(task.fact);
    context_->spend(2);
    if (structure_.look_up(fact.term, fact.from, fact.to) != kNone) continue;
    if (fact.to == kNone) {
      absorb_condition(task);
    } else {
      absorb_path(task);
    }
  }
  queue_.clear();
}

void Branch::absorb_path(const Task& task) {
  const Term term = structure_.fact(task.fact).term;
  switch (term.kind()) {
    case Kind::Self: return merge(task.fact);
    case Kind::Union:
    case Kind::Star: {
      const std::size_t queued = queue_.size();
      unfold_now(task);
      if (queue_.size() > queued) return;
      choices_.push_back({task.fact, task.generation});
      return add_edge(task.fact, true);
    }
    case Kind::Plus:
    case Kind::Link:
      add_edge(task.fact, term.is(Kind::Plus));
      // Most proofs take a link as a letter, so its definition waits.
      return spell_out(term.is(Kind::Link) ? Task{task.fact, task.generation + (task.deferred ? 0 : 1), true}
                                           : task);
    case Kind::Nothing:
    case Kind::Inverse:
    case Kind::Test:
    case Kind::Sequence:
    case Kind::Intersection:
    case Kind::Difference: structure_.add_note(task.fact); return spell_out(task);
    default: return is_nominal(term.kind()) ? unfold_now(task) : add_edge(task.fact, false);
  }
}

void Branch::absorb_condition(const Task& task) {
  const Record::Entry fact = structure_.fact(task.fact);
  const Term term = fact.term;
  if (term.is(Kind::False)) contradiction_ = task.fact;
  if (term == context_->is_data) {
    if (!structure_.is_data(fact.from)) changed_ = ~std::uint64_t{0};
    structure_[fact.from].data_by = task.fact;
    structure_.touched.add(structure_.find(fact.from));
    return;
  }
  structure_.add_note(task.fact);
  changed_ |= own_bit(term);
  switch (term.kind()) {
    case Kind::Or:
      if (!task.deferred || context_->helps(term, task.generation))
        choices_.push_back({task.fact, task.generation});
      return;
    case Kind::Not:
      if (denies_universal(term) || term[0].is(Kind::Atom)) spell_out(task);
      if (term[0].is(Kind::Atom)) return;
      [[fallthrough]];
    case Kind::All:
    case Kind::Subset:
    case Kind::Key:
    case Kind::Count: universals_.push_back({task.fact, signature(term)}); return;
    default: return spell_out(task);
  }
}

void Branch::spell_out(const Task& task) {
  const Record::Entry& fact = structure_.fact(task.fact);
  if (!task.deferred || !adds_nodes(fact)) return unfold_now(task);
  if (fact.to != kNone || context_->helps(fact.term, task.generation)) postponed_.push_back(task);
}

void Branch::unfold_now(const Task& task) {
  Record& record = context_->record;
  const std::int32_t first_witness = record.next_witness;
  const std::vector<Fact> facts = unfold(context_->terms, record.named(task.fact), record.next_witness);
  if (facts.empty()) return;
  context_->spend(4 * facts.size());
  const bool deferred = task.deferred && !adds_nodes(structure_.fact(task.fact));
  record.add_step({"unfold", first_witness, {task.fact}});
  const auto place = [&](Term name) {
    const std::size_t count = structure_.node_count();
    const Node node = structure_.node(name);
    if (structure_.node_count() > count && name.is(Kind::Witness))
      structure_[node].generation = task.generation;
    return record.node(name);
  };
  for (const Fact& fact : facts) {
    const Node from = place(fact.from);
    queue_.push_back(
        {record.add_fact(fact.term, from, fact.to ? place(fact.to) : kNone), task.generation, deferred});
  }
}

void Branch::add_edge(FactId id, bool whole) {
  const Record::Entry fact = structure_.fact(id);
  structure_.add_edge(id, whole);
  changed_ |= fact.term.is(Kind::Link) ? own_bit(fact.term) : signature(fact.term);
  for (const bool backwards : {false, true}) {
    const Node end = backwards ? fact.from : fact.to;
    if (!structure_.is_data(end) &&
        (fact.term.is(Kind::Anywhere) ? !backwards : ends_at_data(fact.term, false, backwards))) {
      structure_[end].data_by = backwards ? ~id : id;
      changed_ |= signature(context_->is_data);
    }
  }
  if (context_->types != nullptr) carriers_.push_back({id});
  if (fact.term.is(Kind::TextOf) || fact.term.is(Kind::Tokens)) note_text(id);
  if (context_->xml && is_edge_set(fact.term)) {
    note_parent(id);
    note_attribute(id);
  }
  for_each_label(fact.term, [&](Term label) { notice_label(label); });
}

void Branch::notice_label(Term label) {
  if (std::ranges::find(labels_, label) != labels_.end()) return;
  labels_.push_back(label);
  for (const ChaseRules::Rule& rule : context_->rules.filed_under(label)) waiting_.push_back(&rule);
  context_->spend(waiting_.size() / 2);
  std::erase_if(waiting_, [&](const ChaseRules::Rule* rule) { return activate(*rule); });
}

bool Branch::activate(const ChaseRules::Rule& rule) {
  if (!std::ranges::all_of(rule.labels,
                           [&](Term label) { return std::ranges::find(labels_, label) != labels_.end(); })) {
    return false;
  }
  defer(structure_.conclude({"constraint"}, rule.condition, kRootNode, kNone));
  return true;
}

/// Adds the nodes that the oldest generation of postponed facts still asks for.
bool Branch::generate() {
  if (postponed_.empty()) return false;
  const int oldest = std::ranges::min(postponed_, {}, &Task::generation).generation;
  const bool allowed = oldest <= context_->bounds.generations;
  std::vector<Task> due;
  std::erase_if(postponed_, [&](const Task& task) {
    if (task.generation == oldest || !allowed) due.push_back(task);
    return task.generation == oldest || !allowed;
  });
  for (const Task& task : due) {
    const Record::Entry fact = structure_.fact(task.fact);
    Matcher matcher(structure_, nullptr, true);
    if (fact.to == kNone
            ? !fact.term.is(Kind::Not) && matcher.holds(fact.term, fact.from)
            : matcher.leads(fact.term.is(Kind::Link) ? fact.term[0] : fact.term, fact.from, fact.to)) {
      continue;
    }
    if (!allowed) {
      context_->cut_short = true;
      break;
    }
    unfold_now(task);
    drain();
    if (closed()) break;
  }
  return allowed;
}

std::vector<FactId> Branch::universals() const {
  std::vector<FactId> facts;
  for (const Universal& universal : universals_) facts.push_back(universal.fact);
  return facts;
}

}  // namespace equipath::chase
