#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "frontend/spelling.hpp"
#include "rewriter/rewriter.hpp"

namespace equipath::service {

class PlanCache;

/// A catalog, a DTD, an XSD or ODL, and the name that messages give it.
struct CatalogText {
  std::string bytes;
  std::string file;
};

struct LoadOptions {
  std::string root;            // a schema's document element
  bool declared_only = false;  // leave out what was only observed
  bool read_files = true;      // false for text from a request, which may not include any file
  std::size_t cache_bytes = std::size_t{64} << 20U;
  bool given = false;  // set on loading: there is a catalog, though it may be empty
};

/// A fact of the catalog that a proof leans on.
struct Fact {
  std::string name;
  std::string text;
  bool observed = false;
};

/// A catalog with all that is compiled from it, each part when it is first needed. Threads may share it.
class Knowledge {
 public:
  Knowledge(std::unique_ptr<Terms> terms, Declarations declarations, const LoadOptions& options = {});
  ~Knowledge();
  static std::shared_ptr<const Knowledge> of_texts(const std::vector<CatalogText>& texts,
                                                   const LoadOptions& options = {});
  static std::shared_ptr<const Knowledge> of_files(const std::vector<std::string>& files,
                                                   const LoadOptions& options = {});

  const Catalog& catalog() const { return *catalog_; }
  const Theory& theory() const;
  const Rewriter& rewriter() const;
  PlanCache& plans() const;
  const LoadOptions& options() const { return options_; }
  /// A catalog does not keep all that they say.
  const std::vector<CatalogText>& dtds() const { return dtds_; }

  std::vector<Fact> facts(const Uses& uses) const;
  /// One for each label of the term that a closed schema does not know, with the nearest that it does.
  std::vector<std::string> label_warnings(Term term, const Namespaces& namespaces) const;

 private:
  LoadOptions options_;
  std::vector<CatalogText> dtds_;
  std::shared_ptr<const Catalog> catalog_;
  mutable std::once_flag theory_made_, rewriter_made_, plans_made_, vocabulary_made_;
  mutable std::shared_ptr<const Theory> theory_;
  mutable std::unique_ptr<const Rewriter> rewriter_;
  mutable std::unique_ptr<PlanCache> plans_;
  mutable std::optional<Vocabulary> vocabulary_;
};

}  // namespace equipath::service
