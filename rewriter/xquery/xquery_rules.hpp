#pragma once

#include "rewriter/language_rules.hpp"

namespace equipath {

/// The theory and XPath's rules must outlive them.
std::unique_ptr<const LanguageRules> make_xquery_rules(const Theory& theory, const LanguageRules& xpath);

}  // namespace equipath
