#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "frontend/frontend.hpp"

// What a DTD or an XSD says of documents, in one form, before it is weakened to a catalog.
//
// A DTD's names are as it writes them, with their prefixes, and `xmlns` is among its attributes. An XSD's are
// expanded: "{uri}name". Attributes have no `@` here.

namespace equipath::xml {

constexpr std::uint32_t kUnbounded = UINT32_MAX;

/// The texts that an attribute or a simple element may have.
struct ValueType {
  /// XSD's built-in type that it restricts: "string" (CDATA), "ID", "IDREFS", "NMTOKEN", "integer" and so on.
  /// A list, a union and an unknown type are "anySimpleType".
  std::string builtin = "string";
  /// The only ones allowed, if it lists any.
  std::vector<std::string> values;
  /// XSD's other facets, inherited ones too, as name and value. "list" and "union" count as facets.
  std::vector<std::pair<std::string, std::string>> facets;

  /// What it does to blanks: "preserve", "replace" or "collapse".
  std::string_view white_space() const;
  bool operator==(const ValueType&) const = default;
};

struct Wildcard {
  /// It admits the names in these namespaces ("" is none), or with `except` those in any other.
  std::vector<std::string> namespaces;
  bool except = true;
  std::string process = "lax";  // strict, lax or skip; "" for what an unread import may declare

  bool admits(std::string_view name) const;
};

/// A content model. Groups are spelled out, and so are substitution groups, as choices.
struct Particle {
  enum class Form : std::uint8_t { Element, Wildcard, Sequence, Choice, All };

  Form form = Form::Sequence;
  std::uint32_t min = 1;
  std::uint32_t max = 1;
  std::uint32_t index = 0;  // into `Structure::elements` or `Structure::wildcards`
  std::vector<Particle> parts;
};

struct Attribute {
  std::string name;
  ValueType type;
  bool required = false;
  std::optional<std::string> default_value;
  bool fixed = false;  // to the default value
};

struct Type {
  enum class Content : std::uint8_t {
    Empty,
    Elements,
    Mixed,       // a DTD's (#PCDATA) too, and its ANY, which is a choice of all that it declares
    Simple,      // an XSD's text of type `value`
    Undeclared,  // of an element that a DTD only mentions; no valid document has one
  };

  std::string name;  // empty if it has none
  Content content = Content::Empty;
  Particle children;  // with those of its base
  ValueType value;
  std::vector<Attribute> attributes;  // with those of its base
  std::vector<Wildcard> other_attributes;
  bool abstract = false;
  /// The complex types that xsi:type may put in its place.
  std::vector<std::uint32_t> derived;
};

struct Element {
  std::string name;
  std::uint32_t type = 0;
  bool nillable = false;
  std::optional<std::string> default_value;
  bool fixed = false;
  std::size_t line = 0;
  /// Whether xsi:type may give its text a type that treats blanks otherwise. Set only where there are keys.
  bool blanks_vary = false;
};

/// An XSD's key, keyref or unique.
struct Identity {
  enum class Form : std::uint8_t { Unique, Key, Reference };
  /// Names, "*" or "{uri}*", the last perhaps behind an `@`.
  struct Path {
    bool descends = false;  // it opens with .//
    std::vector<std::string> steps;
  };
  using Paths = std::vector<Path>;

  Form form = Form::Unique;
  std::string name;
  std::string refers_to;
  std::uint32_t element = 0;
  Paths selector;
  std::vector<Paths> fields;
  Location where;
};

struct Structure {
  bool is_dtd = false;
  std::string file;
  std::vector<Element> elements;
  std::vector<Type> types;
  std::vector<Wildcard> wildcards;
  /// The elements that may be the document element.
  std::vector<std::uint32_t> roots;
  std::vector<Identity> identities;
  Namespaces namespaces;
  Namespaces spellings;
  /// What had to be weakened.
  std::vector<std::string> warnings;
};

/// These take a file's bytes. They read the local files that it includes, if `read_files`, and never a
/// network.
Structure read_dtd(const Source& source, bool read_files = true);
Structure read_xsd(const Source& source, bool read_files = true);

enum class Format : std::uint8_t { Catalog, Dtd, Xsd, Odl, Rdfs };

/// By the file's ending, or by its bytes if that says nothing.
Format catalog_format(const Source& source);

/// Calls `visit` on each Element and Wildcard particle that can occur.
template <typename Visit>
void for_each_leaf(const Particle& particle, const Visit& visit) {
  if (particle.max == 0) return;
  if (particle.form == Particle::Form::Element || particle.form == Particle::Form::Wildcard) visit(particle);
  for (const Particle& part : particle.parts) for_each_leaf(part, visit);
}

}  // namespace equipath::xml
