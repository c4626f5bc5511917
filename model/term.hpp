#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

#include "model/kind.hpp"

namespace equipath {

/// An immutable, interned term: a path, a condition, a scalar or a query. It is one pointer, lives as long as
/// the `Terms` that made it, and equals another exactly when they are the same term.
class Term {
 public:
  struct Node {
    Kind kind;
    std::uint8_t pool_level;
    std::uint16_t depth;
    std::uint32_t size;
    std::uint64_t hash;
    std::uint64_t kinds[2];
    std::string_view name;
    const Term* parts;
    std::size_t arity;
    /// Only for `Core`, which notes here how it spelled the term as a path and as a condition.
    mutable const Node* spelled[2] = {};
  };

  Term() = default;
  explicit Term(const Node* node) : node_(node) {}

  explicit operator bool() const { return node_ != nullptr; }
  bool operator==(const Term&) const = default;

  Kind kind() const { return node_->kind; }
  bool is(Kind kind) const { return node_->kind == kind; }
  std::string_view name() const { return node_->name; }
  std::span<const Term> parts() const { return {node_->parts, node_->arity}; }
  std::size_t arity() const { return node_->arity; }
  Term operator[](std::size_t index) const { return node_->parts[index]; }

  /// Whether this term or any below it has that kind, in constant time.
  bool contains(Kind kind) const {
    const auto bit = static_cast<unsigned>(kind);
    return ((node_->kinds[bit / 64] >> (bit % 64)) & 1U) != 0;
  }
  /// The number of terms in it as a tree, saturating.
  std::uint32_t size() const { return node_->size; }
  /// Depends on structure alone, so it is the same in every run and on every thread.
  std::uint64_t hash() const { return node_->hash; }
  const Node* node() const { return node_; }

 private:
  const Node* node_ = nullptr;
};

}  // namespace equipath

template <>
struct std::hash<equipath::Term> {
  std::size_t operator()(equipath::Term term) const noexcept { return term.hash(); }
};
