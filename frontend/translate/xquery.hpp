#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "model/query.hpp"
#include "model/terms.hpp"

// A data node is a node of the document, and a value node an xs:string. A row is its one cell, or else an
// array of its cells; an unbound cell is the empty array.

namespace equipath::translation {

enum class Sort : std::uint8_t {
  Nodes,    // in document order, each once
  Texts,    // each once
  Number,   // at most one
  Dynamic,  // at most one number or text
};

/// An XQuery expression that can stand before a `/`, a `!` or a comparison.
struct Code {
  std::string text;
  Sort sort = Sort::Nodes;
  bool single = false;  // it has exactly one item
};

/// Rows, as often as they come.
struct Table {
  std::string text;  // needs parentheses
  std::vector<Sort> columns;
  bool may_be_unbound = false;
};

/// The functions that a query may need besides its own.
enum class Helper : std::uint8_t { Number, Text, Sorted, Typed, Like, Key, Distinct };

/// The declarations before a query, each made when it is first needed.
class Prolog {
 public:
  /// A name that nothing else has, as near to this one as XQuery allows.
  std::string fresh_name(std::string_view wish);
  /// A call of a helper.
  std::string call(Helper helper, const std::string& arguments);
  /// A global variable with this value.
  std::string variable(std::string_view wish, const std::string& value);
  std::string parameter(std::string_view name);
  void function(const std::string& name, const std::string& parameters, const std::string& body);
  /// A map from each `key` to the `item`s that have it, after these clauses.
  std::string index(const std::string& clauses, const std::string& key, const std::string& item);
  std::string root() { return variable("root", "root()"); }

  void use_maps() { maps_ = true; }
  std::string text() const;

 private:
  // These are ours, for expressions in which no other can hide them.
  std::set<std::string> names_{"root",  "key", "item",   "part",  "base", "found",
                               "fresh", "new", "member", "known", "row",  "added"};
  std::set<Helper> helpers_;
  std::map<std::string, std::string> variables_;  // by value
  std::string declarations_;
  bool maps_ = false;
};

std::string xquery_string(std::string_view text);

class XQueryWriter {
 public:
  explicit XQueryWriter(Terms& terms) : terms_(terms) {}

  std::string query(Term query);

 private:
  struct Variable {
    Term term;  // a Variable, or the Class of a fixpoint
    Code code;
  };
  /// Takes the variables that are declared during its life out of scope again.
  class Scope {
   public:
    explicit Scope(XQueryWriter& writer)
        : writer_(writer), size_(writer.scope_.size()), detached_(writer.detached_) {}
    ~Scope() {
      writer_.scope_.resize(size_);
      writer_.detached_ = detached_;
    }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    XQueryWriter& writer_;
    std::size_t size_;
    bool detached_;
  };
  class Selection;
  class Derivation;

  [[noreturn]] static void refuse(Term term);
  static Code focus(Sort sort) { return {".", sort, true}; }
  Code root();
  Code all_nodes();
  std::string fresh(std::string_view wish) { return "$" + prolog_.fresh_name(wish); }
  Code declare(Term variable, Sort sort);
  const Code* find(Term variable) const;
  /// Those in scope that the term uses, each behind a comma.
  std::string arguments_for(Term term) const;

  // xquery_paths.cpp
  Code follow(const Code& from, Term path, bool backwards = false);
  /// What `inner` makes of each item of `from`, which it finds as the focus.
  template <typename Inner>
  Code each(const Code& from, const Inner& inner);
  Code sequence(Code from, Term path, bool backwards);
  Code combination(const Code& at, Term path, bool backwards);
  Code closure(const Code& from, Term path, bool backwards);
  Code reference(const Code& at, Term reference);
  Code origins(const Code& from, Term path, Term last_edge);
  std::string filter(const Code& from, Term condition);

  // xquery_conditions.cpp
  /// For where a Boolean is expected.
  std::string condition(const Code& at, Term condition);
  std::string quantified(const Code& at, Term quantifier);
  std::string fixpoint(const Code& at, Term fixpoint);
  std::string comparison(std::string_view op, const Code& left, const Code& right);
  static std::string overlap(const Code& left, const Code& right);
  Code value(const Code& at, Term expression);
  Code call(const Code& at, Term call);
  Code aggregate(Term aggregate, const Table& items);

  // xquery_tables.cpp
  Table table(const Code& at, Term query);
  Table cells(const Code& value, Term expression);
  Table distinct(Table table);
  /// What a variable ranges over, with its repeats.
  Code range(const Code& at, Term source);

  // xquery_rules.cpp
  Table derive(Term program);

  Terms& terms_;
  Prolog prolog_;
  std::vector<Variable> scope_;
  bool detached_ = false;  // the focus is no node of the document, so `/` is not its root
};

}  // namespace equipath::translation
