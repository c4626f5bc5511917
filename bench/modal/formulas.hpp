#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "model/terms.hpp"

namespace equipath::bench {

/// The formulas of a file of the LWB or the PDL collection, easiest first.
std::vector<std::string> formula_lines(const std::filesystem::path& file);
/// Reads one as a condition, in which propositions are classes.
Term read_formula(Terms& terms, std::string_view text);
/// An OWL 2 ontology in which the class <urn:k#Goal> is the condition, which has no star.
std::string as_ontology(Term condition);

}  // namespace equipath::bench
