#include <algorithm>
#include <charconv>
#include <filesystem>

#include "service/commands/command.hpp"
#include "service/engine/text.hpp"
#include "service/log/findings.hpp"
#include "service/log/pipeline.hpp"

namespace equipath::service {
namespace {

ByteRange byte_range(std::string_view text) {
  ByteRange range;
  if (text.empty()) return range;
  const auto read = [](std::string_view digits, std::uint64_t& number) {
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return error == std::errc() && end == digits.data() + digits.size();
  };
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos || !read(text.substr(0, colon), range.start) ||
      !read(text.substr(colon + 1), range.end) || range.start >= range.end) {
    throw InputError("option", "expected --bytes START:END, with START less than END");
  }
  return range;
}

/// A mistake in a name shows before the work, and never costs an input.
void check_log_files(const Call& call, const std::vector<std::string>& logs) {
  std::vector<std::string> inputs = logs;
  if (call.has("data")) inputs.emplace_back(call.text("data"));
  for (const std::string& file : inputs) {
    std::error_code error;
    if (file != "-" && !std::filesystem::exists(std::filesystem::status(file, error))) {
      throw InputError("file", "cannot read " + file + ": " + error.message());
    }
    if (std::filesystem::equivalent(file, call.text("report"), error)) {
      throw InputError("option", "the report would overwrite " + file);
    }
  }
}

Reply rewrite_logs(const Call& call) {
  if (call.flag("certificate"))
    throw InputError("option", "log gives no certificates; `rewrite --json` does");
  const bool summarises = call.flag("summary");
  LogOptions options{.plan = call.plan_options(),
                     .format = log_format_named(call.text("format")),
                     .range = byte_range(call.text("bytes")),
                     .replies = !call.for_people && !summarises,
                     .messages = !call.has("bytes")};
  options.threads = options.plan.threads;
  const std::vector<std::string> logs = call.words("logs");
  check_log_files(call, logs);

  Reply reply;
  LogSummary summary;
  for (const std::string& file : logs) {
    if (call.flag("merge")) {
      summary.merge(parse_json(read_text(file, limits::kJsonBytes), file), file);
    } else if (!rewrite_log(*call.knowledge, file, options, summary)) {
      reply.status = Status::BadInput;
    }
  }
  if (summarises) reply.output = json::serialize(summary.to_json()) + (call.for_people ? "\n" : "");
  const bool prints = call.for_people && !summarises;
  if (!prints && !call.has("report")) return reply;

  constexpr std::uint64_t kUsualTop = 20;
  const LogFindings findings = study_log(*call.knowledge, summary, options.plan,
                                         call.number("top", kUsualTop), std::string(call.text("data")));
  if (call.has("report")) write_file(std::string(call.text("report")), findings_html(summary, findings));
  if (prints) reply.output = findings_text(summary, findings);
  const auto differs = [](const auto& ranked) { return ranked.measured && !ranked.measured->same; };
  if (std::ranges::any_of(findings.ranked, differs)) reply.status = Status::Refuted;
  return reply;
}

}  // namespace

Command log_command() {
  using Type = Field::Type;
  return {
      .name = "log",
      .summary = "Rewrites a query log, and ranks its shapes by the time to be saved",
      .examples = R"(  equipath log --catalog auction.catalog --report report.html access.log.gz
  equipath log --catalog auction.catalog --json - < queries.txt > plans.jsonl)",
      .fields =
          std::vector<Field>{
              {"logs", "FILE", Type::Words, "Logs, plain or gzipped; - is standard input"},
              {"format", "--format", Type::Word, "lines, jsonl, basex or access; else each line decides"},
              {"report", "--report", Type::Word, "Writes the findings to this HTML file"},
              {"data", "--data", Type::Word,
               "Measures the top plans on this document, and confirms their answers"},
              {"top", "--top", Type::Number, "How many shapes to rank (20)"},
              {"summary", "--summary", Type::Flag, "Prints a summary in JSON, for --merge"},
              {"bytes", "--bytes", Type::Word, "START:END; reads only the lines that start in these bytes"},
              {"merge", "--merge", Type::Flag, "The files are summaries of a log's parts, in order"},
          } +
          plan_fields(),
      .run = rewrite_logs,
      .local_only = true,
      .default_time = std::chrono::milliseconds(100),
  };
}

}  // namespace equipath::service
