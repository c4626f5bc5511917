#pragma once

#include <map>
#include <string>

#include "frontend/syntax/reader.hpp"

namespace equipath::syntax::sparql {

constexpr std::string_view kRdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
constexpr std::string_view kRdfsNamespace = "http://www.w3.org/2000/01/rdf-schema#";
constexpr std::string_view kXsdNamespace = "http://www.w3.org/2001/XMLSchema#";

/// A Reader that knows SPARQL's tokens, whose meaning depends on the prologue. Each `take` pushes one term.
class SparqlReader : public Reader {
 public:
  using Reader::Reader;

  bool take_variable(Cursor& at);
  bool take_blank_node(Cursor& at);
  /// In angle brackets, or a prefixed name.
  bool take_iri(Cursor& at);
  bool take_string(Cursor& at);
  /// A number, true or false.
  bool take_bare_literal(Cursor& at);
  /// `name:`, as a Text without the colon.
  bool take_prefix(Cursor& at);
  /// A keyword, unless it is the start of a prefixed name.
  bool take_word(Cursor& at, std::string_view word) const;

  /// Pushes the tokens from one opening bracket to its closing one.
  bool take_bracketed(Cursor& at, char opening);
  /// Pushes any one token but a bracket, and a blank if one follows.
  bool take_token(Cursor& at);

  void declare_base(Term iri);
  void declare_prefix(std::string_view prefix, Term iri);
  Term prologue() const;
  Term iri(std::string_view base, std::string_view local);
  Term fresh_blank_node();

 private:
  struct Prefix {
    std::string iri;
    bool declared;
  };

  void accept(Term term, Cursor& at, Cursor after);
  void note_blank();
  Cursor read_iri(Cursor at, std::string& iri);
  Cursor read_bracketed_iri(Cursor at, std::string& iri);
  Cursor read_prefixed_name(Cursor at, std::string& iri);
  Cursor read_escape(Cursor at, std::string& text) const;
  const std::string& expand(std::string_view prefix);

  std::string base_;
  std::map<std::string, Cursor> schemes_;  // of the IRIs that are known in full, and where each first stands
  std::map<std::string, Prefix, std::less<>> prefixes_;
  Cursor token_end_ = nullptr;  // before the blanks that follow it
  std::string blank_stem_;
  std::size_t blank_nodes_ = 0;
};

/// The size of the number that opens the text, or 0, and its datatype.
std::pair<std::size_t, std::string_view> number_at(std::string_view text);

}  // namespace equipath::syntax::sparql
