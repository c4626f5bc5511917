#include "store/discover/findings.hpp"

#include <algorithm>
#include <cctype>

namespace equipath::discovery {

std::string as_identifier(std::string_view label) {
  std::string name(label.substr(label.find_last_of("@}") + 1));
  std::ranges::replace_if(
      name, [](unsigned char c) { return c < 0x80 && std::isalnum(c) == 0; }, '_');
  return name.empty() || name[0] == '_' ? "x" + name : name;
}

std::string unused_name(const std::string& wanted, std::set<std::string>& taken) {
  std::string name = wanted;
  for (std::size_t number = 2; !taken.insert(name).second; ++number)
    name = wanted + "_" + std::to_string(number);
  return name;
}

void observe(Terms& terms, Term scope, Term condition, const Catalog* known, Declarations& catalog) {
  const Term fact = scope.is(Kind::Self) ? condition : terms.make(Kind::All, {scope, condition});
  // The pools differ, so terms are told apart by their hashes.
  const auto is_same = [&](const Constraint& other) { return other.condition.hash() == fact.hash(); };
  if (known != nullptr && std::ranges::any_of(known->constraints(), is_same)) return;
  catalog.constraints.push_back({.condition = fact, .observed = true});
}

}  // namespace equipath::discovery
