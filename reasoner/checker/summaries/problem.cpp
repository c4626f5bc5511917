#include "reasoner/checker/summaries/problem.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/sparql.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/summaries/inclusions.hpp"

namespace equipath::summaries {
namespace {

using GoalAtoms = std::vector<Goal::Atom>;

/// Makes a constant of each variable that stands for a label in what is given, so that its edges have a
/// letter.
Term name_label_variables(Terms& terms, Term given, int& count) {
  if (!given.contains(Kind::LabelVariable)) return given;
  if (given.is(Kind::And) || given.is(Kind::Or)) {
    return map_parts(terms, given, [&](Term part) { return name_label_variables(terms, part, count); });
  }
  if (!given.is(Kind::Some)) return given;
  Symbols labels;
  for_each_subterm(given, [&](Term part) {
    if (part.is(Kind::LabelVariable)) labels.number(part[0]);
  });
  Substitution names;
  for (Term variable : given[0].parts()) {
    if (std::ranges::count(labels.terms, variable) == 0) continue;
    names.emplace_back(variable, terms.variable(std::string(kUnnamedLabel) + std::to_string(count++)));
  }
  return terms.remake(given,
                      {given[0], name_label_variables(terms, substitute(terms, given[1], names), count)});
}

/// Turns the branches of a goal into patterns, and their paths into automata.
class PatternWriter {
 public:
  PatternWriter(Terms& terms, Problem& problem, Budget& budget)
      : terms_(terms), problem_(problem), budget_(budget) {
    problem.by_letter.resize(problem.letters.terms.size());
    problem.by_constant.resize(problem.constants.terms.size());
  }

  void add_branch(GoalAtoms atoms) {
    apply_equations(atoms);
    drop_implied_sorts(atoms);
    while (join_atoms(atoms)) {
    }
    std::vector<Pattern> patterns;
    while (!atoms.empty()) {
      const std::optional<Pattern> pattern = take_pattern(atoms);
      if (!pattern) return;
      patterns.push_back(*pattern);
    }
    std::vector<int>& branch = problem_.branches.emplace_back();
    for (const Pattern& pattern : patterns) {
      budget_.poll();
      branch.push_back(std::ranges::find(problem_.patterns, pattern) - problem_.patterns.begin());
      if (branch.back() == std::ssize(problem_.patterns)) problem_.patterns.push_back(pattern);
    }
  }

 private:
  void apply_equations(GoalAtoms& atoms) {
    for (const Goal::Atom& equation : atoms) {
      const GoalNode gone = std::max(equation.from, equation.to);
      const GoalNode stays = std::min(equation.from, equation.to);
      if (!equation.path.is(Kind::Self) || gone < 0) continue;
      poll_for(budget_, atoms.size());
      for (Goal::Atom& atom : atoms) {
        if (atom.from == gone) atom.from = stays;
        if (atom.to == gone) atom.to = stays;
      }
    }
    std::erase_if(atoms, [](const auto& atom) { return atom.path.is(Kind::Self) && atom.from == atom.to; });
  }

  /// Whether every way along the path takes stored edges alone, and if `always`, at least one.
  static bool takes_edges(Term path, bool always) {
    const auto all = [&](bool each) {
      return std::ranges::all_of(path.parts(), [&](Term part) { return takes_edges(part, each); });
    };
    switch (path.kind()) {
      case Kind::Sequence:
        return all(false) && (!always || std::ranges::any_of(path.parts(), [](Term part) {
                 return takes_edges(part, true);
               }));
      case Kind::Union:
      case Kind::Inverse:
      case Kind::Plus: return all(always);
      case Kind::Star: return !always && all(false);
      case Kind::Self:
      case Kind::Test: return !always;
      default: return is_label_set(path);
    }
  }

  /// Edges join data nodes alone, so most tests for one say nothing new.
  void drop_implied_sorts(GoalAtoms& atoms) {
    std::vector<GoalNode> data;
    const auto known = [&](GoalNode node) { return std::ranges::count(data, node) != 0; };
    const auto spread = [&] {
      for (std::size_t before = SIZE_MAX; before != data.size();) {
        before = data.size();
        for (const Goal::Atom& atom : atoms) {
          poll_for(budget_, data.size());
          if (known(atom.from) && known(atom.to)) continue;
          if (!takes_edges(atom.path, !known(atom.from) && !known(atom.to))) continue;
          data.insert(data.end(), {atom.from, atom.to});
        }
      }
    };
    spread();
    for (std::size_t i = 0; i < atoms.size();) {
      const bool is_test = atoms[i].path == data_test_ && atoms[i].from == atoms[i].to;
      if (is_test && known(atoms[i].from)) {
        atoms.erase(atoms.begin() + i);
        continue;
      }
      if (is_test) {
        data.push_back(atoms[i].from);
        spread();
      }
      ++i;
    }
  }

  /// Makes one atom of two: by a test at a variable, or at a variable that nothing else has.
  bool join_atoms(GoalAtoms& atoms) {
    for (std::size_t i = 0; i < atoms.size(); ++i) {
      for (const GoalNode variable : {atoms[i].from, atoms[i].to}) {
        poll_for(budget_, atoms.size());
        std::size_t other = i;
        int ends = 0;
        for (std::size_t j = 0; j < atoms.size(); ++j) {
          const int here = (atoms[j].from == variable ? 1 : 0) + (atoms[j].to == variable ? 1 : 0);
          ends += here;
          if (here != 0 && j != i) other = j;
        }
        const bool is_test = atoms[i].path.is(Kind::Test) && atoms[i].from == atoms[i].to;
        if (variable < 0 || other == i || (ends != 2 && !is_test)) continue;
        const Goal::Atom first = atoms[i].to == variable ? atoms[i] : turned(atoms[i]);
        const Goal::Atom second = atoms[other].from == variable ? atoms[other] : turned(atoms[other]);
        atoms[other] = {terms_.sequence({first.path, second.path}), first.from, second.to};
        atoms.erase(atoms.begin() + i);
        return true;
      }
    }
    return false;
  }

  Goal::Atom turned(const Goal::Atom& atom) { return {backwards(atom.path), atom.to, atom.from}; }

  /// Unlike `invert`, it keeps every letter whole.
  Term backwards(Term path) {
    switch (path.kind()) {
      case Kind::Sequence:
        path = terms_.sequence(std::vector<Term>(path.parts().rbegin(), path.parts().rend()));
        [[fallthrough]];
      case Kind::Union:
      case Kind::Star:
      case Kind::Plus: return map_parts(terms_, path, [&](Term part) { return backwards(part); });
      case Kind::Self:
      case Kind::Nothing:
      case Kind::Test: return path;
      case Kind::Inverse: return path[0];
      default: return terms_.inverse(path);
    }
  }

  /// Removes the first atom and all that variables connect to it. There is no pattern if it can never match.
  std::optional<Pattern> take_pattern(GoalAtoms& atoms) {
    Pattern pattern;
    std::vector<GoalNode> variables;
    const auto has = [&](GoalNode node) { return std::ranges::count(variables, node) != 0; };
    for (auto next = atoms.begin(); next != atoms.end();) {
      if (pattern.automata.size() == Pattern::kMaxAtoms) throw TooLarge{};
      pattern.automata.push_back(automaton_for(next->path));
      const std::vector<bool>& accepting = problem_.automata[pattern.automata.back()].accepting;
      if (std::find(accepting.begin(), accepting.end(), true) == accepting.end()) return std::nullopt;
      for (const GoalNode node : {next->from, next->to}) {
        if (node >= 0 && !has(node)) variables.push_back(node);
        pattern.ends.push_back(node < 0 ? node : std::ranges::find(variables, node) - variables.begin());
      }
      atoms.erase(next);
      next = std::ranges::find_if(atoms, [&](const auto& atom) { return has(atom.from) || has(atom.to); });
    }
    pattern.variables = static_cast<int>(variables.size());
    return pattern;
  }

  /// Calls `visit` with each list of passages that a move on this letter belongs to.
  template <typename Visit>
  void for_each_source(Term letter, const Visit& visit) {
    poll_for(budget_, problem_.by_letter.size());
    if (letter.is(Kind::Inverse)) letter = letter[0];
    if (letter.is(Kind::TextOf)) return visit(problem_.by_text);
    if (letter == data_test_) return visit(problem_.by_data);
    const bool is_constant = letter.is(Kind::Test) && letter[0].is(Kind::Is);
    for (std::size_t i = 0; is_constant && i < problem_.by_constant.size(); ++i) {
      if (problem_.constants.terms[i] == letter[0][0]) visit(problem_.by_constant[i]);
    }
    for (std::size_t i = 0; i < problem_.by_letter.size(); ++i) {
      const Term edge = problem_.letters.terms[i];
      if (edge == letter || (edge.is(Kind::Label) && has_label(letter, edge.name())) ||
          (edge.is(Kind::LabelVariable) && letter.is(Kind::AnyLabel))) {
        visit(problem_.by_letter[i]);
      }
    }
  }

  int automaton_for(Term path) {
    const int index = paths_.number(path);
    if (index < std::ssize(problem_.automata)) return index;
    const auto occurs = [&](Term letter) {
      bool found = false;
      for_each_source(letter, [&](const auto&) { found = true; });
      return found;
    };
    for (const auto& move : problem_.automata.emplace_back(automaton_of(path, occurs, budget_)).moves) {
      for_each_source(move.letter, [&](std::vector<Passage>& passages) {
        passages.push_back({index, move.from, move.to, move.letter.is(Kind::Inverse)});
      });
    }
    return index;
  }

  Terms& terms_;
  Problem& problem_;
  Budget& budget_;
  Term data_test_ = terms_.test(is_data_node(terms_));
  Symbols paths_;
};

}  // namespace

Problem pose(Terms& terms, Term given, Term goal, Parts constraints, int depth, Budget& budget) {
  int label_variables = 0;
  given = name_label_variables(terms, without_links(terms, given), label_variables);
  goal = widen_goal(terms, without_links(terms, goal), constraints, depth, budget);
  Problem problem;
  const Goal read = read_goal(terms, given, goal, depth, problem, budget);
  write_grammar(terms, given, read, problem, budget);
  PatternWriter writer(terms, problem, budget);
  for (const GoalAtoms& branch : read.branches) writer.add_branch(branch);
  return problem;
}

Term without_links(Terms& terms, Term core) {
  if (!core.contains(Kind::Link) || is_table(core.kind())) return core;
  if (core.is(Kind::Link)) return without_links(terms, core[0]);
  if (core.is(Kind::Inverse) && core[0].is(Kind::Link)) return invert(terms, without_links(terms, core[0]));
  const bool is_core = is_path(core.kind()) ? !core.is(Kind::Step) && !core.is(Kind::Filter)
                                            : is_condition(core.kind()) && !core.is(Kind::Count);
  return is_core ? map_parts(terms, core, [&](Term part) { return without_links(terms, part); }) : core;
}

bool is_label_set(Term path) { return is_edge(path) || is_other_label(path); }

bool has_label(Term set, std::string_view label) {
  return follows(set, label) || follows_other_label(set, label);
}

}  // namespace equipath::summaries
