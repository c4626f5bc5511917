#include "service/engine/json.hpp"

#include <boost/json/stream_parser.hpp>

#include "model/limits.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {

json::value parse_json(std::string_view text, const std::string& file) {
  json::stream_parser parser({}, {.max_depth = limits::kNesting});
  json::error_code error;
  const std::size_t read = parser.write(text.data(), text.size(), error);
  if (!error) parser.finish(error);
  if (error == json::error::too_deep)
    throw error_at("limit", "nesting is deeper than the limit of " + std::to_string(limits::kNesting), text,
                   read, file);
  if (const std::size_t valid = error ? utf8_prefix(text) : text.size(); valid < text.size())
    throw error_at("syntax", "expected UTF-8", text, valid, file);
  if (error) throw error_at("syntax", "expected JSON: " + error.message(), text, read, file);
  return parser.release();
}

std::string_view string_member(const json::object& object, std::string_view name) {
  const json::value* member = object.if_contains(name);
  return member != nullptr && member->is_string() ? std::string_view(member->get_string()) : "";
}

json::array strings_json(const std::vector<std::string>& texts) {
  json::array array;
  for (const std::string& text : texts) array.emplace_back(repair_utf8(text));
  return array;
}

json::array facts_json(const std::vector<Fact>& facts) {
  json::array array;
  for (const Fact& fact : facts) {
    array.push_back(
        json::object{{"name", repair_utf8(fact.name)}, {"text", fact.text}, {"observed", fact.observed}});
  }
  return array;
}

}  // namespace equipath::service
