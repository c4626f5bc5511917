#pragma once

#include "model/xquery_analysis.hpp"
#include "rewriter/language_rules.hpp"

namespace equipath::xquery {

/// Guesses the edits that rest on what the catalog says: of paths, conditions and joins. Most come from
/// XPath's rules, which are asked about one path or condition at a time, at the nodes where it starts.
void propose_by_facts(const LanguageRules& xpath, const Rewriting& rewriting, const Analysis& analysis,
                      std::vector<Proposal>& proposals);

}  // namespace equipath::xquery
