#include "service/commands/proof_lines.hpp"

#include <fmt/format.h>

#include "service/engine/reading.hpp"

namespace equipath::service {

std::vector<std::string> number_lines(const std::vector<ProofLine>& lines, const Namespaces& namespaces) {
  constexpr std::size_t kDeepestNumber = 8;
  const auto show = [&](Term term) { return describe(term, namespaces); };
  std::vector<std::string> numbered;
  std::vector<std::size_t> number;
  for (const ProofLine& line : lines) {
    number.resize(std::min({line.depth, number.size(), kDeepestNumber}) + 1);
    ++number.back();
    numbered.push_back(fmt::format("{:{}}{}. {}", "", 2 * (number.size() - 1), fmt::join(number, "."),
                                   fill_in(line.text, line.terms, show)));
  }
  return numbered;
}

}  // namespace equipath::service
