#include "service/log/pipeline.hpp"

#include <fmt/format.h>
#include <tbb/parallel_pipeline.h>
#include <tbb/task_arena.h>

#include "service/commands/command.hpp"
#include "service/commands/terminal.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

/// A block on its way through the pipeline.
struct LogWork {
  struct Event {
    LogEntry entry;
    QueryPlan plan;
  };

  LogBlock block;
  std::optional<double> share;
  std::deque<std::string> decoded;
  std::vector<Event> events;
  std::vector<InputError> errors;
  std::string replies;

  /// Keeps the memory, which is costly to get anew for each block.
  void start(LogBlock next, std::optional<double> share_read) {
    block = std::move(next);
    share = share_read;
    decoded.clear();
    events.clear();
    errors.clear();
    replies.clear();
  }
};

void plan_block(PlanCache& cache, const std::string& file, const LogOptions& options, LogWork& work) {
  const auto fail = [&](InputError error, std::uint64_t line) {
    // A column within a decoded query still says where the fault is, under that query.
    error.where = {file, line, error.where.column};
    if (options.replies) work.replies.append(error_json(error)) += '\n';
    work.errors.push_back(std::move(error));
  };
  if (!work.block.problem.empty()) fail({"file", work.block.problem}, work.block.first_line);

  PlanOptions plan = options.plan;
  plan.threads = 1;  // the blocks keep every core busy
  std::string_view rest = work.block.text;
  for (std::uint64_t number = work.block.first_line; !rest.empty(); ++number) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(line.size() + 1);
    if (line.ends_with('\r')) line.remove_suffix(1);
    try {
      LogWork::Event event{read_log_line(line, options.format, work.decoded)};
      const LogEntry& entry = event.entry;
      if (entry.type == LogEntry::Type::Query) {
        const bool for_basex = !entry.session.empty() && options.plan.target == Target::Any;
        plan.target = for_basex ? Target::Basex : options.plan.target;
        plan.dialect.language = entry.language ? entry.language : options.plan.dialect.language;
        const auto start = options.replies ? Budget::Clock::now() : Budget::Clock::time_point();
        event.plan = cache.plan({entry.query, ""}, plan);
        if (options.replies) {
          event.plan.append_json(work.replies, micros_since(start));
          work.replies += '\n';
        }
      }
      if (entry.type != LogEntry::Type::Other) work.events.push_back(std::move(event));
    } catch (const InputError& error) {
      fail(error, number);
    }
  }
}

/// Gives each run time in a BaseX log to the query that its session sent last.
class Sessions {
 public:
  void take(const LogWork::Event& event, LogSummary& summary) {
    constexpr std::size_t kMostSessions = 10'000;
    const LogEntry& entry = event.entry;
    if (entry.type == LogEntry::Type::Query) {
      summary.count(event.plan).micros += entry.micros.value_or(0);
      if (entry.session.empty()) return;
      if (open_.size() >= kMostSessions) open_.clear();
      open_[entry.session] = event.plan.shared;
      return;
    }
    const auto found = open_.find(entry.session);
    if (found == open_.end()) return;
    if (LogShape* shape = summary.find(*found->second)) shape->micros += entry.micros.value_or(0);
    // A query that came through the API may run again.
    if (entry.type == LogEntry::Type::Close || !entry.session.ends_with(']')) open_.erase(found);
  }

 private:
  std::unordered_map<std::string, std::shared_ptr<const CachedPlan>> open_;
};

}  // namespace

bool rewrite_log(const Knowledge& knowledge, const std::string& file, const LogOptions& options,
                 LogSummary& summary) {
  using Token = LogWork*;
  LogInput input(file, options.range);
  PlanCache& cache = knowledge.plans();
  Sessions sessions;
  Progress progress;

  const int cores = tbb::this_task_arena::max_concurrency();
  const int threads = options.threads == 0 ? cores : std::min(static_cast<int>(options.threads), cores);
  tbb::task_arena arena(threads);
  // As many as may be in the pipeline, which they leave in order.
  std::vector<LogWork> ring(threads == 1 ? 1 : 3 * threads);
  std::size_t blocks = 0;

  const auto read = [&](tbb::flow_control& control) {
    LogWork* work = &ring[blocks++ % ring.size()];
    if (auto block = input.next()) {
      work->start(std::move(*block), input.share());
    } else {
      control.stop();
    }
    return work;
  };
  const auto plan = [&](Token work) {
    tbb::this_task_arena::isolate([&] { plan_block(cache, file, options, *work); });
    return work;
  };
  const auto write = [&](Token work) {
    write_output(work->replies);
    for (const LogWork::Event& event : work->events) sessions.take(event, summary);
    summary.trim();
    for (const InputError& error : work->errors) {
      if (options.messages) write_message(error_text(error));
      summary.add_problem({file, error.where.line, error.what()});
    }
    if (!progress.due()) return;
    progress.show(fmt::format("{}: line {}{}", file, work->block.first_line,
                              work->share ? fmt::format(", {:.0f}%", 100 * *work->share) : ""));
  };
  arena.execute([&] {
    tbb::parallel_pipeline(ring.size(),
                           tbb::make_filter<void, Token>(tbb::filter_mode::serial_in_order, read) &
                               tbb::make_filter<Token, Token>(tbb::filter_mode::parallel, plan) &
                               tbb::make_filter<Token, void>(tbb::filter_mode::serial_in_order, write));
  });
  summary.add_lines(file, input.lines());
  return !input.failed();
}

}  // namespace equipath::service
