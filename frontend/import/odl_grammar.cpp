// ODMG's Object Definition Language, as far as it describes data. Operations, constants and exceptions are
// skipped, and modules only group.

#include "frontend/import/odl.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/grammar.hpp"

namespace equipath::odl {
namespace odl_grammar {
namespace {

using namespace syntax;

Name name_at(const Match& match, std::size_t index) { return {match[index].name(), match.start_of(index)}; }

/// A type is read as its name, in a List for each collection around it.
TypeUse type_at(const Match& match, std::size_t index) {
  TypeUse use{name_at(match, index)};
  Term type = match[index];
  for (; type.is(Kind::List); type = type[0]) ++use.collections;
  use.name.text = type.name();
  return use;
}

Term build_last(const Match& match) { return match[match.size() - 1]; }
Term build_first(const Match& match) { return match[0]; }
Term build_nothing(const Match&) { return {}; }
/// A dictionary has no graph form, so it counts as a collection of collections, which may hold anything.
Term build_dictionary(const Match& match) { return match.terms.list({match.terms.list({match[0]})}); }
Term build_collection(const Match& match) { return match.terms.list({build_last(match)}); }

/// A name, in a List for each `[size]` behind it.
Term build_declarator(const Match& match) {
  Term name = match[0];
  for (std::size_t i = 1; i < match.size(); ++i) name = match.terms.list({name});
  return name;
}

class OdlBuilder {
 public:
  void open(const Match& match) {
    open_.push_back(specification.records.size());
    specification.records.push_back({name_at(match, 0)});
  }
  void close(const Match&) { open_.pop_back(); }
  void base(const Match& match) { record().bases.push_back(name_at(match, 0)); }
  void extent(const Match& match) { record().extent = name_at(match, 0); }
  void key(const Match& match) {
    auto& fields = record().keys.emplace_back();
    for (std::size_t i = 0; i < match.size(); ++i) fields.push_back(name_at(match, i));
  }
  /// A type and declarators.
  void members(const Match& match) {
    for (std::size_t i = 1; i < match.size(); ++i) record().members.push_back(declared(match, i));
  }
  void inverse(const Match& match) { record().members.back().inverse = name_at(match, 0); }
  void aliases(const Match& match) {
    for (std::size_t i = 1; i < match.size(); ++i) {
      const Member alias = declared(match, i);
      define_alias(match, alias.name, alias.type);
    }
  }
  void enumeration(const Match& match) { define_alias(match, name_at(match, 0), {{"string", match.at}}); }

  Specification specification;

 private:
  Record& record() { return specification.records[open_.back()]; }

  /// Names have no scopes here, so a second meaning would replace the first where that is meant.
  void define_alias(const Match& match, const Name& name, const TypeUse& type) {
    if (type.name.text == name.text && type.collections == 0) return;  // `typedef struct S {...} S`
    const TypeUse& known = specification.aliases.emplace(name.text, type).first->second;
    if (known.name.text == type.name.text && known.collections == type.collections) return;
    match.in.fail(name.at, "'" + std::string(name.text) + "' is declared twice", "catalog");
  }

  static Member declared(const Match& match, std::size_t index) {
    const TypeUse declarator = type_at(match, index);
    Member member{declarator.name, type_at(match, 0)};
    member.type.collections += declarator.collections;
    return member;
  }

  std::vector<std::size_t> open_;
};

/// Up to the semicolon that ends something that says nothing about data.
bool skip_declaration(Reader& in, Cursor& at) {
  for (std::size_t braces = 0; at < in.end() && (braces > 0 || (*at != ';' && *at != '}'));) {
    if (take_string(in, at)) {
      in.pop();
      continue;
    }
    braces += *at == '{' ? 1 : *at == '}' ? -1 : 0;
    at = in.skip(at + 1);
  }
  return true;
}

/// Whether a `(` comes before the end of the declaration.
bool is_operation(Reader& in, Cursor& at) {
  const std::size_t stop = in.rest(at).find_first_of("(;{}");
  return stop != std::string_view::npos && stop > 0 && at[stop] == '(';
}

/// Pushes the name behind a keyword, and stays where it is.
bool peek_name(Reader& in, Cursor& at) {
  Cursor ahead = at;
  return take_name(in, ahead);
}

const x3::rule<class TypeRule> type = "type";
const x3::rule<class Definition> definition = "definition";

const auto name = must(scan(take_name), "a name");
const auto scoped_name = build(build_last, -token("::") >> scan(take_name) >> *(token("::") >> name));
const auto semicolon = must(+token(";") | &token("}"), "';'");
const auto size = build(build_nothing, scan(take_number) | scan(take_name));
const auto dimensions = *(brackets('[', -size, ']') >> mark("[]"));
// Textbooks also put commas between a struct's fields, so a comma goes on only with a lone name.
const auto declarators = build(build_declarator, name >> dimensions) >>
                         *attempt(token(",") >> build(build_declarator, scan(take_name) >> dimensions) >>
                                  &(token(",") | token(";") | token("}")));

const auto structure = build(
    build_first, keyword("struct") >> scan(peek_name) >> build(&OdlBuilder::open, name) >>
                     braced(build(&OdlBuilder::members, type >> declarators) >> -token(",") >> *token(";"),
                            "a field or '}'") >>
                     build(&OdlBuilder::close, x3::eps));
const auto enumeration =
    build(build_first, keyword("enum") >> scan(peek_name) >> build(&OdlBuilder::enumeration, name) >>
                           braced(scan(take_name) >> -token(","), "a name or '}'"));
const auto collection = (keyword("set") | keyword("bag") | keyword("list") | keyword("array") |
                         keyword("sequence")) >>
                        build(build_collection,
                              brackets('<', must(type, "a type") >> -(token(",") >> size), '>'));
const auto dictionary = keyword("dictionary") >>
                        build(build_dictionary, brackets('<', must(type, "a type") % token(","), '>'));
const auto number_type = (keyword("unsigned") |
                          (keyword("long") >> &(keyword("long") | keyword("double")))) >>
                         nested(must(type, "a type"));
const auto type_def = structure | enumeration | collection | dictionary | number_type |
                      build(build_first, scoped_name >> -brackets('<', size, '>'));

const auto key = build(&OdlBuilder::key, brackets('(', name % token(","), ')') | name);
const auto property =
    (keyword("extent") >> build(&OdlBuilder::extent, name)) |
    ((keyword("keys") | keyword("key")) >> key >> *(token(",") >> !(keyword("extent")) >> key));
const auto bases = build(&OdlBuilder::base, must(scoped_name, "a class")) % token(",");
const auto lifetime = token(":") >> (keyword("persistent") | keyword("transient"));
const auto attribute = -keyword("readonly") >> keyword("attribute") >>
                       build(&OdlBuilder::members, must(type, "a type") >> declarators);
const auto relationship = keyword("relationship") >>
                          build(&OdlBuilder::members, must(type, "a type") >> name) >>
                          -(keyword("inverse") >>
                            build(&OdlBuilder::inverse, must(scoped_name, "Class::relationship"))) >>
                          -(&token("{") >> scan(skip_declaration));
const auto member = ((attribute | relationship) >> semicolon) | definition |
                    (scan(is_operation) >> scan(skip_declaration) >> semicolon);
const auto forward = (keyword("interface") | keyword("class")) >> build(build_nothing, scan(take_name)) >>
                     token(";");
const auto record = (keyword("interface") | keyword("class")) >> build(&OdlBuilder::open, name) >>
                    *(lifetime | ((keyword("extends") | token(":")) >> bases) |
                      brackets('(', *(property >> -(token(",") | token(";"))), ')')) >>
                    braced(member, "'attribute', 'relationship' or '}'") >>
                    build(&OdlBuilder::close, x3::eps);

const auto definition_def =
    (forward | record | build(build_nothing, structure | enumeration) |
     (keyword("typedef") >> build(&OdlBuilder::aliases, must(type, "a type") >> declarators) >> semicolon) |
     (keyword("module") >> build(build_nothing, name) >> braced(definition, "a definition or '}'")) |
     ((keyword("const") | keyword("exception")) >> scan(skip_declaration))) >>
    *token(";");

BOOST_SPIRIT_DEFINE(type, definition)

const auto specification = must(definition, "'interface' or 'class'") >> *definition >>
                           must(end_of_text, "'interface' or 'class'");

}  // namespace
}  // namespace odl_grammar

Specification parse(syntax::Reader& in) {
  odl_grammar::OdlBuilder builder;
  syntax::Cursor at = in.start();
  run(odl_grammar::specification, in, at, builder);
  return std::move(builder.specification);
}

}  // namespace equipath::odl
