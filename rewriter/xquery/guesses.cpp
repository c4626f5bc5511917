#include "rewriter/xquery/guesses.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/type_graph.hpp"
#include "reasoner/checker/xquery/laws.hpp"
#include "rewriter/xpath/steps.hpp"
#include "rewriter/xquery/writing.hpp"

namespace equipath::xquery {
namespace {

/// Whether its paths are XPath 1.0's, which has no union and no second start in the middle of one.
bool is_plain_xpath(Term term) {
  if (!term || term.contains(Kind::Variable) || term.contains(Kind::Anywhere) || term.contains(Kind::Test) ||
      term.contains(Kind::Link) || is_edge(term))
    return false;
  if (term.is(Kind::Sequence) &&
      !std::ranges::all_of(term.parts().subspan(1), [](Term step) { return step.is(Kind::Step); }))
    return false;
  return std::ranges::all_of(term.parts().subspan(term.is(Kind::Step) ? 1 : 0), is_plain_xpath);
}

bool is_in_predicate(const Site& site) {
  for (const Site* inner = &site; inner->parent != nullptr; inner = inner->parent) {
    if (is_form(inner->parent->form, {"filter", "pick"}) && inner->index > 0) return true;
    if (is_form(inner->parent->form, {"flwor", "some", "every"})) break;
  }
  return false;
}

/// Whether the parser takes it together with the steps around it.
bool is_part_of_path(const Site& site) {
  return is_form(site.parent->form, {"/", "//"}) ||
         (is_form(site.parent->form, {"filter", "pick"}) && site.index == 0);
}

/// Saxon refuses to compile `exactly-one(())` and the like, even where they are never evaluated.
bool accepts_no_nodes(const Site& site) {
  if (is_form(site.form, {"some", "every"})) return true;
  if (is_form(site.parent->form, "return")) return accepts_no_nodes(*site.parent->parent);
  const std::string_view function = function_of(site.parent->form);
  // A loop over nothing makes its whole block empty.
  if (is_form(site.parent->form, {"for", "for-at"})) return accepts_no_nodes(*site.parent->parent);
  return is_tested(site) || function == "count" || function == "exists" || function == "empty" ||
         is_form(site.parent->form, {"=", "!=", "<", "<=", ">", ">=", "xquery"}) ||
         (is_form(site.parent->form, "other") && layout_of(site.parent->form).starts_with('<'));
}

class Guesser {
 public:
  Guesser(const LanguageRules& xpath, const Rewriting& rewriting, std::vector<Proposal>& proposals)
      : xpath_(xpath),
        rewriting_(rewriting),
        terms_(rewriting.terms),
        options_(rewriting.options),
        proposals_(proposals) {
    if (options_.target != Target::Basex) options_.target = Target::Saxon;
  }

  void at(const Site& site) {
    if (site.parent == nullptr) return;
    const Nodes& nodes = site.value.nodes;
    const bool is_base = is_form(site.parent->form, "pick") && site.index == 0;
    if (nodes && nodes.described && is_form(site.form, "path") && !is_base) path(site);
    if (nodes.exact && nodes.described && is_form(site.form, {"/", "//", "filter", "|"}) &&
        !is_part_of_path(site))
      compound_path(site);
    if (site.value.truth.condition && site.value.truth.origin &&
        (is_tested(site) || is_condition_form(site.form)) && !is_form(site.form, {"parentheses", "and"}) &&
        !is_in_predicate(site)) {
      condition(site);
    }
    if (is_form(site.form, "for") && site.opens != nullptr) binding(site);
  }

  /// The match may lie close to the node that it is compared with: `$c/ancestor::country`.
  void local_source(const EqualityJoin& join) {
    const Nodes& source = join.source->value.nodes;
    const Nodes& probe = join.probe->value.nodes;
    if (!source.exact || !source.described || !probe.exact || probe.origin != source.origin) return;
    const Scope* near = visible_loop(join.source->scope, split_path(probe.path).head);
    const Term last = xpath::steps_of(source.path).back();
    if (near == nullptr || !last.is(Kind::Step) || !last[0].is(Kind::Label) || !xpath::goes_down(last) ||
        axis_of(last) == Axis::Attribute || xpath::has_positions(last) ||
        source.path.contains(Kind::Variable)) {
      return;
    }
    // A filter is replaced whole, together with the steps behind it.
    const bool is_filter = is_form(join.loop->form, "filter");
    const Site* whole = is_filter ? join.loop : join.source;
    while (is_filter && is_form(whole->parent->form, {"/", "//"}) && whole->index == 0) whole = whole->parent;
    if (!whole->value.nodes.exact || (is_filter && (is_part_of_path(*whole) || is_in_predicate(*whole))))
      return;
    const std::vector<Term> all = xpath::steps_of(whole->value.nodes.path);
    const auto rest = xpath::Steps(all).subspan(std::min(all.size(), xpath::steps_of(source.path).size()));

    const TypeGraph& types = *rewriting_.theory.catalog().types(true);
    Core core(terms_);
    const TypeSet here = types.after(types.only(TypeGraph::kRoot), core.path(near->value.nodes.range));
    const FormWriter writer(terms_, whole->scope, source.origin, near->name);
    for (const Axis axis : {Axis::Self, Axis::Parent, Axis::Child, Axis::Ancestor, Axis::Descendant}) {
      Term step = xpath::on_axis(terms_, axis, last);
      const TypeSet reached = types.after(here, core.path(xpath::without_predicates(terms_, step)));
      if (reached.empty()) continue;
      if (axis == Axis::Self && reached == here && step.arity() == 1) step = self();
      if (const Term local = writer.nodes(xpath::join_steps(terms_, {{{step}}, rest})))
        offer(*whole, local, {"local-join", "a match in {} can only be in {}", {join.source->form, local}},
              1);
    }
  }

 private:
  /// What XPath's rules propose, as the whole expression after each edit.
  struct Variant {
    Term term;
    RewriteStep step;
    double least_gain;
  };
  /// A condition at the node of one loop.
  struct Predicate {
    Term condition;
    const Scope* loop = nullptr;
  };

  Term self() { return make_step(terms_, Axis::Self, terms_.self()); }

  void offer(const Site& site, Term replacement, RewriteStep step, double least_gain) {
    if (replacement && replacement != site.form)
      proposals_.push_back({site.position(), replacement, std::move(step), least_gain});
  }

  std::vector<Proposal> ask(Term query, Term context) {
    options_.context = context;
    Rewriting inner{
        rewriting_.theory, terms_, options_, {.xml = true, .context = context}, rewriting_.budget};
    return xpath_.propose(inner, query);
  }

  void offer_paths(const Site& site, Term path, Term context, const FormWriter& writer) {
    for (Proposal& proposal : ask(path, context)) {
      const Term changed = replace_at(terms_, path, proposal.position, proposal.replacement);
      const bool empties = changed.contains(Kind::Nothing) || changed.contains(Kind::False);
      if (empties && (!accepts_no_nodes(site) || is_part_of_path(site))) continue;
      // A loop over a union can be slower on BaseX than one over the wider path.
      if (is_form(site.parent->form, {"for", "for-at"}) && changed.contains(Kind::Union) &&
          !path.contains(Kind::Union))
        continue;
      const Term form = writer.nodes(changed);
      if (form && (is_form(form, "path") || !(is_part_of_path(site) || is_in_predicate(site))))
        offer(site, form, std::move(proposal.step), proposal.least_gain);
    }
  }

  void path(const Site& site) {
    const auto [head, steps] = split_path(site.form[0]);
    if (steps.empty() || is_bare_step(site.form[0], Axis::Self)) return;
    const Term start = head && !head.is(Kind::Parameter) ? terms_.root() : site.reads->value.nodes.range;
    const bool absolute = start.is(Kind::Root) && head;
    FormWriter writer(terms_, site.scope, site.value.nodes.origin, head ? head : terms_.self());
    writer.root_at(absolute ? head : Term());
    offer_paths(site, terms_.sequence({absolute ? start : terms_.self(), terms_.sequence(steps)}), start,
                writer);
  }

  /// One that is XPath once its variables are put in: `$doc//bidder[personref/@person = $doc//person/@id]`.
  void compound_path(const Site& site) {
    const Nodes& nodes = site.value.nodes;
    if (is_in_predicate(site)) return;
    const Predicate relative = at_one_loop(site, nodes.path);
    if (!relative.condition) return;
    const Term start = relative.loop != nullptr ? relative.loop->name : Term();
    offer_paths(site, relative.condition,
                relative.loop != nullptr ? relative.loop->value.nodes.range : terms_.root(),
                FormWriter(terms_, site.scope, nodes.origin, start));
  }

  /// A path or a condition that has at most one variable, as XPath at that node.
  Predicate at_one_loop(const Site& site, Term term) {
    if (!term) return {};
    const std::vector<Term> variables = free_variables(term);
    if (variables.empty()) return {is_plain_xpath(term) ? term : Term()};
    const Scope* loop = variables.size() == 1 ? visible_loop(site.scope, variables[0]) : nullptr;
    const Term relative = loop != nullptr ? read_at(terms_, term, variables[0]) : Term();
    return is_plain_xpath(relative) ? Predicate{relative, loop} : Predicate();
  }

  /// That some node of `source` passes these tests, one of them an equality with what has a variable, as
  /// XPath writes a join: `near = source[others]/key`. Null if they have another shape.
  Term as_comparison(Term source, const std::vector<Term>& tests) {
    Term near;
    Term key;
    for (Term test : tests) {
      if (!test) return {};
      if (!test.contains(Kind::Variable)) {
        source = with_predicate(terms_, source, test);
        continue;
      }
      if (near || !test.is(Kind::Operator) || test.name() != "=") return {};
      const std::size_t side = test[0].contains(Kind::Variable) ? 0 : 1;
      near = test[side];
      key = test[1 - side];
    }
    if (!near || !xpath::is_relative(key)) return {};
    return terms_.make(Kind::Operator, "=", {near, key == self() ? source : terms_.sequence({source, key})});
  }

  Term as_comparison(Term source, Term variable, Term body) {
    std::vector<Term> tests;
    for (Term test : operands(body, Kind::And)) tests.push_back(read_at(terms_, test, variable));
    return as_comparison(source, tests);
  }

  /// `some $p in P satisfies $p/key = near`, and `P[key = near]`, as `near = P/key`. Others stay as they are.
  Term as_comparison(Term condition) {
    if (condition.is(Kind::Some) && condition[0].arity() == 1 && condition[1].is(Kind::And)) {
      const Term body = terms_.all_of(condition[1].parts().subspan(1));
      return as_comparison(condition[1][0][0], condition[0][0], body);
    }
    if (!condition.is(Kind::Exists)) return condition;
    std::vector<Term> steps = xpath::steps_of(condition[0]);
    const Term last = steps.back();
    if (!last.is(Kind::Step) || !last.contains(Kind::Variable) || xpath::has_positions(last))
      return condition;
    steps.back() = xpath::without_predicates(terms_, last);
    return as_comparison(terms_.sequence(steps),
                         operands(terms_.all_of(xpath::predicates_of(last)), Kind::And));
  }

  /// What XPath's rules would put in the place of a condition, written for that site.
  std::vector<Variant> variants_of(const Site& site, Term origin, Term condition) {
    std::vector<Variant> variants;
    const Predicate predicate = at_one_loop(site, condition);
    if (!predicate.condition) return variants;
    const bool anywhere = predicate.loop == nullptr;
    const FormWriter writer(terms_, site.scope, origin, anywhere ? Term() : predicate.loop->name);
    for (Proposal& proposal : ask(with_predicate(terms_, self(), predicate.condition),
                                  anywhere ? terms_.root() : predicate.loop->value.nodes.range)) {
      if (proposal.position != Position{1}) continue;
      if (const Term form = writer.condition(proposal.replacement))
        variants.push_back({form, std::move(proposal.step), proposal.least_gain});
    }
    return variants;
  }

  /// Whether the clauses before a condition speak of what it does, so that they might imply it.
  bool is_foreshadowed(const Site& site) const {
    const Statement& truth = site.value.truth;
    const Term known = terms_.list(givens(site.scope, truth.origin));
    const std::vector<Term> variables = free_variables(truth.condition);
    for (Term variable : variables) {
      const Scope* loop = visible_loop(site.scope, variable);
      const auto is_start = [&](Term other) { return occurs(other, loop->given.condition[0]); };
      if (loop != nullptr && variables.size() > 1 && std::ranges::any_of(variables, is_start)) return true;
    }
    bool all_known = true;
    for_each_subterm(truth.condition, [&](Term part) {
      if (part.is(Kind::Label) || part.is(Kind::Text)) all_known = all_known && occurs(part, known);
    });
    return all_known;
  }

  void condition(const Site& site) {
    const Statement& truth = site.value.truth;
    const Term always = call_form(terms_, "true", {});
    if (is_foreshadowed(site))
      offer(site, always, {"implied-condition", "{} always holds here", {site.form}}, 0);
    for (Variant& variant : variants_of(site, truth.origin, as_comparison(truth.condition))) {
      // Both stores stop at the first node by themselves.
      if (variant.step.rule != "first-node")
        offer(site, variant.term, std::move(variant.step), variant.least_gain);
    }
  }

  void binding(const Site& clause) {
    const Nodes& source = clause[1].value.nodes;
    if (!source.exact || !source.described) return;
    const std::vector<const Site*> uses = sole_uses(clause);
    Statement joined{terms_.truth(true), source.origin};
    for (const Site* use : uses) joined = connect(terms_, Kind::And, joined, use->value.truth);
    if (uses.empty() || !joined.condition || clause.index == 0) return;
    const Term comparison =
        uses[0] == &clause[1] ? as_comparison(joined.condition)
                              : as_comparison(source.path, clause.opens->value.nodes.path, joined.condition);
    for (const Variant& variant : variants_of(*uses.back(), source.origin, comparison)) {
      offer(*clause.parent, without_binding(terms_, clause, variant.term),
            {"remove-loop",
             "{} has one binding where {} holds and none elsewhere, so its loop goes",
             {clause.form[0], variant.term}},
            1);
    }
  }

  const LanguageRules& xpath_;
  const Rewriting& rewriting_;
  Terms& terms_;
  RewriteOptions options_;
  std::vector<Proposal>& proposals_;
};

}  // namespace

void propose_by_facts(const LanguageRules& xpath, const Rewriting& rewriting, const Analysis& analysis,
                      std::vector<Proposal>& proposals) {
  Guesser guesser(xpath, rewriting, proposals);
  for (const Site& site : analysis.sites()) {
    poll_for(rewriting.budget, 16 * analysis.sites().size());
    guesser.at(site);
  }
  if (rewriting.theory.catalog().constraints().empty()) return;
  for (const EqualityJoin& join : equality_joins(analysis)) guesser.local_source(join);
}

}  // namespace equipath::xquery
