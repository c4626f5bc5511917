#include "model/walk.hpp"

#include <algorithm>
#include <string>

namespace equipath {
namespace {

bool has(const std::vector<Term>& terms, Term term) { return std::ranges::find(terms, term) != terms.end(); }

/// Programs and SPARQL queries own all their variables.
bool is_closed(Term term) {
  return !term.contains(Kind::Variable) || term.is(Kind::Program) || term.is(Kind::Sparql);
}

/// The Binds that a term opens. Each is in scope for the later ones, and for all the other parts.
std::span<const Term> binds_of(Term term) {
  if (term.is(Kind::Select)) return term[1].parts();
  if (term.is(Kind::ExistsIn) || term.is(Kind::ForAllIn)) return term.parts().first(1);
  return {};
}

void collect_free(Term term, std::vector<Term>& bound, std::vector<Term>& free) {
  if (is_closed(term) || term.is(Kind::Bind)) return;
  if (term.is(Kind::Variable) && !has(bound, term) && !has(free, term)) free.push_back(term);
  const std::size_t outer = bound.size();
  if (term.is(Kind::Some)) bound.insert(bound.end(), term[0].parts().begin(), term[0].parts().end());
  for (Term bind : binds_of(term)) {
    collect_free(bind[1], bound, free);
    bound.push_back(bind[0]);
  }
  for (Term part : term.parts()) collect_free(part, bound, free);
  bound.resize(outer);
}

/// Enters the scope of `variable` in `binder`, and returns the name that it has from now on.
Term enter(Terms& terms, Term variable, Term binder, Substitution& substitution) {
  std::erase_if(substitution, [&](const auto& pair) { return pair.first == variable; });
  const auto captures = [&](Term name) {
    return std::ranges::any_of(substitution, [&](const auto& pair) { return pair.second == name; });
  };
  Term renamed = variable;
  while (captures(renamed) || (renamed != variable && occurs(renamed, binder))) {
    renamed = terms.variable(std::string(renamed.name()) + "'");
  }
  if (renamed != variable) substitution.emplace_back(variable, renamed);
  return renamed;
}

}  // namespace

std::vector<Term> operands(Term term, Kind kind) {
  if (term.is(kind)) return {term.parts().begin(), term.parts().end()};
  const bool is_unit =
      (kind == Kind::Sequence && term.is(Kind::Self)) || (kind == Kind::Union && term.is(Kind::Nothing)) ||
      (kind == Kind::And && term.is(Kind::True)) || (kind == Kind::Or && term.is(Kind::False));
  return is_unit ? std::vector<Term>{} : std::vector<Term>{term};
}

Term subterm_at(Term term, std::span<const std::uint32_t> position) {
  for (std::uint32_t index : position) {
    if (index >= term.arity()) return {};
    term = term[index];
  }
  return term;
}

Term replace_at(Terms& terms, Term term, std::span<const std::uint32_t> position, Term replacement) {
  if (position.empty()) return replacement;
  std::vector<Term> parts(term.parts().begin(), term.parts().end());
  parts.at(position[0]) = replace_at(terms, parts.at(position[0]), position.subspan(1), replacement);
  return terms.remake(term, parts);
}

std::vector<Term> free_variables(Term term) {
  std::vector<Term> bound;
  std::vector<Term> free;
  collect_free(term.is(Kind::Bind) ? term[1] : term, bound, free);
  return free;
}

Term substitute(Terms& terms, Term term, const Substitution& substitution) {
  if (is_closed(term) || substitution.empty()) return term;
  if (term.is(Kind::Variable)) {
    const auto found = std::ranges::find(substitution, term, &Substitution::value_type::first);
    return found == substitution.end() ? term : found->second;
  }
  if (term.is(Kind::Some)) {
    Substitution inner = substitution;
    const Term variables =
        map_parts(terms, term[0], [&](Term name) { return enter(terms, name, term, inner); });
    return terms.remake(term, {variables, substitute(terms, term[1], inner)});
  }
  if (binds_of(term).empty()) {
    return map_parts(terms, term, [&](Term part) { return substitute(terms, part, substitution); });
  }
  Substitution inner = substitution;
  std::vector<Term> binds;
  for (Term bind : binds_of(term)) {
    const Term source = substitute(terms, bind[1], inner);
    binds.push_back(terms.remake(bind, {enter(terms, bind[0], term, inner), source}));
  }
  const auto inside = [&](std::size_t index) { return substitute(terms, term[index], inner); };
  if (term.is(Kind::Select))
    return terms.remake(term, {inside(0), terms.list(binds), inside(2), inside(3), inside(4)});
  return terms.remake(term, {binds[0], inside(1)});
}

bool occurs(Term wanted, Term term) {
  return term == wanted || (term.contains(wanted.kind()) && std::ranges::any_of(term.parts(), [&](Term part) {
                              return occurs(wanted, part);
                            }));
}

Term unused_variable(Terms& terms, std::string_view stem, Parts taken) {
  for (std::string name(stem);; name += '\'') {
    const Term variable = terms.variable(name);
    if (std::ranges::none_of(taken, [&](Term term) { return occurs(variable, term); })) return variable;
  }
}

Term copy_term(Terms& terms, Term term) {
  std::vector<Term> parts;
  for (Term part : term.parts()) parts.push_back(copy_term(terms, part));
  return terms.remake(term, parts);
}

std::size_t written_size(Term term) {
  if (!term.contains(Kind::Link)) return term.size();
  std::size_t size = 1;
  for (Term part : term.is(Kind::Link) ? Parts() : Parts(term.parts())) size += written_size(part);
  return size;
}

}  // namespace equipath
