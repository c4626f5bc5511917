// The server's own `new` and `delete`, which count. A request works on one thread, so no lock is needed.

#include "service/http/memory.hpp"

#include <malloc.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <new>

namespace equipath::service {
namespace {

constexpr std::int64_t kNoMemoryLimit = INT64_MAX / 2;
/// Smaller blocks are never refused: destructors take such, and must not throw.
constexpr std::int64_t kSmallestRefused = 4096;

thread_local std::int64_t bytes_left = kNoMemoryLimit;
thread_local bool limit_reached = false;

void* counted_block(std::size_t size, std::size_t alignment = alignof(std::max_align_t)) {
  size = std::max<std::size_t>(size, 1);
  void* block = alignment <= alignof(std::max_align_t) ? std::malloc(size) : memalign(alignment, size);
  bytes_left -= static_cast<std::int64_t>(malloc_usable_size(block));
  return block;
}

void* allowed_block(std::size_t size, std::size_t alignment) {
  if (static_cast<std::int64_t>(size) > std::max(bytes_left, kSmallestRefused)) {
    limit_reached = true;
    bytes_left = kNoMemoryLimit;  // unwinding may need memory too
    throw std::bad_alloc();
  }
  if (void* block = counted_block(size, alignment)) return block;
  throw std::bad_alloc();
}

}  // namespace

MemoryLimit::MemoryLimit(std::size_t bytes) {
  bytes_left = static_cast<std::int64_t>(bytes);
  limit_reached = false;
}

MemoryLimit::~MemoryLimit() { bytes_left = kNoMemoryLimit; }

bool MemoryLimit::reached() { return limit_reached; }

}  // namespace equipath::service

void* operator new(std::size_t size) {
  return equipath::service::allowed_block(size, alignof(std::max_align_t));
}

// Pools of terms take their memory this way.
void* operator new(std::size_t size, std::align_val_t alignment) {
  return equipath::service::allowed_block(size, static_cast<std::size_t>(alignment));
}

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return equipath::service::counted_block(size);
}

void operator delete(void* block) noexcept {
  equipath::service::bytes_left += static_cast<std::int64_t>(malloc_usable_size(block));
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }

void operator delete(void* block, std::align_val_t /*alignment*/) noexcept { operator delete(block); }

void operator delete(void* block, std::size_t /*size*/, std::align_val_t /*alignment*/) noexcept {
  operator delete(block);
}
