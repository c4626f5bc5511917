#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "model/term.hpp"

// Finding and replacing a query's literals without parsing it, which is what makes a cached plan cheap.

namespace equipath::service {

/// What looks like a number, or like the inside of a string that every language reads just as it stands.
struct Literal {
  std::string_view text;  // within the query
  bool number = false;
  std::uint8_t first = 0;  // the first literal with the same value
};
using Literals = boost::container::small_vector<Literal, 8>;

/// A set of a query's literals, one bit each.
using LiteralMask = std::uint64_t;
constexpr bool has_literal(LiteralMask mask, std::size_t index) { return ((mask >> index) & 1U) != 0; }

/// The first 64. It knows no grammar, so it may be wrong, and only a parser can confirm what it finds.
Literals scan_literals(std::string_view query);

/// Appends the query with the literals of the mask replaced by what `put` appends for each.
template <typename Put>
void replace_literals(std::string& out, std::string_view query, const Literals& literals, LiteralMask mask,
                      const Put& put) {
  const char* from = query.data();
  for (std::size_t i = 0; i < literals.size(); ++i) {
    if (!has_literal(mask, i)) continue;
    out.append(from, literals[i].text.data());
    put(literals[i]);
    from = literals[i].text.data() + literals[i].text.size();
  }
  out.append(from, query.data() + query.size());
}

/// A value for a literal's place that no query is likely to have, and the same for equal literals.
std::string stand_in(const Literal& literal);
std::string with_stand_ins(std::string_view query, const Literals& literals, LiteralMask gaps);

/// Texts, and numbers by value.
class LiteralSet {
 public:
  /// Adds the texts in a term, and the numbers that it compares with a value.
  void add(Term term);
  bool has(const Literal& literal) const;

 private:
  std::set<std::string, std::less<>> texts_;
  std::set<double> numbers_;
};

/// The literals that the parsed query has as texts, or as numbers that are only ever compared with a value.
LiteralMask parameter_like(Term query, const Literals& literals);

/// A text with gaps where it had stand-ins.
class Template {
 public:
  Template() = default;
  /// With no literals in the mask, the text stays whole.
  Template(std::string_view text, const Literals& literals, LiteralMask mask);

  void append_to(std::string& out, const Literals& literals) const;
  std::size_t size() const { return text_.size(); }

 private:
  struct Gap {
    std::size_t at;
    std::size_t literal;
  };
  std::string text_;
  std::vector<Gap> gaps_;
};

}  // namespace equipath::service
