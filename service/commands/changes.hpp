#pragma once

#include <array>

#include "model/update.hpp"
#include "reasoner/schemas/readings.hpp"
#include "reasoner/updates/preserves.hpp"
#include "service/commands/command.hpp"

// What the commands on changes to data and to schemas share.

namespace equipath::service {

/// The call's field "update", resolved.
Update read_update(const Call& call, Terms& terms);
inline const Field kUpdateField{"update", "UPDATE", Field::Type::Text, "The update"};

/// A verdict that is no matter of claims, in both forms, of which `reply` picks one.
struct VerdictReport {
  /// `sentence` says what is shown, or for an `unknown` why nothing is.
  VerdictReport(Verdict verdict, const std::string& method, const std::string& sentence);

  /// Adds a database as that member, and under that heading.
  void add_database(std::string_view member, std::string_view heading, const Graph& graph);
  void add_reading(const LabelReading& reading);
  Reply reply(const Call& call, Budget::Clock::time_point start);

  Verdict verdict;
  json::object members;
  std::string text;
  std::vector<std::string> warnings;
};

/// A saved reply of `rewrite` or `log`.
struct SavedPlan {
  json::object reply;
  std::string query;
  std::vector<Fact> uses;

  /// What its certificate says was asked, if that includes a query.
  const json::object* request() const;
};

/// Asks another command under the call's catalog.
Status status_of(const Call& call, std::string_view name, json::object arguments, const Budget& budget);
bool replays(const Call& call, const SavedPlan& plan, const Budget& budget);

/// What has become of a plan.
struct PlanFate {
  Verdict verdict;  // proved if it is safe
  std::string why;
};

inline const Field kPlansField{"plans", "PLANS", Field::Type::Document,
                               "Saved replies of rewrite: one, a batch, a list, or one a line"};

/// Judges each plan of the call's field "plans" with its share of the time. `words` name the three verdicts.
Reply judge_plans(const Call& call, const std::array<const char*, 3>& words,
                  const std::function<PlanFate(const SavedPlan&, Budget)>& judge);

}  // namespace equipath::service
