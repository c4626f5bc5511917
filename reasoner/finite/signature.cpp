#include "reasoner/finite/signature.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <set>

#include "model/evaluator/strings.hpp"
#include "model/labels.hpp"

namespace equipath {
namespace {

std::string plain_digits(double number) {
  std::array<char, 400> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed).ptr};
}

/// A text that a `like` pattern matches.
std::string instance_of_pattern(std::string_view pattern) {
  std::string text(pattern);
  std::ranges::replace_if(
      text, [](char c) { return c == '%' || c == '*' || c == '?'; }, 'z');
  return text;
}

}  // namespace

Signature::Signature(const Question& question, Budget& budget) : xml_(question.claim.xml) {
  const Catalog& catalog = question.theory.catalog();
  for (Term term : {question.given, question.goal}) read(term, budget);
  for (Term constraint : catalog.core_constraints()) read(constraint, budget);
  for (const Schema& schema : catalog.declarations().schemas) {
    for (const Schema::Node& node : schema.nodes) {
      for (const Schema::Edge& edge : node.edges) read(edge.label, budget);
      for (Term requirement : node.requirements) read(requirement, budget);
    }
  }
  other_label_ = unused_label("other");
  other_attribute_ = unused_label("@other");
  if (has_any_label_ || xml_) add_label(other_label_);
  if (has_any_attribute_) add_label(other_attribute_);
  if (xml_ && reads_values_) add_label(std::string(kTextLabel));
}

void Signature::read(Term term, Budget& budget) {
  budget.poll();
  if (!seen_.insert(term).second) return;
  switch (term.kind()) {
    case Kind::Label: add_label(std::string(term.name())); break;
    case Kind::AnyLabel: has_any_label_ = true; break;
    case Kind::AnyAttribute: has_any_attribute_ = true; break;
    case Kind::ValueNode:
    case Kind::Text:
      texts_.emplace_back(term.name());
      reads_values_ = true;
      break;
    case Kind::Number:
      std::from_chars(term.name().data(), term.name().data() + term.name().size(), numbers_.emplace_back());
      break;
    case Kind::Count: return read(term[0], budget);
    case Kind::Tokens:
    case Kind::Refs: reads_tokens_ = reads_values_ = true; break;
    case Kind::Compare:
      if (term[1].is(Kind::Text) && term.name() != "=") texts_.push_back(instance_of_pattern(term[1].name()));
      if (term[1].is(Kind::Text) && term.name().starts_with('>'))
        texts_.push_back(std::string(term[1].name()) + "z");
      if (term[1].is(Kind::Text) && term.name().starts_with('<')) texts_.emplace_back();
      reads_values_ = true;
      break;
    case Kind::Call:
      if (term.arity() == 2 && term[1].is(Kind::Text))
        texts_.push_back("z" + std::string(term[1].name()) + "z");
      if (term.name() == "namespace" && term.arity() == 1)
        add_label("{" + std::string(term[0].name()) + "}other");
      if (term.name() == "processing-instruction" && term.arity() == 1) {
        add_label(std::string(kInstructionLabel));
        targets_.emplace_back(term[0].name());
      }
      reads_values_ = true;
      break;
    case Kind::Value:
    case Kind::TextOf:
    case Kind::Ref:
    case Kind::Key:
    case Kind::In:
    case Kind::Operator:
    case Kind::Aggregate: reads_values_ = true; break;
    default: break;
  }
  for (Term part : term.parts()) read(part, budget);
}

void Signature::add_label(std::string label) {
  if (known_labels_.insert(label).second) labels_.push_back(std::move(label));
}

std::string Signature::unused_label(const std::string& stem) const {
  std::string label = stem;
  for (int number = 2; known_labels_.contains(label); ++number) label = stem + std::to_string(number);
  return label;
}

std::vector<std::string> Signature::texts(std::size_t nodes) const {
  if (!reads_values_) return {};
  std::vector<std::string> texts;
  std::set<std::string> known;
  const auto add = [&](const std::string& text) {
    if (known.insert(text).second) texts.push_back(text);
  };
  for (const std::string& text : texts_) add(text);
  const std::set<double> numbers(numbers_.begin(), numbers_.end());
  for (auto number = numbers.begin(); number != numbers.end(); ++number) {
    const auto next = std::next(number);
    if (number == numbers.begin()) add(plain_digits(*number - 1));
    add(plain_digits(*number));
    if (std::ranges::count(texts_, plain_digits(*number)) != 0) add(" " + plain_digits(*number));
    add(plain_digits(next == numbers.end() || *next > *number + 1 ? *number + 1 : (*number + *next) / 2));
  }
  if (xml_ || reads_tokens_) add("");
  // Most nodes of a large database can share their values. One value is no number.
  const std::size_t first_fresh = texts.size();
  const std::size_t fresh = std::min(nodes, 4 + nodes / 3);
  for (int number = 0; texts.size() < first_fresh + fresh; ++number)
    add(number == 0 ? "v" : std::to_string(number));
  if (!reads_tokens_) return texts;

  for (const std::string& text : texts_) {
    for_each_token(text, [&](std::string_view token) { add(std::string(token)); });
    if (!text.empty()) add(text + " " + texts[first_fresh]);
  }
  for (std::size_t second = 1; second < std::min<std::size_t>(fresh, 3); ++second) {
    for (std::size_t first = 0; first < second; ++first)
      add(texts[first_fresh + first] + " " + texts[first_fresh + second]);
  }
  return texts;
}

}  // namespace equipath
