#include <algorithm>

#include "equipath/equipath.hpp"
#include "service/commands/request.hpp"
#include "service/engine/text.hpp"
#include "service/library/internals.hpp"
#include "store/store.hpp"

namespace equipath {
namespace {

/// Runs the work, and turns bad input into the public Error.
template <typename Work>
auto publicly(const Work& work) {
  try {
    return work();
  } catch (const InputError& bad) {
    v1::Error error(bad.what());
    error.code = bad.code;
    error.file = bad.where.file;
    error.line = bad.where.line;
    error.column = bad.where.column;
    throw error;
  }
}

}  // namespace

inline namespace v1 {

struct Engine::State {
  std::shared_ptr<const service::Knowledge> knowledge;
};

Engine::Engine() : Engine(from_files({})) {}

Engine::Engine(std::shared_ptr<const State> state) : state_(std::move(state)) {}

Engine Engine::from_files(const std::vector<std::string>& files, const std::string& root) {
  return publicly(
      [&] { return Engine(std::make_shared<State>(State{service::Knowledge::of_files(files, {root})})); });
}

Engine Engine::from_text(std::string_view catalog, const std::string& root) {
  return publicly([&] {
    const service::LoadOptions options{.root = root, .read_files = false};
    return Engine(std::make_shared<State>(
        State{service::Knowledge::of_texts({{std::string(catalog), "catalog"}}, options)}));
  });
}

Engine Engine::from_document(const pugi::xml_document& document) {
  return publicly([&] {
    auto terms = std::make_unique<Terms>();
    Declarations found = discover(*terms, document);
    return Engine(std::make_shared<State>(
        State{std::make_shared<service::Knowledge>(std::move(terms), std::move(found))}));
  });
}

service::QueryPlan EngineInternals::plan(const Engine& engine, std::string_view query, const Options& options,
                                         const service::PlanCache::SearchRunner& run) {
  service::Call call{*service::command_named("rewrite"),
                     {{"lang", options.lang},
                      {"to", options.to},
                      {"target", options.target},
                      {"context", options.context},
                      {"budget_ms", std::max<std::int64_t>(options.budget.count(), 0)}},
                     engine.state_->knowledge};
  service::PlanOptions asked = call.plan_options();
  asked.dialect.namespaces.insert(options.namespaces.begin(), options.namespaces.end());
  return engine.state_->knowledge->plans().plan({query, ""}, asked, run);
}

Plan Engine::rewrite(std::string_view query, const Options& options) const {
  return publicly([&] {
    const auto start = Budget::Clock::now();
    const service::QueryPlan found = EngineInternals::plan(*this, query, options);
    Plan plan{found.text(), found.shared->changed};
    found.append_json(plan.json, service::micros_since(start));
    return plan;
  });
}

Engine::Reply Engine::call(std::string_view command, std::string_view request) const {
  const service::Command* known = service::command_named(command);
  if (known == nullptr) {
    std::vector<std::string> names;
    for (const service::Command& each : service::commands()) names.emplace_back(each.name);
    return {2, service::error_json(service::unknown_name("command", command, names))};
  }
  service::RequestScope scope;
  scope.named = [&](std::string_view name) {
    if (!name.empty()) throw InputError("catalog", "an engine has one catalog, which has no name");
    return state_->knowledge;
  };
  scope.written = [](std::string_view text, const service::LoadOptions& options) {
    return service::Knowledge::of_texts({{std::string(text), "catalog_text"}}, options);
  };
  service::Reply reply = service::answer_request(*known, request, {}, scope);
  return {static_cast<int>(reply.status), std::move(reply.output)};
}

}  // namespace v1
}  // namespace equipath
