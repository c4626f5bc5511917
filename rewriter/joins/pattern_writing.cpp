// Writes a planned pattern as a Select, a rule or a path, without the variables that only reading it had
// made.

#include <algorithm>

#include "model/query.hpp"
#include "model/walk.hpp"
#include "rewriter/joins/pattern.hpp"

namespace equipath {
namespace {

class PatternWriter {
 public:
  PatternWriter(Terms& terms, Pattern plan) : terms_(terms), plan_(std::move(plan)) {}

  Term select(Term block) {
    fuse(false);
    Select select = Select::of(block);
    select.binds.clear();
    for (const Pattern::Edge& loop : plan_.loops) {
      if (!loop.path) return {};
      select.binds.push_back(terms_.make(Kind::Bind, {loop.to, starting_at(loop.from, loop.path)}));
    }
    std::vector<Term> conjuncts;
    for (const auto& [at, condition] : plan_.filters)
      conjuncts.push_back(at ? behind(at, condition) : condition);
    for (const Pattern::Edge& edge : plan_.edges)
      conjuncts.push_back(terms_.make(Kind::Same, {edge.to, starting_at(edge.from, edge.path)}));
    select.where = terms_.all_of(conjuncts);
    return select.term(terms_);
  }

  /// Each check stands as soon as its variables are bound.
  Term rule(Term block) {
    fuse(false);
    std::vector<Term> checks;
    for (const auto& [at, condition] : plan_.filters) {
      if (!at && !condition.is(Kind::Compare) && !condition.is(Kind::Same)) return {};
      const bool on_itself = at && condition.is(Kind::Compare) && condition[0].is(Kind::Self);
      checks.push_back(!at         ? condition
                       : on_itself ? behind(at, condition)
                                   : terms_.atom(terms_.test(condition), at, at));
    }
    for (const Pattern::Edge& edge : plan_.edges) checks.push_back(atom(edge));
    std::vector<Term> parts{block[0]};
    for (auto loop = plan_.loops.begin(); loop != plan_.loops.end(); ++loop) {
      if (!loop->path) continue;
      parts.push_back(atom(*loop));
      std::erase_if(checks, [&](Term check) {
        if (std::any_of(loop + 1, plan_.loops.end(),
                        [&](const Pattern::Edge& later) { return occurs(later.to, check); }))
          return false;
        parts.push_back(check);
        return true;
      });
    }
    parts.insert(parts.end(), checks.begin(), checks.end());
    const bool binds_head = std::ranges::all_of(plan_.shown, [&](Term variable) {
      return std::ranges::any_of(std::span(parts).subspan(1),
                                 [&](Term part) { return part.is(Kind::Atom) && occurs(variable, part); });
    });
    return binds_head ? terms_.make(Kind::Rule, parts) : Term();
  }

  Term path() {
    fuse(true);
    if (plan_.loops.size() != 1 || !plan_.edges.empty() || !plan_.loops[0].path) return {};
    const Pattern::Edge loop = plan_.loops[0];
    const Term last = tests(take_filters(loop.to));
    return terms_.sequence({tests(take_filters(Term())), starting_at(loop.from, loop.path), last});
  }

 private:
  Term starting_at(Term start, Term path) {
    return start.is(Kind::Root) ? path : terms_.sequence({start, path});
  }

  Term atom(const Pattern::Edge& edge) {
    return edge.path.is(Kind::Inverse) ? terms_.atom(edge.path[0], edge.to, edge.from)
                                       : terms_.atom(edge.path, edge.from, edge.to);
  }

  Term tests(const std::vector<Term>& conditions) {
    return conditions.empty() ? terms_.self() : terms_.test(terms_.all_of(conditions));
  }

  /// That a path leads to a node that satisfies a condition.
  Term behind(Term path, Term condition) {
    const bool starts_with_path =
        (condition.is(Kind::Exists) ||
         (condition.is(Kind::Compare) && is_scalar(condition[1].kind()) && condition[1].arity() == 0)) &&
        is_path(condition[0].kind());
    if (starts_with_path)
      return replace_at(terms_, condition, Position{0}, terms_.sequence({path, condition[0]}));
    return terms_.exists(terms_.sequence({path, tests(operands(condition, Kind::And))}));
  }

  std::vector<Term> take_filters(Term at) {
    std::vector<Term> conditions;
    std::erase_if(plan_.filters, [&](const Pattern::Filter& filter) {
      if (filter.at == at) conditions.push_back(filter.condition);
      return filter.at == at;
    });
    return conditions;
  }

  bool is_hidden(Term variable) const {
    const auto checks_it = [&](const Pattern::Edge& edge) {
      return edge.from == variable || edge.to == variable;
    };
    const auto names_it = [&](const Pattern::Filter& filter) { return occurs(variable, filter.condition); };
    return std::ranges::count(plan_.made, variable) > 0 && std::ranges::none_of(plan_.edges, checks_it) &&
           std::ranges::none_of(plan_.filters, names_it);
  }

  /// A made variable that leads nowhere becomes a filter, and one that leads on becomes part of a longer
  /// path.
  void fuse(bool across_filters) {
    std::vector<Pattern::Edge>& loops = plan_.loops;
    for (std::size_t i = loops.size(); i-- > 0;) {
      const Pattern::Edge loop = loops[i];
      if (!loop.path || !is_hidden(loop.to)) continue;
      const auto onward = std::ranges::count(loops, loop.to, &Pattern::Edge::from);
      const bool filtered = std::ranges::count(plan_.filters, loop.to, &Pattern::Filter::at) > 0;
      if (onward > 1 || (onward == 1 && filtered && !across_filters)) continue;
      const std::vector<Term> conditions = take_filters(loop.to);
      if (onward == 1) {
        Pattern::Edge& next = *std::ranges::find(loops, loop.to, &Pattern::Edge::from);
        next = {loop.from, terms_.sequence({loop.path, tests(conditions), next.path}), next.to};
      } else if (plan_.owns(loop.from)) {
        plan_.filters.push_back({loop.from, behind(loop.path, terms_.all_of(conditions))});
      } else {
        plan_.filters.push_back(
            {Term(), behind(starting_at(loop.from, loop.path), terms_.all_of(conditions))});
      }
      loops.erase(loops.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }

  Terms& terms_;
  Pattern plan_;
};

}  // namespace

Term Pattern::write(Terms& terms, Term block) const {
  PatternWriter writer(terms, *this);
  return block.is(Kind::Select) ? writer.select(block)
         : block.is(Kind::Rule) ? writer.rule(block)
                                : writer.path();
}

}  // namespace equipath
