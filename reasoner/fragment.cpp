#include "reasoner/fragment.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/inclusion.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/records.hpp"
#include "reasoner/summaries/summaries.hpp"

namespace equipath {
namespace {

using Spelling = std::vector<Term>;

/// A constraint of the papers' language. Outside its conjunctive form there is one prefix and one left tail.
struct PathConstraint {
  std::vector<Spelling> prefixes;
  std::vector<Spelling> lefts;
  Spelling right;
  bool backward = false;
};

bool is_regular_over_labels(Term path) {
  return is_edge(path) || (!is_letter(path) && std::ranges::all_of(path.parts(), is_regular_over_labels));
}

bool spell_words(Term path, std::vector<Spelling>& words) {
  for (Term word : operands(path, Kind::Intersection)) {
    words.push_back(operands(word, Kind::Sequence));
    if (!std::ranges::all_of(words.back(), [](Term letter) { return letter.is(Kind::Label); })) return false;
  }
  return true;
}

class Classifier {
 public:
  Classifier(const Question& question, Budget& budget)
      : terms_(question.terms), budget_(budget), core_(question.terms) {
    const Catalog& catalog = question.theory.catalog();
    for (const Constraint& constraint : catalog.constraints()) read(constraint.condition);
    stated_ = inclusions_.size();
    read(question.claim.goal);
  }

  Fragment untyped() const {
    using enum Fragment::Status;
    const auto at_root = [](const Inclusion& inclusion) {
      return inclusion.scope.is(Kind::Self) && is_regular_over_labels(inclusion.left) &&
             is_regular_over_labels(inclusion.right);
    };
    if (only_inclusions_ && !boolean_ && std::ranges::all_of(inclusions_, at_root)) {
      if (!std::all_of(inclusions_.begin(), inclusions_.begin() + stated_,
                       [](const Inclusion& one) { return is_word(one.right); })) {
        return {"regular path inclusions at the root, for which our methods are not complete", Decidable};
      }
      return {in_papers() ? "word constraints" : "word constraints with regular paths", Decidable};
    }
    if (!in_papers()) return {"path constraints with regular paths, conditions or keys", Undecidable};
    const std::string form =
        std::string(boolean_ ? "Boolean combinations of " : "") + (conjunctive_ ? "conjunctive " : "");
    if (!boolean_ && !conjunctive_ && has_local_extents()) return {"local extent constraints", Decidable};
    if (is_prefix_restricted()) return {form + "prefix-restricted constraints", Decidable};
    for (std::size_t shared = 0; shared <= shared_prefix(); ++shared) {
      if (!is_beta_below(shared)) continue;
      return {form + (shared == 0 ? "P_beta constraints" : "extended P_beta constraints"),
              boolean_ ? NotKnown : Decidable};
    }
    return {form + "path constraints (P_c)", Undecidable};
  }

  bool in_papers() const { return only_inclusions_ && constraints_.size() == inclusions_.size(); }
  bool plain() const { return in_papers() && !boolean_ && !conjunctive_; }

 private:
  void read(Term written) {
    budget_.poll();
    if (written.is(Kind::And) || written.is(Kind::Or) || written.is(Kind::Not)) {
      boolean_ = boolean_ || !written.is(Kind::And);
      for (Term part : written.parts()) read(part);
      return;
    }
    const Term condition = core_.condition(written);
    only_inclusions_ = only_inclusions_ && states_only_inclusions(condition);
    for (const Inclusion& inclusion : inclusions(terms_, condition)) {
      inclusions_.push_back(inclusion);
      PathConstraint constraint;
      constraint.backward = from_root(terms_, inclusion).backward;
      std::vector<Spelling> rights;
      if (!spell_words(inclusion.scope, constraint.prefixes) ||
          !spell_words(inclusion.left, constraint.lefts) ||
          !spell_words(constraint.backward ? invert(terms_, inclusion.right) : inclusion.right, rights) ||
          rights.size() > 1) {
        continue;
      }
      constraint.right = rights[0];
      conjunctive_ = conjunctive_ || constraint.prefixes.size() > 1 || constraint.lefts.size() > 1;
      constraints_.push_back(std::move(constraint));
    }
  }

  static bool states_only_inclusions(Term condition) {
    if (condition.is(Kind::And)) return std::ranges::all_of(condition.parts(), states_only_inclusions);
    return condition.is(Kind::Subset) || (condition.is(Kind::All) && states_only_inclusions(condition[1]));
  }

  template <typename Test>
  bool all_prefixes(const Test& test) const {
    poll_for(budget_, constraints_.size());
    return std::ranges::all_of(
        constraints_, [&](const PathConstraint& one) { return std::ranges::all_of(one.prefixes, test); });
  }
  const Spelling& goal_prefix() const { return constraints_.back().prefixes[0]; }
  bool starts_like_goal(const Spelling& prefix, std::size_t length) const {
    return prefix.size() >= length &&
           std::equal(prefix.begin(), prefix.begin() + length, goal_prefix().begin());
  }

  bool is_prefix_restricted() const {
    return all_prefixes([&](const Spelling& prefix) { return prefix.size() == goal_prefix().size(); });
  }

  std::size_t shared_prefix() const {
    std::size_t length = goal_prefix().size();
    while (!all_prefixes([&](const Spelling& prefix) { return starts_like_goal(prefix, length); })) --length;
    return length;
  }

  bool is_beta_below(std::size_t shared) const {
    return std::ranges::all_of(constraints_, [&](const PathConstraint& one) {
      return std::ranges::all_of(one.prefixes,
                                 [&](const Spelling& prefix) { return prefix.size() == shared; }) ||
             std::ranges::all_of(one.lefts, [](const Spelling& left) { return left.size() <= 1; });
    });
  }

  /// The goal's prefix is some path and then a label K. Others there are extents too, and the rest avoid K.
  bool has_local_extents() const {
    const Spelling& local = goal_prefix();
    return !local.empty() && std::ranges::all_of(constraints_, [&](const PathConstraint& one) {
      const Spelling& prefix = one.prefixes[0];
      const Spelling& left = one.lefts[0];
      if (prefix == local) return !one.backward && !left.empty() && left[0] != local.back();
      if (!starts_like_goal(prefix, local.size() - 1) || starts_like_goal(prefix, local.size())) return false;
      return prefix.size() >= local.size() ||
             (!one.backward && left.empty() && one.right == Spelling{local.back()});
    });
  }

  Terms& terms_;
  Budget& budget_;
  Core core_;
  std::vector<Inclusion> inclusions_;
  std::vector<PathConstraint> constraints_;
  std::size_t stated_ = 0;
  bool only_inclusions_ = true;
  bool boolean_ = false;
  bool conjunctive_ = false;
};

}  // namespace

Fragment classify(const Question& question, Budget& budget) {
  using enum Fragment::Status;
  const Catalog& catalog = question.theory.catalog();
  const std::vector<Schema>& schemas = catalog.declarations().schemas;
  const bool bare = catalog.constraints().empty() && schemas.empty();
  if (!question.claim.given.is(Kind::True) || !question.claim.answer.empty()) {
    if (question.goal.contains(Kind::Program)) return {"containment in a recursive program", Undecidable};
    if (is_regular_containment(question))
      return {"containment in a union of conjunctive path queries", Decidable};
    if (bare || question.claim.xml)
      return {question.claim.xml ? "query containment on XML" : "query containment", NotKnown};
    return {"query containment under constraints", Undecidable};
  }
  if (question.claim.xml) return {"constraints on XML documents", NotKnown};
  const Classifier classifier(question, budget);
  if (!classifier.in_papers() && !question.goal.contains(Kind::Subset))
    return {"conditions under constraints", NotKnown};
  if (schemas.empty()) return classifier.untyped();
  if (schemas.size() == 1 && classifier.plain() && Records(schemas[0]).in_model_m()) {
    return {"path constraints under record types (model M)", Decidable};
  }
  return {"path constraints under types with sets (model M+)", Undecidable};
}

std::string describe_fragment(const Fragment& fragment) {
  const char* status = fragment.status == Fragment::Status::Decidable
                           ? "That is decidable, so a larger budget may settle it."
                       : fragment.status == Fragment::Status::Undecidable
                           ? "That is undecidable in general."
                           : "That is outside the fragments of path constraints known to be decidable.";
  return "The question is one of " + fragment.name + ". " + status;
}

}  // namespace equipath
