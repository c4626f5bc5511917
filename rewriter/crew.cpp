#include "rewriter/crew.hpp"

#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_invoke.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <thread>

namespace equipath {
namespace {

/// A search seldom has work for more.
constexpr unsigned kUsefulThreads = 4;
/// Most jobs take less time than waking a thread does.
constexpr std::chrono::microseconds kWaitAwake{300};

void await_change(const std::atomic<std::uint32_t>& news, std::uint32_t seen) {
  const Budget::Clock::time_point sleep = Budget::Clock::now() + kWaitAwake;
  while (news == seen) {
    if (Budget::Clock::now() > sleep) return news.wait(seen);
  }
}

/// Whether this thread is inside a job, where it begins no other.
thread_local bool in_job = false;

class InJob {
 public:
  InJob() : was_(std::exchange(in_job, true)) {}
  ~InJob() { in_job = was_; }
  InJob(const InJob&) = delete;
  InJob& operator=(const InJob&) = delete;

 private:
  bool was_;
};

}  // namespace

void run_beside(const std::function<void()>& other, const std::function<void()>& own) {
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::this_task_arena::isolate([&] { tbb::parallel_invoke(other, own, context); });
}

void Crew::lead(unsigned threads, const std::function<void()>& search) {
  const unsigned available = tbb::this_task_arena::max_concurrency();
  threads = std::min(available, threads == 0 ? kUsefulThreads : threads);
  if (threads < 2) return search();
  open_ = true;
  const std::thread::id leader = std::this_thread::get_id();
  std::exception_ptr failure;
  const auto take_part = [&](unsigned /*place*/) {
    if (std::this_thread::get_id() != leader) return help();
    if (!open_) return;
    try {
      search();
    } catch (...) {
      failure = std::current_exception();
    }
    open_ = false;
    for (const std::lock_guard lock(mutex_); const std::shared_ptr<Task>& task : queue_) task->dropped = true;
    ++news_;
    news_.notify_all();
  };
  // Isolated, so that a thread that waits here starts no other request; and with a context of its own, since
  // under a cancelled one nothing would run. The calling thread always gets the first place.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::this_task_arena::isolate([&] { tbb::parallel_for(0U, threads, take_part, context); });
  if (failure) std::rethrow_exception(failure);
}

void Crew::offer(std::shared_ptr<Task> task, bool needed) {
  if (!open_) return;
  {
    const std::lock_guard lock(mutex_);
    queue_.insert(needed ? queue_.begin() : queue_.end(), std::move(task));
  }
  ++news_;
  news_.notify_all();
}

void Crew::finish(Task& task, Budget& budget) {
  for (std::uint32_t seen = news_; task.state != Task::State::Done; seen = news_) {
    if (task.begin()) {
      const InJob scope;
      return task.run(budget);
    }
    // What comes after a job is needed only if that one fails.
    if (const std::shared_ptr<Task> next = in_job ? nullptr : begin_next()) {
      carry_out(next, task.succeeded);
    } else if (task.state == Task::State::Running) {
      await_change(news_, seen);
    }
  }
  if (task.failure) std::rethrow_exception(task.failure);
}

std::shared_ptr<Crew::Task> Crew::begin_next() {
  const std::lock_guard lock(mutex_);
  while (!queue_.empty()) {
    std::shared_ptr<Task> task = std::move(queue_.front());
    queue_.pop_front();
    if (!task->dropped && task->begin()) return task;
  }
  return nullptr;
}

void Crew::carry_out(const std::shared_ptr<Task>& task, const std::atomic<bool>& stop) {
  Task::State outcome = Task::State::Done;
  try {
    const InJob scope;
    Budget budget = budget_.until(stop);
    task->run(budget);
  } catch (const OutOfBudget&) {
    // Whoever needs it begins again, and finds out if the whole budget has ended.
    outcome = Task::State::Waiting;
  } catch (...) {
    task->failure = std::current_exception();
  }
  task->state = outcome;
  ++news_;
  news_.notify_all();
}

void Crew::help() {
  for (std::uint32_t seen = news_; open_; seen = news_) {
    if (const std::shared_ptr<Task> task = begin_next()) {
      carry_out(task, task->dropped);
    } else {
      await_change(news_, seen);
    }
  }
}

}  // namespace equipath
