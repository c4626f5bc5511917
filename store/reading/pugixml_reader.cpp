// Walks a pugixml tree, resolving the namespaces that pugixml leaves as written.

#include <algorithm>
#include <pugixml.hpp>
#include <span>
#include <unordered_set>

#include "model/error.hpp"
#include "model/limits.hpp"
#include "store/reading/reading.hpp"

namespace equipath {
namespace {

constexpr unsigned kKeepEverything = pugi::parse_default | pugi::parse_comments | pugi::parse_pi |
                                     pugi::parse_fragment | pugi::parse_declaration | pugi::parse_doctype;

/// pugixml takes any byte beyond ASCII for a letter, and a colon for a letter too.
class NameCheck {
 public:
  bool passes(std::string_view name) {
    if (std::ranges::none_of(name, [](char c) { return c == ':' || (c & 0x80) != 0; }) ||
        passed_.contains(name))
      return true;
    const std::size_t colon = name.find(':');
    const bool passed = colon == std::string_view::npos
                            ? is_name(name)
                            : is_name(name.substr(0, colon)) && is_name(name.substr(colon + 1));
    if (passed) passed_.insert(name);
    return passed;
  }

 private:
  static bool is_name(std::string_view text) try {
    if (text.find(':') != std::string_view::npos) return false;
    read_prolog({"", "<" + std::string(text) + "/>"});
    return true;
  } catch (const InputError&) {
    return false;
  }

  std::unordered_set<std::string_view> passed_;
};

/// libxml2 ignores a declaration that Namespaces in XML forbids.
bool may_declare(std::string_view prefix, std::string_view uri) {
  return prefix != "xml" && prefix != "xmlns" && (prefix.empty() || !uri.empty()) &&
         uri != kXmlNamespaceUri && uri != "http://www.w3.org/2000/xmlns/";
}

class TreeWalk {
 public:
  /// Without trust, it gives up at all that pugixml is known to let pass. With the bytes that were parsed, it
  /// finds lines.
  TreeWalk(XmlHandler& handler, Trust trust, std::string_view bytes = {})
      : handler_(handler), strict_(trust == Trust::None), bytes_(bytes) {}

  bool document(const pugi::xml_document& tree) {
    std::size_t elements = 0;
    for (const pugi::xml_node node : tree) {
      const bool is_text = node.type() == pugi::node_pcdata;
      if (is_text && std::string_view(node.value()).find_first_not_of(" \t\r\n") == std::string_view::npos)
        continue;
      // libxml2 has read all that comes before the element.
      const bool of_prolog = node.type() == pugi::node_declaration || node.type() == pugi::node_doctype;
      if (of_prolog && strict_ && elements > 0) return false;
      if (is_text || node.type() == pugi::node_cdata || !visit(node, 1)) return false;
      elements += node.type() == pugi::node_element ? 1 : 0;
    }
    return elements == 1;
  }

 private:
  struct Declaration {
    std::string_view prefix;
    std::string_view uri;
  };
  struct Attribute {
    std::string_view name;
    std::string_view value;
  };

  bool visit(pugi::xml_node node, std::size_t depth) {
    const pugi::xml_node_type type = node.type();
    if (type == pugi::node_element) return depth <= limits::kNesting && element(node, depth);
    const std::string_view value = node.value();
    if (type == pugi::node_pcdata || type == pugi::node_cdata) handler_.text(value, type == pugi::node_cdata);
    if (type == pugi::node_comment) handler_.comment(value);
    if (type == pugi::node_pi) handler_.instruction(node.name(), value);
    if (!strict_) return true;
    // A `<!` could have passed for the start of a comment, in which `suits_pugixml` checks no reference.
    if (type == pugi::node_pi)
      return names_check_.passes(node.name()) && lacks(value, "\r") && lacks(value, "<!");
    if (type == pugi::node_comment) return lacks(value, "--") && !value.ends_with('-');
    return type != pugi::node_pcdata || lacks(value, "]]>");
  }

  static bool lacks(std::string_view text, std::string_view part) {
    return text.find(part) == std::string_view::npos;
  }

  bool element(pugi::xml_node node, std::size_t depth) {
    const std::size_t outer = declarations_.size();
    if (!gather_attributes(node)) return false;
    if (strict_ && !(names_check_.passes(node.name()) && lacks(node.value(), "]]>") && attributes_differ()))
      return false;
    handler_.open(resolve(node.name(), false), line_of(node));
    for (const auto& [prefix, uri] : std::span(declarations_).subspan(outer)) handler_.declare(prefix, uri);
    for (const Attribute& attribute : attributes_) {
      handler_.attribute(resolve(attribute.name, true), attribute.value, attribute.name == "xml:id");
    }
    if (const char* embedded = node.value(); *embedded != '\0') handler_.text(embedded, false);
    for (pugi::xml_node child = node.first_child(); !child.empty(); child = child.next_sibling()) {
      if (!visit(child, depth + 1)) return false;
    }
    handler_.close();
    declarations_.resize(outer);
    return true;
  }

  bool gather_attributes(pugi::xml_node node) {
    attributes_.clear();
    names_.clear();
    for (pugi::xml_attribute each = node.first_attribute(); !each.empty(); each = each.next_attribute()) {
      const std::string_view name = names_.emplace_back(each.name());
      const std::string_view value = each.value();
      if (strict_ && (value.find('<') != std::string_view::npos || !names_check_.passes(name))) return false;
      if (name == "xmlns" || name.starts_with("xmlns:")) {
        declarations_.push_back({name.substr(std::min<std::size_t>(name.size(), 6)), value});
        if (strict_ && !may_declare(declarations_.back().prefix, value)) return false;
      } else {
        attributes_.push_back({name, value});
      }
    }
    if (names_.size() < 2) return true;
    if (names_.size() > 2) std::ranges::sort(names_);
    return std::ranges::adjacent_find(names_) == names_.end();
  }

  /// Two prefixes may stand for one namespace.
  bool attributes_differ() {
    if (declarations_.size() < 2) return true;
    expanded_.clear();
    for (const Attribute& attribute : attributes_) {
      const XmlName name = resolve(attribute.name, true);
      if (!name.uri.empty()) expanded_.emplace_back(name.uri, name.local);
    }
    std::ranges::sort(expanded_);
    return std::ranges::adjacent_find(expanded_) == expanded_.end();
  }

  XmlName resolve(std::string_view written, bool attribute) const {
    const std::size_t colon = std::ranges::find(written, ':') - written.begin();
    const bool prefixed = colon < written.size();
    if (attribute && !prefixed) return {.local = written};
    const std::string_view prefix = prefixed ? written.substr(0, colon) : "";
    const std::string_view local = prefixed ? written.substr(colon + 1) : written;
    for (auto declared = declarations_.rbegin(); declared != declarations_.rend(); ++declared) {
      if (declared->prefix == prefix) return {declared->uri, prefix, local};
    }
    return prefix == "xml" ? XmlName{kXmlNamespaceUri, prefix, local} : XmlName{.local = written};
  }

  std::uint32_t line_of(pugi::xml_node node) {
    if (bytes_.empty()) return 0;
    const std::size_t offset = node.offset_debug();
    line_ += std::ranges::count(bytes_.substr(counted_, offset - counted_), '\n');
    counted_ = offset;
    return line_;
  }

  XmlHandler& handler_;
  bool strict_;
  std::string_view bytes_;
  std::size_t counted_ = 0;
  std::uint32_t line_ = 1;
  std::vector<Declaration> declarations_;
  std::vector<Attribute> attributes_;
  std::vector<std::string_view> names_;
  std::vector<std::pair<std::string_view, std::string_view>> expanded_;
  NameCheck names_check_;
};

}  // namespace

bool read_with_pugixml(std::string_view bytes, XmlHandler& handler) {
  pugi::xml_document tree;
  const unsigned options = kKeepEverything | pugi::parse_ws_pcdata;
  return tree.load_buffer(bytes.data(), bytes.size(), options, pugi::encoding_utf8) &&
         TreeWalk(handler, Trust::None, bytes).document(tree);
}

bool skim_with_pugixml(std::string bytes, XmlHandler& handler, Trust trust) {
  pugi::xml_document tree;
  // Blanks beside a CDATA section are part of a value, and UTF-16 hides such a section from this search.
  const bool needs_blanks =
      bytes.find("[CDATA[") != std::string::npos || bytes.find('\0') != std::string::npos;
  const unsigned options = kKeepEverything | pugi::parse_embed_pcdata |
                           (needs_blanks ? pugi::parse_ws_pcdata : pugi::parse_ws_pcdata_single);
  // With the closing NUL, since pugixml writes one over the last byte.
  return tree.load_buffer_inplace(bytes.data(), bytes.size() + 1, options) &&
         TreeWalk(handler, trust).document(tree);
}

bool read_tree(const pugi::xml_document& tree, XmlHandler& handler) {
  return TreeWalk(handler, Trust::WellFormed).document(tree);
}

}  // namespace equipath
