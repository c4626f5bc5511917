#include "corpora/implications.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

namespace equipath::corpora {
namespace {

/// Its paths have a character for each label.
struct Statement {
  std::string scope;
  std::string left;
  std::string right;
  bool backward = false;
  /// In conjunctive constraints, what follows an &.
  std::string second_scope;
  std::string second_left;
};

/// A few rounds of applying statements to the graph of a goal's left side. It never merges nodes.
class ShortChase {
 public:
  ShortChase(const std::vector<Statement>& stated, bool everywhere)
      : stated_(stated), everywhere_(everywhere) {}

  /// Returns the two ends of the goal's left side.
  std::pair<std::size_t, std::size_t> run(const Statement& goal) {
    const std::size_t start = goal.scope.empty() ? 0 : add_node();
    const std::size_t end = goal.left.empty() ? start : add_node();
    for (const std::string& scope : {goal.scope, goal.second_scope}) connect(0, scope, start);
    for (const std::string& left : {goal.left, goal.second_left}) connect(start, left, end);
    for (int round = 0; round < 4; ++round) {
      for (const Statement& statement : stated_) apply(statement);
    }
    return {start, end};
  }

  std::set<std::size_t> follow(const std::string& word, std::size_t from) const {
    std::set<std::size_t> nodes{from};
    for (char label : word) {
      for (std::size_t node : std::exchange(nodes, {})) {
        for (const auto& edge : edges_[node]) {
          if (edge.first == label) nodes.insert(edge.second);
        }
      }
    }
    return nodes;
  }

 private:
  std::size_t add_node() {
    edges_.emplace_back();
    return edges_.size() - 1;
  }

  void connect(std::size_t from, const std::string& word, std::size_t to) {
    for (std::size_t i = 0; i < word.size(); ++i) {
      const std::size_t next = i + 1 == word.size() ? to : add_node();
      edges_[std::exchange(from, next)].emplace_back(word[i], next);
    }
  }

  bool reaches(const std::string& word, const std::string& second, std::size_t from, std::size_t to) const {
    return follow(word, from).contains(to) && (second.empty() || follow(second, from).contains(to));
  }

  void apply(const Statement& statement) {
    constexpr std::size_t kMostNodes = 40;
    for (std::size_t start = 0, count = edges_.size(); start < count && edges_.size() < kMostNodes; ++start) {
      if (!everywhere_ && !reaches(statement.scope, statement.second_scope, 0, start)) continue;
      for (std::size_t end : follow(statement.left, start)) {
        const auto [from, to] = statement.backward ? std::pair(end, start) : std::pair(start, end);
        if (reaches(statement.left, statement.second_left, start, end) &&
            !reaches(statement.right, "", from, to))
          connect(from, statement.right, to);
      }
    }
  }

  const std::vector<Statement>& stated_;
  bool everywhere_;
  std::vector<std::vector<std::pair<char, std::size_t>>> edges_{1};
};

std::string dotted(std::string_view word) {
  std::string text;
  for (char label : word) text += fmt::format("{}{}", text.empty() ? "" : ".", label);
  return text.empty() ? "()" : text;
}

class ImplicationMaker {
 public:
  ImplicationMaker(std::mt19937& random, std::string_view family, std::string_view labels)
      : random_(random), family_(family), labels_(labels), prefix_length_(1 + below(2)) {}

  Implication make() {
    Implication made;
    if (family_ == "typed") made.catalog = record_schema();
    const bool few =
        family_ == "global" || family_ == "regular" || family_ == "boolean" || family_ == "typed";
    for (std::size_t count = few ? 2 + below(3) : 4 + below(6); count > 0; --count) {
      stated_.push_back(statement());
      made.catalog += print(stated_.back(), family_ == "regular") + " ";
    }
    made.goal = print(goal(), family_ == "regular" || family_ == "regular-goal");
    if (family_ == "boolean") {
      const std::string second = print(goal(), false);
      made.goal = fmt::format("{{ {} }} or {}{{ {} }}", made.goal, below(2) == 0 ? "not " : "", second);
      const std::string third = print(statement(), false);
      made.catalog += fmt::format("require {{ {} }} or not {{ {} }};", third, print(statement(), false));
    }
    return made;
  }

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }

  std::string word(std::size_t shortest, std::size_t longest) {
    std::string letters(shortest + below(longest - shortest + 1), ' ');
    for (char& letter : letters) letter = labels_[below(labels_.size())];
    return letters;
  }

  std::string expression(int depth) {
    if (depth == 0 || below(4) == 0) return below(12) == 0 ? "_" : dotted(word(1, 2));
    const std::string first = expression(depth - 1);
    switch (below(5)) {
      case 0: return fmt::format("({} | {})", first, expression(depth - 1));
      case 1: return fmt::format("({})*", first);
      case 2: return fmt::format("({})+", first);
      default: return fmt::format("{}.{}", first, expression(depth - 1));
    }
  }

  Statement statement() {
    const bool at_root = family_ == "word" || family_ == "regular-goal" || family_ == "regular";
    Statement made{"", word(1, at_root && below(3) == 0 ? 3 : 2), below(12) == 0 ? "" : word(1, 2)};
    made.backward = !at_root && !made.right.empty() && below(3) == 0;
    if (family_ == "prefix-restricted" || family_ == "boolean")
      made.scope = word(prefix_length_, prefix_length_);
    if (family_ == "typed") made.scope = word(0, 2);
    if (family_.ends_with("beta") && below(2) == 0) {
      made.scope = word(1, 2);
      made.left = below(8) == 0 ? "" : word(1, 1);
    }
    if (family_ == "conjunctive-beta") {
      if (!made.scope.empty() && below(2) == 0) made.second_scope = word(1, 2);
      if (!made.left.empty() && below(2) == 0) made.second_left = word(1, made.scope.empty() ? 2 : 1);
    }
    if (family_ == "extended-beta") made.scope.insert(0, "s");
    if (family_ == "local-extent") {
      const bool local = stated_.empty() || below(4) != 0;
      made.scope = local ? "sk" : "s" + word(1, 2);
      made.backward = made.backward && !local;
    }
    return made;
  }

  /// Its right side is a way that a short chase finds, perhaps with one label changed.
  Statement goal() {
    Statement made;
    for (int tries = 0; tries < 4; ++tries) {
      made = family_ == "local-extent" ? Statement{"sk", word(1, 2)} : statement();
      made.backward = made.backward && below(2) == 0;
      made.right = word(1, 4);
      ShortChase chase(stated_, family_ == "global");
      const auto [start, end] = chase.run(made);
      std::vector<std::string> ways;
      for (int guess = 0; guess < 80; ++guess) {
        const std::string way = word(2, 4);
        const bool leads =
            made.backward ? chase.follow(way, end).contains(start) : chase.follow(way, start).contains(end);
        if (leads && way != made.left) ways.push_back(way);
      }
      if (ways.empty()) continue;
      made.right = ways[below(ways.size())];
      if (below(2) == 0) made.right.replace(below(made.right.size()), 1, word(1, 1));
      break;
    }
    return made;
  }

  std::string print(const Statement& statement, bool regular) {
    std::string scope = dotted(statement.scope);
    std::string left = dotted(statement.left);
    std::string right =
        statement.backward ? fmt::format("^({})", dotted(statement.right)) : dotted(statement.right);
    if (regular && below(2) == 0) left += fmt::format(".({})*", expression(1));
    if (regular && below(3) != 0)
      right = fmt::format("{}{}({})*", right, below(3) == 0 ? " | " : ".", expression(2));
    if (regular && below(4) == 0) right += " | " + expression(1);
    if (!statement.second_scope.empty()) scope += " & " + dotted(statement.second_scope);
    if (!statement.second_left.empty()) left += " & " + dotted(statement.second_left);
    if (family_ == "global") return fmt::format("everywhere {{ {} <= {}; }}", left, right);
    if (statement.scope.empty()) return fmt::format("{} <= {};", left, right);
    return fmt::format("at {} {{ {} <= {}; }}", scope, left, right);
  }

  std::string record_schema() {
    const std::size_t types = 1 + below(3);
    std::string text = "schema {";
    for (std::size_t type = 0; type < types; ++type) {
      text += fmt::format(" node T{} {{", type);
      for (char label : labels_) {
        if (below(20) != 0) text += fmt::format(" {0} -> T{1}; require count({0}) = 1;", label, below(types));
      }
      text += " }";
    }
    return text + " } ";
  }

  std::mt19937& random_;
  std::string_view family_;
  std::string_view labels_;
  std::size_t prefix_length_;
  std::vector<Statement> stated_;
};

/// Word constraints among which a chain of rewrites is hidden: short words over many labels, or if `dense`,
/// longer ones over four.
Implication large_random_words(std::size_t constraints, bool implied, bool dense) {
  std::mt19937 random(constraints);
  const std::size_t labels = dense ? 4 : constraints / 4;
  const auto word = [&] {
    std::string text = fmt::format("l{}", random() % labels);
    for (std::size_t length = 1; (dense && length < 6) || random() % 2 == 0; ++length)
      text += fmt::format(".l{}", random() % labels);
    return text;
  };
  const std::string start = word();
  std::string reached = start;
  std::string catalog;
  for (std::size_t i = 0; i < constraints; ++i) {
    const std::string right = word();
    catalog += fmt::format("{} <= {};\n", i % 10 == 0 ? std::exchange(reached, right) : word(), right);
  }
  return {catalog, fmt::format("{}.x <= {}.{};", start, reached, implied ? "x" : "y")};
}

/// Equations between words of 20 letters over two fields, each with the one before.
Implication large_random_records(std::size_t constraints, bool implied) {
  std::mt19937 random(constraints);
  const auto word = [&] {
    std::string letters(20, 'a');
    for (char& letter : letters) letter = random() % 2 == 0 ? 'a' : 'b';
    return dotted(letters);
  };
  std::string catalog = "schema { node T { a -> T; b -> T; require count(a) = 1; require count(b) = 1; } }\n";
  const std::string first = word();
  std::string last = first;
  for (std::size_t i = 0; i < constraints; ++i) {
    const std::string next = word();
    catalog += fmt::format("{} <= {};\n", std::exchange(last, next), next);
  }
  return {catalog, fmt::format("{}.a <= {}.{};", last, first, implied ? "a" : "b")};
}

/// A binary tree of extents. Each holds one child's nodes, and the other's parts.
Implication large_hierarchy(std::size_t constraints, bool implied) {
  std::string catalog;
  for (std::size_t i = 0; i < constraints; ++i)
    catalog += fmt::format("a{}{} <= a{};\n", i + 1, i % 2 == 0 ? "" : ".part", i / 2);
  std::string path = fmt::format("a{}", constraints);
  for (std::size_t at = constraints; at > 0; at = (at - 1) / 2) path += at % 2 == 0 ? ".part" : "";
  return {catalog, fmt::format("{} <= {};", path, implied ? "a0" : "a0.part")};
}

}  // namespace

Implication random_implication(std::mt19937& random, std::string_view family, std::string_view labels) {
  return ImplicationMaker(random, family, labels).make();
}

Implication large_implication(std::string_view shape, std::size_t constraints, bool implied) {
  if (shape == "random" || shape == "dense")
    return large_random_words(constraints, implied, shape == "dense");
  if (shape == "random-records") return large_random_records(constraints, implied);
  if (shape == "hierarchy") return large_hierarchy(constraints, implied);
  const bool records = shape == "records";
  const auto item = [&](std::size_t i) {
    return records ? fmt::format("a{}.b{}.next", i / 100, i % 100) : fmt::format("a{}.next", i);
  };
  const auto fields = [](char stem, std::size_t count, std::string_view type) {
    std::string text;
    for (std::size_t i = 0; i < count; ++i)
      text += fmt::format(" {0}{1} -> {2}; require count({0}{1}) = 1;", stem, i, type);
    return text;
  };
  std::string catalog;
  if (records) {
    catalog = fmt::format(
        "schema {{ node Top {{{} }} node Row {{{} }} node Item {{ next -> Item; require count(next) = 1; }} "
        "}}\n",
        fields('a', constraints / 100 + 1, "Row"), fields('b', 100, "Item"));
  }
  for (std::size_t i = 0; i < constraints; ++i) catalog += fmt::format("{} <= {};\n", item(i), item(i + 1));
  return {catalog, fmt::format("{}.next <= {}{};", item(records ? constraints : 0),
                               item(records ? 0 : constraints), implied ? ".next" : "")};
}

}  // namespace equipath::corpora
