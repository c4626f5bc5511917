#include <catch2/catch.hpp>

#include "tests/rewriter/rewritten.hpp"
#include "tests/rewriter/xquery_shop.hpp"
#include "tests/support/files.hpp"

namespace equipath::testing {
namespace {

struct SearchCase {
  std::string catalog;
  Language language;
  std::string query;

  RewriteOptions options(unsigned threads) const {
    const bool xpath = language == Language::XPath || language == Language::XQuery;
    return {.xpath = xpath,
            .target = xpath ? Target::Saxon : Target::Any,
            .threads = threads,
            .worth_a_thread = {}};
  }
};

std::vector<SearchCase> search_cases() {
  const std::string school = contents(project_file("corpora/school/school.catalog"));
  return {
      {school, Language::Oql,
       "select distinct c.CName from Courses c, c.Enrolled s, s.Taking d, Students t "
       "where d.CName = 'x' and t = s and exists(s.Taking)"},
      {school, Language::Oql,
       "select distinct s.Name from Students s, s.Taking a, a.Enrolled t, t.Taking b, s.Taking c, c.Enrolled "
       "u, "
       "u.Taking d, d.Enrolled v where b.CName = 'x'"},
      {"", Language::Rules, "t(x, y) :- a(x, y). t(x, y) :- t(x, z), t(z, y)."},
      {"", Language::Sparql, "SELECT DISTINCT ?x { ?x <p>*/<p>* ?y . ?x <q> ?a . ?x <q> ?b }"},
      {kShopCatalog, Language::XPath, "//order[@buyer = //person/@id][@id]//b"},
      {kShopCatalog, Language::XQuery,
       "for $o in //order, $p in //person where $o/@buyer = $p/@id return $o//b"},
  };
}

}  // namespace

TEST_CASE("whenever the budget ends, the plan is one that the checker accepts") {
  const SearchCase asked = GENERATE(from_range(search_cases()));
  INFO(asked.query);
  TextRewriter rewriter(asked.catalog);
  const Term query = rewriter.parse(asked.language, asked.query);
  const Term best = rewriter.rewrite(query, asked.options(1)).plan;
  REQUIRE(best != query);
  for (std::uint64_t polls = 0;; polls += 1 + polls / 500) {
    const Rewrite rewrite = rewriter.rewrite(query, asked.options(1), Budget::of_polls(polls));
    Budget budget = Budget::unlimited();
    Replay replay{rewriter.theory->catalog(), rewriter.terms, budget, {}};
    REQUIRE(check_edits(replay, rewrite.setting, query, rewrite.edits) == rewrite.plan);
    if (rewrite.out_of_budget) continue;
    CHECK(polls > 0);
    CHECK(rewrite.plan == best);
    break;
  }
}

TEST_CASE("stars within stars do not escape the budget") {
  TextRewriter shop(kShopCatalog);
  std::string nested = "_";
  for (int i = 0; i < 60; ++i) nested = "(" + nested + "._?)+";
  for (const std::string& text : {"shop" + std::string(60, '+'), nested}) {
    const Term query = shop.parse(Language::Path, text);
    const Rewrite rewrite = shop.rewrite(query, {.threads = 1}, Budget::of_polls(20'000));
    Budget budget = Budget::unlimited();
    Replay replay{shop.theory->catalog(), shop.terms, budget, {}};
    CHECK(check_edits(replay, rewrite.setting, query, rewrite.edits) == rewrite.plan);
  }
}

TEST_CASE("threads do not change a plan") {
  const SearchCase asked = GENERATE(from_range(search_cases()));
  TextRewriter rewriter(asked.catalog);
  const auto plan_on = [&](unsigned threads) {
    Terms terms(&rewriter.theory->terms());
    const Term query =
        rewriter.theory->catalog().resolve(terms, parse_query(terms, asked.language, {asked.query}));
    const Term plan =
        rewriter.rewriter.rewrite(terms, query, asked.options(threads), Budget::unlimited()).plan;
    return print_query(plan, asked.language);
  };
  const std::string alone = plan_on(1);
  for (int round = 0; round < 30; ++round) REQUIRE(plan_on(2) == alone);
}

}  // namespace equipath::testing
