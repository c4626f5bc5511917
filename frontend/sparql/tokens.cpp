#include "frontend/sparql/tokens.hpp"

#include <libxml/uri.h>

#include <algorithm>
#include <charconv>

#include "frontend/syntax/text.hpp"

namespace equipath::syntax::sparql {
namespace {

constexpr std::string_view kNotInIri = "<>\"{}|^`\\";

bool is_ascii_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

/// The size of a run of name characters. With `dots` it may have hyphens and, but not at its end, dots.
std::size_t word_size(std::string_view text, bool dots) {
  std::size_t size = 0;
  for (std::size_t at = 0; at < text.size();) {
    const Character next = first_character(text.substr(at));
    if (next.code == '.' || next.code == '-' ? !dots || at == 0 : !is_name_part(next.code)) break;
    at += next.size;
    if (next.code != '.') size = at;
  }
  return size;
}

/// The size of `name:`, or 0.
std::size_t prefix_size(std::string_view text) {
  const std::size_t size = text.starts_with('_') ? 0 : name_size(text, true);
  return text.substr(size).starts_with(':') && !text.substr(0, size).ends_with('.') ? size + 1 : 0;
}

bool has_scheme(std::string_view iri) {
  const std::size_t end = iri.find_first_of(":/?#");
  return end != std::string_view::npos && end > 0 && iri[end] == ':';
}

std::string_view inside_brackets(Term iri) { return iri.name().substr(1, iri.name().size() - 2); }

}  // namespace

std::pair<std::size_t, std::string_view> number_at(std::string_view text) {
  const auto is_one_of = [&](std::size_t at, std::string_view choices) {
    return at < text.size() && choices.find(text[at]) != std::string_view::npos;
  };
  const auto after_digits = [&](std::size_t at) {
    while (at < text.size() && is_digit(text[at])) ++at;
    return at;
  };
  const std::size_t first = is_one_of(0, "+-") ? 1 : 0;
  const std::size_t whole = after_digits(first);
  const std::size_t fraction = is_one_of(whole, ".") ? after_digits(whole + 1) : whole;
  if (whole == first && fraction <= whole + 1) return {};
  const std::size_t exponent = fraction + (is_one_of(fraction + 1, "+-") ? 2 : 1);
  if (is_one_of(fraction, "eE") && after_digits(exponent) > exponent)
    return {after_digits(exponent), "double"};
  if (fraction > whole + 1) return {fraction, "decimal"};
  return {whole, "integer"};
}

void SparqlReader::accept(Term term, Cursor& at, Cursor after) {
  push(term, at);
  token_end_ = after;
  at = skip(after);
}

void SparqlReader::note_blank() {
  if (skip(token_end_) != token_end_) push(terms.text(" "), token_end_);
}

bool SparqlReader::take_variable(Cursor& at) {
  const std::size_t size = peek(at) == '?' || peek(at) == '$' ? word_size(rest(at + 1), false) : 0;
  if (size != 0) accept(terms.variable({at + 1, size}), at, at + 1 + size);
  return size != 0;
}

bool SparqlReader::take_blank_node(Cursor& at) {
  const std::size_t size = rest(at).starts_with("_:") ? word_size(rest(at + 2), true) : 0;
  if (size != 0) accept(terms.variable({at, size + 2}), at, at + 2 + size);
  return size != 0;
}

Cursor SparqlReader::read_escape(Cursor at, std::string& text) const {
  const char kind = peek(at + 1);
  if (const std::size_t index = std::string_view("tbnrf\"'\\").find(kind); index != std::string_view::npos) {
    text += "\t\b\n\r\f\"'\\"[index];
    return at + 2;
  }
  const std::string_view digits = rest(at).substr(std::min<std::size_t>(2, end() - at), kind == 'u' ? 4 : 8);
  std::uint32_t code = 0;
  const char* last = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16).ptr;
  const bool is_character = code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
  if ((kind | 0x20) != 'u' || last - digits.data() != (kind == 'u' ? 4 : 8) || !is_character) {
    fail(at, "expected an escape such as \\n, \\\" or \\u00E9");
  }
  append_character(text, code);
  return last;
}

Cursor SparqlReader::read_iri(Cursor at, std::string& iri) {
  const Cursor after = peek(at) == '<' ? read_bracketed_iri(at, iri) : read_prefixed_name(at, iri);
  if (after == nullptr) return nullptr;
  const std::string_view scheme = std::string_view(iri).substr(0, iri.find(':') + 1);
  const bool as_written = !scheme.empty() && rest(at).starts_with(scheme) &&
                          prefix_size(rest(at)) == scheme.size() &&
                          !prefixes_.find(scheme.substr(0, scheme.size() - 1))->second.declared;
  if (!as_written) schemes_.try_emplace(std::string(scheme), at);
  return after;
}

Cursor SparqlReader::read_bracketed_iri(Cursor at, std::string& iri) {
  Cursor next = at + 1;
  while (peek(next) != '>') {
    const bool escaped = peek(next) == '\\' && (peek(next + 1) | 0x20) == 'u';
    if (!escaped) iri += peek(next);
    next = escaped ? read_escape(next, iri) : next + 1;
    if (static_cast<unsigned char>(iri.back()) <= ' ' ||
        kNotInIri.find(iri.back()) != std::string_view::npos) {
      return nullptr;
    }
  }
  if (base_.empty() || has_scheme(iri)) return next + 1;
  const auto bytes = [](const std::string& text) { return reinterpret_cast<const xmlChar*>(text.c_str()); };
  xmlChar* resolved = xmlBuildURI(bytes(iri), bytes(base_));
  const bool empty_fragment = iri.ends_with('#');
  iri = resolved != nullptr ? reinterpret_cast<const char*>(resolved) : "";
  xmlFree(resolved);
  if (!has_scheme(iri))
    fail(at, "this IRI cannot be resolved against the base; write it in full", "unsupported");
  if (empty_fragment && !iri.ends_with('#')) iri += '#';
  return next + 1;
}

Cursor SparqlReader::read_prefixed_name(Cursor at, std::string& iri) {
  const std::size_t size = prefix_size(rest(at));
  if (size == 0) return nullptr;
  iri = expand({at, size - 1});
  Cursor last = at + size;
  std::size_t kept = iri.size();
  for (Cursor next = last; next < end();) {
    const Character c = first_character(rest(next));
    const bool escaped = c.code == '\\' && std::string_view("_~.-!$&'()*+,;=/?#@%").find(peek(next + 1)) !=
                                               std::string_view::npos;
    const bool inner = c.code == '.' || c.code == '-';
    if (inner ? next == at + size : !escaped && c.code != ':' && c.code != '%' && !is_name_part(c.code))
      break;
    iri.append(next + (escaped ? 1 : 0), c.size);
    next += c.size + (escaped ? 1 : 0);
    if (c.code == '.') continue;
    last = next;
    kept = iri.size();
  }
  iri.resize(kept);
  return last;
}

const std::string& SparqlReader::expand(std::string_view prefix) {
  if (const auto found = prefixes_.find(prefix); found != prefixes_.end()) return found->second.iri;
  std::string iri = std::string(prefix) + ":";
  if (prefix == "rdf") iri = kRdfNamespace;
  if (prefix == "rdfs") iri = kRdfsNamespace;
  if (prefix == "xsd") iri = kXsdNamespace;
  if (const auto given = namespaces.find(prefix); given != namespaces.end()) iri = given->second;
  return prefixes_.emplace(prefix, Prefix{iri, false}).first->second.iri;
}

bool SparqlReader::take_iri(Cursor& at) {
  std::string text;
  const Cursor after = read_iri(at, text);
  if (after != nullptr) accept(iri(text, ""), at, after);
  return after != nullptr;
}

bool SparqlReader::take_string(Cursor& at) {
  if (peek(at) != '"' && peek(at) != '\'') return false;
  const std::string quote(rest(at).starts_with(std::string(3, *at)) ? 3 : 1, *at);
  std::string text;
  Cursor next = at + quote.size();
  while (!rest(next).starts_with(quote)) {
    if (next == end() || (quote.size() == 1 && (*next == '\n' || *next == '\r'))) {
      fail(at, "expected " + quote + " to close this string");
    }
    if (*next != '\\') text += *next;
    next = *next == '\\' ? read_escape(next, text) : next + 1;
  }
  next += quote.size();

  std::string name = "\"";
  for (const char c : text) {
    const std::size_t index = std::string_view("\t\n\r\"\\").find(c);
    name += index == std::string_view::npos ? std::string{c} : std::string{'\\', "tnr\"\\"[index]};
  }
  name += '"';
  if (const Cursor tag = skip(next); peek(tag) == '@' && is_ascii_letter(peek(tag + 1))) {
    next = tag + 1;
    while (is_ascii_letter(peek(next)) || is_digit(peek(next)) || peek(next) == '-') ++next;
    name += lower_case({tag, next});
  } else if (rest(tag).starts_with("^^")) {
    std::string type;
    next = read_iri(skip(tag + 2), type);
    if (next == nullptr) expected(skip(tag + 2), "a datatype");
    if (type != std::string(kXsdNamespace) + "string") name += "^^<" + type + ">";
  }
  accept(terms.make(Kind::Individual, name), at, next);
  return true;
}

bool SparqlReader::take_bare_literal(Cursor& at) {
  auto [size, type] = number_at(rest(at));
  std::string text(at, size);
  for (const std::string_view word : {"true", "false"}) {
    if (Cursor after = at; !take_word(after, word)) continue;
    text = word;
    type = "boolean";
  }
  if (text.empty()) return false;
  const std::string name = '"' + text + "\"^^<" + std::string(kXsdNamespace) + std::string(type) + ">";
  accept(terms.make(Kind::Individual, name), at, at + text.size());
  return true;
}

bool SparqlReader::take_prefix(Cursor& at) {
  const std::size_t size = prefix_size(rest(at));
  if (size != 0) accept(terms.text({at, size - 1}), at, at + size);
  return size != 0;
}

bool SparqlReader::take_word(Cursor& at, std::string_view word) const {
  Cursor after = at;
  if (!take_keyword(after, word) || prefix_size(rest(at)) != 0) return false;
  at = after;
  return true;
}

bool SparqlReader::take_token(Cursor& at) {
  if (at == end() || std::string_view("(){}").find(*at) != std::string_view::npos) return false;
  if (!take_variable(at) && !take_string(at) && !take_iri(at)) {
    std::size_t size = number_at(rest(at)).first;
    if (size == 0 && rest(at).starts_with("_:")) size = 2 + word_size(rest(at + 2), true);
    if (size == 0) size = word_size(rest(at), false);
    for (const std::string_view pair : {"&&", "||", "!=", "<=", ">="}) {
      if (rest(at).starts_with(pair)) size = 2;
    }
    if (size == 0 && (*at < '!' || *at > '~')) expected(at, "a token of SPARQL");
    size = std::max<std::size_t>(size, 1);
    accept(terms.text({at, size}), at, at + size);
  }
  note_blank();
  return true;
}

bool SparqlReader::take_bracketed(Cursor& at, char opening) {
  if (peek(at) != opening) return false;
  std::vector<Cursor> open;
  do {
    if (take_token(at)) continue;
    if (peek(at) == '(' || peek(at) == '{') {
      enter(open.emplace_back(at));
    } else {
      Cursor after = at;
      close(after, open.back(), *open.back() == '(' ? ')' : '}');
      open.pop_back();
      leave();
    }
    accept(terms.text({at, 1}), at, at + 1);
    note_blank();
  } while (!open.empty());
  return true;
}

void SparqlReader::declare_base(Term iri) { base_ = inside_brackets(iri); }

void SparqlReader::declare_prefix(std::string_view prefix, Term iri) {
  prefixes_[std::string(prefix)] = {std::string(inside_brackets(iri)), true};
}

Term SparqlReader::prologue() const {
  std::vector<Term> parts;
  if (!base_.empty()) parts.push_back(terms.make(Kind::Pattern, "base", {terms.text(base_)}));
  for (const auto& [name, prefix] : prefixes_) {
    // A name with a prefix that only the store knows stands for itself, and would pass for such an IRI.
    if (const auto clash = schemes_.find(name + ":");
        clash != schemes_.end() && !prefix.declared && prefix.iri == clash->first)
      fail(clash->second,
           "this IRI begins like the undeclared prefix " + prefix.iri + "; declare that prefix",
           "unsupported");
    parts.push_back(terms.make(Kind::Pattern, prefix.declared ? "prefix" : "known",
                               {terms.text(name), terms.text(prefix.iri)}));
  }
  return terms.list(parts);
}

Term SparqlReader::iri(std::string_view base, std::string_view local) {
  return terms.make(Kind::Individual, "<" + std::string(base) + std::string(local) + ">");
}

Term SparqlReader::fresh_blank_node() {
  if (blank_stem_.empty()) {
    blank_stem_ = "_:b";
    for (std::size_t at = 0; (at = rest(start()).find(blank_stem_, at)) != std::string_view::npos;)
      blank_stem_ += 'b';
  }
  return terms.variable(blank_stem_ + std::to_string(++blank_nodes_));
}

}  // namespace equipath::syntax::sparql
