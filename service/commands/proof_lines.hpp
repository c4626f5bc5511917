#pragma once

#include <string>
#include <vector>

#include "service/engine/knowledge.hpp"

namespace equipath::service {

/// The lines of a proof, indented, and numbered as they cite each other.
std::vector<std::string> number_lines(const std::vector<ProofLine>& lines, const Namespaces& namespaces);

}  // namespace equipath::service
