#include "reasoner/checker/summaries/arden.hpp"

#include <algorithm>
#include <string>

#include "model/walk.hpp"
#include "reasoner/checker/summaries/problem.hpp"

namespace equipath::summaries {
namespace {

constexpr std::uint32_t kMaxRegularSize = 5'000;

}  // namespace

Term unknown_for(Terms& terms, std::string_view name) {
  return terms.label(std::string(kUnnamedLabel) + "=" + std::string(name));
}

Term within_size(Term term) {
  if (term.size() > kMaxRegularSize) throw TooLarge{};
  return term;
}

/// The path as a union of sequences, in which the unknown stands alone wherever a union hid it.
std::vector<std::vector<Term>> Arden::sequences(Term path, Term unknown) {
  budget_.poll();
  if (!occurs(unknown, path) || (!path.is(Kind::Union) && !path.is(Kind::Sequence))) return {{path}};
  std::vector<std::vector<Term>> all(path.is(Kind::Union) ? 0 : 1);
  for (Term part : path.parts()) {
    std::vector<std::vector<Term>> tails = sequences(part, unknown);
    if (path.is(Kind::Union)) {
      all.insert(all.end(), tails.begin(), tails.end());
      continue;
    }
    if (all.size() * tails.size() > kMaxRegularSize) throw TooLarge{};
    for (const std::vector<Term>& front : std::exchange(all, {})) {
      for (const std::vector<Term>& tail : tails) {
        all.push_back(front);
        all.back().insert(all.back().end(), tail.begin(), tail.end());
      }
    }
  }
  return all;
}

Term Arden::solve(Term unknown, Term path) {
  if (!occurs(unknown, path)) return path;
  std::vector<Term> base, before, after, between;
  std::vector<std::pair<Term, std::vector<Term>>> after_test;
  for (const std::vector<Term>& steps : sequences(path, unknown)) {
    if (steps.size() > 2 && steps[0].is(Kind::Test) && steps[1] == unknown) {
      auto same = std::ranges::find(after_test, steps[0], [](const auto& entry) { return entry.first; });
      if (same == after_test.end()) same = after_test.insert(same, {steps[0], {}});
      same->second.push_back(terms_.sequence(std::span(steps).subspan(2)));
      continue;
    }
    const bool opens = steps.front() == unknown;
    const bool closes = steps.back() == unknown;
    if (opens && steps.size() == 1) continue;
    const Term rest =
        terms_.sequence(std::span(steps.begin() + (opens ? 1 : 0), steps.end() - (closes ? 1 : 0)));
    (opens && closes ? between : opens ? after : closes ? before : base).push_back(rest);
  }
  // A test on the start holds on while the path grows at its end.
  for (const auto& [test, ways] : after_test) {
    base.push_back(terms_.sequence({test, unknown, terms_.make(Kind::Plus, {terms_.either(ways)})}));
  }
  const auto repeated = [&](const std::vector<Term>& paths) {
    return paths.empty() ? terms_.self() : terms_.star(terms_.either(paths));
  };
  Term solution = terms_.sequence({repeated(before), terms_.either(base), repeated(after)});
  if (!between.empty()) {
    const Term glue = terms_.either(between);
    solution = glue.is(Kind::Self)
                   ? terms_.make(Kind::Plus, {solution})
                   : terms_.sequence({solution, terms_.star(terms_.sequence({glue, solution}))});
  }
  if (!occurs(unknown, solution)) return solution;
  complete_ = false;
  Term part = terms_.make(Kind::Nothing);
  for (int round = 0; round <= depth_; ++round) part = within_size(replace(solution, unknown, part));
  return part;
}

Term Arden::replace(Term path, Term unknown, Term value) {
  budget_.poll();
  if (path == unknown) return value;
  if (path.is(Kind::Inverse) && path[0] == unknown) return backwards_(value);
  return map_parts(terms_, path, [&](Term part) { return replace(part, unknown, value); });
}

}  // namespace equipath::summaries
