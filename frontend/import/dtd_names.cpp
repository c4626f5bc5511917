// A DTD knows no namespaces, but it says which `xmlns` attributes a document may have, and so which expanded
// names its own can become.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "frontend/import/import.hpp"
#include "frontend/syntax/text.hpp"

namespace equipath::xml {
namespace {

/// The URIs that a declaration allows; nothing if it allows any.
std::optional<std::vector<std::string>> allowed_uris(const Attribute& xmlns) {
  if (xmlns.fixed && xmlns.default_value) return std::vector{*xmlns.default_value};
  if (!xmlns.type.values.empty()) return xmlns.type.values;
  return std::nullopt;
}

class NameExpander {
 public:
  NameExpander(const Structure& dtd, bool dtd_loaded) : dtd_(dtd), dtd_loaded_(dtd_loaded) {
    for (const Type& type : dtd.types) {
      for (const Attribute& attribute : type.attributes) note_prefix(attribute);
    }
  }

  Structure expand() {
    result_.is_dtd = true;
    result_.file = dtd_.file;
    result_.wildcards.emplace_back();
    for (const std::uint32_t root : dtd_.roots) {
      const Particle variants = occurrence(root, "");
      for_each_leaf(variants, [&](const Particle& leaf) {
        result_.roots.push_back(leaf.form == Particle::Form::Element ? leaf.index : unknown_element());
      });
    }
    for (std::size_t next = 0; next < pending_.size(); ++next) define(pending_[next]);
    declare_prefixes();
    for (const std::string& prefix : open_used_) {
      result_.warnings.push_back(
          fmt::format("the DTD does not fix xmlns{}{}, so names in that namespace may be any; make it #FIXED "
                      "for better plans",
                      prefix.empty() ? "" : ":", prefix));
    }
    return std::move(result_);
  }

 private:
  /// One of the DTD's elements, where this is the default namespace.
  struct Variant {
    std::uint32_t element;
    std::string default_uri;
    std::uint32_t index;
  };

  void note_prefix(const Attribute& attribute) {
    if (attribute.name != "xmlns" && !attribute.name.starts_with("xmlns:")) return;
    const std::string prefix = attribute.name.substr(std::min<std::size_t>(6, attribute.name.size()));
    const auto uris = allowed_uris(attribute);
    if (uris) uris_[prefix].insert(uris->begin(), uris->end());
    if (!uris) open_.insert(prefix);
  }

  /// Nothing if the name could be any.
  std::optional<std::string> expanded(const std::string& name, const std::string& default_uri) {
    const std::size_t colon = name.find(':');
    if (colon == std::string::npos) return in_namespace(default_uri, name);
    const std::string prefix = name.substr(0, colon);
    if (prefix == "xml") return in_namespace(kXmlUri, name.substr(colon + 1));
    const auto known = uris_.find(prefix);
    if (!open_.contains(prefix) && known == uris_.end()) return name;
    if (!open_.contains(prefix) && known->second.size() == 1)
      return in_namespace(*known->second.begin(), name.substr(colon + 1));
    open_used_.insert(prefix);
    return std::nullopt;
  }

  /// What an element of the DTD may be, below a parent with this default namespace.
  Particle occurrence(std::uint32_t element, const std::string& outer_uri) {
    const auto& attributes = dtd_.types[element].attributes;
    const auto xmlns = std::ranges::find(attributes, "xmlns", &Attribute::name);
    if (xmlns == attributes.end()) return variant(element, outer_uri);
    const auto uris = allowed_uris(*xmlns);
    if (!uris) {
      open_used_.insert("");
      return {Particle::Form::Wildcard};
    }
    Particle choice{Particle::Form::Choice};
    for (const std::string& uri : *uris) choice.parts.push_back(variant(element, uri));
    const bool present = xmlns->required || (dtd_loaded_ && xmlns->default_value);
    if (!present && std::ranges::count(*uris, outer_uri) == 0)
      choice.parts.push_back(variant(element, outer_uri));
    return choice;
  }

  Particle variant(std::uint32_t element, const std::string& default_uri) {
    std::vector<std::uint32_t>& indexes = indexes_[default_uri];
    indexes.resize(dtd_.elements.size(), kUnbounded);
    if (indexes[element] == kUnbounded) {
      const auto name = expanded(dtd_.elements[element].name, default_uri);
      if (!name) return {Particle::Form::Wildcard};
      indexes[element] = add_element(*name);
      pending_.push_back({element, default_uri, indexes[element]});
    }
    return {Particle::Form::Element, 1, 1, indexes[element]};
  }

  std::uint32_t add_element(const std::string& name) {
    const auto index = static_cast<std::uint32_t>(result_.elements.size());
    result_.elements.push_back({name, index});
    result_.types.push_back({name});
    return index;
  }

  /// A document element whose name is not known, which is "*" here.
  std::uint32_t unknown_element() {
    if (!unknown_) {
      unknown_ = add_element("*");
      result_.types.back() = {"", Type::Content::Mixed, {Particle::Form::Wildcard, 0, kUnbounded}, {},
                              {}, {Wildcard()}};
    }
    return *unknown_;
  }

  Particle expand_particle(const Particle& written, const std::string& default_uri) {
    if (++particles_ > kMostParticles)
      throw InputError("limit", "this DTD has too many namespaces for its size", {dtd_.file});
    Particle made = written.form == Particle::Form::Element ? occurrence(written.index, default_uri)
                                                            : Particle{written.form};
    made.min = written.min;
    made.max = written.max;
    for (const Particle& part : written.parts) made.parts.push_back(expand_particle(part, default_uri));
    return made;
  }

  void define(Variant variant) {  // NOLINT(performance-unnecessary-value-param): pending_ grows meanwhile
    const Type& written = dtd_.types[variant.element];
    Type type{result_.types[variant.index].name, written.content,
              expand_particle(written.children, variant.default_uri)};
    for (Attribute attribute : written.attributes) {
      if (attribute.name == "xmlns" || attribute.name.starts_with("xmlns:")) continue;
      if (const auto name = expanded(attribute.name, "")) {
        attribute.name = *name;
        type.attributes.push_back(std::move(attribute));
      } else {
        type.other_attributes = {Wildcard{{""}}};
      }
    }
    result_.types[variant.index] = std::move(type);
  }

  void declare_prefixes() {
    for (const auto& [prefix, uris] : uris_) {
      if (uris.size() != 1 || open_.contains(prefix) || uris.begin()->empty()) continue;
      const std::string& uri = *uris.begin();
      if (!prefix.empty()) result_.namespaces[prefix] = uri;
      const auto binds = [&](const auto& other) { return other.second.contains(uri); };
      if (open_used_.empty() && std::ranges::count_if(uris_, binds) == 1) result_.spellings[prefix] = uri;
    }
  }

  static constexpr std::size_t kMostParticles = 4'000'000;

  const Structure& dtd_;
  bool dtd_loaded_;
  std::map<std::string, std::set<std::string>> uris_;  // by prefix
  std::set<std::string> open_;                         // the prefixes that may stand for anything
  std::set<std::string> open_used_;
  std::map<std::string, std::vector<std::uint32_t>> indexes_;  // by default namespace and element
  std::vector<Variant> pending_;
  std::optional<std::uint32_t> unknown_;
  std::size_t particles_ = 0;
  Structure result_;
};

}  // namespace

Structure expand_names(const Structure& dtd, bool dtd_loaded) {
  return NameExpander(dtd, dtd_loaded).expand();
}

}  // namespace equipath::xml
