#pragma once

#include <span>
#include <unordered_map>
#include <vector>

#include "model/declarations.hpp"
#include "model/terms.hpp"
#include "model/type_set.hpp"

namespace equipath {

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
  /// At most what following one edge takes, in the steps of `poll_for`.
  std::size_t step_work() const { return size() * size() / 64; }
  const Type& operator[](TypeId type) const { return types_[type]; }
  TypeSet none() const { return TypeSet(size()); }
  TypeSet only(TypeId type) const;
  /// What is known of a node of which nothing is known.
  const TypeSet& any() const { return any_; }

  const TypeSet& elements() const { return elements_; }
  const TypeSet& attributes() const { return attributes_; }
  TypeSet children_of(const TypeSet& types) const;
  TypeSet parents_of(const TypeSet& types) const;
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
