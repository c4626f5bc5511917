#include <fmt/format.h>

#include <algorithm>

#include "frontend/compatibility/compatibility.hpp"
#include "frontend/compatibility/validator.hpp"
#include "frontend/import/files.hpp"
#include "reasoner/schemas/subsumption.hpp"
#include "service/commands/changes.hpp"
#include "service/engine/child_oracle.hpp"
#include "service/engine/database.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

constexpr const char* kAllFit = "every database that fits the old schema fits the new";

/// Whether a document is valid under the first of the call's schemas, and under none of the others. libxml2
/// takes minutes to compile some content models of a few thousand elements, and cannot be stopped.
ChildOracle fits_only_first(const Call& call, std::vector<const char*> fields) {
  return ChildOracle([&call, fields = std::move(fields),
                      validators = std::vector<xml::Validator>()](std::string_view text) mutable {
    while (validators.size() < fields.size()) {
      const Source source = call.source(fields[validators.size()]);
      const bool dtd = xml::catalog_format(source) == xml::Format::Dtd;
      validators.push_back((dtd ? xml::dtd_validator : xml::xsd_validator)(source, call.local));
    }
    const auto rejects = [&](const xml::Validator& validator) { return validator && !validator(text); };
    return validators[0] && validators[0](text) &&
           std::all_of(validators.begin() + 1, validators.end(), rejects);
  });
}

VerdictReport compare_xml_schemas(const Call& call, bool dtds) {
  const Source old = call.source("old");
  const Source fresh = call.source("new");
  const auto read = dtds ? xml::read_dtd : xml::read_xsd;
  xml::Structure old_structure = read(old, call.local);
  xml::Structure new_structure = read(fresh, call.local);
  if (old.text == fresh.text && (!call.local || old.file == fresh.file))
    return {Verdict::Proved, "same text", kAllFit};

  ChildOracle breaks = fits_only_first(call, {"old", "new"});
  Budget budget = call.budget();
  const auto tells_apart = [&](const Graph& document) { return breaks.ask(database_xml(document), budget); };
  const auto [found, undecided] =
      xml::compare_structures(std::move(old_structure), std::move(new_structure),
                              call.knowledge->options().root, tells_apart, budget);

  const Verdict verdict = !found.empty()      ? Verdict::Refuted
                          : undecided.empty() ? Verdict::Proved
                                              : Verdict::Unknown;
  VerdictReport report(
      verdict, "content models",
      !found.empty() ? fmt::format("the new schema rejects old documents in {}", counted(found.size(), "way"))
      : undecided.empty() ? "every document that is valid under the old schema is valid under the new"
                          : fmt::format("{} could not be compared", counted(undecided.size(), "difference")));
  json::array rows;
  for (const xml::Incompatibility& one : found) {
    const std::string document = database_xml(one.document);
    rows.push_back(json::object{{"element", one.element}, {"message", one.message}, {"xml", document}});
    report.text += fmt::format("{}: {}\n  {}\n", one.element, one.message, document);
  }
  if (!found.empty()) report.members["counterexample"] = database_json({found[0].document, {}});
  report.members["incompatibilities"] = std::move(rows);
  report.members["not_compared"] = strings_json(undecided);
  for (const std::string& difference : undecided) report.text += "Not compared: " + difference + "\n";
  if (!dtds) {
    report.warnings.emplace_back(
        "not compared: global attributes that only a wildcard admits, and an xsi:type that names a simple "
        "type or "
        "the element's own");
  }
  return report;
}

/// In the shape of a database, for drawing. Null if there is no schema, or too large a one.
json::value schema_drawing(const Catalog& catalog) {
  constexpr std::size_t kLargestDrawing = 40;
  const Declarations& declared = catalog.declarations();
  const std::vector<Schema>& schemas =
      declared.labels.schemas.empty() ? declared.schemas : declared.labels.schemas;
  if (schemas.empty() || schemas[0].nodes.size() > kLargestDrawing) return nullptr;
  json::array nodes;
  json::array edges;
  json::object notes;
  for (const Schema::Node& node : schemas[0].nodes) {
    nodes.emplace_back(node.name);
    for (const Schema::Edge& edge : node.edges) {
      edges.push_back(json::array{node.name, describe(edge.label, declared.namespaces),
                                  schemas[0].nodes[edge.target].name});
    }
    json::array& own = notes[node.name].emplace_array();
    for (Term requirement : node.requirements) own.emplace_back(describe(requirement, declared.namespaces));
  }
  return json::object{{"root", nodes[0]}, {"nodes", nodes}, {"edges", edges}, {"requirements", notes}};
}

VerdictReport compare_catalogs(const Call& call, bool new_is_weakened, bool old_is_weakened) {
  const auto load = [&](const char* field) {
    return Knowledge::of_texts({{std::string(call.text(field)), call.source(field).file}},
                               {.root = call.knowledge->options().root,
                                .declared_only = call.knowledge->options().declared_only,
                                .read_files = call.local});
  };
  const auto old = load("old");
  const auto fresh = load("new");
  Terms terms(&old->theory().terms());
  const Budget budget = call.budget();
  Subsumption result = subsumed(old->theory(), terms, fresh->catalog(), budget);
  // As a catalog, a DTD or an XSD says less than it does itself.
  if (result.verdict == Verdict::Proved && new_is_weakened) {
    result = {Verdict::Unknown,
              {},
              "The new schema's labels and counts are met, but its order and values are compared only with a "
              "schema of its own kind."};
  } else if (result.counterexample && old_is_weakened &&
             !fits_only_first(call, {"old"}).ask(database_xml(*result.counterexample), budget)) {
    result = {Verdict::Unknown,
              {},
              "A document with the old schema's labels and counts does not fit the new, but its order or "
              "values are not valid."};
  }
  VerdictReport report(result.verdict, result.method,
                       result.counterexample               ? "a database fits the old schema and not the new"
                       : result.verdict == Verdict::Proved ? kAllFit
                                                           : result.reason);
  if (result.counterexample && result.constraint) {
    const Fact fact = fresh->facts({{*result.constraint}}).front();
    report.members["broken"] = facts_json({fact})[0];
    report.text += fmt::format("Broken: {}  ({})\n", fact.text, fact.name);
  }
  if (result.counterexample)
    report.add_database("counterexample", "In this database", *result.counterexample);
  if (result.counterexample) report.add_reading(result.reading);
  report.members["schemas"] =
      json::object{{"old", schema_drawing(old->catalog())}, {"new", schema_drawing(fresh->catalog())}};
  return report;
}

/// As with any catalog, the budget starts once the schemas are loaded.
Reply run_subsumed(const Call& asked) {
  const auto start = Budget::Clock::now();
  Call call = asked;
  for (const char* field : {"old", "new"}) {
    require_size(asked.text(field).size(), limits::kCatalogBytes, asked.source(field).file);
    call.arguments[field] = xml::without_declaration(std::string(asked.text(field)));
  }
  const xml::Format old = xml::catalog_format(call.source("old"));
  const xml::Format fresh = xml::catalog_format(call.source("new"));
  const auto is_xml = [](xml::Format format) {
    return format == xml::Format::Dtd || format == xml::Format::Xsd;
  };
  return (old == fresh && is_xml(old) ? compare_xml_schemas(call, old == xml::Format::Dtd)
                                      : compare_catalogs(call, is_xml(fresh), is_xml(old)))
      .reply(call, start);
}

}  // namespace

Command subsumed_command() {
  return {
      .name = "subsumed",
      .summary = "Asks whether every database that fits schema OLD fits NEW",
      .examples =
          "  equipath subsumed two_levels.catalog nested.catalog\n"
          "  equipath subsumed --root html xhtml1-transitional.dtd xhtml1-strict.dtd",
      .fields = {{"old", "OLD", Field::Type::Document, "A catalog, a DTD or an XSD", {"left"}},
                 {"new", "NEW", Field::Type::Document, "Another", {"right"}}},
      .run = run_subsumed,
  };
}

}  // namespace equipath::service
