#include "tests/support/files.hpp"

#include <catch2/catch.hpp>
#include <fstream>
#include <sstream>

namespace equipath::testing {

std::filesystem::path project_file(const std::string& relative) {
  return std::filesystem::path(EQUIPATH_SOURCE_DIR) / relative;
}

std::optional<std::filesystem::path> outside_data(const std::string& relative) {
  auto file = project_file("../shared/data/" + relative).lexically_normal();
  if (std::filesystem::exists(file)) return file;
  WARN("skipped: " << file << " is absent");
  return std::nullopt;
}

std::string contents(const std::filesystem::path& file) {
  std::ifstream in(file, std::ios::binary);
  if (!in) throw std::runtime_error("cannot read " + file.string());
  std::ostringstream text;
  text << in.rdbuf();
  return text.str();
}

}  // namespace equipath::testing
