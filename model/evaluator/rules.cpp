// Conjunctions, solved by backtracking, and Datalog, by applying every rule until nothing is new.

#include <map>
#include <set>

#include "model/evaluator/internals.hpp"
#include "model/limits.hpp"
#include "model/query.hpp"

namespace equipath {
namespace {

/// The nominals for which a condition can list the nodes, instead of having each tried.
std::span<const Term> listed_by(Term condition) {
  switch (condition.kind()) {
    case Kind::Atom:
    case Kind::Answers: return condition.parts().subspan(1);
    case Kind::Derived: return condition.parts();
    case Kind::Same:
      if (is_nominal(condition[0].kind()) && is_nominal(condition[1].kind())) return condition.parts();
      return {};
    default: return {};
  }
}

}  // namespace

class Evaluator::Solver {
 public:
  Solver(Evaluator& evaluator, Parts variables, Parts conditions, Parts data_only, const Found& found)
      : evaluator_(evaluator), scope_(evaluator), found_(found), open_(variables.begin(), variables.end()) {
    if (variables.size() > limits::kNesting) cannot_evaluate("a conjunction with so many variables");
    for (Term variable : variables) {
      evaluator.bindings_.push_back({variable, kUnbound, std::ranges::count(data_only, variable) != 0});
    }
    for (Term condition : conditions) evaluator.admit_constants(condition);
    plan({conditions.begin(), conditions.end()});
  }

  bool search(std::size_t level) {
    evaluator_.budget_.poll();
    const Stage& stage = stages_[level];
    if (!std::ranges::all_of(stage.tests, [&](Term test) { return evaluator_.holds(test, context()); }))
      return false;
    if (!stage.source) return found_();
    const auto next = [&] { return search(level + 1); };
    if (stage.source.is(Kind::Variable)) return try_each(stage.source, domain(stage.source), next);

    const std::span<const Term> nominals = listed_by(stage.source);
    Row pattern;
    for (Term nominal : nominals) pattern.push_back(evaluator_.node_of(nominal));
    if (stage.source.is(Kind::Same)) {
      const std::size_t known = pattern[0] != kUnbound ? 0 : 1;
      return assign(nominals[1 - known], pattern[known], next);
    }
    if (stage.source.is(Kind::Atom)) return search_atom(stage.source, pattern, next);
    std::vector<Row> storage;
    return std::ranges::any_of(evaluator_.candidate_rows(stage.source, pattern, context(), storage),
                               [&](const Row& row) { return assign_row(nominals, row, next); });
  }

 private:
  /// Conditions to test, and then a condition or a lone Variable that gives nodes to more variables.
  struct Stage {
    std::vector<Term> tests;
    Term source;
  };

  NodeId context() const { return evaluator_.context_; }
  bool is_open(Term nominal) const { return std::ranges::count(open_, nominal) != 0; }
  Term first_open(Term term) {
    for (Term variable : evaluator_.variables_of(term)) {
      if (is_open(variable)) return variable;
    }
    return {};
  }

  bool can_list(Term condition, bool from_bound_node) {
    const std::span<const Term> nominals = listed_by(condition);
    const bool anchored = !std::ranges::all_of(nominals, [&](Term nominal) { return is_open(nominal); });
    if (nominals.empty() || (!anchored && (from_bound_node || condition.is(Kind::Same)))) return false;
    return nominals.size() == condition.arity() || !first_open(condition[0]);
  }

  void plan(std::vector<Term> waiting) {
    while (true) {
      Stage& stage = stages_.emplace_back();
      std::erase_if(waiting, [&](Term condition) {
        evaluator_.budget_.poll();
        if (first_open(condition)) return false;
        stage.tests.push_back(condition);
        return true;
      });
      if (open_.empty()) return;
      auto source =
          std::ranges::find_if(waiting, [&](Term c) { return can_list(c, evaluator_.may_reorder()); });
      if (source == waiting.end())
        source = std::ranges::find_if(waiting, [&](Term c) { return can_list(c, false); });
      if (source == waiting.end()) {
        stage.source = waiting.empty() ? open_[0] : variable_to_try(waiting[0]);
        std::erase(open_, stage.source);
      } else {
        stage.source = *source;
        waiting.erase(source);
        for (Term nominal : listed_by(stage.source)) std::erase(open_, nominal);
      }
    }
  }

  Term variable_to_try(Term condition) {
    const Term in_path = listed_by(condition).empty() ? Term() : first_open(condition[0]);
    return in_path ? in_path : first_open(condition);
  }

  const NodeSet& domain(Term variable) {
    return evaluator_.find_binding(variable)->data_only ? evaluator_.data_nodes() : evaluator_.all_nodes();
  }

  template <typename Next>
  bool search_atom(Term atom, const Row& ends, const Next& next) {
    if (ends[0] == kUnbound && ends[1] != kUnbound) {
      return try_each(atom[1], evaluator_.follow_back(atom[0], {ends[1]}), next);
    }
    const auto forwards = [&] {
      return try_each(atom[2], evaluator_.follow(atom[0], evaluator_.node_of(atom[1])), next);
    };
    return ends[0] != kUnbound ? forwards() : try_each(atom[1], evaluator_.starts(atom[0]), forwards);
  }

  template <typename Next>
  bool try_each(Term nominal, const NodeSet& nodes, const Next& next) {
    return std::ranges::any_of(nodes, [&](NodeId node) { return assign(nominal, node, next); });
  }

  /// Goes on with the nominal at this node, if it is there already or free to go there.
  template <typename Next>
  bool assign(Term nominal, NodeId node, const Next& next) {
    if (const NodeId known = evaluator_.node_of(nominal); known != kUnbound) return known == node && next();
    if (evaluator_.find_binding(nominal)->data_only && evaluator_.is_value_node(node)) return false;
    evaluator_.find_binding(nominal)->node = node;
    const bool stop = next();
    evaluator_.find_binding(nominal)->node = kUnbound;
    return stop;
  }

  template <typename Next>
  bool assign_row(std::span<const Term> nominals, std::span<const NodeId> row, const Next& next) {
    evaluator_.budget_.poll();
    if (nominals.size() != row.size()) cannot_evaluate("an atom that is not as wide as its rows");
    if (nominals.empty()) return next();
    if (row[0] == kUnbound) cannot_evaluate("a join on an unbound column");
    return assign(nominals[0], row[0], [&] { return assign_row(nominals.subspan(1), row.subspan(1), next); });
  }

  Evaluator& evaluator_;
  Scope scope_;
  const Found& found_;
  std::vector<Term> open_;  // while planning, the variables that have no node yet
  std::vector<Stage> stages_;
};

bool Evaluator::solve(Parts variables, Parts conditions, const Found& found, Parts data_only) {
  return Solver(*this, variables, conditions, data_only, found).search(0);
}

/// For a Derived or an Answers, rows that include all those that match the pattern.
std::span<const Row> Evaluator::candidate_rows(Term atom, const Row& pattern, Focus at,
                                               std::vector<Row>& storage) {
  if (atom.is(Kind::Answers)) return shared_rows(atom[0], at, storage);
  if (facts_ == nullptr) cannot_evaluate(std::string(atom.name()) + " outside its rules");
  return (*facts_)(atom, pattern);
}

std::vector<Row> Evaluator::apply_rule(Term program, Term rule, const Facts& facts) {
  const ScopedValue known(facts_, &facts);
  const ScopedValue at_root(context_, Graph::kRoot);
  const std::vector<Term>& variables = variables_of(rule);
  const auto [entry, is_new] = data_variables_[program].try_emplace(rule, variables);
  if (is_new) {
    for (Term textual : textual_variables(program, rule)) std::erase(entry->second, textual);
  }
  std::vector<Row> heads;
  std::size_t crowded = 1024;
  const auto add_head = [&] {
    Row& head = heads.emplace_back();
    for (Term nominal : rule[0].parts()) head.push_back(node_of(nominal));
    if (heads.size() > crowded) {
      make_set(heads);
      crowded = std::max(crowded, 4 * heads.size());
    }
    return false;
  };
  solve(variables, rule.parts().subspan(1), add_head, entry->second);
  return heads;
}

std::vector<Row> Evaluator::derive(Term program) {
  std::map<std::string_view, std::vector<Row>> tables;
  const Facts facts = [&](Term atom, const Row& /*pattern*/) {
    return std::span<const Row>(tables[atom.name()]);
  };
  const auto uses_heads = [](Term rule) {
    return std::ranges::any_of(rule.parts().subspan(1), [](Term atom) { return atom.is(Kind::Derived); });
  };
  for (bool first = true, grew = true; std::exchange(grew, false); first = false) {
    for (Term rule : program.parts()) {
      if (!first && !uses_heads(rule)) continue;
      const std::vector<Row> heads = apply_rule(program, rule, facts);
      std::vector<Row>& table = tables[rule[0].name()];
      const std::size_t before = table.size();
      table.insert(table.end(), heads.begin(), heads.end());
      make_set(table);
      grew = grew || table.size() > before;
    }
  }
  return tables[program[0][0].name()];
}

}  // namespace equipath
