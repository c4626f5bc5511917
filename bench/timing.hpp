#pragma once

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <functional>
#include <vector>

namespace equipath::bench {

inline const std::filesystem::path kProject = EQUIPATH_SOURCE_DIR;
inline const std::filesystem::path kData = kProject / ".." / "shared" / "data";

inline double micros_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start).count();
}

/// The best time is the one that other processes disturbed least.
inline double best_of(int rounds, const std::function<double()>& measure) {
  std::vector<double> values(rounds);
  std::ranges::generate(values, measure);
  return std::ranges::min(values);
}

}  // namespace equipath::bench
