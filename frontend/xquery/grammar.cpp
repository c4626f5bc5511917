// XQuery 3.1, appendix A.1, but for paths and direct constructors.

#include "frontend/syntax/grammar.hpp"

#include <fmt/core.h>

#include <climits>

#include "frontend/syntax/text.hpp"
#include "frontend/xquery/reading.hpp"
#include "frontend/xquery/xquery.hpp"
#include "model/xquery.hpp"

namespace equipath {
namespace xquery {
namespace {

using syntax::brackets;
using syntax::must;
using syntax::Piece;
using syntax::run;
using syntax::scan;
using syntax::token;

/// XQuery reserves no word, and minds their case.
constexpr auto word(std::string_view text) {
  return scan([=](Reader& in, Cursor& at) { return take_word(in, at, text); });
}

/// Makes a form of what `subject` matches. If that fails, it leaves nothing behind.
template <typename Subject>
constexpr auto form(std::string_view name, Subject subject) {
  return Piece([=](Reader& in, Cursor& at, const auto& context) {
    const Cursor from = at;
    const std::size_t base = in.height();
    const bool matched = syntax::parse_with(subject, in, at, context);
    matched ? Reading::of(in).reduce(name, from, at, base) : in.truncate(base);
    return matched;
  });
}

constexpr auto declined(const char* reason) {
  return scan([=](Reader& in, Cursor& at) -> bool { Reading::of(in).decline(at, reason); });
}

bool read_single(Reader& in, Cursor& at);

/// Outside brackets an expression is a level of nesting. Inside, the bracket has counted.
constexpr auto single = must(syntax::nested(scan(read_single)), "an expression");
constexpr auto item = must(scan(read_single), "an expression");
constexpr auto any_name = scan(take_qname);
constexpr auto quoted = must(scan(read_string), "a string");
constexpr auto variable = must(scan(read_parameter), "a variable");
constexpr auto type = must(scan(take_sequence_type), "a type");
constexpr auto typed = -(word("as") >> type);
constexpr auto enclosed = brackets('{', -scan(read_expression), '}');
constexpr auto operand_in_parentheses = brackets('(', -scan(read_expression), ')');
constexpr auto parameters = brackets('(', -((scan(read_parameter) >> typed) % token(",")), ')');
constexpr auto annotations =
    *(token("%") >> ((word("updating") >> declined("it updates")) | any_name) >> -scan(take_balanced));

struct Infix {
  std::string_view symbol;
  int level;
};
constexpr int kComparisonLevel = 2;
constexpr int kUnionLevel = 7;
// Longer symbols come before those that they open with.
constexpr Infix kInfixes[] = {
    {"or", 0},  {"and", 1}, {"=", 2},     {"!=", 2},        {"<=", 2},    {"<<", 2}, {"<", 2},   {">=", 2},
    {">>", 2},  {">", 2},   {"eq", 2},    {"ne", 2},        {"lt", 2},    {"le", 2}, {"gt", 2},  {"ge", 2},
    {"is", 2},  {"||", 3},  {"to", 4},    {"+", 5},         {"-", 5},     {"*", 6},  {"div", 6}, {"idiv", 6},
    {"mod", 6}, {"|", 7},   {"union", 7}, {"intersect", 8}, {"except", 8}};

const Infix* take_infix(Reader& in, Cursor& at, int least, int most) {
  for (const Infix& infix : kInfixes) {
    Cursor next = at;
    const bool is_word = infix.symbol[0] >= 'a' && infix.symbol[0] <= 'z';
    if (!(is_word ? take_word(in, next, infix.symbol) : in.take(next, infix.symbol))) continue;
    if (infix.level < least || infix.level > most) return nullptr;
    at = next;
    return &infix;
  }
  return nullptr;
}

/// Paths joined by `!`, with signs before them and arrows and operators on types behind.
bool read_operand(Reader& in, Cursor& at) {
  static constexpr auto signs = +(token("-") | token("+"));
  static constexpr auto arrow =
      token("=>") >>
      must(scan(read_function) | form("path", scan(read_parameter)) | operand_in_parentheses, "a function") >>
      must(scan(read_arguments), "'('");
  static constexpr auto suffixes =
      +(arrow | ((word("cast") | word("castable")) >> word("as") >> any_name >> -token("?")) |
        (((word("treat") >> word("as")) | (word("instance") >> word("of"))) >> type));
  const Cursor from = at;
  const std::size_t base = in.height();
  const bool has_sign = run(signs, in, at);
  const Cursor first = at;
  if (!read_path(in, at)) {
    if (has_sign) in.expected(at, "an expression");
    return false;
  }
  while (!in.rest(at).starts_with("!=") && in.take(at, "!")) {
    if (!read_path(in, at)) in.expected(at, "an expression after '!'");
    Reading::of(in).reduce("!", first, at, base);
  }
  if (run(suffixes, in, at) || has_sign) Reading::of(in).reduce("other", from, at, base);
  return true;
}

bool read_operators(Reader& in, Cursor& at, int least) {
  const Cursor from = at;
  const std::size_t base = in.height();
  if (!read_operand(in, at)) return false;
  for (int most = INT_MAX; const Infix* infix = take_infix(in, at, least, most); most = infix->level - 1) {
    do {
      if (!read_operators(in, at, infix->level + 1)) in.expected(at, "an expression");
    } while (infix->level != kComparisonLevel && take_infix(in, at, infix->level, infix->level) != nullptr);
    const std::string_view other = infix->level == kUnionLevel ? "|" : "other";
    Reading::of(in).reduce(infix->level <= kComparisonLevel ? infix->symbol : other, from, at, base);
  }
  return true;
}

/// The variables that follow a keyword, each a clause of its own that opens with the keyword or a comma.
bool read_bindings(Reader& in, Cursor& at, std::string_view keyword) {
  Cursor from = at;
  if (Cursor next = at; !take_word(in, next, keyword) || in.peek(next) != '$') return false;
  take_word(in, at, keyword);
  const bool is_let = keyword == "let";
  do {
    const std::size_t base = in.height();
    run(variable, in, at);
    const Cursor behind_name = at;
    run(typed, in, at);
    // BaseX converts a value to an atomic type that is declared for it.
    bool opaque = std::string_view(behind_name, at).find(':') != std::string_view::npos;
    opaque = (!is_let && run(word("allowing") >> word("empty"), in, at)) || opaque;
    const bool counted = !is_let && run(word("at") >> variable, in, at);
    if (!(is_let ? in.take(at, ":=") : take_word(in, at, "in"))) in.expected(at, is_let ? "':='" : "'in'");
    run(single, in, at);
    const std::string_view suffix = opaque ? "-opaque" : counted ? "-at" : "";
    Reading::of(in).reduce(std::string(is_let ? "let" : "for").append(suffix), from, at, base);
    from = at;
  } while (in.take(at, ","));
  return true;
}

constexpr auto bindings(std::string_view keyword) {
  return scan([=](Reader& in, Cursor& at) { return read_bindings(in, at, keyword); });
}

bool read_flwor(Reader& in, Cursor& at) {
  static constexpr auto window_condition = -scan(read_parameter) >> -(word("at") >> variable) >>
                                           -(word("previous") >> variable) >> -(word("next") >> variable) >>
                                           must(word("when"), "'when'") >> single;
  static constexpr auto window =
      form("for-opaque", word("for") >> (word("tumbling") | word("sliding")) >> word("window") >> variable >>
                             typed >> must(word("in"), "'in'") >> single >> must(word("start"), "'start'") >>
                             window_condition >> -(-word("only") >> word("end") >> window_condition));
  static constexpr auto collation = -(word("collation") >> quoted);
  static constexpr auto group =
      form("group", word("group") >> word("by") >>
                        (variable >> typed >> -(token(":=") >> single) >> collation) % token(","));
  static constexpr auto order_key = single >> -(word("ascending") | word("descending")) >>
                                    -(word("empty") >> (word("greatest") | word("least"))) >> collation;
  static constexpr auto other_clause =
      form("clause", (word("count") >> variable) |
                         (-word("stable") >> word("order") >> word("by") >> order_key % token(",")));
  static constexpr auto opening = bindings("for") | bindings("let") | window;
  static constexpr auto rule =
      form("flwor", opening >> *(opening | form("where", word("where") >> single) | group | other_clause) >>
                        must(form("return", word("return") >> single), "a clause or 'return'"));
  return run(rule, in, at);
}

bool read_choice(Reader& in, Cursor& at) {
  static constexpr auto result = must(word("return"), "'return'") >> single;
  static constexpr auto otherwise = must(word("default"), "'case' or 'default'");
  static constexpr auto conditional =
      form("if", word("if") >> brackets('(', must(scan(read_expression), "a condition"), ')') >>
                     must(word("then"), "'then'") >> single >>
                     (word("else") | declined("it has an 'if' without 'else'")) >> single);
  static constexpr auto by_value = word("switch") >> operand_in_parentheses >>
                                   *(+(word("case") >> single) >> result) >> otherwise >> result;
  static constexpr auto by_type =
      word("typeswitch") >> operand_in_parentheses >>
      *(word("case") >> -(scan(read_parameter) >> must(word("as"), "'as'")) >> type % token("|") >> result) >>
      otherwise >> -scan(read_parameter) >> result;
  static constexpr auto rule = conditional | form("other", by_value | by_type);
  return run(rule, in, at);
}

bool read_single(Reader& in, Cursor& at) {
  static constexpr auto test = must(form("satisfies", word("satisfies") >> single), "'satisfies'");
  static constexpr auto operators = scan([](Reader& in, Cursor& at) { return read_operators(in, at, 0); });
  static constexpr auto rule = scan(read_flwor) | form("some", bindings("some") >> test) |
                               form("every", bindings("every") >> test) | scan(read_choice) | operators;
  return run(rule, in, at);
}

/// Makes the namespace that was just declared known to the paths that follow.
bool bind_prefix(Reader& in, Cursor& at) {
  Reading& reading = Reading::of(in);
  const Term declaration = in.above(in.height() - 1)[0];
  const Term uri = parts_of(declaration).back();
  const std::string prefix(is_form(declaration, "namespace") ? declaration[0].name() : "");
  if (!is_form(uri, "string") || uri[0].name().find_first_of(" \t\n{}") != std::string_view::npos)
    reading.decline(at, "a namespace has blanks, braces or escapes");
  reading.prefixes[prefix] = uri[0].name();
  if (uri[0].name().empty()) reading.prefixes.erase(prefix);
  return true;
}

bool read_declared_function(Reader& in, Cursor& at) {
  if (!read_name(in, at)) return false;
  Reading::of(in).declared_functions.insert(in.above(in.height() - 1)[0].name());
  return true;
}

/// What does not bear on paths, such as `declare boundary-space preserve`.
bool take_setting(Reader& in, Cursor& at) {
  static constexpr auto rule =
      (word("boundary-space") | word("construction") | word("ordering") | word("copy-namespaces") |
       word("decimal-format") | word("option") | word("default")) >>
      *(any_name | scan(read_string) | token(",") | token("="));
  return run(rule, in, at);
}

bool read_declaration(Reader& in, Cursor& at) {
  static constexpr auto end = must(token(";"), "';'");
  static constexpr auto declare = word("declare");
  static constexpr auto by_default = declare >> word("default");
  static constexpr auto initial = -word("external") >> -(token(":=") >> single);
  static constexpr auto a_variable = declare >> annotations >> word("variable") >> variable;
  static constexpr auto namespaces =
      (form("namespace",
            declare >> word("namespace") >> scan(read_name) >> must(token("="), "'='") >> quoted >> end) |
       form("default-namespace", by_default >> word("element") >> word("namespace") >> quoted >> end)) >>
      scan(bind_prefix);
  static constexpr auto refused =
      ((word("import") | word("module")) >> (word("module") | word("schema") | word("namespace")) >>
       declined("it is a module, or imports one or a schema")) |
      (declare >> (word("updating") | word("revalidation")) >> declined("it updates")) |
      (declare >> word("ft-option") >> declined("it uses full-text search")) |
      (by_default >> word("function") >> declined("it has its own default namespace for functions"));
  static constexpr auto function =
      form("function", declare >> annotations >> word("function") >> scan(read_declared_function) >>
                           must(parameters, "'('") >> typed >>
                           (enclosed | declined("it declares an external function")) >> end);
  static constexpr auto rule =
      namespaces | refused | function |
      form("version", word("xquery") >> word("version") >> quoted >> -(word("encoding") >> quoted) >> end) |
      form("collation", by_default >> word("collation") >> quoted >> end) |
      form("base-uri", declare >> word("base-uri") >> quoted >> end) |
      form("context-item", declare >> word("context") >> word("item") >> typed >> initial >> end) |
      form("let", a_variable >> -(word("as") >> !token("xs:") >> type) >> token(":=") >> single >> end) |
      form("external", a_variable >> typed >> initial >> end) |
      form("setting", declare >> scan(take_setting) >> end);
  return run(rule, in, at);
}

Term read_query(Reading& in, std::string_view text) {
  Cursor at = in.start();
  const Cursor first = in.end() - text.size();
  try {
    while (read_declaration(in, at)) continue;
    if (!read_expression(in, at)) in.expected(at, "an expression");
    if (at != in.end()) in.expected(at, "an operator or the end of the query");
  } catch (const InputError& error) {
    // The cursor rests where the grammar gave up.
    const std::string_view extension = error.code == "syntax" ? extension_at(in, at) : "";
    if (!extension.empty()) in.decline(at, std::string(extension));
    throw;
  }
  for (const auto& [prefix, uri] : in.prefixes) {
    if (!standard_namespace(prefix).empty() && standard_namespace(prefix) != uri)
      in.decline(first, "it gives the prefix " + prefix + " another meaning");
  }
  require_pure_functions(in);
  std::vector<Written> parts(in.height());
  for (std::size_t i = parts.size(); i-- > 0;) parts[i] = in.take_last();
  return in.form("xquery", first, in.end(), parts).term;
}

}  // namespace

bool read_expression(Reader& in, Cursor& at) {
  const Cursor from = at;
  const std::size_t base = in.height();
  if (!read_single(in, at)) return false;
  if (run(+(token(",") >> item), in, at)) Reading::of(in).reduce(",", from, at, base);
  return true;
}

bool read_arguments(Reader& in, Cursor& at) {
  static constexpr auto placeholder = form("other", token("?") >> &(token(",") | token(")")));
  static constexpr auto rule =
      brackets('(', -((placeholder | scan(read_single)) >> *(token(",") >> (placeholder | item))), ')');
  return run(rule, in, at);
}

bool read_lookup(Reader& in, Cursor& at) {
  static constexpr auto rule =
      token("?") >> (any_name | token("*") | scan(read_numeral) | operand_in_parentheses);
  return run(rule, in, at);
}

bool read_primary(Reader& in, Cursor& at) {
  static constexpr auto named =
      (word("element") | word("attribute") | word("processing-instruction") | word("namespace")) >>
      (enclosed | (any_name >> &token("{"))) >> must(enclosed, "'{'");
  static constexpr auto unnamed = (word("document") | word("text") | word("comment") | word("ordered") |
                                   word("unordered") | word("array")) >>
                                  enclosed;
  static constexpr auto map =
      word("map") >>
      brackets('{', -((scan(read_single) >> must(token(":"), "':'") >> item) % token(",")), '}');
  static constexpr auto function =
      form("function", annotations >> word("function") >> parameters >> typed >> must(enclosed, "'{'"));
  static constexpr auto reference = form("other", &(any_name >> token("#")) >> scan(read_function) >>
                                                      token("#") >> must(scan(read_numeral), "a number"));
  static constexpr auto rule =
      scan(read_string) | scan(read_numeral) | form("parentheses", operand_in_parentheses) |
      scan(read_direct_constructor) | function | reference |
      form("call", scan(read_function) >> scan(read_arguments)) |
      form("other", named | unnamed | map | brackets('[', -scan(read_expression), ']') | scan(read_lookup));
  return run(rule, in, at);
}

}  // namespace xquery

Term parse_xquery(Terms& terms, const Source& source, const Namespaces& namespaces) {
  using namespace xquery;
  const std::string text = decode_text(source.text, source.file);
  Namespaces prefixes = namespaces;
  xquery::Reading in(terms, {text, source.file}, prefixes);
  if (const std::size_t hole = text.find_first_of(std::string{'\0', kHole}); hole != std::string::npos)
    in.expected(in.end() - text.size() + hole, "a character of XML");
  try {
    return read_query(in, text);
  } catch (const InputError& error) {
    if (error.code != "unsupported") throw;
    const std::string reason =
        fmt::format("{} (line {}, column {})", error.what(), error.where.line, error.where.column);
    return make_form(terms, "xquery", text, {make_form(terms, "unread", "", {terms.text(reason)})});
  }
}

}  // namespace equipath
