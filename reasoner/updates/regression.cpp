#include "reasoner/updates/regression.hpp"

#include <algorithm>

#include "model/label_formula.hpp"
#include "model/labels.hpp"
#include "model/limits.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/modal/rewriting.hpp"

namespace equipath {
namespace {

/// A schema as one condition has a fixpoint for each path through it.
constexpr std::size_t kMostFittings = 5000;

/// If a path is some edges of one label, chosen by one of their ends: the conditions on their start and end.
std::optional<std::pair<Term, Term>> selection(Terms& terms, Term path, Term label) {
  modal::PathShapes shapes(terms);
  if (const Term filtered = path.is(Kind::Intersection) ? modal::as_filter(terms, path, shapes) : Term{}) {
    path = filtered;
  }
  const std::vector<Term> steps = operands(path, Kind::Sequence);
  if (std::ranges::count(steps, label) != 1) return std::nullopt;
  std::vector<Term> tests[2];
  std::size_t side = 0;
  for (Term step : steps) {
    if (step == label) {
      side = 1;
    } else if (step.is(Kind::Test)) {
      tests[side].push_back(step[0]);
    } else {
      return std::nullopt;
    }
  }
  if (!tests[0].empty() && !tests[1].empty()) return std::nullopt;
  return std::pair(terms.all_of(tests[0]), terms.all_of(tests[1]));
}

Term filter_by(Terms& terms, Term condition) {
  return condition.is(Kind::True) ? terms.self() : terms.test(condition);
}

}  // namespace

Regression::Regression(const Catalog& catalog, Terms& terms, const Update& update, bool core, Budget& budget)
    : terms_(terms), budget_(budget), spelling_(terms), core_(core), labels_([](Term one, Term other) {
        return one.name() < other.name();
      }) {
  for (const Constraint& constraint : catalog.constraints()) note_names(constraint.condition);
  for (const LinkDefinition& link : catalog.declarations().links) names_.insert(link.name);
  for (const Schema& schema : catalog.declarations().schemas) {
    for (const Schema::Node& node : schema.nodes) {
      for (const Schema::Edge& edge : node.edges) note_names(edge.label);
      for (Term requirement : node.requirements) note_names(requirement);
    }
  }
  note_names(update.statements);
  const bool wildcard_loses = std::ranges::any_of(wildcards_, [&](Term wildcard) {
    return std::ranges::any_of(removed_labels_, [&](Term label) { return covers(wildcard, label); });
  });
  if (wildcard_loses || !catalog.declarations().schemas.empty()) spell_out_wildcards();
  run(update.statements, terms.truth(true));
}

void Regression::note_names(Term term) {
  if (!noted_.insert(term).second) return;
  budget_.poll();
  if (term.is(Kind::Label)) labels_.insert(term);
  if (term.is(Kind::AnyLabel) || term.is(Kind::AnyAttribute)) wildcards_.push_back(term);
  names_.emplace(term.name());
  for (Term part : term.parts()) note_names(part);
}

void Regression::note_names(const std::vector<Update::Statement>& statements) {
  for (const Update::Statement& statement : statements) {
    note_names(statement.subject);
    note_names(statement.then);
    note_names(statement.otherwise);
    if (!statement.target) continue;
    note_names(statement.target);
    if (!statement.target.is(Kind::Label)) continue;
    changed_labels_.push_back(statement.target);
    if (statement.action == Update::Action::Remove) removed_labels_.push_back(statement.target);
  }
}

void Regression::spell_out_wildcards() {
  std::string name = "other";
  while (names_.contains(name) || names_.contains("@" + name)) name += "_";
  labels_.insert(stand_in_ = terms_.label(name));
  names_.insert(stand_in_.name());
  labels_.insert(terms_.label("@" + name));
}

std::string Regression::fresh_name(std::string_view stem) {
  for (std::size_t number = 1;; ++number) {
    std::string name = std::string(stem) + "_" + std::to_string(number);
    budget_.poll();
    if (names_.contains(name)) continue;
    names_.insert(terms_.text(name).name());  // the pool keeps the text
    return name;
  }
}

Term Regression::define(std::string_view stem, Term path) {
  return links_.emplace_back(terms_.make(Kind::Link, fresh_name(stem), {path}));
}

Term Regression::named_condition(std::string_view stem, Term condition) {
  return terms_.exists(define(stem, terms_.test(condition)));
}

Term Regression::subject(Term written) {
  if (!core_) return written;
  return is_path(written.kind()) ? spelling_.path(written) : spelling_.condition(written);
}

void Regression::run(const std::vector<Update::Statement>& statements, Term guard) {
  for (const Update::Statement& statement : statements) {
    if (statement.action == Update::Action::If) {
      const Term at_root = terms_.make(Kind::All, {terms_.root(), after(subject(statement.subject))});
      const Term holds = named_condition("if", at_root);
      run(statement.then, terms_.all_of({guard, holds}));
      run(statement.otherwise, terms_.all_of({guard, terms_.negation(holds)}));
      continue;
    }
    const Term target = statement.target;
    const Term meaning = target.is(Kind::Class)
                             ? named_condition(target.name(), changed_class(statement, guard))
                             : define(target.name(), changed_label(statement, guard));
    now_.meanings[target] = meaning;
    now_.rewritten.clear();
  }
}

Term Regression::changed_class(const Update::Statement& change, Term guard) {
  const Term chosen = terms_.all_of({guard, after(subject(change.subject))});
  if (change.action == Update::Action::Remove)
    return terms_.all_of({after(change.target), terms_.negation(chosen)});
  const bool data_only = modal::at_values_is(false, spelling_.condition(change.subject));
  return terms_.any_of(
      {after(change.target), data_only ? chosen : terms_.all_of({chosen, is_data_node(terms_)})});
}

Term Regression::changed_label(const Update::Statement& change, Term guard) {
  const Term old = after(change.target);
  const Term chosen = terms_.sequence({filter_by(terms_, guard), after(subject(change.subject))});
  if (change.action == Update::Action::Add) {
    const Term core = spelling_.path(change.subject);
    const auto guard_unless = [&](bool safe) {
      return safe ? terms_.self() : terms_.test(is_data_node(terms_));
    };
    return terms_.either(
        {old, terms_.sequence({guard_unless(modal::at_values_is(false, terms_.exists(core))), chosen,
                               guard_unless(!modal::PathShapes(terms_).leaves_data(core))})});
  }
  // A filter is far easier to reason about than a difference.
  const auto ends = selection(terms_, subject(change.subject), change.target);
  if (!ends) return terms_.make(Kind::Difference, {old, chosen});
  const Term kept =
      terms_.test(terms_.negation(terms_.all_of({guard, after(ends->first), after(ends->second)})));
  return ends->second.is(Kind::True) ? terms_.sequence({kept, old}) : terms_.sequence({old, kept});
}

Term Regression::rewrite(Term term, State& state) {
  if (const auto meaning = state.meanings.find(term); meaning != state.meanings.end()) return meaning->second;
  if (const auto known = state.rewritten.find(term); known != state.rewritten.end()) return known->second;
  budget_.poll();
  Term result;
  if (term.is(Kind::AnyLabel) || term.is(Kind::AnyAttribute)) {
    result = rewrite_wildcard(term, state);
  } else if (term.is(Kind::Least) || term.is(Kind::Greatest)) {
    result = rewrite_fixpoint(term, state);
  } else {
    result = map_parts(terms_, term, [&](Term part) { return rewrite(part, state); });
  }
  if (result != term && term.is(Kind::Link)) result = define(term.name(), result[0]);
  if (core_ && term.is(Kind::Inverse)) result = invert(terms_, result[0]);
  const Term counted = term.is(Kind::Count) ? counted_edges(term[0]) : Term();
  if (counted && !counted.is(Kind::Label) && rewrite(counted, state) != counted) {
    throw InputError("unsupported",
                     "the edges of several labels are counted together, and the update may change them");
  }
  return state.rewritten[term] = result;
}

Term Regression::rewrite_wildcard(Term wildcard, State& state) {
  std::vector<Term> choices;
  if (!stand_in_) choices.push_back(wildcard);
  for (Term label : labels_) {
    budget_.poll();
    if (covers(wildcard, label) && (stand_in_ || state.meanings.contains(label))) {
      choices.push_back(rewrite(label, state));
    }
  }
  return terms_.either(choices);
}

/// The variable gets a new name, so that it neither changes with a class of its name nor captures one.
Term Regression::rewrite_fixpoint(Term fixpoint, State& state) {
  const Term variable = terms_.make(Kind::Class, fixpoint.name());
  State inside{state.meanings, {}};
  inside.meanings[variable] = variable;
  if (rewrite(fixpoint[0], inside) == fixpoint[0]) return fixpoint;
  const std::string name = fresh_name(fixpoint.name());
  inside.meanings[variable] = terms_.make(Kind::Class, name);
  inside.rewritten.clear();
  return terms_.make(fixpoint.kind(), name, {rewrite(fixpoint[0], inside)});
}

bool Regression::touches(const Schema& schema) {
  return !changed_labels_.empty() || std::ranges::any_of(schema.nodes, [&](const Schema::Node& node) {
    return std::ranges::any_of(node.requirements, [&](Term own) { return after(own) != before(own); });
  });
}

Term Regression::after(const Schema& schema) {
  if (!touches(schema)) return {};
  fittings_ = 0;
  std::map<std::uint32_t, Term> open;
  return fitting(schema, 0, open);
}

Term Regression::fitting(const Schema& schema, std::uint32_t node, std::map<std::uint32_t, Term>& open) {
  if (const auto found = open.find(node); found != open.end()) return found->second;
  if (++fittings_ > kMostFittings || open.size() > limits::kNesting) {
    throw InputError("unsupported", "the schema has too many paths to be followed through the update");
  }
  const std::string name = fresh_name(schema.nodes[node].name + "_" + std::to_string(fittings_));
  open[node] = terms_.make(Kind::Class, name);
  std::map<std::uint32_t, Term> below;
  std::vector<Term> conditions;
  for (Term requirement : schema.nodes[node].requirements) conditions.push_back(after(subject(requirement)));
  for (Term label : labels_) {
    poll_for(budget_, schema.nodes[node].edges.size());
    if (is_reserved_label(label.name())) continue;
    std::vector<Term> types;
    for (const Schema::Edge& edge : schema.nodes[node].edges) {
      if (!admits(edge.label, label.name())) continue;
      if (!below.contains(edge.target)) below[edge.target] = fitting(schema, edge.target, open);
      types.push_back(below[edge.target]);
    }
    conditions.push_back(terms_.make(Kind::All, {after(label), terms_.any_of(types)}));
  }
  open.erase(node);
  return terms_.make(Kind::Greatest, name, {terms_.all_of(conditions)});
}

}  // namespace equipath
