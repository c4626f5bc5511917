#pragma once

#include <mutex>

#include "service/engine/lru.hpp"
#include "service/http/event_log.hpp"
#include "service/http/settings.hpp"

namespace equipath::service {

/// The catalogs that a server knows. A request keeps the one it began with, so a reload disturbs none.
class Catalogs {
 public:
  /// Throws InputError if one does not load.
  explicit Catalogs(const Settings& settings);

  /// The only one, if the name is empty. Throws InputError.
  std::shared_ptr<const Knowledge> named(std::string_view name) const;
  /// One that a request brings. The last few are kept compiled.
  std::shared_ptr<const Knowledge> written(std::string_view text, LoadOptions options);

  /// Reads the files again. One that is broken stays as it was. Returns how many are.
  std::size_t reload(EventLog& log);
  std::string to_json() const;
  std::size_t cache_bytes() const;

 private:
  struct Loaded {
    std::shared_ptr<const Knowledge> knowledge;
    std::string error;  // of the last reload
  };

  const Settings& settings_;
  std::shared_ptr<const Knowledge> empty_;
  mutable std::mutex mutex_;
  std::map<std::string, Loaded, std::less<>> loaded_;
  Lru<Knowledge> written_;
};

}  // namespace equipath::service
