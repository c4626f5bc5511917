#pragma once

#include <random>
#include <string>
#include <vector>

#include "frontend/frontend.hpp"

namespace equipath::testing {

/// Makes any term that the parsers of paths, OQL and rules can.
class RandomQueries {
 public:
  struct Words {
    std::vector<std::string> labels;
    std::vector<std::string> names;  // of variables, classes, columns and predicates
    std::vector<std::string> texts;
    bool open = false;  // with individuals and parameters, which no document gives
  };

  RandomQueries(Terms& terms, Words words, std::uint32_t seed)
      : terms_(terms), words_(std::move(words)), random_(seed) {}

  Term query(Language language);
  Term path(int depth);
  Term condition(int depth);

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  template <typename Items>
  auto one_of(const Items& items) {
    return *(items.begin() + below(items.size()));
  }
  template <typename Item>
  Item one_of(std::initializer_list<Item> items) {
    return items.begin()[below(items.size())];
  }

  Term literal();
  /// In OQL, mostly from a variable.
  Term operand(int depth);
  Term comparison(int depth);
  Term bind(int depth);
  Term select(int depth, std::size_t width);
  Term program();

  Terms& terms_;
  Words words_;
  std::mt19937 random_;
  std::vector<Term> scope_;
};

}  // namespace equipath::testing
