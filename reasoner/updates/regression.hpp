#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <map>
#include <set>

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/core.hpp"
#include "model/update.hpp"

namespace equipath {

/// Says of the database before an update what a condition says of the one after it (Calvanese, Ortiz and
/// Šimkus, Definition 23).
///
/// Each statement defines one Link, for the new state of its label or class in terms of earlier ones, and a
/// statement under an `if` carries the guard along. So the result grows with the sum of the statements, where
/// the paper's doubles with each `if`.
class Regression {
 public:
  /// With `core`, it takes and gives core terms; otherwise terms as written. The update must be resolved.
  /// Throws InputError "unsupported", as do the other members, for a count of several labels that change.
  Regression(const Catalog& catalog, Terms& terms, const Update& update, bool core, Budget& budget);

  /// The same term, if the update cannot change its truth.
  Term after(Term condition) { return rewrite(condition, now_); }
  /// Whether the update may change which databases fit the schema.
  bool touches(const Schema& schema);
  /// That the database fits the schema afterwards. Null if the update cannot change that.
  Term after(const Schema& schema);
  /// The condition as it should be assumed beforehand: see `stand_in`.
  Term before(Term condition) { return rewrite(condition, start_); }

  /// In order of definition.
  const std::vector<Term>& links() const { return links_; }
  /// No path says "any label but these", so wildcards may have to be spelled out as the labels in use and one
  /// more, this one, for all the rest. Null if they are not.
  Term stand_in() const { return stand_in_; }

 private:
  struct State {
    boost::unordered_flat_map<Term, Term, std::hash<Term>> meanings;  // of a Label or a Class
    boost::unordered_flat_map<Term, Term, std::hash<Term>> rewritten;
  };

  void note_names(Term term);
  void note_names(const std::vector<Update::Statement>& statements);
  void spell_out_wildcards();
  std::string fresh_name(std::string_view stem);
  Term define(std::string_view stem, Term path);
  Term named_condition(std::string_view stem, Term condition);
  void run(const std::vector<Update::Statement>& statements, Term guard);
  Term changed_class(const Update::Statement& change, Term guard);
  Term changed_label(const Update::Statement& change, Term guard);
  Term subject(Term written);
  Term rewrite(Term term, State& state);
  Term rewrite_wildcard(Term wildcard, State& state);
  Term rewrite_fixpoint(Term fixpoint, State& state);
  Term fitting(const Schema& schema, std::uint32_t node, std::map<std::uint32_t, Term>& open);

  Terms& terms_;
  Budget& budget_;
  Core spelling_;
  bool core_;
  std::set<Term, bool (*)(Term, Term)> labels_;
  boost::unordered_flat_set<std::string_view, std::hash<std::string_view>> names_;
  boost::unordered_flat_set<Term, std::hash<Term>> noted_;
  std::vector<Term> changed_labels_;
  std::vector<Term> removed_labels_;
  std::vector<Term> wildcards_;
  Term stand_in_;
  std::vector<Term> links_;
  State start_;
  State now_;
  std::size_t fittings_ = 0;
};

}  // namespace equipath
