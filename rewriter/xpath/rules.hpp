#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "model/core.hpp"
#include "model/polling.hpp"
#include "model/type_graph.hpp"
#include "rewriter/xpath/names.hpp"
#include "rewriter/xpath/steps.hpp"

// The rules for XPath. A rule guesses, and only a proof makes its guess a plan. But proofs know XPath 1.0
// alone, so it is for each rule to keep a condition that `may_raise` behind its guards and off nodes it did
// not meet.

namespace equipath::xpath {

/// What the rules want to know of a catalog, worked out once.
struct Knowledge {
  explicit Knowledge(const Catalog& catalog);

  const Catalog& catalog;
  const TypeGraph& types;
  CatalogNames names;
  /// The labels that some node must have, by a schema or a constraint.
  std::unordered_set<Term> demanded;
  /// Whether any constraint compares values.
  bool has_references = false;
  /// For each constraint that follows a reference to its target, as an inverse does, its labels.
  std::vector<std::unordered_set<Term>> links;
};

/// A whole path in the query.
struct PathSite {
  Position position;
  Term path;
  std::vector<Term> steps;  // the first may be Root, a Union or a Filter
  /// The types of the nodes before each step, and after the last.
  std::vector<TypeSet> types;
  /// If all that matters is whether it leads anywhere, the position of that test.
  std::optional<Position> test;

  Steps first(std::size_t count) const { return Steps(steps).first(count); }
  Steps from(std::size_t index) const { return Steps(steps).subspan(index); }
  Position position_of(std::size_t step) const;
};

/// A predicate, or an operand of `and`, `or` or `not`, that does not depend on positions.
struct ConditionSite {
  Position position;
  Term condition;
  TypeSet types;
  /// The value that would make it superfluous where it stands.
  bool neutral = true;
};

/// How a guess bears on the search.
enum class Effect : std::uint8_t {
  Direct,     // worth what it gains
  Rerouting,  // does the same work another way, so a shorter text is no gain by itself
  Enabling,   // may gain only through the edits that it allows
  Respelling  // holds whatever the names mean, and so on any store
};

struct Guess {
  Position position;
  Term replacement;
  RewriteStep step;
  Effect effect = Effect::Direct;
};

/// One query, as the rules see it.
struct Scene {
  const Knowledge& knowledge;
  const TypeGraph& types;
  const Names& names;
  Terms& terms;
  Core& core;
  Budget& budget;
  Term query;
  bool raises = false;  // the target may raise errors
  bool ids = false;     // its id() follows the catalog
  std::vector<Guess> guesses;

  /// For work that may look through the whole query, or the whole schema.
  void poll() const { poll_for(budget, 4 * std::size_t{query.size()} + types.step_work()); }
  void propose(Position position, Term replacement, RewriteStep step, Effect effect = Effect::Direct) {
    poll();
    guesses.push_back({std::move(position), replacement, std::move(step), effect});
  }
  bool needs_guard(Term term) const { return raises && may_raise(term); }
  TypeSet after(const TypeSet& from, Term path) const { return types.after(from, core.path(path)); }
};

/// Runs every rule at every place in the query, which starts at nodes of these types.
void guess_edits(Scene& scene, const TypeSet& context);

// narrowing.cpp
void propose_empty_path(Scene& scene, const PathSite& site);
void propose_routes(Scene& scene, const PathSite& site);
void propose_descendant_axis(Scene& scene, const PathSite& site);

// redundancy.cpp
void propose_constant(Scene& scene, const ConditionSite& site);
void propose_fewer_predicates(Scene& scene, const PathSite& site);
void propose_shorter_test(Scene& scene, const PathSite& site);
void propose_without_self_step(Scene& scene, const PathSite& site);
void propose_fewer_branches(Scene& scene, const Position& position, Term alternatives);

// joins.cpp
void propose_without_join(Scene& scene, const ConditionSite& site);
void propose_id_step(Scene& scene, const PathSite& site);

// moving.cpp
void propose_hoisting(Scene& scene, const PathSite& site);
void propose_downward_steps(Scene& scene, const PathSite& site);
void propose_earlier_filter(Scene& scene, const PathSite& site);
void propose_predicate_order(Scene& scene, const PathSite& site);

// existence.cpp
void propose_first_node(Scene& scene, const PathSite& site);
void propose_test_for_count(Scene& scene, const ConditionSite& site);

}  // namespace equipath::xpath
