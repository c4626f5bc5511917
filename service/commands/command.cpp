#include "service/commands/command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

using FieldType = Field::Type;

const std::vector<Field>& common_fields() {
  static const std::vector<Field> fields{
      {"budget_ms", "--budget", FieldType::Number, "Bounds the time, in milliseconds"},
      {"certificate", "--certificate", FieldType::Flag, "Adds the proof to a JSON reply"},
  };
  return fields;
}

const Field* find_field(const Command& command, std::string_view name) {
  for (const auto* fields : {&command.fields, &common_fields()}) {
    for (const Field& field : *fields) {
      if (field.name == name || std::ranges::count(field.aliases, name) != 0) return &field;
    }
  }
  return nullptr;
}

/// What the value should have been, or "" if it is that.
std::string_view mismatch(FieldType type, const json::value& value) {
  const auto is_string = [](const json::value& item) { return item.is_string(); };
  switch (type) {
    case FieldType::Flag: return value.is_bool() ? "" : "true or false";
    case FieldType::Words:
      return value.is_array() && std::ranges::all_of(value.get_array(), is_string) ? "" : "a list of strings";
    case FieldType::Number: {
      json::error_code error;
      value.to_number<std::uint64_t>(error);
      return error ? "a whole number that is not negative" : "";
    }
    case FieldType::Pairs: {
      const auto holds_string = [](const auto& member) { return member.value().is_string(); };
      return value.is_object() && std::ranges::all_of(value.get_object(), holds_string)
                 ? ""
                 : "an object of strings";
    }
    default: return value.is_string() ? "" : "a string";
  }
}

std::optional<Language> language_option(std::string_view name) {
  if (name.empty()) return std::nullopt;
  if (const auto language = language_named(name)) return language;
  throw unknown_name("language", name, {"oql", "path", "rules", "xpath", "xquery", "sparql"});
}

}  // namespace

std::string_view Call::text(std::string_view field) const {
  const json::value* value = arguments.if_contains(field);
  return value != nullptr ? std::string_view(value->as_string()) : "";
}

Source Call::source(std::string_view field) const {
  const auto file = files.find(field);
  return {text(field), file != files.end() ? file->second : ""};
}

std::vector<std::string> Call::words(std::string_view field) const {
  std::vector<std::string> words;
  if (const json::value* value = arguments.if_contains(field)) {
    for (const json::value& word : value->as_array()) words.emplace_back(word.as_string());
  }
  return words;
}

std::uint64_t Call::number(std::string_view field, std::uint64_t otherwise) const {
  const json::value* value = arguments.if_contains(field);
  return value != nullptr ? value->to_number<std::uint64_t>() : otherwise;
}

bool Call::flag(std::string_view field) const {
  const json::value* value = arguments.if_contains(field);
  return value != nullptr && value->as_bool();
}

Namespaces Call::pairs(std::string_view field) const {
  Namespaces pairs;
  if (const json::value* value = arguments.if_contains(field)) {
    for (const auto& [name, text] : value->as_object()) pairs.emplace(name, text.as_string());
  }
  return pairs;
}

std::chrono::microseconds Call::time() const {
  const std::uint64_t asked = number("budget_ms", command.default_time.count());
  if (asked > static_cast<std::uint64_t>(most_time.count()) / 1000) return most_time;
  return std::chrono::milliseconds(asked);
}

Dialect Call::dialect() const {
  Dialect dialect{language_option(text("lang")), std::string(text("context")), pairs("namespaces")};
  // The text's own signs settle it under any catalog that says something.
  const Declarations& declared = knowledge->catalog().declarations();
  dialect.prefers_path =
      knowledge->options().given && !declared.xml && declared.constraints.empty() && declared.schemas.empty();
  return dialect;
}

PlanOptions Call::plan_options() const {
  constexpr std::uint64_t kMostThreads = 256;
  PlanOptions options{.dialect = dialect(), .to = language_option(text("to")), .budget = time()};
  options.threads = static_cast<unsigned>(std::min(number("threads", 0), kMostThreads));
  if (const std::string_view name = text("target"); !name.empty()) {
    const auto target = target_named(name);
    if (!target) throw unknown_name("target", name, {"pugixml", "libxml2", "saxon", "basex", "graph"});
    options.target = *target;
    options.dialect.by_spelling = *target == Target::Pugixml;
  }
  return options;
}

json::object Call::saved_request() const {
  json::object request = arguments;
  for (const char* field : {"budget_ms", "certificate", "threads", "explain", "show"}) {
    request.erase(field);
  }
  return request;
}

Posed::Posed(std::shared_ptr<const Knowledge> about)
    : knowledge(std::move(about)), terms(std::make_unique<Terms>(&knowledge->theory().terms())) {}

std::vector<Field> operator+(std::vector<Field> fields, const std::vector<Field>& more) {
  fields.insert(fields.end(), more.begin(), more.end());
  return fields;
}

std::vector<Field> dialect_fields() {
  return {
      {"lang", "--lang", FieldType::Word, "oql, path, rules, xpath, xquery or sparql; else the text decides"},
      {"context", "--context", FieldType::Word,
       "Where a relative XPath query starts, as a path from the root"},
      {"namespaces", "--ns", FieldType::Pairs, "The caller's prefixes and their URIs; a plan uses no others"},
  };
}

std::vector<Field> plan_fields() {
  return dialect_fields() +
         std::vector<Field>{
             {"to", "--to", FieldType::Word, "The language to write the plan in"},
             {"target", "--target", FieldType::Word,
              "What will run it: pugixml, libxml2, saxon, basex or graph"},
             {"threads", "--threads", FieldType::Number, "How many threads may work; 0 for as many as pay"},
         };
}

std::vector<Field> question_fields() {
  return {
      {"show", "--show", FieldType::Word, "How to print a counterexample: text, dot (Graphviz) or xml"},
      {"explain", "--explain", FieldType::Flag, "Gives the steps of the proof too"},
  };
}

std::vector<Field> all_fields(const Command& command) { return command.fields + common_fields(); }

json::object accept_arguments(const Command& command, json::object arguments) {
  json::object accepted;
  for (auto& member : arguments) {
    const Field* field = find_field(command, member.key());
    if (field == nullptr) {
      std::vector<std::string> names{"catalog", "catalog_text"};
      for (const Field& known : all_fields(command)) names.emplace_back(known.name);
      throw unknown_name("field", member.key(), names);
    }
    json::value& value = member.value();
    if (value.is_null()) continue;
    if (field->type == FieldType::Document && value.is_object()) value = json::serialize(value);
    if (const std::string_view expected = mismatch(field->type, value); !expected.empty()) {
      throw InputError("option", fmt::format("'{}' must be {}", std::string_view(member.key()), expected));
    }
    if (!accepted.emplace(field->name, std::move(value)).second) {
      throw InputError("option", fmt::format("'{}' is given twice", field->name));
    }
  }
  for (const Field& field : command.fields) {
    if (field.positional() && !accepted.contains(field.name)) {
      throw InputError("option", fmt::format("{} needs '{}'", command.name, field.name));
    }
  }
  return accepted;
}

Reply run_command(const Call& call) {
  try {
    return call.command.run != nullptr ? call.command.run(call) : answer_question(call);
  } catch (const OutOfBudget&) {
    const char* reason = "the budget ran out";
    return {Status::Unknown, call.for_people
                                 ? fmt::format("unknown: {}\n", reason)
                                 : json::serialize(json::object{{"verdict", "unknown"}, {"reason", reason}})};
  }
}

std::int64_t micros_since(Budget::Clock::time_point start) {
  return std::chrono::duration_cast<std::chrono::microseconds>(Budget::Clock::now() - start).count();
}

}  // namespace equipath::service
