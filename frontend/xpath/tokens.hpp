#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// What XPath's parser and printer must agree on.

namespace equipath::xpath {

/// How tightly an expression holds together, loosest first.
enum class Binding : std::uint8_t { Or, And, Equality, Order, Sum, Product, Negation, Union, Path };

constexpr Binding tighter(Binding binding) { return static_cast<Binding>(static_cast<int>(binding) + 1); }
bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words);

/// Of a binary operator other than `|`.
Binding binding_of(std::string_view op);

/// The size in bytes of the name without a prefix that opens the text; 0 if there is none.
std::size_t ncname_size(std::string_view text);
/// Likewise, with its prefix if it has one.
std::size_t qname_size(std::string_view text);

/// Names the construct of a later XPath, if one explains why XPath 1.0 stops making sense at `rest`.
std::optional<std::string_view> later_construct(std::string_view text, std::string_view rest);
/// The message that refuses it.
std::string too_new(std::string_view construct);

}  // namespace equipath::xpath
