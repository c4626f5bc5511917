#include "service/engine/knowledge.hpp"

#include <fmt/format.h>

#include "frontend/frontend.hpp"
#include "frontend/import/structure.hpp"
#include "service/engine/plan_cache.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {

Knowledge::Knowledge(std::unique_ptr<Terms> terms, Declarations declarations, const LoadOptions& options)
    : options_(options) {
  if (options.declared_only) declarations.drop_observed();
  catalog_ = std::make_shared<const Catalog>(std::move(terms), std::move(declarations));
}

Knowledge::~Knowledge() = default;

std::shared_ptr<const Knowledge> Knowledge::of_texts(const std::vector<CatalogText>& texts,
                                                     const LoadOptions& options) {
  auto terms = std::make_unique<Terms>();
  ImportOptions import{.root = options.root, .read_files = options.read_files};
  // A DTD comes last, since its reading depends on whether another file says `with dtd loaded`.
  std::vector<Declarations> parts(texts.size());
  std::vector<std::size_t> dtds;
  const auto read = [&](std::size_t i) {
    parts[i] = import_catalog(*terms, {texts[i].bytes, texts[i].file}, import);
  };
  for (std::size_t i = 0; i < texts.size(); ++i) {
    require_size(texts[i].bytes.size(), limits::kCatalogBytes, texts[i].file);
    xml::catalog_format({texts[i].bytes, texts[i].file}) == xml::Format::Dtd ? dtds.push_back(i) : read(i);
    import.dtd_loaded = import.dtd_loaded || parts[i].dtd_loaded;
  }
  for (const std::size_t i : dtds) read(i);
  Declarations all;
  for (Declarations& part : parts) all.append(std::move(part));
  LoadOptions loaded = options;
  loaded.given = !texts.empty();
  auto knowledge = std::make_shared<Knowledge>(std::move(terms), std::move(all), loaded);
  for (const std::size_t i : dtds) knowledge->dtds_.push_back(texts[i]);
  return knowledge;
}

std::shared_ptr<const Knowledge> Knowledge::of_files(const std::vector<std::string>& files,
                                                     const LoadOptions& options) {
  std::vector<CatalogText> texts;
  for (const std::string& file : files) texts.push_back({read_bytes(file), file});
  return of_texts(texts, options);
}

const Theory& Knowledge::theory() const {
  std::call_once(theory_made_, [&] { theory_ = std::make_shared<const Theory>(catalog_); });
  return *theory_;
}

const Rewriter& Knowledge::rewriter() const {
  theory();
  std::call_once(rewriter_made_, [&] { rewriter_ = std::make_unique<const Rewriter>(theory_); });
  return *rewriter_;
}

PlanCache& Knowledge::plans() const {
  std::call_once(plans_made_, [&] { plans_ = std::make_unique<PlanCache>(*this); });
  return *plans_;
}

std::vector<Fact> Knowledge::facts(const Uses& uses) const {
  const Declarations& declared = catalog_->declarations();
  std::vector<Fact> facts;
  for (std::size_t index : uses.constraints) {
    const Constraint& constraint = declared.constraints[index];
    facts.push_back({display_name(constraint), print_constraint(constraint.condition, declared.namespaces),
                     constraint.observed});
  }
  if (!uses.schema) return facts;
  for (const Schema& schema : declared.schemas) {
    const Location& where = schema.where;
    const std::string name = where.line == 0 ? where.file : fmt::format("{}:{}", where.file, where.line);
    facts.push_back({where.file.empty() ? "schema" : name,
                     "the schema of " + counted(schema.nodes.size(), "node type"), schema.observed});
  }
  return facts;
}

std::vector<std::string> Knowledge::label_warnings(Term term, const Namespaces& namespaces) const {
  std::call_once(vocabulary_made_, [&] { vocabulary_.emplace(catalog_->declarations()); });
  return vocabulary_->warnings(term, namespaces);
}

}  // namespace equipath::service
