#pragma once

#include <memory>
#include <optional>
#include <string>

#include "frontend/frontend.hpp"

struct _xmlDoc;

// The files that a schema is made of.

namespace equipath::xml {

/// As UTF-8, with blanks in place of the XML declaration that may have named another encoding.
std::string decode_markup(const Source& source);

/// For a text that is UTF-8 already, whatever its XML declaration says: with blanks in place of that.
std::string without_declaration(std::string text);

/// The local file for a reference made in the file `base`: beside that, or where the system's XML catalog
/// says.
std::optional<std::string> find_included(const std::string& base, const std::string& location,
                                         const std::string& public_id = {});
/// Decoded. Throws InputError if it cannot be read, or is huge.
std::string read_included(const std::string& file);

/// A document of libxml2 whose external subset is this DTD.
std::shared_ptr<_xmlDoc> load_dtd(const Source& source, bool read_files);

inline std::string text_of(const unsigned char* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}
inline const unsigned char* xml_text(const char* text) {
  return reinterpret_cast<const unsigned char*>(text);
}

/// An error at a place in this text, with that line to draw the caret under.
InputError markup_error(std::string message, Location where, std::string_view text);

}  // namespace equipath::xml
