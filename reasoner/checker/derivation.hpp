#pragma once

#include <string>
#include <vector>

#include "model/inclusion.hpp"
#include "reasoner/checker/checker.hpp"

namespace equipath {

/// Numbered inclusions `left <= right`, all read at one node. Proofs by saturation and by types share it.
class Derivation {
 public:
  struct Line {
    Term left;
    Term right;
    std::size_t shown;  // its number among the lines for people
  };

  explicit Derivation(Replay& replay) : replay_(replay) {}

  const std::vector<Line>& lines() const { return lines_; }
  const Line& line(std::int32_t number) const;
  bool shows(Term left, Term right) const;
  /// Adds a line that the caller has justified. `why` is as a ProofLine's text.
  void add(Term left, Term right, const std::string& why, std::vector<Term> terms = {});
  /// Adds a line for people alone.
  void say(const std::string& text, std::vector<Term> terms = {});
  /// "step 3" or "steps 3, 4".
  std::string cite(std::span<const std::int32_t> numbers) const;

  /// The step "constraint": terms (core constraint), numbers (which of its inclusions). Records the use.
  Inclusion stated(const Proof& step);
  /// The step "rewrite": terms (left, right), numbers (lines). Each line in turn replaces a prefix of `left`,
  /// and `right` spells what comes out. This is reflexivity, right-congruence and transitivity.
  void rewrite(const Proof& step);

 private:
  bool spells(Term path, const std::vector<Term>& word);

  Replay& replay_;
  std::vector<Line> lines_;
};

}  // namespace equipath
