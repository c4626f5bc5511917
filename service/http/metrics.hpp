#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <map>
#include <mutex>
#include <string>

namespace equipath::service {

/// Counts for Prometheus. Threads may share it.
class Metrics {
 public:
  /// `route` is one of a fixed few, and outlives this.
  void count_request(std::string_view route, int status, std::int64_t micros);
  /// In the text format, with these two readings that others keep.
  std::string to_text(std::size_t cache_bytes, std::uint64_t dropped_log_lines) const;

  std::atomic<std::uint64_t> cache_hits = 0;
  std::atomic<std::uint64_t> cache_misses = 0;
  std::atomic<std::uint64_t> reloads = 0;
  std::atomic<std::uint64_t> reload_failures = 0;
  std::atomic<std::uint64_t> connections = 0;

 private:
  static constexpr std::array<std::int64_t, 7> kBucketMicros{100,     1'000,     10'000,    100'000,
                                                             300'000, 1'000'000, 10'000'000};
  struct Route {
    std::map<int, std::uint64_t> statuses;
    std::array<std::uint64_t, kBucketMicros.size() + 1> buckets{};
    std::int64_t micros = 0;
  };

  mutable std::mutex mutex_;
  std::map<std::string_view, Route> routes_;
};

}  // namespace equipath::service
