#include "rewriter/xpath/routes.hpp"

#include <algorithm>
#include <bit>
#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>

#include "model/labels.hpp"

namespace equipath::xpath {
namespace {

constexpr std::size_t kDeepestRoute = 16;

bool is_element_edge(Term edge) {
  return edge.is(Kind::AnyLabel) ||
         (edge.is(Kind::Label) && !is_attribute_label(edge.name()) && !is_reserved_label(edge.name()));
}

bool might_pass(Term test, Term edge) {
  if (test.is(Kind::Self)) return !edge.is(Kind::AnyAttribute) && !is_attribute_label(edge.name());
  return covers(test, edge) || covers(edge, test);
}

}  // namespace

Routes::Routes(const TypeGraph& types, TypeSet from, Pattern pattern, TypeSet to, Budget& budget)
    : types_(types),
      from_(std::move(from)),
      pattern_(std::move(pattern)),
      to_(std::move(to)),
      budget_(budget) {
  boost::unordered_flat_map<std::uint64_t, std::uint32_t> numbers;
  from_.for_each([&](TypeId type) { states_.push_back({type, 1}); });
  for (std::size_t i = 0; i < states_.size(); ++i) {
    budget_.poll();
    types_[states_[i].type].children.for_each([&](TypeId child) {
      const std::uint32_t progress = advance(pattern_, states_[i].progress, child);
      const bool arrives = (progress >> pattern_.size()) != 0 && to_.has(child);
      if (!arrives && (progress == 0 || !is_element_edge(types_[child].edge))) return;
      const auto [found, is_new] =
          numbers.try_emplace((std::uint64_t{progress} << 32) | child, states_.size());
      states_[i].next.push_back(found->second);
      if (is_new) states_.push_back({child, progress, {}, arrives, arrives});
    });
  }
  for (bool grew = true; grew;) {
    grew = false;
    budget_.poll();
    for (auto state = states_.rbegin(); state != states_.rend(); ++state) {
      if (state->live) continue;
      state->live = std::ranges::any_of(state->next, [&](std::uint32_t next) { return states_[next].live; });
      grew = grew || state->live;
    }
  }
}

std::uint32_t Routes::advance(const Pattern& pattern, std::uint32_t progress, TypeId into) const {
  const Term edge = types_[into].edge;
  std::uint32_t next = 0;
  for (; progress != 0; progress &= progress - 1) {
    const auto made = static_cast<std::size_t>(std::countr_zero(progress));
    if (made == pattern.size()) break;
    if (pattern[made].deep && is_element_edge(edge)) next |= 1U << made;
    if (might_pass(pattern[made].test, edge)) next |= 2U << made;
  }
  return next;
}

Routes::Level Routes::first_level() const {
  Level starts(from_.count());
  for (std::uint32_t i = 0; i < starts.size(); ++i) starts[i] = i;
  return level_after(starts);
}

Routes::Level Routes::level_after(const Level& level) const {
  budget_.poll();
  std::vector<bool> seen(states_.size());
  Level below;
  for (const std::uint32_t state : level) {
    for (const std::uint32_t next : states_[state].next) {
      if (states_[next].live && !seen[next]) below.push_back(next);
      seen[next] = true;
    }
  }
  return below;
}

Term Routes::shared_edge(const Level& level) const {
  if (level.empty()) return {};
  const Term edge = types_[states_[level[0]].type].edge;
  const bool shared = std::ranges::all_of(
      level, [&](std::uint32_t state) { return types_[states_[state].type].edge == edge; });
  return shared ? edge : Term();
}

std::vector<Term> Routes::shared_levels() const {
  std::vector<Term> edges;
  for (Level level = first_level(); !level.empty() && edges.size() < kDeepestRoute;
       level = level_after(level)) {
    edges.push_back(shared_edge(level));
    if (std::ranges::any_of(level, [&](std::uint32_t state) { return states_[state].arrives; })) break;
  }
  return edges;
}

std::vector<std::vector<Term>> Routes::levels_by_length(std::size_t most) const {
  std::vector<Level> levels;
  std::vector<std::vector<Term>> routes;
  for (Level level = first_level(); !level.empty(); level = level_after(level)) {
    levels.push_back(level);
    Level taken = level;
    std::erase_if(taken, [&](std::uint32_t state) { return !states_[state].arrives; });
    if (levels.size() > kDeepestRoute || (!taken.empty() && routes.size() == most)) return {};
    if (taken.empty()) continue;
    std::vector<Term>& edges = routes.emplace_back(levels.size());
    for (std::size_t depth = levels.size(); depth-- > 0;) {
      edges[depth] = shared_edge(taken);
      if (depth == 0) break;
      std::vector<bool> is_taken(states_.size());
      for (const std::uint32_t state : taken) is_taken[state] = true;
      taken = levels[depth - 1];
      std::erase_if(taken, [&](std::uint32_t state) {
        return std::ranges::none_of(states_[state].next, [&](std::uint32_t next) { return is_taken[next]; });
      });
    }
  }
  return routes;
}

Term Routes::last_edge() const {
  Level last;
  for (std::uint32_t state = 0; state < states_.size(); ++state) {
    if (states_[state].arrives) last.push_back(state);
  }
  return shared_edge(last);
}

Term Routes::edge_before_last() const {
  Level owners;
  for (std::uint32_t state = 0; state < states_.size(); ++state) {
    if (std::ranges::any_of(states_[state].next, [&](std::uint32_t next) { return states_[next].arrives; }))
      owners.push_back(state);
  }
  return shared_edge(owners);
}

bool Routes::can_become(const Pattern& other) const {
  struct Pair {
    TypeId type;
    std::uint32_t ours;
    std::uint32_t theirs;
  };
  std::vector<Pair> pending;
  std::vector<boost::container::small_vector<std::uint64_t, 2>> seen(types_.size());
  from_.for_each([&](TypeId type) { pending.push_back({type, 1, 1}); });
  bool agree = true;
  while (agree && !pending.empty()) {
    budget_.poll();
    const Pair pair = pending.back();
    pending.pop_back();
    types_[pair.type].children.for_each([&](TypeId child) {
      const std::uint32_t ours = advance(pattern_, pair.ours, child);
      const std::uint32_t theirs = advance(other, pair.theirs, child);
      const bool we_end = (ours >> pattern_.size()) != 0;
      const bool they_end = (theirs >> other.size()) != 0;
      agree = agree && (they_end ? we_end : !we_end || !to_.has(child));
      const std::uint64_t both = (std::uint64_t{ours} << 32) | theirs;
      if (both == 0 || std::ranges::count(seen[child], both) > 0) return;
      seen[child].push_back(both);
      pending.push_back({child, ours, theirs});
    });
  }
  return agree;
}

}  // namespace equipath::xpath
