#include "reasoner/checker/xquery/claims.hpp"

#include <algorithm>

#include "model/xpath.hpp"
#include "reasoner/checker/xquery/laws.hpp"

namespace equipath::xquery {
namespace {

/// A number to XQuery, and none to XPath 1.0: `1e3`, `+1`, `INF`.
bool has_later_numeral(Term term) {
  if (!term.is(Kind::Text))
    return term.contains(Kind::Text) && std::ranges::any_of(term.parts(), has_later_numeral);
  const std::string_view text = term.name();
  return text.find_first_not_of("0123456789.+-eEINF \t\n") == std::string_view::npos &&
         text.find_first_of("+eEI") != std::string_view::npos;
}

/// The comparisons and calls in it that may raise an error, without their paths.
void collect_risks(Terms& terms, Term term, std::vector<Term>& risks) {
  const auto without_path = [&](Term part) { return is_path(part.kind()) ? terms.self() : part; };
  if (term.is(Kind::Operator) || term.is(Kind::Call)) {
    const Term risk = map_parts(terms, term, without_path);
    if (!are_infallible({risk})) risks.push_back(risk);
  }
  for (Term part : term.parts()) collect_risks(terms, part, risks);
}

/// Whether it has an operator that fails on several items, which its Statement does not show.
bool compares_single_items(Term form) {
  return is_form(form, {"eq", "ne", "is"}) ||
         (form.is(Kind::Pattern) && std::ranges::any_of(form.parts(), compares_single_items));
}

class EditClaims {
 public:
  EditClaims(const Catalog& catalog, Terms& terms, Term context, const Analysis& before, const Site& old,
             const Site& replacement)
      : catalog_(catalog), terms_(terms), context_(context), before_(before), old_(old), new_(replacement) {}

  std::vector<Claim> derive() {
    if (old_.parent == nullptr) {
      require(is_restructuring(), "an edit is neither a look-up nor a lifted expression");
    } else if (is_form(old_.form, "flwor")) {
      if (without_true(terms_, old_) != new_.form) removed_binding();
    } else {
      require(!is_form(old_.parent->form, "pick") || old_.index > 0, "an edit changes what positions count");
      require(!compares_single_items(new_.form), "an edit may raise an error");
      old_.value.nodes && (new_.value.nodes || is_empty_sequence()) ? nodes() : condition();
    }
    if (claims_.empty()) claims_.push_back({terms_.truth(true), terms_.truth(true), true, {}});
    return std::move(claims_);
  }

 private:
  bool is_empty_sequence() const { return is_form(new_.form, "parentheses") && new_.parts.empty(); }

  bool is_restructuring() const {
    return std::ranges::any_of(equality_joins(before_),
                               [&](const EqualityJoin& join) {
                                 return with_lookup(terms_, before_, join, Gathering::Grouped) == new_.form ||
                                        with_lookup(terms_, before_, join, Gathering::Combined) == new_.form;
                               }) ||
           std::ranges::any_of(before_.sites(), [&](const Site& site) {
             return with_lifted(terms_, before_, site) == new_.form;
           });
  }

  /// Proofs read comparisons as XPath 1.0 does, so those that XQuery reads otherwise become opaque.
  Term by_xquery_rules(Term term, bool later_numerals) {
    if (!term.contains(Kind::Operator)) return term;
    term = map_parts(terms_, term, [&](Term part) { return by_xquery_rules(part, later_numerals); });
    if (!term.is(Kind::Operator) || xpath_type(term) != XPathType::Boolean) return term;
    const bool of_numbers =
        xpath_type(term[0]) == XPathType::Number || xpath_type(term[1]) == XPathType::Number;
    const bool equality = term.name() == "=" || term.name() == "!=";
    if (of_numbers ? !later_numerals : equality && before_.has_plain_collation()) return term;
    require(!term.contains(Kind::Variable), "a comparison is not understood");
    return terms_.make(Kind::Call, "boolean", {terms_.make(Kind::Call, "string", {term})});
  }

  void claim(std::vector<Term> known, std::initializer_list<Term> more, Term goal) {
    known.insert(known.end(), more);
    const Term given = terms_.all_of(known);
    const bool later_numerals = has_later_numeral(given) || has_later_numeral(goal);
    claims_.push_back(
        {by_xquery_rules(given, later_numerals), by_xquery_rules(goal, later_numerals), true, {}});
  }

  void require_no_new_risk(Term was, Term now) {
    std::vector<Term> allowed;
    std::vector<Term> risks;
    collect_risks(terms_, was, allowed);
    collect_risks(terms_, now, risks);
    for (Term risk : risks) require(std::ranges::count(allowed, risk) > 0, "an edit may raise an error");
  }

  Term member(Term path, Term node) { return terms_.make(Kind::Answers, {path, node}); }

  void nodes() {
    const Nodes& was = old_.value.nodes;
    const Nodes& now = new_.value.nodes;
    require(was.described, "no fact applies to these nodes");
    const std::vector<Term> known = was.scattered ? std::vector<Term>() : givens(old_.scope, was.origin);
    const Term end = terms_.variable("end");
    if (is_empty_sequence()) return claim(known, {member(was.path, end)}, terms_.truth(false));
    require(was.ordered && now.ordered && was.origin == now.origin,
            "an edit changes the order or the document");
    require_no_new_risk(was.path, now.path);
    if (!was.exact || !now.exact) return same_steps(known, end);
    if (is_form(old_.parent->form, "for") && old_.parent->opens != nullptr && are_infallible({now.path}))
      return narrower_source();
    claim(known, {member(now.path, end)}, member(was.path, end));
    claim(known, {member(was.path, end)}, member(now.path, end));
  }

  /// Where it is not known which nodes a path starts at, its steps must do the same from each.
  void same_steps(const std::vector<Term>& known, Term end) {
    require(is_form(old_.form, "path") && is_form(new_.form, "path"), "these nodes are not known exactly");
    const auto [head, steps] = split_path(old_.form[0]);
    const auto [new_head, new_steps] = split_path(new_.form[0]);
    require(head == new_head && !steps.empty() && !new_steps.empty(), "an edit changes where a path starts");
    const Term start = terms_.variable("start");
    const Term starts =
        member(head && !head.is(Kind::Parameter) ? terms_.root() : old_.reads->value.nodes.path, start);
    const Term was = terms_.atom(terms_.sequence(steps), start, end);
    const Term now = terms_.atom(terms_.sequence(new_steps), start, end);
    claim(known, {starts, now}, was);
    claim(known, {starts, was}, now);
  }

  void narrower_source() {
    const Site& clause = *old_.parent;
    const Statement& bound = clause.opens->given;
    const Term kept = member(new_.value.nodes.path, bound.condition[1]);
    const std::vector<Term> known = givens(old_.scope, bound.origin);
    claim(known, {kept}, bound.condition);
    const std::vector<const Site*> tests = later_conjuncts(clause);
    if (tests.empty()) return claim(known, {bound.condition}, kept);
    const Statement& last = tests.back()->value.truth;
    claim(givens(tests.back()->scope, bound.origin),
          {last.condition && last.origin == bound.origin ? last.condition : terms_.truth(true)}, kept);
  }

  void condition() {
    const Statement& was = old_.value.truth;
    const Statement& now = new_.value.truth;
    require(was.condition && now.condition && was.origin && (!now.origin || now.origin == was.origin),
            "an edit must put nodes for nodes, or a condition for a condition, in one document");
    require(is_tested(old_) || (is_condition_form(old_.form) && is_condition_form(new_.form) &&
                                !compares_single_items(old_.form)),
            "more than a condition's truth is used");
    require(is_condition_form(new_.form) || !is_form(old_.parent->form, "filter"),
            "a predicate may be a position");
    require_no_new_risk(was.condition, now.condition);
    const std::vector<Term> known = givens(old_.scope, was.origin);
    claim(known, {now.condition}, was.condition);
    claim(known, {was.condition}, now.condition);
  }

  void removed_binding() {
    require(is_form(new_.form, "flwor"), "an edit must put a block for a block");
    for (const Site* clause : old_.parts) {
      for (const Site* where : new_.parts) {
        if (!is_form(where->form, "where")) continue;
        const Site& whole = (*where)[0];
        for (const Site* test : is_form(whole.form, "and") ? whole.parts : std::vector{&whole}) {
          if (without_binding(terms_, *clause, test->form) == new_.form)
            return one_binding(*clause, test->form);
        }
      }
    }
    throw Rejected{"an edit changes a block in a way that no law allows"};
  }

  /// The test is read in the old query, in the place of the last use, so that the variables keep their names.
  void one_binding(const Site& clause, Term test_form) {
    const std::vector<const Site*> uses = sole_uses(clause);
    const Position place = uses.back()->position();
    const Analysis probe(catalog_, terms_, replace_at(terms_, before_.sites().front().form, place, test_form),
                         context_);
    require(probe.site_at(place) != nullptr && !compares_single_items(test_form),
            "an edit may raise an error");
    const Nodes& source = clause[1].value.nodes;
    Statement joined = clause.opens->given;
    for (const Site* use : uses) joined = connect(terms_, Kind::And, joined, use->value.truth);
    const Statement& test = probe.site_at(place)->value.truth;
    require(source.exact && source.described && source.ordered &&
                connect(terms_, Kind::And, joined, test).condition,
            "a join is not understood");
    require_no_new_risk(joined.condition, test.condition);
    const Term variable = clause.opens->given.condition[1];
    require(!occurs(variable, test.condition), "a test uses the variable that it replaces");
    std::vector<Term> known = givens(uses.back()->scope, joined.origin);
    std::erase_if(known, [&](Term given) { return occurs(variable, given); });
    const Term other = terms_.variable("other");
    claim(known, {test.condition}, terms_.make(Kind::Some, {terms_.list({variable}), joined.condition}));
    claim(known, {joined.condition}, test.condition);
    claim(known, {joined.condition, substitute(terms_, joined.condition, {{variable, other}})},
          terms_.make(Kind::Some, {terms_.list({}), terms_.atom(terms_.self(), variable, other)}));
  }

  const Catalog& catalog_;
  Terms& terms_;
  Term context_;
  const Analysis& before_;
  const Site& old_;
  const Site& new_;
  std::vector<Claim> claims_;
};

}  // namespace

std::vector<Claim> edit_claims(const Catalog& catalog, Terms& terms, const Setting& setting, Term query,
                               std::span<const std::uint32_t> position, Term replacement) {
  const Analysis before(catalog, terms, query, setting.context);
  const Site* old = before.site_at(position);
  require(old != nullptr, "an edit is where none is allowed");
  const Analysis after(catalog, terms, replace_at(terms, query, position, replacement), setting.context);
  require(after.site_at(position) != nullptr, "an edit's replacement is no XQuery");
  return EditClaims(catalog, terms, setting.context, before, *old, *after.site_at(position)).derive();
}

}  // namespace equipath::xquery
