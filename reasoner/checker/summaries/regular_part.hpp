#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "reasoner/checker/summaries/arden.hpp"

namespace equipath::summaries {

/// Finds a path that leads only to answers of a Datalog predicate, and to all of them if its recursion is
/// regular. Each rule whose body is a tree reads as an inclusion between paths. A predicate of one argument
/// is a path from the root.
class RegularPart {
 public:
  /// A rule's body as atoms, and a path backwards: either in core form or as written.
  struct Spelling {
    std::function<std::vector<Term>(Term rule)> body;
    std::function<Term(Term path)> backwards;
  };

  /// What is left of a predicate inside its own path is unfolded `depth` times.
  RegularPart(Terms& terms, Term program, Spelling spelling, int depth, Budget& budget)
      : terms_(terms),
        program_(program),
        spelling_(std::move(spelling)),
        budget_(budget),
        arden_(terms, spelling_.backwards, depth, budget) {}

  /// Throws TooLarge.
  Term path(std::string_view predicate);
  /// Whether no path so far has left out an answer.
  bool complete() const { return complete_ && arden_.complete(); }

 private:
  Term chain(Term rule);

  Terms& terms_;
  Term program_;
  Spelling spelling_;
  Budget& budget_;
  Arden arden_;
  std::vector<std::string_view> solving_;
  bool complete_ = true;
};

/// A core condition that implies these Answers of a Program: its regular part, and its rules unfolded.
Term regular_answers(Terms& terms, Term answers, int depth, Budget& budget);

}  // namespace equipath::summaries
