#pragma once

#include <map>
#include <set>
#include <string_view>
#include <unordered_set>

#include "model/catalog.hpp"
#include "rewriter/rewriter.hpp"

namespace equipath::xpath {

/// The namespaces that a catalog mentions.
class CatalogNames {
 public:
  explicit CatalogNames(const Catalog& catalog);

  const Namespaces& spellings() const { return spellings_; }
  const std::set<std::string_view>& namespaces() const { return all_; }
  const std::set<std::string_view>& namespaces_of_element(std::string_view local) const;
  bool has_plain_elements() const { return has_plain_elements_; }
  /// Whether a document still fits the catalog once its default namespace is taken away, as with XHTML's DTD.
  /// That is the document that pugixml sees.
  bool default_is_optional() const { return default_is_optional_; }
  /// Whether a fact about this attribute may rest on a default, which pugixml never fills in.
  bool may_be_defaulted(Term test) const;

 private:
  const Namespaces& spellings_;
  std::set<std::string_view> all_;
  std::map<std::string_view, std::set<std::string_view>> by_element_;
  bool has_plain_elements_ = false;
  bool default_is_optional_ = false;
  std::unordered_set<Term> defaulted_;
};

/// Which names a query and its plan may rely on.
///
/// Proofs match a name by its namespace, but pugixml matches the prefix as written. The two agree where the
/// caller's prefix is the one that the catalog says the documents use.
class Names {
 public:
  Names(const CatalogNames& catalog, const RewriteOptions& options, Terms& terms, Term query);

  /// False if the query would not print back with the prefixes that it came with.
  bool printable() const { return printable_; }
  /// Whether the catalog's facts are about the names that the query uses.
  bool facts_apply() const { return facts_apply_; }
  bool may_write(Term label) const;
  /// Whether a plan that is equivalent by namespaces is so on the target.
  bool allows(Term plan) const;

 private:
  enum class Reading : std::uint8_t { Faithful, MatchesNothing, Unknown };
  Reading reading_of(Term test) const;
  Reading reading_of_namespace(std::string_view uri) const;
  bool is_faithful(Term term) const;
  Term as_pugixml_reads(Term term) const;
  std::size_t defaulted_tests(Term term) const;

  const CatalogNames& catalog_;
  const Namespaces& prefixes_;
  Terms& terms_;
  bool by_prefix_;
  bool printable_ = true;
  bool facts_apply_ = true;
  bool faithful_ = true;
  Term read_by_pugixml_;
  std::size_t defaulted_tests_ = 0;
};

}  // namespace equipath::xpath
