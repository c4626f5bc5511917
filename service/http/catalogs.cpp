#include "service/http/catalogs.hpp"

#include <fmt/format.h>

#include "service/engine/json.hpp"
#include "service/engine/plan_cache.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

// Sixteen small catalogs from requests, or fewer large ones.
constexpr std::size_t kWrittenWeight = std::size_t{64} << 10U;
constexpr std::size_t kWrittenKept = 16;

/// Compiled now, so that no request waits for it.
std::shared_ptr<const Knowledge> load_compiled(const CatalogFiles& catalog) {
  auto knowledge = Knowledge::of_files(catalog.files, catalog.options);
  knowledge->rewriter();
  return knowledge;
}

}  // namespace

Catalogs::Catalogs(const Settings& settings)
    : settings_(settings), empty_(load_compiled({})), written_(kWrittenKept * kWrittenWeight) {
  for (const auto& [name, catalog] : settings.catalogs) loaded_[name].knowledge = load_compiled(catalog);
}

std::shared_ptr<const Knowledge> Catalogs::named(std::string_view name) const {
  if (name.empty() && loaded_.empty()) return empty_;
  const auto found = name.empty() && loaded_.size() == 1 ? loaded_.begin() : loaded_.find(name);
  if (found != loaded_.end()) {
    const std::lock_guard lock(mutex_);
    return found->second.knowledge;
  }
  std::vector<std::string> names;
  for (const auto& entry : loaded_) names.push_back(entry.first);
  if (!name.empty()) throw InputError("catalog", unknown_name("catalog", name, names).what());
  throw InputError("catalog", fmt::format("expected a 'catalog': one of {}", fmt::join(names, ", ")));
}

std::shared_ptr<const Knowledge> Catalogs::written(std::string_view text, LoadOptions options) {
  std::string key = fmt::format("{} {} {}{}", options.declared_only, options.root.size(), options.root, text);
  if (auto known = written_.find(key)) return known;
  options.cache_bytes = std::size_t{1} << 20U;
  auto knowledge = Knowledge::of_texts({{std::string(text), "catalog_text"}}, options);
  written_.put(std::move(key), knowledge, std::max(text.size(), kWrittenWeight));
  return knowledge;
}

std::size_t Catalogs::reload(EventLog& log) {
  std::size_t broken = 0;
  for (auto& [name, loaded] : loaded_) {
    Loaded next{named(name)};
    try {
      next.knowledge = load_compiled(settings_.catalogs.at(name));
    } catch (const InputError& error) {
      next.error = repair_utf8(trim(error_text(error)));
    } catch (const std::exception& error) {
      next.error = error.what();
    }
    const bool failed = !next.error.empty();
    broken += failed ? 1 : 0;
    const std::string members = "\"catalog\":" + json_string(repair_utf8(name)) +
                                (failed ? ",\"error\":" + json_string(next.error) : "");
    {
      const std::lock_guard lock(mutex_);
      std::swap(loaded, next);
    }
    log.add(failed ? "reload_failed" : "reloaded", members);
  }
  return broken;
}

std::string Catalogs::to_json() const {
  json::array catalogs;
  const std::lock_guard lock(mutex_);
  for (const auto& [name, loaded] : loaded_) {
    const Declarations& declared = loaded.knowledge->catalog().declarations();
    json::object entry{{"name", repair_utf8(name)},
                       {"xml", declared.xml},
                       {"constraints", declared.constraints.size()},
                       {"links", declared.links.size()},
                       {"schemas", declared.schemas.size()},
                       {"warnings", strings_json(declared.warnings)}};
    if (!loaded.error.empty()) entry["reload_error"] = loaded.error;
    catalogs.push_back(std::move(entry));
  }
  return json::serialize(json::object{{"catalogs", std::move(catalogs)}});
}

std::size_t Catalogs::cache_bytes() const {
  std::size_t bytes = empty_->plans().bytes();
  for (const auto& entry : loaded_) bytes += named(entry.first)->plans().bytes();
  return bytes;
}

}  // namespace equipath::service
