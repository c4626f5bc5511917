#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "model/budget.hpp"
#include "model/terms.hpp"

namespace equipath::summaries {

/// Solves an inclusion between paths by Arden's rule, which is induction on the repetitions: if X includes D,
/// A.X, X.B and X.C.X, then it includes P.(C.P)* for P = A*.D.B*.
class Arden {
 public:
  /// What is left of the unknown inside its own solution is unfolded `depth` times.
  Arden(Terms& terms, std::function<Term(Term path)> backwards, int depth, Budget& budget)
      : terms_(terms), backwards_(std::move(backwards)), depth_(depth), budget_(budget) {}

  /// A path without the unknown, which is included in any that includes `path`. Throws TooLarge.
  Term solve(Term unknown, Term path);
  /// Whether each solution so far was the least path with that property.
  bool complete() const { return complete_; }

 private:
  std::vector<std::vector<Term>> sequences(Term path, Term unknown);
  Term replace(Term path, Term unknown, Term value);

  Terms& terms_;
  std::function<Term(Term)> backwards_;
  int depth_;
  Budget& budget_;
  bool complete_ = true;
};

/// A letter that stands for a path until it is solved for.
Term unknown_for(Terms& terms, std::string_view name);
/// Throws TooLarge unless the term is small enough to go on with.
Term within_size(Term term);

}  // namespace equipath::summaries
