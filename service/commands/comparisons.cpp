// implies, contained and equivalent.

#include <fmt/format.h>

#include "model/xpath.hpp"
#include "service/commands/command.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

Posed pose_implication(const Call& call) {
  Posed posed(call.knowledge);
  const Catalog& catalog = call.knowledge->catalog();
  const Source source = call.source("constraint");
  require_utf8(source);
  const Namespaces namespaces = all_namespaces(catalog, call.pairs("namespaces"));
  const Term goal = catalog.resolve(*posed.terms, parse_constraint(*posed.terms, source, namespaces));
  posed.parts.push_back({implication(*posed.terms, goal, catalog.xml()),
                         "a database fits the catalog and breaks the constraint"});
  posed.statement = fmt::format("the catalog implies {}", trim(source.text));
  posed.warnings = call.knowledge->label_warnings(goal, namespaces);
  return posed;
}

bool starts_anywhere(const ReadQuery& query) { return query.xpath() && !is_invariant(query.term); }

Posed pose_containments(const Call& call, bool both_ways) {
  Posed posed(call.knowledge);
  Terms& terms = *posed.terms;
  const Catalog& catalog = call.knowledge->catalog();
  const Dialect dialect = call.dialect();
  ReadQuery left = read_query(catalog, terms, call.source("left"), dialect);
  ReadQuery right = read_query(catalog, terms, call.source("right"), dialect);
  const bool xml = catalog.xml() || left.xpath() || right.xpath();
  if (xml && !catalog.xml()) {
    // One side says that the data is XML, which may change what the other's text is.
    Declarations as_xml = catalog.declarations();
    as_xml.xml = true;
    const char* field = left.xpath() ? "right" : "left";
    ReadQuery& other = left.xpath() ? right : left;
    if (!other.xpath()) {
      Dialect again = dialect;
      again.language = detect_language(call.source(field), as_xml);
      other = read_query(catalog, terms, call.source(field), again);
    }
  }

  Term context = left.context;
  if (!context && (starts_anywhere(left) || starts_anywhere(right))) {
    if (left.xpath() != right.xpath()) {
      throw InputError(
          "query",
          "one query is relative XPath and the other starts at the root; give --lang, or --context /");
    }
    context = terms.make(Kind::Anywhere);
  }
  posed.parts.push_back({containment(terms, left.term, right.term, xml, context),
                         "an answer of the first query is not one of the second"});
  if (both_ways) {
    posed.parts.push_back({containment(terms, right.term, left.term, xml, context),
                           "an answer of the second query is not one of the first"});
  }
  posed.statement = fmt::format(
      fmt::runtime(both_ways ? "`{}` and `{}` have the same answers" : "every answer of `{}` is one of `{}`"),
      trim(call.text("left")), trim(call.text("right")));
  if (left.context) posed.statement += ", starting at " + dialect.context;
  if (left.language == right.language) posed.members["lang"] = language_name(left.language);
  posed.warnings = call.knowledge->label_warnings(terms.list({left.term, right.term}), left.namespaces);
  return posed;
}

std::vector<Field> comparison_fields() {
  return std::vector<Field>{{"left", "A", Field::Type::Text, "The first query", {"a"}},
                            {"right", "B", Field::Type::Text, "The second query", {"b"}}} +
         dialect_fields() + question_fields();
}

}  // namespace

Command implies_command() {
  return {
      .name = "implies",
      .summary = "Asks whether the catalog implies a constraint",
      .examples = "  equipath implies --catalog school.catalog 'Courses.Enrolled.Taking <= Courses'",
      .fields =
          std::vector<Field>{{"constraint", "CONSTRAINT", Field::Type::Text, "The constraint", {"goal"}},
                             {"namespaces", "--ns", Field::Type::Pairs, "Prefixes and their URIs"}} +
          question_fields(),
      .pose = pose_implication,
  };
}

Command contained_command() {
  return {
      .name = "contained",
      .summary = "Asks whether every answer of A is one of B",
      .examples =
          "  equipath contained 'a.b+' 'a._*'\n  equipath contained --show dot 'a._*' 'a.b+' | dot -Tsvg",
      .fields = comparison_fields(),
      .pose = [](const Call& call) { return pose_containments(call, false); },
  };
}

Command equivalent_command() {
  return {
      .name = "equivalent",
      .summary = "Asks whether A and B have the same answers",
      .examples = "  equipath equivalent --catalog auction.dtd --root site '//person' '/site/people/person'",
      .fields = comparison_fields(),
      .pose = [](const Call& call) { return pose_containments(call, true); },
  };
}

}  // namespace equipath::service
