#pragma once

#include <chrono>
#include <map>
#include <string>
#include <vector>

#include "service/engine/knowledge.hpp"

namespace equipath::service {

struct CatalogFiles {
  std::vector<std::string> files;
  LoadOptions options;
};

/// config/server.toml explains each of these.
struct Settings {
  std::string host = "127.0.0.1";
  int port = 8080;
  std::string token;
  std::string tls_certificate;
  std::string tls_key;
  bool log_requests = true;

  std::size_t max_body_bytes = std::size_t{4} << 20U;
  std::size_t max_memory_mib = 2048;
  std::chrono::milliseconds max_budget{10'000};
  std::size_t max_active = 0;
  std::chrono::milliseconds max_wait{100};
  std::size_t max_connections = 2000;
  std::chrono::milliseconds idle_time{60'000};
  std::chrono::milliseconds transfer_time{10'000};

  std::map<std::string, CatalogFiles, std::less<>> catalogs;
};

/// From the options of `equipath serve`, in JSON, and the TOML file that they name. Throws InputError.
Settings read_settings(std::string_view options);

}  // namespace equipath::service
