// p*.p* = p*      p.p* = p+       (p?)+ = p*        (p*|q)* = (p|q)*      (p*.q*)* = (p|q)*
// p|p = p         p|() = p?       p.q|p.r = p.(q|r)                       p.(q.p)*.q = (p.q)+

#include "rewriter/regular/tidy.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/sparql.hpp"
#include "model/walk.hpp"

namespace equipath::regular {
namespace {

bool can_stay(Term path) { return path.is(Kind::Self) || may_be_empty(path); }

class Tidier {
 public:
  explicit Tidier(Terms& terms) : terms_(terms) {}

  Term tidy(Term path) {
    if (!is_compound(path)) return path;
    if (path.is(Kind::Inverse)) return is_compound(path[0]) ? tidy(reversed(terms_, path[0])) : path;
    std::vector<Term> parts;
    for (Term part : path.parts()) parts.push_back(tidy(part));
    if (path.is(Kind::Sequence)) return sequence(operands(terms_.sequence(parts), Kind::Sequence));
    if (path.is(Kind::Union)) return either(operands(terms_.either(parts), Kind::Union));
    return repeat(path.kind(), parts[0]);
  }

 private:
  Term repeat(Kind kind, Term body) {
    if (body.is(Kind::Nothing)) return kind == Kind::Plus ? body : terms_.self();
    if (kind == Kind::Optional) {
      if (can_stay(body)) return body;
      return body.is(Kind::Plus) ? terms_.star(body[0]) : terms_.make(kind, {body});
    }
    std::vector<Term> ways;
    add_repeated(body, ways);
    if (ways.empty()) return terms_.self();
    return terms_.make(can_stay(body) ? Kind::Star : kind, {either(ways)});
  }

  /// Under a repetition, an inner one adds nothing, and steps that may all be skipped may come in any order.
  void add_repeated(Term path, std::vector<Term>& ways) {
    if (is_repetition(path) || path.is(Kind::Union) || (path.is(Kind::Sequence) && can_stay(path))) {
      for (Term part : path.parts()) add_repeated(part, ways);
    } else if (!path.is(Kind::Self)) {
      ways.push_back(path);
    }
  }

  Term sequence(const std::vector<Term>& steps) {
    std::vector<Term> done;
    for (Term step : steps) {
      if (step.is(Kind::Nothing)) return step;
      done.push_back(step);
      while (merge_last(done)) {
      }
    }
    return terms_.sequence(done);
  }

  /// Whether each way of `narrow`, repeated, is a way of the repetition `wide`.
  bool absorbs(Term wide, Term narrow) {
    if (!wide.is(Kind::Star) && !wide.is(Kind::Plus)) return false;
    std::vector<Term> ways;
    add_repeated(narrow, ways);
    const std::vector<Term> known = operands(wide[0], Kind::Union);
    return can_stay(narrow) && std::ranges::all_of(ways, [&](Term way) {
             return std::ranges::any_of(known, [&](Term own) { return covers(own, way); });
           });
  }

  bool merge_last(std::vector<Term>& steps) {
    const std::size_t size = steps.size();
    const auto replace = [&](std::size_t first, Term merged) {
      steps.resize(first);
      steps.push_back(merged);
      return true;
    };
    if (size < 2) return false;
    if (absorbs(steps[size - 2], steps[size - 1])) return replace(size - 2, steps[size - 2]);
    if (absorbs(steps[size - 1], steps[size - 2])) return replace(size - 2, steps[size - 1]);
    for (std::size_t at = 0; at < size; ++at) {
      if (!steps[at].is(Kind::Star)) continue;
      const std::vector<Term> body = operands(steps[at][0], Kind::Sequence);
      const std::size_t after = size - at - 1;
      if (after > body.size() || body.size() - after > at) continue;
      // The steps around the star must be its body, cut in two and swapped.
      const std::size_t first = at - (body.size() - after);
      std::vector<Term> around(steps.begin() + at + 1, steps.end());
      around.insert(around.end(), steps.begin() + first, steps.begin() + at);
      if (around != body) continue;
      std::rotate(around.begin(), around.begin() + after, around.end());
      return replace(first, terms_.make(Kind::Plus, {terms_.sequence(around)}));
    }
    return false;
  }

  Term either(const std::vector<Term>& branches) {
    std::vector<Term> kept;
    bool optional = false;
    for (Term branch : branches) {
      optional = optional || branch.is(Kind::Self) || branch.is(Kind::Optional);
      if (branch.is(Kind::Self)) continue;
      if (branch.is(Kind::Optional)) branch = branch[0];
      const auto merges = [&](Term& other) {
        const Term both = merged(other, branch);
        if (both) other = both;
        return static_cast<bool>(both);
      };
      if (std::ranges::none_of(kept, merges)) kept.push_back(branch);
    }
    const Term choice = terms_.either(kept);
    return optional ? repeat(Kind::Optional, choice) : choice;
  }

  /// One path for two branches that share their start or their end, or null.
  Term merged(Term left, Term right) {
    if (left == right || (is_repetition(left) && left[0] == right)) return left;
    if (is_repetition(right) && right[0] == left) return right;
    std::vector<Term> first = operands(left, Kind::Sequence);
    std::vector<Term> second = operands(right, Kind::Sequence);
    if (first.empty() || second.empty()) return {};
    const auto rests = [&] {
      return either(operands(terms_.either({terms_.sequence(first), terms_.sequence(second)}), Kind::Union));
    };
    std::vector<Term> steps;
    if (const auto [from, other] = std::ranges::mismatch(first, second); from != first.begin()) {
      steps.assign(first.begin(), from);
      first.erase(first.begin(), from);
      second.erase(second.begin(), other);
      steps.push_back(rests());
    } else {
      for (; !first.empty() && !second.empty() && first.back() == second.back(); second.pop_back()) {
        steps.insert(steps.begin(), first.back());
        first.pop_back();
      }
      if (steps.empty()) return {};
      steps.insert(steps.begin(), rests());
    }
    return sequence(operands(terms_.sequence(steps), Kind::Sequence));
  }

  Terms& terms_;
};

void add_letters(Term path, std::vector<Term>& letters) {
  if (is_edge(path) || path.is(Kind::Link) || is_other_label(path)) return letters.push_back(path);
  for (Term part : path.parts()) add_letters(part, letters);
}

}  // namespace

Term tidy(Terms& terms, Term path) { return Tidier(terms).tidy(path); }

Term reversed(Terms& terms, Term path) {
  if (path.is(Kind::Inverse)) return path[0];
  if (path.is(Kind::Self) || path.is(Kind::Nothing) || path.is(Kind::Test)) return path;
  if (!is_compound(path)) return terms.inverse(path);
  std::vector<Term> parts;
  for (Term part : path.parts()) parts.push_back(reversed(terms, part));
  if (path.is(Kind::Sequence)) std::ranges::reverse(parts);
  return terms.remake(path, parts);
}

bool is_repetition(Term path) {
  return path.is(Kind::Star) || path.is(Kind::Plus) || path.is(Kind::Optional);
}

bool is_compound(Term path) {
  return is_repetition(path) || path.is(Kind::Sequence) || path.is(Kind::Union) || path.is(Kind::Inverse);
}

std::vector<Term> letters_in(Term path) {
  std::vector<Term> letters;
  add_letters(path, letters);
  return letters;
}

}  // namespace equipath::regular
