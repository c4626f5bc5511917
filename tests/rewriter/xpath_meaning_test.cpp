// The two things that give XPath its meaning here, held against libxml2.

#include <catch2/catch.hpp>

#include "frontend/xpath/xpath.hpp"
#include "model/core.hpp"
#include "model/evaluator/evaluator.hpp"
#include "store/store.hpp"
#include "tests/rewriter/xpath_stores.hpp"
#include "tests/rewriter/xpath_world.hpp"

namespace equipath::testing {

TEST_CASE("The plain evaluator answers XPath as libxml2 does, as written, printed and in core form") {
  const Namespaces prefixes = {{"x", "urn:x"}};
  std::size_t found_something = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    XPathWorld world(seed);
    const std::string xml = world.document();
    const RealStores stores(xml);
    const Document document = parse_document(xml);
    Terms terms;
    Core core(terms);
    for (int i = 0; i < 20; ++i) {
      const std::string text = world.query();
      CAPTURE(seed, xml, text);
      const Term query = parse_xpath(terms, {text, ""}, prefixes);
      const std::string expected = stores.libxml2("(" + text + ")");
      const Answer answer = evaluate(document.graph, query);
      found_something += answer.rows.empty() ? 0 : 1;
      CHECK(answer_text(answer) == expected);
      CHECK(stores.libxml2("(" + print_xpath(query, prefixes) + ")") == expected);
      if (is_path(query.kind())) CHECK(answer_text(evaluate(document.graph, core.path(query))) == expected);
      if (is_condition(query.kind()))
        CHECK(holds(document.graph, core.condition(query)) == expected.ends_with("true"));
    }
  }
  CHECK(found_something > 1000);
}

}  // namespace equipath::testing
