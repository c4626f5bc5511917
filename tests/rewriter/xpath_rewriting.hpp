#pragma once

#include <memory>
#include <string>

#include "frontend/frontend.hpp"
#include "rewriter/rewriter.hpp"

namespace equipath::testing {

/// A catalog, ready to rewrite XPath. Queries have the prefix x bound to urn:x.
class XPathRewriting {
 public:
  /// From the text of a catalog or a DTD.
  explicit XPathRewriting(const Source& catalog, const ImportOptions& import = {});
  /// Without its statistics, a small document passes for a large one, in which more is worth rewriting.
  static XPathRewriting discovered(const std::string& xml, bool with_statistics);

  /// The query itself if nothing better is proved. Replays the proof.
  std::string plan(const std::string& query, Target target = Target::Any) const;
  /// The rules that led to the last plan, each followed by a blank.
  const std::string& rules() const { return rules_; }

  Namespaces prefixes = {{"x", "urn:x"}};
  std::string context;  // a path; empty for any node

 private:
  XPathRewriting() = default;
  void compile(std::unique_ptr<Terms> terms, Declarations declarations);

  std::shared_ptr<const Theory> theory_;
  std::shared_ptr<const Rewriter> rewriter_;
  mutable std::string rules_;
};

}  // namespace equipath::testing
