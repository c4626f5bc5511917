#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace equipath::discovery {

/// Numbers texts from 0 in order of first appearance. It copies them into one buffer, and probes a flat
/// table, since a document has millions.
class TextTable {
 public:
  std::uint32_t size() const { return ends_.size() - 1; }
  std::string_view operator[](std::uint32_t number) const {
    return {letters_.data() + ends_[number], ends_[number + 1] - ends_[number]};
  }

  std::uint32_t number(std::string_view text) {
    const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(text));
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at].number != kFree; at = (at + 1) & (slots_.size() - 1)) {
      if (slots_[at].hash == hash && (*this)[slots_[at].number] == text) return slots_[at].number;
    }
    slots_[at] = {hash, size()};
    letters_ += text;
    ends_.push_back(letters_.size());
    if (3 * ends_.size() > 2 * slots_.size()) grow();
    return size() - 1;
  }

 private:
  static constexpr std::uint32_t kFree = UINT32_MAX;
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t number = kFree;
  };

  void grow() {
    std::vector<Slot> larger(2 * slots_.size());
    for (const Slot& slot : slots_) {
      if (slot.number == kFree) continue;
      std::size_t at = slot.hash & (larger.size() - 1);
      while (larger[at].number != kFree) at = (at + 1) & (larger.size() - 1);
      larger[at] = slot;
    }
    slots_ = std::move(larger);
  }

  std::vector<Slot> slots_ = std::vector<Slot>(256);
  std::string letters_;
  std::vector<std::size_t> ends_{0};
};

}  // namespace equipath::discovery
