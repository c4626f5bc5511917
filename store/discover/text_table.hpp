#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace equipath::discovery {

/// Numbers texts from 0 in order of first appearance. A document has millions, and the time goes in missing
/// the cache: so a short text, as most ids are, sits in its slot of a flat table, which can be fetched ahead.
class TextTable {
 public:
  void prefetch(std::string_view text) const { __builtin_prefetch(&slots_[home(slot_for(text))]); }

  std::uint32_t number(std::string_view text) {
    Slot wanted = slot_for(text);
    std::size_t at = home(wanted);
    for (; slots_[at].number != kFree; at = (at + 1) & (slots_.size() - 1)) {
      const Slot& slot = slots_[at];
      if (slot.head == wanted.head && is_long(slot) == is_long(wanted) &&
          (is_long(slot) ? long_text(slot) == text : slot.tail == wanted.tail)) {
        return slot.number;
      }
    }
    if (is_long(wanted)) {
      wanted.tail |= ends_.size();
      letters_ += text;
      ends_.push_back(letters_.size());
    }
    wanted.number = size_++;
    slots_[at] = wanted;
    if (4 * size_ > 3 * slots_.size()) grow();
    return wanted.number;
  }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  static constexpr std::uint32_t kLong = 1U << 31U;
  static constexpr std::size_t kLongestInline = 11;

  /// A short text's bytes and length; or a long one's hash, and its place in `ends_`.
  struct Slot {
    std::uint64_t head = 0;
    std::uint32_t tail = 0;
    std::uint32_t number = kFree;
  };

  static bool is_long(const Slot& slot) { return (slot.tail & kLong) != 0; }

  static Slot slot_for(std::string_view text) {
    if (text.size() > kLongestInline) return {std::hash<std::string_view>{}(text), kLong};
    Slot slot{.tail = static_cast<std::uint32_t>(text.size())};
    for (std::size_t i = 0; i < text.size(); ++i) {
      const auto byte = static_cast<unsigned char>(text[i]);
      if (i < sizeof slot.head) {
        slot.head = slot.head << 8U | byte;
      } else {
        slot.tail = slot.tail << 8U | byte;
      }
    }
    return slot;
  }

  /// By the upper bits, so that growing moves through both tables in order.
  std::size_t home(const Slot& slot) const {
    constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15ULL;
    const std::uint64_t mixed = slot.head * kGolden + (is_long(slot) ? 0 : slot.tail);
    return (mixed ^ mixed >> 32U) * kGolden >> (64 - std::countr_zero(slots_.size()));
  }

  std::string_view long_text(const Slot& slot) const {
    const std::size_t place = slot.tail & ~kLong;
    return {letters_.data() + ends_[place - 1], ends_[place] - ends_[place - 1]};
  }

  void grow() {
    std::vector<Slot> old(2 * slots_.size());
    old.swap(slots_);
    for (const Slot& slot : old) {
      if (slot.number == kFree) continue;
      std::size_t at = home(slot);
      while (slots_[at].number != kFree) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = slot;
    }
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::size_t size_ = 0;
  std::string letters_;
  std::vector<std::size_t> ends_{0};
};

}  // namespace equipath::discovery
