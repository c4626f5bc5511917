// An XSD's elements and types, with groups, derivations and substitution groups spelled out.

#include <fmt/core.h>

#include <algorithm>

#include "frontend/import/import.hpp"
#include "frontend/import/xsd_values.hpp"
#include "model/limits.hpp"

namespace equipath::xml {
namespace {

constexpr std::size_t kMostXsdParts = 2'000'000;
constexpr std::uint32_t kAnyType = 0;

class XsdReader {
 public:
  XsdReader(const Source& source, bool read_files) : documents_(source, read_files) {
    result_.file = source.file;
  }

  Structure read() {
    result_.wildcards.emplace_back();
    add_type({"anyType",
              Type::Content::Mixed,
              {Particle::Form::Wildcard, 0, kUnbounded},
              {"anySimpleType"},
              {},
              {Wildcard()}},
             kAnyType);
    for (const XsdNode global : documents_.globals()) {
      if (global.kind() != "element") continue;
      if (!global.flag("abstract")) result_.roots.push_back(element_of(global));
      for (const XsdNode head : heads_of(global)) members_[head].push_back(global);
    }
    if (result_.roots.empty())
      throw InputError("catalog", "this XSD declares no global element", {result_.file});
    std::vector<std::uint32_t> named;
    for (const XsdNode global : documents_.globals()) {
      if (global.kind() == "complexType") named.push_back(type_of(global));
    }
    // Types hold elements and elements have types, so an element gets its type last.
    for (std::uint32_t element = 0; element < declarations_.size(); ++element) define_element(element);
    for (const std::uint32_t type : named) note_derived(type);
    if (!result_.identities.empty()) note_varying_blanks();
    result_.namespaces = documents_.prefixes();
    result_.warnings.insert(result_.warnings.begin(), documents_.warnings.begin(), documents_.warnings.end());
    return std::move(result_);
  }

 private:
  struct Depth {
    std::size_t definitions = 0;
    std::size_t levels = 0;  // with the sequences and choices in them
  };

  /// Guards against definitions that lead back to themselves, or that multiply.
  class Descent {
   public:
    Descent(XsdReader& reader, XsdNode node) : depth_(reader.depth_), outer_(depth_) {
      const Depth inner{outer_.definitions + (is_definition(node) ? 1 : 0), outer_.levels + 1};
      if (inner.definitions > limits::kNesting || inner.levels > limits::kTermDepth) {
        node.fail(fmt::format("this is defined through itself, or more deeply than the limit of {}",
                              limits::kNesting),
                  "limit");
      }
      reader.spend(node, 1);
      depth_ = inner;
    }
    ~Descent() { depth_ = outer_; }
    Descent(const Descent&) = delete;
    Descent& operator=(const Descent&) = delete;

   private:
    static bool is_definition(XsdNode node) {
      return node.is_global() || node.kind() == "group" || node.kind().ends_with("Type");
    }

    Depth& depth_;
    Depth outer_;
  };

  void spend(XsdNode node, std::size_t parts) {
    if ((parts_ += parts) > kMostXsdParts)
      node.fail("spelled out, this XSD has more than 2,000,000 parts", "limit");
  }

  void weaken(XsdNode node, std::string_view how) {
    const Location where = node.where();
    result_.warnings.push_back(
        fmt::format("{}:{}: {}", where.file.empty() ? "catalog" : where.file, where.line, how));
  }

  XsdNode referred(XsdNode reference) const {
    return documents_.find(reference.kind(), reference.expand(reference.attribute("ref").value_or("")),
                           reference);
  }

  std::vector<XsdNode> heads_of(XsdNode element) const {
    std::vector<XsdNode> heads;
    for (const std::string& name : words_of(element.attribute("substitutionGroup").value_or(""))) {
      heads.push_back(documents_.find("element", element.expand(name), element));
    }
    return heads;
  }

  std::uint32_t element_of(XsdNode declaration) {
    const auto [found, fresh] = elements_.try_emplace(declaration, declarations_.size());
    if (!fresh) return found->second;
    const auto fixed = declaration.attribute("fixed");
    declarations_.push_back(declaration);
    result_.elements.push_back({declared_name(declaration), kAnyType, declaration.flag("nillable"),
                                fixed ? fixed : declaration.attribute("default"), fixed.has_value(),
                                declaration.where().line});
    return found->second;
  }

  void define_element(std::uint32_t element) {
    const XsdNode declaration = declarations_[element];
    if (declaration.child("alternative")) {
      weaken(declaration, "an element with alternative types may hold anything");
    } else {
      const std::uint32_t type = declared_type(declaration);
      result_.elements[element].type = type;
    }
    for (const XsdNode child : declaration.children()) {
      const bool identifies = child.kind() == "key" || child.kind() == "keyref" || child.kind() == "unique";
      if (identifies && !child.attribute("ref") && !child.is_conditional())
        result_.identities.push_back(read_identity(child, element));
    }
  }

  /// The type that a node names in this attribute or defines within itself.
  std::optional<std::uint32_t> given_type(XsdNode node, const char* attribute) {
    if (const auto name = node.attribute(attribute)) return type_named(node.expand(*name), node);
    for (const XsdNode child : node.children()) {
      if (child.kind() == "simpleType" || child.kind() == "complexType") return type_of(child);
    }
    return std::nullopt;
  }

  std::uint32_t declared_type(XsdNode declaration) {
    if (const auto type = given_type(declaration, "type")) return *type;
    const Descent descent(*this, declaration);
    const std::vector<XsdNode> heads = heads_of(declaration);
    return heads.empty() || !heads[0] ? kAnyType : declared_type(heads[0]);
  }

  std::uint32_t add_type(Type type, std::uint32_t base) {
    result_.types.push_back(std::move(type));
    bases_.push_back(base);
    return static_cast<std::uint32_t>(bases_.size() - 1);
  }

  std::uint32_t type_named(const std::string& name, XsdNode from) {
    if (uri_of(name) != kSchemaUri) {
      const XsdNode definition = documents_.find("type", name, from);
      return definition ? type_of(definition) : kAnyType;
    }
    const std::string local(local_name(name));
    if (local == "anyType") return kAnyType;
    if (const auto known = builtins_.find(local); known != builtins_.end()) return known->second;
    const auto base = builtin_base(local);
    if (!base) from.fail(fmt::format("XSD has no built-in type '{}'", local));
    const std::uint32_t base_type = type_named(in_namespace(kSchemaUri, *base), from);
    return builtins_[local] = add_type({name, Type::Content::Simple, {}, {local}}, base_type);
  }

  std::uint32_t type_of(XsdNode definition) {
    if (const auto known = types_.find(definition); known != types_.end()) return known->second;
    const Descent descent(*this, definition);
    std::uint32_t base = kAnyType;
    Type type =
        definition.kind() == "simpleType" ? simple_type(definition, base) : complex_type(definition, base);
    const auto name = definition.attribute("name");
    type.name = name ? in_namespace(definition.target_namespace(), *name) : "";
    type.abstract = definition.flag("abstract");
    return types_[definition] = add_type(std::move(type), base);
  }

  /// The types in a list or a union, spelled out, so that equal texts mean equal types.
  std::string members_of(XsdNode combination) {
    constexpr std::size_t kLongest = 100000;
    std::vector<std::uint32_t> members;
    const std::string names =
        combination.attribute("itemType").value_or(combination.attribute("memberTypes").value_or(""));
    for (const std::string& name : words_of(names))
      members.push_back(type_named(combination.expand(name), combination));
    for (const XsdNode child : combination.children()) members.push_back(type_of(child));
    std::string text;
    for (const std::uint32_t member : members) {
      const ValueType& value = result_.types[member].value;
      text += (text.empty() ? "(" : " (") + value.builtin;
      for (const std::string& listed : value.values) text += fmt::format(" {}:{}", listed.size(), listed);
      for (const auto& [facet, own] : value.facets) text += fmt::format(" {} {}:{}", facet, own.size(), own);
      text += ")";
      if (member == kAnyType || text.size() > kLongest) return "";
    }
    return text;
  }

  Type simple_type(XsdNode definition, std::uint32_t& base) {
    Type type{"", Type::Content::Simple, {}, {"anySimpleType"}};
    if (const XsdNode restriction = definition.child("restriction")) {
      base = given_type(restriction, "base").value_or(kAnyType);
      type.value = result_.types[base].value;
      add_facets(type.value, restriction);
      return type;
    }
    base = type_named(in_namespace(kSchemaUri, "anySimpleType"), definition);
    for (const XsdNode child : definition.children()) {
      type.value.facets.emplace_back(child.kind(), members_of(child));
    }
    return type;
  }

  Type complex_type(XsdNode definition, std::uint32_t& base) {
    const XsdNode simple = definition.child("simpleContent");
    const XsdNode content = simple ? simple : definition.child("complexContent");
    XsdNode body = definition;
    Type type;
    if (content) {
      body = content.child("extension") ? content.child("extension") : content.child("restriction");
      if (!body || !body.attribute("base"))
        content.fail("expected an extension or a restriction with a base");
      base = given_type(body, "base").value_or(kAnyType);
      type = inherited(result_.types[base], body, body.kind() == "extension");
    }
    for (const XsdNode child : body.children()) {
      if (!is_particle(child)) continue;
      Particle own = particle(child);
      const bool alone = type.children.form == Particle::Form::Sequence && type.children.parts.empty();
      type.children =
          alone ? std::move(own)
                : Particle{Particle::Form::Sequence, 1, 1, 0, {std::move(type.children), std::move(own)}};
    }
    add_attributes(body, type);
    add_open_content(definition, body, type);
    bool has_children = false;
    for_each_leaf(type.children, [&](const Particle&) { has_children = true; });
    if (simple) {
      type.content = Type::Content::Simple;
      type.children = {};
      if (const XsdNode narrower = body.child("simpleType"))
        type.value = result_.types[type_of(narrower)].value;
      add_facets(type.value, body);
    } else if (definition.flag("mixed") || (content && content.flag("mixed"))) {
      type.content = Type::Content::Mixed;
    } else if (type.content == Type::Content::Empty && has_children) {
      type.content = Type::Content::Elements;
    }
    return type;
  }

  Type inherited(const Type& base, XsdNode derivation, bool extends) {
    std::size_t leaves = 0;
    for_each_leaf(base.children, [&](const Particle&) { ++leaves; });
    spend(derivation, leaves + base.attributes.size());
    if (extends) return base;
    Type type{"", Type::Content::Empty, {}, base.value, base.attributes};
    // A base that could not be read has attributes that we do not know.
    const bool unknown = &base == result_.types.data() &&
                         uri_of(derivation.expand(derivation.attribute("base").value_or(""))) != kSchemaUri;
    if (unknown || std::ranges::count(base.other_attributes, "", &Wildcard::process) > 0)
      type.other_attributes = {unknown_names()};
    return type;
  }

  /// What an unread import may declare. A restriction inherits it, as it does declared attributes.
  static Wildcard unknown_names() { return {{}, true, ""}; }

  /// XSD 1.1's ways to allow more than a type's own definition lists.
  void add_open_content(XsdNode definition, XsdNode body, Type& type) {
    if (definition.schema().attribute("defaultAttributes")) type.other_attributes.push_back(unknown_names());
    if (!body.child("openContent") && !definition.schema().child("defaultOpenContent")) return;
    weaken(definition, "a type with open content may hold any other element");
    type.children = {
        Particle::Form::All, 1, 1, 0, {std::move(type.children), {Particle::Form::Wildcard, 0, kUnbounded}}};
  }

  static bool is_particle(XsdNode node) {
    const std::string_view kind = node.kind();
    return kind == "element" || kind == "any" || kind == "group" || kind == "sequence" || kind == "choice" ||
           kind == "all";
  }

  Particle particle(XsdNode node) {
    const Descent descent(*this, node);
    const std::string_view kind = node.kind();
    Particle made{kind == "choice" ? Particle::Form::Choice
                  : kind == "all"  ? Particle::Form::All
                                   : Particle::Form::Sequence};
    const XsdNode meant = node.attribute("ref") ? referred(node) : node;
    if (!meant) {
      made.parts.push_back({Particle::Form::Wildcard, 0, kUnbounded});
    } else if (kind == "any") {
      made = {Particle::Form::Wildcard, 1, 1, static_cast<std::uint32_t>(result_.wildcards.size())};
      result_.wildcards.push_back(read_wildcard(node));
    } else if (kind == "element") {
      made = substitutes(meant);
    } else {
      for (const XsdNode child : meant.children()) {
        if (is_particle(child)) made.parts.push_back(particle(child));
      }
    }
    read_occurs(made, node);
    return made;
  }

  Particle substitutes(XsdNode head) {
    std::vector<XsdNode> group{head};
    std::set<XsdNode> seen{head};
    Particle choice{Particle::Form::Choice};
    for (std::size_t i = 0; i < group.size(); ++i) {
      if (!group[i].flag("abstract"))
        choice.parts.push_back({Particle::Form::Element, 1, 1, element_of(group[i])});
      const auto members = members_.find(group[i]);
      if (members == members_.end()) continue;
      for (const XsdNode member : members->second) {
        if (seen.insert(member).second) group.push_back(member);
      }
    }
    spend(head, group.size());
    return choice.parts.size() == 1 ? choice.parts[0] : choice;
  }

  void add_attributes(XsdNode holder, Type& type) {
    for (const XsdNode child : holder.children()) {
      if (child.kind() == "anyAttribute") type.other_attributes.push_back(read_wildcard(child));
      if (child.kind() == "attribute") add_attribute(child, type, holder.kind() == "restriction");
      if (child.kind() != "attributeGroup") continue;
      if (const XsdNode group = referred(child)) {
        const Descent descent(*this, group);
        add_attributes(group, type);
      } else {
        type.other_attributes.push_back(unknown_names());
      }
    }
  }

  void add_attribute(XsdNode use, Type& type, bool restricts) {
    spend(use, 1);
    const auto reference = use.attribute("ref");
    const XsdNode declaration = reference ? referred(use) : use;
    Attribute attribute{reference ? use.expand(*reference) : declared_name(use), {"anySimpleType"}};
    const bool prohibited = use.attribute("use") == "prohibited";
    if (prohibited && !restricts) return;
    std::erase_if(type.attributes, [&](const Attribute& other) { return other.name == attribute.name; });
    if (prohibited) return;
    attribute.required = use.attribute("use") == "required" && !use.is_conditional();
    const auto value_type = declaration ? given_type(declaration, "type") : std::nullopt;
    if (value_type) attribute.type = result_.types[*value_type].value;

    for (const XsdNode giver : {use, declaration}) {
      if (!giver || attribute.default_value) continue;
      attribute.fixed = giver.attribute("fixed").has_value();
      attribute.default_value = giver.attribute(attribute.fixed ? "fixed" : "default");
    }
    type.attributes.push_back(std::move(attribute));
  }

  void note_derived(std::uint32_t type) {
    for (std::uint32_t base = bases_[type]; base != kAnyType; base = bases_[base])
      result_.types[base].derived.push_back(type);
    if (result_.types[type].content != Type::Content::Simple) return;
    // A union's members are derived from it too, and so is what extends them.
    for (Type& other : result_.types) {
      const bool united =
          !other.value.facets.empty() && other.value.facets[0].first == "union" && other.attributes.empty();
      if (united && &other != &result_.types[type] && std::ranges::count(other.derived, type) == 0)
        other.derived.push_back(type);
    }
  }

  static bool blocks_restriction(XsdNode declaration) {
    const std::vector<std::string> blocked = words_of(
        declaration.attribute("block").value_or(declaration.schema().attribute("blockDefault").value_or("")));
    return std::ranges::count(blocked, "restriction") + std::ranges::count(blocked, "#all") > 0;
  }

  /// xsi:type may name types that the schema itself never uses. A fault in one does not stop the import.
  bool read_all_simple_types() {
    type_named(in_namespace(kSchemaUri, "token"), XsdNode());
    try {
      for (const XsdNode global : documents_.globals()) {
        if (global.kind() == "simpleType") type_of(global);
      }
    } catch (const InputError&) {
      return false;
    }
    return true;
  }

  /// A derived type keeps the values of its base, but a restriction may drop more blanks to get them.
  void note_varying_blanks() {
    const bool all_known = read_all_simple_types();
    // A type comes after its base.
    std::vector<bool> varies(bases_.size());
    std::vector<bool> leads_to_name(bases_.size());
    for (std::size_t type = bases_.size(); type-- > 0;) {
      const Type& own = result_.types[type];
      if (!all_known && !own.name.empty() && own.value.white_space() != "collapse") varies[type] = true;
      if (own.name.empty() && !leads_to_name[type]) continue;
      const std::uint32_t base = bases_[type];
      leads_to_name[base] = true;
      if (varies[type] || own.value.white_space() != result_.types[base].value.white_space())
        varies[base] = true;
    }
    for (const auto& [definition, type] : types_) {
      if (definition.kind() == "complexType" && blocks_restriction(definition)) varies[type] = false;
    }
    for (std::size_t i = 0; i < declarations_.size(); ++i) {
      Element& element = result_.elements[i];
      element.blanks_vary = varies[element.type] && !blocks_restriction(declarations_[i]);
    }
  }

  XsdDocuments documents_;
  Structure result_;
  std::vector<XsdNode> declarations_;  // by element
  std::vector<std::uint32_t> bases_;   // by type
  std::map<XsdNode, std::uint32_t> elements_;
  std::map<XsdNode, std::uint32_t> types_;
  std::map<std::string, std::uint32_t> builtins_;
  std::map<XsdNode, std::vector<XsdNode>> members_;  // of substitution groups, by head
  Depth depth_;
  std::size_t parts_ = 0;
};

}  // namespace

Structure read_xsd(const Source& source, bool read_files) { return XsdReader(source, read_files).read(); }

}  // namespace equipath::xml
