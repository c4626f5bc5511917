#include "reasoner/checker/summaries/regular_part.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/query.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/summaries/problem.hpp"

namespace equipath::summaries {
namespace {

constexpr std::size_t kMaxNestedPredicates = 64;

/// A rule's body as a graph, which `between` folds into one path if it is a tree.
class RuleTree {
 public:
  RuleTree(Terms& terms, const RegularPart::Spelling& spelling) : terms_(terms), spelling_(spelling) {}

  void add(Term path, Term from, Term to) { links_.push_back({path, from, to}); }

  /// Null if there is a cycle, or a part that is not connected to `to`.
  Term between(Term from, Term to) {
    start_ = from;
    Term path = towards(to, 0);
    if (failed_ || !links_.empty()) return {};
    if (reached_start_) return path;
    return from.is(Kind::Root) ? terms_.sequence({terms_.make(Kind::Anywhere), path}) : Term();
  }

 private:
  struct Link {
    Term path;
    Term from;
    Term to;
  };

  Term tested(Term path) { return terms_.test(terms_.exists(path)); }

  /// The path from the start to this node if the start lies on this side; else the tests that hold at it.
  Term towards(Term node, std::size_t depth) {
    if (node == start_ && !reached_start_) {
      reached_start_ = true;
      if (node.is(Kind::Root)) return terms_.self();
    } else if (!node.is(Kind::Variable)) {
      return terms_.test(terms_.make(Kind::Is, {node}));
    }
    failed_ = failed_ || std::ranges::count(visited_, node) != 0 || depth > kMaxNestedPredicates;
    visited_.push_back(node);
    std::vector<Term> steps;
    while (!failed_) {
      const auto found =
          std::ranges::find_if(links_, [&](const Link& it) { return it.from == node || it.to == node; });
      if (found == links_.end()) break;
      const Link link = *found;
      links_.erase(found);
      if (link.from == link.to && link.path.is(Kind::Test)) {
        steps.push_back(link.path);
        continue;
      }
      const Term inwards = link.to == node ? link.path : spelling_.backwards(link.path);
      const bool reached_before = reached_start_;
      const Term beyond = towards(link.to == node ? link.from : link.to, depth + 1);
      if (reached_start_ != reached_before) {
        steps.insert(steps.begin(), {beyond, inwards});
      } else {
        steps.push_back(tested(
            terms_.sequence({link.from == node ? link.path : spelling_.backwards(link.path), beyond})));
      }
    }
    return terms_.sequence(steps);
  }

  Terms& terms_;
  const RegularPart::Spelling& spelling_;
  std::vector<Link> links_;
  std::vector<Term> visited_;
  Term start_;
  bool reached_start_ = false;
  bool failed_ = false;
};

/// Answers of a program in core form, with each predicate's rules unfolded some times.
class Unfolding {
 public:
  Unfolding(Terms& terms, Term program, int depth, Budget& budget)
      : terms_(terms), program_(program), depth_(depth), budget_(budget), core_(terms) {}

  Term answers(std::string_view predicate, Parts row, int depth) {
    budget_.poll();
    std::vector<Term> ways;
    const auto fits = [&](Term rule) { return rule[0].name() != predicate || rule[0].arity() == row.size(); };
    if (!std::ranges::all_of(program_.parts(), fits)) throw TooLarge{};
    if (row.size() == 1 || row.size() == 2) {
      const auto atoms = [&](Term rule) { return chain_atoms(rule); };
      RegularPart regular(terms_, program_, {atoms, [&](Term path) { return invert(terms_, path); }}, depth_,
                          budget_);
      ways.push_back(
          terms_.atom(regular.path(predicate), row.size() == 1 ? terms_.root() : row[0], row.back()));
      if (regular.complete()) return ways[0];
    }
    // Only a recursive call counts towards the depth.
    if (std::ranges::count(open_, predicate) != 0) --depth;
    if (open_.size() == kMaxNestedPredicates) throw TooLarge{};
    open_.push_back(predicate);
    for (Term rule : program_.parts()) {
      if (depth >= 0 && rule[0].name() == predicate) ways.push_back(within_size(unfold(rule, row, depth)));
    }
    open_.pop_back();
    return within_size(terms_.any_of(ways));
  }

 private:
  Term body(Term rule) { return without_links(terms_, core_.rule_body(program_, rule)); }

  /// In a program without value nodes, a call already says that its arguments are data nodes.
  std::vector<Term> chain_atoms(Term rule) {
    std::vector<Term> atoms = operands(body(rule), Kind::And);
    if (program_.contains(Kind::Value) || program_.contains(Kind::Tokens)) {
      const auto is_textual = [&](Term any) { return !textual_variables(program_, any).empty(); };
      if (std::ranges::any_of(program_.parts(), is_textual)) return atoms;
    }
    const Term is_data = terms_.test(is_data_node(terms_));
    for (Term call : rule.parts().subspan(1)) {
      if (!call.is(Kind::Derived)) continue;
      for (Term argument : call.parts()) std::erase(atoms, terms_.atom(is_data, argument, argument));
    }
    return atoms;
  }

  Term unfold(Term rule, Parts row, int depth) {
    Substitution apart;
    std::vector<Term> variables;
    for (Term variable : free_variables(terms_.list({rule[0], body(rule)}))) {
      variables.push_back(terms_.variable(std::string(kUnnamedLabel) + "u" + std::to_string(renamed_++)));
      apart.emplace_back(variable, variables.back());
    }
    std::vector<Term> parts{expand(substitute(terms_, body(rule), apart), depth)};
    const Term head = substitute(terms_, rule[0], apart);
    for (std::size_t i = 0; i < row.size(); ++i) parts.push_back(terms_.atom(terms_.self(), head[i], row[i]));
    return terms_.make(Kind::Some, {terms_.list(variables), terms_.all_of(parts)});
  }

  Term expand(Term condition, int depth) {
    if (condition.is(Kind::Derived)) return answers(condition.name(), condition.parts(), depth);
    if (!condition.is(Kind::And) && !condition.is(Kind::Some)) return condition;
    return map_parts(terms_, condition, [&](Term part) { return expand(part, depth); });
  }

  Terms& terms_;
  Term program_;
  int depth_;
  Budget& budget_;
  Core core_;
  std::vector<std::string_view> open_;
  int renamed_ = 0;
};

}  // namespace

Term RegularPart::path(std::string_view predicate) {
  const Term unknown = unknown_for(terms_, predicate);
  if (std::ranges::count(solving_, predicate) != 0) return unknown;
  if (solving_.size() == kMaxNestedPredicates) throw TooLarge{};
  solving_.push_back(predicate);
  std::vector<Term> chains;
  for (Term rule : program_.parts()) {
    budget_.poll();
    if (rule[0].name() != predicate) continue;
    if (const Term found = chain(rule)) {
      chains.push_back(found);
    } else {
      complete_ = false;
    }
  }
  solving_.pop_back();
  return arden_.solve(unknown, within_size(terms_.either(chains)));
}

Term RegularPart::chain(Term rule) {
  const auto start = [&](Term atom) { return atom.arity() == 1 ? terms_.root() : atom[0]; };
  const auto is_pair = [](Term atom) { return atom.arity() == 1 || atom.arity() == 2; };
  const auto is_variable = [](Term term) { return term.is(Kind::Variable); };
  const Term head = rule[0];
  if (!is_pair(head) || !std::ranges::all_of(head.parts(), is_variable)) return {};
  std::vector<Term> atoms = spelling_.body(rule);
  // The first way to the root becomes the path's start, which recursion should be.
  std::stable_partition(atoms.begin(), atoms.end(), [](Term atom) { return atom.is(Kind::Derived); });
  RuleTree tree(terms_, spelling_);
  for (Term atom : atoms) {
    if (atom.is(Kind::Derived) && is_pair(atom)) {
      tree.add(path(atom.name()), start(atom), atom.parts().back());
    } else if (atom.is(Kind::Atom) && free_variables(atom[0]).empty()) {
      tree.add(atom[0], atom[1], atom[2]);
    } else {
      return {};
    }
  }
  return tree.between(start(head), head.parts().back());
}

Term regular_answers(Terms& terms, Term answers, int depth, Budget& budget) {
  const Term program = answers[0];
  return Unfolding(terms, program, depth, budget)
      .answers(program[0][0].name(), answers.parts().subspan(1), depth);
}

}  // namespace equipath::summaries
