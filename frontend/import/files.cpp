#include "frontend/import/files.hpp"

#include <libxml/catalog.h>
#include <libxml/uri.h>

#include <algorithm>
#include <filesystem>
#include <fstream>

#include <fmt/format.h>
#include "frontend/syntax/text.hpp"
#include "model/limits.hpp"

namespace equipath::xml {
namespace {

std::size_t declaration_size(std::string_view text) {
  const bool declared = text.starts_with("<?xml") && text.size() > 5 && text[5] <= ' ';
  const std::size_t end = declared ? text.find("?>") : std::string_view::npos;
  return end == std::string_view::npos ? 0 : end + 2;
}

std::string declared_encoding(std::string_view bytes) {
  const std::string_view declaration = bytes.substr(0, declaration_size(bytes));
  const std::size_t opening = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (opening == std::string_view::npos) return "";
  const std::string_view rest = declaration.substr(opening + 1);
  return std::string(rest.substr(0, rest.find_first_of("\"'")));
}

std::string take_text(void* allocated) {
  std::string text = text_of(static_cast<unsigned char*>(allocated));
  xmlFree(allocated);
  return text;
}

std::optional<std::string> local_file(const std::string& base, std::string location) {
  if (location.starts_with("file://")) location.erase(0, 7);
  if (location.empty() || location.find("://") != std::string::npos) return std::nullopt;
  const std::filesystem::path folder = std::filesystem::path(base).parent_path();
  for (const std::string& name : {location, take_text(xmlURIUnescapeString(location.c_str(), 0, nullptr))}) {
    std::error_code ignored;
    if (std::filesystem::is_regular_file(folder / name, ignored)) return (folder / name).string();
  }
  return std::nullopt;
}

}  // namespace

std::string decode_markup(const Source& source) {
  const std::string encoding = declared_encoding(source.text);
  // An editor that saves in another form of Unicode does not mend the declaration.
  const bool unicode = encoding.empty() || syntax::lower_case(encoding).starts_with("utf");
  return without_declaration(unicode ? decode_text(source.text, source.file)
                                     : convert_to_utf8(source.text, encoding.c_str(), source.file));
}

std::string without_declaration(std::string text) {
  const auto first =
      text.begin() + static_cast<std::ptrdiff_t>(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
  std::replace_if(
      first, first + static_cast<std::ptrdiff_t>(declaration_size({first, text.end()})),
      [](char c) { return c != '\n'; }, ' ');
  return text;
}

std::optional<std::string> find_included(const std::string& base, const std::string& location,
                                         const std::string& public_id) {
  if (auto beside = local_file(base, location)) return beside;
  const auto or_null = [](const std::string& text) {
    return text.empty() ? nullptr : xml_text(text.c_str());
  };
  return local_file("", take_text(xmlCatalogResolve(or_null(public_id), or_null(location))));
}

std::string read_included(const std::string& file) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  if (!error && size > limits::kCatalogBytes)
    throw InputError("limit",
                     fmt::format("the file is larger than the limit of {} MiB", limits::kCatalogBytes >> 20U),
                     {file});
  std::string bytes(error ? 0 : size, '\0');
  std::ifstream in(file, std::ios::binary);
  if (error || !in.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
    throw InputError("file", "cannot read " + file, {file});
  }
  return decode_markup({bytes, file});
}

InputError markup_error(std::string message, Location where, std::string_view text) {
  message.erase(message.find_last_not_of(" \n") + 1);
  std::ranges::replace(message, '\n', ' ');
  for (std::size_t line = 1; line < where.line && !text.empty(); ++line) {
    text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
  }
  const std::string line(text.substr(0, where.line == 0 ? 0 : text.find_first_of("\r\n")));
  if (line.find("“") != std::string::npos || line.find("‘") != std::string::npos) {
    message += "; this line has curly quotes, where XML needs straight ones";
  }
  if (line.find("\u00A0") != std::string::npos)
    message += "; this line has a no-break space, which is no blank in XML";
  return {"syntax", message, std::move(where), line};
}

}  // namespace equipath::xml
