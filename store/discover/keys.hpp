#pragma once

#include <optional>

#include "store/discover/shape.hpp"

// A column is a type whose items have values: an attribute, or an element with nothing but text.

namespace equipath::discovery {

/// Within each item of `scope`, no two items of these columns have the same text. They share one label.
struct Key {
  Type scope = Shape::kRoot;
  Types columns;
  /// A scope has one such item at most, so there is nothing to say; but others may refer to it.
  bool trivial = false;
  /// Over several kinds of element, as a DTD's IDs are.
  bool wide = false;
};

/// Finds keys, and looks texts up in them. One array, indexed by text, serves for every key in turn.
class KeyFinder {
 public:
  explicit KeyFinder(const Shape& shape) : shape_(shape), marks_(shape.survey().traits.size()) {}

  /// Each in the widest scope where it holds, the wide ones last.
  std::vector<Key> find_keys();

  /// Calls `visit` with each item of a column and the key's item that its text, or each of its tokens, names.
  /// Stops and returns false at a text that names none. The key must stay where it is between calls.
  template <typename Visit>
  bool resolve(const Key& key, Type column, bool by_tokens, const Visit& visit) {
    const Survey& survey = shape_.survey();
    select(key);
    Item instance = kNone;
    for (Item item : shape_[column].items) {
      if (key.scope != Shape::kRoot && shape_.ancestor(item, key.scope) != instance) {
        instance = shape_.ancestor(item, key.scope);
        mark_within(instance, key.scope);
      }
      const Text& text = survey.texts[item];
      for (Text name : by_tokens ? survey.tokens_of(text) : std::span(&text, 1)) {
        if (marks_[name].round != round_) return false;
        visit(item, marks_[name].item);
      }
    }
    return true;
  }

 private:
  struct Mark {
    std::uint32_t round = 0;
    Item item = kNone;
  };

  std::optional<Key> widest_key(const Types& columns);
  bool is_unique(Type scope);
  void gather(const Types& columns);
  void select(const Key& key);
  void mark_within(Item instance, Type scope);
  void next_round();

  const Shape& shape_;
  std::vector<Mark> marks_;
  std::uint32_t round_ = 0;
  const Key* selected_ = nullptr;
  std::span<const Item> items_;  // of the columns at hand, in order
  std::vector<Item> merged_;
  std::size_t next_ = 0;  // where the last instance's items ended
};

/// Whether its name is such as identifiers have.
bool is_named_like_id(std::string_view label);
/// In lower case, without its namespace or @.
std::string bare_name(std::string_view label);

}  // namespace equipath::discovery
