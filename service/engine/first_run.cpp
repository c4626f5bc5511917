#include "service/engine/first_run.hpp"

#include <algorithm>

namespace equipath::service {
namespace {

/// One pass over a larger document takes ten times as long as a rewrite.
constexpr std::ptrdiff_t kSmallDocumentBytes = 16 << 20;

/// Not if its end was added after loading, since only parsed nodes have an offset.
bool is_small(const pugi::xml_document& document) {
  pugi::xml_node last = document;
  while (last.last_child()) last = last.last_child();
  return last.offset_debug() >= 0 && last.offset_debug() < kSmallDocumentBytes;
}

/// Whether pugixml may go through much of the document for each candidate, as it does for a path in a
/// predicate that starts at the root or goes up, and for the axes that go sideways.
bool may_be_quadratic(std::string_view xpath) {
  constexpr std::string_view kBeforeOperand = "[(,|=<>+- \t\r\n";
  int depth = 0;
  for (std::size_t i = 0; i < xpath.size(); ++i) {
    const std::string_view rest = xpath.substr(i);
    if (rest[0] == '\'' || rest[0] == '"') i += std::min(rest.find(rest[0], 1), rest.size());
    if (rest[0] == '[' || rest[0] == ']') depth += rest[0] == '[' ? 1 : -1;
    if (rest.starts_with("following") || rest.starts_with("preceding")) return true;
    if (depth <= 0) continue;
    if (rest.starts_with("..") || rest.starts_with("parent") || rest.starts_with("ancestor")) return true;
    if (rest[0] == '/' && kBeforeOperand.find(xpath[i - 1]) != std::string_view::npos) return true;
  }
  return false;
}

}  // namespace

bool is_probably_quick(std::string_view xpath, const pugi::xml_document& document) {
  return is_small(document) && !may_be_quadratic(xpath);
}

}  // namespace equipath::service
