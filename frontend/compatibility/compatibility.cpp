// Walks the pairs of an old and a new declaration that can judge the same element, and compares their
// children.

#include "frontend/compatibility/compatibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/compatibility/texts.hpp"

namespace equipath::xml {
namespace {

/// The new model takes its children in any order, so one order of each choice that matters is enough.
Particle without_orders(const Particle& all) {
  Particle required{Particle::Form::Sequence};
  std::ranges::copy_if(all.parts, std::back_inserter(required.parts),
                       [](const Particle& part) { return part.min > 0; });
  Particle optional{Particle::Form::Choice, 0, 1};
  std::ranges::copy_if(all.parts, std::back_inserter(optional.parts),
                       [](const Particle& part) { return part.min == 0; });
  required.parts.push_back(std::move(optional));
  required.min = all.min;
  return required;
}

bool is_plain_all(const Particle& particle) {
  return particle.form == Particle::Form::All && particle.max == 1 &&
         std::ranges::all_of(particle.parts, [](const Particle& part) {
           return part.form == Particle::Form::Element && part.max == 1;
         });
}

std::string identity_text(const Structure& structure, const Identity& identity) {
  std::string text =
      fmt::format("{} {} {}", static_cast<int>(identity.form), identity.name, identity.refers_to);
  text += structure.elements[identity.element].name;
  std::vector<Identity::Paths> all = identity.fields;
  all.push_back(identity.selector);
  for (const Identity::Paths& paths : all) {
    text += "\n";
    for (const Identity::Path& path : paths)
      text += fmt::format(" {} {}", path.descends, fmt::join(path.steps, "/"));
  }
  return text;
}

std::vector<std::string> undeclared_names(const Side& old, const Side& fresh) {
  std::vector<Wildcard> wildcards;
  for (const Structure* structure : {&old.structure(), &fresh.structure()}) {
    wildcards.insert(wildcards.end(), structure->wildcards.begin(), structure->wildcards.end());
    for (const Type& type : structure->types) {
      wildcards.insert(wildcards.end(), type.other_attributes.begin(), type.other_attributes.end());
    }
  }
  return unheard_of_names(wildcards);
}

class StructureComparer {
 public:
  StructureComparer(Structure old, Structure fresh, const std::function<bool(const Graph&)>& tells_apart,
                    Budget& budget)
      : old_(std::move(old), budget),
        fresh_(std::move(fresh), budget),
        budget_(budget),
        suspicions_(old_, tells_apart, budget),
        all_names_(undeclared_names(old_, fresh_)),
        texts_(old_, fresh_.structure(), all_names_, suspicions_, budget) {
    std::set<std::string> names;
    for (const Side* side : {&old_, &fresh_}) {
      for (const Element& element : side->structure().elements) names.insert(element.name);
    }
    names.erase("");
    all_names_.insert(all_names_.end(), names.begin(), names.end());
  }

  Compatibility run(const std::string& root) {
    start_at(root);
    for (std::size_t next = 0; next < places_.size(); ++next) compare_place(places_[next]);
    compare_identities();
    return std::move(suspicions_.result);
  }

 private:
  /// A point in the old content model, and all points that the same children lead to in the new.
  struct Point {
    Contents::State old;
    std::vector<Contents::State> fresh;
    std::size_t previous;
    Side::Child child;
  };

  void start_at(const std::string& root) {
    const auto& fresh_roots = fresh_.structure().roots;
    bool found = root.empty();
    for (std::uint32_t element : old_.structure().roots) {
      const std::string& name = old_.structure().elements[element].name;
      if (!root.empty() && name != root && !name.ends_with("}" + root.substr(root.find(':') + 1))) continue;
      found = true;
      if (!old_.possible(element)) continue;
      const auto same = std::ranges::find(
          fresh_roots, name, [&](std::uint32_t own) { return fresh_.structure().elements[own].name; });
      if (same == fresh_roots.end()) {
        suspicions_.suspect({{name, element}}, "it can no longer be the document element",
                            {old_.smallest({name, element})});
      } else if (paired_.emplace(element, *same).second) {
        places_.push_back({{name, element}, *same});
      }
    }
    if (!found)
      throw InputError("option", fmt::format("the old schema declares no element '{}'", root),
                       {old_.structure().file});
  }

  void compare_place(const Place& place) {
    const Element& old = old_.structure().elements[place.child.element];
    const Element& fresh = fresh_.structure().elements[place.fresh];
    const std::vector<Type>& fresh_types = fresh_.structure().types;
    const std::vector<std::uint32_t> choices = fresh_.types_of(place.fresh);
    for (std::uint32_t index : old_.types_of(place.child.element)) {
      const Type& type = old_.structure().types[index];
      const auto same = std::ranges::find_if(choices, [&](std::uint32_t own) {
        return index == old.type ? own == fresh.type : fresh_types[own].name == type.name;
      });
      // A wildcard's element takes whatever type the document names, and skips its content or checks it by
      // that.
      const std::uint32_t image = same != choices.end() ? *same : fresh.type;
      const Site site{place, index, type, fresh_types[image]};
      if (site.fresh.content == Type::Content::Undeclared) {
        suspicions_.suspect(place, "it is no longer declared", {suspicions_.smallest(site)});
      } else if (same == choices.end() && !fresh.name.empty()) {
        suspicions_.suspect(place, fmt::format("it can no longer have the type '{}'", type.name),
                            {suspicions_.smallest(site)});
      } else {
        texts_.compare_attributes(site);
        texts_.compare_text(site, old, fresh);
        compare_children(site);
      }
    }
    if (old.nillable && !fresh.nillable && !fresh.name.empty()) {
      Draft draft = old_.bare(place.child, old.type);
      draft.text.clear();
      draft.attributes[kInstanceNamespace + "nil"] = "true";
      suspicions_.suspect(place, "it can no longer be nil", {draft});
    }
  }

  std::vector<Side::Child> children_to(const std::deque<Point>& points, std::size_t index) const {
    std::vector<Side::Child> children;
    for (; index > 0; index = points[index].previous) children.push_back(points[index].child);
    std::ranges::reverse(children);
    return children;
  }

  /// The children that an old step may take.
  std::vector<Side::Child> children_at(Contents::Leaf leaf) const {
    if (leaf.form == Particle::Form::Element) return {old_.any_child(leaf)};
    std::vector<Side::Child> children;
    for (const std::string& name : all_names_) {
      const auto element = old_.declaration(leaf, name);
      if (element && old_.possible(*element)) children.push_back({name, *element});
    }
    return children;
  }

  /// The new steps from a point, by the name of their element, or under "" for wildcards.
  std::unordered_multimap<std::string_view, Contents::Step> fresh_steps(const Point& point) {
    std::unordered_multimap<std::string_view, Contents::Step> steps;
    for (Contents::State state : point.fresh) {
      for (const Contents::Step& step : fresh_.contents().steps(state)) {
        const bool named = step.leaf.form == Particle::Form::Element;
        steps.emplace(named ? std::string_view(fresh_.structure().elements[step.leaf.index].name) : "", step);
      }
    }
    return steps;
  }

  void compare_children(const Site& site) {
    const bool orderless = is_plain_all(site.old.children) && is_plain_all(site.fresh.children);
    std::deque<Point> points{
        {old_.contents().start(orderless ? without_orders(site.old.children) : site.old.children),
         {fresh_.contents().start(site.fresh.children)}}};
    std::set<std::pair<Contents::State, std::vector<Contents::State>>> seen{{points[0].old, points[0].fresh}};
    const Draft bare = old_.bare(site.place.child, site.type);
    std::set<std::string> refused;
    std::vector<Draft> too_many;
    std::vector<Draft> too_few;
    constexpr std::size_t kDraftsTried = 8;
    for (std::size_t index = 0; index < points.size(); ++index) {
      const Point& point = points[index];
      const auto may_end = [&](Contents::State state) { return fresh_.contents().may_end(state); };
      if (old_.contents().may_end(point.old) && std::ranges::none_of(point.fresh, may_end) &&
          too_few.size() < kDraftsTried) {
        too_few.push_back(suspicions_.with_children(bare, children_to(points, index)));
      }
      const auto answers = fresh_steps(point);
      for (const Contents::Step& step : old_.contents().steps(point.old)) {
        for (const Side::Child& child : children_at(step.leaf)) {
          budget_.poll();
          std::set<Contents::State> next;
          for (const std::string_view key : {std::string_view(child.name), std::string_view()}) {
            for (auto [answer, end] = answers.equal_range(key); answer != end; ++answer) {
              const auto judge = fresh_.declaration(answer->second.leaf, child.name);
              if (judge) next.insert(answer->second.rest);
              if (!judge || !paired_.emplace(child.element, *judge).second) continue;
              places_.push_back({child, *judge, &site.place, site.type, children_to(points, index), step.rest,
                                 site.place.depth + 1});
            }
          }
          if (!next.empty()) {
            Point after{step.rest, {next.begin(), next.end()}, index, child};
            if (seen.emplace(after.old, after.fresh).second) points.push_back(std::move(after));
          } else if (refused.insert(child.name).second && too_many.size() < kDraftsTried) {
            too_many.push_back(suspicions_.with_children(
                suspicions_.with_children(bare, children_to(points, index)), {child}));
            old_.finish(too_many.back(), step.rest);
          }
        }
      }
    }
    if (!too_few.empty())
      suspicions_.suspect(site.place, "it needs more children than before", std::move(too_few));
    if (refused.empty()) return;
    suspicions_.suspect(site.place,
                        fmt::format("these children can no longer stand everywhere that they could: {}",
                                    fmt::join(refused, ", ")),
                        std::move(too_many));
  }

  void compare_identities() {
    std::multiset<std::string> known;
    for (const Identity& identity : old_.structure().identities)
      known.insert(identity_text(old_.structure(), identity));
    for (const Identity& identity : fresh_.structure().identities) {
      // The same name on another declaration of the element would be another constraint.
      const auto elsewhere = [&](const std::pair<std::uint32_t, std::uint32_t>& pair) {
        return pair.second == identity.element &&
               std::ranges::none_of(old_.structure().identities, [&](const Identity& own) {
                 return own.element == pair.first && own.name == identity.name;
               });
      };
      if (known.contains(identity_text(fresh_.structure(), identity)) &&
          std::ranges::none_of(paired_, elsewhere))
        continue;
      suspicions_.result.undecided.push_back(
          fmt::format("the identity constraint '{}' is new or changed", identity.name));
    }
  }

  Side old_;
  Side fresh_;
  Budget& budget_;
  Suspicions suspicions_;
  std::vector<std::string> all_names_;
  TextComparer texts_;
  std::deque<Place> places_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> paired_;
};

}  // namespace

Compatibility compare_structures(Structure old, Structure fresh, const std::string& root,
                                 const std::function<bool(const Graph&)>& tells_apart, Budget& budget) {
  std::vector<std::string> unread = old.warnings;
  unread.insert(unread.end(), fresh.warnings.begin(), fresh.warnings.end());
  Compatibility result = StructureComparer(std::move(old), std::move(fresh), tells_apart, budget).run(root);
  result.undecided.insert(result.undecided.end(), unread.begin(), unread.end());
  return result;
}

}  // namespace equipath::xml
