#include "store/discover/keys.hpp"

#include <algorithm>
#include <cctype>
#include <utility>

#include "model/labels.hpp"

namespace equipath::discovery {

std::string bare_name(std::string_view label) {
  std::string name(label.substr(label.find_last_of("@}") + 1));
  for (char& c : name) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return name;
}

bool is_named_like_id(std::string_view label) {
  const std::string name = bare_name(label);
  return std::ranges::any_of(
      std::array{"id", "key", "code", "no", "nr", "num", "number", "ref", "sku", "isbn"},
      [&](const char* ending) { return name.ends_with(ending); });
}

std::vector<Key> KeyFinder::find_keys() {
  std::map<std::pair<Name, Name>, Types> families;  // by own and parent's name
  for (Type type = 1; type < shape_.size(); ++type) {
    const Shape::Node& node = shape_[type];
    if (node.settled && (node.traits & (Survey::kEmpty | Survey::kLoose)) == 0 && !shape_.repeats(type) &&
        shape_.parent(type) != Shape::kRoot) {
      families[{node.name, shape_[shape_.parent(type)].name}].push_back(type);
    }
  }
  std::vector<Key> keys;
  std::map<Name, std::vector<Types>> global_attributes;
  for (const auto& [names, columns] : families) {
    const std::optional<Key> shared = widest_key(columns);
    if (shared) keys.push_back(*shared);
    if (shared && shared->scope == Shape::kRoot) {
      if (is_attribute_label(shape_.label(columns[0]))) global_attributes[names.first].push_back(columns);
      continue;
    }
    for (Type column : columns) {
      const std::optional<Key> own = columns.size() > 1 ? widest_key({column}) : std::nullopt;
      if (own && (!shared || own->scope != shared->scope)) keys.push_back(*own);
    }
  }
  std::ranges::stable_sort(keys, {}, [](const Key& key) { return key.columns[0]; });
  for (const auto& [name, kinds] : global_attributes) {
    if (kinds.size() == 1) continue;
    Key key{.wide = true};
    for (const Types& columns : kinds) key.columns.insert(key.columns.end(), columns.begin(), columns.end());
    gather(key.columns);
    if (is_unique(Shape::kRoot)) keys.push_back(key);
  }
  return keys;
}

std::optional<Key> KeyFinder::widest_key(const Types& columns) {
  // An only child is no new scope, and the items of a folded type may contain each other.
  Types scopes;
  for (Type above = shape_.parent(columns[0]); above != kNone; above = shape_.parent(above)) {
    const bool shared =
        std::ranges::all_of(columns, [&](Type column) { return shape_.is_within(column, above); });
    if (shared && shape_.repeats(above) && !shape_[above].folded) scopes.insert(scopes.begin(), above);
  }
  scopes.insert(scopes.begin(), Shape::kRoot);
  gather(columns);
  for (Type scope : scopes) {
    bool trivial = columns.size() == 1;
    for (Type type = columns[0]; type != scope && type != kNone; type = shape_.parent(type)) {
      trivial = trivial && !shape_.repeats(type);
    }
    if (trivial || is_unique(scope)) return Key{scope, columns, trivial};
  }
  return std::nullopt;
}

bool KeyFinder::is_unique(Type scope) {
  next_round();
  Item instance = kNone;
  for (Item item : items_) {
    if (scope != Shape::kRoot && shape_.ancestor(item, scope) != instance) {
      instance = shape_.ancestor(item, scope);
      next_round();
    }
    if (std::exchange(marks_[shape_.survey().texts[item]].round, round_) == round_) return false;
  }
  return true;
}

void KeyFinder::gather(const Types& columns) {
  selected_ = nullptr;
  items_ = shape_[columns[0]].items;
  if (columns.size() == 1) return;
  merged_.clear();
  for (Type column : columns)
    merged_.insert(merged_.end(), shape_[column].items.begin(), shape_[column].items.end());
  if (!std::ranges::is_sorted(merged_)) std::stable_sort(merged_.begin(), merged_.end());
  items_ = merged_;
}

void KeyFinder::select(const Key& key) {
  next_ = 0;
  if (selected_ == &key) return;
  gather(key.columns);
  selected_ = &key;
  if (key.scope != Shape::kRoot) return;
  next_round();
  for (Item item : items_) marks_[shape_.survey().texts[item]] = {round_, item};
}

void KeyFinder::mark_within(Item instance, Type scope) {
  next_round();
  if (next_ < items_.size() && items_[next_] < instance)
    next_ = std::ranges::lower_bound(items_, instance) - items_.begin();
  for (; next_ < items_.size() && shape_.ancestor(items_[next_], scope) == instance; ++next_) {
    marks_[shape_.survey().texts[items_[next_]]] = {round_, items_[next_]};
  }
}

void KeyFinder::next_round() {
  if (++round_ != 0) return;
  std::ranges::fill(marks_, Mark{});
  round_ = 1;
}

}  // namespace equipath::discovery
