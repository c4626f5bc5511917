#include "model/sparql.hpp"

#include <algorithm>
#include <cctype>
#include <map>
#include <string>
#include <unordered_set>

#include "model/core.hpp"
#include "model/error.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

constexpr std::string_view kOtherLabel = "any label but";
/// Each union whose branches bind different variables can double the cases.
constexpr std::size_t kMostSparqlCases = 1024;

bool varies_by_call(Term term) { return has_sparql_word(term, {"rand", "uuid", "struuid", "bnode"}); }

bool aggregates_solutions(Term tokens) {
  return has_sparql_word(tokens,
                         {"group", "having", "count", "sum", "avg", "min", "max", "sample", "group_concat"});
}

void collect_scope(Term pattern, std::vector<Term>& variables, std::unordered_set<Term>& seen) {
  if (is_pattern(pattern, "filter") || is_pattern(pattern, "minus") || is_blank_node(pattern)) return;
  if (pattern.is(Kind::Variable) && seen.insert(pattern).second) variables.push_back(pattern);
  for (Term part : pattern.parts()) collect_scope(part, variables, seen);
}

/// Spells a pattern in core form: a condition for each set of variables that a solution may bind.
class SparqlLowering {
 public:
  using Domain = std::vector<std::string_view>;  // sorted
  using Cases = std::map<Domain, std::vector<Term>>;

  SparqlLowering(Terms& terms, Term columns, Parts row) : terms_(terms), columns_(columns), row_(row) {
    const auto clashes = [&](Term nominal) { return nominal.name().starts_with(prefix_); };
    while (std::ranges::any_of(row, clashes)) prefix_ += '?';
  }

  Term answers(Term where) {
    std::vector<Term> branches;
    for (const auto& [domain, conditions] : cases(where)) {
      std::vector<Term> parts{terms_.any_of(conditions)};
      for (std::size_t i = 0; i < row_.size(); ++i) {
        const bool bound = std::ranges::binary_search(domain, columns_[i].name());
        const Term value = bound ? node(columns_[i]) : terms_.make(Kind::ValueNode, kUnboundText);
        if (value != row_[i]) parts.push_back(terms_.atom(terms_.self(), value, row_[i]));
      }
      std::vector<Term> inner;
      for (std::string_view name : domain) {
        const Term variable = terms_.variable(name);
        if (std::ranges::count(columns_.parts(), variable) == 0) inner.push_back(node(variable));
      }
      const Term body = terms_.all_of(parts);
      branches.push_back(inner.empty() ? body : terms_.make(Kind::Some, {terms_.list(inner), body}));
    }
    return opaque_ ? Term() : terms_.any_of(branches);
  }

 private:
  Term node(Term term) {
    if (!term.is(Kind::Variable)) return term;
    const auto column = std::ranges::find(columns_.parts(), term);
    if (column != columns_.parts().end()) return row_[column - columns_.parts().begin()];
    return terms_.variable(prefix_ + std::string(term.name()));
  }

  Term path(Term written) {
    if (written.is(Kind::Variable)) return terms_.make(Kind::LabelVariable, {node(written)});
    if (written.is(Kind::Inverse)) return invert(terms_, path(written[0]));
    if (written.is(Kind::Optional)) return terms_.either({terms_.self(), path(written[0])});
    return map_parts(terms_, written, [&](Term part) { return path(part); });
  }

  Cases triple(Term pattern, Term join) {
    const Term subject = pattern[0];
    const Term object = pattern[2];
    std::vector<Term> parts{terms_.atom(path(pattern[1]), node(subject), node(object))};
    const auto is_end = [&](Term term) { return term == subject || term == object; };
    const auto shows_presence = [&](Term other) {
      return is_pattern(other, "triple") && !may_be_empty(other[1]) && (is_end(other[0]) || is_end(other[2]));
    };
    if (may_be_empty(pattern[1]) &&
        !matches_absent_term(pattern[1], !subject.is(Kind::Variable), !object.is(Kind::Variable)) &&
        std::ranges::none_of(join.parts(), shows_presence)) {
      const Term edge = terms_.make(Kind::AnyLabel);
      const Term present = terms_.test(terms_.exists(terms_.either({edge, terms_.inverse(edge)})));
      parts.push_back(terms_.atom(present, node(subject), node(subject)));
    }
    Domain domain;
    for (Term variable : sparql_variables(pattern)) domain.push_back(variable.name());
    std::ranges::sort(domain);
    return {{domain, {terms_.all_of(parts)}}};
  }

  /// An unknown test on the variables that it reads, named by its text.
  Term filter(Term pattern, const Domain& domain) {
    const std::vector<Term> variables = sparql_variables(pattern);
    std::string name = "sparql";
    for (Term token : pattern.parts()) {
      if (token.name() == " ") continue;
      name += ' ';
      if (!token.is(Kind::Variable)) {
        name += token.name();
        continue;
      }
      name += std::ranges::binary_search(domain, token.name()) ? "?" : "?unbound";
      name += std::to_string(std::ranges::find(variables, token) - variables.begin());
    }
    std::vector<Term> bound;
    for (Term variable : variables) {
      if (std::ranges::binary_search(domain, variable.name())) bound.push_back(node(variable));
    }
    if (bound.size() > 2) return terms_.make(Kind::Call, name, bound);
    const Term unknown = terms_.make(Kind::Call, name, {terms_.self()});
    if (bound.size() == 2) return terms_.atom(unknown, bound[0], bound[1]);
    const Term at = bound.empty() ? terms_.root() : bound[0];
    return terms_.atom(terms_.test(unknown), at, at);
  }

  Cases joined(const Cases& left, const Cases& right) {
    opaque_ = opaque_ || left.size() * right.size() > kMostSparqlCases;
    Cases product;
    if (opaque_) return product;
    for (const auto& [first, ways] : left) {
      for (const auto& [second, more] : right) {
        Domain domain;
        std::ranges::set_union(first, second, std::back_inserter(domain));
        product[domain].push_back(terms_.all_of({terms_.any_of(ways), terms_.any_of(more)}));
      }
    }
    return product;
  }

  Cases cases(Term pattern) {
    Cases result;
    if (is_pattern(pattern, "union")) {
      for (Term branch : pattern.parts()) {
        for (const auto& [domain, ways] : cases(branch))
          std::ranges::copy(ways, std::back_inserter(result[domain]));
      }
      return result;
    }
    opaque_ = opaque_ || (!is_pattern(pattern, "group") && !is_pattern(pattern, "join"));
    if (opaque_) return result;
    result[{}] = {terms_.truth(true)};
    for (Term part : pattern.parts()) {
      if (is_pattern(part, "filter")) continue;
      result = joined(result, is_pattern(part, "triple") ? triple(part, pattern) : cases(part));
    }
    for (Term part : pattern.parts()) {
      if (!is_pattern(part, "filter")) continue;
      for (auto& [domain, ways] : result) ways = {terms_.all_of({terms_.any_of(ways), filter(part, domain)})};
    }
    return result;
  }

  Terms& terms_;
  Term columns_;
  Parts row_;
  std::string prefix_ = "?";
  bool opaque_ = false;
};

}  // namespace

SparqlQuery SparqlQuery::of(Term query) {
  if (query.arity() != 6) throw InputError("query", "a SPARQL query is malformed");
  return {query.name(), query[0], query[1], query[kWhere], query[3], query[4], query[5]};
}

Term SparqlQuery::term(Terms& terms) const {
  return terms.make(Kind::Sparql, form, {prologue, columns, where, projection, dataset, modifiers});
}

bool SparqlQuery::selects_all() const { return projection.arity() == 1 && projection[0].name() == "*"; }

bool SparqlQuery::ignores_duplicates() const {
  if (varies_by_call(where) || varies_by_call(modifiers)) return false;
  if (form == "ask") return modifiers.arity() == 0;
  return form == "select distinct" && (projection.arity() == 0 || selects_all()) &&
         !aggregates_solutions(modifiers);
}

Term other_label(Terms& terms, Parts labels) {
  return labels.empty() ? terms.make(Kind::AnyLabel) : terms.make(Kind::Call, kOtherLabel, labels);
}

bool is_other_label(Term path) { return path.is(Kind::Call) && path.name() == kOtherLabel; }

bool follows_other_label(Term path, std::string_view label) {
  return is_other_label(path) && !is_attribute_label(label) && !is_reserved_label(label) &&
         std::ranges::none_of(path.parts(), [&](Term excluded) { return excluded.name() == label; });
}

bool is_sparql_path(Term path) {
  switch (path.kind()) {
    case Kind::Label: return path.name().starts_with('<');
    case Kind::AnyLabel: return true;
    case Kind::Call:
      return is_other_label(path) && std::ranges::all_of(path.parts(), [](Term label) {
               return label.is(Kind::Label) && is_sparql_path(label);
             });
    case Kind::Inverse:
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Star:
    case Kind::Plus:
    case Kind::Optional: return std::ranges::all_of(path.parts(), is_sparql_path);
    default: return false;
  }
}

bool is_plain_pattern(Term pattern) {
  if (is_pattern(pattern, "triple")) {
    const auto is_node = [](Term term) { return term.is(Kind::Variable) || is_rdf_term(term); };
    return pattern.arity() == 3 && is_node(pattern[0]) && is_node(pattern[2]) &&
           (pattern[1].is(Kind::Variable) || is_sparql_path(pattern[1]));
  }
  return (is_pattern(pattern, "join") || is_pattern(pattern, "group") || is_pattern(pattern, "union")) &&
         std::ranges::all_of(pattern.parts(), is_plain_pattern);
}

bool has_sparql_word(Term term, std::initializer_list<std::string_view> words) {
  if (!term.contains(Kind::Text)) return false;
  if (!term.is(Kind::Text)) {
    return std::ranges::any_of(term.parts(), [&](Term part) { return has_sparql_word(part, words); });
  }
  const auto same_letter = [](unsigned char written, char lower) { return std::tolower(written) == lower; };
  return std::ranges::any_of(words,
                             [&](auto word) { return std::ranges::equal(term.name(), word, same_letter); });
}

std::vector<Term> sparql_variables(Term term) {
  std::vector<Term> variables;
  std::unordered_set<Term> seen;
  for_each_subterm(term, [&](Term part) {
    if (part.is(Kind::Variable) && seen.insert(part).second) variables.push_back(part);
  });
  return variables;
}

std::vector<Term> SparqlQuery::in_scope() const {
  std::vector<Term> variables;
  std::unordered_set<Term> seen;
  collect_scope(where, variables, seen);
  if (has_sparql_word(modifiers, {"values"})) collect_scope(modifiers, variables, seen);
  return variables;
}

bool may_be_empty(Term path) {
  switch (path.kind()) {
    case Kind::Star:
    case Kind::Optional: return true;
    case Kind::Union: return std::ranges::any_of(path.parts(), may_be_empty);
    case Kind::Inverse:
    case Kind::Plus:
    case Kind::Sequence: return std::ranges::all_of(path.parts(), may_be_empty);
    default: return false;
  }
}

bool matches_absent_term(Term path, bool from_constant, bool to_constant) {
  if (!from_constant && !to_constant) return false;
  switch (path.kind()) {
    case Kind::Star:
    case Kind::Optional: return true;
    case Kind::Inverse: return matches_absent_term(path[0], to_constant, from_constant);
    case Kind::Plus: return matches_absent_term(path[0], from_constant, !from_constant);
    case Kind::Union:
      return std::ranges::any_of(
          path.parts(), [&](Term branch) { return matches_absent_term(branch, from_constant, to_constant); });
    case Kind::Sequence:
      return path.arity() == 2 && matches_absent_term(path[0], from_constant, false) &&
             matches_absent_term(path[1], false, to_constant);
    default: return false;
  }
}

Term sparql_answers(Terms& terms, Term query, Parts row) {
  const SparqlQuery parts = SparqlQuery::of(query);
  const bool only_orders = !aggregates_solutions(parts.modifiers) &&
                           !has_sparql_word(parts.modifiers, {"limit", "offset", "values"});
  const bool only_projects = parts.projection.arity() == 0 || parts.selects_all();
  if (!only_orders || !only_projects || parts.dataset.arity() != 0 || parts.columns.arity() != row.size())
    return {};
  // IRI() reads the query's base, which the name of a filter does not show.
  if (varies_by_call(parts.where) || has_sparql_word(parts.where, {"iri", "uri"})) return {};
  return SparqlLowering(terms, parts.columns, row).answers(parts.where);
}

std::pair<Term, Term> align_columns(Terms& terms, Term left, Term right) {
  if (!left.is(Kind::Sparql) || !right.is(Kind::Sparql)) return {left, right};
  const Term columns = terms.list(sparql_variables(terms.list({left[1], right[1]})));
  const auto aligned = [&](Term query) {
    // A variable that the query has but does not select must stay unbound in its rows.
    std::vector<Term> own(columns.parts().begin(), columns.parts().end());
    for (Term& column : own) {
      if (std::ranges::count(query[1].parts(), column) == 0) column = terms.variable(" ");
    }
    SparqlQuery parts = SparqlQuery::of(query);
    parts.columns = terms.list(own);
    return parts.term(terms);
  };
  return {aligned(left), aligned(right)};
}

}  // namespace equipath
