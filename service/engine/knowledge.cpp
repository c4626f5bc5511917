#include "service/engine/knowledge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/frontend.hpp"
#include "model/labels.hpp"
#include "service/engine/plan_cache.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

/// Nothing if a wildcard allows labels that the schema does not name.
std::optional<std::vector<std::string>> closed_labels(const Schema& schema, bool attributes) {
  std::set<std::string> labels;
  for (const Schema::Node& node : schema.nodes) {
    for (const Schema::Edge& edge : node.edges) {
      if (edge.label.contains(attributes ? Kind::AnyAttribute : Kind::AnyLabel)) return std::nullopt;
      for_each_subterm(edge.label, [&](Term term) {
        if (term.is(Kind::Label)) labels.emplace(term.name());
      });
    }
  }
  return std::vector(labels.begin(), labels.end());
}

/// A link's definition is not the user's spelling, so it is left out.
void collect_written_labels(Term term, std::set<std::string_view>& labels) {
  if (term.is(Kind::Label) && !is_reserved_label(term.name())) labels.insert(term.name());
  if (term.is(Kind::Link)) return;
  for (Term part : term.parts()) collect_written_labels(part, labels);
}

}  // namespace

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
  for (const bool dtds : {false, true}) {
    for (std::size_t i = 0; i < texts.size(); ++i) {
      if (texts[i].file.ends_with(".dtd") != dtds) continue;
      parts[i] = import_catalog(*terms, {texts[i].bytes, texts[i].file}, import);
      import.dtd_loaded = import.dtd_loaded || parts[i].dtd_loaded;
    }
  }
  Declarations all;
  for (Declarations& part : parts) all.append(std::move(part));
  return std::make_shared<const Knowledge>(std::move(terms), std::move(all), options);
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
  std::call_once(vocabularies_made_, [&] {
    for (const Schema& schema : catalog_->declarations().schemas) {
      for (const bool attributes : {false, true}) {
        if (auto labels = closed_labels(schema, attributes)) vocabularies_.push_back({attributes, *labels});
      }
    }
  });
  if (vocabularies_.empty()) return {};

  constexpr std::size_t kMostWarnings = 20;
  std::set<std::string_view> written;
  collect_written_labels(term, written);
  std::vector<std::string> warnings;
  Terms terms;
  const auto spelling = [&](std::string_view label) {
    return has_namespace(label) ? describe(terms.label(label), namespaces) : std::string(label);
  };
  for (std::string_view label : written) {
    const auto lacking = std::ranges::find_if(vocabularies_, [&](const Vocabulary& known) {
      return known.attributes == is_attribute_label(label) &&
             !std::ranges::binary_search(known.labels, label);
    });
    if (lacking == vocabularies_.end()) continue;
    std::vector<std::string> known = lacking->labels;
    for (const LinkDefinition& link : catalog_->declarations().links) known.push_back(link.name);
    const auto namespaced = std::ranges::find_if(
        known, [&](const std::string& name) { return name.ends_with("}" + std::string(label)); });
    const std::string nearest = namespaced != known.end() ? *namespaced : nearest_name(label, known);
    std::string warning = fmt::format("the schema has no label '{}'", spelling(label));
    if (nearest == label) {
      warning += "; that is a link, which XPath cannot follow";
    } else if (!nearest.empty()) {
      warning += fmt::format("; did you mean '{}'?", spelling(nearest));
    }
    warnings.push_back(std::move(warning));
    if (warnings.size() == kMostWarnings) break;
  }
  return warnings;
}

}  // namespace equipath::service
