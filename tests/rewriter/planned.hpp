#pragma once

#include <catch2/catch.hpp>

#include "tests/rewriter/rewritten.hpp"

namespace equipath::testing {

/// One query and its plan under a catalog.
struct Planned : TextRewriter {
  Planned(Language language, const std::string& text, const std::string& catalog = "")
      : TextRewriter(catalog), language(language), query(parse(language, text)), found(rewrite(query)) {}

  bool changed() const { return found.plan != query; }
  /// Empty if it is the query.
  std::string plan() const { return changed() ? print_query(found.plan, language) : ""; }
  /// The plan as a caller gets it: printed, and read again.
  Term reread() { return parse(language, print_query(found.plan, language)); }

  Language language;
  Term query;
  Rewrite found;
};

}  // namespace equipath::testing
