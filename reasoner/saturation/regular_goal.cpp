// Inclusion of a regular path under word rules. It walks the left side's automaton beside the set of patterns
// that the word read so far lies within, and keeps only the least such sets (an antichain).
//
// A rule u <= () makes one word's consequences depend on which other words lead somewhere. Where that
// matters, the proof splits on whether a pattern leads back to the start.

#include "reasoner/saturation/regular_goal.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/polling.hpp"

namespace equipath {
namespace {

using WordId = WordGraph::Id;
constexpr WordId kNoId = WordGraph::kNone;

class RegularSearch {
 public:
  RegularSearch(Terms& terms, const RuleSet& rules, const Patterns& patterns, Term left, PatternId right,
                Fuel& fuel, WordGraph::Case assumed)
      : terms_(terms),
        rules_(rules),
        patterns_(patterns),
        right_(right),
        fuel_(fuel),
        assumed_(std::move(assumed)),
        words_(terms, rules, patterns, fuel, assumed_),
        stages_{left} {}

  std::variant<Proof, Term> run() {
    const Term word = find_word_outside();
    if (!word) return write_proof();

    WordGraph alone(terms_, rules_, patterns_, fuel_);
    if (alone.show_within(word, right_) == kNoId) return word;
    // The word is inside after all, so it has brought some pattern back to the start. Split on the first
    // such.
    std::set<PatternId> settled(assumed_.missing.begin(), assumed_.missing.end());
    for (WordId fact : words_.facts_of(terms_.self())) settled.insert(words_.fact(fact).pattern);
    for (WordId fact : alone.facts_of(terms_.self())) {
      if (!settled.contains(alone.fact(fact).pattern)) return split(alone.fact(fact).pattern);
    }
    throw Fuel::Spent{};
  }

 private:
  /// Why a node is within a pattern: it follows from `before` over the letter, and then by the rule, if any.
  struct Reason {
    PatternId before;
    std::uint32_t rule = kNoId;
    WordId fact = kNoId;
  };
  using Reasons = std::map<PatternId, Reason>;
  struct Arrival {
    std::size_t from;  // a visit, or none at the start
    Reasons reasons;
  };
  struct Visit {
    std::size_t stage;
    std::vector<PatternId> within;
    Term letter;
    std::vector<Arrival> arrivals;
    std::set<PatternId> needed;
  };
  struct Move {
    Term letter;
    std::size_t stage;
  };

  std::variant<Proof, Term> split(PatternId pattern) {
    constexpr std::size_t kMostCases = 200;
    if (assumed_.returning.size() + assumed_.missing.size() == kMostCases) throw Fuel::Spent{};
    Proof cases{"cases", {patterns_.path(pattern)}};
    for (bool returns : {true, false}) {
      WordGraph::Case assumed = assumed_;
      (returns ? assumed.returning : assumed.missing).push_back(pattern);
      auto result =
          RegularSearch(terms_, rules_, patterns_, stages_[0], right_, fuel_, std::move(assumed)).run();
      if (std::holds_alternative<Term>(result)) return result;
      cases.parts.push_back(std::get<Proof>(std::move(result)));
    }
    return Proof{"saturation", {}, {}, {std::move(cases)}};
  }

  void list_stages() {
    std::unordered_map<Term, std::size_t> numbers{{stages_[0], 0}};
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      for (const LastStep& last : last_steps(terms_, stages_[stage])) {
        fuel_.burn();
        poll_for(fuel_.budget, last.before.arity());
        const auto [entry, added] = numbers.emplace(last.before, stages_.size());
        if (added) stages_.push_back(last.before);
        moves_.resize(stages_.size());
        moves_[entry->second].push_back({last.letter, stage});
      }
    }
    moves_.resize(stages_.size());
    visits_at_.resize(stages_.size());
  }

  Term find_word_outside() {
    list_stages();
    Arrival start{kNoId};
    for (WordId fact : words_.facts_of(terms_.self()))
      start.reasons[words_.fact(fact).pattern] = {kNoId, kNoId, fact};
    for (std::size_t stage = 0; stage < stages_.size(); ++stage) {
      if (spells_empty_word(stages_[stage])) arrive(stage, {}, start);
    }
    for (std::size_t at = 0; at < visits_.size(); ++at) {
      if (visits_[at].stage == 0 && !std::ranges::binary_search(visits_[at].within, right_))
        return word_to(at);
      for (const Move& move : moves_[visits_[at].stage])
        arrive(move.stage, move.letter, {at, step(at, move.letter)});
    }
    return {};
  }

  Reasons step(std::size_t from, Term letter) {
    Reasons reasons;
    for (PatternId before : visits_[from].within) {
      fuel_.burn();
      patterns_.step(before, letter, [&](PatternId next) { reasons.emplace(next, Reason{before}); });
    }
    // The facts about a right side are closed under the rules, so one pass is enough.
    for (const auto& [left, reason] : Reasons(reasons)) {
      for (std::uint32_t rule : rules_.rules_from(left)) {
        for (WordId fact : words_.facts_of(rules_.rules()[rule].inclusion.right)) {
          fuel_.burn();
          reasons.emplace(words_.fact(fact).pattern, Reason{reason.before, rule, fact});
        }
      }
    }
    return reasons;
  }

  /// The patterns that show that no node is within all of these, if there are such.
  std::vector<PatternId> contradiction(const Reasons& reasons) const {
    if (reasons.contains(Patterns::kNothing)) return {Patterns::kNothing};
    for (PatternId pattern : assumed_.missing) {
      if (reasons.contains(Patterns::kSelf) && reasons.contains(pattern)) return {Patterns::kSelf, pattern};
    }
    return {};
  }

  void arrive(std::size_t stage, Term letter, Arrival arrival) {
    if (!contradiction(arrival.reasons).empty()) return dead_ends_.push_back(std::move(arrival));
    for (std::size_t visit : visits_at_[stage]) {
      fuel_.burn();
      if (std::ranges::all_of(visits_[visit].within,
                              [&](PatternId id) { return arrival.reasons.contains(id); })) {
        return visits_[visit].arrivals.push_back(std::move(arrival));
      }
    }
    visits_at_[stage].push_back(visits_.size());
    Visit& visit = visits_.emplace_back(Visit{stage, {}, letter});
    for (const auto& entry : arrival.reasons) visit.within.push_back(entry.first);
    visit.arrivals.push_back(std::move(arrival));
  }

  Term word_to(std::size_t at) const {
    std::vector<Term> letters;
    for (; visits_[at].letter; at = visits_[at].arrivals[0].from) letters.push_back(visits_[at].letter);
    std::ranges::reverse(letters);
    return terms_.sequence(letters);
  }

  /// Keeps of each set only the patterns that the goal leans on, which makes the invariant readable.
  Proof write_proof() {
    Proof proof{"saturation"};
    WordGraph::Writer writer(words_, proof.parts);
    Proof induction{"induction"};
    std::set<std::pair<std::uint32_t, WordId>> written;
    std::vector<std::pair<std::size_t, PatternId>> todo;
    const auto justify = [&](const Arrival& arrival, PatternId pattern) {
      fuel_.budget.poll();
      const Reason& reason = arrival.reasons.at(pattern);
      if (arrival.from != kNoId) todo.emplace_back(arrival.from, reason.before);
      if (reason.fact == kNoId || !written.emplace(reason.rule, reason.fact).second) return;
      if (reason.rule != kNoId) {
        induction.numbers.push_back(writer.line_for(reason.rule, reason.fact));
      } else if (!spells_empty_word(patterns_.path(pattern))) {
        induction.numbers.push_back(writer.line_for(reason.fact, patterns_.path(pattern)));
      }
    };
    for (std::size_t visit : visits_at_[0]) todo.emplace_back(visit, right_);
    for (const Arrival& arrival : dead_ends_) {
      for (PatternId pattern : contradiction(arrival.reasons)) justify(arrival, pattern);
    }
    while (!todo.empty()) {
      const auto [at, pattern] = todo.back();
      todo.pop_back();
      if (!visits_[at].needed.insert(pattern).second) continue;
      for (const Arrival& arrival : visits_[at].arrivals) justify(arrival, pattern);
    }
    for (const Visit& visit : visits_) {
      std::vector<Term> paths{stages_[visit.stage]};
      for (PatternId pattern : visit.needed) paths.push_back(patterns_.path(pattern));
      const Term list = terms_.list(paths);
      poll_for(fuel_.budget, induction.terms.size());
      if (std::ranges::count(induction.terms, list) == 0) induction.terms.push_back(list);
    }
    proof.parts.push_back(std::move(induction));
    return proof;
  }

  Terms& terms_;
  const RuleSet& rules_;
  const Patterns& patterns_;
  PatternId right_;
  Fuel& fuel_;
  WordGraph::Case assumed_;
  WordGraph words_;
  std::vector<Term> stages_;  // the left side, and what comes before its letters
  std::vector<std::vector<Move>> moves_;
  std::vector<Visit> visits_;
  std::vector<std::vector<std::size_t>> visits_at_;
  std::vector<Arrival> dead_ends_;
};

}  // namespace

std::variant<Proof, Term> include_regular(Terms& terms, const RuleSet& rules, const Patterns& patterns,
                                          Term left, PatternId right, Fuel& fuel) {
  return RegularSearch(terms, rules, patterns, left, right, fuel, {}).run();
}

}  // namespace equipath
