#pragma once

#include <list>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>
#include <unordered_map>

namespace equipath::service {

/// A map that forgets what was used least recently once its entries weigh too much. Threads may share it.
template <typename Value>
class Lru {
 public:
  explicit Lru(std::size_t capacity) : capacity_(capacity) {}

  std::shared_ptr<const Value> find(std::string_view key) {
    const std::lock_guard lock(mutex_);
    const auto found = index_.find(key);
    if (found == index_.end()) return nullptr;
    entries_.splice(entries_.begin(), entries_, found->second);
    return found->second->value;
  }

  void put(std::string key, std::shared_ptr<const Value> value, std::size_t weight) {
    if (weight > capacity_) return;
    const std::lock_guard lock(mutex_);
    if (const auto found = index_.find(key); found != index_.end()) erase(found->second);
    entries_.push_front({std::move(key), std::move(value), weight});
    weight_ += weight;
    index_.emplace(entries_.front().key, entries_.begin());
    while (weight_ > capacity_) erase(std::prev(entries_.end()));
  }

  std::size_t weight() const {
    const std::lock_guard lock(mutex_);
    return weight_;
  }

 private:
  struct Entry {
    std::string key;
    std::shared_ptr<const Value> value;
    std::size_t weight;
  };
  using Place = typename std::list<Entry>::iterator;

  void erase(Place place) {
    weight_ -= place->weight;
    index_.erase(place->key);
    entries_.erase(place);
  }

  mutable std::mutex mutex_;
  std::size_t capacity_;
  std::size_t weight_ = 0;
  std::list<Entry> entries_;
  std::unordered_map<std::string_view, Place> index_;
};

}  // namespace equipath::service
