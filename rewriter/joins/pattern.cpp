#include "rewriter/joins/pattern.hpp"

#include <algorithm>

#include "model/query.hpp"
#include "model/walk.hpp"
#include "model/xpath.hpp"

namespace equipath {
namespace {

bool compares_with_literal(Term condition) {
  return condition.is(Kind::Compare) && !is_foreign(condition[0]) && is_scalar(condition[1].kind()) &&
         condition[1].arity() == 0;
}

bool has_literal(Term term) {
  return term.contains(Kind::Text) || term.contains(Kind::Number) || term.contains(Kind::Parameter);
}

class PatternReader {
 public:
  PatternReader(Terms& terms, Term block) : terms_(terms), block_(block) {}

  std::optional<Pattern> read() {
    if (block_.is(Kind::Select)) return read_select();
    if (block_.is(Kind::Rule)) return read_rule();
    if (!is_path(block_.kind()) || block_.contains(Kind::Variable)) return std::nullopt;
    pattern_.variables = pattern_.shown = {terms_.variable("end")};
    add_edge(terms_.root(), block_, pattern_.shown[0]);
    return std::move(pattern_);
  }

 private:
  std::optional<Pattern> read_select() {
    const Select select = Select::of(block_);
    is_set_ = select.distinct && !select.aggregates_rows();
    pattern_.shown = free_variables(terms_.list({block_[0], block_[3], block_[4]}));
    for (Term bind : select.binds) pattern_.variables.push_back(bind[0]);
    for (Term bind : select.binds) {
      const auto [from, path] = split_start(bind[1]);
      if (!from) return std::nullopt;
      add_edge(from, path, bind[0]);
    }
    for (Term condition : operands(select.where, Kind::And)) add_condition(condition);
    return std::move(pattern_);
  }

  std::optional<Pattern> read_rule() {
    pattern_.variables = free_variables(block_);
    pattern_.shown = free_variables(block_[0]);
    for (Term atom : block_.parts().subspan(1)) {
      if (atom.is(Kind::Derived) || (atom.is(Kind::Atom) && atom[0].contains(Kind::Variable)))
        return std::nullopt;
      if (atom.is(Kind::Atom)) {
        add_edge(atom[1], atom[0], atom[2]);
      } else {
        add_condition(atom);
      }
    }
    return std::move(pattern_);
  }

  /// Where a path of a `from` or a `where` starts, and the rest of it; or null.
  std::pair<Term, Term> split_start(Term path) {
    if (is_foreign(path)) return {};
    const std::vector<Term> steps = operands(path, Kind::Sequence);
    const bool has_start = !steps.empty() && is_nominal(steps[0].kind());
    const Term rest = terms_.sequence(std::span(steps).subspan(has_start ? 1 : 0));
    if (rest.contains(Kind::Variable)) return {};
    return {has_start ? steps[0] : terms_.root(), rest};
  }

  void add_condition(Term condition) {
    if (condition.is(Kind::Same)) {
      for (const std::size_t side : {0, 1}) {
        const auto [from, path] = split_start(condition[1 - side]);
        if (from && pattern_.owns(condition[side])) return add_edge(from, path, condition[side]);
      }
    } else if (is_set_ && condition.is(Kind::ExistsIn)) {
      // In a set, a loop over the witnesses gives the same rows.
      if (const auto [from, path] = split_start(condition[0][1]); from) {
        const Term witness = new_variable();
        add_edge(from, path, witness);
        for (Term part : operands(substitute(terms_, condition[1], {{condition[0][0], witness}}), Kind::And))
          add_condition(part);
        return;
      }
    } else if (compares_with_literal(condition) || condition.is(Kind::Exists)) {
      const auto [from, path] = split_start(condition[0]);
      if (from && pattern_.owns(from))
        return add_filter(from, replace_at(terms_, condition, Position{0}, path));
    }
    pattern_.filters.push_back({Term(), condition});
  }

  Term new_variable() {
    const Term variable = unused_variable(terms_, "x" + std::to_string(pattern_.made.size() + 1), {block_});
    pattern_.variables.push_back(variable);
    pattern_.made.push_back(variable);
    return variable;
  }

  /// A path that ends in a literal may be where a cheaper plan starts, so it is taken apart too.
  void add_filter(Term at, Term condition) {
    if (condition.is(Kind::And)) {
      for (Term part : condition.parts()) add_filter(at, part);
      return;
    }
    if (is_set_ && condition.is(Kind::Exists) && has_literal(condition) && !is_foreign(condition[0])) {
      const Term path = condition[0];
      return path.is(Kind::Test) ? add_filter(at, path[0]) : add_edge(at, path, new_variable());
    }
    if (is_set_ && compares_with_literal(condition) && condition[0].is(Kind::Sequence)) {
      const std::span<const Term> steps = condition[0].parts();
      std::size_t last = steps.size() - 1;
      while (last > 0 &&
             (steps[last].is(Kind::Test) || steps[last].is(Kind::Value) || steps[last].is(Kind::Tokens)))
        --last;
      const Term owner_path = terms_.sequence(steps.first(last));
      if (last > 0 && ends_at_data(owner_path, true)) {
        const Term owner = new_variable();
        add_edge(at, owner_path, owner);
        return add_filter(owner,
                          terms_.remake(condition, {terms_.sequence(steps.subspan(last)), condition[1]}));
      }
    }
    pattern_.filters.push_back({at, condition});
  }

  void add_edge(Term from, Term path, Term to) {
    const std::vector<Term> steps = operands(path, Kind::Sequence);
    const auto is_test = [](Term step) { return step.is(Kind::Test); };
    const auto moves_to_data = [](Term step) { return !step.is(Kind::Test) && ends_at_data(step, true); };
    if (from == to && path.is(Kind::Test) && pattern_.owns(from)) return add_filter(from, path[0]);
    // Each piece is a move, with what follows it up to the next move between data nodes.
    for (auto first = steps.begin();;) {
      auto end = steps.end();
      if (is_set_ && first != end) {
        end = std::find_if(std::find_if_not(first, end - 1, is_test) + 1, end, moves_to_data);
        if (!ends_at_data(terms_.sequence(std::span(first, end)), true)) end = steps.end();
      }
      const Term next = end == steps.end() ? to : new_variable();
      auto tests = end;
      while (pattern_.owns(next) && tests != first && is_test(*(tests - 1))) --tests;
      pattern_.edges.push_back({from, terms_.sequence(std::span(first, tests)), next});
      for (; tests != end; ++tests) add_filter(next, (*tests)[0]);
      if (end == steps.end()) return;
      from = next;
      first = end;
    }
  }

  Terms& terms_;
  Term block_;
  bool is_set_ = true;
  Pattern pattern_;
};

}  // namespace

Pattern::Edge Pattern::Edge::turned(Terms& terms) const {
  return {to, path.is(Kind::Self) ? path : path.is(Kind::Inverse) ? path[0] : terms.inverse(path), from};
}

std::optional<Pattern> Pattern::read(Terms& terms, Term block) { return PatternReader(terms, block).read(); }

bool Pattern::owns(Term variable) const { return std::ranges::find(variables, variable) != variables.end(); }
bool Pattern::shows(Term variable) const { return std::ranges::find(shown, variable) != shown.end(); }

bool Pattern::joins_on_values() const {
  const auto compares_paths = [](const Filter& filter) {
    return filter.condition.is(Kind::Compare) && is_path(filter.condition[0].kind()) &&
           is_path(filter.condition[1].kind());
  };
  const auto reads_values = [](const Edge& edge) {
    return !edge.path.is(Kind::Link) && (edge.path.contains(Kind::Value) || edge.path.contains(Kind::Tokens));
  };
  return std::ranges::any_of(filters, compares_paths) || std::ranges::any_of(edges, reads_values);
}

Term Pattern::condition(Terms& terms) const {
  std::vector<Term> conjuncts;
  for (const Edge& edge : edges) conjuncts.push_back(terms.atom(edge.path, edge.from, edge.to));
  for (const auto& [at, condition] : filters)
    conjuncts.push_back(at ? terms.atom(terms.test(condition), at, at) : condition);
  return terms.all_of(conjuncts);
}

void Pattern::rename(Terms& terms, Term variable, Term other) {
  const auto renamed = [&](Term name) { return name == variable ? other : name; };
  for (const Edge& edge : std::exchange(edges, {})) {
    const Edge now{renamed(edge.from), edge.path, renamed(edge.to)};
    if (std::ranges::count(edges, now) == 0 && (now.from != now.to || !now.path.is(Kind::Self)))
      edges.push_back(now);
  }
  for (const Filter& filter : std::exchange(filters, {})) {
    const Filter now{renamed(filter.at), substitute(terms, filter.condition, {{variable, other}})};
    if (std::ranges::count(filters, now) == 0) filters.push_back(now);
  }
  std::erase(variables, variable);
}

void Pattern::remove(Term variable) {
  const auto names_it = [&](const Edge& edge) { return edge.from == variable || edge.to == variable; };
  std::erase_if(loops, names_it);
  std::erase_if(edges, names_it);
  std::erase_if(filters, [&](const Filter& filter) {
    return filter.at == variable || occurs(variable, filter.condition);
  });
  std::erase(variables, variable);
}

}  // namespace equipath
