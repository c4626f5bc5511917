#include "rewriter/xpath/routes.hpp"

#include <algorithm>
#include <utility>

#include "model/polling.hpp"

namespace equipath::xpath {
namespace {

constexpr std::size_t kDeepestRoute = 16;

auto* group_of(auto& states, std::uint64_t progress) {
  const auto found = std::ranges::find_if(states, [&](const auto& one) { return one.progress == progress; });
  return found == states.end() ? nullptr : &*found;
}

/// Takes from `group` what `states` has already, and adds the rest. Returns whether there was any.
bool add_new(auto& states, auto& group) {
  auto* known = group_of(states, group.progress);
  if (known != nullptr) group.types -= known->types;
  if (group.types.empty()) return false;
  if (known != nullptr) known->types |= group.types;
  if (known == nullptr) states.push_back(group);
  return true;
}

}  // namespace

void Routes::add_advances(Advances& advances, const Pattern& pattern, unsigned first_bit) const {
  advances.reserve(advances.size() + 2 * pattern.size());
  Progress made = Progress{1} << first_bit;
  for (const Move& move : pattern) {
    if (move.deep) advances.push_back({made, made, types_.elements()});
    advances.push_back({made, made << 1U,
                        move.test.is(Kind::Self) ? TypeSet(types_.any()) -= types_.attributes()
                                                 : types_.entered_by(move.test)});
    made <<= 1U;
  }
}

Routes::States Routes::split(const Advances& advances, Progress progress, TypeSet entered) {
  States groups;
  groups.reserve(4);
  groups.push_back({0, std::move(entered)});
  for (const Advance& advance : advances) {
    if ((progress & advance.from) == 0) continue;
    for (std::size_t i = 0, count = groups.size(); i < count; ++i) {
      if (!groups[i].types.meets(advance.types)) continue;
      if (groups[i].types.within(advance.types)) {
        groups[i].progress |= advance.to;
      } else {
        groups.push_back({groups[i].progress | advance.to, groups[i].types & advance.types});
        groups[i].types -= advance.types;
      }
    }
  }
  if (groups[0].progress == 0) groups.erase(groups.begin());
  return groups;
}

template <typename Visit>
bool Routes::explore(const Advances& advances, Progress start, States& seen, const Visit& visit) const {
  States pending{{start, start_[0].types}};
  while (!pending.empty()) {
    poll_for(budget_, types_.step_work());
    const Group parents = std::move(pending.back());
    pending.pop_back();
    for (Group& group : split(advances, parents.progress, types_.children_of(parents.types))) {
      if (!add_new(seen, group)) continue;
      if (!visit(group)) return false;
      add_new(pending, group);
    }
  }
  return true;
}

Routes::Routes(const TypeGraph& types, const TypeSet& from, const Pattern& pattern, TypeSet to,
               Budget& budget)
    : types_(types),
      start_{{1, from}},
      end_(Progress{1} << pattern.size()),
      to_(std::move(to)),
      budget_(budget) {
  add_advances(advances_, pattern, 0);
  States reached;
  explore(advances_, 1, reached, [](const Group&) { return true; });
  live_ = arrivals(reached);
  for (States fresh = live_; !fresh.empty();) {
    fresh = above(reached, fresh);
    States kept;
    for (Group& group : fresh) {
      if (add_new(live_, group)) kept.push_back(std::move(group));
    }
    fresh = std::move(kept);
  }
}

Routes::States Routes::below(const States& level) const {
  poll_for(budget_, types_.step_work());
  States next;
  for (const Group& parents : level) {
    for (Group& group : split(advances_, parents.progress, types_.children_of(parents.types))) {
      const Group* live = group_of(live_, group.progress);
      if (live == nullptr) continue;
      group.types &= live->types;
      add_new(next, group);
    }
  }
  return next;
}

Routes::States Routes::above(const States& level, const States& next) const {
  poll_for(budget_, types_.step_work());
  TypeSet wanted = types_.none();
  for (const Group& group : next) wanted |= group.types;
  States owners;
  for (const Group& parents : level) {
    TypeSet entered = types_.none();
    for (const Group& group : split(advances_, parents.progress, wanted)) {
      if (const Group* asked = group_of(next, group.progress)) entered |= group.types & asked->types;
    }
    Group group{parents.progress, types_.parents_of(entered) & parents.types};
    add_new(owners, group);
  }
  return owners;
}

Routes::States Routes::arrivals(const States& level) const {
  States arrived;
  for (const Group& group : level) {
    if ((group.progress & end_) != 0 && group.types.meets(to_))
      arrived.push_back({group.progress, group.types & to_});
  }
  return arrived;
}

Term Routes::shared_edge(const States& level) const {
  Term edge;
  bool shared = true;
  for (const Group& group : level) {
    group.types.for_each([&](TypeId type) {
      shared = shared && types_[type].edge && (!edge || edge == types_[type].edge);
      edge = types_[type].edge;
    });
  }
  return shared ? edge : Term();
}

std::vector<Term> Routes::shared_levels() const {
  std::vector<Term> edges;
  for (States level = below(start_); !level.empty() && edges.size() < kDeepestRoute; level = below(level)) {
    edges.push_back(shared_edge(level));
    if (!arrivals(level).empty()) break;
  }
  return edges;
}

std::vector<std::vector<Term>> Routes::levels_by_length(std::size_t most) const {
  std::vector<States> levels;
  std::vector<std::size_t> lengths;
  for (States level = below(start_); !level.empty(); level = below(levels.back())) {
    if (!arrivals(level).empty()) lengths.push_back(levels.size() + 1);
    levels.push_back(std::move(level));
    if (levels.size() > kDeepestRoute || lengths.size() > most) return {};
  }
  std::vector<std::vector<Term>> routes;
  for (const std::size_t length : lengths) {
    std::vector<Term>& edges = routes.emplace_back(length);
    States taken = arrivals(levels[length - 1]);
    for (std::size_t depth = length; depth-- > 0;) {
      edges[depth] = shared_edge(taken);
      if (depth > 0) taken = above(levels[depth - 1], taken);
    }
  }
  return routes;
}

Term Routes::last_edge() const { return shared_edge(arrivals(live_)); }

Term Routes::edge_before_last() const {
  States all = live_;
  all.push_back(start_[0]);
  return shared_edge(above(all, arrivals(live_)));
}

bool Routes::can_become(const Pattern& other) const {
  Advances both = advances_;
  add_advances(both, other, kSecond);
  const Progress their_end = Progress{1} << (kSecond + other.size());
  States seen;
  return explore(both, 1 | (Progress{1} << kSecond), seen, [&](const Group& group) {
    const bool ours = (group.progress & end_) != 0;
    return (group.progress & their_end) != 0 ? ours : !ours || !group.types.meets(to_);
  });
}

}  // namespace equipath::xpath
