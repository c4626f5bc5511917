#include "model/xquery.hpp"

#include <algorithm>

#include "model/walk.hpp"

namespace equipath::xquery {

Term make_form(Terms& terms, std::string_view form, std::string_view layout, Parts parts) {
  std::vector<Term> all(parts.begin(), parts.end());
  all.push_back(terms.make(Kind::Pattern, layout));
  return terms.make(Kind::Pattern, form, all);
}

Term write_form(Terms& terms, std::string_view form, std::string_view layout, Parts parts) {
  std::string holed(layout);
  for (std::size_t at = 0; (at = holed.find("{}", at)) != std::string::npos;) holed.replace(at, 2, 1, kHole);
  return make_form(terms, form, holed, parts);
}

Term make_form(Terms& terms, std::string_view form, const std::vector<std::string>& gaps, Parts parts) {
  std::string layout = gaps[0];
  for (std::size_t i = 1; i < gaps.size(); ++i) layout.append(1, kHole).append(gaps[i]);
  return make_form(terms, form, layout, parts);
}

Term path_form(Terms& terms, Term path) { return write_form(terms, "path", "{}", {path}); }

Term string_form(Terms& terms, std::string_view text) {
  const bool has_quote = text.find('"') != std::string_view::npos;
  return write_form(terms, "string", has_quote ? "'{}'" : "\"{}\"", {terms.text(text)});
}

Term call_form(Terms& terms, std::string_view function, Parts arguments) {
  std::vector<Term> parts{terms.text(function)};
  std::string layout = "{}(";
  for (Term argument : arguments) {
    layout += parts.size() == 1 ? "{}" : ", {}";
    parts.push_back(argument);
  }
  return write_form(terms, "call", layout + ")", parts);
}

Term parenthesized(Terms& terms, Term expression) {
  return write_form(terms, "parentheses", "({})", {expression});
}

bool is_form(Term term, std::initializer_list<std::string_view> forms) {
  return term.is(Kind::Pattern) && term.arity() > 0 && std::ranges::find(forms, term.name()) != forms.end();
}

std::vector<std::string> gaps_of(Term form) {
  std::vector<std::string> gaps(1);
  for (const char byte : layout_of(form)) {
    if (byte == kHole) {
      gaps.emplace_back();
    } else {
      gaps.back() += byte;
    }
  }
  return gaps;
}

bool is_well_formed(Term form) {
  if (!form.is(Kind::Pattern) || form.arity() == 0) return false;
  const Parts parts = parts_of(form);
  const auto holes = static_cast<std::size_t>(std::ranges::count(layout_of(form), kHole));
  if (is_form(form, "path")) {
    if (parts.size() != 1 || holes > 1) return false;
    const auto [head, steps] = split_path(parts[0]);
    return std::ranges::all_of(steps, [](Term step) {
      return step.is(Kind::Step) && !step.contains(Kind::Variable) && !step.contains(Kind::Parameter);
    });
  }
  if (holes != parts.size()) return false;
  if (is_form(form, "string")) return holes == 1 && parts[0].is(Kind::Text);
  if (is_form(form, "number")) return holes == 1 && parts[0].is(Kind::Number);
  const auto opens_with = [&](std::size_t count, Kind kind) {
    return holes >= count && std::ranges::all_of(parts.first(count), [&](Term one) { return one.is(kind); });
  };
  const auto has_forms = [&](std::size_t from, std::size_t least, std::size_t most) {
    return holes >= from + least && holes - from <= most &&
           std::ranges::all_of(parts.subspan(from), is_well_formed);
  };
  if (is_form(form, "call")) return opens_with(1, Kind::Text) && has_forms(1, 0, holes);
  if (is_form(form, {"for", "let"})) return opens_with(1, Kind::Parameter) && has_forms(1, 1, 1);
  if (is_form(form, "for-at")) return opens_with(2, Kind::Parameter) && has_forms(2, 1, 1);
  if (is_form(form, {"where", "satisfies", "return"})) return has_forms(0, 1, 1);
  if (is_form(form, "parentheses")) return has_forms(0, 0, 1);
  if (is_form(form, "if")) return has_forms(0, 3, 3);
  if (is_form(form, {"/", "//", "!", "filter", "=", "!=", "<", "<=", ">", ">=", "eq", "ne", "is"}))
    return has_forms(0, 2, 2);
  if (is_form(form, {"flwor", "some", "every"}))
    return has_forms(0, 2, holes) && is_form(parts.back(), {"return", "satisfies"});
  if (is_form(form, {"and", "or", "|", "pick", "apply"})) return has_forms(0, 1, holes);
  return std::ranges::all_of(parts, [](Term part) {
    return part.is(Kind::Parameter) || part.is(Kind::Text) || is_well_formed(part);
  });
}

std::string_view unread_reason(Term query) {
  return is_query(query) && is_form(query[0], "unread") ? query[0][0].name() : "";
}

Namespaces namespaces_of(Term query, Namespaces callers) {
  for (Term part : parts_of(query)) {
    if (!is_form(part, {"namespace", "default-namespace"}) || part.arity() < 2) continue;
    const Term uri = parts_of(part).back();
    if (!is_form(uri, "string")) continue;
    const std::string prefix(is_form(part, "namespace") ? part[0].name() : "");
    callers[prefix] = uri[0].name();
    if (uri[0].name().empty()) callers.erase(prefix);
  }
  return callers;
}

std::string_view function_of(Term form) {
  if (!is_form(form, "call")) return {};
  const std::string_view name = form[0].name();
  return name.starts_with("fn:") ? name.substr(3) : name;
}

bool opens_documents(std::string_view function) {
  return function == "doc" || function == "collection" || function == "db:open" || function == "db:get";
}

bool is_condition_form(Term form) {
  static constexpr std::string_view kTests[] = {"not",   "boolean",  "exists",      "empty",     "true",
                                                "false", "contains", "starts-with", "ends-with", "matches"};
  if (is_form(form, "parentheses")) return form.arity() == 2 && is_condition_form(form[0]);
  return is_form(form, {"and", "or", "some", "every", "=", "!=", "<", "<=", ">", ">=", "eq", "ne", "lt", "le",
                        "gt", "ge", "is", "<<", ">>"}) ||
         std::ranges::find(kTests, function_of(form)) != std::end(kTests);
}

HeadAndSteps split_path(Term path) {
  std::vector<Term> steps = path.is(Kind::Sequence) ? operands(path, Kind::Sequence) : std::vector{path};
  if (steps[0].is(Kind::Step)) return {{}, std::move(steps)};
  return {steps[0], {steps.begin() + 1, steps.end()}};
}

}  // namespace equipath::xquery
