#pragma once

#include <atomic>
#include <deque>
#include <exception>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "model/budget.hpp"

namespace equipath {

/// Does `own` here, and `other` on a second thread if one is free, or else afterwards. Throws what either
/// throws.
void run_beside(const std::function<void()>& other, const std::function<void()>& own);

/// Threads that work ahead of one search. The search asks for results in its own order, and does any job
/// itself that nobody has begun, so helpers change when it ends but not what it finds.
class Crew {
  struct Task {
    enum class State : std::uint8_t { Waiting, Running, Done };
    virtual ~Task() = default;
    virtual void run(Budget& budget) = 0;
    bool begin() {
      State waiting = State::Waiting;
      return state.compare_exchange_strong(waiting, State::Running);
    }

    std::atomic<State> state = State::Waiting;
    std::atomic<bool> dropped = false;
    std::atomic<bool> succeeded = false;
    std::exception_ptr failure;
  };
  template <typename Result>
  struct TaskFor : Task {
    void run(Budget& budget) override { succeeded = static_cast<bool>(result.emplace(work(budget))); }
    std::function<Result(Budget&)> work;
    std::optional<Result> result;
  };

 public:
  /// Work whose result is the same whoever does it. Letting go of the job stops the work, though not at once:
  /// what it uses must last until `lead` returns.
  template <typename Result>
  class Job {
   public:
    Job() = default;
    Job(Crew& crew, std::function<Result(Budget&)> work)
        : crew_(&crew), task_(std::make_shared<TaskFor<Result>>()) {
      task_->work = std::move(work);
    }
    Job(Job&&) noexcept = default;
    Job& operator=(Job&& other) noexcept {
      std::swap(crew_, other.crew_);
      task_.swap(other.task_);
      return *this;
    }
    ~Job() {
      if (task_) task_->dropped = true;
    }

    explicit operator bool() const { return task_ != nullptr; }
    /// Lets helpers take it, after the other jobs or, if it is surely needed, before them.
    void offer(bool needed = false) { crew_->offer(task_, needed); }
    /// Call it once. Throws what the work throws.
    Result take(Budget& budget) {
      crew_->finish(*task_, budget);
      return std::move(*task_->result);  // NOLINT(bugprone-unchecked-optional-access): `finish` saw to it
    }

   private:
    Crew* crew_ = nullptr;
    std::shared_ptr<TaskFor<Result>> task_;
  };

  explicit Crew(const Budget& budget) : budget_(budget) {}

  /// Runs the search on this thread, with helpers up to so many threads in all; 0 for as many as pay.
  void lead(unsigned threads, const std::function<void()>& search);
  bool has_helpers() const { return open_; }

 private:
  void offer(std::shared_ptr<Task> task, bool needed);
  void finish(Task& task, Budget& budget);
  std::shared_ptr<Task> begin_next();
  void carry_out(const std::shared_ptr<Task>& task, const std::atomic<bool>& stop);
  void help();

  const Budget budget_;
  std::atomic<bool> open_ = false;
  std::mutex mutex_;
  std::deque<std::shared_ptr<Task>> queue_;
  std::atomic<std::uint32_t> news_ = 0;  // counts offers and endings, for those who wait
};

}  // namespace equipath
