// Keys and references. A catalog speaks of paths and texts, a schema of declarations and typed values, so
// each fact is stated only once the paths are seen to reach just the declarations meant, and their types to
// compare as texts do.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "frontend/import/import.hpp"

namespace equipath::xml {
namespace {

/// The declarations that a path can reach.
struct Reach {
  std::set<std::uint32_t> elements;
  std::vector<const Attribute*> attributes;
  bool open = false;  // it can also reach what a wildcard admits
};

/// How the values of a field compare.
struct FieldType {
  enum class Match : std::uint8_t {
    Unknown,  // equal texts may be different values
    Typed,    // equal texts are equal values
    Token,    // equal values are one and the same token, perhaps with blanks around it
    Text,     // equal values are equal texts
  };
  Match match = Match::Unknown;
  bool defaulted = false;
  /// xsi:type may drop blanks: then equal texts may be different values, and equal values share only tokens.
  bool blanks_vary = false;
};

FieldType::Match match_of(const ValueType& type) {
  static constexpr auto kTokens =
      std::to_array<std::string_view>({"ID", "IDREF", "NCName", "Name", "NMTOKEN", "language", "ENTITY"});
  if (type.builtin == "anySimpleType" || type.builtin == "QName" || type.builtin == "NOTATION")
    return FieldType::Match::Unknown;
  if (std::ranges::count(kTokens, type.builtin) > 0) return FieldType::Match::Token;
  return type.white_space() == "preserve" ? FieldType::Match::Text : FieldType::Match::Typed;
}

bool step_matches(std::string_view step, std::string_view name) {
  return step == name || step == "*" || name == "*" ||
         (local_name(step) == "*" && uri_of(step) == uri_of(name));
}

class IdentityImporter {
 public:
  IdentityImporter(Terms& terms, const Structure& structure, bool dtd_loaded, Declarations& catalog)
      : terms_(terms),
        structure_(structure),
        dtd_loaded_(dtd_loaded),
        catalog_(catalog),
        anywhere_(terms.star(terms.make(Kind::AnyLabel))) {
    roots_.elements.insert(structure.roots.begin(), structure.roots.end());
    all_ = descend(roots_);
  }

  void import() {
    import_ids();
    for (const Identity& identity : structure_.identities) {
      if (all_.elements.contains(identity.element)) import_identity(identity);
    }
    for (const auto& [reason, names] : reports_)
      warn(fmt::format("{} {}: {}", reason.first, reason.second, names));
  }

 private:
  template <typename Visit>
  void for_each_type(std::uint32_t element, const Visit& visit) const {
    for (const std::uint32_t type : concrete_types(structure_, structure_.elements[element].type))
      visit(structure_.types[type]);
  }

  Reach step(const Reach& from, std::string_view test) const {
    Reach to{{}, {}, from.open};
    const bool attribute = test.starts_with('@');
    test.remove_prefix(attribute ? 1 : 0);
    const auto admits = [&](const Wildcard& wildcard) { return test == "*" || wildcard.admits(test); };
    for (const std::uint32_t element : from.elements) {
      for_each_type(element, [&](const Type& type) {
        if (attribute) {
          const std::size_t before = to.attributes.size();
          for (const Attribute& one : type.attributes) {
            if (step_matches(test, one.name)) to.attributes.push_back(&one);
          }
          const bool declared = to.attributes.size() > before && local_name(test) != "*";
          to.open = to.open || (!declared && std::ranges::any_of(type.other_attributes, admits));
          return;
        }
        for_each_leaf(type.children, [&](const Particle& leaf) {
          if (leaf.form == Particle::Form::Wildcard) {
            to.open = to.open || admits(structure_.wildcards[leaf.index]);
          } else if (step_matches(test, structure_.elements[leaf.index].name)) {
            to.elements.insert(leaf.index);
          }
        });
      });
    }
    return to;
  }

  /// These elements and all below them.
  Reach descend(Reach reached) const {
    for (Reach fresh = reached; !fresh.elements.empty();) {
      fresh = step(fresh, "*");
      reached.open = reached.open || fresh.open;
      std::erase_if(fresh.elements,
                    [&](std::uint32_t element) { return !reached.elements.insert(element).second; });
    }
    return reached;
  }

  Reach follow(const Reach& from, const Identity::Paths& paths) const {
    Reach all;
    for (const Identity::Path& path : paths) {
      Reach reached = path.descends ? descend(from) : from;
      for (const std::string& test : path.steps) reached = step(reached, test);
      all.elements.merge(reached.elements);
      all.attributes.insert(all.attributes.end(), reached.attributes.begin(), reached.attributes.end());
      all.open = all.open || reached.open;
    }
    return all;
  }

  /// Null if it has `prefix:*`, which no path can say.
  Term path_of(const Identity::Paths& paths) {
    std::vector<Term> branches;
    for (const Identity::Path& path : paths) {
      std::vector<Term> steps{path.descends ? anywhere_ : terms_.self()};
      for (const std::string& test : path.steps) {
        if (test.ends_with("}*")) return {};
        steps.push_back(test == "*"    ? terms_.make(Kind::AnyLabel)
                        : test == "@*" ? terms_.make(Kind::AnyAttribute)
                                       : terms_.label(test));
      }
      branches.push_back(terms_.sequence(steps));
    }
    return terms_.either(branches);
  }

  void warn(std::string message) { catalog_.warnings.push_back(std::move(message)); }

  void add(Term scope, Term condition, const std::string& name, const Location& where) {
    catalog_.constraints.push_back(
        {scope.is(Kind::Self) ? condition : terms_.make(Kind::All, {scope, condition}), name, where});
  }

  /// For each attribute's name, the elements at which it is of this type; `_*` if that is wherever it stands.
  std::map<std::string, Term> owners_of(std::string_view builtin, bool& complete) {
    std::map<std::string, std::pair<std::set<std::string>, std::set<std::string>>> typed_and_not;
    for (const std::uint32_t element : all_.elements) {
      for_each_type(element, [&](const Type& type) {
        for (const Attribute& attribute : type.attributes) {
          if (attribute.type.builtin == builtin)
            typed_and_not[attribute.name].first.insert(structure_.elements[element].name);
        }
      });
    }
    for (const std::uint32_t element : all_.elements) {
      for_each_type(element, [&](const Type& type) {
        for (auto& [name, owners] : typed_and_not) {
          const auto found = std::ranges::find(type.attributes, name, &Attribute::name);
          const auto admits = [&name = name](const Wildcard& wildcard) { return wildcard.admits(name); };
          if (found == type.attributes.end() ? std::ranges::any_of(type.other_attributes, admits)
                                             : found->type.builtin != builtin) {
            owners.second.insert(structure_.elements[element].name);
          }
        }
      });
    }
    std::map<std::string, Term> paths;
    for (const auto& [name, owners] : typed_and_not) {
      std::vector<Term> labels;
      for (const std::string& owner : owners.first) {
        if (!owners.second.contains(owner)) labels.push_back(terms_.label(owner));
      }
      complete = complete && labels.size() == owners.first.size();
      if (!labels.empty())
        paths[name] = owners.second.empty() ? anywhere_ : terms_.sequence({anywhere_, terms_.either(labels)});
    }
    return paths;
  }

  bool has_unnamed_attributes() const {
    return std::ranges::any_of(structure_.types,
                               [](const Type& type) { return !type.other_attributes.empty(); });
  }

  void import_ids() {
    bool complete = true;
    const auto ids = owners_of("ID", complete);
    if (ids.empty()) return;
    if (all_.open)
      return warn("ID and IDREF are left out, since a wildcard may admit the same names untyped");
    const Location where{structure_.file, 1};
    std::vector<Term> attributes;
    std::vector<Term> unique_anywhere;
    for (const auto& [name, owners] : ids) {
      const Term label = terms_.label("@" + name);
      add(terms_.self(), terms_.make(Kind::Key, {owners, label}), fmt::format("ID_{}", local_name(name)),
          where);
      attributes.push_back(terms_.sequence({owners, label}));
      if (owners == anywhere_) unique_anywhere.push_back(label);
    }
    if (unique_anywhere.size() > 1)
      add(terms_.self(), terms_.make(Kind::Key, {anywhere_, terms_.either(unique_anywhere)}), "ID", where);
    // libxml2 passes a document whose IDREFs dangle under an XSD, and real ones do, so only a keyref counts
    // there.
    if (!structure_.is_dtd) return;
    complete = complete && !has_unnamed_attributes();
    if (complete) catalog_.id_attributes = attributes;
    // A valid ID or IDREF may have blanks around it, which only a store that applies the DTD removes.
    const Term of_one = terms_.make(dtd_loaded_ ? Kind::Value : Kind::Tokens);
    const Term targets = terms_.sequence({terms_.either(attributes), of_one});
    for (const std::string_view type : {"IDREF", "IDREFS"}) {
      bool ignored = true;
      for (const auto& [name, owners] : owners_of(type, ignored)) {
        if (!complete) return warn("IDREF is left out, since no path leads to exactly the IDs");
        const Term sources = terms_.sequence(
            {owners, terms_.label("@" + name), type == "IDREF" ? of_one : terms_.make(Kind::Tokens)});
        add(terms_.self(), terms_.make(Kind::Subset, {sources, targets}),
            fmt::format("{}_{}", type, local_name(name)), where);
      }
    }
  }

  /// The paths of labels from the root that reach this declaration and no other, as far as a short search
  /// goes.
  void find_words(const Reach& here, std::uint32_t element, std::vector<Term>& word, std::vector<Term>& words,
                  int& fuel) {
    std::set<std::string_view> names;
    for (const std::uint32_t one : (word.empty() ? roots_ : step(here, "*")).elements)
      names.insert(structure_.elements[one].name);
    for (const std::string_view name : names) {
      if (std::ranges::count(word, terms_.label(name)) > 0 || --fuel < 0) continue;
      Reach next = word.empty() ? roots_ : step(here, name);
      std::erase_if(next.elements, [&](std::uint32_t one) { return structure_.elements[one].name != name; });
      if (next.open || !descend(next).elements.contains(element)) continue;
      word.push_back(terms_.label(name));
      if (next.elements == std::set{element}) words.push_back(terms_.sequence(word));
      find_words(next, element, word, words, fuel);
      word.pop_back();
    }
  }

  /// A path from the root to nodes of this declaration only; Nothing if none is found.
  Term scope_of(std::uint32_t element) {
    Term& scope = scopes_[element];
    if (scope) return scope;
    const std::string& name = structure_.elements[element].name;
    const auto same_name = [&](std::uint32_t other) { return structure_.elements[other].name == name; };
    const bool is_child = step(all_, name).elements.contains(element);
    if (!is_child) return scope = terms_.label(name);
    if (!all_.open && std::ranges::count_if(all_.elements, same_name) == 1)
      return scope = terms_.sequence({anywhere_, terms_.label(name)});
    std::vector<Term> word;
    std::vector<Term> words;
    int fuel = 500;
    find_words({}, element, word, words, fuel);
    return scope = terms_.either(words);
  }

  FieldType field_type(const Identity& identity, std::size_t field) const {
    const Reach reached = follow(follow({{identity.element}}, identity.selector), identity.fields[field]);
    FieldType type{FieldType::Match::Text};
    bool known = !reached.open;
    std::vector<const ValueType*> values;
    for (const Attribute* attribute : reached.attributes) {
      values.push_back(&attribute->type);
      type.defaulted = type.defaulted || (attribute->default_value && !attribute->required);
    }
    for (const std::uint32_t index : reached.elements) {
      const Element& element = structure_.elements[index];
      const Type& declared = structure_.types[element.type];
      known =
          known && declared.content == Type::Content::Simple && !element.nillable && !element.default_value;
      values.push_back(&declared.value);
      type.blanks_vary = type.blanks_vary || element.blanks_vary;
    }
    for (const ValueType* value : values) {
      const FieldType::Match match = match_of(*value);
      known = known && match == match_of(*values[0]) && value->white_space() == values[0]->white_space() &&
              (match != FieldType::Match::Typed || value->builtin == values[0]->builtin);
      type.match = match;
    }
    if (!known) type.match = FieldType::Match::Unknown;
    return type;
  }

  void report(const Identity& identity, std::string_view what, std::string_view why) {
    std::string& names = reports_[{what, why}];
    names += fmt::format("{}'{}' (line {})", names.empty() ? "" : ", ", local_name(identity.name),
                         identity.where.line);
  }

  bool is_sayable(const Identity& identity) {
    return path_of(identity.selector) &&
           std::ranges::all_of(identity.fields, [&](const auto& field) { return bool(path_of(field)); });
  }

  void import_identity(const Identity& identity) {
    const Term scope = scope_of(identity.element);
    if (scope.is(Kind::Nothing) || !is_sayable(identity) ||
        follow({{identity.element}}, identity.selector).open) {
      return report(identity, "a constraint", "is left out, since no path leads to exactly its elements");
    }
    if (identity.form == Identity::Form::Reference) return import_reference(identity, scope);
    const std::string name(local_name(identity.name));
    const Term selected = path_of(identity.selector);
    for (std::size_t i = 0; identity.form == Identity::Form::Key && i < identity.fields.size(); ++i) {
      const FieldType type = field_type(identity, i);
      if (type.defaulted || follow(follow({{identity.element}}, identity.selector), identity.fields[i]).open)
        continue;
      add(terms_.sequence({scope, selected}), terms_.exists(path_of(identity.fields[i])), name + "_present",
          identity.where);
    }
    if (identity.fields.size() > 1)
      return report(identity, "uniqueness", "is left out, since it has several fields");
    const FieldType type = field_type(identity, 0);
    if (type.match == FieldType::Match::Unknown) {
      return report(identity, "uniqueness", "is left out, since equal texts may be different values there");
    }
    if (type.blanks_vary) {
      return report(identity, "uniqueness",
                    "is left out, since xsi:type may make equal texts different values unless the field's "
                    "element has block=\"restriction\"");
    }
    add(scope, terms_.make(Kind::Key, {selected, path_of(identity.fields[0])}), name, identity.where);
  }

  void import_reference(const Identity& reference, Term scope) {
    const auto key = std::ranges::find(structure_.identities, reference.refers_to, &Identity::name);
    if (key == structure_.identities.end() || key->fields.size() != reference.fields.size() ||
        !is_sayable(*key)) {
      return report(reference, "a keyref", "is left out, since its key is not known");
    }
    // The keys of elements further down count too.
    std::vector<Term> holders;
    const Reach below = descend(step({{reference.element}}, "*"));
    if (key->element == reference.element) holders.push_back(terms_.self());
    if (below.elements.contains(key->element) ||
        (below.open && std::ranges::count(structure_.roots, key->element) > 0) || holders.empty()) {
      holders.push_back(terms_.sequence({anywhere_, terms_.label(structure_.elements[key->element].name)}));
    }
    for (std::size_t i = 0; i < reference.fields.size(); ++i) {
      const FieldType from = field_type(reference, i);
      const FieldType to = field_type(*key, i);
      const FieldType::Match match = std::min(from.match, to.match);
      if (match < FieldType::Match::Token || to.defaulted) {
        report(reference, "a keyref", "is left out, since equal values may be different texts there");
        continue;
      }
      const bool exact = match == FieldType::Match::Text && !from.blanks_vary && !to.blanks_vary;
      if (match == FieldType::Match::Token) {
        report(reference, "a keyref", "is stated on tokens(), since its type ignores blanks");
      } else if (!exact) {
        report(reference, "a keyref",
               "is stated on tokens(), since xsi:type may drop blanks unless the fields' elements have "
               "block=\"restriction\"");
      }
      // Only a node that has all the fields refers to anything.
      std::vector<Term> source{path_of(reference.selector)};
      for (std::size_t other = 0; other < reference.fields.size(); ++other) {
        if (other != i) source.push_back(terms_.test(terms_.exists(path_of(reference.fields[other]))));
      }
      const Term text = terms_.make(exact ? Kind::Value : Kind::Tokens);
      add(scope,
          terms_.make(Kind::Subset,
                      {terms_.sequence({terms_.sequence(source), path_of(reference.fields[i]), text}),
                       terms_.sequence(
                           {terms_.either(holders), path_of(key->selector), path_of(key->fields[i]), text})}),
          std::string(local_name(reference.name)), reference.where);
    }
    if (reference.fields.size() > 1) report(reference, "a keyref", "is stated for each of its fields apart");
  }

  Terms& terms_;
  const Structure& structure_;
  bool dtd_loaded_;
  Declarations& catalog_;
  Term anywhere_;  // _*
  Reach roots_;
  Reach all_;
  std::map<std::uint32_t, Term> scopes_;
  std::map<std::pair<std::string_view, std::string_view>, std::string> reports_;  // names by what and why
};

}  // namespace

void add_identities(Terms& terms, const Structure& structure, bool dtd_loaded, Declarations& catalog) {
  IdentityImporter(terms, structure, dtd_loaded, catalog).import();
}

}  // namespace equipath::xml
