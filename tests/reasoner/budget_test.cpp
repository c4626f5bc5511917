// Ends the budget at each poll in turn, in each method and each kind of question.

#include <catch2/catch.hpp>

#include "frontend/updates/updates.hpp"
#include "reasoner/chase/chase.hpp"
#include "reasoner/finite/finite.hpp"
#include "reasoner/lint.hpp"
#include "reasoner/modal/method.hpp"
#include "reasoner/modal/satisfiable.hpp"
#include "reasoner/saturation/saturation.hpp"
#include "reasoner/schemas/subsumption.hpp"
#include "reasoner/summaries/summaries.hpp"
#include "reasoner/typed/typed.hpp"
#include "reasoner/updates/apply.hpp"
#include "reasoner/updates/preserves.hpp"
#include "tests/reasoner/posed.hpp"

namespace equipath {
namespace {

using testing::Posed;

constexpr std::uint64_t kMostPollsTried = 5000;
constexpr const char* kRecordLoop =
    "schema { node T { a -> T; b -> T; require count(a) = 1; require count(b) = 1; } } a <= b;";

/// `ask` must say `unknown` without polls, and go on doing so until there are enough for the right verdict.
template <typename Ask>
void require_sound_at_each_poll(Verdict right, const Ask& ask) {
  std::uint64_t polls = 0;
  Verdict verdict = Verdict::Unknown;
  while (verdict == Verdict::Unknown && polls < kMostPollsTried) verdict = ask(Budget::of_polls(polls++));
  REQUIRE(polls > 1);
  REQUIRE(verdict == right);
}

Attempt until_done(const Search& search, Budget budget) {
  Attempt attempt{.again = true};
  while (attempt.again && !attempt.proof && !attempt.counterexample) attempt = search(budget);
  return attempt;
}

void require_resumable(Search (*start)(const Question&), Posed& posed, bool follows) {
  Core core(posed.terms);
  const Question question{posed.theory, posed.terms, posed.claim, core.condition(posed.claim.given),
                          core.condition(posed.claim.goal)};
  std::uint64_t polls = 0;
  for (bool stopped = true; std::exchange(stopped, false); ++polls) {
    CAPTURE(polls);
    REQUIRE(polls < kMostPollsTried);
    const Search search = start(question);
    REQUIRE(search);
    Attempt attempt;
    try {
      attempt = until_done(search, Budget::of_polls(polls));
    } catch (const OutOfBudget&) {
      stopped = true;
      attempt = until_done(search, Budget::unlimited());
    }
    REQUIRE(attempt.counterexample.has_value() == !follows);
    REQUIRE((attempt.proof && posed.objection(*attempt.proof).empty()) == follows);
  }
  REQUIRE(polls > 1);
}

TEST_CASE("each method may be stopped at each poll, and then goes on to the right answer") {
  using Start = Search (*)(const Question&);
  const auto [start, catalog, goal, follows] = GENERATE(table<Start, const char*, const char*, bool>({
      {start_typed, kRecordLoop, "b.a <= a.a", true},
      {start_typed, kRecordLoop, "b.a <= a.b", false},
      {start_saturation, "a <= (); b.a <= b;", "b.a+ <= b", true},
      {start_saturation, "a <= b.a; b.b <= c;", "a.b* <= c.a", false},
      {start_chase, "at c { a <= ^b; }", "c[a] <= c.a.b", true},
      {start_chase, "at c { a <= ^b; }", "c.a <= c.b", false},
      {start_modal, "require a*[is A]; everywhere { require not a[is A] or is A; }", "require is A", true},
      {start_modal, "require a*[is A]; require count(a) >= 2;", "require is A", false},
      {start_finite_models, "everywhere { a <= a.b; } require a;", "a <= b", false},
      {start_finite_models, "data xml; key r.a by @k;", "at r { require count(a) <= 1; }", false},
  }));
  CAPTURE(catalog, goal);
  Posed posed(catalog, goal);
  require_resumable(start, posed, follows);
}

TEST_CASE("summaries may be stopped at each poll, and then go on to the right answer") {
  const auto [right, follows] = GENERATE(table<const char*, bool>({
      {"q(x, y) :- ((a.a)+ | a.(a.a)*)(x, y).", true},
      {"q(x, y) :- ((a.a)+ | a | a.a.a)(x, y).", false},
  }));
  Posed posed("", Language::Rules, "t(x, y) :- a(x, y). t(x, y) :- t(x, z), t(z, y).", right);
  require_resumable(start_summaries, posed, follows);
}

TEST_CASE("decide is sound wherever its budget ends") {
  const auto [catalog, goal, right] = GENERATE(table<const char*, const char*, Verdict>({
      {"a <= (); at c { a <= b; }", "a+ <= a.a; at c { a.b <= b.b; }", Verdict::Proved},
      {"everywhere { a <= a.b; }", "a <= b", Verdict::Refuted},
  }));
  Posed posed(catalog, goal);
  require_sound_at_each_poll(
      right, [&](Budget budget) { return decide(posed.theory, posed.terms, posed.claim, budget).verdict; });
}

TEST_CASE("the search for a model is sound wherever its budget ends") {
  const auto [catalog, nothing_fits] = GENERATE(table<const char*, Verdict>({
      {"schema { node T { a -> U; require a; } node U { require b; } }", Verdict::Proved},
      {"schema { node T { a -> T; require count(a) = 2; } }", Verdict::Refuted},
      {"require a*[is A]; require b; everywhere { require not is A; }", Verdict::Proved},
      {"data xml; require r[count(a) >= 2];", Verdict::Refuted},
  }));
  CAPTURE(catalog);
  const Theory theory(testing::catalog_from(catalog));
  Terms terms(&theory.terms());
  require_sound_at_each_poll(
      nothing_fits, [&](Budget budget) { return decide_nothing_fits(theory, terms, budget).verdict; });
}

TEST_CASE("preserves is sound wherever its budget ends") {
  const auto [catalog, text, right] = GENERATE(table<const char*, const char*, Verdict>({
      {"require all a: is A;", "update U($x) { remove a & $x from a; }", Verdict::Proved},
      {"require all a: is A;", "update U($x) { remove is $x from class A; }", Verdict::Refuted},
      {"schema { node T { a -> T; } }", "update U() { add a to b; }", Verdict::Refuted},
      {"everywhere { a.a <= b; }", "update U() { add c to b; }", Verdict::Proved},
  }));
  CAPTURE(catalog, text);
  const Theory theory(testing::catalog_from(catalog));
  Terms terms(&theory.terms());
  const Update update = resolve_update(theory.catalog(), terms, parse_update(terms, {text}));
  require_sound_at_each_poll(right, [&](Budget budget) {
    return preserves(theory, terms, update, all_facts(theory.catalog()), budget).verdict;
  });
}

TEST_CASE("subsumed is sound wherever its budget ends") {
  const char* one = "schema { node T { a -> U; require count(a) = 1; } node U { } }";
  const char* any = "schema { node T { a -> U; } node U { } }";
  const char* classes = "labels { class K; a <= K; } schema { node T { K -> U; } node U { } }";
  const auto [before, after, right] = GENERATE_COPY(table<const char*, const char*, Verdict>({
      {one, any, Verdict::Proved},
      {any, one, Verdict::Refuted},
      {any, classes, Verdict::Proved},
      {classes, any, Verdict::Refuted},
      {"a <= b;", "a.c <= b.c; b <= a;", Verdict::Refuted},
  }));
  CAPTURE(before, after);
  const Theory old(testing::catalog_from(before));
  const auto fresh = testing::catalog_from(after);
  Terms terms(&old.terms());
  require_sound_at_each_poll(right,
                             [&](Budget budget) { return subsumed(old, terms, *fresh, budget).verdict; });
}

TEST_CASE("the check-up reports nothing false wherever its budget ends") {
  const Theory theory(testing::catalog_from("a <= b; b <= c; a.d <= c.d;"));
  Terms terms(&theory.terms());
  require_sound_at_each_poll(Verdict::Proved, [&](Budget budget) {
    const CheckUp result = check_up(theory, terms, budget);
    for (const Finding& finding : result.findings) {
      REQUIRE(finding.sort == Finding::Sort::Redundant);
      REQUIRE(finding.constraint == 2);
    }
    if (result.undecided > 0) return Verdict::Unknown;
    return result.findings.empty() ? Verdict::Refuted : Verdict::Proved;
  });
}

}  // namespace
}  // namespace equipath
