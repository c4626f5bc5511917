#include <algorithm>

#include "model/evaluator/evaluator.hpp"
#include "model/evaluator/sets.hpp"
#include "model/labels.hpp"
#include "store/discover/findings.hpp"
#include "store/discover/references.hpp"

namespace equipath::discovery {
namespace {

/// Fewer values than this differ by chance, unless their name says that they identify.
constexpr std::size_t kFewestForKey = 8;
/// Each column is tried against each key, so past this many types only the structure is reported.
constexpr std::size_t kMostTypesRelated = 10000;

class RelationWriter {
 public:
  RelationWriter(Terms& terms, const Shape& shape, const Catalog* known, Declarations& catalog)
      : terms_(terms), shape_(shape), known_(known), catalog_(catalog) {}

  void write_keys(const std::vector<Key>& keys, const std::vector<Reference>& references) {
    std::set<std::pair<Type, Types>> wanted;  // scope and columns
    for (const Key& key : keys) {
      const auto lists = [&](const Reference& other) {
        return other.by_tokens && other.column == key.columns[0];
      };
      if (!key.trivial && !key.wide && is_notable(key) && std::ranges::none_of(references, lists))
        wanted.emplace(key.scope, sorted(key.columns));
    }
    for (const Reference& reference : references) {
      if (!reference.key->trivial) wanted.emplace(reference.key->scope, sorted(reference.targets));
    }
    const std::vector<NodeSet> declared = declared_keys();
    for (const auto& key : wanted) {
      const Type scope = key.first;
      const Types& columns = key.second;
      const auto is_stronger = [&](const auto& other) {
        return other != key && shape_.is_within(scope, other.first) &&
               std::ranges::includes(other.second, columns);
      };
      const auto has_them = [&](const NodeSet& covered) { return std::ranges::includes(covered, columns); };
      if (std::ranges::any_of(wanted, is_stronger) || std::ranges::any_of(declared, has_them)) continue;
      state(scope, terms_.make(Kind::Key, {owners_path(columns, scope), label(columns[0])}));
    }
  }

  void write_references(const std::vector<Reference>& references) {
    std::map<std::tuple<Type, Types, Name, Name, bool>, Types> groups;
    for (const Reference& reference : references) {
      const Type column = reference.column;
      groups[{reference.scope, reference.targets, shape_[column].name, shape_[shape_.parent(column)].name,
              reference.by_tokens}]
          .push_back(column);
    }
    for (const auto& [group, columns] : groups) {
      const auto& [scope, targets, name, parent, by_tokens] = group;
      const Term from = terms_.sequence(
          {shape_.path(terms_, columns, scope), terms_.make(by_tokens ? Kind::Tokens : Kind::Value)});
      const Term to = terms_.sequence({shape_.path(terms_, targets, scope), terms_.make(Kind::Value)});
      state(scope, terms_.make(Kind::Subset, {from, to}));
    }
  }

  void write_links(const std::vector<Link>& links) {
    std::set<std::string> taken = stored_names();
    std::vector<Term> names;
    for (const Link& link : links) names.push_back(define(link, taken));
    for (std::size_t i = 0; i < links.size(); ++i) {
      for (std::size_t inverse : links[i].inverses) {
        const Term fact = terms_.make(Kind::Subset, {names[i], terms_.inverse(names[inverse])});
        observe(terms_, shape_.path(terms_, links[i].owners), fact, known_, catalog_);
      }
    }
  }

 private:
  static Types sorted(Types types) {
    make_set(types);
    return types;
  }

  Term label(Type type) { return terms_.label(shape_.label(type)); }

  Term owners_path(Types columns, Type scope) {
    for (Type& column : columns) column = shape_.parent(column);
    return shape_.path(terms_, columns, scope);
  }

  void state(Type scope, Term condition) {
    observe(terms_, shape_.path(terms_, {scope}), condition, known_, catalog_);
  }

  /// Whether a key that nothing refers to is more than chance.
  bool is_notable(const Key& key) const {
    std::size_t size = 0;
    std::uint8_t traits = 0;
    bool required = true;
    for (Type column : key.columns) {
      size += shape_[column].items.size();
      traits |= shape_[column].traits;
      required = required && shape_.is_required(shape_.edges()[shape_[column].edge]);
    }
    const std::string& name = shape_.label(key.columns[0]);
    if (is_named_like_id(name)) return size > 1;
    return required && size >= kFewestForKey && (traits & Survey::kNotNumber) != 0 &&
           (key.scope == Shape::kRoot || is_attribute_label(name));
  }

  /// The columns that each known key covers, found by following its paths through the types.
  std::vector<NodeSet> declared_keys() const {
    std::vector<NodeSet> covered;
    if (known_ == nullptr) return covered;
    Graph types;
    while (types.size() < shape_.size()) types.add_node();
    for (const Shape::Edge& edge : shape_.edges())
      types.add_edge(edge.parent, shape_.label(edge.child), edge.child);
    Budget budget = Budget::unlimited();
    Evaluator evaluator(types, budget);
    for (const Constraint& constraint : known_->constraints()) {
      const Term key = constraint.condition;
      if (!key.is(Kind::Key) || key.contains(Kind::Individual)) continue;
      covered.push_back(evaluator.follow_each(key[1], evaluator.follow(key[0])));
    }
    return covered;
  }

  /// What no new link may be called.
  std::set<std::string> stored_names() const {
    std::set<std::string> names;
    for (const Survey::Label& stored : shape_.survey().labels) names.insert(stored.label);
    if (known_ == nullptr) return names;
    for (const LinkDefinition& link : known_->declarations().links) names.insert(link.name);
    for (const Schema& schema : known_->declarations().schemas) {
      for (const Schema::Node& node : schema.nodes) {
        for (const Schema::Edge& edge : node.edges) names.emplace(edge.label.name());
      }
    }
    return names;
  }

  Term define(const Link& link, std::set<std::string>& taken) {
    const Reference& reference = *link.references[0];
    const Type scope = reference.key->scope;
    const Term way = shape_.path(terms_, {reference.column}, link.owners[0]);
    const Term jump =
        terms_.make(reference.by_tokens ? Kind::Refs : Kind::Ref,
                    {owners_path(reference.targets, scope), label(reference.targets[0]), terms_.root()});
    LinkDefinition definition{.path = terms_.sequence({way, jump}), .scope = shape_.path(terms_, {scope})};
    const auto is_same = [&](const LinkDefinition& other) {
      return other.path.hash() == definition.path.hash() && other.scope.hash() == definition.scope.hash();
    };
    if (const auto same = std::ranges::find_if(catalog_.links, is_same); same != catalog_.links.end()) {
      return terms_.label(same->name);
    }
    for (Term step : operands(way, Kind::Sequence)) definition.name += as_identifier(step.name()) + "_";
    definition.name += reference.by_tokens ? "refs" : "ref";
    if (taken.contains(definition.name))
      definition.name = as_identifier(shape_.label(link.owners[0])) + "_" + definition.name;
    definition.name = unused_name(definition.name, taken);
    return terms_.label(catalog_.links.emplace_back(std::move(definition)).name);
  }

  Terms& terms_;
  const Shape& shape_;
  const Catalog* known_;
  Declarations& catalog_;
};

}  // namespace

void declare_relations(Terms& terms, const Shape& shape, const Catalog* known, Declarations& catalog) {
  if (shape.size() > kMostTypesRelated) {
    catalog.warnings.emplace_back(
        "the documents have too many different names to be searched for keys and references");
    return;
  }
  KeyFinder finder(shape);
  const std::vector<Key> keys = finder.find_keys();
  const std::vector<Reference> references = find_references(shape, finder, keys);
  RelationWriter writer(terms, shape, known, catalog);
  writer.write_keys(keys, references);
  writer.write_references(references);
  writer.write_links(find_links(shape, finder, references));
}

}  // namespace equipath::discovery
