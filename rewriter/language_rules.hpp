#pragma once

#include <any>
#include <memory>
#include <vector>

#include "rewriter/rewriter.hpp"

namespace equipath {

/// One rewrite in progress.
struct Rewriting {
  const Theory& theory;
  Terms& terms;
  const RewriteOptions& options;
  Setting setting;
  Budget& budget;
  std::any notes;

  /// What the language's rules keep from one round to the next.
  template <typename Notes>
  Notes& kept() {
    return notes.has_value() ? std::any_cast<Notes&>(notes) : notes.emplace<Notes>();
  }
};

/// A guess at an edit. It may be wild: only a checked proof lets it through.
struct Proposal {
  Position position;
  Term replacement;
  RewriteStep step;
  /// How many times cheaper it must make the query. 0 for removing what a proof shows to have no effect,
  /// since the estimate may have counted on one. Between 0 and 1 for a detour, which is undone unless later
  /// edits make up for it.
  double least_gain = 1;
  /// It is tried before cheaper ones, because it makes their proofs easier.
  bool first = false;
};

/// What the search needs to know of a query language. Immutable, so threads may share it.
class LanguageRules {
 public:
  virtual ~LanguageRules() = default;

  virtual Setting setting(Terms& terms, const RewriteOptions& options) const = 0;
  virtual std::vector<Proposal> propose(Rewriting& rewriting, Term query) const = 0;
  virtual double cost(Rewriting& rewriting, Term query) const = 0;
  /// Whether a cheaper plan is worth returning in place of the original.
  virtual bool worth_returning(Rewriting& /*rewriting*/, Term /*plan*/, Term /*original*/) const {
    return true;
  }
};

/// The theory must outlive them.
std::unique_ptr<const LanguageRules> make_join_rules(const Theory& theory);  // OQL, paths and rules
std::unique_ptr<const LanguageRules> make_xpath_rules(const Theory& theory);
std::unique_ptr<const LanguageRules> make_sparql_rules(const Theory& theory);

}  // namespace equipath
