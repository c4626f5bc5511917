#include "service/http/metrics.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

namespace equipath::service {
namespace {

std::uint64_t resident_bytes() {
  std::uint64_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  return pages * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

}  // namespace

void Metrics::count_request(std::string_view route, int status, std::int64_t micros) {
  const std::lock_guard lock(mutex_);
  Route& counts = routes_[route];
  ++counts.statuses[status];
  ++counts.buckets[std::ranges::lower_bound(kBucketMicros, micros) - kBucketMicros.begin()];
  counts.micros += micros;
}

std::string Metrics::to_text(std::size_t cache_bytes, std::uint64_t dropped_log_lines) const {
  std::string text;
  const auto head = [&](std::string_view name, std::string_view type, std::string_view help) {
    text += fmt::format("# HELP {0} {1}\n# TYPE {0} {2}\n", name, help, type);
  };
  const auto single = [&](std::string_view name, std::string_view help, std::uint64_t value) {
    head(name, name.ends_with("_total") ? "counter" : "gauge", help);
    text += fmt::format("{} {}\n", name, value);
  };
  single("equipath_plan_cache_hits_total", "Rewrites that needed no proof.", cache_hits);
  single("equipath_plan_cache_misses_total", "Rewrites that were searched for.", cache_misses);
  single("equipath_plan_cache_bytes", "The estimated size of the cached plans.", cache_bytes);
  single("equipath_reloads_total", "Times that the catalogs were read again.", reloads);
  single("equipath_reload_failures_total", "Catalogs that a reload found broken.", reload_failures);
  single("equipath_connections", "Open connections.", connections);
  single("equipath_dropped_log_lines_total", "Log lines that nobody read in time.", dropped_log_lines);
  single("process_resident_memory_bytes", "Resident memory.", resident_bytes());

  const std::lock_guard lock(mutex_);
  head("equipath_requests_total", "counter", "Requests answered.");
  for (const auto& [route, counts] : routes_) {
    for (const auto& [status, count] : counts.statuses) {
      text += fmt::format("equipath_requests_total{{route=\"{}\",status=\"{}\"}} {}\n", route, status, count);
    }
  }
  constexpr std::string_view kTime = "equipath_request_duration_seconds";
  head(kTime, "histogram", "From a request's headers to its reply.");
  for (const auto& [route, counts] : routes_) {
    std::uint64_t total = 0;
    for (std::size_t i = 0; i < counts.buckets.size(); ++i) {
      total += counts.buckets[i];
      const std::string bound = i < kBucketMicros.size() ? fmt::format("{}", kBucketMicros[i] / 1e6) : "+Inf";
      text += fmt::format("{}_bucket{{route=\"{}\",le=\"{}\"}} {}\n", kTime, route, bound, total);
    }
    text += fmt::format("{0}_sum{{route=\"{1}\"}} {2}\n{0}_count{{route=\"{1}\"}} {3}\n", kTime, route,
                        counts.micros / 1e6, total);
  }
  return text;
}

}  // namespace equipath::service
