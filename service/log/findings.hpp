#pragma once

#include <optional>

#include "service/log/summary.hpp"

namespace equipath::service {

/// What a log's owner would want to know.
struct LogFindings {
  struct Measurement {
    double micros_before = 0;
    double micros_after = 0;
    std::size_t rows = 0;
    bool same = false;
  };
  struct Ranked {
    LogShape shape;
    std::optional<Measurement> measured;
    std::string unmeasured;  // why it could not be run

    /// In microseconds; 0 if neither the log nor a measurement gives a time.
    double time_saved() const;
    double cost_saved() const;
  };

  std::size_t shapes = 0;
  std::size_t improved_shapes = 0;
  std::uint64_t improved_queries = 0;
  std::uint64_t forgotten_queries = 0;  // of shapes too rare to keep
  std::vector<Ranked> ranked;
  std::vector<LogShape> empty;
  std::vector<std::vector<LogShape>> equivalent;
};

/// Ranks the `top` shapes with most to gain, and measures them if `data` names a document.
LogFindings study_log(const Knowledge& knowledge, const LogSummary& summary, const PlanOptions& options,
                      std::size_t top, const std::string& data);

std::string findings_text(const LogSummary& summary, const LogFindings& findings);
std::string findings_html(const LogSummary& summary, const LogFindings& findings);

}  // namespace equipath::service
