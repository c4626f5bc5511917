#pragma once

#include <random>
#include <string>
#include <vector>

namespace equipath::testing {

/// A random DTD, with documents that are valid for it and queries that tend to find something in them.
/// Queries write the namespace urn:x with the prefix x, and documents may write it otherwise.
class XPathWorld {
 public:
  explicit XPathWorld(unsigned seed);

  std::string dtd() const;
  std::string document();
  std::string query();
  bool chance(double probability) { return std::bernoulli_distribution(probability)(random_); }

 private:
  struct Child {
    std::size_t element;
    char repeat;  // ' ', '?', '*' or '+'
  };
  struct Element {
    std::string name;
    std::vector<Child> children;
    bool text = false;
    bool id = false;
    std::size_t refers_to = 0;  // an element with an id; 0 for none
    bool reference_required = false;
    bool refers_upwards = false;
    bool value_required = false;
  };

  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string one_of(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }
  std::string spelled(std::size_t element) const;
  std::string value();
  std::string literal();
  std::string remark();
  void write(std::size_t element, std::vector<std::pair<std::size_t, std::string>> ancestors,
             std::string& xml);

  // Each moves `at` to the element where its path tends to end.
  std::string absolute_path(std::size_t& at, int depth);
  std::string relative_path(std::size_t& at, int depth);
  std::string step(std::size_t& at, int depth);
  std::string predicates(std::size_t at, int depth);
  std::string valued_path(std::size_t at, int depth, bool absolute);
  std::string condition(std::size_t at, int depth);
  std::string join(std::size_t at, int depth);

  std::mt19937 random_;
  std::vector<Element> elements_;
  std::string prefix_;  // with its colon; empty for a default namespace
  std::vector<std::size_t> ids_;
};

}  // namespace equipath::testing
