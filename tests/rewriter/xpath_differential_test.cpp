// Plans against their originals, on the real libxml2 and pugixml.

#include <catch2/catch.hpp>
#include <cstdlib>
#include <map>
#include <sstream>

#include "tests/rewriter/xpath_rewriting.hpp"
#include "tests/rewriter/xpath_stores.hpp"
#include "tests/rewriter/xpath_world.hpp"
#include "tests/support/cases.hpp"

namespace equipath::testing {
namespace {

constexpr unsigned kQueriesPerWorld = 25;

unsigned number_from_environment(const char* name, unsigned otherwise) {
  const char* text = std::getenv(name);
  return text != nullptr ? std::stoul(text) : otherwise;
}

/// Saxon's and BaseX's plans are XPath 1.0 too, so libxml2 stands in for them.
void check_same_answers(const RealStores& stores, const std::string& query, const std::string& plan,
                        Target target) {
  if (target != Target::Pugixml) CHECK(stores.libxml2(plan) == stores.libxml2(query));
  if (target == Target::Pugixml || target == Target::Any)
    CHECK(stores.pugixml(plan) == stores.pugixml(query));
}

}  // namespace

TEST_CASE("No XPath trap changes its answer") {
  for (const Case& trap : read_cases("xpath-traps.jsonl")) {
    const RealStores stores(trap["document"]);
    REQUIRE(stores.libxml2(trap["wrong"]) != stores.libxml2(trap["query"]));
    for (const XPathRewriting& rewriting :
         {XPathRewriting({"", ""}), XPathRewriting::discovered(trap["document"], true),
          XPathRewriting::discovered(trap["document"], false)}) {
      for (const Target target :
           {Target::Any, Target::Pugixml, Target::Libxml2, Target::Saxon, Target::Basex}) {
        const std::string plan = rewriting.plan(trap["query"], target);
        CAPTURE(trap.where, target, plan);
        check_same_answers(stores, trap["query"], plan, target);
      }
    }
  }
}

TEST_CASE("Plans for random XPath answer as their originals do") {
  const unsigned cases = number_from_environment("EQUIPATH_XPATH_CASES", 3000);
  const unsigned first_seed = number_from_environment("EQUIPATH_XPATH_SEED", 0);
  unsigned changed = 0;
  std::map<std::string, unsigned> uses;
  for (unsigned seed = first_seed; seed < first_seed + cases / kQueriesPerWorld; ++seed) {
    XPathWorld world(seed);
    const std::string dtd = world.dtd();
    const std::string xml = world.document();
    const unsigned knowledge = seed % 6;
    const bool has_dtd = knowledge == 1 || knowledge == 2;
    const bool loaded = has_dtd && world.chance(0.4);
    XPathRewriting rewriting = knowledge == 0 ? XPathRewriting({"", ""})
                               : has_dtd
                                   ? XPathRewriting({dtd, "world.dtd"}, {knowledge == 1 ? "r" : "", loaded})
                                   : XPathRewriting::discovered(xml, knowledge == 3);
    if (world.chance(0.3)) rewriting.context = "()";
    const RealStores stores(loaded ? "<!DOCTYPE r [" + dtd + "]>" + xml : xml, loaded);
    for (unsigned i = 0; i < kQueriesPerWorld; ++i) {
      const std::string query = world.query();
      const Target target = std::array{Target::Any,   Target::Pugixml, Target::Libxml2, Target::Libxml2,
                                       Target::Saxon, Target::Pugixml, Target::Basex}[(seed + i) % 7];
      CAPTURE(seed, knowledge, loaded, xml, query, target);
      const std::string plan = rewriting.plan(query, target);
      if (plan == query) continue;
      ++changed;
      CAPTURE(plan, rewriting.rules());
      check_same_answers(stores, query, plan, target);
      std::istringstream rules(rewriting.rules());
      for (std::string rule; rules >> rule;) ++uses[rule];
    }
  }
  CHECK(changed > cases / 4);
  std::string summary = std::to_string(changed) + " of " + std::to_string(cases) + " queries changed:";
  for (const auto& [rule, count] : uses) summary += " " + rule + " " + std::to_string(count);
  if (cases != 3000) WARN(summary);
}

}  // namespace equipath::testing
