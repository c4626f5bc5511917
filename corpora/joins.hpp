#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

namespace equipath::corpora {

struct Join {
  std::string corpus;  // school, bibliography or mondial
  std::string oql;
};

/// A tree of loops along a corpus's links, with a literal or two, and mostly `distinct`. With `stars`, about
/// one step in five repeats. The arguments give the same text everywhere.
Join random_join(std::size_t variables, bool stars, std::uint32_t seed);

}  // namespace equipath::corpora
