#pragma once

#include <filesystem>
#include <fstream>
#include <memory>
#include <string>

#include "frontend/frontend.hpp"
#include "store/store.hpp"

namespace equipath::testing {

inline Catalog catalog_from(std::string_view text) {
  auto terms = std::make_unique<Terms>();
  Declarations declarations = parse_catalog(*terms, {text});
  return {std::move(terms), std::move(declarations)};
}

inline std::vector<Violation> violations_of(const Document& document, const Catalog& catalog) {
  return check(document, catalog, {.describe = [](Term term) { return describe(term); }});
}

/// A folder for documents, removed when it ends.
class DocumentFolder {
 public:
  DocumentFolder() {
    std::string name = std::filesystem::temp_directory_path() / "equipath-XXXXXX";
    if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
    path_ = name;
  }
  ~DocumentFolder() { std::filesystem::remove_all(path_); }
  DocumentFolder(const DocumentFolder&) = delete;
  DocumentFolder& operator=(const DocumentFolder&) = delete;

  std::filesystem::path write(const std::string& name, std::string_view bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
  }

 private:
  std::filesystem::path path_;
};

}  // namespace equipath::testing
