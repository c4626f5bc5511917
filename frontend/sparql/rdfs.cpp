#include "frontend/sparql/rdfs.hpp"

#include "frontend/sparql/tokens.hpp"
#include "model/sparql.hpp"

namespace equipath {

std::string rdfs_property(std::string_view name) {
  return "<" + std::string(syntax::sparql::kRdfsNamespace) + std::string(name) + ">";
}

Term rdfs_fact(Terms& terms, Term subject, std::string_view predicate, Term object) {
  if (!subject.name().starts_with('<') || !object.name().starts_with('<')) return {};
  const auto is = [&](const char* name) { return predicate == rdfs_property(name); };
  const auto everywhere = [&](Term narrow, Term wide) {
    return terms.make(Kind::All, {terms.make(Kind::Anywhere), terms.make(Kind::Subset, {narrow, wide})});
  };
  const auto has = [&](Term path) { return terms.test(terms.exists(path)); };
  const auto of_type = [&](Term type) {
    return has(terms.sequence({terms.label(kRdfType), terms.test(terms.make(Kind::Is, {type}))}));
  };
  const Term property = terms.label(subject.name());
  if (is("subClassOf")) return everywhere(of_type(subject), of_type(object));
  if (is("subPropertyOf")) return everywhere(property, terms.label(object.name()));
  if (is("domain")) return everywhere(has(property), of_type(object));
  if (is("range")) return everywhere(has(terms.inverse(property)), of_type(object));
  return {};
}

}  // namespace equipath
