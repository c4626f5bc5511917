#include "reasoner/checker/derivation.hpp"

#include <algorithm>
#include <unordered_set>

#include "model/labels.hpp"

namespace equipath {

const Derivation::Line& Derivation::line(std::int32_t number) const {
  require(number >= 0 && static_cast<std::size_t>(number) < lines_.size(), "a step cites no earlier step");
  return lines_[number];
}

bool Derivation::shows(Term left, Term right) const {
  return std::ranges::any_of(lines_,
                             [&](const Line& line) { return line.left == left && line.right == right; });
}

void Derivation::add(Term left, Term right, const std::string& why, std::vector<Term> terms) {
  if (replay_.lines != nullptr) {
    terms.insert(terms.begin(), {left, right});
    say("{} <= {}, " + why, std::move(terms));
  }
  lines_.push_back({left, right, replay_.lines != nullptr ? replay_.lines->size() : 0});
}

void Derivation::say(const std::string& text, std::vector<Term> terms) {
  if (replay_.lines != nullptr) replay_.lines->push_back({0, text, std::move(terms)});
}

std::string Derivation::cite(std::span<const std::int32_t> numbers) const {
  std::string text = numbers.size() == 1 ? "step" : "steps";
  const char* separator = " ";
  for (std::int32_t number : numbers)
    text += std::exchange(separator, ", ") + std::to_string(line(number).shown);
  return text;
}

Inclusion Derivation::stated(const Proof& step) {
  require(step.terms.size() == 1 && step.numbers.size() == 1, "malformed use of a constraint");
  const std::optional<std::size_t> index = replay_.catalog.find_constraint(step.terms[0]);
  require(index.has_value(), "the proof uses a constraint that the catalog lacks");
  replay_.uses.constraints.insert(*index);
  const std::vector<Inclusion> all = inclusions(replay_.terms, step.terms[0]);
  require(static_cast<std::size_t>(step.numbers[0]) < all.size(), "the constraint states no such inclusion");
  return all[step.numbers[0]];
}

void Derivation::rewrite(const Proof& step) {
  require(step.terms.size() == 2 && is_path(step.terms[0].kind()) && is_path(step.terms[1].kind()),
          "malformed rewrite");
  std::vector<Term> word = operands(step.terms[0], Kind::Sequence);
  for (std::int32_t number : step.numbers) {
    replay_.budget.poll();
    const std::vector<Term> from = operands(line(number).left, Kind::Sequence);
    const std::vector<Term> to = operands(line(number).right, Kind::Sequence);
    if (from.size() <= word.size() && std::equal(from.begin(), from.end(), word.begin())) {
      word.insert(word.erase(word.begin(), word.begin() + from.size()), to.begin(), to.end());
    } else {
      require(spells(line(number).left, word), "a step does not apply to the path");
      word = to;
    }
  }
  require(spells(step.terms[1], word), "a rewrite does not end in the path that it names");
  add(step.terms[0], step.terms[1],
      step.numbers.empty() ? "by reflexivity"
                           : "by right-congruence and transitivity from " + cite(step.numbers));
}

/// Reads the word backwards, through what comes before each letter in the path.
bool Derivation::spells(Term path, const std::vector<Term>& word) {
  if (!word.empty() && word[0].is(Kind::Nothing)) return true;
  std::unordered_set<Term> rest{path};
  for (std::size_t length = word.size(); length > 0; --length) {
    if (rest.contains(replay_.terms.sequence(std::span(word).first(length)))) return true;
    std::unordered_set<Term> before;
    for (Term candidate : rest) {
      for (const LastStep& last : last_steps(replay_.terms, candidate)) {
        replay_.budget.poll();
        if (covers(last.letter, word[length - 1])) before.insert(last.before);
      }
    }
    rest = std::move(before);
  }
  return std::ranges::any_of(rest, spells_empty_word);
}

}  // namespace equipath
