#pragma once

#include "service/http/settings.hpp"

namespace equipath::service {

/// Serves until SIGTERM or SIGINT, and then finishes the requests under way. SIGHUP reloads the catalogs.
/// Throws InputError if it cannot start.
void serve(const Settings& settings);

}  // namespace equipath::service
