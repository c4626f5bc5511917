#include "rewriter/xpath/names.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/labels.hpp"
#include "model/type_graph.hpp"
#include "rewriter/xpath/steps.hpp"

namespace equipath::xpath {
namespace {

constexpr std::string_view kReservedNamespace = "http://www.w3.org/XML/1998/namespace";

/// Of a node test; empty if it has none.
std::string_view namespace_of(Term test) {
  if (test.is(Kind::Call)) return test.name() == "namespace" ? test[0].name() : "";
  if (!has_namespace(test.name())) return "";
  const std::string_view rest = test.name().substr(test.name().find('{') + 1);
  return rest.substr(0, rest.rfind('}'));
}

bool has_undeclared_prefix(Term test) {
  if (test.is(Kind::Call)) return namespace_of(test).ends_with(':');
  return !has_namespace(test.name()) && test.name().find(':') != std::string_view::npos;
}

std::vector<std::string_view> prefixes_for(const Namespaces& namespaces, std::string_view uri) {
  std::vector<std::string_view> prefixes;
  for (const auto& [prefix, bound] : namespaces) {
    if (bound == uri) prefixes.push_back(prefix);
  }
  return prefixes;
}

Term without_namespace(Terms& terms, Term term, std::string_view uri) {
  if (term.is(Kind::Label) && !is_attribute_label(term.name()) && namespace_of(term) == uri) {
    return terms.label(term.name().substr(uri.size() + 2));
  }
  return map_parts(terms, term, [&](Term part) { return without_namespace(terms, part, uri); });
}

/// Whether each type has a twin outside the namespace, which allows as much and requires no more.
bool has_plain_twins(const Catalog& catalog, std::string_view uri) {
  const TypeGraph& types = *catalog.types(true);
  Terms terms(&catalog.terms());
  std::vector<Term> plain_edges(types.size());
  for (TypeId type = 0; type < types.size(); ++type) {
    if (types[type].edge) plain_edges[type] = without_namespace(terms, types[type].edge, uri);
  }
  std::vector<std::pair<TypeId, TypeId>> pending{{TypeGraph::kRoot, TypeGraph::kRoot}};
  std::set seen(pending.begin(), pending.end());
  bool twins = true;
  while (twins && !pending.empty()) {
    const auto [type, twin] = pending.back();
    pending.pop_back();
    std::unordered_set<Term> met;
    for (Term requirement : types[type].requirements) met.insert(without_namespace(terms, requirement, uri));
    twins = type == TypeGraph::kRoot ||
            std::ranges::all_of(types[twin].requirements, [&](Term one) { return met.contains(one); });
    std::unordered_map<Term, TypeId> below_twin;
    types[twin].children.for_each([&](TypeId child) { below_twin.emplace(types[child].edge, child); });
    types[type].children.for_each([&](TypeId child) {
      const auto found = below_twin.find(plain_edges[child]);
      twins = twins && found != below_twin.end();
      if (twins && seen.emplace(child, found->second).second) pending.emplace_back(child, found->second);
    });
  }
  return twins;
}

bool names_an_element(Term term) {
  if (term.is(Kind::Label)) return !is_attribute_label(term.name());
  return std::ranges::any_of(term.parts(), names_an_element);
}

}  // namespace

CatalogNames::CatalogNames(const Catalog& catalog) : spellings_(catalog.declarations().spellings) {
  const auto note = [&](Term label) {
    if (!label || !label.is(Kind::Label) || is_reserved_label(label.name())) return;
    if (!has_namespace(label.name())) {
      has_plain_elements_ = has_plain_elements_ || !is_attribute_label(label.name());
      return;
    }
    all_.insert(namespace_of(label));
    if (is_attribute_label(label.name())) return;
    by_element_[label.name().substr(label.name().rfind('}') + 1)].insert(namespace_of(label));
  };
  const TypeGraph& types = *catalog.types(true);
  for (TypeId type = 0; type < types.size(); ++type) note(types[type].edge);
  for (Term constraint : catalog.core_constraints()) for_each_subterm(constraint, note);

  const auto unprefixed = spellings_.find("");
  default_is_optional_ = unprefixed != spellings_.end() && !unprefixed->second.empty() &&
                         std::ranges::none_of(catalog.core_constraints(), names_an_element) &&
                         has_plain_twins(catalog, unprefixed->second);

  if (!catalog.declarations().dtd_loaded) return;
  for (TypeId type = 0; type < types.size(); ++type) {
    for (Term requirement : types[type].requirements) {
      for_each_subterm(requirement, [&](Term part) {
        if (part.is(Kind::Label) && is_attribute_label(part.name())) defaulted_.insert(part);
      });
    }
  }
  // An ID has no default.
  for (Term path : catalog.declarations().id_attributes) {
    for_each_subterm(path, [&](Term part) { defaulted_.erase(part); });
  }
}

bool CatalogNames::may_be_defaulted(Term test) const {
  return test.is(Kind::Label) ? defaulted_.contains(test) : !defaulted_.empty();
}

const std::set<std::string_view>& CatalogNames::namespaces_of_element(std::string_view local) const {
  static const std::set<std::string_view> none;
  const auto found = by_element_.find(local);
  return found == by_element_.end() ? none : found->second;
}

Names::Names(const CatalogNames& catalog, const RewriteOptions& options, Terms& terms, Term query)
    : catalog_(catalog),
      prefixes_(options.namespaces),
      terms_(terms),
      by_prefix_(options.target == Target::Any || options.target == Target::Pugixml) {
  for_each_subterm(query, [&](Term step) {
    if (!step.is(Kind::Step)) return;
    // The caller may bind such a prefix to any namespace at all.
    if (has_undeclared_prefix(step[0])) facts_apply_ = false;
    if (by_prefix_ && prefixes_for(prefixes_, namespace_of(step[0])).size() > 1) printable_ = false;
  });
  defaulted_tests_ = defaulted_tests(query);
  // Its absence would rule out whole types, without the test itself being touched.
  if (defaulted_tests_ > 0 && (query.contains(Kind::Not) || query.contains(Kind::Call))) facts_apply_ = false;
  faithful_ = is_faithful(query);
  if (!faithful_) read_by_pugixml_ = as_pugixml_reads(query);
}

Names::Reading Names::reading_of_namespace(std::string_view uri) const {
  if (uri == kReservedNamespace) return Reading::Faithful;
  const std::vector<std::string_view> ours = prefixes_for(prefixes_, uri);
  if (ours.size() != 1) return Reading::Unknown;
  const bool all_spelled = std::ranges::all_of(catalog_.namespaces(), [&](std::string_view known) {
    return known == kReservedNamespace || !prefixes_for(catalog_.spellings(), known).empty();
  });
  const auto theirs = catalog_.spellings().find(ours[0]);
  if (theirs != catalog_.spellings().end()) {
    const bool one_way = theirs->second == uri && prefixes_for(catalog_.spellings(), uri).size() == 1;
    return one_way ? Reading::Faithful : Reading::Unknown;
  }
  const bool spelled = !prefixes_for(catalog_.spellings(), uri).empty();
  if (!all_spelled || !spelled) return Reading::Unknown;
  const bool taken_away = catalog_.default_is_optional() &&
                          prefixes_for(catalog_.spellings(), uri) == std::vector<std::string_view>{""};
  return taken_away ? Reading::Faithful : Reading::MatchesNothing;
}

Names::Reading Names::reading_of(Term test) const {
  if (!by_prefix_) return Reading::Faithful;
  // Written without a prefix, it would match its namesake in no namespace too.
  if (prefixes_.contains("") && catalog_.has_plain_elements()) return Reading::Unknown;
  if (!namespace_of(test).empty()) return reading_of_namespace(namespace_of(test));
  if (!test.is(Kind::Label)) return Reading::Faithful;
  // A name without a prefix also matches its namesake in a default namespace.
  for (const std::string_view uri : catalog_.namespaces_of_element(test.name())) {
    const std::vector<std::string_view> spellings = prefixes_for(catalog_.spellings(), uri);
    if (spellings.empty() || (spellings[0].empty() && !catalog_.default_is_optional()))
      return Reading::Unknown;
  }
  return Reading::Faithful;
}

bool Names::is_faithful(Term term) const {
  if (!by_prefix_) return true;
  if (term.is(Kind::Step) && reading_of(term[0]) != Reading::Faithful) return false;
  return std::ranges::all_of(term.parts(), [&](Term part) { return is_faithful(part); });
}

Term Names::as_pugixml_reads(Term term) const {
  if (term.is(Kind::Step) && reading_of(term[0]) == Reading::MatchesNothing)
    return terms_.make(Kind::Nothing);
  if (term.is(Kind::Union) && std::ranges::any_of(term.parts(), is_foreign)) return term;
  return tidy(terms_, map_parts(terms_, term, [&](Term part) { return as_pugixml_reads(part); }));
}

std::size_t Names::defaulted_tests(Term term) const {
  std::size_t count = 0;
  for_each_subterm(term, [&](Term step) {
    if (by_prefix_ && is_step_on(step, Axis::Attribute) && catalog_.may_be_defaulted(step[0])) ++count;
  });
  return count;
}

bool Names::may_write(Term label) const {
  if (has_undeclared_prefix(label)) return false;
  const std::string_view uri = namespace_of(label);
  const std::vector<std::string_view> prefixes = prefixes_for(prefixes_, uri);
  const bool element = !is_attribute_label(label.name());
  if (uri.empty() && element && prefixes_.contains("")) return false;
  if (!uri.empty() && uri != kReservedNamespace &&
      (prefixes.empty() || (!element && prefixes.back().empty())))
    return false;
  return !faithful_ || reading_of(label) == Reading::Faithful;
}

bool Names::allows(Term plan) const {
  if (defaulted_tests(plan) != defaulted_tests_) return false;
  return faithful_ ? is_faithful(plan) : as_pugixml_reads(plan) == read_by_pugixml_;
}

}  // namespace equipath::xpath
