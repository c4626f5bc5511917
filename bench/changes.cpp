// preserves and subsumed on generated catalogs of growing size, and on real DTDs.
// Each question runs in a process of its own, through the command, and includes reading its texts.

#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <random>

#include "service/commands/command.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

void measure_question(const std::string& title, const char* name, const std::string& catalog,
                      const json::object& arguments,
                      const std::map<std::string, std::string, std::less<>>& files = {}) {
  fmt::print("{:52}", title);
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    const Command& command = *command_named(name);
    Call call{command, accept_arguments(command, arguments),
              Knowledge::of_texts({{catalog, "generated.catalog"}}), files};
    call.local = true;
    call.arguments["budget_ms"] = 60000;
    const json::value reply = parse_json(run_command(call).output);
    const json::value* found = reply.as_object().if_contains("incompatibilities");
    const std::string detail = found != nullptr ? fmt::format("{} found, {} open", found->as_array().size(),
                                                              reply.at("not_compared").as_array().size())
                                                : std::string(reply.at("method").as_string());
    fmt::print("{:8} {:20}", std::string_view(reply.at("verdict").as_string()), detail);
    std::fflush(stdout);
    _exit(0);
  }
  rusage usage{};
  wait4(child, nullptr, 0, &usage);
  const auto in_seconds = [](timeval time) { return time.tv_sec + time.tv_usec / 1e6; };
  fmt::print(" {:6.3f} s CPU {:5} MB\n", in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime),
             usage.ru_maxrss / 1024);
}

/// Ten axioms for each of ten departments, which share their people: types, inverses, stars and existence.
std::string departments() {
  std::string text;
  for (int i = 0; i < 10; ++i) {
    text += fmt::format(R"(everywhere {{
      [offers{0}] <= [is Dept{0}];
      require all offers{0}: is Program{0} or is Course{0};
      [requires{0}] <= [is Program{0}];
      require all requires{0}: ^partOf{0}*[is Course{0}];
      [is Course{0} and partOf{0}*.^requires{0}] <= [^offers{0}];
      teaches{0} <= ^taughtBy{0};
      [teaches{0}] <= [is Person];
      [is Dept{0}] <= [is Unit and head[is Person]];
      [is Course{0}] <= [not is Person and not is Unit];
      [is Dept{0} and partner] <= [partner[is Dept{1}]];
    }})",
                        i, (i + 1) % 10);
  }
  return text;
}

/// Twenty statements on two departments. Unless it is `safe`, one is left out and a harmless one takes its
/// place.
std::string reorganisation(bool safe) {
  std::string text = "update Reorganise($x, $t, $c) {";
  for (int i = 0; i < 2; ++i) {
    text += fmt::format(
        R"(
      remove is $x from class Course{0};
      remove requires{0} & $x from requires{0};
      remove offers{0} & $x from offers{0};
      remove [is $x].partOf{0} from partOf{0};
      {1}
      if $t[is Person] and $c[is Course{0}] {{
        add [is $t].$c to teaches{0};
        add [is $c].$t to taughtBy{0};
      }} else {{
        remove [is $t].teaches{0} from teaches{0};
        add teaches{0} to class Busy;
      }})",
        i,
        safe || i == 0 ? fmt::format("remove requires{0}[not ^partOf{0}*[is Course{0}]] from requires{0};", i)
                       : "add is $x to class Gone;");
  }
  return text + "}";
}

/// A schema in which each type has three children and two edges back to any types. Each requirement of a
/// wider one follows from the narrow one's, one in four only by reasoning. A `flawed` one forbids an edge of
/// the last type.
std::string generated_schema(std::size_t size, bool wider, bool flawed) {
  std::mt19937 random(1);
  std::string text = "schema {\n";
  for (std::size_t type = 0; type < size; ++type) {
    text += fmt::format("node T{} {{ ", type);
    for (std::size_t i = 0; i < 5; ++i) {
      const std::size_t target = i < 3 ? std::min(3 * type + i + 1, size) : random() % size;
      const std::string label = fmt::format("l{}", (type + 7 * i) % 50);
      if (!flawed || type + 1 < size || i < 4)
        text += fmt::format("{}{} -> T{}; ", label, wider ? " | extra" : "", target);
      if (i == 0) text += fmt::format("require {}{}; ", label, wider && type % 4 == 0 ? " | extra" : "");
      if (i < (wider ? 2 : 3)) text += fmt::format("require count({}) <= 1; ", label);
    }
    text += "}\n";
  }
  return text + fmt::format("node T{} {{ }} }}", size);
}

void measure_dtds(const std::string& title, const std::string& old, const std::string& fresh) {
  if (!std::filesystem::exists(old)) return fmt::print("{:52}skipped: {} is absent\n", title, old);
  measure_question(title, "subsumed", "", {{"old", read_text(old)}, {"new", read_text(fresh)}},
                   {{"old", old}, {"new", fresh}});
}

void measure_changes() {
  measure_question("preserves: 20 statements, 100 axioms, safe", "preserves", departments(),
                   {{"update", reorganisation(true)}});
  measure_question("preserves: 20 statements, 100 axioms, unsafe", "preserves", departments(),
                   {{"update", reorganisation(false)}});
  for (const std::size_t size : {100, 300, 1000, 3000}) {
    const std::string old = generated_schema(size, false, false);
    measure_question(fmt::format("satisfiable: {} types", size), "satisfiable", old, {});
    for (const bool flawed : {false, true}) {
      measure_question(fmt::format("subsumed: {} types{}", size, flawed ? ", one edge lost" : ""), "subsumed",
                       "", {{"old", old}, {"new", generated_schema(size, true, flawed)}});
    }
  }
  const auto docbook = [](const char* version) {
    return fmt::format("/usr/share/xml/docbook/schema/dtd/{}/docbookx.dtd", version);
  };
  const std::string xhtml = "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801/xhtml1-";
  measure_dtds("subsumed: DocBook 4.2 by 4.5", docbook("4.2"), docbook("4.5"));
  measure_dtds("subsumed: DocBook 4.5 by 4.2", docbook("4.5"), docbook("4.2"));
  measure_dtds("subsumed: XHTML Strict by Transitional", xhtml + "strict.dtd", xhtml + "transitional.dtd");
  measure_dtds("subsumed: XHTML Transitional by Strict", xhtml + "transitional.dtd", xhtml + "strict.dtd");
}

}  // namespace
}  // namespace equipath::service

int main() { equipath::service::measure_changes(); }
