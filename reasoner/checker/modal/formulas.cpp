#include "reasoner/checker/modal/formulas.hpp"

#include <algorithm>

#include "model/error.hpp"
#include "model/limits.hpp"

namespace equipath::modal {

Formulas::Formulas() { add_pair(Op::And, Op::Or, {}); }

Formula Formulas::add_pair(Op op, Op dual, FormulaList parts) {
  const Formula made = size();
  for (Op own : {op, dual}) {
    Entry entry;
    entry.op = own;
    entry.plain = entry.focus = size();
    entry.on_link = own == Op::Edge || own == Op::Parent;
    for (Formula part : parts) {
      const Entry& below = entries_[part];
      entry.eventual = entry.eventual || (below.eventual && own != Op::Parent);
      if (own == Op::Some || own == Op::All) continue;
      entry.on_link = entry.on_link || below.on_link;
      entry.depth = std::max<std::uint16_t>(entry.depth, below.depth + 1);
    }
    if (entry.depth > limits::kTermDepth) throw InputError("limit", "a condition is nested too deeply");
    entry.parts = parts;
    entries_.push_back(std::move(entry));
    for (Formula& part : parts) part = opposite(part);
  }
  return made;
}

Formula Formulas::all_of(FormulaList parts) {
  std::erase(parts, kTrue);
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.size() < 2) return parts.empty() ? kTrue : parts[0];
  const auto clash = [](Formula one, Formula other) { return one == opposite(other); };
  if (parts[0] == kFalse || std::ranges::adjacent_find(parts, clash) != parts.end()) return kFalse;
  const auto [place, fresh] = conjunctions_.try_emplace(parts, size());
  if (fresh) add_pair(Op::And, Op::Or, std::move(parts));
  return place->second;
}

Formula Formulas::any_of(FormulaList parts) {
  for (Formula& part : parts) part = opposite(part);
  return opposite(all_of(std::move(parts)));
}

Formula Formulas::some(Formula part) {
  if (part == kFalse) return kFalse;
  const auto [place, fresh] = steps_.try_emplace(part, size());
  if (fresh) add_pair(Op::Some, Op::All, {part});
  return place->second;
}

Formula Formulas::parent(Formula part) {
  if (part <= kFalse) return part;
  if (!is_positive(part)) return opposite(parent(opposite(part)));
  const auto [place, fresh] = parents_.try_emplace(part, size());
  if (fresh) add_pair(Op::Parent, Op::Parent, {part});
  looks_back_ = true;
  return place->second;
}

Formula Formulas::somewhere(Formula part) {
  if (part <= kFalse) return part;
  if (const auto known = somewheres_.find(part); known != somewheres_.end()) return known->second;
  const Formula made = somewheres_[part] = add_pair(Op::Defined, Op::Defined, {});
  entries_[made].eventual = entries_[part].eventual;
  add_rule({made, some(all_of({opposite(linked_), part})), true});
  // The opposite spreads to every successor and every parent.
  const Formula nowhere = opposite(made);
  const Formula spread = all(nowhere);
  const Formula at_parent = parent(nowhere);
  entries_[spread].mirror = at_parent;
  add_rule({nowhere, opposite(part)});
  add_rule({nowhere, spread});
  add_rule({spread, at_parent});
  return made;
}

/// Puts a parent's situations in a row, with those that satisfy `part` first, and calls the places slots. The
/// row can be ordered so that the rules hold at each level too: by the level at which `part` comes true, and
/// among the rest against the level at which its opposite does.
Formula Formulas::more_than(std::size_t bound, Formula part) {
  if (bound == 0 || part == kFalse) return some(part);
  if (const auto known = counts_.find({bound, part}); known != counts_.end()) return known->second;
  FormulaList& slots = slots_[part];
  while (slots.size() < bound) {
    const Formula slot = edge();
    set_mirrors(slot, edge());
    entries_[slot].slot = true;
    for (Formula earlier : slots) add_rule({slot, opposite(earlier)});
    slots.push_back(slot);
  }
  FormulaList beyond{part};
  for (std::size_t i = 0; i < bound; ++i) beyond.push_back(opposite(slots[i]));
  const Formula made = counts_[{bound, part}] = some(all_of(beyond));
  for (std::size_t i = 0; i < bound; ++i) add_rule({made, some(all_of({part, slots[i]})), true});
  return made;
}

Formula Formulas::atom(Term term) {
  const Formula made = add_pair(Op::Atom, Op::Atom, {});
  entries_[made].term = term;
  return made;
}

Formula Formulas::nominal(Term term) {
  const Formula made = atom(term);
  entries_[made].nominal = true;
  if (single_links_) add_rule({made, all(any_of({opposite(linked_), opposite(made)}))});
  return made;
}

Formula Formulas::edge() {
  const Formula made = add_pair(Op::Edge, Op::Edge, {});
  set_mirrors(made, made);
  return made;
}

void Formulas::set_mirrors(Formula one, Formula other) {
  for (Formula sign : {0U, 1U}) {
    entries_[one ^ sign].mirror = other ^ sign;
    entries_[other ^ sign].mirror = one ^ sign;
  }
}

Formula Formulas::fixpoint(Term term) {
  const Formula made = add_pair(Op::Defined, Op::Defined, {});
  entries_[made].eventual = true;
  entries_[made].term = term;
  return made;
}

void Formulas::define(Formula fixpoint, Formula body) {
  std::unordered_map<Formula, Formula> done;
  body = guard(body, fixpoint, done);
  bodies_[fixpoint] = body;
  add_rule({fixpoint, body, true});
  add_rule({opposite(fixpoint), opposite(body)});
}

/// A least fixpoint is never made good by itself at the same node, so such uses count as false.
Formula Formulas::guard(Formula formula, Formula fixpoint, std::unordered_map<Formula, Formula>& done) {
  if (formula <= fixpoint) return formula == fixpoint ? kFalse : formula;
  if (const auto known = done.find(formula); known != done.end()) return known->second;
  done[formula] = formula;
  const Op op = entries_[formula].op;
  Formula result = formula;
  if (op == Op::And || op == Op::Or) {
    FormulaList parts = entries_[formula].parts;
    for (Formula& part : parts) part = guard(part, fixpoint, done);
    result = op == Op::And ? all_of(parts) : any_of(parts);
  } else if (const auto inner = bodies_.find(formula); inner != bodies_.end()) {
    // Only other least fixpoints are opened: a greatest one may rightly lean on itself.
    const Formula body = inner->second;
    if (const Formula guarded = guard(body, fixpoint, done); guarded != body) result = guarded;
  }
  return done[formula] = result;
}

void Formulas::add_rule(Rule rule) {
  if (rule.consequence == kTrue) return;
  rules_.push_back(rule);
  entries_[rule.trigger].consequences.push_back(rule.consequence);
}

void Formulas::set_linked(Formula linked, bool single) {
  linked_ = linked;
  single_links_ = single;
}

Formula Formulas::mirror(Formula formula) {
  const Op op = entries_[formula].op;
  if (!entries_[formula].on_link) return parent(formula);
  if (op == Op::Edge) return entries_[formula].mirror;
  if (op == Op::Parent) return entries_[formula].parts[0];
  if (const auto known = mirrors_.find(formula); known != mirrors_.end()) return known->second;
  FormulaList parts = entries_[formula].parts;
  for (Formula& part : parts) part = mirror(part);
  const Formula made = op == Op::And ? all_of(parts) : any_of(parts);
  return mirrors_[formula] = made;
}

void Formulas::add_focus(Formula formula) {
  FormulaList parts = entries_[formula].parts;
  for (Formula& part : parts) part = entries_[part].focus;
  // The other half of the pair only stands for the copy being false.
  const Formula copy = add_pair(Op::Atom, Op::Atom, {});
  Entry& entry = entries_[copy];
  entry.op = entries_[formula].op;
  entry.on_link = entries_[formula].on_link;
  entry.parts = std::move(parts);
  entry.plain = formula;
  entry.focused = entries_[opposite(copy)].focused = true;
  entries_[formula].focus = copy;
}

void Formulas::close(Budget& budget) {
  for (; two_way_ && mirrored_ < size(); ++mirrored_) {
    budget.poll();
    const Entry& entry = entries_[mirrored_];
    if (entry.op != Op::All || entry.focused || entry.mirror != 0) continue;
    const Formula image = mirror(entry.parts[0]);
    entries_[mirrored_].mirror = image;
    add_rule({mirrored_, image});
  }
  for (; copied_ < size(); ++copied_) {
    budget.poll();
    if (entries_[copied_].eventual) add_focus(copied_);
  }
  for (; copied_rules_ < rules_.size(); ++copied_rules_) {
    const Rule rule = rules_[copied_rules_];
    if (rule.ranked && entries_[rule.trigger].eventual) {
      add_rule({entries_[rule.trigger].focus, entries_[rule.consequence].focus});
    }
  }
}

bool Formulas::apply(Law law, Formula first, Formula second) {
  if (first >= size() || second >= size() || entries_[second].focused) return false;
  if (!(law == Law::Split ? entries_[first].slot : entries_[first].nominal)) return false;
  const Formula other = opposite(first);
  switch (law) {
    case Law::Share:
      if (entries_[second].on_link) return false;
      add_rule({second, any_of({other, everywhere(any_of({other, second}))})});
      break;
    case Law::Agree:
      if (!single_links_ || entries_[second].op != Op::Edge) return false;
      add_rule({kTrue, any_of({all(any_of({opposite(linked_), other, second})),
                               all(any_of({opposite(linked_), other, opposite(second)}))})});
      break;
    case Law::Meet:
      if (!single_links_) return false;
      add_rule({kTrue, any_of({first, everywhere(other), some(all_of({linked_, first}))})});
      break;
    case Law::Split: {
      if (entries_[second].op != Op::Some) return false;
      const Formula part = entries_[second].parts[0];
      add_rule({second, any_of({all(any_of({other, part})), some(all_of({other, part}))}), true});
      break;
    }
    default: return false;
  }
  // A search must not be left with half a law, and one adds little.
  Budget unlimited = Budget::unlimited();
  close(unlimited);
  return true;
}

}  // namespace equipath::modal
