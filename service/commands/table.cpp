#include <algorithm>

#include "service/commands/command.hpp"

namespace equipath::service {

Command satisfiable_command();
Command preserves_command();
Command apply_command();
Command at_risk_command();
Command subsumed_command();
Command still_valid_command();

const std::vector<Command>& commands() {
  static const std::vector<Command> table = [] {
    std::vector<Command> all;
    all.push_back(rewrite_command());
    all.push_back(verify_command());
    all.push_back(run_query_command());
    all.push_back(discover_command());
    all.push_back(check_command());
    all.push_back(implies_command());
    all.push_back(contained_command());
    all.push_back(equivalent_command());
    all.push_back(satisfiable_command());
    all.push_back(preserves_command());
    all.push_back(apply_command());
    all.push_back(at_risk_command());
    all.push_back(subsumed_command());
    all.push_back(still_valid_command());
    all.push_back(lint_command());
    all.push_back(log_command());
    return all;
  }();
  return table;
}

const Command* command_named(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found == commands().end() ? nullptr : &*found;
}

}  // namespace equipath::service
