// The command line: options made from the table of commands.

#include <fmt/format.h>
#include <unistd.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <csignal>
#include <cstring>
#include <filesystem>

#include "frontend/import/files.hpp"
#include "service/commands/command.hpp"
#include "service/commands/terminal.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

constexpr std::string_view kExamples = R"(Examples:
  equipath discover auction.xml > auction.catalog
  equipath rewrite --catalog auction.catalog --explain '//person[profile]/name'
  equipath contained 'a.b+' 'a._*'
  equipath serve --catalog auction.catalog

`equipath COMMAND --help` has each command's options and examples.
Exit status: 0 done or proved, 1 refuted or violated, 2 bad input, 3 unknown.)";

/// `serve` is no row of the table, since it is a program of its own, but it takes its options likewise.
Command serve_command() {
  return {
      .name = "serve",
      .summary = "Answers over HTTP, with a playground at /",
      .examples = R"(  equipath serve --catalog auction.dtd --root site
  curl -d '//person/name' http://127.0.0.1:8080/v1/rewrite)",
      .fields = {{"host", "--host", Field::Type::Word, "The address to listen on (127.0.0.1)"},
                 {"port", "--port", Field::Type::Number, "The port (8080); 0 takes a free one"},
                 {"config", "--config", Field::Type::Word, "A TOML file of settings"}},
  };
}

/// The options that every command has.
struct Shared {
  std::vector<std::string> catalogs;
  LoadOptions load;
  bool json = false;
  bool files = false;
};

void add_field(CLI::App& app, const Field& field, json::object& arguments) {
  const std::string flag(field.flag);
  const std::string help(field.help);
  const auto store = [&arguments, name = field.name](const auto& value) { arguments[name] = value; };
  const auto store_pairs = [store, flag](const std::vector<std::string>& pairs) {
    json::object object;
    for (const std::string& pair : pairs) {
      const std::size_t equals = pair.find('=');
      if (equals == std::string::npos) throw CLI::ValidationError(flag, "expected NAME=VALUE, not " + pair);
      object[pair.substr(0, equals)] = pair.substr(equals + 1);
    }
    store(object);
  };
  const auto store_words = [store](const std::vector<std::string>& words) {
    store(json::array(words.begin(), words.end()));
  };
  const auto store_number = [store, flag](const std::string& digits) {
    constexpr std::size_t kMostDigits = 18;
    if (digits.empty() || digits.size() > kMostDigits ||
        digits.find_first_not_of("0123456789") != std::string::npos) {
      throw CLI::ValidationError(flag, "expected a whole number, not '" + digits + "'");
    }
    store(std::stoull(digits));
  };
  CLI::Option* option = nullptr;
  switch (field.type) {
    case Field::Type::Flag:
      app.add_flag_callback(
          flag, [store] { store(true); }, help);
      return;
    case Field::Type::Number:
      option = app.add_option_function<std::string>(flag, store_number, help)->type_name("N");
      break;
    case Field::Type::Pairs:
      option =
          app.add_option_function<std::vector<std::string>>(flag, store_pairs, help)->type_name("NAME=VALUE");
      break;
    case Field::Type::Words:
      option = app.add_option_function<std::vector<std::string>>(flag, store_words, help);
      break;
    default: option = app.add_option_function<std::string>(flag, store, help);
  }
  if (field.positional()) {
    option->required()->type_name("");
  } else {
    option->allow_extra_args(false);
  }
}

void add_options(CLI::App& app, const Command& command, Shared& shared, json::object& arguments) {
  app.footer("Examples:\n" + std::string(command.examples));
  app.add_option("--catalog", shared.catalogs, "A catalog, DTD, XSD or ODL file; it may repeat")
      ->allow_extra_args(false)
      ->type_name("FILE");
  app.add_option("--root", shared.load.root, "A schema's document element")->type_name("NAME");
  app.add_flag("--declared-only", shared.load.declared_only, "Leaves out the facts that were only observed");
  const bool serves = command.name == "serve";
  for (const Field& field : serves ? command.fields : all_fields(command)) add_field(app, field, arguments);
  if (serves) return;
  app.add_flag("--json", shared.json, "Prints JSON");
  app.add_flag("--files", shared.files, "Takes texts from the files that are named; - is standard input");
}

/// The server lives apart because its HTTP and TLS libraries would double every other command's start-up.
[[noreturn]] void become_server(const Shared& shared, json::object arguments) {
  arguments["catalogs"] = json::array(shared.catalogs.begin(), shared.catalogs.end());
  arguments["root"] = shared.load.root;
  arguments["declared_only"] = shared.load.declared_only;
  const std::string program =
      std::filesystem::read_symlink("/proc/self/exe").replace_filename("equipath-serve");
  execl(program.c_str(), program.c_str(), json::serialize(arguments).c_str(), nullptr);
  throw InputError("file", fmt::format("cannot run {}: {}", program, std::strerror(errno)));
}

Status run_locally(const Command& command, const Shared& shared, json::object arguments) {
  Call call{.command = command, .for_people = !shared.json, .local = true};
  auto from_input = std::ranges::count(shared.catalogs, "-");
  for (const Field& field : command.fields) {
    if (field.type != Field::Type::Document && !(field.type == Field::Type::Text && shared.files)) continue;
    if (!arguments.contains(field.name)) continue;
    const std::string file(arguments.at(field.name).as_string());
    if (file == "-" && ++from_input > 1) throw InputError("option", "only one text can be standard input");
    // A schema may declare its encoding.
    arguments[field.name] = field.type == Field::Type::Text
                                ? read_text(file, limits::kQueryBytes)
                                : xml::decode_markup({read_bytes(file, limits::kJsonBytes), file});
    call.files.emplace(field.name, file);
  }
  call.arguments = accept_arguments(command, std::move(arguments));
  call.knowledge = Knowledge::of_files(shared.catalogs, shared.load);
  for (const std::string& warning : call.knowledge->catalog().declarations().warnings) {
    write_message("note: " + warning + "\n");
  }
  Reply reply = run_command(call);
  if (call.for_people) {
    for (const std::string& warning : reply.warnings) write_message("warning: " + warning + "\n");
  } else if (!reply.output.empty()) {
    reply.output += '\n';
  }
  write_output(reply.output);
  return reply.status;
}

Status run_program(const std::vector<std::string>& words) {
  std::vector<Command> known = commands();
  known.push_back(serve_command());
  const auto command = words.empty() ? known.end() : std::ranges::find(known, words.front(), &Command::name);
  Shared shared;
  json::object arguments;
  CLI::App app("equipath rewrites a query into a cheaper one that is proved to give the same answer.",
               "equipath");
  std::vector<std::string> reversed(words.rbegin(), words.rend());
  if (command != known.end()) {
    app.name("equipath " + words.front())->description(std::string(command->summary));
    add_options(app, *command, shared, arguments);
    reversed.pop_back();
  } else {
    std::vector<std::string> names;
    for (const Command& each : known) {
      app.add_subcommand(names.emplace_back(each.name), std::string(each.summary))->group("Commands");
    }
    app.set_version_flag("--version", "equipath " EQUIPATH_VERSION);
    app.footer(std::string(kExamples));
    if (!words.empty() && !words.front().starts_with('-'))
      throw unknown_name("command", words.front(), names);
  }

  try {
    app.parse(reversed);
  } catch (const CLI::CallForVersion& version) {
    write_output(std::string(version.what()) + "\n");
    return Status::Done;
  } catch (const CLI::CallForHelp&) {
    write_output(app.help());
    return Status::Done;
  } catch (const CLI::ParseError& error) {
    std::vector<std::string> flags;
    for (const CLI::Option* option : app.get_options()) {
      if (option->nonpositional()) flags.push_back(option->get_name());
    }
    for (const std::string& extra : app.remaining()) {
      if (extra.starts_with("--") && extra != "--") throw unknown_name("option", extra, flags);
    }
    throw InputError("option", fmt::format("{}; see `{} --help`", error.what(), app.get_name()));
  }
  if (command == known.end()) {
    write_message(app.help());
    return Status::BadInput;
  }
  if (command->name == "serve") become_server(shared, std::move(arguments));
  return run_locally(*command, shared, std::move(arguments));
}

Status report_failure(const InputError& error, bool as_json) {
  try {
    if (as_json) write_output(error_json(error) + "\n");
  } catch (const InputError&) {
    // The output itself may be what failed, and the message below says so.
  }
  write_message(error_text(error));
  return Status::BadInput;
}

}  // namespace
}  // namespace equipath::service

int main(int count, char** values) {
  using namespace equipath::service;
  // A closed pipe or a full file then fails a write, which is reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const std::vector<std::string> words(values + 1, values + count);
  const bool as_json = std::ranges::count(words, "--json") != 0;
  try {
    return static_cast<int>(run_program(words));
  } catch (const equipath::InputError& error) {
    return static_cast<int>(report_failure(error, as_json));
  } catch (const std::bad_alloc&) {
    return static_cast<int>(report_failure({"limit", "there is not enough memory"}, as_json));
  } catch (const std::exception& error) {
    return static_cast<int>(report_failure({"internal", error.what()}, as_json));
  }
}
