#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

// Sets of small numbers, as rows of words inside one vector.

namespace equipath::summaries {

using Word = std::uint64_t;
constexpr std::size_t kWordBits = 64;

inline Word bit_at(std::size_t index) { return Word{1} << (index % kWordBits); }
inline bool has_bit(const Word* row, std::size_t index) {
  return (row[index / kWordBits] & bit_at(index)) != 0;
}
inline void set_bit(Word* row, std::size_t index) { row[index / kWordBits] |= bit_at(index); }

template <typename Visit>
void for_each_bit(const Word* row, std::size_t words, const Visit& visit) {
  for (std::size_t i = 0; i < words; ++i) {
    for (Word rest = row[i]; rest != 0; rest &= rest - 1) visit(i * kWordBits + std::countr_zero(rest));
  }
}

inline bool has_all(const Word* row, const Word* part, std::size_t words) {
  for (std::size_t i = 0; i < words; ++i) {
    if ((part[i] & ~row[i]) != 0) return false;
  }
  return true;
}

inline bool share_bit(const Word* a, const Word* b, std::size_t words) {
  for (std::size_t i = 0; i < words; ++i) {
    if ((a[i] & b[i]) != 0) return true;
  }
  return false;
}

/// Copies the first `bits` of a row into a cleared one.
inline void copy_prefix(const Word* row, std::size_t bits, Word* into) {
  std::copy_n(row, bits / kWordBits, into);
  if (bits % kWordBits != 0) into[bits / kWordBits] = row[bits / kWordBits] & (bit_at(bits) - 1);
}

}  // namespace equipath::summaries
