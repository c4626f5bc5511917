#pragma once

#include <bit>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/declarations.hpp"
#include "model/terms.hpp"

namespace equipath {

using TypeId = std::uint32_t;

class TypeSet {
 public:
  TypeSet() = default;
  explicit TypeSet(std::size_t types) : words_((types + 63) / 64) {}

  void add(TypeId type) { words_[type / 64] |= std::uint64_t{1} << (type % 64); }
  bool has(TypeId type) const { return ((words_[type / 64] >> (type % 64)) & 1U) != 0; }
  std::size_t count() const {
    std::size_t total = 0;
    for (std::uint64_t word : words_) total += std::popcount(word);
    return total;
  }
  bool empty() const { return count() == 0; }
  bool within(const TypeSet& other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if ((words_[i] & ~other.words_[i]) != 0) return false;
    }
    return true;
  }
  TypeSet& operator|=(const TypeSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] |= other.words_[i];
    return *this;
  }
  TypeSet& operator&=(const TypeSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= other.words_[i];
    return *this;
  }
  TypeSet& operator-=(const TypeSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.words_[i];
    return *this;
  }
  friend TypeSet operator&(TypeSet left, const TypeSet& right) { return left &= right; }
  bool operator==(const TypeSet&) const = default;

  template <typename Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (std::uint64_t word = words_[i]; word != 0; word &= word - 1) {
        visit(static_cast<TypeId>(i * 64 + std::countr_zero(word)));
      }
    }
  }

 private:
  boost::container::small_vector<std::uint64_t, 8> words_;
};

/// All of a catalog's schemas as one graph, in which every edge into a type has the same label.
///
/// In XML each node has one type, which its parent's type allows. Elsewhere a node may have several or, out
/// of the root's reach, none: all that holds is that an edge from a node of some type leads to a node of one
/// of that type's children. The type `unknown` says nothing at all of a node, and stands for value nodes too.
class TypeGraph {
 public:
  struct Type {
    /// The edge into it: a Label, or a wildcard for any label that it follows. Null for the root and
    /// `unknown`.
    Term edge;
    TypeSet children;
    TypeSet parents;
    /// Core conditions that hold at each node of this type.
    std::vector<Term> requirements;
  };
  static constexpr TypeId kRoot = 0;
  static constexpr TypeId kUnknown = 1;

  /// Without schemas, it says only what holds of every XML document.
  TypeGraph(Terms& terms, std::span<const Schema> schemas, bool xml);

  bool xml() const { return xml_; }
  std::size_t size() const { return types_.size(); }
  const Type& operator[](TypeId type) const { return types_[type]; }
  TypeSet none() const { return TypeSet(size()); }
  TypeSet only(TypeId type) const;
  /// What is known of a node of which nothing is known.
  const TypeSet& any() const { return any_; }

  /// The types that a label or a wildcard can lead into.
  TypeSet entered_by(Term edge) const;
  /// From a node with a type in `from`, a core path leads only to nodes with a type in the result.
  TypeSet after(const TypeSet& from, Term path) const { return follow(from, path, false); }
  /// Likewise backwards.
  TypeSet before(const TypeSet& to, Term path) const { return follow(to, path, true); }
  /// Those of `types` whose nodes might satisfy a core condition.
  TypeSet where(const TypeSet& types, Term condition) const;

 private:
  void index();
  TypeSet might_have(const TypeSet& types, Term path) const;
  TypeSet might_lack(const TypeSet& types, Term path) const;
  TypeSet follow(const TypeSet& from, Term path, bool backwards) const;
  TypeSet follow_edge(const TypeSet& from, Term edge, bool backwards) const;
  TypeSet follow_star(const TypeSet& from, Term path, bool backwards) const;

  bool xml_;
  std::vector<Type> types_;
  TypeSet any_;
  TypeSet data_;
  TypeSet elements_;
  TypeSet attributes_;
  TypeSet open_elements_;
  TypeSet open_attributes_;
  std::unordered_map<Term, TypeSet> by_label_;
};

}  // namespace equipath
