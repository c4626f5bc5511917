#include "reasoner/modal/satisfiable.hpp"

#include "service/commands/command.hpp"

namespace equipath::service {
namespace {

Posed pose_satisfiable(const Call& call) {
  Posed posed(call.knowledge);
  posed.parts.push_back(
      {nothing_fits(*posed.terms, call.knowledge->catalog()), "a database fits the catalog"});
  posed.statement = "no database fits the catalog";
  posed.decide = [](const Theory& theory, Terms& terms, const Claim&, Budget budget) {
    return decide_nothing_fits(theory, terms, budget);
  };
  return posed;
}

}  // namespace

Command satisfiable_command() {
  return {
      .name = "satisfiable",
      .summary = "Asks whether any database fits the catalog",
      .examples = "  equipath satisfiable --catalog university.catalog",
      .fields = question_fields(),
      .pose = pose_satisfiable,
      .seeks_model = true,
  };
}

}  // namespace equipath::service
