#include "rewriter/edit_chain.hpp"

namespace equipath {

void EditChain::append(const Proposal& proposal, double cost, CheckedEdit checked) {
  const Stage now = stages_.back();
  found_.edits.push_back(std::move(checked.edit));
  found_.steps.push_back(proposal.step);
  found_.steps.back().uses = std::move(checked.uses);
  // If removing something made the estimate rise, the earlier ones had counted on an effect that it never
  // had.
  const bool detour = proposal.least_gain > 0 && cost >= now.cost_after;
  const double correction = detour || cost < now.cost_after ? 1 : 1.01 * cost / now.cost_after;
  stages_.push_back({checked.plan, now.cost_before * correction, cost, detour});
}

Rewrite EditChain::settle(const std::function<bool(Term)>& is_worth_returning) && {
  for (std::size_t i = stages_.size(); i-- > 1;) {
    if (stages_[i].detour && stages_.back().cost_after >= stages_[i - 1].cost_after) stages_.resize(i);
  }
  while (stages_.size() > 1 && !is_worth_returning(stages_.back().plan)) stages_.pop_back();
  found_.edits.resize(stages_.size() - 1);
  found_.steps.resize(stages_.size() - 1);
  found_.plan = stages_.back().plan;
  found_.cost_before = stages_.back().cost_before;
  found_.cost_after = stages_.back().cost_after;
  for (const RewriteStep& step : found_.steps) found_.uses.add(step.uses);
  return std::move(found_);
}

}  // namespace equipath
