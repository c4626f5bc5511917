#include "frontend/paths/printer.hpp"

#include <algorithm>

#include "frontend/catalogs/catalogs.hpp"
#include "frontend/oql/oql.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/rules/rules.hpp"

namespace equipath::syntax {
namespace {

Binding binding_of(Term term) {
  switch (term.kind()) {
    case Kind::Select:
    case Kind::QueryUnion:
    case Kind::Program: return Binding::Query;
    case Kind::All:
    case Kind::Least:
    case Kind::Greatest:
    case Kind::Some:
    case Kind::ExistsIn:
    case Kind::ForAllIn: return Binding::Quantifier;
    case Kind::Or: return Binding::Or;
    case Kind::And: return is_equation(term) ? Binding::Not : Binding::And;
    case Kind::Intersection:
    case Kind::Difference: return Binding::SetOperation;
    case Kind::Union: return Binding::Union;
    case Kind::Sequence: return Binding::Sequence;
    case Kind::Star:
    case Kind::Plus:
    case Kind::Optional:
    case Kind::Step:
    case Kind::Filter: return Binding::Postfix;
    case Kind::Operator: return Binding::Comparison;
    default: return is_condition(term.kind()) ? Binding::Not : Binding::Primary;
  }
}

}  // namespace

void Printer::term(Term term, Binding place, bool opens) {
  const bool parentheses = binding_of(term) < place;
  if (parentheses) out_ += '(';
  if (is_path(term.kind())) {
    path_form(term, opens);
  } else if (is_condition(term.kind())) {
    condition_form(term);
  } else {
    other_form(term);
  }
  if (parentheses) out_ += ')';
}

void Printer::condition(Term condition, Binding place) {
  // A path stands for its existence, but OQL's readers expect to see `exists` outside a filter.
  const bool bare = condition.is(Kind::Exists) && is_path(condition[0].kind()) &&
                    (dialect_ != Dialect::Oql || filters_ > 0);
  term(bare ? condition[0] : condition, place);
}

void Printer::joined(Parts terms, std::string_view separator, Binding place, bool opens) {
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i > 0) out_ += separator;
    term(terms[i], place, opens);
  }
}

void Printer::name(std::string_view name) {
  out_ += is_keyword(name, dialect_ == Dialect::Oql) ? quote(name, '`') : spell_name(name);
}

void Printer::label(std::string_view name, bool opens) {
  const std::string spelled = spell_label(name, namespaces_);
  const std::string_view first_word = leading_word(spelled);
  const bool in_doubt = (!out_.ends_with('.') && is_keyword(first_word, dialect_ == Dialect::Oql)) ||
                        (opens && std::ranges::find(scope, name) != scope.end());
  out_ += in_doubt ? quote(name, '`') : spelled;
}

void Printer::variable(std::string_view name, bool opens) {
  const std::string spelled = spell_name(name);
  if (dialect_ == Dialect::Description) {
    out_ += name;
  } else if (dialect_ == Dialect::Oql && opens && spelled == name && !is_keyword(name, true)) {
    out_ += name;
  } else {
    *this << "var(" << spelled << ")";
  }
}

void Printer::sequence(Term sequence, bool opens) {
  for (std::size_t i = 0; i < sequence.arity(); ++i) {
    if (i > 0 && (!sequence[i].is(Kind::Test))) out_ += '.';
    term(sequence[i], Binding::Postfix, opens && i == 0);
  }
}

void Printer::filter(Term condition) {
  ++filters_;
  out_ += '[';
  this->condition(condition);
  out_ += ']';
  --filters_;
}

void Printer::call(std::string_view function, Parts arguments) {
  *this << function << "(";
  joined(arguments, ", ", arguments.size() == 1 ? Binding::Query : Binding::Quantifier);
  out_ += ')';
}

void Printer::path_form(Term path, bool opens) {
  switch (path.kind()) {
    case Kind::Label:
    case Kind::Link: return label(path.name(), opens);
    case Kind::Variable: return variable(path.name(), opens);
    case Kind::AnyLabel: out_ += '_'; return;
    case Kind::AnyAttribute: out_ += "@_"; return;
    case Kind::Self: out_ += "()"; return;
    case Kind::NextSibling: out_ += "next()"; return;
    case Kind::Individual: *this << "$" << spell_name(path.name()); return;
    case Kind::Witness: *this << "node" << path.name(); return;
    case Kind::ValueNode: *this << "value(" << quote(path.name()) << ")"; return;
    case Kind::Inverse: out_ += '^'; return term(path[0], Binding::Primary, false);
    case Kind::Sequence: return sequence(path, opens);
    case Kind::Union: return joined(path.parts(), " | ", Binding::Sequence, opens);
    case Kind::Intersection: return joined(path.parts(), " & ", Binding::Sequence, opens);
    case Kind::Difference:
      term(path[0], path[0].is(Kind::Difference) ? Binding::SetOperation : Binding::Sequence, opens);
      out_ += " \\ ";
      return term(path[1], Binding::Sequence, opens);
    case Kind::Star:
    case Kind::Plus:
    case Kind::Optional:
      term(path[0], Binding::Postfix, false);
      out_ += path.is(Kind::Star) ? '*' : path.is(Kind::Plus) ? '+' : '?';
      return;
    case Kind::Test: return filter(path[0]);
    case Kind::Ref:
    case Kind::Refs:
      *this << kind_name(path.kind()) << "(";
      joined(path.parts().first(2), " by ", Binding::SetOperation, false);
      if (!path[2].is(Kind::Root)) (*this << " from ").term(path[2], Binding::SetOperation, false);
      out_ += ')';
      return;
    case Kind::Step:
    case Kind::Filter:
      if (path.is(Kind::Step)) *this << path.name() << "::";
      if (path.is(Kind::Step) && path[0].is(Kind::Self)) {
        out_ += "node()";
      } else {
        term(path[0], Binding::Primary);
      }
      for (const Term predicate : path.parts().subspan(1)) filter(predicate);
      return;
    default: return call(kind_name(path.kind()), path.parts());
  }
}

void Printer::comparison(Term comparison) {
  const bool outright = dialect_ != Dialect::Path && reads_as_identity(comparison);
  for (std::size_t i = 0; i < 2; ++i) {
    if (i == 1) *this << " " << comparison.name() << " ";
    term(comparison[i], Binding::SetOperation);
    if (outright && comparison[i].is(Kind::Variable)) out_ += ".value()";
  }
}

void Printer::identity(Term same) {
  const bool variable = dialect_ != Dialect::Path && same[0].is(Kind::Variable);
  joined(same.parts(),
         !variable                    ? " is "
         : same[1].is(Kind::Variable) ? " = "
                                      : " in ",
         Binding::SetOperation);
}

void Printer::condition_form(Term condition) {
  if (condition.is(Kind::Subset) || condition.is(Kind::Key) || is_equation(condition)) {
    return print_block(*this, condition);
  }
  switch (condition.kind()) {
    case Kind::True:
    case Kind::False: out_ += kind_name(condition.kind()); return;
    case Kind::Not:
      if (const Term same = condition[0]; dialect_ != Dialect::Path && same.is(Kind::Same) &&
                                          same[0].is(Kind::Variable) && same[1].is(Kind::Variable)) {
        return joined(same.parts(), " != ", Binding::SetOperation);
      }
      out_ += "not ";
      return this->condition(condition[0], Binding::Not);
    case Kind::And:
    case Kind::Or:
      for (std::size_t i = 0; i < condition.arity(); ++i) {
        if (i > 0) out_ += condition.is(Kind::And) ? " and " : " or ";
        this->condition(condition[i], condition.is(Kind::And) ? Binding::Not : Binding::And);
      }
      return;
    case Kind::All:
    case Kind::Some:
      out_ += condition.is(Kind::All) ? "all " : "some ";
      joined(condition.is(Kind::All) ? condition.parts().first(1) : condition[0].parts(), ", ",
             Binding::SetOperation);
      return (*this << ": ").condition(condition[1]);
    case Kind::Least:
    case Kind::Greatest:
      (*this << kind_name(condition.kind()) << " ").name(condition.name());
      return (*this << ": ").condition(condition[0]);
    case Kind::ExistsIn:
    case Kind::ForAllIn:
      (*this << (condition.is(Kind::ExistsIn) ? "exists " : "for all ")).name(condition[0][0].name());
      (*this << " in ").path(condition[0][1]);
      scope.push_back(condition[0][0].name());
      (*this << ": ").condition(condition[1]);
      return scope.pop_back();
    case Kind::Class: return (*this << "is ").label(condition.name(), true);
    case Kind::Is: return (*this << "is ").path(condition[0]);
    case Kind::Count:
      call("count", condition.parts().first(1));
      *this << " " << condition.name() << " " << condition[1].name();
      return;
    case Kind::Compare: return comparison(condition);
    case Kind::Same: return identity(condition);
    case Kind::In: return joined(condition.parts(), " in ", Binding::SetOperation);
    case Kind::Atom: term(condition[0], Binding::Primary); return call("", condition.parts().subspan(1));
    case Kind::Derived: return call(condition.name(), condition.parts());
    default: return call(kind_name(condition.kind()), condition.parts());
  }
}

void Printer::other_form(Term term) {
  switch (term.kind()) {
    case Kind::Text: out_ += quote(term.name()); return;
    case Kind::Number: out_ += term.name(); return;
    case Kind::Parameter: *this << "$" << term.name(); return;
    case Kind::Operator:
      if (term.arity() == 1) out_ += term.name();
      return joined(term.parts(), " " + std::string(term.name()) + " ", Binding::SetOperation);
    case Kind::List:
      if (term.arity() == 0) out_ += "set";
      return call("", term.parts());
    case Kind::Program:
    case Kind::Rule: return print_rules(*this, term);
    case Kind::Aggregate:
    case Kind::Select:
    case Kind::QueryUnion:
    case Kind::Column:
    case Kind::Struct:
    case Kind::Bind:
    case Kind::SortKey: return print_oql_form(*this, term);
    default: return call(term.name(), term.parts());
  }
}

}  // namespace equipath::syntax
