// Links, and which of them are each other's inverses.

#include <algorithm>
#include <boost/sort/spreadsort/integer_sort.hpp>

#include "store/discover/references.hpp"

namespace equipath::discovery {
namespace {

/// An owner's item in the upper half, and that of the element it refers to in the lower.
using Pairs = std::vector<std::uint64_t>;

std::uint64_t turned(std::uint64_t pair) { return pair << 32U | pair >> 32U; }

Pairs pairs_of(const Shape& shape, KeyFinder& finder, const Link& link) {
  Pairs pairs;
  for (std::size_t i = 0; i < link.owners.size(); ++i) {
    const Reference& reference = *link.references[i];
    finder.resolve(*reference.key, reference.column, reference.by_tokens, [&](Item source, Item target) {
      pairs.push_back(std::uint64_t{shape.ancestor(source, link.owners[i])} << 32U |
                      shape.survey().parents[target]);
    });
  }
  return pairs;
}

void sort_pairs(Pairs& pairs) {
  boost::sort::spreadsort::integer_sort(pairs.begin(), pairs.end());
  pairs.erase(std::unique(pairs.begin(), pairs.end()), pairs.end());
}

bool leads_to_owners_of(const Shape& shape, const Link& link, const Link& other) {
  return std::ranges::any_of(link.references[0]->targets, [&](Type target) {
    return std::ranges::count(other.owners, shape.parent(target)) != 0;
  });
}

void find_inverses(const Shape& shape, KeyFinder& finder, std::vector<Link>& links) {
  std::map<std::size_t, Pairs> known;
  const auto pairs = [&](std::size_t link) -> Pairs& {
    const auto [entry, is_new] = known.try_emplace(link);
    if (is_new) entry->second = pairs_of(shape, finder, links[link]);
    return entry->second;
  };
  for (std::size_t one = 0; one < links.size(); ++one) {
    for (std::size_t other = one; other < links.size(); ++other) {
      if (!leads_to_owners_of(shape, links[one], links[other]) ||
          !leads_to_owners_of(shape, links[other], links[one]))
        continue;
      Pairs& there = pairs(one);
      // One pair from each side rules most candidates out before anything is sorted.
      const auto starts_in = [](const Pairs& a, const Pairs& b) {
        return std::ranges::find(b, turned(a[0])) != b.end();
      };
      if (!starts_in(there, pairs(other)) && !starts_in(pairs(other), there)) continue;
      Pairs back = pairs(other);
      std::ranges::transform(back, back.begin(), turned);
      sort_pairs(there);
      sort_pairs(back);
      if (std::ranges::includes(back, there)) links[one].inverses.push_back(other);
      if (one != other && std::ranges::includes(there, back)) links[other].inverses.push_back(one);
    }
    known.erase(one);
  }
}

}  // namespace

std::vector<Link> find_links(const Shape& shape, KeyFinder& finder,
                             const std::vector<Reference>& references) {
  const auto makes_link = [](const Reference& reference) {
    return reference.best && !reference.key->trivial;
  };
  std::vector<bool> is_referred_to(shape.size());
  for (const Reference& reference : references) {
    if (!makes_link(reference)) continue;
    for (Type target : reference.targets) is_referred_to[shape.parent(target)] = true;
  }
  std::vector<Link> links;
  std::map<std::tuple<std::vector<Name>, const Key*, Types, bool>, std::size_t> places;
  for (const Reference& reference : references) {
    if (!makes_link(reference)) continue;
    // A reference belongs to the nearest element that can itself be referred to, or else to its parent.
    Type owner = shape.parent(reference.column);
    while (owner != kNone && owner != reference.key->scope && !is_referred_to[owner])
      owner = shape.parent(owner);
    if (owner == kNone || owner == reference.key->scope) owner = shape.parent(reference.column);
    std::vector<Name> way{shape[owner].name};
    for (Type type = reference.column; type != owner; type = shape.parent(type))
      way.push_back(shape[type].name);
    const auto [place, is_new] =
        places.try_emplace({way, reference.key, reference.targets, reference.by_tokens}, links.size());
    if (is_new) links.emplace_back();
    links[place->second].references.push_back(&reference);
    links[place->second].owners.push_back(owner);
  }
  find_inverses(shape, finder, links);
  return links;
}

}  // namespace equipath::discovery
