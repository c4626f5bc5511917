#include "store/discover/references.hpp"

#include <algorithm>

#include "model/labels.hpp"

namespace equipath::discovery {
namespace {

constexpr std::size_t kMostMeanings = 3;
/// Where no name suggests a reference, it takes this many different values.
constexpr std::size_t kFewestUnnamed = 3;

class ReferenceFinder {
 public:
  ReferenceFinder(const Shape& shape, KeyFinder& finder, const std::vector<Key>& keys)
      : shape_(shape), finder_(finder), keys_(keys), is_key_(shape.size()), found_(shape.size()) {
    for (Type type = 0; type < shape.size(); ++type) names_.push_back(bare_name(shape.label(type)));
    for (const Key& key : keys) {
      for (Type column : key.columns)
        is_key_[column] = is_key_[column] || (key.scope == Shape::kRoot && !key.trivial);
    }
  }

  std::vector<Reference> find() {
    for (const Key& key : keys_) {
      for (Type column = 1; column < shape_.size(); ++column) {
        if (!shape_[column].settled || shape_[column].folded || !shape_.is_within(column, key.scope))
          continue;
        if ((key.wide && !found_[column].empty()) || std::ranges::count(key.columns, column) != 0) continue;
        const std::uint8_t traits = shape_[column].traits;
        if ((traits & (Survey::kEmpty | Survey::kLoose)) == 0 && try_reference(column, key, false)) continue;
        const bool is_list =
            (traits & (Survey::kEmpty | Survey::kHasBlanks)) != 0 && (traits & Survey::kProse) == 0;
        if (is_list) try_reference(column, key, true);
      }
    }
    std::vector<Reference> references;
    for (Type column = 1; column < shape_.size(); ++column) choose(column, references);
    return references;
  }

 private:
  bool try_reference(Type column, const Key& key, bool by_tokens) {
    Types scopes;  // that may yet hold both ends, the innermost last
    for (Type above = shape_.parent(column); above != key.scope && above != kNone;
         above = shape_.parent(above)) {
      if (shape_.repeats(above)) scopes.insert(scopes.begin(), above);
    }
    std::set<Name> kinds;
    Item first_target = kNone;
    bool several = false;
    const bool holds = finder_.resolve(key, column, by_tokens, [&](Item source, Item target) {
      while (!scopes.empty() &&
             shape_.ancestor(source, scopes.back()) != shape_.ancestor(target, scopes.back())) {
        scopes.pop_back();
      }
      if (key.wide) kinds.insert(owner_name(shape_.type_of(target)));
      if (first_target == kNone) first_target = target;
      several = several || target != first_target;
    });
    if (!holds || first_target == kNone) return false;
    Reference reference{column, &key, by_tokens, scopes.empty() ? key.scope : scopes.back(), key.columns};
    std::erase_if(reference.targets,
                  [&](Type target) { return key.wide && !kinds.contains(owner_name(target)); });
    if (is_plausible(reference, several && (by_tokens || shape_[column].values > 1)))
      found_[column].push_back(reference);
    return true;
  }

  Name owner_name(Type column) const { return shape_[shape_.parent(column)].name; }

  /// Whether the names say so, as with `order/@customer` for `customer/@id`.
  bool is_named_for(const Reference& reference) const {
    const std::string& own = names_[reference.column];
    const std::string& parent = names_[shape_.parent(reference.column)];
    return std::ranges::any_of(reference.targets, [&](Type target) {
      const std::string& kind = names_[shape_.parent(target)];
      const bool identifies = is_named_like_id(own);
      return own.find(kind) != std::string::npos || (own.size() > 2 && kind.starts_with(own)) ||
             (identifies && parent != kind && parent.find(kind) != std::string::npos) ||
             (identifies && own.size() > 3 && own == names_[target]);
    });
  }

  bool is_plausible(const Reference& reference, bool several_values) const {
    const Type column = reference.column;
    // The same element in another place, with some of the same values.
    const Type target = reference.targets[0];
    const bool is_alike =
        shape_[column].name == shape_[target].name && owner_name(column) == owner_name(target);
    if (is_alike && !is_named_like_id(names_[column])) return false;
    if (is_named_for(reference)) return true;
    const bool to_id = is_named_like_id(names_[reference.targets[0]]);
    if ((shape_[column].traits & Survey::kNotNumber) != 0) {
      const bool enough =
          reference.by_tokens || reference.key->trivial || shape_[column].values >= kFewestUnnamed;
      return to_id || (several_values && enough);
    }
    if (reference.key->trivial) return several_values && names_[column] == names_[reference.targets[0]];
    const bool is_own_id = is_key_[column] && is_named_like_id(names_[column]);
    return to_id && several_values && !is_own_id &&
           (is_attribute_label(shape_.label(column)) || is_named_like_id(names_[column]));
  }

  /// Whether `second` follows from `first` and a reference from its targets.
  bool implies(const Reference& first, const Reference& second) const {
    if (is_key_[first.column] || first.by_tokens != second.by_tokens ||
        !shape_.is_within(first.scope, second.scope))
      return false;
    return std::ranges::all_of(first.targets, [&](Type target) {
      return std::ranges::any_of(found_[target], [&](const Reference& next) {
        return next.key == second.key && !next.by_tokens && shape_.is_within(next.scope, second.scope);
      });
    });
  }

  void choose(Type column, std::vector<Reference>& chosen) {
    std::vector<Reference> meanings = found_[column];
    std::ranges::stable_sort(meanings, {}, [&](const Reference& reference) {
      std::size_t size = 0;
      for (Type target : reference.targets) size += shape_[target].items.size();
      return std::tuple(!is_named_for(reference), reference.key->trivial,
                        !is_named_like_id(names_[reference.targets[0]]), size);
    });
    const std::size_t first = chosen.size();
    for (Reference& meaning : meanings) {
      const auto earlier = std::span(chosen).subspan(first);
      // Numbers fall within many keys, so one that is named for its key has no other meaning.
      const bool decided = !earlier.empty() && is_named_for(earlier[0]) && !is_named_for(meaning) &&
                           (shape_[column].traits & Survey::kNotNumber) == 0;
      if (decided || earlier.size() == kMostMeanings) break;
      if (std::ranges::any_of(earlier, [&](const Reference& kept) { return implies(kept, meaning); }))
        continue;
      // An id is not a reference, though it may be that each is referred to.
      const bool is_id = is_key_[column] && names_[column] == "id" && names_[meaning.targets[0]] != "id";
      meaning.best = earlier.empty() && !is_id;
      chosen.push_back(meaning);
    }
  }

  const Shape& shape_;
  KeyFinder& finder_;
  const std::vector<Key>& keys_;
  std::vector<std::string> names_;
  std::vector<bool> is_key_;
  std::vector<std::vector<Reference>> found_;  // by column
};

}  // namespace

std::vector<Reference> find_references(const Shape& shape, KeyFinder& finder, const std::vector<Key>& keys) {
  return ReferenceFinder(shape, finder, keys).find();
}

}  // namespace equipath::discovery
