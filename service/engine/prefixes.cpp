#include "service/engine/prefixes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

#include "frontend/sparql/sparql.hpp"
#include "model/labels.hpp"
#include "model/sparql.hpp"
#include "model/walk.hpp"

namespace equipath::service {
namespace {

constexpr std::string_view kTypeOfPlainLiterals = "http://www.w3.org/2001/XMLSchema#string";

/// A label or an IRI, as a proof met it.
struct MetName {
  std::string_view written;
  std::string_view open_prefix;  // with its colon, if nobody declared it
  std::string_view ending;       // all that is known of its full name
  bool told_apart = true;        // the proof may have taken it to differ from another
};

template <typename Visit>
void for_each_premise(const Catalog& catalog, const Uses& uses, const Visit& visit) {
  const Declarations& declared = catalog.declarations();
  for (const std::size_t index : uses.constraints) visit(declared.constraints[index].condition);
  if (!uses.schema) return;
  for (const Schema& schema : declared.schemas) {
    for (const Schema::Node& node : schema.nodes) {
      for (const Schema::Edge& edge : node.edges) visit(edge.label);
      for (const Term requirement : node.requirements) visit(requirement);
    }
  }
}

std::string_view up_to_colon(std::string_view name) { return name.substr(0, name.find(':') + 1); }

std::string doubt_text(const MetName& open, std::string_view how, std::string_view other) {
  return fmt::format("the prefix of {} is not declared, so that name {} {}; declare the prefix", open.written,
                     how, other);
}

/// A name that is not known in full may be any that ends as it does, but for one with the same prefix.
std::string namesake_doubt(std::vector<MetName> names, bool rdf) {
  // Sorted from behind, a name is followed by all that end in it.
  std::ranges::sort(names, [](const MetName& one, const MetName& other) {
    if (one.ending == other.ending) return one.open_prefix > other.open_prefix;
    return std::lexicographical_compare(one.ending.rbegin(), one.ending.rend(), other.ending.rbegin(),
                                        other.ending.rend());
  });
  for (auto open = names.begin(); open != names.end();) {
    // XML binds a prefix to a namespace, and leaves the local name alone.
    const auto end = std::find_if(open + 1, names.end(), [&](const MetName& name) {
      return open->open_prefix.empty() ||
             !(rdf ? name.ending.ends_with(open->ending) : name.ending == open->ending);
    });
    const auto other =
        std::find_if(open, end, [&](const MetName& name) { return name.open_prefix != open->open_prefix; });
    if (other != end && std::any_of(open, end, std::mem_fn(&MetName::told_apart))) {
      const bool bracketed = rdf && other->open_prefix.empty();
      return doubt_text(*open, "may be",
                        fmt::format(fmt::runtime(bracketed ? "<{}>" : "{}"), other->written));
    }
    open = end;
  }
  return "";
}

bool tells_names_apart(const Uses& uses) { return uses.schema || uses.distinct_names; }

/// `x:*` stays as the test for a namespace "x:", which the caller may have given to another prefix.
std::string wildcard_doubt(const ReadQuery& query) {
  std::string doubt;
  for (const auto& binding : query.namespaces) {
    const std::string& uri = binding.second;
    if (!uri.ends_with(':') || query.namespaces.contains(uri.substr(0, uri.size() - 1))) continue;
    for_each_subterm(query.term, [&](Term term) {
      if (term.is(Kind::Call) && term.name() == "namespace" && term.arity() == 1 && term[0].name() == uri)
        doubt = fmt::format("the prefix of {}* is not declared, and looks like a namespace; declare it", uri);
    });
  }
  return doubt;
}

std::string xml_doubt(const Catalog& catalog, const std::vector<ReadQuery>& queries, const Uses& uses) {
  for (const ReadQuery& query : queries) {
    if (std::string doubt = wildcard_doubt(query); !doubt.empty()) return doubt;
  }
  if (!tells_names_apart(uses)) return "";
  std::vector<MetName> elements;
  std::vector<MetName> attributes;
  bool any_open = false;
  const auto collect = [&](Term whole) {
    for_each_subterm(whole, [&](Term term) {
      if (!term.is(Kind::Label)) return;
      const std::string_view label = term.name();
      const bool open = !has_namespace(label);
      const std::size_t joint = label.rfind(open ? ':' : '}');
      if (joint == std::string_view::npos) return;
      any_open = any_open || open;
      (is_attribute_label(label) ? attributes : elements)
          .push_back({label, open ? label.substr(0, joint + 1) : "", label.substr(joint + 1)});
    });
  };
  for (const ReadQuery& query : queries) collect(query.term);
  if (queries[0].context) collect(queries[0].context);
  if (!any_open) return "";
  for_each_premise(catalog, uses, collect);
  const std::string doubt = namesake_doubt(std::move(elements), false);
  return doubt.empty() ? namesake_doubt(std::move(attributes), false) : doubt;
}

/// Without its brackets; of a literal, its datatype. Empty if there is none.
std::string_view iri_in(Term term) {
  const std::string_view name = term.name();
  if ((!term.is(Kind::Label) && !term.is(Kind::Individual)) || !is_rdf_name(name)) return "";
  if (!name.ends_with('>')) return name.ends_with('"') ? kTypeOfPlainLiterals : "";
  const std::size_t start = name.rfind('<') + 1;
  return name.substr(start, name.size() - 1 - start);
}

void collect_iris(Term whole, const std::set<std::string_view>& open_prefixes, std::vector<MetName>& names) {
  for_each_subterm(whole, [&](Term term) {
    const std::string_view iri = iri_in(term);
    if (iri.empty()) return;
    const std::string_view prefix = open_prefixes.contains(up_to_colon(iri)) ? up_to_colon(iri) : "";
    names.push_back({iri, prefix, iri.substr(prefix.size())});
  });
}

std::string rdf_doubt(const Catalog& catalog, const std::vector<ReadQuery>& queries, const Uses& uses) {
  std::vector<MetName> names;
  std::set<std::string_view> open_in_facts;
  std::set<std::string_view> negated;
  for (const ReadQuery& query : queries) {
    const std::set<std::string_view> open = undeclared_prefixes(query.term, query.namespaces);
    collect_iris(query.term, open, names);
    // No IRI opens with a colon, so in a catalog that can only be the empty prefix.
    if (open.contains(":")) open_in_facts.insert(":");
    for_each_subterm(query.term, [&](Term term) {
      if (!is_other_label(term)) return;
      for (const Term label : term.parts()) negated.insert(iri_in(label));
    });
  }
  if (queries[0].context) collect_iris(queries[0].context, {}, names);
  for (const auto& [prefix, iri] : catalog.declarations().namespaces) {
    if (iri == prefix + ":") open_in_facts.insert(iri);
  }
  const std::vector<std::string>& from_turtle = catalog.declarations().open_prefixes;
  open_in_facts.insert(from_turtle.begin(), from_turtle.end());
  for_each_premise(catalog, uses, [&](Term fact) { collect_iris(fact, open_in_facts, names); });

  std::map<std::string_view, MetName> by_prefix;
  for (const MetName& name : names) {
    if (!name.open_prefix.empty()) by_prefix.emplace(name.open_prefix, name);
  }
  if (by_prefix.empty()) return "";
  for (const MetName& name : names) {
    const auto open = name.open_prefix.empty() ? by_prefix.find(up_to_colon(name.written)) : by_prefix.end();
    if (open == by_prefix.end()) continue;
    const std::string_view prefix = open->first.substr(0, open->first.size() - 1);
    return doubt_text(open->second, "only begins like", fmt::format("<{}>", name.written)) +
           fmt::format(R"(, or if the catalog means the same one, give it the line namespace {0} = "{0}:";)",
                       prefix);
  }
  for (MetName& name : names) name.told_apart = tells_names_apart(uses) || negated.contains(name.written);
  return namesake_doubt(std::move(names), true);
}

}  // namespace

std::string prefix_doubt(const Catalog& catalog, const std::vector<ReadQuery>& queries, const Uses& uses) {
  if (std::ranges::count(queries, Language::Sparql, &ReadQuery::language) > 0)
    return rdf_doubt(catalog, queries, uses);
  const auto binds_prefixes = [](const ReadQuery& query) { return query.xpath() && !query.by_spelling; };
  return std::ranges::any_of(queries, binds_prefixes) ? xml_doubt(catalog, queries, uses) : "";
}

std::string prefix_doubt(const Catalog& catalog, const ReadQuery& query, Term plan, const Uses& uses) {
  // XPath's rules only respell a path that has such a name, but they take its context on trust.
  if ((query.language != Language::Sparql && !query.context) || plan == query.term) return "";
  std::vector both{query, query};
  both[1].term = plan;
  return prefix_doubt(catalog, both, uses);
}

}  // namespace equipath::service
