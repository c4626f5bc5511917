#include "service/log/summary.hpp"

#include <algorithm>

#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

constexpr std::int64_t kSummaryVersion = 1;
constexpr std::size_t kSummaryBytes = std::size_t{32} << 20U;
constexpr std::size_t kProblemsKept = 20;

std::size_t shape_bytes(const LogShape& shape) {
  return 2 * sizeof shape + 2 * shape.shape.size() + shape.example.size() + shape.plan.size();
}

}  // namespace

const std::string& LogSummary::key(Language language, std::string_view shape) {
  return key_.assign(1, static_cast<char>(language)).append(shape);
}

LogShape& LogSummary::count(const QueryPlan& plan) {
  const CachedPlan& shared = *plan.shared;
  const auto [place, added] = shapes_.try_emplace(key(shared.language, shared.shape));
  LogShape& shape = place->second;
  if (added) {
    shape = {shared.shape, shared.language, std::string(plan.query), shared.parameters,
             plan.text(),  shared.changed,  shared.cost_before,      shared.cost_after};
    bytes_ += shape_bytes(shape);
  }
  ++shape.count;
  ++queries_;
  return shape;
}

LogShape* LogSummary::find(const CachedPlan& plan) {
  const auto found = shapes_.find(key(plan.language, plan.shape));
  return found != shapes_.end() ? &found->second : nullptr;
}

void LogSummary::add_problem(LogProblem problem) {
  ++problem_count_;
  if (problems_.size() < kProblemsKept) problems_.push_back(std::move(problem));
}

void LogSummary::add_lines(const std::string& file, std::uint64_t lines) {
  lines_[repair_utf8(file)] += lines;
}

void LogSummary::trim() {
  if (bytes_ <= kSummaryBytes) return;
  std::vector<LogShape> heaviest = shapes();
  shapes_.clear();
  bytes_ = 0;
  for (LogShape& shape : heaviest) {
    if (bytes_ + shape_bytes(shape) > kSummaryBytes / 2) continue;
    bytes_ += shape_bytes(shape);
    const std::string& place = key(shape.language, shape.shape);
    shapes_.emplace(place, std::move(shape));
  }
}

std::vector<LogShape> LogSummary::shapes() const {
  std::vector<LogShape> all;
  for (const auto& [key, shape] : shapes_) all.push_back(shape);
  std::ranges::sort(all, [](const LogShape& a, const LogShape& b) {
    return std::tie(b.micros, b.count, a.shape, a.language) <
           std::tie(a.micros, a.count, b.shape, b.language);
  });
  return all;
}

std::uint64_t LogSummary::lines() const {
  std::uint64_t total = 0;
  for (const auto& [file, lines] : lines_) total += lines;
  return total;
}

json::object LogSummary::to_json() const {
  json::array all;
  for (const LogShape& shape : shapes()) {
    // Costs go as text, which reads back to the last bit.
    all.push_back(json::object{{"shape", shape.shape},
                               {"lang", language_name(shape.language)},
                               {"example", shape.example},
                               {"parameters", shape.parameters},
                               {"plan", shape.plan},
                               {"changed", shape.changed},
                               {"cost_before", json::serialize(json::value(shape.cost_before))},
                               {"cost_after", json::serialize(json::value(shape.cost_after))},
                               {"count", shape.count},
                               {"micros", shape.micros}});
  }
  json::array problems;
  for (const auto& [file, line, message] : problems_) {
    problems.push_back(
        json::object{{"file", repair_utf8(file)}, {"line", line}, {"message", repair_utf8(message)}});
  }
  json::object lines;
  for (const auto& [file, count] : lines_) lines[file] = count;
  return {{"version", kSummaryVersion},  {"lines", std::move(lines)},       {"queries", queries_},
          {"bad_lines", problem_count_}, {"problems", std::move(problems)}, {"shapes", std::move(all)}};
}

void LogSummary::merge(const json::value& part, const std::string& file) {
  const auto text = [](const json::value& object, const char* name) {
    return std::string(object.at(name).as_string());
  };
  const auto whole = [](const json::value& object, const char* name) {
    return object.at(name).to_number<std::uint64_t>();
  };
  try {
    if (part.at("version") != kSummaryVersion) throw std::invalid_argument("version");
    const std::uint64_t earlier = problem_count_;
    for (const json::value& problem : part.at("problems").as_array()) {
      const std::string name = text(problem, "file");
      add_problem({name, lines_[name] + whole(problem, "line"), text(problem, "message")});
    }
    problem_count_ = earlier + whole(part, "bad_lines");
    queries_ += whole(part, "queries");
    for (const auto& [name, lines] : part.at("lines").as_object())
      lines_[name] += lines.to_number<std::uint64_t>();
    for (const json::value& row : part.at("shapes").as_array()) {
      const LogShape read{text(row, "shape"),
                          language_named(text(row, "lang")).value(),
                          text(row, "example"),
                          whole(row, "parameters"),
                          text(row, "plan"),
                          row.at("changed").as_bool(),
                          std::stod(text(row, "cost_before")),
                          std::stod(text(row, "cost_after"))};
      const auto [place, added] = shapes_.try_emplace(key(read.language, read.shape), read);
      if (added) bytes_ += shape_bytes(read);
      place->second.count += whole(row, "count");
      place->second.micros += row.at("micros").as_int64();
    }
  } catch (const std::exception&) {
    throw InputError("syntax", "expected a summary of version 1, as `log --summary` prints", {file});
  }
  trim();
}

}  // namespace equipath::service
