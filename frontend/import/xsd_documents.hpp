#pragma once

#include <libxml/tree.h>

#include <deque>
#include <map>
#include <memory>
#include <set>

#include "frontend/import/structure.hpp"

namespace equipath::xml {

constexpr std::string_view kSchemaUri = "http://www.w3.org/2001/XMLSchema";

/// An element of a schema document, or null.
class XsdNode {
 public:
  explicit XsdNode(const xmlNode* node = nullptr) : node_(node) {}

  explicit operator bool() const { return node_ != nullptr; }
  bool operator==(const XsdNode&) const = default;
  bool operator<(const XsdNode& other) const { return std::less<>()(node_, other.node_); }

  /// Its local name; "" if it is not of XSD's namespace.
  std::string_view kind() const;
  std::optional<std::string> attribute(const char* name) const;
  bool flag(const char* name) const;
  /// Whether it has `vc:minVersion` or the like, so that some validators leave it out.
  bool is_conditional() const;
  /// Without annotations.
  std::vector<XsdNode> children() const;
  XsdNode child(std::string_view kind) const;
  XsdNode parent() const;
  /// The `schema` element of its document.
  XsdNode schema() const;
  bool is_global() const;

  const std::string& target_namespace() const;
  /// A QName written in this element. Without a prefix it is in the default namespace only if `defaulted`.
  std::string expand(std::string_view qname, bool defaulted = true) const;
  Location where() const;
  [[noreturn]] void fail(const std::string& message, const char* code = "catalog") const;

 private:
  const xmlNode* node_;
};

/// An XSD and the files that it includes, imports and redefines, walked as plain XML.
class XsdDocuments {
 public:
  struct Document {
    std::string file;
    std::string text;
    std::string target_namespace;
    bool chameleon = false;  // it has taken the namespace of the one that includes it
    std::unique_ptr<xmlDoc, void (*)(xmlDocPtr)> tree{nullptr, xmlFreeDoc};
  };

  XsdDocuments(const Source& source, bool read_files);

  /// The global "element", "attribute", "type", "group" or "attributeGroup" that `from` means by this
  /// expanded name. Null if it may be in an import that could not be read; otherwise a missing one is an
  /// error.
  XsdNode find(std::string_view kind, const std::string& name, XsdNode from) const;
  /// In the order in which they are written.
  const std::vector<XsdNode>& globals() const { return in_order_; }
  Namespaces prefixes() const;

  std::vector<std::string> warnings;

 private:
  using Key = std::pair<std::string, std::string>;

  XsdNode parse(std::string file, std::string text, const std::string& adopted_namespace);
  void collect(XsdNode schema, std::size_t depth);
  void include(XsdNode reference, std::size_t depth);
  void define(XsdNode definition, bool replaces);

  bool read_files_;
  std::deque<Document> documents_;
  std::set<Key> loaded_;  // by file and namespace
  std::map<Key, XsdNode> globals_;
  std::map<XsdNode, XsdNode> redefined_;  // to what it redefines
  std::vector<XsdNode> in_order_;
  std::set<std::string> missing_namespaces_;
};

/// Split at blanks.
std::vector<std::string> words_of(std::string_view text);

}  // namespace equipath::xml
