#pragma once

#include <cstddef>

namespace equipath::service {

/// While it lives, `new` on this thread throws std::bad_alloc once the thread has taken that many bytes more
/// than it has given back.
class MemoryLimit {
 public:
  explicit MemoryLimit(std::size_t bytes);
  MemoryLimit(const MemoryLimit&) = delete;
  MemoryLimit& operator=(const MemoryLimit&) = delete;
  ~MemoryLimit();

  /// Whether this thread's last limit was reached. Whoever caught the exception may have taken it for another
  /// fault.
  static bool reached();
};

}  // namespace equipath::service
