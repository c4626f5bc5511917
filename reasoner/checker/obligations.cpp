#include "reasoner/checker/obligations.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/query.hpp"
#include "model/xpath.hpp"
#include "model/xquery.hpp"
#include "reasoner/checker/edit_site.hpp"
#include "reasoner/checker/sparql_obligations.hpp"
#include "reasoner/checker/xquery/claims.hpp"

namespace equipath {
namespace {

bool is_among(std::span<const Term> terms, Term term) {
  return std::ranges::find(terms, term) != terms.end();
}

std::vector<Term> bound_variables(Term select) {
  std::vector<Term> variables;
  for (Term bind : select[1].parts()) variables.push_back(bind[0]);
  return variables;
}

/// What names a query's columns.
Term heading(Term query) {
  if (query.is(Kind::QueryUnion)) return heading(query[0]);
  if (query.is(Kind::Program)) return query[0][0];
  return query.is(Kind::Select) ? query[0] : Term();
}

bool is_id_call(Term term) { return term.is(Kind::Call) && term.name() == "id" && term.arity() == 1; }

bool calls_id(Term term) {
  return term.contains(Kind::Call) && (is_id_call(term) || std::ranges::any_of(term.parts(), calls_id));
}

/// Spells id() as a look-up among the catalog's ID attributes.
class IdSpelling {
 public:
  IdSpelling(Terms& terms, Term attributes) : terms_(terms), attributes_(attributes) {}

  Claim in(Claim claim) {
    if (!calls_id(claim.given) && !calls_id(claim.goal)) return claim;
    // An ID is a name, so a text that is one is its own only token.
    const Term tokens = terms_.make(Kind::Tokens);
    const Term namesakes =
        terms_.sequence({attributes_, text_, terms_.inverse(text_), terms_.test(is_data_node(terms_))});
    const Term one_token = terms_.all_of(
        {terms_.make(Kind::Subset, {text_, tokens}), terms_.make(Kind::Subset, {tokens, text_})});
    claim.given = terms_.all_of({in(claim.given), terms_.make(Kind::All, {namesakes, one_token})});
    claim.goal = in(claim.goal);
    return claim;
  }

 private:
  Term in(Term term) {
    if (!term.contains(Kind::Call)) return term;
    term = map_parts(terms_, term, [&](Term part) { return in(part); });
    if (!is_id_call(term)) return term;
    const Term is_id = terms_.exists(
        terms_.sequence({terms_.inverse(attributes_), terms_.test(terms_.make(Kind::Is, {terms_.root()}))}));
    const Term owner = terms_.sequence(
        {terms_.inverse(text_), terms_.test(is_id), terms_.inverse(terms_.make(Kind::AnyAttribute))});
    if (!is_foreign(term[0])) return terms_.sequence({term[0], terms_.make(Kind::Tokens), owner});
    const std::string_view text = term[0].name();
    const bool is_token =
        term[0].is(Kind::Text) && !text.empty() && text.find_first_of(" \t\r\n") == std::string_view::npos;
    return is_token ? terms_.sequence({terms_.make(Kind::ValueNode, text), owner}) : term;
  }

  Terms& terms_;
  Term attributes_;
  Term text_ = terms_.make(Kind::TextOf);
};

class Obligations {
 public:
  Obligations(Terms& terms, bool xml, EditSite site, Term replacement)
      : terms_(terms), xml_(xml), site_(std::move(site)), old_(site_.part), new_(replacement) {}

  std::vector<Claim> derive() {
    if (old_.is(Kind::Select) && new_.is(Kind::Select)) {
      selects();
    } else if (old_.is(Kind::Rule)) {
      rules();
    } else if (is_table(old_.kind())) {
      sets();
    } else {
      expressions();
    }
    return std::move(claims_);
  }

 private:
  void claim(Term given, Term goal) {
    std::vector<Term> all = site_.given;
    all.push_back(given);
    claims_.push_back({terms_.all_of(all), goal, xml_, {}});
  }

  Term some(const std::vector<Term>& variables, Term body) {
    return terms_.make(Kind::Some, {terms_.list(variables), body});
  }

  Term fresh(std::string_view stem) {
    return unused_variable(terms_, stem, {old_, new_, site_.context, terms_.list(site_.given)});
  }

  void require_no_new_variables() {
    const std::vector<Term> known =
        free_variables(terms_.list({old_, site_.context, terms_.list(site_.given)}));
    for (Term variable : free_variables(new_))
      require(is_among(known, variable), "an edit uses an unbound variable");
  }

  void expressions() {
    const XPathType type = xpath_type(old_);
    require(type == xpath_type(new_) && (type == XPathType::NodeSet || type == XPathType::Boolean),
            "an edit must put a path for a path, or a condition for a condition");
    require(!site_.in_predicate || (!reads_position(old_) && !reads_position(new_)),
            "an edit depends on a position");
    require_no_new_variables();
    Term start = site_.context.is(Kind::Self) ? terms_.root() : site_.context;
    if (!is_nominal(start.kind())) {
      start = fresh("start");
      site_.given.push_back(is_path(site_.context.kind()) ? terms_.make(Kind::Answers, {site_.context, start})
                                                          : terms_.atom(site_.context, terms_.root(), start));
    }
    const bool paths = type == XPathType::NodeSet;
    require(!paths || (!is_foreign(old_) && !is_foreign(new_)),
            "no fact applies below a variable or an unknown function");
    const Term end = paths ? fresh("end") : start;
    const auto says = [&](Term part) {
      if (start.is(Kind::Root) && !paths) return part;
      if (start.is(Kind::Root) && is_path(part.kind())) return terms_.make(Kind::Answers, {part, end});
      return terms_.atom(paths ? part : terms_.test(part), start, end);
    };
    claim(says(new_), says(old_));
    claim(says(old_), says(new_));
  }

  /// Each body has a binding of its own variables wherever the other has one.
  void same_bindings(Term old_body, const std::vector<Term>& old_own, Term new_body,
                     const std::vector<Term>& new_own) {
    claim(new_body, some(old_own, old_body));
    claim(old_body, some(new_own, new_body));
  }

  void one_binding(Term body, const std::vector<Term>& own) {
    if (own.empty()) return;
    Substitution copies;
    std::vector<Term> equalities;
    for (Term variable : own) {
      copies.emplace_back(variable, fresh("other" + std::to_string(copies.size()) + "_"));
      equalities.push_back(terms_.atom(terms_.self(), variable, copies.back().second));
    }
    claim(terms_.all_of({body, substitute(terms_, body, copies)}), some({}, terms_.all_of(equalities)));
  }

  /// The binds that may give a node several times.
  static std::vector<Term> repeating_binds(Term select) {
    std::vector<Term> binds;
    std::ranges::copy_if(select[1].parts(), std::back_inserter(binds),
                         [](Term bind) { return multiplicity(bind[1]) != Multiplicity::Set; });
    return binds;
  }

  void selects() {
    require(site_.context.is(Kind::Self), "a block is not read at the root");
    require(old_.name() == new_.name() && old_[0] == new_[0] && old_[3] == new_[3] && old_[4] == new_[4],
            "an edit changes a block's columns, order or groups");
    require_no_new_variables();
    std::vector<Term> old_own = bound_variables(old_);
    std::vector<Term> new_own = bound_variables(new_);
    for (const auto& [own, other] : {std::pair(&old_own, new_), std::pair(&new_own, old_)}) {
      for (Term variable : *own) {
        require(!is_among(free_variables(other), variable), "an edit hides or frees a variable");
        std::erase_if(site_.given, [&](Term known) { return occurs(variable, known); });
      }
    }
    const bool is_set = old_.name() == "distinct" && !Select::of(old_).aggregates_rows();
    std::vector<Term> shared = free_variables(terms_.list({old_[0], old_[3], old_[4]}));
    if (!is_set) {
      require(repeating_binds(old_) == repeating_binds(new_), "an edit changes a bind that repeats rows");
      std::ranges::copy_if(old_own, std::back_inserter(shared),
                           [&](Term variable) { return is_among(new_own, variable); });
    }
    std::erase_if(old_own, [&](Term variable) { return is_among(shared, variable); });
    std::erase_if(new_own, [&](Term variable) { return is_among(shared, variable); });
    const Term old_body = terms_.all_of(select_conditions(terms_, old_));
    const Term new_body = terms_.all_of(select_conditions(terms_, new_));
    same_bindings(old_body, old_own, new_body, new_own);
    if (is_set) return;
    one_binding(old_body, old_own);
    one_binding(new_body, new_own);
  }

  void rules() {
    require(site_.program && new_.is(Kind::Rule) && old_[0] == new_[0], "an edit changes a rule's head");
    const auto own = [](Term rule) {
      std::vector<Term> variables = free_variables(rule);
      std::erase_if(variables, [&](Term variable) { return is_among(rule[0].parts(), variable); });
      return variables;
    };
    same_bindings(terms_.all_of(rule_conditions(terms_, site_.program, old_)), own(old_),
                  terms_.all_of(rule_conditions(terms_, site_.program, new_)), own(new_));
  }

  void sets() {
    require(site_.context.is(Kind::Self) && is_table(new_.kind()) && row_width(old_) &&
                row_width(old_) == row_width(new_) && multiplicity(old_) == Multiplicity::Set &&
                multiplicity(new_) == Multiplicity::Set,
            "an edit must put a set of rows for a set of rows");
    require(heading(old_) == heading(new_), "an edit changes the columns' names");
    require_no_new_variables();
    std::vector<Term> row;
    while (row.size() < row_width(old_))
      row.push_back(fresh("answer" + std::to_string(row.size() + 1) + "_"));
    const auto says = [&](Term query) {
      std::vector<Term> parts{query};
      parts.insert(parts.end(), row.begin(), row.end());
      return terms_.make(Kind::Answers, parts);
    };
    claim(says(new_), says(old_));
    claim(says(old_), says(new_));
    for (Claim& made : claims_) made.answer = row;
  }

  Terms& terms_;
  bool xml_;
  EditSite site_;
  Term old_;
  Term new_;
  std::vector<Claim> claims_;
};

/// Whether a variable may be a value node depends on all of a program's text.
void require_same_ranges(Term before, Term after, std::size_t edited_rule, bool whole_rule) {
  if (!before.contains(Kind::Value) && !before.contains(Kind::Tokens) && !after.contains(Kind::Value) &&
      !after.contains(Kind::Tokens)) {
    return;
  }
  for (std::size_t i = 0; i < before.arity(); ++i) {
    // The claims on a whole rule read its new variables in the old program.
    const std::vector<Term> was =
        textual_variables(before, whole_rule && i == edited_rule ? after[i] : before[i]);
    require(std::ranges::is_permutation(was, textual_variables(after, after[i])),
            "an edit changes what a variable ranges over");
  }
}

bool could_be_xpath(Term query) {
  return !is_table(query.kind()) && !query.contains(Kind::Link) &&
         (query.contains(Kind::Step) ||
          !(query.contains(Kind::Label) || query.contains(Kind::AnyLabel) ||
            query.contains(Kind::AnyAttribute) || query.contains(Kind::Anywhere) ||
            query.contains(Kind::Value) || query.contains(Kind::Tokens) || query.contains(Kind::Individual)));
}

}  // namespace

std::vector<Claim> obligations(const Catalog& catalog, Terms& terms, const Setting& setting, Term query,
                               std::span<const std::uint32_t> position, Term replacement) {
  if (xquery::is_query(query))
    return xquery::edit_claims(catalog, terms, setting, query, position, replacement);
  require(!setting.xml || catalog.xml() || could_be_xpath(query), "nothing says that the data is XML");
  require(!setting.ids || catalog.declarations().dtd_loaded,
          "the catalog does not say that the DTD is loaded");
  if (query.is(Kind::Sparql)) return sparql_obligations(terms, catalog.xml(), query, position, replacement);
  EditSite site = edit_site(terms, setting, query, position);
  if (site.program) {
    require(query.is(Kind::Program), "a program is edited inside another query");
    require_same_ranges(query, replace_at(terms, query, position, replacement), position[0],
                        position.size() == 1);
  }
  std::vector<Claim> claims =
      Obligations(terms, setting.xml || catalog.xml(), std::move(site), replacement).derive();
  if (setting.ids && !catalog.declarations().id_attributes.empty()) {
    IdSpelling spelling(terms, terms.either(catalog.declarations().id_attributes));
    for (Claim& claim : claims) claim = spelling.in(claim);
  }
  return claims;
}

Term check_edits(Replay& replay, const Setting& setting, Term query, std::span<const Edit> edits) {
  for (const Edit& edit : edits) {
    require(static_cast<bool>(edit.replacement), "an edit has no replacement");
    const std::vector<Claim> claims =
        obligations(replay.catalog, replay.terms, setting, query, edit.position, edit.replacement);
    require(claims.size() == edit.proofs.size(), "an edit lacks a proof");
    for (std::size_t i = 0; i < claims.size(); ++i) {
      if (replay.lines != nullptr)
        replay.lines->push_back({0, "To show: if {}, then {}", {claims[i].given, claims[i].goal}});
      check_proof(replay, claims[i], edit.proofs[i]);
    }
    if (setting.ids && (calls_id(query) || calls_id(edit.replacement))) replay.uses.literal_contents = true;
    query = replace_at(replay.terms, query, edit.position, edit.replacement);
  }
  return query;
}

}  // namespace equipath
