#include <algorithm>
#include <utility>

#include "model/labels.hpp"
#include "model/type_graph.hpp"
#include "store/discover/findings.hpp"

namespace equipath::discovery {
namespace {

/// A rare child that a schema lets repeat is single by chance.
constexpr std::size_t kFewestForSingle = 30;

/// The least that says that a child is required, single, or both. Null if it is neither.
Term requirement_on(Terms& terms, Term child, bool required, bool single) {
  if (!single) return required ? terms.exists(child) : Term();
  return terms.make(Kind::Count, required ? "=" : "<=", {child, terms.make(Kind::Number, "1")});
}

/// XML itself says that attributes and the document element are single.
bool is_notably_single(const Shape& shape, const Shape::Edge& edge) {
  return !edge.repeats && edge.parent != Shape::kRoot && !is_attribute_label(shape.label(edge.child));
}

/// An element's own name if that is unique, or else with as many of its ancestors' as it takes.
std::vector<std::string> type_names(const Shape& shape) {
  std::vector<std::string> names(shape.size());
  Types next(shape.size());
  for (Type type = 1; type < shape.size(); ++type) {
    names[type] = as_identifier(shape.label(type));
    next[type] = shape.parent(type);
  }
  for (bool lengthened = true; std::exchange(lengthened, false);) {
    std::map<std::string, int> uses;
    for (Type type = 1; type < shape.size(); ++type) uses[names[type]] += shape[type].edges.empty() ? 0 : 1;
    for (Type type = 1; type < shape.size(); ++type) {
      if (shape[type].edges.empty() || uses[names[type]] < 2 || next[type] == kNone ||
          next[type] == Shape::kRoot)
        continue;
      if (names[type].size() > 80) continue;
      names[type] = as_identifier(shape.label(next[type])) + "_" + names[type];
      next[type] = shape.parent(next[type]);
      lengthened = true;
    }
  }
  names[Shape::kRoot] = "Document";
  return names;
}

/// Childless types share a node, save where that would lose which parent a name has.
Schema observed_schema(Terms& terms, const Shape& shape) {
  Schema schema{.observed = true};
  std::set<std::string> taken;
  const auto add_node = [&](const std::string& name) {
    schema.nodes.push_back({unused_name(name, taken)});
    return static_cast<std::uint32_t>(schema.nodes.size() - 1);
  };
  const std::vector<std::string> names = type_names(shape);
  std::vector<std::uint32_t> nodes(shape.size(), kNone);
  std::vector<std::size_t> leaves(shape.survey().labels.size());
  for (Type type = 0; type < shape.size(); ++type) {
    if (type == Shape::kRoot || !shape[type].edges.empty()) nodes[type] = add_node(names[type]);
    if (shape[type].edges.empty()) ++leaves[shape[type].name];
  }
  std::vector<std::uint32_t> leaf_nodes(shape.size() + 1, kNone);  // by parent; the last is for all
  for (const Shape::Edge& edge : shape.edges()) {
    std::uint32_t target = nodes[edge.child];
    if (target == kNone) {
      const bool shared = leaves[shape[edge.child].name] == 1;
      std::uint32_t& leaf = leaf_nodes[shared ? shape.size() : edge.parent];
      if (leaf == kNone) leaf = add_node(shared ? "Leaf" : names[edge.parent] + "_leaf");
      target = leaf;
    }
    Schema::Node& parent = schema.nodes[nodes[edge.parent]];
    const Term child = terms.label(shape.label(edge.child));
    parent.edges.push_back({child, target});
    if (const Term need =
            requirement_on(terms, child, shape.is_required(edge), is_notably_single(shape, edge))) {
      parent.requirements.push_back(need);
    }
  }
  return schema;
}

/// What the data keeps to although the known schemas do not demand it.
void observe_requirements(Terms& terms, const Shape& shape, const Catalog& known, Declarations& catalog) {
  const TypeGraph& declared = *known.types(true);
  Terms lookup(&known.terms());
  for (Type type = 0; type < shape.size(); ++type) {
    if (shape[type].edges.empty()) continue;
    const TypeSet counterparts = declared.after(declared.only(TypeGraph::kRoot), shape.path(lookup, {type}));
    const auto is_demanded = [&](Term requirement) {
      bool demanded = !counterparts.empty();
      counterparts.for_each([&](TypeId id) {
        demanded = demanded && std::ranges::count(declared[id].requirements, requirement) != 0;
      });
      return demanded;
    };
    for (std::uint32_t number : shape[type].edges) {
      const Shape::Edge& edge = shape.edges()[number];
      const std::string& label = shape.label(edge.child);
      const auto is_news = [&](bool required) {
        return !is_demanded(requirement_on(lookup, lookup.label(label), required, !required));
      };
      if (const Term need =
              requirement_on(terms, terms.label(label), shape.is_required(edge) && is_news(true),
                             is_notably_single(shape, edge) && is_news(false) &&
                                 (shape.is_required(edge) || edge.parents >= kFewestForSingle))) {
        observe(terms, shape.path(terms, {type}), need, &known, catalog);
      }
    }
  }
}

/// For several documents, those of the mean one.
void declare_statistics(Terms& terms, const Shape& shape, Declarations& catalog) {
  const std::size_t documents = std::ranges::count(shape.survey().readings, true, &Survey::Reading::counted);
  const auto mean = [&](std::size_t total) { return (total + documents - 1) / documents; };
  for (const Shape::Edge& edge : shape.edges()) {
    if (edge.counted == 0) continue;
    const Shape::Node& child = shape[edge.child];
    const Term path =
        terms.sequence({shape.path(terms, {edge.parent}), terms.label(shape.label(edge.child))});
    Statistic& statistic = catalog.statistics.emplace_back(Statistic{path, mean(edge.counted)});
    if (!child.has_children) statistic.values = mean(std::min(child.values, edge.counted));
  }
}

void declare_namespaces(const Survey& survey, const Catalog* known, Declarations& catalog) {
  std::map<std::string, int> meanings;
  for (const auto& [uri, prefixes] : survey.prefixes) {
    for (const std::string& prefix : prefixes) ++meanings[prefix];
  }
  const Namespaces declared = known != nullptr ? known->declarations().namespaces : Namespaces();
  std::set<std::string> taken;
  for (const auto& [prefix, uri] : declared) taken.insert(prefix);
  for (const auto& [uri, prefixes] : survey.prefixes) {
    if (uri.empty() || uri == kXmlNamespaceUri) continue;
    const std::string& written = *prefixes.rbegin();
    if (prefixes.size() == 1 && meanings[written] == 1) catalog.spellings[written] = uri;
    const auto same = std::ranges::find(declared, uri, &Namespaces::value_type::second);
    catalog.namespaces[same != declared.end()
                           ? same->first
                           : unused_name(written.empty() ? "ns" : as_identifier(written), taken)] = uri;
  }
}

}  // namespace

void declare_structure(Terms& terms, const Shape& shape, const Catalog* known, Declarations& catalog) {
  if (known != nullptr && !known->declarations().schemas.empty()) {
    observe_requirements(terms, shape, *known, catalog);
  } else {
    catalog.schemas.push_back(observed_schema(terms, shape));
  }
  declare_statistics(terms, shape, catalog);
  declare_namespaces(shape.survey(), known, catalog);
}

}  // namespace equipath::discovery
