#include "reasoner/chase/matcher.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/labels.hpp"

namespace equipath::chase {
namespace {

constexpr std::int32_t kVisitsPerPoll = 64;

/// Conditions that more facts can make false, so that no match shows them.
bool speaks_of_absence(Term condition) {
  return condition.is(Kind::All) || condition.is(Kind::Not) || condition.is(Kind::Subset) ||
         condition.is(Kind::Key) || condition.is(Kind::Count);
}

/// A quick test, by its first letter, of whether a path could take in all the words of a union or a star.
bool might_read(Term path, Term words) {
  while (words.is(Kind::Union) || words.is(Kind::Star) || words.is(Kind::Plus) || words.is(Kind::Sequence))
    words = words[0];
  if (!is_edge(words) || path.contains(Kind::AnyLabel) || path.contains(Kind::AnyAttribute)) return true;
  return words.is(Kind::Label) && occurs(words, path);
}

}  // namespace

const Matcher::Trail::End* Matcher::Trail::end_at(Node node) const {
  const auto found = std::ranges::find(ends, node, &End::node);
  return found == ends.end() ? nullptr : &*found;
}

Matcher::Trail Matcher::follow(Term path, Node from, Node until, bool backwards) {
  const Automaton& automaton = context_.automaton(path, backwards);
  Context::Marks marks(context_);
  Trail trail{path, backwards, {}, {}};
  const std::size_t states = automaton.size();
  bool arrived = false;
  std::int32_t current = kNone;
  const auto visit = [&](Node node, Automaton::State state, FactId cited, const Automaton::Move* move) {
    if (!marks.first_visit(node * states + state)) return;
    if (state == Automaton::kEnd) {
      structure_.read.add(node);
      trail.ends.push_back({node, static_cast<std::int32_t>(trail.visits.size())});
      arrived = arrived || until == kAnyEnd || until == node;
    }
    trail.visits.push_back({node, state, current, cited, move});
  };

  visit(structure_.find(from), Automaton::kStart, Record::kAbsent, nullptr);
  for (current = 0; static_cast<std::size_t>(current) < trail.visits.size() && !arrived; ++current) {
    const Node node = trail.visits[current].node;
    const Automaton::State state = trail.visits[current].state;
    structure_.read.add(node);
    const std::span<const Automaton::Move> moves = automaton.moves(state);
    bool reads_letters = false;
    for (const Automaton::Move& move : moves) {
      reads_letters = reads_letters || !move.test;
      if (!move.letter) {
        visit(node, move.to, Record::kAbsent, nullptr);
      } else if (move.test || !is_edge(move.letter)) {
        for (Node next : beyond(move, node)) visit(next, move.to, Record::kAbsent, &move);
      }
    }
    if (!reads_letters) {
      if (current % kVisitsPerPoll == kVisitsPerPoll - 1) context_.budget.get().poll();
      continue;
    }
    std::size_t work = 4;
    structure_.for_each_edge(node, [&](Structure::Incidence edge) {
      const Term term = edge.term;
      ++work;
      if (!edge.whole) {
        for (const Automaton::Move& move : moves) {
          if (move.letter && !move.test && move.backwards == (edge.cited < 0) && covers(move.letter, term)) {
            visit(structure_.find(edge.other), move.to, edge.cited, nullptr);
          }
        }
      } else if (!spelled_out_ && might_read(path, term)) {
        for (Automaton::State next : context_.crossing(automaton, state, term, edge.cited < 0)) {
          visit(structure_.find(edge.other), next, edge.cited, nullptr);
        }
      }
    });
    context_.spend(work / 4);
  }
  return trail;
}

/// Where a move leads other than along an edge.
Matcher::Nodes Matcher::beyond(const Automaton::Move& move, Node node) {
  const Term letter = move.letter;
  if (move.test) return holds(letter, node) ? Nodes{node} : Nodes{};
  Nodes next;
  if (letter.is(Kind::TextOf)) return beyond_text(move, node);
  if (letter.is(Kind::Intersection) || letter.is(Kind::Difference)) {
    for (const Trail::End& end : follow(letter[0], node, kNone, move.backwards).ends)
      next.push_back(end.node);
    for (std::size_t i = 1; i < letter.arity() && !next.empty(); ++i) {
      const Trail other = follow(letter[i], node, kNone, move.backwards);
      const auto lacks = [&](Node end) {
        if (letter.is(Kind::Intersection)) return other.end_at(end) == nullptr;
        return other.end_at(end) != nullptr ||
               !holds(avoids(letter[1], move.backwards ? node : end), move.backwards ? end : node);
      };
      next.erase(std::remove_if(next.begin(), next.end(), lacks), next.end());
    }
  } else if (is_nominal(letter.kind()) && !move.backwards) {
    next.push_back(structure_.node(letter));
  } else if (letter.is(Kind::Anywhere) ? !move.backwards || structure_.is_data(node)
                                       : is_nominal(letter.kind()) && structure_.node(letter) == node) {
    for (Node other : structure_.nodes()) {
      if (structure_.is_data(other)) next.push_back(other);
    }
  }
  return next;
}

Matcher::Nodes Matcher::beyond_text(const Automaton::Move& move, Node node) {
  if (structure_.is_value(node)) return {node};
  if (wishes_ != nullptr && context_.xml && !move.backwards && structure_[node].text == kNone) {
    wishes_->texts.push_back(node);
  }
  return {};
}

Term Matcher::avoids(Term path, Node node) {
  Terms& terms = context_.terms;
  return terms.make(Kind::All, {path, terms.negation(terms.make(Kind::Is, {context_.record.name(node)}))});
}

bool Matcher::holds(Term condition, Node node) {
  context_.spend();
  structure_.read.add(structure_.find(node));
  const auto holds_here = [&](Term part) { return holds(part, node); };
  switch (condition.kind()) {
    case Kind::True: return true;
    case Kind::False: return false;
    case Kind::And: return std::ranges::all_of(condition.parts(), holds_here);
    case Kind::Is: return structure_.node(condition[0]) == structure_.find(node);
    case Kind::Atom: {
      const Node from = structure_.node(condition[1]);
      return leads(condition[0], from, structure_.node(condition[2]));
    }
    default: break;
  }
  if (condition == context_.is_data) return structure_.is_data(node);
  const bool is_positive = condition.is(Kind::Or) || condition.is(Kind::Exists) || condition.is(Kind::Some);
  if (!(spelled_out_ && is_positive) && structure_.look_up(condition, node, kNone) != kNone) return true;
  if (condition.is(Kind::Or)) return std::ranges::any_of(condition.parts(), holds_here);
  if (condition.is(Kind::Exists)) return !follow(condition[0], node, kAnyEnd).ends.empty();
  if (condition.is(Kind::Some)) return solve(condition, node).has_value();
  if (wishes_ != nullptr && speaks_of_absence(condition)) wishes_->cases.emplace_back(condition, node);
  return false;
}

FactId Matcher::derive(const Trail& trail, const Trail::End& end) {
  Record::Step step{"walk"};
  for (std::int32_t at = end.visit; at > 0; at = trail.visits[at].previous) {
    const Trail::Visit& visit = trail.visits[at];
    if (visit.cited != Record::kAbsent) step.premises.push_back(visit.cited);
    if (visit.move != nullptr)
      step.premises.push_back(derive_move(*visit.move, trail.visits[visit.previous].node, visit.node));
  }
  if (trail.backwards) {
    const FactId back =
        structure_.conclude({"walk", 0, {step.premises.rbegin(), step.premises.rend()}},
                            invert(context_.terms, trail.path), trail.visits[0].node, end.node);
    return structure_.conclude({"flip", 0, {~back}}, trail.path, end.node, trail.visits[0].node);
  }
  if (step.premises.size() == 1 && step.premises[0] >= 0 &&
      structure_.fact(step.premises[0]).term == trail.path) {
    return step.premises[0];
  }
  std::ranges::reverse(step.premises);
  return structure_.conclude(std::move(step), trail.path, trail.visits[0].node, end.node);
}

FactId Matcher::derive(Term path, Node from, Node to) {
  to = structure_.find(to);
  const Trail trail = follow(path, from, to);
  // Only what was found backwards, across stars that are kept whole, can be missed forwards.
  if (const Trail::End* end = trail.end_at(to)) return derive(trail, *end);
  const Trail back = follow(path, to, structure_.find(from), true);
  return derive(back, *back.end_at(structure_.find(from)));
}

FactId Matcher::derive_move(const Automaton::Move& move, Node node, Node next) {
  const Term letter = move.letter;
  if (move.test) return derive(letter, node);
  if (move.backwards) std::swap(node, next);
  Record::Step step{"introduce"};
  if (letter.is(Kind::TextOf)) {
    step.rule = "text";
    if (const FactId source = structure_[node].value_by; source != kNone) {
      step.premises = {source};
    } else {
      node = next = structure_[node].constant;
    }
  } else if (letter.is(Kind::Anywhere)) {
    step.premises = {structure_.data_fact(next)};
  } else if (letter.is(Kind::Difference)) {
    step.premises = {derive(letter[0], node, next), derive(avoids(letter[1], next), node)};
  } else if (letter.is(Kind::Intersection)) {
    for (Term part : letter.parts()) step.premises.push_back(derive(part, node, next));
  } else {
    next = context_.record.node(letter);
  }
  const FactId fact = structure_.conclude(std::move(step), letter, node, next);
  return move.backwards ? ~fact : fact;
}

FactId Matcher::derive(Term condition, Node node) {
  if (condition == context_.is_data) return structure_.data_fact(node);
  if (const FactId known = structure_.look_up(condition, node, kNone); known != kNone) return known;
  Record& record = context_.record;
  Record::Step step{"introduce"};
  Node first = kNone;
  Node second = kNone;
  switch (condition.kind()) {
    case Kind::And:
      for (Term part : condition.parts()) step.premises.push_back(derive(part, node));
      break;
    case Kind::Or:
      step.premises = {derive(
          *std::ranges::find_if(condition.parts(), [&](Term part) { return holds(part, node); }), node)};
      break;
    case Kind::Exists: {
      const Trail trail = follow(condition[0], node, kAnyEnd);
      step.premises = {derive(trail, trail.ends.at(0))};
      break;
    }
    case Kind::Is: first = record.node(condition[0]); break;
    case Kind::Atom:
      first = record.node(condition[1]);
      second = record.node(condition[2]);
      step.premises = {derive(condition[0], first, second)};
      break;
    case Kind::Some: {
      const Substitution names = solve(condition, node).value_or(Substitution());
      for (const auto& [variable, name] : names) step.extras.push_back(name);
      step.premises = {derive(substitute(context_.terms, condition[1], names), node)};
      break;
    }
    default: break;
  }
  return structure_.conclude(std::move(step), condition, node, kNone, {first, second});
}

}  // namespace equipath::chase
