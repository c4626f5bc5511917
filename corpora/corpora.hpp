#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

// Documents of any size that fit the catalogs beside them. A size and a seed give the same bytes everywhere.

namespace equipath::corpora {

/// With a course for every 50 students, and at least twelve.
std::string school(std::size_t students, std::uint32_t seed = 1);
/// With 40 to 120 students in each.
std::string schools(std::size_t count, std::uint32_t seed = 1);
std::string bibliography(std::size_t books, std::uint32_t seed = 1);

}  // namespace equipath::corpora
