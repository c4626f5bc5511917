#include "tests/rewriter/xpath_rewriting.hpp"

#include <pugixml.hpp>
#include <stdexcept>

#include "frontend/xpath/xpath.hpp"
#include "store/store.hpp"

namespace equipath::testing {

XPathRewriting::XPathRewriting(const Source& catalog, const ImportOptions& import) {
  auto terms = std::make_unique<Terms>();
  Declarations declarations = import_catalog(*terms, catalog, import);
  declarations.dtd_loaded |= import.dtd_loaded;
  compile(std::move(terms), std::move(declarations));
}

XPathRewriting XPathRewriting::discovered(const std::string& xml, bool with_statistics) {
  pugi::xml_document document;
  document.load_string(xml.c_str(), pugi::parse_full | pugi::parse_ws_pcdata);
  auto terms = std::make_unique<Terms>();
  Declarations declarations = discover(*terms, document);
  if (!with_statistics) declarations.statistics.clear();
  XPathRewriting rewriting;
  rewriting.compile(std::move(terms), std::move(declarations));
  return rewriting;
}

void XPathRewriting::compile(std::unique_ptr<Terms> terms, Declarations declarations) {
  theory_ = std::make_shared<Theory>(std::make_shared<Catalog>(std::move(terms), std::move(declarations)));
  rewriter_ = std::make_shared<Rewriter>(theory_);
}

std::string XPathRewriting::plan(const std::string& text, Target target) const {
  Terms terms(&theory_->terms());
  const Term query = parse_xpath(terms, {text, ""}, prefixes);
  const Term start = context.empty() ? Term() : parse_query(terms, Language::Path, {context, ""}, prefixes);
  Budget budget(std::chrono::seconds(20));
  const Rewrite rewrite = rewriter_->rewrite(terms, query, {true, start, prefixes, target, 1}, budget);
  Replay replay{theory_->catalog(), terms, budget};
  if (check_edits(replay, rewrite.setting, query, rewrite.edits) != rewrite.plan) {
    throw std::logic_error("the edits do not lead to the plan for " + text);
  }
  rules_.clear();
  for (const RewriteStep& step : rewrite.steps) rules_ += step.rule + " ";
  return rewrite.plan == query ? text : print_xpath(rewrite.plan, prefixes);
}

}  // namespace equipath::testing
