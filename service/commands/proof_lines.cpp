#include "service/commands/proof_lines.hpp"

#include <fmt/format.h>

#include "service/engine/reading.hpp"

namespace equipath::service {

std::vector<std::string> number_lines(const std::vector<ProofLine>& lines, const Namespaces& namespaces) {
  constexpr std::size_t kDeepestIndent = 12;
  const auto show = [&](Term term) { return describe(term, namespaces); };
  std::vector<std::string> numbered;
  for (const ProofLine& line : lines) {
    numbered.push_back(fmt::format("{}. {:{}}{}", numbered.size() + 1, "",
                                   2 * std::min(line.depth, kDeepestIndent),
                                   fill_in(line.text, line.terms, show)));
  }
  return numbered;
}

}  // namespace equipath::service
