#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "model/declarations.hpp"
#include "model/terms.hpp"

namespace equipath::syntax {

/// How tightly a form binds, loosest first. A term is put in parentheses where its place needs a tighter one.
enum class Binding : std::uint8_t {
  Query,
  Quantifier,
  Or,
  And,
  Not,
  Comparison,
  SetOperation,
  Union,
  Sequence,
  Postfix,
  Primary,
};

enum class Dialect : std::uint8_t {
  Path,         // also in catalogs and rules
  Oql,          //
  Description,  // for people alone: variables are bare wherever they stand
};

/// Writes paths and conditions, for the printers of all the languages that contain them.
class Printer {
 public:
  Printer(const Namespaces& namespaces, Dialect dialect) : namespaces_(namespaces), dialect_(dialect) {}

  Printer& operator<<(std::string_view text) {
    out_ += text;
    return *this;
  }
  /// In OQL a name means a variable only where it `opens` a path.
  void term(Term term, Binding place = Binding::Query, bool opens = true);
  void path(Term path) { term(path, Binding::SetOperation); }
  void condition(Term condition, Binding place = Binding::Quantifier);
  void joined(Parts terms, std::string_view separator, Binding place, bool opens = true);
  void label(std::string_view name, bool opens = true);
  /// A name where it is defined.
  void name(std::string_view name);

  std::string take() { return std::move(out_); }

  /// The variables in scope. A label that could be taken for one gets backquotes.
  std::vector<std::string_view> scope;

 private:
  void path_form(Term path, bool opens);
  void condition_form(Term condition);
  void other_form(Term term);
  void variable(std::string_view name, bool opens);
  void sequence(Term sequence, bool opens);
  void filter(Term condition);
  void comparison(Term comparison);
  void identity(Term same);
  void call(std::string_view function, Parts arguments);

  const Namespaces& namespaces_;
  Dialect dialect_;
  std::size_t filters_ = 0;  // how many are open
  std::string out_;
};

}  // namespace equipath::syntax
