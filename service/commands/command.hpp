#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "service/engine/json.hpp"
#include "service/engine/planner.hpp"

// The one table of commands, from which the command line, HTTP, OpenAPI and the library are all made.
// To add a command, write a function that describes it, and list that in table.cpp.

namespace equipath::service {

/// Also the program's exit status.
enum class Status : std::uint8_t { Done, Refuted, BadInput, Unknown };

struct Field {
  enum class Type : std::uint8_t {
    Text,      // on the command line, a file's name after --files
    Document,  // a text that the command line always takes from a file
    Word,
    Words,
    Number,  // a whole number, not negative
    Flag,
    Pairs,  // an object of strings; NAME=VALUE on the command line
  };

  std::string_view name;  // in JSON
  std::string_view flag;  // `--option`, or the NAME of a positional argument, which is required
  Type type;
  std::string_view help;
  std::vector<std::string_view> aliases;  // in JSON

  bool positional() const { return !flag.starts_with('-'); }
};

struct Command;

/// One request. Its arguments have passed `accept_arguments`.
struct Call {
  const Command& command;
  json::object arguments;
  std::shared_ptr<const Knowledge> knowledge;
  /// The file that each field's text came from.
  std::map<std::string, std::string, std::less<>> files;
  bool for_people = false;
  /// It comes from the command line, so it may read files, and its proof is part of any JSON reply.
  bool local = false;
  std::chrono::microseconds most_time = std::chrono::hours(24 * 365);

  bool has(std::string_view field) const { return arguments.contains(field); }
  std::string_view text(std::string_view field) const;
  Source source(std::string_view field) const;
  std::vector<std::string> words(std::string_view field) const;
  std::uint64_t number(std::string_view field, std::uint64_t otherwise) const;
  bool flag(std::string_view field) const;
  Namespaces pairs(std::string_view field) const;

  std::chrono::microseconds time() const;
  Budget budget() const { return Budget(time()); }
  Dialect dialect() const;
  PlanOptions plan_options() const;
  bool wants_certificate() const { return !for_people && (local || flag("certificate")); }
  /// What a certificate keeps, so that `verify` can ask the same again.
  json::object saved_request() const;
};

struct Reply {
  Status status = Status::Done;
  /// Lines for people, or one JSON object without a line break.
  std::string output;
  /// For people, on standard error.
  std::vector<std::string> warnings;
  bool cached = false;
};

/// A question as claims, all of which must hold.
struct Posed {
  struct Part {
    Claim claim;
    std::string failure;  // what a counterexample shows: "an answer of A is not one of B"
  };

  /// Starts a pool of terms for questions about that catalog.
  explicit Posed(std::shared_ptr<const Knowledge> about);

  std::shared_ptr<const Knowledge> knowledge;
  std::unique_ptr<Terms> terms;
  std::vector<Part> parts;
  std::string statement;  // what a proof of them all shows
  /// The queries that the claims are about, for `prefix_doubt`.
  std::vector<ReadQuery> queries;
  /// Takes the place of `decide`, if it is set.
  std::function<Decision(const Theory&, Terms&, const Claim&, Budget)> decide;
  /// More members for the reply.
  json::object members;
  std::vector<std::string> warnings;
};

struct Command {
  std::string_view name;
  std::string_view summary;
  std::string_view examples;
  std::vector<Field> fields;
  Reply (*run)(const Call&) = nullptr;
  /// For a question. `answer_question` then runs it, and `verify` can replay its replies.
  Posed (*pose)(const Call&) = nullptr;
  /// It asks for a database: a counterexample to its claim is the `model` of a `proved`, and a proof refutes.
  bool seeks_model = false;
  /// It names files, so only the command line has it.
  bool local_only = false;
  std::chrono::milliseconds default_time{10'000};
};

const std::vector<Command>& commands();
const Command* command_named(std::string_view name);

// Groups of fields.
std::vector<Field> operator+(std::vector<Field> fields, const std::vector<Field>& more);
std::vector<Field> dialect_fields();   // lang, context, namespaces
std::vector<Field> plan_fields();      // those, and to, target, threads
std::vector<Field> question_fields();  // show, explain

/// A command's own fields, and those that all have.
std::vector<Field> all_fields(const Command& command);
/// Gives aliases their proper names. Throws InputError for a field that is unknown, mistyped or missing.
json::object accept_arguments(const Command& command, json::object arguments);

/// Throws InputError.
Reply run_command(const Call& call);
Reply answer_question(const Call& call);
std::int64_t micros_since(Budget::Clock::time_point start);

Command rewrite_command();
Command verify_command();
Command run_query_command();
Command discover_command();
Command check_command();
Command implies_command();
Command contained_command();
Command equivalent_command();
Command lint_command();
Command log_command();

}  // namespace equipath::service
