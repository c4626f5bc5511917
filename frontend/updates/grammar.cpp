#include "frontend/paths/grammar.hpp"

#include <algorithm>

#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/grammar.hpp"
#include "frontend/updates/updates.hpp"

// On the reader's stack a block is a List of statements. A statement is a List too: Text "add" or "remove",
// its subject and its target; or a condition and one or two blocks.

namespace equipath {
namespace syntax::update_grammar {
namespace {

Term build_list(const Match& match) { return match.terms.list(match.parts()); }

Term build_class(const Match& match) { return match.terms.make(Kind::Class, match[0].name()); }

Term build_change(const Match& match) {
  const Term target = match[2];
  if (!target.is(Kind::Class) && !target.is(Kind::Label)) match.in.expected(match.start_of(2), "one label");
  if (target.is(Kind::Label) && is_condition(match[1].kind())) {
    match.in.fail(match.start_of(1), "a label takes a path; for a condition, write 'class' before the name");
  }
  return match.terms.list(
      {match[0], target.is(Kind::Class) ? condition_at(match, 1) : path_at(match, 1), target});
}

Term build_parameters(const Match& match) {
  for (std::size_t i = 0; i < match.size(); ++i) {
    if (!match[i].is(Kind::Individual)) match.in.expected(match.start_of(i), "a parameter such as $x");
    if (std::ranges::count(match.parts().first(i), match[i]) > 0) {
      match.in.fail(match.start_of(i), "the parameter $" + std::string(match[i].name()) + " is listed twice");
    }
  }
  return build_list(match);
}

const x3::rule<class UpdateStatement> update_statement = "update statement";
const x3::rule<class UpdateBranch> update_branch = "update branch";

const auto subject = must(scan(take_disjunction), "a condition or a path");
const auto target = build(build_class, keyword("class") >> scan(take_name)) |
                    must(scan(take_edge), "a label, or 'class' and a name");
const auto change = build(build_change,
                          ((marked_keyword("add") >> subject >> must(keyword("to"), "'to'")) |
                           (marked_keyword("remove") >> subject >> must(keyword("from"), "'from'"))) >>
                              target) >>
                    must(+token(";") | &token("}") | end_of_text, "';'");
const auto statements =
    build(build_list, *(!token("}") >> !end_of_text >> must(update_statement, "'add', 'remove' or 'if'")));
const auto block = must(brackets('{', statements, '}'), "'{'");

const auto update_branch_def =
    build(build_list, keyword("if") >> must(scan(take_condition), "a condition") >> block >>
                          -(keyword("else") >> (build(build_list, nested(update_branch)) | block)));
const auto update_statement_def = change | (update_branch >> *token(";"));

BOOST_SPIRIT_DEFINE(update_statement, update_branch)

const auto parameter = must(scan(take_dollar), "a parameter such as $x");
const auto parameters = build(build_parameters, -brackets('(', &token(")") | (parameter % token(",")), ')'));
const auto named = keyword("update") >> must(scan(take_name), "the update's name") >> parameters >> block >>
                   *token(";");
const auto whole = (named | (mark("") >> build(build_list, x3::eps) >> statements)) >>
                   must(end_of_text, "the end of the update");

std::vector<Update::Statement> statements_in(Term list) {
  std::vector<Update::Statement> found;
  for (Term read : list.parts()) {
    if (read[0].is(Kind::Text)) {
      found.push_back(
          {read[0].name() == "add" ? Update::Action::Add : Update::Action::Remove, read[1], read[2]});
      continue;
    }
    found.push_back({Update::Action::If, read[0], {}, statements_in(read[1])});
    if (read.arity() == 3) found.back().otherwise = statements_in(read[2]);
  }
  return found;
}

}  // namespace
}  // namespace syntax::update_grammar

Update parse_update(Terms& terms, const Source& source, const Namespaces& namespaces) {
  syntax::Reader in(terms, source, namespaces);
  syntax::Cursor at = in.start();
  if (at == in.end()) in.expected(at, "an update");
  run(syntax::update_grammar::whole, in, at);
  const std::span<const Term> read = in.above(0);
  return {std::string(read[0].name()),
          {read[1].parts().begin(), read[1].parts().end()},
          syntax::update_grammar::statements_in(read[2])};
}

}  // namespace equipath
