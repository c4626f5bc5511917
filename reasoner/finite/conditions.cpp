// The encoder's conditions.

#include <algorithm>
#include <charconv>

#include "model/label_formula.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"
#include "reasoner/finite/encoder.hpp"

namespace equipath {
namespace {

/// Replaces a fixpoint's variable.
Term with_stage(Terms& terms, Term body, std::string_view name, Term stage) {
  if (body.is(Kind::Class) && body.name() == name) return stage;
  const bool rebinds = (body.is(Kind::Least) || body.is(Kind::Greatest)) && body.name() == name;
  if (rebinds || !body.contains(Kind::Class)) return body;
  return map_parts(terms, body, [&](Term part) { return with_stage(terms, part, name, stage); });
}

std::size_t count_rows(std::size_t width, std::size_t arity) {
  constexpr std::size_t kMostRows = 20000;
  std::size_t rows = 1;
  while (arity-- > 0) {
    rows *= width;
    if (rows > kMostRows) throw Circuit::TooLarge{};
  }
  return rows;
}

}  // namespace

Signal Encoder::holds(Term condition, std::size_t at) {
  if (condition.is(Kind::Some) || condition.is(Kind::Atom)) at = 0;
  Signals& known = conditions_[condition];
  known.resize(sketch_.width());
  if (known[at] == 0) known[at] = spell(condition, at);
  return known[at];
}

Signal Encoder::spell(Term condition, std::size_t at) {
  circuit_.budget().poll();
  Signals parts;
  switch (condition.kind()) {
    case Kind::True: return Circuit::kTrue;
    case Kind::False: return Circuit::kFalse;
    case Kind::Not: return -holds(condition[0], at);
    case Kind::And:
    case Kind::Or:
      for (Term part : condition.parts()) parts.push_back(holds(part, at));
      return condition.is(Kind::And) ? circuit_.all(std::move(parts)) : circuit_.any(std::move(parts));
    case Kind::Exists:
    case Kind::All: {
      if (!is_path(condition[0].kind())) break;
      const bool all = condition.is(Kind::All);
      const Term path =
          all ? terms_.sequence({condition[0], terms_.test(terms_.negation(condition[1]))}) : condition[0];
      // The root is often the only node asked about. For the others, one pass backwards serves them all.
      Signals& starts = starts_[path];
      if (at != 0 && starts.empty()) starts = image(path, sketch_.everything(), true);
      const Signal leads = at == 0 ? circuit_.any(row(path, at)) : starts[at];
      return all ? -leads : leads;
    }
    case Kind::Subset:
      parts = row(condition[1], at);
      for (Signal& node : parts) node = -node;
      return -meet(row(condition[0], at), parts);
    case Kind::Class: return sketch_.members(condition.name())[at];
    case Kind::Is: return node_of(condition[0])[at];
    case Kind::Atom:
      return meet(through_rows(condition[0], node_of(condition[1]), false), node_of(condition[2]));
    case Kind::Count:
      if (condition.name() != "<=") break;
      return at_most(condition, at);
    case Kind::Key: return is_key(condition, at);
    case Kind::Some: return some(condition);
    case Kind::Least:
    case Kind::Greatest: return in_fixpoint(condition, at);
    case Kind::Derived:
      if (!stages_.contains(condition.name())) return Circuit::kFalse;
      return in_table(stages_.at(condition.name()), condition.parts());
    case Kind::Answers:
      if (!condition[0].is(Kind::Program)) break;
      return in_table(derive(condition[0]), condition.parts().subspan(1));
    default: break;
  }
  return opaque(condition, at);
}

Signal Encoder::at_most(Term count, std::size_t at) {
  double limit = 0;
  std::from_chars(count[1].name().data(), count[1].name().data() + count[1].name().size(), limit);
  if (limit < 0) return Circuit::kFalse;
  Signals counted;
  if (const Term labels = counted_edges(count[0])) {
    const std::vector<Term> steps = operands(count[0], Kind::Sequence);
    const Term filter = terms_.sequence(std::span(steps).subspan(1));
    for (std::uint32_t label : sketch_.labels_of(labels)) {
      for (Signal edge : image(filter, sketch_.across({label}, sketch_.only(at), false)))
        counted.push_back(edge);
    }
  } else {
    counted = row(count[0], at);
  }
  std::erase(counted, Circuit::kFalse);
  return circuit_.at_most(std::min<double>(limit, counted.size()), counted);
}

Signal Encoder::is_key(Term key, std::size_t at) {
  const Signals& members = row(key[0], at);
  const Term texts = terms_.sequence({key[1], terms_.make(Kind::TextOf)});
  Signals unique;
  for (std::size_t text = sketch_.nodes(); text < sketch_.width(); ++text) {
    Signals owners;
    for (std::size_t node = 0; node < members.size(); ++node) {
      if (members[node] != Circuit::kFalse)
        owners.push_back(circuit_.both(members[node], row(texts, node)[text]));
    }
    unique.push_back(circuit_.at_most(1, owners));
  }
  return circuit_.all(std::move(unique));
}

/// Splits the conjuncts into groups that share no variable, and tries each node for one variable of a group.
/// Groups are shared between tries, so the cost is exponential only in how densely the variables are joined.
Signal Encoder::some(Term quantified) {
  const std::span<const Term> variables = quantified[0].parts();
  std::vector<Term> rest = operands(quantified[1], Kind::And);
  const auto bound_in = [&](Term conjunct) {
    poll_for(circuit_.budget(), variables.size() + conjunct.size());
    std::vector<Term> found = free_variables(conjunct);
    std::erase_if(found, [&](Term variable) { return std::ranges::count(variables, variable) == 0; });
    return found;
  };
  Signals groups;
  while (!rest.empty()) {
    std::vector<Term> group{rest.front()};
    rest.erase(rest.begin());
    std::vector<Term> joined = bound_in(group[0]);
    for (std::size_t next = 0; next < joined.size(); ++next) {
      std::erase_if(rest, [&](Term conjunct) {
        const std::vector<Term> own = bound_in(conjunct);
        if (std::ranges::count(own, joined[next]) == 0) return false;
        std::ranges::copy_if(own, std::back_inserter(joined),
                             [&](Term name) { return std::ranges::count(joined, name) == 0; });
        group.push_back(conjunct);
        return true;
      });
    }
    const Term body = terms_.all_of(group);
    const Term part = joined.empty() ? body : terms_.make(Kind::Some, {terms_.list(joined), body});
    if (part != quantified) {
      groups.push_back(holds(part, 0));
      continue;
    }
    constexpr std::size_t kMostVariables = 200;
    if (joined.size() > kMostVariables) throw Circuit::TooLarge{};
    const Term inner = terms_.make(Kind::Some, {terms_.list(Parts(joined).subspan(1)), body});
    Signals tries;
    for (Term node : node_terms_) tries.push_back(holds(substitute(terms_, inner, {{joined[0], node}}), 0));
    return meet(tries, sketch_.everything());
  }
  return circuit_.all(std::move(groups));
}

Signal Encoder::in_fixpoint(Term fixpoint, std::size_t at) {
  Signals stage = fixpoint.is(Kind::Least) ? sketch_.nothing() : sketch_.everything();
  for (std::size_t round = 0; round < sketch_.nodes(); ++round) {
    const Term member = terms_.make(Kind::Is, {witness(stage)});
    const Term body = with_stage(terms_, fixpoint[0], fixpoint.name(), member);
    for (std::size_t node = 0; node < stage.size(); ++node) stage[node] = holds(body, node);
  }
  std::ranges::copy(stage, conditions_[fixpoint].begin());
  return stage[at];
}

Signal Encoder::in_table(const Table& table, std::span<const Term> nodes) {
  Signals rows{Circuit::kTrue};
  for (Term nominal : nodes) {
    const Signals column = node_of(nominal);
    Signals longer;
    for (Signal prefix : rows) {
      for (Signal node : column) longer.push_back(circuit_.both(prefix, node));
    }
    rows = std::move(longer);
  }
  return rows.size() == table.size() ? meet(rows, table) : Circuit::kFalse;
}

/// Applies the rules a few more times than there are nodes. That misses a row only in rare programs.
const Encoder::Table& Encoder::derive(Term program) {
  if (const auto found = programs_.find(program); found != programs_.end()) return found->second;
  const std::string family = std::to_string(programs_.size()) + " ";
  const auto staged = [&](Term atom, std::size_t round) {
    return terms_.make(Kind::Derived, family + std::to_string(round) + " " + std::string(atom.name()),
                       atom.parts());
  };
  const std::size_t rounds = sketch_.nodes() + program.arity();
  for (std::size_t round = 1; round <= rounds; ++round) {
    for (Term rule : program.parts()) {
      std::vector<Term> body;
      for (Term atom : operands(core_.rule_body(program, rule), Kind::And))
        body.push_back(atom.is(Kind::Derived) ? staged(atom, round - 1) : atom);
      Table& table = stages_[staged(rule[0], round).name()];
      table.resize(count_rows(sketch_.width(), rule[0].arity()), Circuit::kFalse);
      for (std::size_t number = 0; number < table.size(); ++number) {
        Substitution head;
        Signals conditions;
        for (std::size_t column = rule[0].arity(), digits = number; column-- > 0; digits /= sketch_.width()) {
          const std::size_t node = digits % sketch_.width();
          const Term known = substitute(terms_, rule[0][column], head);
          if (known.is(Kind::Variable)) head.emplace_back(known, node_terms_[node]);
          conditions.push_back(known.is(Kind::Variable) ? sketch_.everything()[node] : node_of(known)[node]);
        }
        const Term instance = substitute(terms_, terms_.all_of(body), head);
        conditions.push_back(
            holds(terms_.make(Kind::Some, {terms_.list(free_variables(instance)), instance}), 0));
        table[number] = circuit_.either(table[number], circuit_.all(std::move(conditions)));
      }
    }
  }
  return programs_[program] = stages_[staged(program[0][0], rounds).name()];
}

}  // namespace equipath
