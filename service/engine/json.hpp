#pragma once

#include <boost/json/array.hpp>
#include <boost/json/object.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>
#include <string>
#include <vector>

#include "service/engine/knowledge.hpp"

namespace equipath::service {

namespace json = boost::json;

/// Throws InputError with the line and column.
json::value parse_json(std::string_view text, const std::string& file = "");
/// A text as a JSON string.
inline std::string json_string(std::string_view text) { return json::serialize(json::string_view(text)); }

/// Empty if it is absent, or no string.
std::string_view string_member(const json::object& object, std::string_view name);
json::array strings_json(const std::vector<std::string>& texts);
json::array facts_json(const std::vector<Fact>& facts);

}  // namespace equipath::service
