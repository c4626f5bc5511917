#pragma once

#include <unordered_map>

#include "frontend/compatibility/contents.hpp"
#include "model/graph.hpp"

namespace equipath::xml {

/// An element of a document that is being made up.
struct Draft {
  std::string name;
  std::map<std::string, std::string> attributes;
  std::string text;
  std::vector<Draft> children;
  std::string id_attribute;  // one that it may have, should a reference need an ID

  Graph document() const;
};

/// One of two schemas under comparison: what its particles stand for, and its smallest elements.
class Side {
 public:
  /// An element as it stands in a document.
  struct Child {
    std::string name;
    std::uint32_t element;
  };

  Side(Structure structure, Budget& budget);
  Side(const Side&) = delete;

  const Structure& structure() const { return structure_; }
  Contents& contents() { return contents_; }
  /// Whether some finite element has this declaration.
  bool possible(std::uint32_t element) const { return costs_[element] < Contents::kEndless; }
  /// The declaration by which a child of this name is judged at a leaf, if it can stand there.
  std::optional<std::uint32_t> declaration(Contents::Leaf leaf, const std::string& name) const;
  /// The types that an element may have, itself or, if they are complex, through xsi:type.
  std::vector<std::uint32_t> types_of(std::uint32_t element) const;
  Child any_child(Contents::Leaf leaf) const;

  /// With only the attributes that it must have, and no children.
  Draft bare(const Child& child, std::uint32_t type) const;
  Draft smallest(const Child& child);
  /// Appends the smallest children that finish from that state.
  void finish(Draft& draft, Contents::State state);

 private:
  std::uint32_t add_anything(const char* process);
  Contents::Cost cost_of(Contents::Leaf leaf) const;
  Contents::Cost cost_of_type(std::uint32_t type) const;

  Structure structure_;
  std::unordered_map<std::string, std::uint32_t> globals_;
  std::uint32_t unchecked_;  // the declarations of what only a wildcard admits
  std::uint32_t laxly_checked_;
  std::vector<Contents::Cost> costs_;
  Contents contents_;
};

/// A name in that namespace that schemas do not declare.
std::string unheard_of_name(std::string_view uri);
/// Such a name in each namespace that a wildcard treats in its own way.
std::vector<std::string> unheard_of_names(const std::vector<Wildcard>& wildcards);

inline const std::string kInstanceNamespace = "{http://www.w3.org/2001/XMLSchema-instance}";

}  // namespace equipath::xml
