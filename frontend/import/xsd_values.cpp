#include "frontend/import/xsd_values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "frontend/import/import.hpp"
#include "frontend/syntax/text.hpp"

namespace equipath::xml {
namespace {

std::uint32_t occurs_bound(XsdNode node, const char* name) {
  const std::string text = node.attribute(name).value_or("1");
  if (text == "unbounded" && name == std::string_view("maxOccurs")) return kUnbounded;
  if (text.empty() || !std::ranges::all_of(text, syntax::is_digit)) {
    node.fail(fmt::format("expected a count for {}, found \"{}\"", name, text));
  }
  return text.size() > 9 ? kUnbounded : static_cast<std::uint32_t>(std::stoul(text));
}

std::vector<std::string> split_at(const std::string& text, char separator) {
  std::vector<std::string> pieces(1);
  for (const char c : text) {
    if (c == separator) {
      pieces.emplace_back();
    } else if (static_cast<unsigned char>(c) > ' ') {
      pieces.back() += c;
    }
  }
  return pieces;
}

/// XSD's small part of XPath.
Identity::Paths read_paths(XsdNode node) {
  const std::string default_uri =
      node.attribute("xpathDefaultNamespace")
          .value_or(node.schema().attribute("xpathDefaultNamespace").value_or("##local"));
  Identity::Paths paths;
  for (std::string branch : split_at(node.attribute("xpath").value_or(""), '|')) {
    Identity::Path& path = paths.emplace_back(Identity::Path{branch.starts_with(".//")});
    for (std::string step : split_at(branch.erase(0, path.descends ? 3 : 0), '/')) {
      if (step == ".") continue;
      if (step.starts_with("child::")) step.erase(0, 7);
      if (step.starts_with("attribute::")) step.replace(0, 11, "@");
      const std::string sign = step.starts_with('@') ? "@" : "";
      step.erase(0, sign.size());
      const std::string local = step.substr(step.find(':') + 1);
      if (local != "*" && (local.empty() || syntax::name_size(local, true) != local.size())) {
        node.fail(fmt::format("expected a name, '*' or '.' as a step, found \"{}\"", step));
      }
      if (!sign.empty() || step != local || step == "*" || default_uri == "##local") {
        path.steps.push_back(sign + node.expand(step, false));
      } else if (default_uri == "##defaultNamespace") {
        path.steps.push_back(node.expand(step));
      } else {
        path.steps.push_back(
            in_namespace(default_uri == "##targetNamespace" ? node.target_namespace() : default_uri, step));
      }
    }
  }
  return paths;
}

}  // namespace

std::optional<std::string_view> builtin_base(std::string_view name) {
  // Each base, and the types derived from it.
  static constexpr auto kDerived = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"anyType", " anySimpleType "},
      {"anySimpleType",
       " string boolean decimal float double duration dateTime time date gYearMonth gYear gMonthDay gDay "
       "gMonth "
       "hexBinary base64Binary anyURI QName NOTATION NMTOKENS IDREFS ENTITIES anyAtomicType error "},
      {"string", " normalizedString "},
      {"normalizedString", " token "},
      {"token", " language NMTOKEN Name "},
      {"Name", " NCName "},
      {"NCName", " ID IDREF ENTITY "},
      {"decimal", " integer "},
      {"integer", " nonPositiveInteger long nonNegativeInteger "},
      {"nonPositiveInteger", " negativeInteger "},
      {"long", " int "},
      {"int", " short "},
      {"short", " byte "},
      {"nonNegativeInteger", " unsignedLong positiveInteger "},
      {"unsignedLong", " unsignedInt "},
      {"unsignedInt", " unsignedShort "},
      {"unsignedShort", " unsignedByte "},
      {"duration", " dayTimeDuration yearMonthDuration "},
      {"dateTime", " dateTimeStamp "},
  });
  for (const auto& [base, derived] : kDerived) {
    if (derived.find(fmt::format(" {} ", name)) != std::string_view::npos) return base;
  }
  return std::nullopt;
}

std::string_view ValueType::white_space() const {
  if (builtin != "string" && builtin != "normalizedString") return "collapse";
  std::string_view treatment = builtin == "string" ? "preserve" : "replace";
  for (const auto& [facet, value] : facets) {
    if (facet == "whiteSpace") treatment = value;
  }
  return treatment;
}

void add_facets(ValueType& type, XsdNode restriction) {
  std::vector<std::string> values;
  for (const XsdNode facet : restriction.children()) {
    const auto value = facet.attribute("value");
    if (value && facet.kind() == "enumeration") values.push_back(*value);
    if (value && facet.kind() != "enumeration") type.facets.emplace_back(facet.kind(), *value);
  }
  if (!values.empty()) type.values = std::move(values);
}

Wildcard read_wildcard(XsdNode wildcard) {
  Wildcard read{{}, true, wildcard.attribute("processContents").value_or("strict")};
  for (const std::string& word : words_of(wildcard.attribute("namespace").value_or("##any"))) {
    if (word == "##other") read.namespaces = {wildcard.target_namespace(), ""};
    if (word == "##any" || word == "##other") return read;
    read.namespaces.push_back(word == "##local"             ? ""
                              : word == "##targetNamespace" ? wildcard.target_namespace()
                                                            : word);
  }
  read.except = false;
  return read;
}

void read_occurs(Particle& particle, XsdNode node) {
  particle.min = occurs_bound(node, "minOccurs");
  particle.max = occurs_bound(node, "maxOccurs");
  if (particle.max == 0) particle.min = 0;
  if (particle.min > particle.max) node.fail("minOccurs is greater than maxOccurs");
  if (node.is_conditional()) particle.min = 0;
}

Identity read_identity(XsdNode node, std::uint32_t element) {
  Identity identity;
  identity.form = node.kind() == "key"      ? Identity::Form::Key
                  : node.kind() == "unique" ? Identity::Form::Unique
                                            : Identity::Form::Reference;
  identity.name = in_namespace(node.target_namespace(), node.attribute("name").value_or(""));
  if (const auto key = node.attribute("refer")) identity.refers_to = node.expand(*key);
  identity.element = element;
  identity.where = node.where();
  for (const XsdNode child : node.children()) {
    if (child.kind() == "selector") identity.selector = read_paths(child);
    if (child.kind() == "field") identity.fields.push_back(read_paths(child));
  }
  if (identity.selector.empty() || identity.fields.empty()) node.fail("expected a selector and a field");
  return identity;
}

std::string declared_name(XsdNode declaration) {
  const auto name = declaration.attribute("name");
  if (!name || name->empty() || syntax::name_size(*name, true) != name->size()) {
    declaration.fail(
        fmt::format("expected a name without a prefix, or a ref, for this {}", declaration.kind()));
  }
  if (const auto uri = declaration.attribute("targetNamespace")) return in_namespace(*uri, *name);
  const auto usual = declaration.schema().attribute(declaration.kind() == "element" ? "elementFormDefault"
                                                                                    : "attributeFormDefault");
  const bool qualified =
      declaration.is_global() || declaration.attribute("form").value_or(usual.value_or("")) == "qualified";
  return in_namespace(qualified ? declaration.target_namespace() : "", *name);
}

}  // namespace equipath::xml
