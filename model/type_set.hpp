#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

namespace equipath {

using TypeId = std::uint32_t;

/// A set of one graph's types. Proofs copy these all the time, so those of a usual schema need no heap.
class TypeSet {
 public:
  TypeSet() = default;
  explicit TypeSet(std::size_t types) : size_((types + 63) / 64) {
    if (size_ > near_.size()) far_.resize(size_);
  }

  void add(TypeId type) { words()[type / 64] |= std::uint64_t{1} << (type % 64); }
  bool has(TypeId type) const { return ((words()[type / 64] >> (type % 64)) & 1U) != 0; }
  std::size_t count() const {
    std::size_t total = 0;
    for (std::uint64_t word : words()) total += word == 0 ? 0 : std::popcount(word);
    return total;
  }
  bool empty() const {
    return std::ranges::all_of(words(), [](std::uint64_t word) { return word == 0; });
  }
  bool within(const TypeSet& other) const {
    return all_with(other, [](std::uint64_t ours, std::uint64_t theirs) { return (ours & ~theirs) == 0; });
  }
  bool meets(const TypeSet& other) const {
    return !all_with(other, [](std::uint64_t ours, std::uint64_t theirs) { return (ours & theirs) == 0; });
  }
  bool operator==(const TypeSet& other) const {
    return size_ == other.size_ && all_with(other, std::equal_to());
  }
  TypeSet& operator|=(const TypeSet& other) { return combine(other, std::bit_or()); }
  TypeSet& operator&=(const TypeSet& other) { return combine(other, std::bit_and()); }
  TypeSet& operator-=(const TypeSet& other) {
    return combine(other, [](std::uint64_t ours, std::uint64_t theirs) { return ours & ~theirs; });
  }
  friend TypeSet operator&(TypeSet left, const TypeSet& right) {
    left &= right;
    return left;
  }

  template <typename Visit>
  void for_each(const Visit& visit) const {
    TypeId first = 0;
    for (std::uint64_t word : words()) {
      for (; word != 0; word &= word - 1) visit(static_cast<TypeId>(first + std::countr_zero(word)));
      first += 64;
    }
  }

 private:
  std::span<std::uint64_t> words() { return {far_.empty() ? near_.data() : far_.data(), size_}; }
  std::span<const std::uint64_t> words() const { return {far_.empty() ? near_.data() : far_.data(), size_}; }

  template <typename Test>
  bool all_with(const TypeSet& other, const Test& test) const {
    return std::equal(words().begin(), words().end(), other.words().begin(), test);
  }
  template <typename Combine>
  TypeSet& combine(const TypeSet& other, const Combine& with) {
    const std::span<std::uint64_t> ours = words();
    std::transform(ours.begin(), ours.end(), other.words().begin(), ours.begin(), with);
    return *this;
  }

  std::size_t size_ = 0;
  std::array<std::uint64_t, 6> near_{};
  std::vector<std::uint64_t> far_;
};

}  // namespace equipath
