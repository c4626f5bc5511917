#include "rewriter/xpath/routes.hpp"

#include <algorithm>
#include <boost/container/small_vector.hpp>
#include <utility>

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

Routes::Matcher::Matcher(const TypeGraph& types, const Pattern& pattern)
    : moves_(pattern.size()), stays_(types.size()), passes_(types.size()) {
  for (TypeId type = 0; type < types.size(); ++type) {
    const Term edge = types[type].edge;
    const bool element = edge && is_element_edge(edge);
    for (std::size_t move = 0; edge && move < pattern.size(); ++move) {
      if (element && pattern[move].deep) stays_[type] |= 1U << move;
      if (might_pass(pattern[move].test, edge)) passes_[type] |= 1U << move;
    }
  }
}

Routes::Routes(const TypeGraph& types, TypeSet from, const Pattern& pattern, TypeSet to, Budget& budget)
    : types_(types), from_(std::move(from)), pattern_(types, pattern), to_(std::move(to)), budget_(budget) {
  TypeSet wanted = to_;
  for (TypeId type = 0; type < types_.size(); ++type) {
    if (types_[type].edge && is_element_edge(types_[type].edge)) wanted.add(type);
  }
  std::vector<boost::container::small_vector<std::uint32_t, 4>> states_of(types_.size());
  from_.for_each([&](TypeId type) { states_.push_back({type, 1}); });
  for (std::size_t i = 0; i < states_.size(); ++i) {
    budget_.poll();
    const TypeSet children = types_[states_[i].type].children & wanted;
    states_[i].next.reserve(children.count());
    children.for_each([&](TypeId child) {
      const std::uint32_t progress = pattern_.advance(states_[i].progress, child);
      if (progress == 0) return;
      auto& known = states_of[child];
      auto found =
          std::ranges::find(known, progress, [&](std::uint32_t state) { return states_[state].progress; });
      if (found == known.end()) {
        found = known.insert(found, states_.size());
        const bool arrives = pattern_.ends(progress) && to_.has(child);
        states_.push_back({child, progress, {}, arrives, arrives});
      }
      states_[i].next.push_back(*found);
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

bool Routes::can_become(const Pattern& pattern) const {
  struct Reached {
    std::uint32_t ours;
    std::uint32_t theirs;
    TypeSet types;
    TypeSet fresh;  // those whose children have not been looked at
  };
  const Matcher other(types_, pattern);
  std::vector<Reached> reached{{1, 1, from_, from_}};
  bool agree = true;
  for (std::size_t i = 0; agree && i < reached.size();) {
    if (reached[i].fresh.empty()) {
      ++i;
      continue;
    }
    budget_.poll();
    TypeSet children = types_.none();
    std::exchange(reached[i].fresh, types_.none()).for_each([&](TypeId type) {
      children |= types_[type].children;
    });
    children.for_each([&](TypeId child) {
      const std::uint32_t ours = pattern_.advance(reached[i].ours, child);
      const std::uint32_t theirs = other.advance(reached[i].theirs, child);
      agree = agree && (other.ends(theirs) ? pattern_.ends(ours) : !pattern_.ends(ours) || !to_.has(child));
      if (ours == 0 && theirs == 0) return;
      auto found = std::ranges::find_if(
          reached, [&](const Reached& one) { return one.ours == ours && one.theirs == theirs; });
      if (found == reached.end()) found = reached.insert(found, {ours, theirs, types_.none(), types_.none()});
      if (!found->types.has(child)) found->fresh.add(child);
      found->types.add(child);
    });
    i = 0;
  }
  return agree;
}

}  // namespace equipath::xpath
