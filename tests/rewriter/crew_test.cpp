#include "rewriter/crew.hpp"

#include <catch2/catch.hpp>
#include <thread>

namespace equipath::testing {
namespace {

using Number = std::optional<int>;

}  // namespace

TEST_CASE("each job gives its own result, or its own exception, whoever does it") {
  const unsigned threads = GENERATE(1U, 2U);
  Budget budget = Budget::unlimited();
  Crew crew(budget);
  std::vector<int> results;
  crew.lead(threads, [&] {
    std::vector<Crew::Job<Number>> jobs;
    for (int i = 0; i < 300; ++i) {
      const auto work = [i](Budget& own) {
        for (int poll = 0; poll < 1000; ++poll) own.poll();
        if (i % 7 == 0) throw std::out_of_range("seven");
        return i % 2 == 0 ? Number(i) : Number();
      };
      jobs.emplace_back(crew, work).offer(i % 5 == 0);
    }
    for (Crew::Job<Number>& job : jobs) {
      try {
        results.push_back(job.take(budget).value_or(-1));
      } catch (const std::out_of_range&) {
        results.push_back(-7);
      }
    }
  });
  REQUIRE(results.size() == 300);
  for (int i = 0; i < 300; ++i) CHECK(results[i] == (i % 7 == 0 ? -7 : i % 2 == 0 ? i : -1));
}

TEST_CASE("a job that is let go stops, and what the search throws comes out") {
  Crew crew(Budget::unlimited());
  std::atomic<bool> begun = false;
  const auto search = [&] {
    Crew::Job<Number> endless(crew, [&](Budget& own) -> Number {
      for (begun = true;;) own.poll();
    });
    endless.offer();
    while (crew.has_helpers() && !begun) std::this_thread::yield();
    throw OutOfBudget{};
  };
  CHECK_THROWS_AS(crew.lead(2, search), OutOfBudget);
}

}  // namespace equipath::testing
