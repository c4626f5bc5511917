#pragma once

#include <chrono>
#include <cstddef>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "equipath/export.h"

namespace pugi {
class xml_document;
}

namespace equipath {
// These types never change. What comes later is reached through Engine::call.
inline namespace v1 {

/// Bad input. A line or a column is 0 if it is not known.
class EQUIPATH_API Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;

  std::string code;
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
};

/// As the options of `equipath rewrite`. An empty one takes its default.
struct Options {
  std::string lang;
  std::string to;
  std::string target;
  std::string context;
  std::map<std::string, std::string> namespaces;
  std::chrono::milliseconds budget{100};
};

struct Plan {
  std::string query;  // the original, byte for byte, if nothing better was proved
  bool changed = false;
  std::string json;  // the whole reply
};

/// A catalog and its cached plans. Copies share them, and any number of threads may use one at once.
class EQUIPATH_API Engine {
 public:
  /// Knows nothing of the data.
  Engine();
  /// From catalog, DTD, XSD or ODL files. `root` is a schema's document element. Throws Error.
  static Engine from_files(const std::vector<std::string>& files, const std::string& root = "");
  /// From the text of one, which may include no file. Throws Error.
  static Engine from_text(std::string_view catalog, const std::string& root = "");
  /// Learns what holds in a document as it stands. Throws Error.
  static Engine from_document(const pugi::xml_document& document);

  /// Throws Error.
  Plan rewrite(std::string_view query, const Options& options = {}) const;

  struct Reply {
    int status = 0;  // 0 done or proved, 1 refuted, 2 bad input, 3 unknown
    std::string json;
  };
  /// Any command that HTTP has, with the same request and reply.
  Reply call(std::string_view command, std::string_view request) const;

 private:
  friend struct EngineInternals;
  struct State;
  explicit Engine(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace v1
}  // namespace equipath
