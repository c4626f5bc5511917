#include "reasoner/updates/apply.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/updates/updates.hpp"
#include "model/evaluator/evaluator.hpp"
#include "service/commands/changes.hpp"
#include "service/engine/database.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

/// The nodes' names in the order in which `read_database` numbers them.
std::vector<std::string> node_names(const json::value& database) {
  std::vector<std::string> names{std::string(database.at("root").as_string())};
  std::set<std::string> seen{names[0]};
  for (const json::value& name : database.at("nodes").as_array()) {
    if (seen.emplace(name.as_string()).second) names.emplace_back(name.as_string());
  }
  return names;
}

/// `database_json`, with the caller's names for the nodes.
json::object named_json(const Graph& graph, const std::vector<std::string>& names) {
  json::object database = database_json({graph, {}});
  database.erase("answer");
  const auto own_name = [&](std::string_view numbered) {
    return names[std::stoul(std::string(numbered.substr(1)))];
  };
  const auto rename = [&](json::value& node) { node = own_name(node.as_string()); };
  rename(database["root"]);
  for (json::value& node : database["nodes"].as_array()) rename(node);
  for (json::value& edge : database["edges"].as_array()) {
    rename(edge.at(0));
    rename(edge.at(2));
  }
  for (const char* member : {"values", "classes"}) {
    json::object renamed;
    for (auto& entry : database[member].as_object())
      renamed[own_name(entry.key())] = std::move(entry.value());
    database[member] = std::move(renamed);
  }
  if (json::value* individuals = database.if_contains("individuals")) {
    for (auto& entry : individuals->as_object()) rename(entry.value());
  }
  return database;
}

/// A parameter is the node that --arg names, or else the database's individual of its name. Any other
/// individual that the database does not list is the node of its name.
void name_parameters(const Call& call, const Update& update, const std::vector<Term>& written,
                     const std::vector<std::string>& names, Graph& graph) {
  std::vector<std::string> parameters;
  for (Term parameter : written) parameters.emplace_back(parameter.name());
  for (const auto& [given, node] : call.pairs("arguments")) {
    const std::string name = given.starts_with('$') ? given.substr(1) : given;
    const auto parameter = std::ranges::find(parameters, name);
    if (parameter == parameters.end()) throw unknown_name("parameter", name, parameters);
    const auto place = std::ranges::find(names, node);
    if (place == names.end()) throw unknown_name("node", node, names);
    graph.name_individual(update.parameters[parameter - parameters.begin()].name(), place - names.begin());
  }
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (graph.individuals().contains(update.parameters[i].name())) continue;
    throw InputError("option", fmt::format("the update needs --arg {}=NODE", parameters[i]));
  }
}

Reply run_apply(const Call& call) {
  const Catalog& catalog = call.knowledge->catalog();
  Terms terms(&catalog.terms());
  const Update update = read_update(call, terms);
  if (!call.has("data")) throw InputError("option", "apply needs 'data', a database as JSON (--data FILE)");
  const Source source = call.source("data");
  json::value database = parse_json(source.text, source.file);
  for (const char* member : {"counterexample", "model", "database"}) {
    if (database.is_object() && database.get_object().contains(member))
      database = json::value(database.at(member));
  }
  Graph graph;
  try {
    graph = read_database(database, false);
  } catch (const Rejected&) {
    throw InputError("file",
                     R"(expected a database with "root", "nodes" and "edges", in which every node is listed)",
                     {source.file});
  }
  const std::vector<std::string> names = node_names(database);
  const auto given = graph.individuals();
  const Update written = parse_update(terms, call.source("update"), catalog.declarations().namespaces);
  name_parameters(call, update, written.parameters, names, graph);
  for (NodeId node = 0; node < names.size(); ++node) {
    if (!graph.individuals().contains(names[node])) graph.name_individual(names[node], node);
  }

  Budget budget = call.budget();
  const Graph after = apply_update(update, std::move(graph), budget);
  std::vector<std::string> broken;
  Evaluator evaluator(after, budget);
  for (const Constraint& constraint : catalog.constraints()) {
    if (!evaluator.holds(constraint.condition)) broken.push_back(display_name(constraint));
  }
  for (const Schema& schema : catalog.declarations().schemas) {
    if (!evaluator.fits(schema)) broken.emplace_back("the schema");
  }
  json::object result = named_json(after, names);
  result.erase("individuals");
  for (const auto& [name, node] : given) {
    json::value& individuals = result["individuals"];
    (individuals.is_object() ? individuals.get_object() : individuals.emplace_object())[name] = names[node];
  }
  const Status status = broken.empty() ? Status::Done : Status::Refuted;
  if (!call.for_people)
    return {status, json::serialize(json::object{{"database", result}, {"broken", strings_json(broken)}})};
  for (std::string& name : broken) name = "the result breaks " + name;
  return {status, json::serialize(result) + "\n", broken};
}

}  // namespace

Command apply_command() {
  return {
      .name = "apply",
      .summary = "Runs an update on a database in the format of counterexamples",
      .examples = "  equipath apply --data university.json --arg x=DLs --files remove_course.update",
      .fields = {kUpdateField,
                 {"data", "--data", Field::Type::Document, "The database, as JSON", {"database"}},
                 {"arguments", "--arg", Field::Type::Pairs, "The node for each parameter", {"parameters"}}},
      .run = run_apply,
  };
}

}  // namespace equipath::service
