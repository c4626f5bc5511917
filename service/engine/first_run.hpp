#pragma once

#include <pugixml.hpp>
#include <string_view>

namespace equipath::service {

/// Whether a query that has no plan yet probably takes no longer than a few rewrites. Then waiting for its
/// plan could cost much and save little. It reads neither the query's grammar nor the document, which would
/// already cost too much.
bool is_probably_quick(std::string_view xpath, const pugi::xml_document& document);

}  // namespace equipath::service
