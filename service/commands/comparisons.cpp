// implies, contained and equivalent.

#include <fmt/format.h>

#include <array>

#include "model/xpath.hpp"
#include "service/commands/command.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

Posed pose_implication(const Call& call) {
  Posed posed(call.knowledge);
  const Catalog& catalog = call.knowledge->catalog();
  const Source source = call.source("constraint");
  require_readable(source);
  const Namespaces namespaces = all_namespaces(catalog, call.pairs("namespaces"));
  const Term goal = catalog.resolve(*posed.terms, parse_constraint(*posed.terms, source, namespaces));
  posed.parts.push_back({implication(*posed.terms, goal, catalog.xml()),
                         "a database fits the catalog and breaks the constraint"});
  posed.statement = fmt::format("the catalog implies {}", trim(source.text));
  posed.warnings = call.knowledge->label_warnings(goal, namespaces);
  return posed;
}

bool starts_anywhere(const ReadQuery& query) { return query.xpath() && !is_invariant(query.term); }

/// Where one text is both XPath and a path, the other may tell which is meant.
std::array<Dialect, 2> paired_dialects(const Call& call) {
  std::array dialects{call.dialect(), call.dialect()};
  if (dialects[0].language) return dialects;
  const Namespaces namespaces = all_namespaces(call.knowledge->catalog(), dialects[0].namespaces);
  const Declarations any_xml{.xml = true, .namespaces = namespaces};
  const std::array sources{call.source("left"), call.source("right")};
  const auto in_xml = [&](const Source& source) -> std::optional<Language> {
    try {
      return detect_language(source, any_xml);
    } catch (const InputError&) {
      return std::nullopt;
    }
  };
  for (std::size_t side = 0; side < 2; ++side) {
    const auto language = in_xml(sources[side]);
    Dialect& other = dialects[1 - side];
    if (language == Language::Path || language == Language::Oql || language == Language::Rules) {
      other.prefers_path = true;
    } else if (language == Language::XPath && !is_path_text(sources[side], namespaces)) {
      other.language = in_xml(sources[1 - side]);
    }
  }
  return dialects;
}

Posed pose_containments(const Call& call, bool both_ways) {
  Posed posed(call.knowledge);
  Terms& terms = *posed.terms;
  const Catalog& catalog = call.knowledge->catalog();
  const auto [left_dialect, right_dialect] = paired_dialects(call);
  const ReadQuery left = read_query(catalog, terms, call.source("left"), left_dialect);
  const ReadQuery right = read_query(catalog, terms, call.source("right"), right_dialect);
  if (left.language == Language::XQuery || right.language == Language::XQuery)
    throw InputError("unsupported", "equipath rewrites XQuery, but does not compare it");
  const bool xml = catalog.xml() || left.xpath() || right.xpath();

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
  posed.queries = {left, right};
  posed.statement = fmt::format(
      fmt::runtime(both_ways ? "`{}` and `{}` have the same answers" : "every answer of `{}` is one of `{}`"),
      trim(call.text("left")), trim(call.text("right")));
  if (left.context) posed.statement += ", starting at " + left_dialect.context;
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
