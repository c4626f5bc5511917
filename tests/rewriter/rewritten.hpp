#pragma once

#include <string>

#include "rewriter/rewriter.hpp"
#include "tests/reasoner/posed.hpp"

namespace equipath::testing {

/// A catalog's rewriter, from text to text.
struct TextRewriter {
  explicit TextRewriter(const std::string& catalog_text)
      : theory(std::make_shared<const Theory>(catalog_from(catalog_text))),
        rewriter(theory),
        terms(&theory->terms()) {}

  Term parse(Language language, const std::string& text) {
    return theory->catalog().resolve(terms, parse_query(terms, language, {text}));
  }

  Rewrite rewrite(Term query, const RewriteOptions& options = {}, Budget budget = Budget::unlimited()) {
    return rewriter.rewrite(terms, query, options, budget);
  }

  std::shared_ptr<const Theory> theory;
  Rewriter rewriter;
  Terms terms;
};

}  // namespace equipath::testing
