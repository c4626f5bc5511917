#include "service/engine/child_oracle.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <csignal>
#include <stdexcept>
#include <string>
#include <tuple>

namespace equipath::service {
namespace {

bool has_child_process() { return waitpid(-1, nullptr, WNOHANG) != -1; }

TEST_CASE("one child answers all questions, of any size") {
  std::size_t total = 0;
  {
    ChildOracle is_even([&](std::string_view question) { return (total += question.size()) % 2 == 0; });
    CHECK(is_even.ask("", Budget::unlimited()));
    CHECK_FALSE(is_even.ask("a", Budget::unlimited()));
    CHECK(is_even.ask(std::string(3'000'001, 'a'), Budget::unlimited()));
  }
  CHECK(total == 0);
  CHECK_FALSE(has_child_process());
}

TEST_CASE("what a child writes to closed standard streams is no answer") {
  ChildOracle host([](std::string_view) {
    close(STDIN_FILENO);
    close(STDERR_FILENO);
    ChildOracle noisy([](std::string_view question) {
      for (const int stream : {STDIN_FILENO, STDERR_FILENO}) std::ignore = write(stream, "\1", 1);
      return question == "yes";
    });
    return !noisy.ask("no", Budget::unlimited()) && noisy.ask("yes", Budget::unlimited());
  });
  CHECK(host.ask("", Budget::unlimited()));
}

TEST_CASE("a child that never answers ends with the budget") {
  ChildOracle silent([](std::string_view) { return pause() == 0; });
  CHECK_THROWS_AS(silent.ask("a", Budget(std::chrono::milliseconds(20))), OutOfBudget);
  CHECK_FALSE(has_child_process());
}

TEST_CASE("a child that throws or dies says no") {
  const std::string fault = GENERATE("throw", "die");
  ChildOracle frail([](std::string_view question) {
    if (question == "throw") throw std::runtime_error("no answer");
    return question != "die" || raise(SIGKILL) == 0;
  });
  CHECK(frail.ask("live", Budget::unlimited()));
  CHECK_FALSE(frail.ask(fault, Budget::unlimited()));
  CHECK_FALSE(frail.ask("live", Budget::unlimited()));
  CHECK_FALSE(has_child_process());
}

}  // namespace
}  // namespace equipath::service
