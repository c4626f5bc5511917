#include "frontend/translate/xquery.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "frontend/frontend.hpp"
#include "frontend/syntax/text.hpp"
#include "frontend/translate/translate.hpp"
#include "model/walk.hpp"

namespace equipath::translation {
namespace {

struct HelperSource {
  std::string_view name;
  std::string_view definition;
  std::optional<Helper> needs;
};

// In the order of Helper.
constexpr auto kHelperSources = std::to_array<HelperSource>({
    {"numbers", R"(($items) {
  for $item in data($items)
  return if ($item instance of xs:numeric) then $item
  else string($item)[matches(., "^\s*-?([0-9]+\.?[0-9]*|\.[0-9]+)\s*$")] ! xs:double(.)
})"},
    {"text", R"(($item) {
  $item ! (if (not(. instance of xs:numeric)) then string(.)
  else if (. = 0) then "0"
  else if (not(contains(string(.), "E"))) then string(.)
  else format-number(., "0.##############################"))
})"},
    {"sorted", R"(($items) {
  for $text in data($items) ! string(.)
  let $number := local:numbers($text)
  order by empty($number), $number, $text
  return $text
})",
     Helper::Number},
    {"typed", R"(($text) { head((local:numbers($text), $text)) })", Helper::Number},
    {"like", R"(($text, $pattern) {
  let $quoted := replace($pattern, "[\\.?*+{}()|^$\[\]-]", "\\$0")
  return matches($text, "^" || replace(translate($quoted, "_", "."), "%", ".*") || "$", "s")
})"},
    {"key", R"(($row) {
  if ($row instance of node()) then generate-id($row) || " "
  else if ($row instance of array(*)) then "[" || string-join($row?* ! local:key(.)) || "]"
  else string-length($row) || ":" || $row
})"},
    {"distinct", R"(($rows) {
  for $row at $place in $rows
  group by $key := local:key($row)
  order by $place[1]
  return $row[1]
})",
     Helper::Key},
});

}  // namespace

std::string Prolog::fresh_name(std::string_view wish) {
  std::string stem(wish.substr(0, syntax::name_size(wish)));
  if (stem.empty() || !std::ranges::all_of(stem, [](char c) { return (c & 0x80) == 0; })) stem = "v";
  std::string name = stem;
  for (std::size_t number = 2; !names_.insert(name).second; ++number) name = stem + std::to_string(number);
  return name;
}

std::string Prolog::call(Helper helper, const std::string& arguments) {
  const HelperSource& source = kHelperSources[static_cast<std::size_t>(helper)];
  if (helpers_.insert(helper).second) {
    if (source.needs) call(*source.needs, "");
    declarations_ += fmt::format("declare function local:{}{};\n", source.name, source.definition);
  }
  return fmt::format("local:{}({})", source.name, arguments);
}

std::string Prolog::variable(std::string_view wish, const std::string& value) {
  std::string& name = variables_[value];
  if (name.empty()) {
    name = "$" + (wish == "root" ? "root" : fresh_name(wish));
    declarations_ += fmt::format("declare variable {} := {};\n", name, value);
  }
  return name;
}

std::string Prolog::parameter(std::string_view name) {
  std::string variable = fmt::format("$p{}", name);
  if (names_.insert(variable.substr(1)).second)
    declarations_ += fmt::format("declare variable {} external;\n", variable);
  return variable;
}

void Prolog::function(const std::string& name, const std::string& parameters, const std::string& body) {
  declarations_ += fmt::format("declare function local:{}({}) {{\n  {}\n}};\n", name, parameters, body);
}

std::string Prolog::index(const std::string& clauses, const std::string& key, const std::string& item) {
  use_maps();
  return fmt::format("map:merge({} group by $key := {} return map:entry($key, {}))", clauses, key, item);
}

std::string Prolog::text() const {
  return (maps_ ? "declare namespace map = \"http://www.w3.org/2005/xpath-functions/map\";\n" : "") +
         declarations_;
}

std::string xquery_string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const auto [code, size] = syntax::first_character(text);
    const bool blank = code == '\t' || code == '\n' || code == '\r' || code == 0x85 || code == 0x2028;
    if ((code < ' ' && !blank) || code == 0xFFFE || code == 0xFFFF)
      cannot_express("XQuery", "a text with a character that XML forbids");
    quoted += blank         ? fmt::format("&#{};", static_cast<unsigned>(code))
              : code == '&' ? "&amp;"
              : code == '"' ? "\"\""
                            : std::string(text.substr(0, size));
    text.remove_prefix(size);
  }
  return quoted + '"';
}

void XQueryWriter::refuse(Term term) { cannot_express("the translation to XQuery", describe(term)); }

Code XQueryWriter::root() { return {detached_ ? prolog_.root() : "root()", Sort::Nodes, true}; }

Code XQueryWriter::all_nodes() { return {root().text + "/descendant-or-self::node()/(. | @*)"}; }

Code XQueryWriter::declare(Term variable, Sort sort) {
  scope_.push_back({variable, {fresh(variable.name()), sort, variable.is(Kind::Variable)}});
  return scope_.back().code;
}

const Code* XQueryWriter::find(Term variable) const {
  const auto found =
      std::find_if(scope_.rbegin(), scope_.rend(), [&](const Variable& one) { return one.term == variable; });
  return found == scope_.rend() ? nullptr : &found->code;
}

std::string XQueryWriter::arguments_for(Term term) const {
  std::set<std::string> names;
  for_each_subterm(term, [&](Term part) {
    if (const Code* known = part.arity() == 0 ? find(part) : nullptr) names.insert(known->text);
  });
  std::string arguments;
  for (const std::string& name : names) arguments += ", " + name;
  return arguments;
}

std::string XQueryWriter::query(Term query) {
  // First, so that no variable takes their names.
  for_each_subterm(query, [&](Term part) {
    if (part.is(Kind::Parameter)) prolog_.parameter(part.name());
  });
  std::string body;
  if (is_condition(query.kind())) {
    body = fmt::format("boolean({})", condition(root(), query));
  } else {
    const Table rows = table(root(), query);
    body = rows.columns.empty() ? fmt::format("exists({})", rows.text) : rows.text;
  }
  return prolog_.text() + body;
}

std::string as_xquery(Terms& terms, Term query) { return XQueryWriter(terms).query(query); }

}  // namespace equipath::translation
