#pragma once

#include "frontend/frontend.hpp"
#include "model/update.hpp"

namespace equipath {

/// `update Name($x) { statements }`, or the statements alone.
Update parse_update(Terms& terms, const Source& source, const Namespaces& namespaces = {});

}  // namespace equipath
