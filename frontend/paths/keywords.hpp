#pragma once

#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/grammar.hpp"

namespace equipath::syntax {

/// A keyword that an operand must follow, and that elsewhere is a label.
constexpr auto prefix_keyword(std::string_view word) {
  return scan([=](Reader& in, Cursor& at) { return take_prefix_keyword(in, at, word); });
}

}  // namespace equipath::syntax
