#include "frontend/compatibility/drafts.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "frontend/compatibility/values.hpp"
#include "frontend/import/import.hpp"
#include "model/labels.hpp"

namespace equipath::xml {
namespace {

/// A larger element is left empty, so its document confirms nothing.
constexpr Contents::Cost kLargestDraft = 1000;

class DraftWriter {
 public:
  explicit DraftWriter(const Draft& root) {
    survey(root);
    lend_id_ = refers_ && !has_id_;
    write(root, Graph::kRoot);
  }

  Graph graph{true};

 private:
  void survey(const Draft& draft) {
    for (const auto& [name, value] : draft.attributes) {
      refers_ = refers_ || value.starts_with(kFirstId);
      has_id_ = has_id_ || value == kFreshId;
    }
    for (const Draft& child : draft.children) survey(child);
  }

  void add_text(NodeId parent, std::string_view label, const std::string& value) {
    graph.set_value(graph.add_child(parent, label),
                    value == kFreshId ? "id" + std::to_string(++ids_) : value);
  }

  void write(const Draft& draft, NodeId parent) {
    const NodeId node = graph.add_child(parent, draft.name);
    for (const auto& [name, value] : draft.attributes) add_text(node, "@" + name, value);
    if (lend_id_ && ids_ == 0 && !draft.id_attribute.empty() &&
        !draft.attributes.contains(draft.id_attribute)) {
      add_text(node, "@" + draft.id_attribute, kFreshId);
    }
    if (!draft.text.empty()) add_text(node, kTextLabel, draft.text);
    for (const Draft& child : draft.children) write(child, node);
  }

  bool refers_ = false;
  bool has_id_ = false;
  bool lend_id_ = false;
  std::size_t ids_ = 0;
};

}  // namespace

Graph Draft::document() const { return std::move(DraftWriter(*this).graph); }

std::string unheard_of_name(std::string_view uri) {
  return (uri.empty() ? "" : "{" + std::string(uri) + "}") + "any-other-name";
}

std::vector<std::string> unheard_of_names(const std::vector<Wildcard>& wildcards) {
  std::set<std::string> names{unheard_of_name(""), unheard_of_name("urn:any-other-namespace")};
  for (const Wildcard& wildcard : wildcards) {
    for (const std::string& uri : wildcard.namespaces) names.insert(unheard_of_name(uri));
  }
  return {names.begin(), names.end()};
}

Side::Side(Structure structure, Budget& budget)
    : structure_(std::move(structure)),
      unchecked_(add_anything("skip")),
      laxly_checked_(add_anything("lax")),
      costs_(structure_.elements.size(), Contents::kEndless),
      contents_([this](Contents::Leaf leaf) { return cost_of(leaf); }, budget) {
  for (std::uint32_t root : structure_.roots) globals_.emplace(structure_.elements[root].name, root);
  // Elements tend to be declared before their children, so going backwards settles in fewer rounds.
  for (bool changed = true; std::exchange(changed, false);) {
    for (std::size_t element = costs_.size(); element-- > 0;) {
      Contents::Cost least =
          structure_.elements[element].nillable ? Contents::kEndless - 1 : Contents::kEndless;
      for (std::uint32_t type : types_of(element)) least = std::min(least, cost_of_type(type));
      changed = changed || least < costs_[element];
      costs_[element] = least;
    }
  }
}

std::uint32_t Side::add_anything(const char* process) {
  const Wildcard any{{}, true, process};
  const Particle children{Particle::Form::Wildcard, 0, kUnbounded,
                          static_cast<std::uint32_t>(structure_.wildcards.size())};
  structure_.wildcards.push_back(any);
  structure_.elements.push_back({"", static_cast<std::uint32_t>(structure_.types.size())});
  structure_.types.push_back({"", Type::Content::Mixed, children, {}, {}, {any}});
  return structure_.elements.size() - 1;
}

std::vector<std::uint32_t> Side::types_of(std::uint32_t element) const {
  const std::uint32_t own = structure_.elements[element].type;
  std::vector<std::uint32_t> types = concrete_types(structure_, own);
  // Otherwise a change to any restriction of xs:string would count against every element of that type.
  std::erase_if(types, [&](std::uint32_t index) {
    const Type& type = structure_.types[index];
    return index != own && type.content == Type::Content::Simple && type.attributes.empty();
  });
  return types;
}

Contents::Cost Side::cost_of_type(std::uint32_t index) const {
  const Type& type = structure_.types[index];
  if (type.content == Type::Content::Undeclared) return Contents::kEndless;
  const Contents::Cost children =
      Contents::cost(type.children, [&](Contents::Leaf leaf) { return cost_of(leaf); });
  Contents::Cost own = 1;
  for (const Attribute& attribute : type.attributes) {
    // A value that must name something else is hard to make up.
    const bool refers =
        attribute.type.builtin.starts_with("IDREF") || attribute.type.builtin.starts_with("ENTIT");
    own += !attribute.required ? 0 : refers ? 50 : 1;
  }
  return children >= Contents::kEndless ? children : std::min(children + own, Contents::kEndless - 1);
}

Contents::Cost Side::cost_of(Contents::Leaf leaf) const {
  if (leaf.form == Particle::Form::Element) return costs_[leaf.index];
  const Child child = any_child(leaf);
  return child.name.empty() ? Contents::kEndless : costs_[child.element];
}

std::optional<std::uint32_t> Side::declaration(Contents::Leaf leaf, const std::string& name) const {
  if (leaf.form == Particle::Form::Element) {
    return structure_.elements[leaf.index].name == name ? std::optional(leaf.index) : std::nullopt;
  }
  const Wildcard& wildcard = structure_.wildcards[leaf.index];
  if (!wildcard.admits(name)) return std::nullopt;
  if (wildcard.process == "skip") return unchecked_;
  if (const auto global = globals_.find(name); global != globals_.end()) return global->second;
  return wildcard.process == "strict" ? std::nullopt : std::optional(laxly_checked_);
}

Side::Child Side::any_child(Contents::Leaf leaf) const {
  if (leaf.form == Particle::Form::Element) return {structure_.elements[leaf.index].name, leaf.index};
  for (const std::string& name : unheard_of_names({structure_.wildcards[leaf.index]})) {
    if (const auto element = declaration(leaf, name)) return {name, *element};
  }
  Child best{"", unchecked_};
  for (std::uint32_t root : structure_.roots) {
    const std::string& name = structure_.elements[root].name;
    if (declaration(leaf, name) && (best.name.empty() || costs_[root] < costs_[best.element]))
      best = {name, root};
  }
  return best;
}

Draft Side::bare(const Child& child, std::uint32_t index) const {
  const Element& element = structure_.elements[child.element];
  const Type& type = structure_.types[index];
  Draft draft{child.name};
  for (const Attribute& attribute : type.attributes) {
    const bool declares = attribute.name.starts_with("xmlns:") && attribute.default_value;
    if (attribute.required || declares) {
      draft.attributes[attribute.name] =
          sample_value(allowed_values(attribute.type, attribute.default_value, attribute.fixed || declares));
    }
    if (attribute.type.builtin == "ID") draft.id_attribute = attribute.name;
  }
  if (type.content == Type::Content::Simple) {
    draft.text = sample_value(allowed_values(type.value, element.default_value, element.fixed));
  }
  if (index != element.type) {
    const std::string_view uri = uri_of(type.name);
    if (!uri.empty()) draft.attributes["xmlns:own"] = uri;
    draft.attributes[kInstanceNamespace + "type"] =
        (uri.empty() ? "" : "own:") + type.name.substr(type.name.rfind('}') + 1);
  }
  return draft;
}

Draft Side::smallest(const Child& child) {
  if (costs_[child.element] > kLargestDraft) return {child.name};
  const std::uint32_t type =
      std::ranges::min(types_of(child.element), {}, [&](std::uint32_t own) { return cost_of_type(own); });
  Draft draft = bare(child, type);
  finish(draft, contents_.start(structure_.types[type].children));
  return draft;
}

void Side::finish(Draft& draft, Contents::State state) {
  for (Contents::Leaf leaf : contents_.cheapest(state)) draft.children.push_back(smallest(any_child(leaf)));
}

}  // namespace equipath::xml
