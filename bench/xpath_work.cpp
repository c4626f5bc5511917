// For bench/xpath/fit.py. Discovers a document's catalog, then reads a query from each line and prints, as
// JSON, the work that the cost model expects of each of kXPathStores.

#include <boost/json.hpp>
#include <iostream>

#include "frontend/xpath/xpath.hpp"
#include "rewriter/cost/xpath_work.hpp"
#include "store/store.hpp"

int main(int argc, char** argv) {
  using namespace equipath;
  if (argc != 2) {
    std::cerr << "usage: xpath_work DOCUMENT < QUERIES\n";
    return 2;
  }
  auto pool = std::make_unique<Terms>();
  Declarations found = discover(*pool, std::vector<std::filesystem::path>{argv[1]});
  const Catalog catalog(std::move(pool), std::move(found));
  const DocumentShape shape(catalog);
  Terms terms(&catalog.terms());
  for (std::string line; std::getline(std::cin, line);) {
    const Term query = parse_xpath(terms, {line, ""});
    boost::json::array stores;
    for (const Target store : kXPathStores) {
      Budget budget = Budget::unlimited();
      const Work work = xpath_work(shape, xpath_profile(store), query, terms.root(), budget);
      boost::json::object& units = stores.emplace_back(boost::json::object()).as_object();
      for (std::size_t i = 0; i < kEffortNames.size(); ++i) units[kEffortNames[i]] = work.units[i];
    }
    std::cout << stores << '\n';
  }
}
