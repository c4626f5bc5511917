// run, check and discover.

#include <fmt/format.h>

#include <charconv>

#include "frontend/import/structure.hpp"
#include "service/commands/command.hpp"
#include "service/commands/terminal.hpp"
#include "service/engine/measure.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

Parameters run_parameters(const Call& call) {
  Parameters parameters;
  const auto bare = [](const std::string& name) { return name.starts_with('$') ? name.substr(1) : name; };
  for (const auto& [name, text] : call.pairs("parameters")) parameters[bare(name)] = text;
  for (const auto& [name, text] : call.pairs("numbers")) {
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size()) {
      throw InputError("option", fmt::format("expected a number for {}, not '{}'", name, text));
    }
    parameters[bare(name)] = number;
  }
  return parameters;
}

/// Values are separated by tabs, so those and line breaks are escaped.
std::string rows_text(const Document& document, const Answer& answer) {
  std::string text;
  for (const auto& row : answer.rows) {
    for (const Cell& cell : row) {
      if (&cell != row.data()) text += '\t';
      for (char byte : cell_text(document, cell).value_or("")) {
        switch (byte) {
          case '\t': text += "\\t"; break;
          case '\n': text += "\\n"; break;
          case '\r': text += "\\r"; break;
          case '\\': text += "\\\\"; break;
          default: text += byte;
        }
      }
    }
    text += '\n';
  }
  return text;
}

json::array rows_json(const Document& document, const Answer& answer) {
  json::array rows;
  for (const auto& row : answer.rows) {
    json::array& cells = rows.emplace_back(json::array()).get_array();
    for (const Cell& cell : row) {
      const auto text = cell_text(document, cell);
      cells.push_back(text ? json::value(*text) : json::value());
    }
  }
  return rows;
}

Reply compare_runs(const Call& call, const Document& document, const Planning& planning,
                   const RunOptions& options) {
  const Timed before = run_timed(document, planning.query.term, options);
  const Timed after = run_timed(document, planning.rewrite.plan, options);
  const bool same = before.answer == after.answer;
  const double gain = before.micros / std::max(after.micros, 0.001);
  Reply reply{.status = same ? Status::Done : Status::Refuted, .warnings = planning.report.warnings};
  if (!call.for_people) {
    reply.output = json::serialize(json::object{
        {"rows", rows_json(document, before.answer)},
        {"lang", language_name(planning.query.language)},
        {"query", planning.report.query},
        {"changed", planning.report.changed},
        {"same", same},
        {"micros", {{"before", std::llround(before.micros)}, {"after", std::llround(after.micros)}}},
        {"warnings", strings_json(reply.warnings)}});
    return reply;
  }
  if (!call.flag("quiet")) reply.output = rows_text(document, before.answer) + "\n";
  reply.output += fmt::format("Plan: {}\n", planning.report.changed ? planning.report.query : "unchanged");
  reply.output += fmt::format("Original: {} in {}\nRewritten: {} in {}\n",
                              counted(before.answer.rows.size(), "row"), duration_text(before.micros),
                              counted(after.answer.rows.size(), "row"), duration_text(after.micros));
  reply.output += !same
                      ? "THE ANSWERS DIFFER. `equipath check` tells whether the document fits the catalog.\n"
                  : planning.report.changed ? fmt::format("The same answer, {:.1f} times as fast.\n", gain)
                                            : "The same answer.\n";
  return reply;
}

Reply run_on_document(const Call& call) {
  if (!call.has("data")) throw InputError("option", "run needs a document: --data FILE");
  const Catalog& catalog = call.knowledge->catalog();
  const bool compare = call.flag("compare");
  Terms terms(compare ? &call.knowledge->theory().terms() : &catalog.terms());
  const Planning planning =
      compare ? plan_query(*call.knowledge, terms, call.source("query"), call.plan_options())
              : Planning{read_query(catalog, terms, call.source("query"), call.dialect())};
  const ReadQuery& query = planning.query;
  const RunOptions options{.context = query.context, .parameters = run_parameters(call), .catalog = &catalog};
  const Document document = load_document(call.text("data"));
  Reply reply;
  if (compare) {
    reply = compare_runs(call, document, planning, options);
  } else {
    RunOptions bounded = options;
    if (call.has("budget_ms")) bounded.budget = call.budget();
    const RunResult result = run(document, query.term, bounded);
    reply.warnings = call.knowledge->label_warnings(query.term, query.namespaces);
    reply.output = call.for_people
                       ? rows_text(document, result.answer)
                       : json::serialize(json::object{{"rows", rows_json(document, result.answer)},
                                                      {"lang", language_name(query.language)},
                                                      {"micros", result.time.count() / 1000},
                                                      {"warnings", strings_json(reply.warnings)}});
  }
  reply.warnings.insert(reply.warnings.end(), document.warnings.begin(), document.warnings.end());
  return reply;
}

Reply check_documents(const Call& call) {
  const Catalog& catalog = call.knowledge->catalog();
  CheckOptions options{
      .describe = [&](Term term) { return describe(term, catalog.declarations().namespaces); }};
  if (call.has("budget_ms")) options.budget = call.budget();
  const std::vector<std::string> files = call.words("documents");
  Reply reply;
  json::array violations;
  json::array errors;
  for (const std::string& file : files) {
    try {
      const Document document = load_document(file);
      reply.warnings.insert(reply.warnings.end(), document.warnings.begin(), document.warnings.end());
      for (const auto& [constraint, where, message, observed] : check(document, catalog, options)) {
        reply.output += fmt::format("{}:{}: {} [{}{}]\n", where.file, where.line, message, constraint,
                                    observed ? ", observed" : "");
        violations.push_back(json::object{{"constraint", repair_utf8(constraint)},
                                          {"file", repair_utf8(where.file)},
                                          {"line", where.line},
                                          {"message", repair_utf8(message)},
                                          {"observed", observed}});
      }
    } catch (const InputError& error) {
      // One unreadable document does not hide what is wrong with the others.
      if (files.size() == 1) throw;
      if (call.for_people) write_message(error_text(error));
      errors.push_back(parse_json(error_json(error)).at("error"));
    }
  }
  reply.status = !errors.empty() ? Status::BadInput : violations.empty() ? Status::Done : Status::Refuted;
  if (catalog.constraints().empty() && catalog.declarations().schemas.empty()) {
    reply.warnings.emplace_back("the catalog has no constraint to check; name one with --catalog");
  }
  if (call.for_people) {
    reply.output += fmt::format("{} in {}\n",
                                violations.empty() ? "No violation" : counted(violations.size(), "violation"),
                                counted(files.size() - errors.size(), "document"));
    return reply;
  }
  json::object object{{"violations", std::move(violations)}, {"warnings", strings_json(reply.warnings)}};
  if (!errors.empty()) object["error"] = errors.front();
  if (!errors.empty()) object["errors"] = std::move(errors);
  reply.output = json::serialize(object);
  return reply;
}

std::optional<std::vector<AttributeDefault>> dtd_defaults(const Knowledge& knowledge) {
  if (knowledge.dtds().empty()) return std::nullopt;
  std::vector<AttributeDefault> defaults;
  for (const CatalogText& dtd : knowledge.dtds()) {
    for (const xml::Type& type : xml::read_dtd({dtd.bytes, dtd.file}).types) {
      for (const xml::Attribute& attribute : type.attributes) {
        if (attribute.default_value)
          defaults.push_back({type.name, attribute.name, *attribute.default_value});
      }
    }
  }
  return defaults;
}

Reply discover_catalog(const Call& call) {
  const Catalog& known = call.knowledge->catalog();
  const std::vector<std::string> names = call.words("documents");
  const std::vector<std::filesystem::path> files(names.begin(), names.end());
  Terms terms(&known.terms());
  Progress progress;
  const bool knows = !known.constraints().empty() || !known.declarations().schemas.empty();
  const auto show = [&](const std::string& stage, double done) {
    if (progress.due()) progress.show(fmt::format("{:3.0f}% {}", 100 * done, stage));
  };
  const Declarations found =
      discover(terms, files,
               {.known = knows ? &known : nullptr, .dtd = dtd_defaults(*call.knowledge), .progress = show});
  const std::string text = print_catalog(found);
  if (call.for_people) return {.output = text, .warnings = found.warnings};
  return {.output =
              json::serialize(json::object{{"catalog", text}, {"warnings", strings_json(found.warnings)}})};
}

}  // namespace

Command run_query_command() {
  return {
      .name = "run",
      .summary = "Evaluates a query on an XML document, a row a line",
      .examples = R"(  equipath run --data auction.xml '//person/name'
  equipath run --catalog school.catalog --data school.xml --compare --files query.oql)",
      .fields =
          std::vector<Field>{
              {"query", "QUERY", Field::Type::Text, "The query"},
              {"data", "--data", Field::Type::Word, "The document"},
              {"compare", "--compare", Field::Type::Flag,
               "Runs the original and the plan, and shows both times"},
              {"quiet", "--quiet", Field::Type::Flag, "With --compare, leaves out the rows"},
              {"parameters", "--param", Field::Type::Pairs, "Gives a parameter a text"},
              {"numbers", "--number", Field::Type::Pairs, "Gives a parameter a number"},
              {"target", "--target", Field::Type::Word, "With --compare, the store to plan for"},
          } +
          dialect_fields(),
      .run = run_on_document,
      .local_only = true,
      .default_time = std::chrono::milliseconds(100),
  };
}

Command check_command() {
  return {
      .name = "check",
      .summary = "Checks documents against the catalog, and locates each violation",
      .examples = "  equipath check --catalog school.catalog school.xml",
      .fields = {{"documents", "FILE", Field::Type::Words, "XML documents"}},
      .run = check_documents,
      .local_only = true,
  };
}

Command discover_command() {
  return {
      .name = "discover",
      .summary = "Prints a catalog that holds in these documents",
      .examples = R"(  equipath discover auction.xml > auction.catalog
  equipath discover --catalog auction.dtd auction.xml   # only what the DTD does not say)",
      .fields = {{"documents", "FILE", Field::Type::Words, "XML documents"}},
      .run = discover_catalog,
      .local_only = true,
  };
}

}  // namespace equipath::service
