#pragma once

#include "equipath/equipath.hpp"
#include "service/engine/plan_cache.hpp"

namespace equipath {
inline namespace v1 {

/// What the library's own drop-in may ask of an engine.
struct EngineInternals {
  /// Throws InputError.
  static service::QueryPlan plan(const Engine& engine, std::string_view query, const Options& options,
                                 const service::PlanCache::SearchRunner& run = {});
};

}  // namespace v1
}  // namespace equipath
