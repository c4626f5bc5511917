#include "tests/support/cases.hpp"

#include <boost/json/parse.hpp>
#include <sstream>

#include "tests/support/files.hpp"

namespace equipath::testing {
namespace {

std::vector<std::string> split_text(const std::string& text, char separator) {
  std::vector<std::string> pieces;
  std::istringstream in(text);
  for (std::string piece; std::getline(in, piece, separator);) pieces.push_back(piece);
  return pieces;
}

}  // namespace

std::string Case::operator[](std::string_view field) const {
  const auto found = fields.find(field);
  return found == fields.end() ? "" : found->second;
}

std::vector<Case> read_cases(const std::string& name) {
  const auto lines = split_text(contents(project_file("tests/cases/" + name)), '\n');
  const bool table = name.ends_with(".tsv");
  const auto header = split_text(lines.at(0), '\t');
  std::vector<Case> cases;
  for (std::size_t line = table ? 1 : 0; line < lines.size(); ++line) {
    Case& one = cases.emplace_back(Case{name + ":" + std::to_string(line + 1), {}});
    if (table) {
      const auto cells = split_text(lines[line], '\t');
      for (std::size_t i = 0; i < cells.size(); ++i) one.fields[header.at(i)] = cells[i];
      continue;
    }
    const boost::json::value object = boost::json::parse(lines[line]);
    for (const auto& field : object.as_object()) {
      if (field.value().is_string()) one.fields[field.key()] = field.value().as_string();
    }
  }
  return cases;
}

}  // namespace equipath::testing
