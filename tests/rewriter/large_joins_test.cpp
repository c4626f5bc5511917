#include <catch2/catch.hpp>

#include "corpora/joins.hpp"
#include "model/core.hpp"
#include "reasoner/checker/obligations.hpp"
#include "rewriter/cost/join_cost.hpp"
#include "rewriter/language_rules.hpp"
#include "tests/rewriter/rewritten.hpp"
#include "tests/support/files.hpp"

namespace equipath::testing {
namespace {

std::string catalog_of_corpus(const std::string& name) {
  return contents(project_file("corpora/" + name + "/" + name + ".catalog"));
}

std::string plan_in_corpus(const std::string& name, const std::string& query) {
  TextRewriter rewriter(catalog_of_corpus(name));
  return print_query(rewriter.rewrite(rewriter.parse(Language::Oql, query)).plan, Language::Oql);
}

}  // namespace

TEST_CASE("a dead end stops many claims, and none that the chase proves") {
  std::size_t stopped = 0;
  std::size_t proved = 0;
  for (std::uint32_t seed = 0; seed < 18; ++seed) {
    const corpora::Join join = corpora::random_join(4 + seed % 4, seed % 2 == 0, seed);
    INFO(join.oql);
    TextRewriter rewriter(catalog_of_corpus(join.corpus));
    const Theory& theory = *rewriter.theory;
    Terms& terms = rewriter.terms;
    const Term query = rewriter.parse(Language::Oql, join.oql);
    Budget budget = Budget::unlimited();
    const RewriteOptions options;
    Rewriting rewriting{theory, terms, options, {true, {}, false}, budget};
    Core core(terms);
    std::vector<std::unique_ptr<DeadEnd>> dead_ends;
    for (const Proposal& proposal : make_join_rules(theory)->propose(rewriting, query)) {
      for (const Claim& claim : obligations(theory.catalog(), terms, rewriting.setting, query,
                                            proposal.position, proposal.replacement)) {
        const bool stops = std::ranges::any_of(dead_ends, [&](const std::unique_ptr<DeadEnd>& end) {
          return end->stops(core.condition(claim.given), core.condition(claim.goal), budget);
        });
        ProofAttempt found = find_proof(theory, terms, claim, budget);
        REQUIRE_FALSE((stops && found.proof));
        stopped += stops ? 1 : 0;
        proved += found.proof && !dead_ends.empty() ? 1 : 0;
        if (found.dead_end) dead_ends.push_back(std::move(found.dead_end));
      }
    }
  }
  CHECK(stopped > 40);
  CHECK(proved > 100);
}

TEST_CASE("a star over a link that holds a wildcard fails on a sample, without induction") {
  Posed posed(catalog_of_corpus("bibliography"), "Books.Cites* <= Books.Cites?");
  Posed other(catalog_of_corpus("bibliography"), "at Books { Cites* <= (Cites.Cites?)?; }");
  Budget budget = Budget::unlimited();
  CHECK(find_proof(posed.theory, posed.terms, posed.claim, budget).proof);
  const ProofAttempt failed = find_proof(other.theory, other.terms, other.claim, budget);
  CHECK_FALSE(failed.proof);
  CHECK(failed.dead_end);
}

TEST_CASE("a join with a cycle is turned round, and keeps the edge that closes it") {
  CHECK_THAT(
      plan_in_corpus("mondial", R"(select distinct v2.name from Countries v0, v0.Neighbour v1, v1.MemberOf v2,
      v1.MemberOf v3, v3.Member v4 where v2 in v0.MemberOf and v4.name = "Austria")"),
      Catch::Contains("from mondial.country v4") && Catch::Contains("v2 in v0.MemberOf"));
}

TEST_CASE("large joins get few edits, and the same ones on two threads") {
  for (std::uint32_t seed = 0; seed < 24; ++seed) {
    const std::size_t variables = 8 + seed % 5;
    const corpora::Join join = corpora::random_join(variables, seed % 2 == 0, seed);
    INFO(join.oql);
    TextRewriter rewriter(catalog_of_corpus(join.corpus));
    const Term query = rewriter.parse(Language::Oql, join.oql);
    const Rewrite alone = rewriter.rewrite(query, {.threads = 1});
    CHECK(alone.edits.size() <= variables);
    CHECK(rewriter.rewrite(query, {.threads = 2, .worth_a_thread = {}}).plan == alone.plan);
  }
}

TEST_CASE("a plan does not seem to gain by testing the inverse of its own loop") {
  CHECK(plan_in_corpus(
            "mondial",
            "select a.name from Organizations o, o.Member a, a.MemberOf p, p.Member b, b.MemberOf q, "
            "q.Member c where b.name = \"x\"")
            .starts_with("select a.name from mondial.country b,"));
}

TEST_CASE("a link leaves no fewer rows backwards") {
  TextRewriter mondial(catalog_of_corpus("mondial"));
  const LabelStatistics statistics(mondial.theory->catalog());
  JoinCost cost(statistics, Target::Any);
  const Term member = mondial.parse(Language::Path, "Member");
  CHECK(cost.follow({}, member, true).rows == cost.follow({}, member).rows);
}

TEST_CASE("orders with backward steps leave room for one without") {
  CHECK(
      plan_in_corpus("bibliography",
                     "select c.name from Persons a, a.Wrote b, b.Author c, c.Wrote d, d.Cites e, d.Author f, "
                     "f.Wrote g, g.Cites h, g.Author i, h.Cites j where i.name = \"x\"")
          .starts_with("select c.name from Persons i,"));
}

TEST_CASE("a backward step that is turned round goes forwards") {
  CHECK(plan_in_corpus("school",
                       "select distinct s from Courses c, c.^Taking s, Students t "
                       "where t = s and s.Name = \"x\"")
            .find("^^") == std::string::npos);
}

}  // namespace equipath::testing
