#pragma once

#include <dlfcn.h>

#include <cstdio>
#include <cstdlib>

namespace equipath::service {

/// Loads the library if need be. Failing that it ends the program, since a library's callers expect no
/// exception.
template <typename Pointer>
Pointer lazy_symbol(const char* library, const char* name) {
  void* const loaded = dlopen(library, RTLD_LAZY);
  void* const symbol = loaded != nullptr ? dlsym(loaded, name) : nullptr;
  if (symbol == nullptr) {
    std::fprintf(stderr, "error: cannot load %s from %s\n", name, library);
    std::_Exit(2);
  }
  return reinterpret_cast<Pointer>(symbol);
}

}  // namespace equipath::service
