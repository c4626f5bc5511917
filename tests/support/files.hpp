#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace equipath::testing {

/// A file of this project, by its path from the top.
std::filesystem::path project_file(const std::string& relative);

/// A file of the public data kept beside the project. If it is absent, says that the test is skipped.
std::optional<std::filesystem::path> outside_data(const std::string& relative);

std::string contents(const std::filesystem::path& file);

}  // namespace equipath::testing
