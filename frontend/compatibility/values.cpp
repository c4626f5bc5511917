#include "frontend/compatibility/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "frontend/import/xsd_values.hpp"

namespace equipath::xml {
namespace {

constexpr std::int64_t kLongestSample = 10000;

bool derives_from(std::string_view type, std::string_view base) {
  for (std::optional<std::string_view> own = type; own; own = builtin_base(*own)) {
    if (*own == base) return true;
  }
  return false;
}

/// By what they accept, which for the types of names is more than what they derive from.
bool builtin_included(const std::string& old, const std::string& fresh) {
  if (old == fresh || derives_from("token", fresh) || old + "S" == fresh) return true;
  if (fresh == "NMTOKENS") return builtin_included(old, "NMTOKEN") || old == "IDREFS" || old == "ENTITIES";
  if (fresh == "NMTOKEN")
    return derives_from(old, fresh) || derives_from(old, "Name") || old == "language" || old == "NOTATION";
  return (old == "ENTITY" && fresh == "ENTITIES") || derives_from(old, fresh);
}

std::optional<std::int64_t> whole_number(const std::string& text) {
  constexpr std::size_t kMostDigits = 18;
  std::int64_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool read = error == std::errc{} && end == text.data() + text.size() && text.size() <= kMostDigits;
  return read ? std::optional(number) : std::nullopt;
}

std::vector<std::string> facets_named(const ValueType& type, std::string_view name) {
  std::vector<std::string> found;
  for (const auto& [own, value] : type.facets) {
    if (own == name) found.push_back(value);
  }
  return found;
}

bool facet_follows(const ValueType& old, const ValueType& fresh, const std::string& name,
                   const std::string& value) {
  const std::vector<std::string> olds = facets_named(old, name);
  const bool upper = name.starts_with("max") || name.ends_with("Digits");
  if (upper || name.starts_with("min")) {
    return std::ranges::any_of(olds, [&](const std::string& own) {
      const auto before = whole_number(own);
      const auto after = whole_number(value);
      return own == value || (before && after && (upper ? *before <= *after : *before >= *after));
    });
  }
  // The reader leaves these empty if it could not spell the type out.
  if (value.empty() && (name == "list" || name == "union" || name == "unknown")) return false;
  return olds == facets_named(fresh, name);
}

}  // namespace

ValueType allowed_values(ValueType type, const std::optional<std::string>& default_value, bool fixed) {
  if (fixed && default_value) type.values = {*default_value};
  return type;
}

bool values_included(const ValueType& old, const ValueType& fresh) {
  if (fresh.values.empty() && fresh.facets.empty()) return builtin_included(old.builtin, fresh.builtin);
  const bool alike = old.builtin == fresh.builtin ||
                     (derives_from(fresh.builtin, "decimal") && derives_from(old.builtin, fresh.builtin));
  const auto listed = [&](const std::string& value) { return std::ranges::count(fresh.values, value) > 0; };
  return alike && facets_named(old, "whiteSpace") == facets_named(fresh, "whiteSpace") &&
         (fresh.values.empty() || (!old.values.empty() && std::ranges::all_of(old.values, listed))) &&
         std::ranges::all_of(fresh.facets, [&](const auto& facet) {
           return facet_follows(old, fresh, facet.first, facet.second);
         });
}

std::string sample_value(const ValueType& type) {
  if (!type.values.empty()) return type.values[0];
  if (type.builtin == "ID") return kFreshId;
  if (type.builtin.starts_with("IDREF")) return kFirstId;
  for (auto facet = type.facets.rbegin(); facet != type.facets.rend(); ++facet) {
    const auto& [name, value] = *facet;
    const auto number = whole_number(value);
    if (name == "minInclusive" || name == "maxInclusive") return value;
    if (number && name.ends_with("Exclusive"))
      return std::to_string(*number + (name.starts_with("min") ? 1 : -1));
    if (number && *number > 0 && *number < kLongestSample && (name == "length" || name == "minLength")) {
      return std::string(*number, 'a');
    }
  }
  static const std::map<std::string_view, const char*> samples{
      {"boolean", "1"},        {"decimal", "1"},          {"nonPositiveInteger", "-1"},
      {"float", "1"},          {"double", "1"},           {"duration", "P1D"},
      {"time", "12:00:00"},    {"date", "2000-01-01"},    {"dateTime", "2000-01-01T12:00:00"},
      {"gYear", "2000"},       {"gYearMonth", "2000-01"}, {"gMonthDay", "--01-01"},
      {"gDay", "---01"},       {"gMonth", "--01"},        {"hexBinary", "00"},
      {"base64Binary", "AA=="}};
  for (std::optional<std::string_view> own = type.builtin; own; own = builtin_base(*own)) {
    if (const auto found = samples.find(*own); found != samples.end()) return found->second;
  }
  return "a";
}

std::vector<std::string> suspect_values(const ValueType& old, const ValueType& fresh) {
  std::vector<std::string> suspects = old.values;
  std::stable_partition(suspects.begin(), suspects.end(),
                        [&](const std::string& own) { return std::ranges::count(fresh.values, own) == 0; });
  if (!suspects.empty()) return suspects;
  suspects = {sample_value(old),
              "a",
              "1",
              "a b",
              "#",
              "",
              "0",
              "-1",
              "1.5",
              "zz",
              "a:b",
              "id1 id1",
              "200",
              "40000",
              "3000000000",
              "99999999999999999999"};
  for (const auto& [name, value] : fresh.facets) {
    const auto number = whole_number(value);
    for (const int offset : {1, -1, 0}) {
      if (!number) break;
      const std::int64_t near = *number + offset;
      if (name.ends_with("clusive")) suspects.push_back(std::to_string(near));
      if (name.ends_with("clusive") || near < 0 || near > kLongestSample) continue;
      suspects.emplace_back(near, name.ends_with("Digits") ? '1' : 'a');
      if (name == "fractionDigits") suspects.back().insert(0, "1.");
    }
  }
  return suspects;
}

std::string describe_values(const ValueType& type) {
  constexpr std::size_t kMostShown = 8;
  std::string text = type.builtin;
  if (!type.values.empty()) {
    text = type.values.size() > kMostShown ? fmt::format("one of {} values", type.values.size())
                                           : fmt::format("({})", fmt::join(type.values, " | "));
  }
  for (const auto& [name, value] : type.facets)
    text += name == "list" || name == "union" ? ", a " + name : fmt::format(", {} \"{}\"", name, value);
  return text;
}

}  // namespace equipath::xml
