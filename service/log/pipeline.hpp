#pragma once

#include "service/log/formats.hpp"
#include "service/log/input.hpp"
#include "service/log/summary.hpp"

namespace equipath::service {

struct LogOptions {
  PlanOptions plan;
  LogFormat format = LogFormat::Any;
  ByteRange range;
  unsigned threads = 0;
  bool replies = false;  // print one for each query
  bool messages = true;  // report each bad line on standard error
};

/// Rewrites each query of a log, in order and in constant memory. Returns whether the whole file could be
/// read.
bool rewrite_log(const Knowledge& knowledge, const std::string& file, const LogOptions& options,
                 LogSummary& summary);

}  // namespace equipath::service
