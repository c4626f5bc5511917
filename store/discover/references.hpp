#pragma once

#include "store/discover/keys.hpp"

namespace equipath::discovery {

/// Each text of a column, or each of its tokens, is one of a key's.
struct Reference {
  Type column;
  const Key* key;
  bool by_tokens = false;
  /// The innermost type whose items each hold both ends of their references.
  Type scope = Shape::kRoot;
  /// The key's columns; of a wide key, only those of the kinds of element that are referred to.
  Types targets;
  /// Whether this is the likeliest meaning of its column.
  bool best = false;
};

/// Leaves out what looks like chance, such as quantities that happen to be some ids.
std::vector<Reference> find_references(const Shape& shape, KeyFinder& finder, const std::vector<Key>& keys);

/// References of one meaning, followed from the elements that they belong to.
struct Link {
  std::vector<const Reference*> references;
  Types owners;  // one for each reference, and the same path leads from each to its column
  /// The links that lead back wherever this one leads, by their places in the list.
  std::vector<std::size_t> inverses;
};

std::vector<Link> find_links(const Shape& shape, KeyFinder& finder, const std::vector<Reference>& references);

}  // namespace equipath::discovery
