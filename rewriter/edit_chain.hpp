#pragma once

#include <functional>
#include <vector>

#include "rewriter/language_rules.hpp"

namespace equipath {

/// An edit that the checker has accepted, and the plan that it gives.
struct CheckedEdit {
  Term plan;
  Edit edit;
  Uses uses;
};

/// The edits that lead from a query to its latest plan, with the estimates along the way.
class EditChain {
 public:
  EditChain(Term query, double cost) : stages_{{query, cost, cost}} {}

  void append(const Proposal& proposal, double cost, CheckedEdit checked);
  /// Goes back to the last plan that is worth it.
  Rewrite settle(const std::function<bool(Term)>& is_worth_returning) &&;

 private:
  struct Stage {
    Term plan;
    double cost_before;
    double cost_after;
    bool detour = false;
  };

  std::vector<Stage> stages_;  // the query, and one for each edit
  Rewrite found_;
};

}  // namespace equipath
