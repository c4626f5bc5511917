// Prints a corpus document of any size.

#include <fmt/core.h>

#include <charconv>
#include <map>
#include <optional>
#include <vector>

#include "corpora/corpora.hpp"

namespace {

std::optional<std::uint32_t> whole_number(std::string_view text) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
  return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

}  // namespace

int main(int count, char** given) {
  namespace corpora = equipath::corpora;
  const std::map<std::string_view, decltype(&corpora::school)> generators = {
      {"school", corpora::school}, {"schools", corpora::schools}, {"bibliography", corpora::bibliography}};
  const std::vector<std::string_view> arguments(given + 1, given + count);
  if ((arguments.size() == 2 || arguments.size() == 3) && generators.contains(arguments[0])) {
    const auto size = whole_number(arguments[1]);
    const auto seed = whole_number(arguments.size() == 3 ? arguments[2] : "1");
    if (size && seed) {
      fmt::print("{}", generators.at(arguments[0])(*size, *seed));
      return 0;
    }
  }
  fmt::print(stderr, "usage: generate_corpus school|schools|bibliography SIZE [SEED]\n");
  return 2;
}
