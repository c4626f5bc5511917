#include "frontend/compatibility/texts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/compatibility/values.hpp"

namespace equipath::xml {
namespace {

const Attribute* attribute_named(const Type& type, const std::string& name) {
  const auto found = std::ranges::find(type.attributes, name, &Attribute::name);
  return found == type.attributes.end() ? nullptr : &*found;
}

ValueType values_of(const Attribute& attribute) {
  return allowed_values(attribute.type, attribute.default_value, attribute.fixed);
}

}  // namespace

TextComparer::TextComparer(Side& old, const Structure& fresh, std::vector<std::string> other_names,
                           Suspicions& suspicions, Budget& budget)
    : old_(old), other_names_(std::move(other_names)), suspicions_(suspicions), budget_(budget) {
  for (const Type& type : fresh.types) {
    fresh_refers_ = fresh_refers_ || type.value.builtin.starts_with("IDREF") ||
                    std::ranges::any_of(type.attributes, [](const Attribute& own) {
                      return own.type.builtin.starts_with("IDREF");
                    });
  }
}

void TextComparer::compare_values(const Site& site, const std::string& attribute, const ValueType& old,
                                  const ValueType& fresh) {
  const std::string what = attribute.empty() ? "its text" : "@" + attribute;
  if (!values_included(old, fresh)) {
    suspicions_.suspect_texts(
        site, fmt::format("{} was {} and is now {}", what, describe_values(old), describe_values(fresh)),
        attribute, suspect_values(old, fresh));
  } else if (old.builtin == "ID" && fresh.builtin != "ID" && fresh_refers_) {
    std::vector<Draft> drafts;
    for (const Attribute& other : site.old.attributes) {
      if (attribute.empty() || !other.type.builtin.starts_with("IDREF")) continue;
      drafts.push_back(suspicions_.smallest(site));
      drafts.back().attributes[attribute] = drafts.back().attributes[other.name] = "target";
    }
    suspicions_.suspect(site.place, what + " is no longer an ID, so references to it would dangle",
                        std::move(drafts));
  }
}

void TextComparer::compare_attributes(const Site& site) {
  const auto maybe_admitted = [](const Type& type, const std::string& name) {
    return std::ranges::any_of(type.other_attributes, [&](const Wildcard& own) { return own.admits(name); });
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
      suspicions_.suspect_texts(site, fmt::format("@{} is no longer allowed", old.name), old.name,
                                {sample_value(values_of(old))});
    }
  }
  for (const Attribute& fresh : site.fresh.attributes) {
    const Attribute* old = attribute_named(site.old, fresh.name);
    if (fresh.required && (old == nullptr || !old->required)) {
      Draft draft = suspicions_.smallest(site);
      draft.attributes.erase(fresh.name);
      suspicions_.suspect(site.place, fmt::format("@{} is now required", fresh.name), {draft});
    }
    if (old == nullptr && maybe_admitted(site.old, fresh.name))
      compare_values(site, fresh.name, {}, values_of(fresh));
  }
  for (const std::string& name : other_names_) {
    if (maybe_admitted(site.old, name) && !surely_admitted(name)) {
      return suspicions_.suspect_texts(site, "it allows fewer undeclared attributes", name, {"a"});
    }
  }
}

void TextComparer::compare_text(const Site& site, const Element& old, const Element& fresh) {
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
    return suspicions_.suspect_texts(site, "it can no longer hold text", "",
                                     {sample_value(texts_of(site.old, old))});
  }
  // Where children are lost too, that says more.
  const bool childless = old_.contents().steps(old_.contents().start(site.old.children)).empty();
  if (!has_text &&
      (site.old.content == Content::Empty || site.fresh.content == Content::Elements || !childless))
    return;
  const ValueType after = texts_of(site.fresh, fresh);
  compare_values(site, "", texts_of(site.old, old), after);
  if (old.default_value && !fresh.default_value && !values_included({}, after)) {
    suspicions_.suspect_texts(site, "it no longer has a default, so it may not be empty", "", {""});
  }
}

}  // namespace equipath::xml
