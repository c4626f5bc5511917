#include "frontend/oql/oql.hpp"
#include "frontend/paths/tokens.hpp"

namespace equipath::syntax {
namespace {

void print_clause(Printer& out, std::string_view opening, Term list) {
  if (list.arity() > 0) (out << opening).joined(list.parts(), ", ", Binding::SetOperation);
}

void print_select(Printer& out, Term select) {
  const std::size_t outer = out.scope.size();
  for (const Term bind : select[1].parts()) out.scope.push_back(bind[0].name());
  print_clause(out, select.name().empty() ? "select " : "select distinct ", select[0]);
  out.scope.resize(outer);
  for (const Term bind : select[1].parts()) {
    (out << (out.scope.size() == outer ? " from " : ", ")).term(bind);
    out.scope.push_back(bind[0].name());
  }
  if (!select[2].is(Kind::True)) (out << " where ").condition(select[2]);
  print_clause(out, " group by ", select[4]);
  print_clause(out, " order by ", select[3]);
  out.scope.resize(outer);
}

void print_union(Printer& out, Term branches) {
  for (std::size_t i = 0; i < branches.arity(); ++i) {
    if (i > 0) out << (branches.name().empty() ? " union " : " union all ");
    // In parentheses, an `order by` plainly belongs to its branch.
    const bool bare = branches[i].is(Kind::Select) && branches[i][3].arity() == 0;
    out.term(branches[i], bare ? Binding::Query : Binding::SetOperation);
  }
}

void print_aggregate(Printer& out, Term aggregate) {
  const std::size_t blank = aggregate.name().find(' ');
  out << aggregate.name().substr(0, blank) << (blank == std::string_view::npos ? "(" : "(distinct ");
  if (aggregate.arity() == 0) out << "*";
  out.joined(aggregate.parts(), "", Binding::Query);
  out << ")";
}

void print_struct(Printer& out, Term fields) {
  for (std::size_t i = 0; i < fields.arity(); ++i) {
    out << (i == 0 ? "struct(" : ", ");
    if (!fields[i].name().empty()) out << spell_name(fields[i].name()) << ": ";
    out.path(fields[i][0]);
  }
  out << ")";
}

}  // namespace

void print_oql_form(Printer& out, Term term) {
  switch (term.kind()) {
    case Kind::Select: return print_select(out, term);
    case Kind::QueryUnion: return print_union(out, term);
    case Kind::Aggregate: return print_aggregate(out, term);
    case Kind::Struct: return print_struct(out, term);
    case Kind::Bind: out.path(term[1]); return (out << " ").name(term[0].name());
    default:
      out.path(term[0]);
      if (term.is(Kind::SortKey) && term.name() == "desc") out << " desc";
      if (term.is(Kind::Column) && !term.name().empty()) out << " as " << spell_name(term.name());
  }
}

}  // namespace equipath::syntax
