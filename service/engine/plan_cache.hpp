#pragma once

#include <atomic>
#include <deque>
#include <functional>
#include <memory>
#include <string>

#include "service/engine/literals.hpp"
#include "service/engine/lru.hpp"
#include "service/engine/planner.hpp"

namespace equipath::service {

/// A plan with gaps for the literals that its proof did not depend on.
struct CachedPlan {
  std::string shape;  // the query, with ? for each literal that is like a parameter
  LiteralMask parameters = 0;
  Language language{};
  bool changed = false;
  bool translated = false;
  double cost_before = 0;
  double cost_after = 0;
  Template plan;       // unset if it is the query itself
  Template plan_json;  // likewise
  Template members;    // see report_members
  /// The query's other literals, which no gap may be filled with.
  LiteralSet fixed;
  /// Set if the search ran out of this much time.
  std::optional<std::chrono::microseconds> exhausted;
  mutable std::atomic<std::uint64_t> uses = 0;
};

/// The plan for one query, whose text must outlive it.
struct QueryPlan {
  std::shared_ptr<const CachedPlan> shared;
  std::string_view query;
  Literals literals;
  bool cached = false;

  std::string text() const;
  /// The whole reply, without a certificate.
  void append_json(std::string& out, std::int64_t micros) const;
};

/// Plans by the shape of their query, within a bounded memory. Threads may share it.
///
/// A plan serves other literals only if the checker accepts its proof with stand-ins for them and without
/// looking inside one, the catalog mentions none of them, and the same ones are equal.
class PlanCache {
 public:
  explicit PlanCache(const Knowledge& knowledge);

  /// Carries out the search for a plan that is not cached, on any thread, and returns once it has ended.
  using SearchRunner = std::function<void(const std::function<void()>& search)>;

  QueryPlan plan(const Source& source, const PlanOptions& options, const SearchRunner& run = {});
  std::size_t bytes() const;

 private:
  /// All that is known of the queries that differ only in what looks like a literal.
  struct Family {
    LiteralMask gaps = 0;
    std::shared_ptr<const CachedPlan> plan;  // if that covers all of their literals
  };

  /// Searches for the query's plan, and keeps it for those that differ in the `open` literals where it can.
  std::shared_ptr<const CachedPlan> search(const Source& source, const PlanOptions& options,
                                           const QueryPlan& asked, LiteralMask open, std::uint64_t uses);
  std::shared_ptr<const Family> find(std::string_view key);
  void put(std::string key, Family family);

  const Knowledge& knowledge_;
  LiteralSet mentioned_;
  std::deque<Lru<Family>> shards_;
};

}  // namespace equipath::service
