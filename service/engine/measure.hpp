#pragma once

#include "store/store.hpp"

namespace equipath::service {

struct Timed {
  Answer answer;
  double micros = 0;
};

/// A quick query runs a few times and its best time counts, so that a cold cache does not pass for a gain.
Timed run_timed(const Document& document, Term query, const RunOptions& options);

}  // namespace equipath::service
