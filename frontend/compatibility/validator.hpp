#pragma once

#include <functional>
#include <string_view>

#include "frontend/frontend.hpp"

namespace equipath::xml {

/// Says whether libxml2 finds a document valid. It is for one thread.
using Validator = std::function<bool(std::string_view document)>;

Validator dtd_validator(const Source& source, bool read_files);
/// Empty if libxml2 cannot compile the schema, or would have to read a file that it may not. With
/// `read_files` it bars the network in libxml2's loader, which is process-wide.
Validator xsd_validator(const Source& source, bool read_files);

}  // namespace equipath::xml
