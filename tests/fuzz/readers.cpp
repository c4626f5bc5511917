// The libFuzzer target; EQUIPATH_READER names what it reads. What a reader accepts must print back to the
// same thing, and what it refuses must be an InputError.

#include <cstdio>
#include <cstdlib>
#include <map>

#include "frontend/sparql/sparql.hpp"
#include "frontend/updates/updates.hpp"
#include "reasoner/checker/checker.hpp"
#include "service/commands/request.hpp"
#include "service/engine/certificate.hpp"
#include "service/log/formats.hpp"

namespace equipath::service {
namespace {

void expect(bool holds, const char* property, const std::string& text) {
  if (holds) return;
  std::fprintf(stderr, "%s: %s\n", property, text.c_str());
  std::abort();
}

template <typename Read>
void expect_read_back(const std::string& printed, const Read& is_same) {
  try {
    expect(is_same(), "reads back as something else", printed);
  } catch (const InputError& error) {
    // Printing may add a level of parentheses.
    expect(error.code == "limit", error.what(), printed);
  }
}

template <Language kLanguage>
void fuzz_query(std::string_view text) {
  Terms terms;
  const Term query = parse_query(terms, kLanguage, {text});
  const std::string printed = print_query(query, kLanguage);
  expect_read_back(printed, [&] {
    const Term read = parse_query(terms, kLanguage, {printed});
    return kLanguage == Language::Sparql ? same_sparql(read, query) : read == query;
  });
  describe(query);
  detect_language({text}, {});
  translate_query(terms, query, kLanguage, static_cast<Language>(text.size() % 6));
}

void fuzz_declarations(std::string_view text, const std::string& file) {
  Terms terms;
  const std::string printed = print_catalog(import_catalog(terms, {text, file}, {.read_files = false}));
  expect_read_back(printed, [&] { return print_catalog(parse_catalog(terms, {printed})) == printed; });
}

void fuzz_update(std::string_view text) {
  Terms terms;
  for (const Update::Statement& statement : parse_update(terms, {text}).statements)
    describe(statement.subject);
}

void fuzz_log_line(std::string_view text) {
  std::deque<std::string> decoded;
  read_log_line(text, guess_log_format(text), decoded);
}

/// Under the catalog that EQUIPATH_CATALOG names.
Reply ask(std::string_view command, json::object request) {
  static const auto knowledge = Knowledge::of_files({std::getenv("EQUIPATH_CATALOG")}, {.cache_bytes = 0});
  RequestScope scope{.named = [](std::string_view) { return knowledge; },
                     .written = [](std::string_view, const LoadOptions&) { return knowledge; },
                     .threads = 1};
  request["budget_ms"] = command == "verify" ? 2000 : 50;
  return answer_request(*command_named(command), json::serialize(request), {}, scope);
}

void fuzz_certificate(std::string_view text) {
  const json::value reply = parse_json(text);
  const json::value* certificate =
      reply.is_object() ? reply.get_object().if_contains("certificate") : nullptr;
  if (certificate == nullptr || !certificate->is_object()) return;
  ask("verify", {{"reply", reply}});
  Terms terms;
  const auto printed = [&](const json::object& saved) {
    return certificate_json("", {}, read_evidence(terms, saved));
  };
  try {
    const json::object once = printed(certificate->get_object());
    expect_read_back(json::serialize(once), [&] { return printed(once) == once; });
  } catch (const Rejected&) {
    return;
  }
}

void fuzz_rewrite(std::string_view text) {
  const Reply reply = ask("rewrite", {{"query", text}, {"certificate", true}});
  if (reply.status != Status::Done) return;
  const Reply verified = ask("verify", {{"reply", parse_json(reply.output)}});
  expect(verified.status != Status::Refuted, "its own certificate is rejected", verified.output);
}

const std::map<std::string_view, void (*)(std::string_view)> kReaders = {
    {"oql", fuzz_query<Language::Oql>},
    {"path", fuzz_query<Language::Path>},
    {"rules", fuzz_query<Language::Rules>},
    {"xpath", fuzz_query<Language::XPath>},
    {"xquery", fuzz_query<Language::XQuery>},
    {"sparql", fuzz_query<Language::Sparql>},
    {"catalog", [](std::string_view text) { fuzz_declarations(text, "a.catalog"); }},
    {"dtd", [](std::string_view text) { fuzz_declarations(text, "a.dtd"); }},
    {"xsd", [](std::string_view text) { fuzz_declarations(text, "a.xsd"); }},
    {"odl", [](std::string_view text) { fuzz_declarations(text, "a.odl"); }},
    {"update", fuzz_update},
    {"log", fuzz_log_line},
    {"certificate", fuzz_certificate},
    {"rewrite", fuzz_rewrite},
};

}  // namespace
}  // namespace equipath::service

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto reader = equipath::service::kReaders.at(std::getenv("EQUIPATH_READER"));
  try {
    reader({reinterpret_cast<const char*>(data), size});
  } catch (const equipath::InputError&) {
    return 0;
  }
  return 0;
}
