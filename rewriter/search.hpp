#pragma once

#include "rewriter/language_rules.hpp"

namespace equipath {

/// Costs what the rules propose, takes the cheapest edit that is proved and checked, and goes round again.
/// When the budget ends, the edits so far are the answer.
Rewrite search_for_plan(const LanguageRules& rules, Rewriting& rewriting, Term query);

}  // namespace equipath
