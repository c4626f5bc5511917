// recursion-to-path   t(x, y) :- a(x, y). t(x, y) :- t(x, z), t(z, y).   becomes   t(x, y) :- (a+)(x, y).
// bound-recursion     b(x, y) :- likes(x, y). b(x, y) :- trendy(x), b(z, y).   needs its second rule only
// once

#include <algorithm>
#include <map>
#include <set>

#include "model/query.hpp"
#include "reasoner/checker/summaries/problem.hpp"
#include "reasoner/checker/summaries/regular_part.hpp"
#include "rewriter/regular/regular_rules.hpp"
#include "rewriter/regular/tidy.hpp"

namespace equipath::regular {
namespace {

constexpr std::size_t kMostRulesToUnrecurse = 100;
constexpr std::uint32_t kLargestPathForRules = 400;
constexpr int kMostRounds = 2;

using Predicates = std::set<std::string_view>;

/// Those that a predicate's rules use, directly or not.
Predicates used_by(Parts rules, std::string_view predicate) {
  Predicates used;
  for (std::vector<std::string_view> todo{predicate}; !todo.empty();) {
    const std::string_view next = todo.back();
    todo.pop_back();
    for (Term rule : rules) {
      if (rule[0].name() != next) continue;
      for (Term atom : rule.parts().subspan(1)) {
        if (atom.is(Kind::Derived) && used.insert(atom.name()).second) todo.push_back(atom.name());
      }
    }
  }
  return used;
}

/// The rules that can fire and that the answer needs, or null if the first is not among them.
Term live_program(Terms& terms, std::vector<Term> rules) {
  const Term first = rules[0];
  Predicates productive;
  const auto can_fire = [&](Term rule) {
    return std::ranges::all_of(rule.parts().subspan(1), [&](Term atom) {
      return !atom.is(Kind::Derived) || productive.contains(atom.name());
    });
  };
  for (std::size_t before = SIZE_MAX; std::exchange(before, productive.size()) != productive.size();) {
    for (Term rule : rules) {
      if (can_fire(rule)) productive.insert(rule[0].name());
    }
  }
  std::erase_if(rules, [&](Term rule) { return !can_fire(rule); });
  Predicates needed = used_by(rules, first[0].name());
  needed.insert(first[0].name());
  std::erase_if(rules, [&](Term rule) { return !needed.contains(rule[0].name()); });
  // The first head names the columns.
  const auto opener = std::ranges::find(rules, first[0], [](Term rule) { return rule[0]; });
  if (opener == rules.end()) return {};
  std::rotate(rules.begin(), opener, opener + 1);
  return terms.make(Kind::Program, rules);
}

std::vector<Term> written_atoms(Terms& terms, Term rule) {
  std::vector<Term> atoms(rule.parts().begin() + 1, rule.parts().end());
  for (Term& atom : atoms) {
    if (atom.is(Kind::Same)) {
      atom = terms.atom(terms.self(), atom[0], atom[1]);
    } else if (atom.is(Kind::Compare) && atom[0].is(Kind::Variable) && is_scalar(atom[1].kind())) {
      atom = terms.atom(terms.test(terms.remake(atom, {terms.self(), atom[1]})), atom[0], atom[0]);
    }
  }
  return atoms;
}

class Unrecursion {
 public:
  Unrecursion(Rewriting& rewriting, Term program)
      : terms_(rewriting.terms), budget_(rewriting.budget), program_(program) {
    for (Term rule : program.parts()) heads_.try_emplace(rule[0].name(), rule[0]);
    for (const auto& [name, head] : heads_) {
      budget_.poll();
      if (used_by(program.parts(), name).contains(name)) recursive_.insert(name);
    }
  }

  /// Each call of one of these predicates becomes a path, as does the answer if it is among them.
  Term with_paths(const Predicates& predicates) {
    std::map<std::string_view, Term> paths;
    for (std::string_view name : predicates) {
      if (const Term path = path_of(name)) paths.emplace(name, path);
    }
    if (paths.empty()) return {};
    const auto spelled = [&](Term atom) {
      const auto found = atom.is(Kind::Derived) ? paths.find(atom.name()) : paths.end();
      if (found == paths.end()) return atom;
      return terms_.atom(found->second, atom.arity() == 1 ? terms_.root() : atom[0], atom.parts().back());
    };
    const Term answer = program_[0][0];
    if (paths.contains(answer.name()))
      return terms_.make(Kind::Program, {terms_.make(Kind::Rule, {answer, spelled(answer)})});
    std::vector<Term> rules;
    for (Term rule : program_.parts()) {
      if (!paths.contains(rule[0].name())) rules.push_back(map_parts(terms_, rule, spelled));
    }
    return live_program(terms_, rules);
  }

  /// The program with a copy of each predicate for each round, so that recursion ends after `rounds`.
  Term bounded(int rounds) {
    const auto copy = [&](Term atom, int round) {
      std::string name(atom.name());
      if (round > 0) name += "_" + std::to_string(round);
      while (round > 0 && heads_.contains(name)) name += '_';
      return terms_.make(Kind::Derived, name, atom.parts());
    };
    std::vector<Term> rules;
    for (int round = 0; round <= rounds; ++round) {
      for (Term rule : program_.parts()) {
        budget_.poll();
        std::vector<Term> parts{copy(rule[0], round)};
        for (Term atom : rule.parts().subspan(1)) {
          const bool is_call = atom.is(Kind::Derived);
          const bool returns = is_call && used_by(program_.parts(), atom.name()).contains(rule[0].name());
          parts.push_back(is_call ? copy(atom, returns ? round + 1 : 0) : atom);
        }
        rules.push_back(terms_.make(Kind::Rule, parts));
      }
    }
    return live_program(terms_, rules);
  }

  const Predicates& recursive() const { return recursive_; }

 private:
  Term path_of(std::string_view predicate) {
    const std::size_t arity = heads_.at(predicate).arity();
    if (arity != 1 && arity != 2) return {};
    const summaries::RegularPart::Spelling spelling{[&](Term rule) { return written_atoms(terms_, rule); },
                                                    [&](Term path) { return reversed(terms_, path); }};
    try {
      const Term path = summaries::RegularPart(terms_, program_, spelling, 1, budget_).path(predicate);
      const Term tidied = path.size() > kLargestPathForRules ? Term() : tidy(terms_, path);
      return tidied && !tidied.is(Kind::Nothing) ? tidied : Term();
    } catch (const summaries::TooLarge&) {
      return {};
    }
  }

  Terms& terms_;
  Budget& budget_;
  Term program_;
  std::map<std::string_view, Term> heads_;
  Predicates recursive_;
};

}  // namespace

void propose_unrecursed(Rewriting& rewriting, Term query, std::vector<Proposal>& proposals) {
  if (!query.is(Kind::Program) || query.arity() > kMostRulesToUnrecurse || !is_recursive(query)) return;
  Unrecursion unrecursion(rewriting, query);
  const auto offer = [&](Term program, const char* rule, const char* why, double least_gain) {
    if (program) proposals.push_back({{}, program, {rule, why, {}, {}}, least_gain, least_gain == 0});
  };
  // The estimate only guesses at a program's rounds, so it cannot weigh rules against their path.
  offer(unrecursion.with_paths(unrecursion.recursive()), "recursion-to-path",
        "the recursive rules follow a regular path", 0);
  for (int rounds = 0; rounds <= kMostRounds; ++rounds) {
    offer(unrecursion.bounded(rounds), "bound-recursion", "further rounds of the recursion find nothing new",
          1);
  }
}

}  // namespace equipath::regular
