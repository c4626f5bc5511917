#include "service/engine/first_run.hpp"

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

/// pugixml follows such a path again for each candidate.
bool has_absolute_path_in_predicate(std::string_view xpath) {
  constexpr std::string_view kBeforeOperand = "[(,|=<>+- \t\r\n";
  int depth = 0;
  char quote = 0;
  char previous = 0;
  for (const char byte : xpath) {
    if (quote != 0) {
      if (byte == quote) quote = 0;
    } else if (byte == '\'' || byte == '"') {
      quote = byte;
    } else if (byte == '[' || byte == ']') {
      depth += byte == '[' ? 1 : -1;
    } else if (byte == '/' && depth > 0 && kBeforeOperand.find(previous) != std::string_view::npos) {
      return true;
    }
    previous = byte;
  }
  return false;
}

}  // namespace

bool is_probably_quick(std::string_view xpath, const pugi::xml_document& document) {
  return is_small(document) && !has_absolute_path_in_predicate(xpath);
}

}  // namespace equipath::service
