#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

namespace equipath::testing {

/// One line of a file in tests/cases.
struct Case {
  std::string where;  // file:line
  std::map<std::string, std::string, std::less<>> fields;

  /// The field's text; empty if it is absent or null.
  std::string operator[](std::string_view field) const;
};

/// Reads a .jsonl file, or a .tsv file whose first line names the fields.
std::vector<Case> read_cases(const std::string& name);

}  // namespace equipath::testing
