#include "reasoner/chase/chase.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "tests/reasoner/posed.hpp"
#include "tests/support/cases.hpp"

namespace equipath::testing {
namespace {

constexpr const char* kTypedSite = R"(data xml;
  schema {
    node Top { site -> Site; require site; }
    node Site { people -> People; shop -> Shop; require count(people) = 1; }
    node People { person -> Person; }
    node Person { @id -> Leaf; name -> Leaf; profile -> Profile; require @id; require count(name) = 1; }
    node Profile { age -> Leaf; }
    node Shop { east -> Region; west -> Region; }
    node Region { item -> Item; }
    node Item { @owner -> Leaf; name -> Leaf; note -> Note; require @owner; }
    node Note { note -> Note; word -> Leaf; }
    node Leaf { }
  }
  key site.people.person by @id;
  site.shop._.item.@owner.value() <= site.people.person.@id.value();)";

std::string chased(Posed& posed, int turns = 5) {
  const Attempt attempt = posed.attempt(start_chase, turns);
  if (attempt.counterexample) return "refuted";
  if (!attempt.proof) return "unknown";
  const std::string objection = posed.objection(*attempt.proof);
  return objection.empty() ? "proved" : "rejected: " + objection;
}

void collect_steps(Proof& proof, std::vector<Proof*>& steps) {
  steps.push_back(&proof);
  for (Proof& part : proof.parts) collect_steps(part, steps);
}

Proof mutated(Proof proof, const std::vector<Term>& spare_terms, std::mt19937& random) {
  std::vector<Proof*> steps;
  collect_steps(proof, steps);
  Proof& step = *steps[random() % steps.size()];
  const Proof donor = *steps[random() % steps.size()];
  const auto any_of = [&](auto& items) { return items.begin() + random() % items.size(); };
  switch (random() % 6) {
    case 0: step.rule = donor.rule; break;
    case 1:
      if (!step.numbers.empty()) *any_of(step.numbers) += static_cast<int>(random() % 7) - 3;
      break;
    case 2:
      if (!step.terms.empty() && !donor.terms.empty()) *any_of(step.terms) = *any_of(donor.terms);
      break;
    case 3:
      if (!step.terms.empty()) *any_of(step.terms) = *any_of(spare_terms);
      break;
    case 4:
      if (!step.parts.empty()) step.parts.erase(any_of(step.parts));
      break;
    default: step = donor;
  }
  return proof;
}

}  // namespace

TEST_CASE("the chase alone proves what the cases say, and nothing else") {
  std::size_t decided = 0;
  std::size_t asked = 0;
  for (const char* file : {"papers.jsonl", "implication.jsonl"}) {
    for (const Case& one : read_cases(file)) {
      if (one["ask"] != "implies") continue;
      INFO(one.where << ": " << one["catalog"] << " |- " << one["goal"]);
      Posed posed(one["catalog"], one["goal"]);
      const std::string verdict = chased(posed);
      if (verdict != "unknown" || one["expect"] == "proved") CHECK(verdict == one["expect"]);
      decided += verdict != "unknown" ? 1 : 0;
      ++asked;
    }
  }
  CHECK(decided * 4 > asked * 3);
}

TEST_CASE("the chase reasons with keys, counts, classes and denials") {
  const auto [catalog, goal, expected] = GENERATE(table<std::string, std::string, std::string>({
      {"key a by k; b <= a;", "key b by k;", "proved"},
      {"key a by k; a <= b;", "key b by k;", "refuted"},
      {"key a by k; at a { require count(c) <= 1; }", "require count(a[k = \"x\"].c) <= 1;", "proved"},
      {"key a by k;", "require count(a[k = \"x\"].c) <= 1;", "refuted"},
      {"at a { require count(v) <= 1; }", "require not a[v = \"x\" and v = \"y\"];", "proved"},
      {"", "require not a[v = \"x\" and v = \"y\"];", "refuted"},
      {"at a { require b or c; require not b; }", "at a { require c; }", "proved"},
      {"at a[not b] { require c; }", "at a { require b or c; }", "proved"},
      {"everywhere { [is A] <= [all r: is A]; } require is A;", "at r* { require is A; }", "proved"},
      {"link L = r.ref(p by k);", "a.L <= p;", "proved"},
      {"link L = r.ref(p by k);", "p <= a.L;", "refuted"},
      {"", "a \\ b <= a;", "proved"},
      {"require not (a & b);", "a <= a \\ b;", "proved"},
      {"", "a <= a \\ b;", "refuted"},
      {"data xml;", "a.b.^b <= a;", "proved"},
      {"", "a.b.^b <= a;", "refuted"},
      {"data xml;", "require not (a.b & a.c);", "proved"},
      {"schema { node T { a -> U; } node U { b -> V; } node V { } }", "_* <= () | a | a.b;", "proved"},
      {"schema { node T { a -> U; } node U { b -> V; } node V { } }", "a.^_ <= ();", "refuted"},
  }));
  INFO(catalog << " |- " << goal);
  Posed posed(catalog, goal);
  CHECK(chased(posed) == expected);
}

TEST_CASE("a count of nodes says nothing of edges") {
  Posed posed("require count((a | b).^[c]) <= 1;", "require count((a | b)[c]) <= 1;");
  CHECK(chased(posed) != "proved");
}

TEST_CASE("the chase proves XPath equivalences under a schema") {
  const auto [left, right, equivalent] = GENERATE(table<std::string, std::string, bool>({
      {"//person/name", "/site/people/person/name", true},
      {"//name", "/site/people/person/name", false},
      {"//name", "/site/people/person/name | /site/shop/*/item/name", true},
      {"//*[@owner]", "/site/shop/*/item", true},
      {"//item//word", "/site/shop/*/item/note//word", true},
      {"//item//word", "/site/shop/*/item/note/word", false},
      {"//person[1]/name", "/site/people/person[1]/name", true},
      {"//person[1]/name", "/site/people/person/name", false},
      {"//age/ancestor::person", "/site/people/person[profile/age]", true},
      {"//person//word", "/..", true},
      {"//item[@owner = //person/@id]", "//item", true},
      {"//person[@id = //item/@owner]", "//person", false},
      {"//item[@owner = //person[@id = 'x']/@id]", "//item[@owner = 'x']", true},
      {"//person[//age > 3]", "/site[people/person/profile/age > 3]/people/person", true},
      {"//person[not(//age > 3)]", "/site[not(people/person/profile/age > 3)]/people/person", true},
      {"//person[.//name]", "//person", true},
      {"//name/..", "//person | //item[name]", true},
  }));
  INFO(left << " and " << right);
  Posed there(kTypedSite, Language::XPath, left, right);
  Posed back(kTypedSite, Language::XPath, right, left);
  const std::string verdicts = chased(there) + ", " + chased(back);
  INFO(verdicts);
  CHECK(verdicts.find("rejected") == std::string::npos);
  CHECK((verdicts == "proved, proved") == equivalent);
}

TEST_CASE("no mutation of a proof shows a false claim") {
  const auto [catalog, goal, weaker_catalog, false_goal] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"a <= b | c; b.d <= e; c.d <= e;", "a.d <= e;", "a <= b | c; b.d <= e;", "a.d <= b;"},
          {"s.t <= c; c.e <= s;", "s.(t.e)* <= s;", "s.t <= c;", "s.(t.e)* <= c;"},
          {"key a by k; b <= a;", "key b by k;", "key a by k;", "key b by j;"},
          {kTypedSite, "_*.age <= site.people.person.profile.age;", "data xml;",
           "_*.name <= site.people.person.name;"},
      }));
  Posed honest(catalog, goal);
  const Proof proof = honest.attempt(start_chase, 5).proof.value();
  std::mt19937 random(7);
  for (const auto& [other_catalog, other_goal] :
       {std::pair(weaker_catalog, goal), std::pair(catalog, false_goal)}) {
    Posed forged(other_catalog, other_goal);
    REQUIRE(verdict_of(forged.decide()) == "refuted");
    Proof copy = proof;
    std::vector<Proof*> steps;
    collect_steps(copy, steps);
    // A forger would start from the false claim's own assumptions.
    const Term denial = negate(forged.terms, Core(forged.terms).condition(forged.claim.goal));
    std::vector<Term> spare_terms{denial, forged.terms.truth(false), forged.terms.self(),
                                  forged.terms.root()};
    for_each_subterm(denial, [&](Term part) { spare_terms.push_back(part); });
    for (Proof* step : steps) {
      for (Term& term : step->terms) term = copy_term(forged.terms, term);
    }
    for (Proof& step : copy.parts) {
      if (step.rule == "assume") step.terms[0] = denial;
    }
    std::size_t accepted = 0;
    for (int round = 0; round < 3000; ++round) {
      Proof mutant = copy;
      for (int i = round % 4; i > 0; --i) mutant = mutated(std::move(mutant), spare_terms, random);
      accepted += forged.objection(mutant).empty() ? 1 : 0;
    }
    CHECK(accepted == 0);
  }
}

}  // namespace equipath::testing
