#include "store/discover/defaults.hpp"

#include <algorithm>

#include "model/labels.hpp"

namespace equipath::discovery {
namespace {

/// A DTD goes by prefixes and a survey by namespaces, so names are compared without either.
std::string_view local_part(std::string_view name) { return name.substr(name.find_last_of("@}:") + 1); }

bool rebinds_prefix(const Survey& survey, const std::string& prefix, const std::string& uri) {
  const auto undeclared = [&](const Survey::Label& name) {
    return name.label.starts_with(prefix + ":") || name.label.starts_with("@" + prefix + ":");
  };
  const auto bound_otherwise = [&](const auto& use) {
    return use.first != uri && use.second.contains(prefix);
  };
  return std::ranges::any_of(survey.labels, undeclared) ||
         std::ranges::any_of(survey.prefixes, bound_otherwise);
}

}  // namespace

void doubt_defaulted_values(Shape& shape, const std::vector<AttributeDefault>& defaults) {
  std::set<std::pair<std::string_view, std::string_view>> names;
  for (const AttributeDefault& one : defaults)
    names.emplace(local_part(one.element), local_part(one.attribute));
  for (const Shape::Edge& edge : shape.edges()) {
    const std::string& label = shape.label(edge.child);
    if (is_attribute_label(label) && !shape.is_required(edge) &&
        names.contains({local_part(shape.label(edge.parent)), local_part(label)}))
      shape.unsettle(edge.child);
  }
}

bool defaults_change_names(const Survey& survey, const std::vector<AttributeDefault>& defaults) {
  for (const AttributeDefault& one : defaults) {
    const bool has_prefix = one.attribute.starts_with("xmlns:");
    if (!has_prefix && one.attribute != "xmlns") continue;
    const std::string local(local_part(one.element));
    const std::string defaulted = XmlName{.uri = one.value, .local = local}.label(false);
    for (const Survey::Label& name : survey.labels) {
      if (is_attribute_label(name.label) || local_part(name.label) != local) continue;
      if (has_prefix ? rebinds_prefix(survey, std::string(local_part(one.attribute)), one.value)
                     : name.label != defaulted)
        return true;
    }
  }
  return false;
}

}  // namespace equipath::discovery
