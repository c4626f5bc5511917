#include "bench/modal/formulas.hpp"

#include <cctype>
#include <fstream>
#include <set>
#include <stdexcept>

#include "model/walk.hpp"

namespace equipath::bench {
namespace {

class FormulaReader {
 public:
  FormulaReader(Terms& terms, std::string_view text) : terms_(terms), rest_(text) {}

  Term whole() {
    const Term formula = implication();
    if (take("") && !rest_.empty()) fail();
    return formula;
  }

 private:
  [[noreturn]] void fail() const {
    throw std::runtime_error("bad formula at: " + std::string(rest_.substr(0, 20)));
  }

  bool take(std::string_view token) {
    while (!rest_.empty() && std::isspace(rest_[0]) != 0) rest_.remove_prefix(1);
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }

  Term implication() {
    const Term left = disjunction();
    if (take("->")) return terms_.any_of({terms_.negation(left), implication()});
    if (!take("<->")) return left;
    const Term right = implication();
    return terms_.all_of(
        {terms_.any_of({terms_.negation(left), right}), terms_.any_of({left, terms_.negation(right)})});
  }

  Term disjunction() {
    std::vector<Term> parts{conjunction()};
    while (take("v") || take("|")) parts.push_back(conjunction());
    return terms_.any_of(parts);
  }

  Term conjunction() {
    std::vector<Term> parts{unary()};
    while (take("&")) parts.push_back(unary());
    return terms_.all_of(parts);
  }

  Term unary() {
    const Term edge = terms_.label("a");
    if (take("~")) return terms_.negation(unary());
    if (take("box") || take("[a0]")) return terms_.make(Kind::All, {edge, unary()});
    if (take("[a0*]")) return terms_.make(Kind::All, {terms_.star(edge), unary()});
    if (take("dia") || take("<a0>")) return terms_.exists(terms_.sequence({edge, terms_.test(unary())}));
    if (take("true") || take("True")) return terms_.truth(true);
    if (take("false")) return terms_.truth(false);
    if (take("(")) {
      const Term inner = implication();
      if (!take(")")) fail();
      return inner;
    }
    if (!take("p")) fail();
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(digits.size());
    return terms_.make(Kind::Class, "p" + std::string(digits));
  }

  Terms& terms_;
  std::string_view rest_;
};

void write_class(Term term, std::string& out) {
  const auto apply = [&](const char* opening, Parts parts) {
    out += opening;
    for (Term part : parts) write_class(part, out += ' ');
    out += ')';
  };
  switch (term.kind()) {
    case Kind::True: out += "owl:Thing"; break;
    case Kind::False: out += "owl:Nothing"; break;
    case Kind::Class: (out += ':') += term.name(); break;
    case Kind::Not: apply("ObjectComplementOf(", term.parts()); break;
    case Kind::And: apply("ObjectIntersectionOf(", term.parts()); break;
    case Kind::Or: apply("ObjectUnionOf(", term.parts()); break;
    case Kind::All: apply("ObjectAllValuesFrom(:a", {term[1]}); break;
    default: apply("ObjectSomeValuesFrom(:a", {term[0][1][0]});
  }
}

}  // namespace

std::vector<std::string> formula_lines(const std::filesystem::path& file) {
  std::vector<std::string> lines;
  std::ifstream in(file);
  for (std::string line; std::getline(in, line);) {
    if (line.find('(') != std::string::npos) lines.push_back(line.substr(line.find(':') + 1));
  }
  return lines;
}

Term read_formula(Terms& terms, std::string_view text) { return FormulaReader(terms, text).whole(); }

std::string as_ontology(Term condition) {
  std::set<std::string_view> classes;
  for_each_subterm(condition, [&](Term term) {
    if (term.is(Kind::Class)) classes.insert(term.name());
  });
  std::string out = "Prefix(:=<urn:k#>)\nPrefix(owl:=<http://www.w3.org/2002/07/owl#>)\nOntology(<urn:k>\n";
  for (std::string_view name : classes) out += "Declaration(Class(:" + std::string(name) + "))\n";
  out += "Declaration(ObjectProperty(:a))\nDeclaration(Class(:Goal))\nEquivalentClasses(:Goal ";
  write_class(condition, out);
  return out + ")\n)\n";
}

}  // namespace equipath::bench
