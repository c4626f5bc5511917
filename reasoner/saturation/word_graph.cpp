#include "reasoner/saturation/word_graph.hpp"

#include <algorithm>
#include <set>

#include "model/polling.hpp"

namespace equipath {
namespace {

/// About 500 MB.
constexpr std::size_t kMostEntries = 8'000'000;

std::uint64_t both_ids(std::uint32_t high, std::uint32_t low) { return std::uint64_t{high} << 32 | low; }

}  // namespace

WordGraph::WordGraph(Terms& terms, const RuleSet& rules, const Patterns& patterns, Fuel& fuel, Case assumed)
    : terms_(terms), rules_(rules), patterns_(patterns), fuel_(fuel), assumed_(std::move(assumed)) {
  for (PatternId pattern : {Patterns::kSelf, Patterns::kNothing}) {
    state_ids_.emplace(patterns.path(pattern).node(), states_.size());
    states_.push_back({patterns.path(pattern), kNone});
  }
  add_fact(kVoid, Patterns::kNothing, kNone, kNone);
  for (PatternId pattern : patterns.initial()) add_fact(kStart, pattern, kNone, kNone);
  for (PatternId pattern : assumed_.returning) add_fact(kStart, pattern, kNone, kNone);
}

WordGraph::Id WordGraph::show_within(Term word, PatternId pattern) {
  inhabited_ = true;
  const Id state = state_for(word);
  asked_states_ = states_.size();
  for (Id id = next_fact(); id != kNone; id = next_fact()) {
    const Fact& fact = facts_[id];
    if (fact.state == state && (fact.pattern == pattern || fact.pattern == Patterns::kNothing)) return id;
    process(id);
  }
  return kNone;
}

const std::vector<WordGraph::Id>& WordGraph::facts_of(Term word) {
  const Id state = state_for(word);
  for (Id id = next_fact(); id != kNone; id = next_fact()) process(id);
  return states_[state].facts;
}

WordGraph::Id WordGraph::state_for(Term word) {
  if (const auto found = state_ids_.find(word.node()); found != state_ids_.end()) return found->second;
  const std::vector<Term> letters = operands(word, Kind::Sequence);
  Id state = kStart;
  for (std::size_t length = 1; length <= letters.size(); ++length) {
    fuel_.burn();
    poll_for(fuel_.budget, length);
    const Term prefix = terms_.sequence(std::span(letters).first(length));
    if (folded_ == kNone && asked_states_ != kNone && states_.size() - asked_states_ >= exact_states_) {
      folded_ = states_.size();
      states_.push_back({prefix, kNone});
    }
    const auto [entry, added] =
        state_ids_.emplace(prefix.node(), folded_ != kNone ? folded_ : states_.size());
    const Id from = std::exchange(state, entry->second);
    if (!added) continue;
    if (state != folded_) states_.push_back({prefix, kNone});
    add_edge({letters[length - 1], from, state, Cause::Prefix, kNone, kNone});
  }
  return state;
}

WordGraph::Junction& WordGraph::junction(Id state, Term letter) {
  Junction*& known = junction_at_[{state, letter.node()}];
  if (known == nullptr) known = &junctions_.emplace_back();
  return *known;
}

void WordGraph::add_fact(Id state, PatternId pattern, Id edge, Id earlier) {
  fuel_.burn();
  if (!known_facts_.insert(both_ids(state, pattern)).second) return;
  if (facts_.size() + edges_.size() + 2 * junctions_.size() > kMostEntries) throw Fuel::Spent{};
  const bool spelt =
      edge != kNone && edges_[edge].cause == Cause::Prefix && patterns_.path(pattern) == states_[state].word;
  (spelt || state < asked_states_ ? urgent_ : waiting_).push_back(facts_.size());
  facts_.push_back({state, pattern, edge, earlier});
}

void WordGraph::add_edge(const Edge& edge) {
  Id& number = junction(edge.from, edge.letter).number;
  if (number == kNone) number = edges_.size();
  if (!known_edges_.insert(both_ids(number, edge.to)).second) return;
  const Id id = edges_.size();
  edges_.push_back(edge);
  State& from = states_[edge.from];
  from.edges.push_back(id);
  for (Id fact : edge.letter ? from.broad_facts : from.facts) follow(fact, id);
  if (!edge.letter) return from.silent_edges.push_back(id);
  patterns_.for_each_reading(edge.letter, [&](Term letter) {
    Junction& exit = junction(edge.from, letter);
    exit.edges.push_back(id);
    for (const auto& [fact, next] : exit.facts) add_fact(edge.to, next, id, fact);
  });
}

void WordGraph::follow(Id fact, Id edge) {
  const PatternId pattern = facts_[fact].pattern;
  const Edge& over = edges_[edge];
  if (!over.letter || pattern == Patterns::kNothing) return add_fact(over.to, pattern, edge, fact);
  patterns_.step(pattern, over.letter, [&](PatternId next) { add_fact(over.to, next, edge, fact); });
}

WordGraph::Id WordGraph::next_fact() {
  std::deque<Id>& queue = urgent_.empty() ? waiting_ : urgent_;
  if (queue.empty()) return kNone;
  const Id id = queue.front();
  queue.pop_front();
  return id;
}

void WordGraph::process(Id id) {
  const Fact fact = facts_[id];
  State& state = states_[fact.state];
  state.facts.push_back(id);
  const bool broad = fact.pattern == Patterns::kSelf || fact.pattern == Patterns::kNothing;
  for (Id edge : broad ? state.edges : state.silent_edges) follow(id, edge);
  if (broad) {
    state.broad_facts.push_back(id);
  } else {
    patterns_.for_each_step(fact.pattern, [&](Term letter, PatternId next) {
      fuel_.burn();
      Junction& exit = junction(fact.state, letter);
      exit.facts.emplace_back(id, next);
      for (Id edge : exit.edges) add_fact(edges_[edge].to, next, edge, id);
    });
  }
  if (fact.state == kVoid) return;
  for (std::uint32_t rule : rules_.rules_from(fact.pattern)) apply_rule(id, rule);
  if (inhabited_ && fact.pattern == Patterns::kSelf && fact.state != kStart) {
    add_edge({{}, fact.state, kStart, Cause::Commute, id, kNone});
  }
  if (!assumed_.missing.empty()) apply_case(fact.state);
}

void WordGraph::apply_rule(Id fact, std::uint32_t rule) {
  fuel_.burn();
  const Term right = rules_.rules()[rule].inclusion.right;
  const Id to = facts_[fact].state;
  if (states_[to].word == right && to != folded_) return;
  Target& target = targets_[right.node()];
  const Id first_new = states_.size();
  if (target.from == kNone) {
    if (right.is(Kind::Self) || right.is(Kind::Nothing)) {
      target.from = state_for(right);
    } else {
      const LastStep last = last_steps(terms_, right).front();
      target = {state_for(last.before), last.letter};
    }
  }
  for (Id state = first_new; state < states_.size(); ++state) states_[state].origin = edges_.size();
  add_edge({target.letter, target.from, to, Cause::Rule, fact, rule});
}

void WordGraph::apply_case(Id state) {
  const Id at_start = find_fact(state, Patterns::kSelf);
  if (at_start == kNone || find_fact(state, Patterns::kNothing) != kNone) return;
  for (PatternId pattern : assumed_.missing) {
    if (const Id other = find_fact(state, pattern); other != kNone) {
      return add_edge({{}, kVoid, state, Cause::Exclude, at_start, other});
    }
  }
}

WordGraph::Id WordGraph::find_fact(Id state, PatternId pattern) const {
  const auto found =
      std::ranges::find(states_[state].facts, pattern, [&](Id id) { return facts_[id].pattern; });
  return found == states_[state].facts.end() ? kNone : *found;
}

bool WordGraph::has_only_edges() const {
  return std::ranges::all_of(edges_, [](const Edge& edge) { return !edge.letter || is_edge(edge.letter); });
}

void WordGraph::copy_into(Graph& graph, NodeId start,
                          const std::function<std::string_view(Term)>& label_of) const {
  std::vector<NodeId> nodes(states_.size(), start);
  for (Id state = kVoid + 1; state < states_.size(); ++state) {
    if (!known_facts_.contains(both_ids(state, Patterns::kSelf))) nodes[state] = graph.add_node();
  }
  for (const Edge& edge : edges_) {
    fuel_.budget.poll();
    if (edge.letter) graph.add_edge(nodes[edge.from], label_of(edge.letter), nodes[edge.to]);
  }
}

std::int32_t WordGraph::Writer::line_for(Id fact, Term right) {
  write_edges_for(fact);
  return rewrite(graph_.states_[graph_.facts_[fact].state].word, right, rewrites(fact));
}

std::int32_t WordGraph::Writer::line_for(std::uint32_t rule, Id fact) {
  write_edges_for(fact);
  std::vector<std::int32_t> lines = rewrites(fact);
  lines.insert(lines.begin(), constraint(rule));
  return rewrite(graph_.rules_.rules()[rule].inclusion.left,
                 graph_.patterns_.path(graph_.facts_[fact].pattern), std::move(lines));
}

/// An edge leans only on older ones, so writing them by age needs no recursion.
void WordGraph::Writer::write_edges_for(Id fact) {
  std::set<Id> needed;
  std::vector<Id> todo{fact};
  const auto need = [&](Id id) {
    const Edge& edge = graph_.edges_[id];
    if (edge.cause == Cause::Prefix || edge_lines_.contains(id) || !needed.insert(id).second) return;
    todo.push_back(edge.fact);
    if (edge.cause == Cause::Exclude) todo.push_back(edge.detail);
  };
  while (!todo.empty()) {
    Id at = todo.back();
    todo.pop_back();
    for (; graph_.facts_[at].edge != kNone; at = graph_.facts_[at].earlier) {
      graph_.fuel_.budget.poll();
      const Edge& edge = graph_.edges_[graph_.facts_[at].edge];
      need(graph_.facts_[at].edge);
      if (edge.cause != Cause::Commute) continue;
      // The checker must see why this word leads somewhere.
      for (Id origin = graph_.states_[edge.from].origin; origin != kNone;
           origin = graph_.states_[graph_.edges_[origin].to].origin) {
        need(origin);
      }
    }
  }
  for (Id edge : needed) edge_lines_[edge] = write_edge(edge);
}

std::int32_t WordGraph::Writer::write_edge(Id id) {
  const Edge& edge = graph_.edges_[id];
  const Term left = graph_.states_[edge.to].word;
  const auto state_line = [&](Id fact) {
    const Fact& known = graph_.facts_[fact];
    return rewrite(graph_.states_[known.state].word, graph_.patterns_.path(known.pattern), rewrites(fact));
  };
  const Term from = graph_.states_[edge.from].word;
  if (edge.cause == Cause::Commute) return add({"commute", {}, {state_line(edge.fact)}}, left, from);
  if (edge.cause == Cause::Exclude) {
    return add({"exclude", {}, {state_line(edge.fact), state_line(edge.detail)}}, left, from);
  }
  const Inclusion& rule = graph_.rules_.rules()[edge.detail].inclusion;
  // A left side that is no plain word could be mistaken for a prefix, so it is reached in a line of its own.
  const bool plain =
      is_word(rule.left) && !rule.left.contains(Kind::AnyLabel) && !rule.left.contains(Kind::AnyAttribute);
  std::vector<std::int32_t> lines = plain ? rewrites(edge.fact) : std::vector{state_line(edge.fact)};
  lines.push_back(constraint(edge.detail));
  return rewrite(left, rule.right, std::move(lines));
}

std::int32_t WordGraph::Writer::constraint(std::uint32_t number) {
  if (const auto found = rule_lines_.find(number); found != rule_lines_.end()) return found->second;
  const WordRule& rule = graph_.rules_.rules()[number];
  return rule_lines_[number] =
             add({"constraint", {rule.constraint}, {rule.index}}, rule.inclusion.left, rule.inclusion.right);
}

std::vector<std::int32_t> WordGraph::Writer::rewrites(Id fact) const {
  std::vector<std::int32_t> lines;
  for (; graph_.facts_[fact].edge != kNone; fact = graph_.facts_[fact].earlier) {
    const auto found = edge_lines_.find(graph_.facts_[fact].edge);
    if (found != edge_lines_.end()) lines.push_back(found->second);
  }
  const std::vector<PatternId>& returning = graph_.assumed_.returning;
  const auto assumption = std::ranges::find(returning, graph_.facts_[fact].pattern);
  if (assumption != returning.end()) lines.push_back(assumption - returning.begin());
  return lines;
}

std::int32_t WordGraph::Writer::rewrite(Term left, Term right, std::vector<std::int32_t> lines) {
  const std::int32_t first = graph_.assumed_.returning.size();
  if (lines.size() == 1 && lines[0] >= first && says_[lines[0] - first] == std::pair(left, right))
    return lines[0];
  return add({"rewrite", {left, right}, std::move(lines)}, left, right);
}

std::int32_t WordGraph::Writer::add(Proof step, Term left, Term right) {
  poll_for(graph_.fuel_.budget, step.numbers.size());
  steps_.push_back(std::move(step));
  says_.emplace_back(left, right);
  return graph_.assumed_.returning.size() + says_.size() - 1;
}

}  // namespace equipath
