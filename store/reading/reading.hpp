#pragma once

#include <cstdint>
#include <filesystem>
#include <set>
#include <string>
#include <string_view>
#include <vector>

// Two readers of XML behind one interface. pugixml is several times faster, but knows no DTD, few encodings
// and few errors; so it reads what it reads rightly, and libxml2 reads the rest and words every error.

namespace pugi {
class xml_document;
}

namespace equipath {

constexpr std::string_view kXmlNamespaceUri = "http://www.w3.org/XML/1998/namespace";

/// An undeclared prefix stays in `local`.
struct XmlName {
  std::string_view uri;
  std::string_view prefix;
  std::string_view local;

  std::string label(bool attribute) const;
};

/// Hears a document in order, in UTF-8. One text may come in several pieces. This one ignores it all.
class XmlHandler {
 public:
  virtual ~XmlHandler() = default;
  virtual void open(const XmlName& /*name*/, std::uint32_t /*line*/) {}
  virtual void declare(std::string_view /*prefix*/, std::string_view /*uri*/) {}
  virtual void attribute(const XmlName& /*name*/, std::string_view /*value*/, bool /*is_id*/) {}
  virtual void text(std::string_view /*piece*/, bool /*is_cdata*/) {}
  virtual void comment(std::string_view /*text*/) {}
  virtual void instruction(std::string_view /*target*/, std::string_view /*text*/) {}
  virtual void close() {}
};

struct XmlSource {
  std::string name;
  std::string bytes;
  bool may_read_files = false;  // its DTD and entities
};

/// `-` is standard input.
XmlSource read_xml_file(const std::filesystem::path& file);

/// What libxml2 found besides the content.
struct XmlProlog {
  std::string encoding;  // in capitals
  bool has_doctype = false;
  bool has_external_dtd = false;  // which was read
  bool declares_defaults = false;
  /// The entities that stand for plain text.
  std::set<std::string, std::less<>> text_entities;
  /// Whether the DTD added to the content, by an entity or a default.
  bool changed_content = false;
  std::vector<std::string> warnings;
};

/// Applies the DTD, and never uses the network. Throws InputError with the place of the first error.
XmlProlog read_with_libxml2(const XmlSource& source, XmlHandler& handler);
/// The same, as far as the first element.
XmlProlog read_prolog(const XmlSource& source);

/// Whether it is UTF-8, and has only characters that XML allows.
bool is_legal_utf8(std::string_view text);
/// Whether pugixml can decode it, all its characters are legal, and it uses no entity but those for plain
/// text.
bool suits_pugixml(std::string_view bytes, const XmlProlog& prolog);

/// Whether libxml2 has passed the document already.
enum class Trust : std::uint8_t { None, WellFormed };

// These three return false if the document may be malformed, and the handler has then heard part of it.

/// Everything, with lines. For a document in UTF-8 that suits pugixml and has no DTD.
bool read_with_pugixml(std::string_view bytes, XmlHandler& handler);
/// In place and without lines or the blanks between elements, leaving entities as they are written.
bool skim_with_pugixml(std::string bytes, XmlHandler& handler, Trust trust);
bool read_tree(const pugi::xml_document& tree, XmlHandler& handler);

}  // namespace equipath
