// Walks the pairs of an old and a new declaration that can judge the same element. A difference that might
// matter is a suspicion, with a few documents that might show it; the validator says whether one does.

#include "frontend/compatibility/compatibility.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/compatibility/drafts.hpp"
#include "frontend/compatibility/values.hpp"
#include "model/limits.hpp"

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

const Attribute* attribute_named(const Type& type, const std::string& name) {
  const auto found = std::ranges::find(type.attributes, name, &Attribute::name);
  return found == type.attributes.end() ? nullptr : &*found;
}

ValueType values_of(const Attribute& attribute) {
  return allowed_values(attribute.type, attribute.default_value, attribute.fixed);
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

class StructureComparer {
 public:
  StructureComparer(Structure old, Structure fresh, const std::function<bool(const Graph&)>& tells_apart,
                    Budget& budget)
      : old_(std::move(old)), fresh_(std::move(fresh)), tells_apart_(tells_apart), budget_(budget) {
    std::vector<Wildcard> wildcards;
    std::set<std::string> names;
    for (const Structure* structure : {&old_.structure(), &fresh_.structure()}) {
      wildcards.insert(wildcards.end(), structure->wildcards.begin(), structure->wildcards.end());
      for (const Element& element : structure->elements) names.insert(element.name);
      for (const Type& type : structure->types) {
        wildcards.insert(wildcards.end(), type.other_attributes.begin(), type.other_attributes.end());
      }
    }
    names.erase("");
    all_names_ = other_names_ = unheard_of_names(wildcards);
    all_names_.insert(all_names_.end(), names.begin(), names.end());
    for (const Type& type : fresh_.structure().types) {
      fresh_refers_ = fresh_refers_ || type.value.builtin.starts_with("IDREF") ||
                      std::ranges::any_of(type.attributes, [](const Attribute& own) {
                        return own.type.builtin.starts_with("IDREF");
                      });
    }
  }

  Compatibility run(const std::string& root) {
    start_at(root);
    for (std::size_t next = 0; next < places_.size(); ++next) compare_place(places_[next]);
    compare_identities();
    return std::move(result_);
  }

 private:
  /// A pair of declarations, and the way down to an element that they both judge.
  struct Place {
    Side::Child child;
    std::uint32_t fresh;
    const Place* parent = nullptr;
    std::uint32_t parent_type = 0;
    std::vector<Side::Child> before;  // its siblings
    Contents::State after = Contents::kEnd;
    std::size_t depth = 0;
  };
  /// A place, with the type that its element has on each side.
  struct Site {
    const Place& place;
    std::uint32_t type;
    const Type& old;
    const Type& fresh;
  };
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
        suspect({{name, element}}, "it can no longer be the document element",
                {old_.smallest({name, element})});
      } else if (paired_.emplace(element, *same).second) {
        places_.push_back({{name, element}, *same});
      }
    }
    if (!found)
      throw InputError("option", fmt::format("the old schema declares no element '{}'", root),
                       {old_.structure().file});
  }

  void suspect(const Place& place, const std::string& message, std::vector<Draft> drafts) {
    for (Draft& draft : drafts) {
      if (place.depth > limits::kNesting) break;
      for (const Place* at = &place; at->parent != nullptr; at = at->parent) {
        Draft outer = with_children(old_.bare(at->parent->child, at->parent_type), at->before);
        outer.children.push_back(std::move(draft));
        old_.finish(outer, at->after);
        draft = std::move(outer);
      }
      if (budget_.ended()) throw OutOfBudget{};
      Graph document = draft.document();
      if (tells_apart_(document))
        return result_.incompatibilities.push_back({place.child.name, message, std::move(document)});
    }
    result_.undecided.push_back(fmt::format("{}: {}", place.child.name, message));
  }

  Draft with_children(Draft draft, const std::vector<Side::Child>& children) {
    for (const Side::Child& child : children) {
      budget_.poll();
      draft.children.push_back(old_.smallest(child));
    }
    return draft;
  }

  Draft smallest(const Site& site) {
    Draft draft = old_.bare(site.place.child, site.type);
    old_.finish(draft, old_.contents().start(site.old.children));
    return draft;
  }

  /// Suspects the smallest element with each of these texts in an attribute, or if that is "" in itself.
  void suspect_texts(const Site& site, const std::string& message, const std::string& attribute,
                     const std::vector<std::string>& texts) {
    std::vector<Draft> drafts(texts.size(), smallest(site));
    for (std::size_t i = 0; i < texts.size(); ++i)
      (attribute.empty() ? drafts[i].text : drafts[i].attributes[attribute]) = texts[i];
    suspect(site.place, message, std::move(drafts));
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
        suspect(place, "it is no longer declared", {smallest(site)});
      } else if (same == choices.end() && !fresh.name.empty()) {
        suspect(place, fmt::format("it can no longer have the type '{}'", type.name), {smallest(site)});
      } else {
        compare_attributes(site);
        compare_text(site, old, fresh);
        compare_children(site);
      }
    }
    if (old.nillable && !fresh.nillable && !fresh.name.empty()) {
      Draft draft = old_.bare(place.child, old.type);
      draft.text.clear();
      draft.attributes[kInstanceNamespace + "nil"] = "true";
      suspect(place, "it can no longer be nil", {draft});
    }
  }

  void compare_values(const Site& site, const std::string& attribute, const ValueType& old,
                      const ValueType& fresh) {
    const std::string what = attribute.empty() ? "its text" : "@" + attribute;
    if (!values_included(old, fresh)) {
      suspect_texts(
          site, fmt::format("{} was {} and is now {}", what, describe_values(old), describe_values(fresh)),
          attribute, suspect_values(old, fresh));
    } else if (old.builtin == "ID" && fresh.builtin != "ID" && fresh_refers_) {
      std::vector<Draft> drafts;
      for (const Attribute& other : site.old.attributes) {
        if (attribute.empty() || !other.type.builtin.starts_with("IDREF")) continue;
        drafts.push_back(smallest(site));
        drafts.back().attributes[attribute] = drafts.back().attributes[other.name] = "target";
      }
      suspect(site.place, what + " is no longer an ID, so references to it would dangle", std::move(drafts));
    }
  }

  void compare_attributes(const Site& site) {
    const auto maybe_admitted = [](const Type& type, const std::string& name) {
      return std::ranges::any_of(type.other_attributes,
                                 [&](const Wildcard& own) { return own.admits(name); });
    };
    const auto surely_admitted = [&](const std::string& name) {
      return !site.fresh.other_attributes.empty() &&
             std::ranges::all_of(site.fresh.other_attributes, [&](const Wildcard& own) {
               const auto as_strict = [&](const Wildcard& old) { return old.process == "strict"; };
               const bool checks_no_more =
                   own.process != "strict" || (attribute_named(site.old, name) == nullptr &&
                                               std::ranges::all_of(site.old.other_attributes, as_strict));
               return own.admits(name) && checks_no_more;
             });
    };
    for (const Attribute& old : site.old.attributes) {
      budget_.poll();
      if (const Attribute* fresh = attribute_named(site.fresh, old.name)) {
        compare_values(site, old.name, values_of(old), values_of(*fresh));
      } else if (surely_admitted(old.name)) {
        compare_values(site, old.name, values_of(old), {});
      } else {
        suspect_texts(site, fmt::format("@{} is no longer allowed", old.name), old.name,
                      {sample_value(values_of(old))});
      }
    }
    for (const Attribute& fresh : site.fresh.attributes) {
      const Attribute* old = attribute_named(site.old, fresh.name);
      if (fresh.required && (old == nullptr || !old->required)) {
        Draft draft = smallest(site);
        draft.attributes.erase(fresh.name);
        suspect(site.place, fmt::format("@{} is now required", fresh.name), {draft});
      }
      if (old == nullptr && maybe_admitted(site.old, fresh.name))
        compare_values(site, fresh.name, {}, values_of(fresh));
    }
    for (const std::string& name : other_names_) {
      if (maybe_admitted(site.old, name) && !surely_admitted(name)) {
        return suspect_texts(site, "it allows fewer undeclared attributes", name, {"a"});
      }
    }
  }

  void compare_text(const Site& site, const Element& old, const Element& fresh) {
    using Content = Type::Content;
    const auto texts_of = [](const Type& type, const Element& element) {
      if (type.content == Content::Empty) return ValueType{"string", {""}};
      if (type.content == Content::Elements) return ValueType{"string", {"", " "}};
      return allowed_values(type.content == Content::Simple ? type.value : ValueType{}, element.default_value,
                            element.fixed);
    };
    const bool had_text = site.old.content == Content::Mixed || site.old.content == Content::Simple;
    const bool has_text = site.fresh.content == Content::Mixed || site.fresh.content == Content::Simple;
    if (had_text && !has_text) {
      return suspect_texts(site, "it can no longer hold text", "", {sample_value(texts_of(site.old, old))});
    }
    // Where children are lost too, that says more.
    const bool childless = old_.contents().steps(old_.contents().start(site.old.children)).empty();
    if (!has_text &&
        (site.old.content == Content::Empty || site.fresh.content == Content::Elements || !childless))
      return;
    const ValueType after = texts_of(site.fresh, fresh);
    compare_values(site, "", texts_of(site.old, old), after);
    if (old.default_value && !fresh.default_value && !values_included({}, after)) {
      suspect_texts(site, "it no longer has a default, so it may not be empty", "", {""});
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
        too_few.push_back(with_children(bare, children_to(points, index)));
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
            too_many.push_back(with_children(with_children(bare, children_to(points, index)), {child}));
            old_.finish(too_many.back(), step.rest);
          }
        }
      }
    }
    if (!too_few.empty()) suspect(site.place, "it needs more children than before", std::move(too_few));
    if (refused.empty()) return;
    suspect(site.place,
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
      result_.undecided.push_back(
          fmt::format("the identity constraint '{}' is new or changed", identity.name));
    }
  }

  Side old_;
  Side fresh_;
  const std::function<bool(const Graph&)>& tells_apart_;
  Budget& budget_;
  std::vector<std::string> other_names_;
  std::vector<std::string> all_names_;
  bool fresh_refers_ = false;
  std::deque<Place> places_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> paired_;
  Compatibility result_;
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
