#include <algorithm>

#include "frontend/sparql/sparql.hpp"
#include "frontend/sparql/tokens.hpp"
#include "frontend/syntax/text.hpp"
#include "model/sparql.hpp"

namespace equipath {
namespace syntax::sparql {
namespace {

class SparqlPrinter {
 public:
  std::string text;

  void print(Term term) {
    if (term.is(Kind::Sparql)) return query(SparqlQuery::of(term));
    if (term.is(Kind::Pattern)) return pattern(term);
    if (is_nominal(term.kind())) return node(term);
    path(term, Level::Alternatives);
  }

 private:
  enum class Level : std::uint8_t { Alternatives, Steps, Step, Element, Primary };

  template <typename Print>
  void each(Parts parts, std::string_view separator, const Print& print) {
    for (std::size_t i = 0; i < parts.size(); ++i) {
      if (i > 0) text += separator;
      print(parts[i]);
    }
  }

  void query(const SparqlQuery& parts) {
    prologue_ = parts.prologue.parts();
    for (Term entry : prologue_) {
      if (is_pattern(entry, "known")) continue;
      text += is_pattern(entry, "base") ? "BASE" : "PREFIX " + std::string(entry[0].name()) + ":";
      text += " <" + std::string(entry.parts().back().name()) + ">\n";
    }
    for (const char c : parts.form) text += c == ' ' ? c : static_cast<char>(c - 'a' + 'A');
    // A plan may meet its variables in another order than the query did.
    const bool star_is_right =
        parts.selects_all() && std::ranges::equal(parts.in_scope(), parts.columns.parts());
    if (parts.projection.arity() == 0 || (parts.selects_all() && !star_is_right)) {
      for (Term column : parts.columns.parts()) text += " ?" + std::string(column.name());
    } else {
      text += ' ';
      each(parts.projection.parts(), "", [&](Term item) { projected(item); });
    }
    tokens(parts.dataset, " ");
    text += " WHERE ";
    pattern(parts.where);
    tokens(parts.modifiers, " ");
  }

  void projected(Term item) {
    const bool after_variable = text.back() != ' ' && text.back() != '(' && depth_ == 0;
    if (after_variable && item.name() != " ") text += ' ';
    if (item.is(Kind::Text)) depth_ += item.name() == "(" ? 1 : item.name() == ")" ? -1 : 0;
    token(item);
  }

  void pattern(Term term) {
    const std::string_view form = term.name();
    const auto inner = [&](Term part) { pattern(part); };
    if (form == "triple") {
      node(term[0]);
      text += ' ';
      if (term[1].is(Kind::Variable)) node(term[1]);
      if (!term[1].is(Kind::Variable)) path(term[1], Level::Alternatives);
      text += ' ';
      node(term[2]);
    } else if (form == "path") {
      path(term[0], Level::Alternatives);
    } else if (form == "join") {
      each(term.parts(), " . ", inner);
    } else if (form == "union") {
      each(term.parts(), " UNION ", inner);
    } else if (form == "group") {
      text += term.arity() == 0 ? "{" : "{ ";
      each(term.parts(), " ", inner);
      if (term.arity() != 0 && text.back() == ' ') text.pop_back();  // a join that has lost all its parts
      text += " }";
    } else if (form == "optional" || form == "minus") {
      text += form == "optional" ? "OPTIONAL " : "MINUS ";
      pattern(term[0]);
    } else {
      tokens(term, form == "filter" ? "FILTER " : "");
    }
  }

  void tokens(Term list, std::string_view before) {
    if (list.arity() != 0) text += before;
    after_term_ = false;
    for (Term item : list.parts()) token(item);
  }

  /// An IRI may have had brackets to end it, which its prefixed name lacks.
  void token(Term item) {
    constexpr std::string_view kApart = " (){}*+/|^,;!=";
    const auto apart = [&](char c) { return kApart.find(c) != std::string_view::npos; };
    const bool is_term = item.is(Kind::Individual);
    const bool joins_name = item.is(Kind::Text) && !apart(item.name()[0]) && item.name() != "?";
    if ((is_term && !text.empty() && !apart(text.back())) || (after_term_ && joins_name)) text += ' ';
    after_term_ = is_term;
    if (item.is(Kind::Text)) {
      text += item.name();
    } else {
      node(item, false);
    }
  }

  void node(Term term, bool bare_numbers = true) {
    const std::string_view name = term.name();
    if (term.is(Kind::Variable) && !is_blank_node(term)) text += '?';
    if (name.starts_with('<')) return iri(name);
    if (!name.starts_with('"') || !name.ends_with('>')) {
      text += name;
      return;
    }
    const std::string_view type = name.substr(name.rfind('<'));
    const std::string_view form = name.substr(1, name.size() - type.size() - 4);
    const auto [size, kind] = form == "true" || form == "false"
                                  ? std::pair(form.size(), std::string_view("boolean"))
                                  : number_at(form);
    if (bare_numbers && size != 0 && size == form.size() &&
        type == "<" + std::string(kXsdNamespace) + std::string(kind) + ">") {
      text += form;
      return;
    }
    text += name.substr(0, name.size() - type.size());
    iri(type);
  }

  void iri(std::string_view name) {
    const std::string_view full = name.substr(1, name.size() - 2);
    std::string best(name);
    bool found = false;
    for (Term entry : prologue_) {
      if (entry.arity() != 2 || !full.starts_with(entry[1].name())) continue;
      const std::string_view local = full.substr(entry[1].name().size());
      std::string spelled = std::string(entry[0].name()) + ":";
      bool escapes = false;
      for (std::size_t i = 0; i < local.size(); ++i) {
        const char c = local[i];
        const bool inner = (c == '-' && i > 0) || (c == '.' && i > 0 && i + 1 < local.size());
        const bool plain = inner || c == ':' || ((c & 0x80) == 0 && c != '-' && is_name_part(c));
        escapes = escapes || !plain;
        if (!plain && (c & 0x80) == 0 && c != '%') spelled += '\\';
        spelled += c;
      }
      // What a prefix means that nobody declared, only the store knows, so it must stay.
      const bool undeclared =
          is_pattern(entry, "known") && entry[1].name() == std::string(entry[0].name()) + ":";
      if (undeclared || (!escapes && (!found || spelled.size() < best.size()))) best = spelled;
      found = found || !escapes;
      if (undeclared) break;
    }
    text += best;
  }

  static Level level_of(Term term) {
    switch (term.kind()) {
      case Kind::Union: return Level::Alternatives;
      case Kind::Sequence: return Level::Steps;
      case Kind::Inverse: return is_other_label(term[0]) ? Level::Primary : Level::Step;
      case Kind::Star:
      case Kind::Plus:
      case Kind::Optional: return Level::Element;
      default: return Level::Primary;
    }
  }

  void path(Term term, Level least) {
    const bool bracketed = level_of(term) < least;
    if (bracketed) text += '(';
    const bool inverse = term.is(Kind::Inverse);
    if (const Term set = inverse ? term[0] : term; is_other_label(set) || term.is(Kind::AnyLabel)) {
      text += set.arity() == 1 ? "!" : "!(";
      each(set.parts(), "|", [&](Term label) {
        if (inverse) text += '^';
        path(label, Level::Primary);
      });
      if (set.arity() != 1) text += ')';
    } else if (term.is(Kind::Union)) {
      each(term.parts(), "|", [&](Term branch) { path(branch, Level::Steps); });
    } else if (term.is(Kind::Sequence)) {
      each(term.parts(), "/", [&](Term step) { path(step, Level::Step); });
    } else if (inverse) {
      text += '^';
      path(term[0], Level::Element);
    } else if (level_of(term) == Level::Element) {
      path(term[0], Level::Primary);
      text += term.is(Kind::Star) ? '*' : term.is(Kind::Plus) ? '+' : '?';
    } else if (term.is(Kind::Label) && term.name() == kRdfType) {
      text += 'a';
    } else if (term.is(Kind::Label) && term.name().starts_with('<')) {
      iri(term.name());
    } else {
      throw InputError("unsupported", "SPARQL cannot express this path");
    }
    if (bracketed) text += ')';
  }

  Parts prologue_;
  bool after_term_ = false;
  int depth_ = 0;
};

}  // namespace
}  // namespace syntax::sparql

bool same_sparql(Term one, Term other) {
  if (one == other) return true;
  if (one.kind() != other.kind() || one.name() != other.name()) return false;
  const auto without_spelling = [](Term term) {
    std::vector<Term> parts;
    std::ranges::remove_copy_if(term.parts(), std::back_inserter(parts), [](Term part) {
      return (part.is(Kind::Text) && part.name() == " ") || is_pattern(part, "known");
    });
    return parts;
  };
  return std::ranges::equal(without_spelling(one), without_spelling(other), same_sparql);
}

std::string print_sparql(Term term) {
  syntax::sparql::SparqlPrinter printer;
  printer.print(term);
  return std::move(printer.text);
}

}  // namespace equipath
