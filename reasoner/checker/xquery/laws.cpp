#include "reasoner/checker/xquery/laws.hpp"

#include <algorithm>

#include "model/xpath.hpp"

namespace equipath::xquery {
namespace {

/// A form's parts with the texts around them, to insert into and erase from.
struct Pieces {
  explicit Pieces(Term form)
      : name(form.name()), parts(parts_of(form).begin(), parts_of(form).end()), gaps(gaps_of(form)) {}

  /// With the text before it, unless that holds a comment which can stay.
  void erase(std::size_t index, bool keep_comments) {
    const std::size_t gap = std::max<std::size_t>(index, 1);
    if (keep_comments && gaps[gap].find("(:") != std::string::npos) gaps[gap + 1].insert(0, gaps[gap]);
    gaps.erase(gaps.begin() + static_cast<std::ptrdiff_t>(gap));
    parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(index));
  }

  void insert(std::size_t index, Term part, std::string gap_behind) {
    parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(index), part);
    gaps.insert(gaps.begin() + static_cast<std::ptrdiff_t>(index) + 1, std::move(gap_behind));
  }

  Term form(Terms& terms) const { return make_form(terms, name, gaps, parts); }

  /// As a block: a binding keeps its comma only behind one of its own kind.
  Term block(Terms& terms) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      const std::string_view keyword = parts[i].name().substr(0, 3);
      const std::string_view layout = layout_of(parts[i]);
      if (layout.starts_with(',')) {
        if (i > 0 && parts[i - 1].name().starts_with(keyword) && !is_window(parts[i - 1])) continue;
        const std::string opening = std::string(keyword) + (layout[1] == kHole ? " " : "");
        parts[i] =
            make_form(terms, parts[i].name(), opening + std::string(layout.substr(1)), parts_of(parts[i]));
      }
      if (i > 0 && gaps[i].empty()) gaps[i] = " ";
    }
    return is_form(parts[0], {"where", "return", "group", "clause"}) ? Term() : form(terms);
  }

  static bool is_window(Term clause) { return layout_of(clause).find("window") != std::string_view::npos; }

  std::string_view name;
  std::vector<Term> parts;
  std::vector<std::string> gaps;
};

std::vector<const Site*> conjuncts_of(const Site& test) {
  return is_form(test.form, "and") ? test.parts : std::vector{&test};
}

/// The test with each of `dropped` gone, but for the first if it has a replacement. Null if nothing is left.
Term without_conjuncts(Terms& terms, const Site& test, const std::vector<const Site*>& dropped,
                       Term replacement = {}) {
  const auto fate = [&](const Site& conjunct) {
    if (std::ranges::count(dropped, &conjunct) == 0) return conjunct.form;
    return &conjunct == dropped[0] ? replacement : Term();
  };
  if (!is_form(test.form, "and")) return fate(test);
  Pieces pieces(test.form);
  for (std::size_t i = test.parts.size(); i-- > 0;) {
    pieces.parts[i] = fate(test[i]);
    if (!pieces.parts[i] && pieces.parts.size() > 1) pieces.erase(i, false);
  }
  return pieces.parts.size() == 1 ? pieces.parts[0] : pieces.form(terms);
}

Pieces block_without(Terms& terms, const Site& block, const std::vector<const Site*>& dropped,
                     Term replacement = {}) {
  Pieces pieces(block.form);
  for (std::size_t i = block.parts.size(); i-- > 0;) {
    if (!is_form(block.form[i], {"where", "satisfies"})) continue;
    Term test = without_conjuncts(terms, block[i][0], dropped, replacement);
    if (!test && is_form(block.form[i], "satisfies")) test = call_form(terms, "true", {});
    if (test) {
      pieces.parts[i] = replace_at(terms, block.form[i], Position{0}, test);
    } else {
      pieces.erase(i, true);
    }
  }
  return pieces;
}

bool reads(const Site& site, const Scope* binding) {
  return std::ranges::count(dependencies(site), binding) > 0;
}

/// Whether it opens a document that the catalog does not name, and so may not be there.
bool opens_unnamed(const Site& site) {
  const Term head = is_form(site.form, "path") ? split_path(site.form[0]).head : Term();
  return (head && head.is(Kind::Call) && !site.value.nodes.described) ||
         std::ranges::any_of(site.parts,
                             [](const Site* part) { return part != nullptr && opens_unnamed(*part); });
}

/// Whether a form that may skip its parts, and opens no scope for that, lies between a block and a site in
/// it.
bool may_be_skipped(const Site& site, const Site& block) {
  for (const Site* around = site.parent; around != &block; around = around->parent) {
    if (around == nullptr || is_form(around->form, "or") ||
        (is_form(around->form, "other") && !layout_of(around->form).starts_with('<'))) {
      return true;
    }
  }
  return false;
}

/// The outermost `for` around an expression, of those inside every binding that it reads; or null.
const Site* outermost_free_loop(const Site& site) {
  const std::vector<const Scope*> needed = dependencies(site);
  const bool keeps_guards = opens_unnamed(site);
  const Site* clause = nullptr;
  for (const Scope* scope = site.scope; scope != nullptr; scope = scope->outer) {
    if (scope->role == Scope::Role::Barrier || std::ranges::count(needed, scope) > 0) break;
    if (keeps_guards && scope->role == Scope::Role::Test) break;
    if (scope->role != Scope::Role::Loop || scope->source == nullptr) continue;
    const Site& loop = *scope->source->parent;
    if (keeps_guards && is_form(loop.form, {"for", "for-at"}) && may_be_skipped(site, *loop.parent)) break;
    if (is_form(loop.form, {"for", "for-at"}) && is_form(loop.parent->form, "flwor")) clause = &loop;
  }
  return clause;
}

Term unused_parameter(Terms& terms, std::string_view stem, Term query) {
  for (std::size_t number = 1;; ++number) {
    const Term parameter =
        terms.make(Kind::Parameter, std::string(stem) + (number > 1 ? std::to_string(number) : ""));
    if (!occurs(parameter, query)) return parameter;
  }
}

/// `query` may differ from the one that was analysed, but only behind that clause.
Term with_let_before(Terms& terms, Term query, const Site& clause, Term variable, Term value) {
  const Position position = clause.parent->position();
  Pieces pieces(subterm_at(query, position));
  const std::string& next_gap = pieces.gaps[clause.index + 1];
  const std::size_t line = next_gap.rfind('\n');
  const bool own_line = line != std::string::npos && next_gap.find(')', line) == std::string::npos;
  pieces.insert(clause.index, write_form(terms, "let", "let {} := {}", {variable, value}),
                own_line ? next_gap.substr(line) : " ");
  return replace_at(terms, query, position, pieces.block(terms));
}

/// Saxon does not know the prefix by itself. Null if the query asks for an XQuery without maps.
Term with_map_prefix(Terms& terms, Term query) {
  Pieces pieces(query);
  const bool has_version = is_form(query[0], "version");
  if (has_version && !(is_form(query[0][0], "string") && query[0][0][0].name() == "3.1")) return {};
  const Term prefix = terms.text("map");
  for (Term part : pieces.parts) {
    if (!is_form(part, "namespace") || part[0] != prefix) continue;
    return is_form(part[1], "string") && part[1][0].name() == kMapNamespace ? query : Term();
  }
  bool several_lines = false;
  for_each_subterm(query,
                   [&](Term part) { several_lines |= part.name().find('\n') != std::string_view::npos; });
  pieces.insert(has_version ? 1 : 0,
                write_form(terms, "namespace", "declare namespace {} = {};",
                           {prefix, string_form(terms, kMapNamespace)}),
                several_lines ? "\n" : " ");
  return pieces.form(terms);
}

Term mapped(Terms& terms, Term items, Term function) {
  if (!is_form(items, {"path", "/", "//", "!", "filter", "call", "parentheses", "string"}))
    items = parenthesized(terms, items);
  if (is_form(function, {"!", "|"})) function = parenthesized(terms, function);
  return write_form(terms, "!", "{} ! {}", {items, function});
}

/// A join's source as the nodes to index, and the step that keeps those of them that it gives.
struct Indexed {
  Term nodes;
  Term last_step;
};

/// Predicates that may raise an error wait for the nodes that a look-up finds, all of which they met before.
Indexed split_source(Terms& terms, const Site& source) {
  const Term self = make_step(terms, Axis::Self, terms.self());
  if (source.value.infallible) return {source.form, self};
  if (!is_form(source.form, "path") || (source.reads != nullptr && !source.reads->value.infallible))
    return {};
  auto [head, steps] = split_path(source.form[0]);
  if (steps.empty() || are_infallible(steps)) return {};
  const Parts predicates = steps.back().parts().subspan(1);
  steps.back() = terms.remake(steps.back(), {steps.back()[0]});
  if (!are_infallible(steps) || std::ranges::any_of(predicates, is_positional)) return {};
  if (head && head.is(Kind::Call) && !source.value.nodes.described) return {};
  if (head) steps.insert(steps.begin(), head);
  return {path_form(terms, terms.sequence(steps)), make_step(terms, Axis::Self, terms.self(), predicates)};
}

/// `map:merge(for $node in nodes for $key in keys ! string() group by $key return map:entry($key, $node))`,
/// or the same without the `group by`, and with the option to combine duplicates.
Term index_of(Terms& terms, Term query, const EqualityJoin& join, Term nodes, Gathering gathering) {
  const bool by_focus = is_form(join.loop->form, "filter");
  const Term node = by_focus ? unused_parameter(terms, "node", query) : join.loop->form[0];
  const Term key = unused_parameter(terms, "key", query);
  const Term keys = by_focus ? mapped(terms, path_form(terms, node), join.key->form) : join.key->form;
  const Term entry = call_form(terms, "map:entry", {path_form(terms, key), path_form(terms, node)});
  const Term each_node = write_form(terms, "for", "for {} in {}", {node, nodes});
  const Term each_key =
      write_form(terms, "for", "for {} in {}", {key, mapped(terms, keys, call_form(terms, "string", {}))});
  const Term result = write_form(terms, "return", "return {}", {entry});
  if (gathering == Gathering::Grouped) {
    const Term group = write_form(terms, "group", "group by {}", {key});
    return call_form(terms, "map:merge",
                     {write_form(terms, "flwor", "{} {} {} {}", {each_node, each_key, group, result})});
  }
  const Term option = write_form(terms, "other", "map { {}: {} }",
                                 {string_form(terms, "duplicates"), string_form(terms, "combine")});
  return call_form(terms, "map:merge",
                   {write_form(terms, "flwor", "{} {} {}", {each_node, each_key, result}), option});
}

void add_joins(const Site& loop, const Site& source, const Site& test, std::vector<EqualityJoin>& joins) {
  if (!is_form(test.form, {"=", "eq"})) return;
  for (const std::size_t side : {0, 1}) {
    const Site& key = test[side];
    const Site& probe = test[1 - side];
    const auto is_text = [](const Site& one) { return one.value.textual && one.value.infallible; };
    const auto is_outside = [&](const Scope* binding) { return binding->depth < loop.opens->depth; };
    if (is_text(key) && is_text(probe) && dependencies(key) == std::vector{loop.opens} &&
        std::ranges::all_of(dependencies(probe), is_outside)) {
      joins.push_back({&loop, &source, &test, &key, &probe});
    }
  }
}

}  // namespace

std::vector<const Site*> later_conjuncts(const Site& clause) {
  std::vector<const Site*> conjuncts;
  const Site& block = *clause.parent;
  if (!is_form(block.form, {"flwor", "some"})) return conjuncts;
  for (std::size_t i = clause.index + 1; i < block.parts.size(); ++i) {
    if (is_form(block.form[i], {"for", "for-at", "let"})) continue;
    if (!is_form(block.form[i], {"where", "satisfies"})) break;
    std::ranges::copy(conjuncts_of(block[i][0]), std::back_inserter(conjuncts));
  }
  return conjuncts;
}

Term without_true(Terms& terms, const Site& block) {
  if (!is_form(block.form, "flwor")) return {};
  std::vector<const Site*> dropped;
  for (const Site* clause : block.parts) {
    if (!is_form(clause->form, "where")) continue;
    std::ranges::copy_if(conjuncts_of((*clause)[0]), std::back_inserter(dropped), [](const Site* conjunct) {
      return function_of(conjunct->form) == "true" && conjunct->parts.size() == 1;
    });
  }
  return dropped.empty() ? Term() : block_without(terms, block, dropped).block(terms);
}

std::vector<const Site*> sole_uses(const Site& clause) {
  if (!is_form(clause.form, "for") || !is_form(clause.parent->form, "flwor")) return {};
  const Term variable = clause.form[0];
  // Another prefix may spell the same variable.
  if (variable.name().find(':') != std::string_view::npos) return {};
  std::vector<const Site*> uses = later_conjuncts(clause);
  std::erase_if(uses, [&](const Site* conjunct) { return !reads(*conjunct, clause.opens); });
  // By name, so that nothing hides a use: a constructor that was not entered, or `group by`.
  const auto count = [&](Term term) {
    std::ptrdiff_t found = 0;
    for_each_subterm(term, [&](Term part) { found += part == variable ? 1 : 0; });
    return found;
  };
  std::ptrdiff_t elsewhere = 0;
  for (Term later : parts_of(clause.parent->form).subspan(clause.index + 1)) elsewhere += count(later);
  for (const Site* use : uses) elsewhere -= count(use->form);
  if (elsewhere > 0) return {};
  if (uses.empty()) return {&clause[1]};
  // If its binding depended on a later loop, it would decide the order of that loop's rounds.
  const auto is_later = [&](const Scope* binding) { return binding->depth > clause.opens->depth; };
  for (const Site* use : uses) {
    if (std::ranges::any_of(dependencies(*use), is_later)) return {};
  }
  // Whatever an earlier use has guarded must be safe without it.
  for (const Scope* scope = uses.back()->scope; scope != clause.opens; scope = scope->outer) {
    if (scope->source == nullptr || std::ranges::count(uses, scope->source) > 0) continue;
    const bool safe =
        scope->role == Scope::Role::Test
            ? has_safe_truth(*scope->source)
            : scope->source->value.infallible && (scope->source->value.nodes || scope->source->value.single);
    if (scope->depth > uses[0]->scope->depth && !safe) return {};
  }
  return uses;
}

Term without_binding(Terms& terms, const Site& clause, Term test) {
  std::vector<const Site*> uses = sole_uses(clause);
  if (uses.empty() || occurs(clause.form[0], test) || is_form(test, {"and", "or"})) return {};
  if (uses[0] == &clause[1]) {
    Pieces pieces(clause.parent->form);
    pieces.parts[clause.index] = write_form(terms, "where", "where {}", {test});
    return pieces.block(terms);
  }
  // The test stands where the last of them did, where all their variables are bound.
  std::ranges::reverse(uses);
  Pieces pieces = block_without(terms, *clause.parent, uses, test);
  pieces.erase(clause.index, true);
  return pieces.block(terms);
}

std::vector<EqualityJoin> equality_joins(const Analysis& analysis) {
  std::vector<EqualityJoin> joins;
  if (!analysis.has_plain_collation()) return joins;
  for (const Site& loop : analysis.sites()) {
    if (!is_form(loop.form, {"for", "filter"}) || loop.opens == nullptr) continue;
    const Site& source = *loop.opens->source;
    if (!source.value.nodes.ordered) continue;
    for (const Site* test : is_form(loop.form, "for") ? later_conjuncts(loop) : conjuncts_of(loop[1]))
      add_joins(loop, source, *test, joins);
  }
  return joins;
}

Term with_lookup(Terms& terms, const Analysis& analysis, const EqualityJoin& join, Gathering gathering) {
  Term query = analysis.sites().front().form;
  const Site* outer = outermost_free_loop(*join.source);
  const auto [nodes, last_step] = split_source(terms, *join.source);
  if (outer == nullptr || !nodes) return {};
  const Term index = unused_parameter(terms, "index", query);
  const Term entries = index_of(terms, query, join, nodes, gathering);
  const Term text = call_form(terms, "string", {});
  const Term lookup = gathering == Gathering::Grouped
                          ? write_form(terms, "apply", "{}({})", {path_form(terms, index), text})
                          : call_form(terms, "map:get", {path_form(terms, index), text});
  // The last step restores document order, and drops a node that has several of the keys.
  Term found = write_form(
      terms, "/", "{}/{}",
      {parenthesized(terms, mapped(terms, join.probe->form, lookup)), path_form(terms, last_step)});
  if (is_form(join.loop->form, "filter")) {
    if (Term rest = without_conjuncts(terms, (*join.loop)[1], {join.comparison})) {
      // By itself, a number would be a position.
      if (!is_condition_form(rest)) rest = call_form(terms, "boolean", {rest});
      found = write_form(terms, "filter", "{}[{}]", {parenthesized(terms, found), rest});
    } else if (is_form(join.loop->parent->form, {"/", "//", "filter", "pick", "apply", "other"})) {
      found = parenthesized(terms, found);
    }
    query = replace_at(terms, query, join.loop->position(), found);
  } else {
    Pieces pieces = block_without(terms, *join.loop->parent, {join.comparison});
    pieces.parts[join.loop->index] = replace_at(terms, join.loop->form, Position{1}, found);
    query = replace_at(terms, query, join.loop->parent->position(), pieces.block(terms));
  }
  return with_map_prefix(terms, with_let_before(terms, query, *outer, index, entries));
}

Term with_lifted(Terms& terms, const Analysis& analysis, const Site& invariant) {
  // As a predicate, a variable might be a position; and a step behind a path belongs to it.
  if (!invariant.value.infallible || is_form(invariant.parent->form, {"filter", "pick", "/", "//"}))
    return {};
  const Site* outer = outermost_free_loop(invariant);
  if (outer == nullptr) return {};
  const Term query = analysis.sites().front().form;
  const Term variable = unused_parameter(terms, "invariant", query);
  return with_let_before(terms, replace_at(terms, query, invariant.position(), path_form(terms, variable)),
                         *outer, variable, invariant.form);
}

}  // namespace equipath::xquery
