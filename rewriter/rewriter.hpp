#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reasoner/reasoner.hpp"

namespace equipath {

/// The store that will run the plan. Any means each of the four XML stores for XPath, and `run` for the rest.
enum class Target : std::uint8_t { Any, Pugixml, Libxml2, Saxon, Basex, Graph };

std::string_view target_name(Target target);
std::optional<Target> target_named(std::string_view name);

struct RewriteOptions {
  /// Plans keep to the query's own language; an XPath query needs saying, since `/` or `1` would not tell.
  bool xpath = false;
  /// Where an XPath query starts, as a path from the root. Null means any node.
  Term context;
  /// The caller's prefixes. An XPath plan names no other namespace.
  Namespaces namespaces;
  Target target = Target::Any;
  unsigned threads = 0;  // at most; 0 for as many as pay
  /// Other threads join in once an attempt at a proof has taken this long, since such a query has more of
  /// them.
  std::chrono::microseconds worth_a_thread{1500};
};

/// An edit, for people.
struct RewriteStep {
  std::string rule;
  std::string why;  // in plain words; each {} stands for the next of `terms`, in the query's language
  std::vector<Term> terms;
  Uses uses;
};

struct Rewrite {
  Term plan;  // the query itself if nothing better was proved
  double cost_before = 0;
  double cost_after = 0;
  /// With the query, what `check_edits` needs. It has already accepted them.
  Setting setting;
  std::vector<Edit> edits;
  std::vector<RewriteStep> steps;  // one for each edit
  Uses uses;
  bool out_of_budget = false;
};

/// Finds the cheapest plan that it can prove. Immutable, so threads may share it.
class Rewriter {
 public:
  explicit Rewriter(std::shared_ptr<const Theory> theory);
  ~Rewriter();

  /// `query` has its links resolved, and `terms` is a child of the theory's pool.
  Rewrite rewrite(Terms& terms, Term query, const RewriteOptions& options, Budget budget) const;

 private:
  struct State;
  std::unique_ptr<const State> state_;
};

}  // namespace equipath
