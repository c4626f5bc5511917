// The few functions that the program takes from libfmt, compiled in. That library would bring the shared C++
// runtime with it, whose loading takes a quarter of the start-up. For any that is missing, it is linked
// again.

#define FMT_HEADER_ONLY
#include <fmt/format.h>

namespace equipath::service {

[[gnu::used]] const auto kFormat =
    static_cast<std::string (*)(fmt::string_view, fmt::format_args)>(fmt::vformat);
[[gnu::used]] const auto kThrow = &fmt::detail::throw_format_error;

}  // namespace equipath::service
