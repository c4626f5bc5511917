#pragma once

#include <random>
#include <string>
#include <vector>

namespace equipath::testing {

/// Random text over the labels a and b, the classes A and B, and the individuals $x and $y.
class RandomConditions {
 public:
  enum class Logic : std::uint8_t {
    Regular,   // regular paths with inverses, tests and individuals
    Zoi,       // also intersection, difference, loops and inclusions of simple paths
    Counting,  // forward edges with counting and alternation-free fixpoints
  };

  RandomConditions(Logic logic, unsigned seed) : logic_(logic), random_(seed) {}

  std::size_t below(std::size_t bound) { return random_() % bound; }
  std::string one_of(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }

  std::string condition(int depth) {
    if (depth == 0)
      return logic_ == Logic::Counting ? fill("is %K", 0) : fill(one_of({"is %K", "is %K", "is %I"}), 0);
    std::vector<std::string> forms{"not (%C)", "(%C and %C)", "(%C or %C)", "(%P)[%C]", "(all %P: %C)", "%C"};
    if (logic_ == Logic::Zoi) forms.insert(forms.end(), {"loop(%S)", "{ %S <= %S }"});
    if (logic_ == Logic::Counting) {
      forms.insert(forms.end(),
                   {"count((%L)[%C]) <= 1", "count((%L)[%C]) >= 2", "count(%L) = 2",
                    "(least X: %C or (%L)[is X] and (all %L: is X))",
                    "(least X: %C or count((%L)[is X]) >= 2)", "(greatest X: %C and (%L)[is X])"});
    }
    return fill(one_of(forms), depth - 1);
  }

  std::string statement(int depth) {
    std::vector<std::string> forms{"require %C;", "require not (%C);", "everywhere { require %C; }",
                                   "everywhere { [%C] <= [%C]; }"};
    if (logic_ != Logic::Counting)
      forms.insert(forms.end(), {"%P <= %P;", "require %I[%C];", "require not { %P <= %P };"});
    if (logic_ == Logic::Zoi) forms.insert(forms.end(), {"everywhere { %S <= %S; }", "at %P { %S <= %S; }"});
    return fill(one_of(forms), depth);
  }

  /// Replaces %C by a condition, %P by a path, %S by a simple path, %L by labels, %K by a class and %I by an
  /// individual.
  std::string fill(const std::string& form, int depth) {
    std::string text;
    for (std::size_t i = 0; i < form.size(); ++i) {
      if (form[i] != '%') {
        text += form[i];
        continue;
      }
      switch (form[++i]) {
        case 'C': text += condition(depth); break;
        case 'P': text += path(depth); break;
        case 'S': text += simple(std::min(depth, 1)); break;
        case 'L': text += one_of({"a", "a", "b", "a | b", "_"}); break;
        case 'K': text += one_of({"A", "B"}); break;
        default: text += one_of({"$x", "$y"});
      }
    }
    return text;
  }

 private:
  std::string path(int depth) {
    if (logic_ == Logic::Counting) return fill(one_of({"%L", "%L", "(%L)*"}), 0);
    if (depth == 0) return one_of({"a", "a", "b", "^a", "^b", "_", "a*", "^a*"});
    const char* special = logic_ == Logic::Zoi ? "%S" : one_of({"", "x"}).empty() ? "anywhere()" : "%I";
    return fill(one_of({"%P", "%P", "(%P).(%P)", "(%P | %P)", "(%P)*", "(%P)[%C]", "((%P)[%C])*", special}),
                depth - 1);
  }

  std::string simple(int depth) {
    if (depth == 0) return one_of({"a", "a", "b", "b", "^a", "^b", "_", "()", "[is $x].$y"});
    return fill(one_of({"%S", "%S", "(%S & %S)", "(%S \\ %S)", "(%S | %S)", "(%S & %I)", "(%S)[is %K]"}), 0);
  }

  Logic logic_;
  std::mt19937 random_;
};

}  // namespace equipath::testing
