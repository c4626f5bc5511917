#include "model/xquery_analysis.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/xpath.hpp"

namespace equipath::xquery {
namespace {

constexpr std::size_t kDeepestQuery = 200;
constexpr std::size_t kLargestQuery = 20'000;
/// Each `let` can double the path that it stands for.
constexpr std::size_t kLargestPath = 1000;
constexpr std::string_view kCodepoints = "http://www.w3.org/2005/xpath-functions/collation/codepoint";

/// A prefix that the prolog does not declare may mean anything, and so may the namespace axis.
bool has_unknown_names(Term term) {
  if (term.is(Kind::Label))
    return !has_namespace(term.name()) && term.name().find(':') != std::string_view::npos;
  if (term.is(Kind::Call) && term.name() == "namespace") return term[0].name().ends_with(':');
  if (term.is(Kind::Step) && axis_of(term) == Axis::Namespace) return true;
  return std::ranges::any_of(term.parts(), has_unknown_names);
}

void collect_dependencies(const Site& site, std::size_t depth, std::vector<const Scope*>& found) {
  if (site.reads != nullptr && site.reads->depth <= depth && std::ranges::count(found, site.reads) == 0)
    found.push_back(site.reads);
  for (const Site* part : site.parts) {
    if (part != nullptr) collect_dependencies(*part, depth, found);
  }
}

}  // namespace

class Analysis::Walk {
 public:
  Walk(Analysis& analysis, const Catalog& catalog, Terms& terms)
      : analysis_(analysis), declared_(catalog.declarations()), terms_(terms) {}

  void query(Term query, Term context) {
    const Nodes root = document(terms_.root(), true, false);
    Value start{.nodes = root, .textual = true, .single = true, .infallible = true};
    const Scope* scope = open({.name = terms_.self(), .value = start});
    if (context && !context.is(Kind::Root)) {
      start.nodes.path = start.nodes.range = context;
      scope = open_loop(scope, terms_.self(), start, nullptr);
    }
    for (Term part : parts_of(query)) {
      if (is_form(part, "context-item")) scope = open({.outer = scope, .name = terms_.self()});
      names_apply_ = names_apply_ && !is_form(part, "base-uri");
      if (is_form(part, "collation"))
        analysis_.plain_collation_ = is_form(part[0], "string") && part[0][0].name() == kCodepoints;
    }
    probes_documents_ =
        occurs(terms_.text("doc-available"), query) || occurs(terms_.text("fn:doc-available"), query);
    clauses(add_site(query, nullptr, 0, scope));
  }

 private:
  using Role = Scope::Role;

  Site& add_site(Term form, Site* parent, std::size_t index, const Scope* scope) {
    Site& site = analysis_.sites_.emplace_back(Site{form, parent, static_cast<std::uint32_t>(index), scope});
    site.parts.resize(form.arity() - 1);
    if (parent != nullptr) parent->parts[index] = &site;
    return site;
  }

  const Scope* open(Scope scope) {
    scope.depth = scope.outer != nullptr ? scope.outer->depth + 1 : 0;
    // Two prefixes may spell one variable.
    if (scope.name && scope.name.name().find(':') != std::string_view::npos) scope.value = {};
    return &analysis_.scopes_.emplace_back(scope);
  }

  const Scope* open_loop(const Scope* outer, Term name, const Value& all, const Site* source) {
    Scope loop{outer, Role::Loop, name, {.textual = all.textual, .single = true, .infallible = true},
               {},    source};
    if (Nodes nodes = all.nodes) {
      const std::string stem(name.is(Kind::Self) ? "context" : name.name());
      const Term variable = terms_.variable(stem + "_" + std::to_string(outer->depth));
      if (nodes.scattered) nodes.origin = variable;
      loop.given = {terms_.make(Kind::Answers, {nodes.path, variable}), nodes.origin};
      loop.value.nodes = {nodes.origin, variable, nodes.range, nodes.described, false, true, true};
    }
    return open(loop);
  }

  const Scope* open_test(const Scope* outer, const Site& test, bool holds = true) {
    if (holds && is_form(test.form, "and")) {
      for (const Site* part : test.parts) outer = open_test(outer, *part);
      return outer;
    }
    Statement given = test.value.truth;
    if (given.condition && !holds) given.condition = terms_.negation(given.condition);
    return open({.outer = outer, .role = Role::Test, .given = given, .source = &test});
  }

  /// Binds the form's own Parameters to what is not known.
  const Scope* hide(const Scope* scope, Term form) {
    for (Term part : parts_of(form)) {
      if (part.is(Kind::Parameter)) scope = open({.outer = scope, .name = part});
    }
    return scope;
  }

  const Site& visit(Site& parent, std::size_t index, const Scope* scope) {
    Site& site = add_site(parent.form[index], &parent, index, scope);
    site.value = evaluate(site);
    Nodes& nodes = site.value.nodes;
    if (nodes && (nodes.path.size() > kLargestPath || nodes.range.size() > kLargestPath)) site.value = {};
    if (nodes && nodes.described && nodes.exact) site.value.truth = {terms_.exists(nodes.path), nodes.origin};
    return site;
  }

  void visit_parts(Site& site, const Scope* scope, std::size_t from = 0) {
    for (std::size_t i = from; i < site.parts.size(); ++i) {
      if (site.form[i].is(Kind::Pattern)) visit(site, i, scope);
    }
  }

  Value evaluate(Site& site) {
    const Term form = site.form;
    if (is_form(form, "path")) return path(site);
    if (is_form(form, {"flwor", "some", "every"})) return block(site);
    if (is_form(form, {"/", "//", "!"})) return mapping(site);
    if (is_form(form, {"filter", "pick"})) return selection(site);
    if (is_form(form, "rebinding")) return {};
    if (is_form(form, "if")) {
      const Site& test = visit(site, 0, site.scope);
      visit(site, 1, open_test(site.scope, test));
      visit(site, 2, open_test(site.scope, test, false));
    } else if (is_form(form, "and")) {
      const Scope* scope = site.scope;
      for (std::size_t i = 0; i < site.parts.size(); ++i) scope = open_test(scope, visit(site, i, scope));
    } else if (is_form(form, "function")) {
      visit_parts(site,
                  hide(open({.outer = site.scope, .role = Role::Barrier, .name = terms_.self()}), form));
    } else {
      visit_parts(site, hide(site.scope, form));
      if (is_form(form, "call") && site.parts.size() == 1 && !is_condition_form(form))
        site.reads = binding_of(site.scope, terms_.self());
    }
    return value_of_operation(terms_, site, analysis_.plain_collation_);
  }

  Nodes document(Term origin, bool described, bool scattered) {
    return {origin, terms_.root(), terms_.root(), described, scattered, !scattered, !scattered};
  }

  Value head_of(Site& site, Term head) {
    if (head && head.is(Kind::Call)) {
      if (!opens_documents(head.name()) || head.arity() != 1 || !head[0].is(Kind::Text)) return {};
      const bool one = names_apply_ && std::ranges::count(declared_.documents, head[0].name()) > 0;
      const bool many = names_apply_ && std::ranges::count(declared_.collections, head[0].name()) > 0;
      return {.nodes = document(head, one || many, many || !one),
              .textual = true,
              .infallible = one || many || !probes_documents_};
    }
    if (head && !head.is(Kind::Parameter) && !head.is(Kind::Root)) return {};
    site.reads = binding_of(site.scope, head && head.is(Kind::Parameter) ? head : terms_.self());
    Value value = site.reads != nullptr ? site.reads->value : Value();
    if (head && head.is(Kind::Root)) {
      if (!value.nodes) return {};
      value.nodes = document(value.nodes.origin, value.nodes.described, false);
    }
    return value;
  }

  void follow(Nodes& nodes, Parts steps) {
    nodes.path = terms_.sequence({nodes.path, terms_.sequence(steps)});
    nodes.range = terms_.sequence({nodes.range, terms_.sequence(steps)});
    nodes.ordered = true;
  }

  Value path(Site& site) {
    const auto [head, steps] = split_path(site.form[0]);
    const Value start = head_of(site, head);
    if (steps.empty() || is_bare_step(site.form[0], Axis::Self)) return start;
    if (!start.nodes || has_unknown_names(site.form[0])) return {};
    const bool one_attribute =
        steps.size() == 1 && axis_of(steps[0]) == Axis::Attribute && steps[0][0].is(Kind::Label);
    Value value{.nodes = start.nodes,
                .textual = true,
                .single = start.single && one_attribute,
                .infallible = start.infallible && are_infallible(steps)};
    follow(value.nodes, steps);
    return value;
  }

  /// `a/b`, `a//b` and `a ! b`.
  Value mapping(Site& site) {
    const Site& left = visit(site, 0, site.scope);
    Value from = left.value;
    if (from.nodes && is_form(site.form, "//"))
      follow(from.nodes, {make_step(terms_, Axis::DescendantOrSelf, terms_.self())});
    const Scope* focus = site.opens = open_loop(site.scope, terms_.self(), from, &left);
    const Value& right = visit(site, 1, focus).value;
    const bool sorts = !is_form(site.form, "!");
    Value value{.nodes = some_of(right.nodes),
                .textual = right.textual,
                .infallible = from.infallible && right.infallible && (from.nodes || !sorts)};
    if (!sorts || !right.nodes) return value;
    value.nodes.ordered = true;
    if (!from.nodes || !right.nodes.exact || right.nodes.origin != focus->value.nodes.origin) return value;
    const Term onwards = read_at(terms_, right.nodes.path, focus->value.nodes.path);
    if (!onwards || split_path(onwards).head) return value;
    const Term range = value.nodes.range;
    value.nodes = from.nodes;
    value.nodes.path = from.nodes.exact ? terms_.sequence({from.nodes.path, onwards}) : range;
    value.nodes.range = range;
    value.nodes.ordered = true;
    return value;
  }

  /// `a[b]`.
  Value selection(Site& site) {
    const Site& base = visit(site, 0, site.scope);
    const Scope* focus = site.opens = open_loop(site.scope, terms_.self(), base.value, &base);
    visit_parts(site, focus, 1);
    Value value{.nodes = base.value.nodes, .textual = base.value.textual, .single = base.value.single};
    Term predicate;
    if (is_form(site.form, "filter")) {
      const Value& test = site[1].value;
      value.infallible = base.value.infallible && has_safe_truth(site[1]);
      if (value.nodes.exact && test.truth.condition &&
          (!test.truth.origin || test.truth.origin == value.nodes.origin))
        predicate = read_at(terms_, test.truth.condition, focus->value.nodes.path);
    }
    value.nodes.exact = static_cast<bool>(predicate);
    if (predicate) value.nodes.path = with_predicate(terms_, value.nodes.path, predicate);
    return value;
  }

  /// After `group by`, each variable of the block holds the values of many rounds.
  const Scope* regroup(const Scope* inner, const Scope* around, Term clause) {
    const Scope* scope = open({.outer = inner, .role = Role::Barrier});
    for (const Scope* one = inner; one != around; one = one->outer) {
      if (!one->name) continue;
      // Of two variables with one name, Saxon 9.9 keeps the hidden one, against the standard.
      const bool hidden = binding_of(inner, one->name) != one;
      const Value many{.nodes = some_of(one->value.nodes), .textual = one->value.textual};
      scope = open({.outer = scope, .name = one->name, .value = hidden ? Value() : many});
    }
    return hide(scope, clause);
  }

  const Scope* clause(Site& site, const Scope* around) {
    const Term form = site.form;
    if (!is_form(form, {"for", "for-at", "let", "where", "satisfies", "return"})) {
      const Scope* scope = hide(site.scope, form);
      visit_parts(site, scope);
      return is_form(form, "group") ? regroup(site.scope, around, form) : scope;
    }
    const Site& source = visit(site, site.parts.size() - 1, site.scope);
    if (is_form(form, {"where", "satisfies"})) return open_test(site.scope, source);
    if (is_form(form, "return")) return site.scope;
    if (is_form(form, "let"))
      return open({.outer = site.scope, .name = form[0], .value = source.value, .source = &source});
    site.opens = open_loop(site.scope, form[0], source.value, &source);
    return is_form(form, "for") ? site.opens : open({.outer = site.opens, .name = form[1]});
  }

  /// The parts of a block or of the query, each in the scope of those before it.
  void clauses(Site& site) {
    const Scope* scope = site.scope;
    for (std::size_t i = 0; i < site.parts.size(); ++i) {
      if (!site.form[i].is(Kind::Pattern)) continue;
      if (site.parent == nullptr && !is_form(site.form[i], {"let", "external"})) {
        visit(site, i, scope);
      } else {
        scope = clause(add_site(site.form[i], &site, i, scope), site.scope);
      }
    }
  }

  Value block(Site& site) {
    clauses(site);
    const Value& result = site.last()[0].value;
    if (is_form(site.form, "flwor")) return {.nodes = some_of(result.nodes), .textual = result.textual};
    const bool every = is_form(site.form, "every");
    Statement body = result.truth;
    if (body.condition && every) body.condition = terms_.negation(body.condition);
    std::vector<Term> variables;
    for (std::size_t i = site.parts.size() - 1; i-- > 0;) {
      if (!is_form(site.form[i], "for")) return {};
      const Nodes& source = site[i][1].value.nodes;
      if (!source.exact || !source.described) return {};
      body = connect(terms_, Kind::And, site[i].opens->given, body);
      variables.push_back(site[i].opens->given.condition[1]);
    }
    if (!body.condition) return {};
    const Term some = terms_.make(Kind::Some, {terms_.list(variables), body.condition});
    return {.truth = {every ? terms_.negation(some) : some, body.origin}, .single = true};
  }

  Analysis& analysis_;
  const Declarations& declared_;
  Terms& terms_;
  bool names_apply_ = true;
  bool probes_documents_ = false;
};

Analysis::Analysis(const Catalog& catalog, Terms& terms, Term query, Term context) {
  if (is_query(query) && query.node()->depth <= kDeepestQuery && query.size() <= kLargestQuery &&
      is_well_formed(query)) {
    Walk(*this, catalog, terms).query(query, context);
  }
}

const Site* Analysis::site_at(std::span<const std::uint32_t> position) const {
  const Site* site = sites_.empty() ? nullptr : &sites_.front();
  for (const std::uint32_t index : position)
    site = site != nullptr && index < site->parts.size() ? site->parts[index] : nullptr;
  return site;
}

Position Site::position() const {
  Position position;
  for (const Site* site = this; site->parent != nullptr; site = site->parent) position.push_back(site->index);
  std::ranges::reverse(position);
  return position;
}

const Scope* binding_of(const Scope* scope, Term name) {
  while (scope != nullptr && scope->name != name) scope = scope->outer;
  return scope;
}

std::vector<Term> givens(const Scope* scope, Term origin) {
  std::vector<Term> known;
  for (; scope != nullptr; scope = scope->outer) {
    if (scope->given.condition && scope->given.origin == origin) known.push_back(scope->given.condition);
  }
  std::ranges::reverse(known);
  return known;
}

std::vector<const Scope*> dependencies(const Site& site) {
  std::vector<const Scope*> found;
  collect_dependencies(site, site.scope->depth, found);
  return found;
}

bool is_tested(const Site& site) {
  if (site.parent == nullptr) return false;
  const Term parent = site.parent->form;
  if (is_form(parent, "parentheses")) return is_tested(*site.parent);
  return is_form(parent, {"where", "satisfies", "and", "or"}) || (is_form(parent, "if") && site.index == 0) ||
         (is_form(parent, "filter") && site.index == 1) || function_of(parent) == "not" ||
         function_of(parent) == "boolean";
}

}  // namespace equipath::xquery
