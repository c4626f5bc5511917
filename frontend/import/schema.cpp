// A content model is weakened to the labels that it allows and to how often each may come. Order is lost.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "frontend/import/import.hpp"

namespace equipath::xml {
namespace {

using Form = Particle::Form;

/// Larger counts are rounded off, and longer choices say only that there is a child: no proof is helped by
/// more.
constexpr std::uint32_t kLargestCount = 64;
constexpr std::size_t kLongestChoice = 16;

struct Occurs {
  std::uint32_t min = 0;
  std::uint32_t max = 0;
};

std::uint32_t saturated(std::uint64_t count) { return std::min<std::uint64_t>(count, kUnbounded); }

/// How many of a content model's children are among those that `counts` gives a range for.
template <typename Counts>
Occurs occurrences(const Particle& particle, const Counts& counts) {
  Occurs once;
  if (particle.form == Form::Element || particle.form == Form::Wildcard) once = counts(particle);
  for (const Particle& part : particle.parts) {
    const Occurs in_part = occurrences(part, counts);
    if (particle.form != Form::Choice) {
      once = {saturated(std::uint64_t{once.min} + in_part.min),
              saturated(std::uint64_t{once.max} + in_part.max)};
    } else {
      once = {&part == particle.parts.data() ? in_part.min : std::min(once.min, in_part.min),
              std::max(once.max, in_part.max)};
    }
  }
  return {saturated(std::uint64_t{once.min} * particle.min),
          saturated(std::uint64_t{once.max} * particle.max)};
}

class SchemaMaker {
 public:
  SchemaMaker(Terms& terms, const Structure& structure, bool dtd_loaded)
      : terms_(terms), structure_(structure), dtd_loaded_(dtd_loaded) {
    for (const Element& element : structure.elements) {
      labels_.push_back(element.name == "*" ? terms.make(Kind::AnyLabel) : terms.label(element.name));
    }
  }

  Schema make() {
    schema_.where = {structure_.file, 1};
    schema_.nodes.push_back({"Document"});
    std::vector<Schema::Edge> edges;
    for (const std::uint32_t root : structure_.roots) add_edges(root, edges);
    schema_.nodes[0].edges = std::move(edges);
    for (std::size_t next = 0; next < pending_.size(); ++next) define(pending_[next]);
    return std::move(schema_);
  }

 private:
  struct Pending {
    std::uint32_t type;
    bool nillable;
    std::uint32_t node;
  };
  using Labels = std::vector<Term>;

  std::uint32_t add_node(std::string_view name) {
    schema_.nodes.push_back({std::string(name)});
    return static_cast<std::uint32_t>(schema_.nodes.size() - 1);
  }

  std::uint32_t attribute_node() {
    if (attribute_ == 0) attribute_ = add_node("Attribute");
    return attribute_;
  }

  std::uint32_t anything_node() {
    if (anything_ != 0) return anything_;
    const std::uint32_t attribute = attribute_node();
    anything_ = add_node("Anything");
    schema_.nodes[anything_].edges = {{terms_.make(Kind::AnyLabel), anything_},
                                      {terms_.make(Kind::AnyAttribute), attribute}};
    return anything_;
  }

  void add_edges(std::uint32_t index, std::vector<Schema::Edge>& edges) {
    const Element& element = structure_.elements[index];
    const std::vector<std::uint32_t> types = concrete_types(structure_, element.type);
    // No valid document has such an element, but the schema is more likely incomplete than meant so.
    if (types.empty() || structure_.types[element.type].content == Type::Content::Undeclared) {
      return edges.push_back({labels_[index], anything_node()});
    }
    for (const std::uint32_t type : types) {
      const auto [found, fresh] = nodes_.try_emplace(2 * type + (element.nillable ? 1 : 0));
      if (fresh) {
        const std::string& name = structure_.types[type].name;
        found->second = add_node(local_name(name.empty() ? element.name : name));
        pending_.push_back({type, element.nillable, found->second});
      }
      edges.push_back({labels_[index], found->second});
    }
  }

  /// A wildcard, less the named labels that it does not admit.
  template <typename Admits>
  Term wildcard_label(Kind wildcard, const Labels& named, const Admits& admits) {
    Labels others;
    for (const Term label : named) {
      if (!admits(label.name().substr(wildcard == Kind::AnyAttribute ? 1 : 0))) others.push_back(label);
    }
    if (others.empty()) return terms_.make(wildcard);
    return terms_.make(Kind::Difference, {terms_.make(wildcard), terms_.either(others)});
  }

  void define(Pending pending) {
    const Type& type = structure_.types[pending.type];
    Schema::Node node{schema_.nodes[pending.node].name};
    Labels children;
    std::vector<const Wildcard*> wildcards;
    std::unordered_set<std::uint32_t> elements;
    std::unordered_set<Term> labels;
    for_each_leaf(type.children, [&](const Particle& leaf) {
      if (leaf.form == Form::Wildcard) return wildcards.push_back(&structure_.wildcards[leaf.index]);
      if (elements.insert(leaf.index).second) add_edges(leaf.index, node.edges);
      if (labels.insert(labels_[leaf.index]).second) children.push_back(labels_[leaf.index]);
    });
    if (!wildcards.empty()) {
      const auto admits = [&](std::string_view name) {
        return std::ranges::any_of(wildcards,
                                   [&](const Wildcard* wildcard) { return wildcard->admits(name); });
      };
      node.edges.push_back({wildcard_label(Kind::AnyLabel, children, admits), anything_node()});
    }
    add_attributes(type, pending.nillable, node);
    add_counts(type.children, pending.nillable, node.requirements);
    schema_.nodes[pending.node] = std::move(node);
  }

  void add_attributes(const Type& type, bool nillable, Schema::Node& node) {
    for (const Attribute& attribute : type.attributes) {
      const Term label = terms_.label("@" + attribute.name);
      node.edges.push_back({label, attribute_node()});
      if (attribute.required || (structure_.is_dtd && dtd_loaded_ && attribute.default_value)) {
        node.requirements.push_back(terms_.exists(label));
      }
    }
    if (!type.other_attributes.empty())
      return node.edges.push_back({terms_.make(Kind::AnyAttribute), attribute_node()});
    if (structure_.is_dtd) return;
    Labels instance;
    for (const std::string_view name : {"type", "schemaLocation", "noNamespaceSchemaLocation", "nil"}) {
      if (nillable || name != "nil") instance.push_back(terms_.label("@" + in_namespace(kInstanceUri, name)));
    }
    node.edges.push_back({terms_.either(instance), attribute_node()});
  }

  Occurs count_of(const Particle& content, const Labels& labels) const {
    return occurrences(content, [&](const Particle& leaf) {
      if (leaf.form == Form::Element)
        return std::ranges::count(labels, labels_[leaf.index]) > 0 ? Occurs{1, 1} : Occurs{};
      const auto admitted = [&](Term label) { return structure_.wildcards[leaf.index].admits(label.name()); };
      return Occurs{0, std::ranges::any_of(labels, admitted) ? 1U : 0U};
    });
  }

  /// Sets of labels, of each of which some must come. The wildcard stands for a set that is too long to list.
  std::vector<Labels> needed(const Particle& particle) const {
    if (particle.min == 0 || particle.max == 0) return {};
    if (particle.form == Form::Element) return {{labels_[particle.index]}};
    if (particle.form == Form::Wildcard) return {{terms_.make(Kind::AnyLabel)}};
    std::vector<Labels> sets;
    Labels either;
    for (const Particle& part : particle.parts) {
      const std::vector<Labels> of_part = needed(part);
      if (particle.form != Form::Choice) {
        sets.insert(sets.end(), of_part.begin(), of_part.end());
        continue;
      }
      if (of_part.empty()) return {};
      for (const Term label : *std::ranges::min_element(of_part, {}, &Labels::size)) {
        if (either.size() <= kLongestChoice && std::ranges::count(either, label) == 0)
          either.push_back(label);
      }
    }
    const Term any = terms_.make(Kind::AnyLabel);
    if (either.size() > kLongestChoice || std::ranges::count(either, any) > 0) either = {any};
    if (!either.empty()) sets.push_back(either);
    return sets;
  }

  /// The labels that are not under an unbounded repetition, or that must come: only these can have a bound.
  void collect_bounded(const Particle& particle, Labels& labels) const {
    if (particle.max == 0 || (particle.max == kUnbounded && particle.min == 0)) return;
    if (particle.form == Form::Element && labels.size() < kMostBoundedLabels &&
        std::ranges::count(labels, labels_[particle.index]) == 0) {
      labels.push_back(labels_[particle.index]);
    }
    for (const Particle& part : particle.parts) collect_bounded(part, labels);
  }

  Term counted(const char* op, Term edges, std::uint32_t bound) {
    return terms_.make(Kind::Count, op, {edges, terms_.make(Kind::Number, std::to_string(bound))});
  }

  void add_counts(const Particle& content, bool nillable, std::vector<Term>& requirements) {
    Labels bounded;
    Labels present;
    collect_bounded(content, bounded);
    for (const Term label : bounded) {
      const Occurs occurs = count_of(content, {label});
      if (!nillable && occurs.min > 0) {
        present.push_back(label);
        requirements.push_back(terms_.exists(label));
        if (occurs.min > 1) requirements.push_back(counted(">=", label, std::min(occurs.min, kLargestCount)));
      }
      if (occurs.max <= kLargestCount) requirements.push_back(counted("<=", label, occurs.max));
    }
    if (nillable) return;
    const auto require = [&](Term condition) {
      if (std::ranges::count(requirements, condition) == 0) requirements.push_back(condition);
    };
    for (const Labels& set : needed(content)) {
      const bool any = set[0].is(Kind::AnyLabel);
      if (any ? !present.empty() : set.size() == 1 || std::ranges::find_first_of(set, present) != set.end())
        continue;
      std::vector<Term> choices;
      for (const Term label : set) choices.push_back(terms_.exists(label));
      require(terms_.any_of(choices));
      if (!any && count_of(content, set).max == 1) require(counted("<=", terms_.either(set), 1));
    }
  }

  static constexpr std::string_view kInstanceUri = "http://www.w3.org/2001/XMLSchema-instance";
  /// Each costs a walk of the content model.
  static constexpr std::size_t kMostBoundedLabels = 2000;

  Terms& terms_;
  const Structure& structure_;
  bool dtd_loaded_;
  Labels labels_;                                           // by element
  std::unordered_map<std::uint32_t, std::uint32_t> nodes_;  // by type and being nillable
  std::vector<Pending> pending_;
  std::uint32_t attribute_ = 0;
  std::uint32_t anything_ = 0;
  Schema schema_;
};

}  // namespace

bool Wildcard::admits(std::string_view name) const {
  return (std::ranges::count(namespaces, uri_of(name)) > 0) != except;
}

std::vector<std::uint32_t> concrete_types(const Structure& structure, std::uint32_t type) {
  std::vector<std::uint32_t> types{type};
  types.insert(types.end(), structure.types[type].derived.begin(), structure.types[type].derived.end());
  std::erase_if(types, [&](std::uint32_t one) { return structure.types[one].abstract; });
  return types;
}

Schema make_schema(Terms& terms, const Structure& structure, bool dtd_loaded) {
  return SchemaMaker(terms, structure, dtd_loaded).make();
}

}  // namespace equipath::xml
