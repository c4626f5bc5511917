#pragma once

#include <chrono>
#include <filesystem>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/evaluator/answer.hpp"

// XML documents on pugixml: load, run, check, discover. Bad input throws InputError.

namespace pugi {
class xml_document;
}

namespace equipath {

/// A document as libxml2 reads it with its DTD applied. Immutable, so threads may share it.
struct Document {
  std::string file;
  Graph graph{true};
  /// For each node. Any but an element has the line of its parent.
  std::vector<std::uint32_t> lines;
  /// The attributes that its DTD types as ID.
  std::vector<NodeId> ids;
  /// The prefixes that elements declare. An empty URI takes one back.
  std::unordered_map<NodeId, Namespaces> prefixes;
  /// Such as a DTD that could not be found.
  std::vector<std::string> warnings;
};

/// Reads its DTD and entities too, from local files only. `-` is standard input.
Document load_document(const std::filesystem::path& file);
/// From bytes in any encoding that they declare. Reads no file; `name` is for messages.
Document parse_document(std::string bytes, const std::string& name = "");

struct RunOptions {
  /// Where a relative query starts, as a path from the root; at several nodes, it runs at each in turn.
  Term context;
  Parameters parameters;
  /// With `with dtd loaded`, its ID attributes serve id() as well as the document's own.
  const Catalog* catalog = nullptr;
  Budget budget = Budget::unlimited();
};

struct RunResult {
  Answer answer;
  /// Without `indexing`, which a store does once for all queries.
  std::chrono::nanoseconds time{};
  std::chrono::nanoseconds indexing{};
};

/// Evaluates a query, its links resolved, in the order in which it is written. A link is followed forwards
/// through an index, and backwards by a scan.
RunResult run(const Document& document, Term query, RunOptions options = {});
/// A node's string-value, a text itself, or nothing for an unbound column.
std::optional<std::string> cell_text(const Document& document, const Cell& cell);

struct Violation {
  std::string constraint;  // its name, or file:line
  Location where;          // in the document
  std::string message;
  bool observed = false;  // it was seen in other data, not promised
};

struct CheckOptions {
  /// Prints a path or a condition for a message.
  std::function<std::string(Term)> describe;
  /// For each constraint or schema; the last one reported says how many more there are.
  std::size_t max_violations = 1000;
  Budget budget = Budget::unlimited();
};

/// In the order of their lines.
std::vector<Violation> check(const Document& document, const Catalog& catalog, CheckOptions options);

/// With its names as the DTD writes them.
struct AttributeDefault {
  std::string element;
  std::string attribute;
  std::string value;
};

struct DiscoverOptions {
  /// What is declared already, such as a DTD, and so is left out of the result.
  const Catalog* known = nullptr;
  /// Set if a store may apply a DTD that the documents do not name: the defaults of that.
  std::optional<std::vector<AttributeDefault>> dtd;
  /// Called now and then with what is being done, and the share of all the work that is finished.
  std::function<void(const std::string& stage, double done)> progress;
};

/// Observed facts and statistics that hold in all of these documents, as any store reads them. Its terms are
/// made in `terms`, with links as plain labels, ready to print or to make a Catalog.
Declarations discover(Terms& terms, std::span<const std::filesystem::path> files,
                      const DiscoverOptions& options = {});
/// The same for a document that the caller has loaded, as it stands.
Declarations discover(Terms& terms, const pugi::xml_document& document, const DiscoverOptions& options = {});

}  // namespace equipath
