#include "tests/support/rule_queries.hpp"

namespace equipath::testing {

std::string RuleQueries::one_of(std::initializer_list<const char*> choices) {
  return choices.begin()[below(static_cast<int>(choices.size()))];
}

std::string RuleQueries::letter() {
  if (rich && below(4) == 0) {
    return one_of(
        {"_", "^_", "[a]", "[^b.a]", "[is C]", "[is $i]", "[value() = \"1\"]", "[b = \"2\"]", "()"});
  }
  const std::string label = one_of({"a", "a", "a", "b", "b", "c"});
  return two_way && below(4) == 0 ? "^" + label : label;
}

std::string RuleQueries::path(int size) {
  if (size <= 1) return letter();
  if (below(3) == 0) {
    const std::string inner = path(size - 1);
    return "(" + inner + ")" + one_of({"*", "*", "+", "?"});
  }
  const int left = 1 + below(size - 1);
  std::string text = "(" + path(left);
  text += one_of({".", "|"});
  return text + path(size - left) + ")";
}

std::string RuleQueries::conjunction(int atoms, int path_size) {
  std::string text = "q(x, y) :- ";
  for (int i = 0; i < atoms; ++i) {
    text += "(" + path(1 + below(path_size)) + ")(";
    text += i == 0 ? "x" : one_of({"x", "u", "u", "v", "y"});
    text += ", ";
    text += i + 1 == atoms ? "y" : one_of({"u", "u", "v", "y"});
    text += i + 1 == atoms ? ")" : "), ";
  }
  if (rich && below(2) == 0) {
    text += one_of({", x = \"1\"", ", y = \"1\"", ", y = \"2\"", ", x.value() = y.value()", ", x = y",
                    ", (a*)(root, x)", ", x = $i", ", y = root", ", (a.value())(x, t), (value())(y, t)"});
  }
  return text + ". ";
}

std::string RuleQueries::datalog() {
  const auto atom = [&](const char* terms) { return "(" + letter() + ")(" + terms + ")"; };
  std::string text = "q(x, y) :- " + atom("x, y") + ". ";
  const std::string first = atom("x, u");
  const std::string last = atom("v, y");
  switch (below(7)) {
    case 0: return text + "q(x, y) :- " + first + ", q(u, y).";
    case 1: return text + "q(x, y) :- q(x, v), " + last + ".";
    case 2: return text + "q(x, y) :- q(x, u), " + atom("u, v") + ", q(v, y).";
    case 3: return text + "q(x, y) :- " + first + ", q(u, v), " + last + ".";
    case 4: return text + "q(x, y) :- " + first + ", r(u, y). r(x, y) :- q(x, v), " + last + ".";
    case 5: return text + "q(x, y) :- q(x, u), q(u, y). q(x, y) :- q(y, x), " + first + ".";
    default:
      return text + "q(x, y) :- w(x, y, z). w(x, y, z) :- a(x, z), b(y, z). w(x, y, z) :- " + first + ", " +
             last + ", w(u, v, z).";
  }
}

}  // namespace equipath::testing
