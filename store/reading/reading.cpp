#include "store/reading/reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <memory>
#include <system_error>

#include "model/error.hpp"
#include "model/limits.hpp"

namespace equipath {
namespace {

bool is_xml_character(std::uint32_t code) {
  if (code < 0x20) return code == '\t' || code == '\n' || code == '\r';
  return code < 0xD800 || (code >= 0xE000 && code < 0xFFFE) || (code >= 0x10000 && code <= 0x10FFFF);
}

/// The length of the legal character of several bytes that starts the text, or 0.
std::size_t utf8_sequence_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  const std::size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return 0;
  std::uint32_t code = lead & (0x7FU >> length);
  for (const unsigned char byte : text.substr(1, length - 1)) {
    if ((byte & 0xC0U) != 0x80U) return 0;
    code = code << 6U | (byte & 0x3FU);
  }
  const std::uint32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  return code >= least && is_xml_character(code) ? length : 0;
}

/// `text` follows an ampersand.
bool starts_plain_reference(std::string_view text, const XmlProlog& prolog) {
  const std::size_t end = text.substr(0, 64).find(';');
  if (end == std::string_view::npos) return false;
  const std::string_view name = text.substr(0, end);
  if (!name.starts_with('#')) {
    return name == "amp" || name == "lt" || name == "gt" || name == "quot" || name == "apos" ||
           prolog.text_entities.contains(name);
  }
  const bool hex = name.starts_with("#x");
  std::uint32_t code = 0;
  return std::from_chars(name.begin() + (hex ? 2 : 1), name.end(), code, hex ? 16 : 10).ptr == name.end() &&
         is_xml_character(code);
}

/// Whether a tag is the last thing but for blanks, comments and instructions. pugixml takes `&#32;` there for
/// a blank.
bool ends_with_tag(std::string_view bytes) {
  for (;;) {
    bytes = bytes.substr(0, bytes.find_last_not_of(" \t\r\n") + 1);
    const std::string_view opening = bytes.ends_with("-->") ? "<!--" : bytes.ends_with("?>") ? "<?" : "";
    if (opening.empty()) return bytes.ends_with('>');
    if (bytes.rfind(opening) == std::string_view::npos) return false;
    bytes = bytes.substr(0, bytes.rfind(opening));
  }
}

constexpr std::size_t kScanBlock = 32;

/// Written without branches, so that the compiler tests a block's bytes side by side.
bool is_ordinary_block(const char* block) {
  unsigned char special = 0;
  for (std::size_t i = 0; i < kScanBlock; ++i) {
    const auto c = static_cast<signed char>(block[i]);
    const auto is = [c](char wanted) { return static_cast<unsigned char>(c == wanted); };
    special |= (static_cast<unsigned char>(c < ' ') ^ is('\n') ^ is('\t') ^ is('\r')) | is('&') | is('!');
  }
  return special == 0;
}

}  // namespace

std::string XmlName::label(bool attribute) const {
  const char* mark = attribute ? "@" : "";
  return uri.empty() ? mark + std::string(local) : fmt::format("{}{{{}}}{}", mark, uri, local);
}

XmlSource read_xml_file(const std::filesystem::path& file) {
  const auto failure = [&] {
    return InputError(
        "file", fmt::format("cannot read {}: {}", file.string(), std::generic_category().message(errno)));
  };
  const bool piped = file == "-";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(
      piped ? nullptr : std::fopen(file.c_str(), "rb"), std::fclose);
  std::FILE* stream = piped ? stdin : opened.get();
  if (stream == nullptr) throw failure();

  std::error_code no_size;
  const std::uintmax_t expected = std::filesystem::file_size(file, no_size);
  XmlSource source{file.string(), "", true};
  std::size_t size = 0;
  // One byte more than expected, so that the first read also meets the end.
  for (std::size_t room = no_size ? 65536 : expected + 1; size == source.bytes.size(); room *= 2) {
    if ((size == 0 ? room - 1 : size) > limits::kDocumentBytes) {
      throw InputError(
          "limit",
          fmt::format("the document is larger than the limit of {} GiB", limits::kDocumentBytes >> 30U),
          {source.name});
    }
    room = std::min(room, limits::kDocumentBytes + 1);
    source.bytes.resize(room);
    size += std::fread(source.bytes.data() + size, 1, room - size, stream);
  }
  if (std::ferror(stream) != 0) throw failure();
  source.bytes.resize(size);
  return source;
}

bool is_legal_utf8(std::string_view text) {
  while (!text.empty()) {
    const auto byte = static_cast<unsigned char>(text[0]);
    const std::size_t length = byte >= 0x80 ? utf8_sequence_length(text) : is_xml_character(byte) ? 1 : 0;
    if (length == 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

bool suits_pugixml(std::string_view bytes, const XmlProlog& prolog) {
  const bool utf8 = prolog.encoding == "UTF-8";
  if ((!utf8 && prolog.encoding != "ISO-8859-1") || !ends_with_tag(bytes)) return false;
  std::size_t literal_until = 0;  // the end of a comment or a CDATA section, where & is itself
  for (std::size_t at = 0; at < bytes.size();) {
    while (at + kScanBlock <= bytes.size() && is_ordinary_block(&bytes[at])) at += kScanBlock;
    for (const std::size_t end = std::min(at + kScanBlock, bytes.size()); at < end; ++at) {
      const auto byte = static_cast<unsigned char>(bytes[at]);
      if (byte >= 0x80 && utf8) {
        const std::size_t length = utf8_sequence_length(bytes.substr(at));
        if (length == 0) return false;
        at += length - 1;
      } else if (byte < ' ' && !is_xml_character(byte)) {
        return false;
      } else if (byte == '&' && at >= literal_until &&
                 !starts_plain_reference(bytes.substr(at + 1), prolog)) {
        return false;
      } else if (byte == '!' && at > literal_until && bytes[at - 1] == '<') {
        if (bytes.substr(at).starts_with("![CDATA[")) literal_until = bytes.find("]]>", at);
        if (bytes.substr(at).starts_with("!--")) literal_until = bytes.find("-->", at + 3);
      }
    }
  }
  return true;
}

}  // namespace equipath
