// drop-triple    ?x :p ?y . ?x :p+ ?y   loses its second triple, which the first implies
// drop-branch    { ?x a :Student } UNION { ?x a :Graduate }   loses a branch that another contains
// join-paths     ?x :p ?y . ?y :p* :c   becomes ?x :p+ :c, where nothing else has ?y
//
// The rules of regular/variants.cpp apply to each path. Where duplicates count, the checker lets through only
// what keeps them; see checker/sparql_obligations.hpp.

#include <algorithm>
#include <unordered_map>

#include "model/sparql.hpp"
#include "reasoner/checker/sparql_obligations.hpp"
#include "rewriter/regular/tidy.hpp"
#include "rewriter/regular/variants.hpp"

namespace equipath {
namespace {

/// Guessing is quadratic between polls of the budget.
constexpr std::uint32_t kLargestSparqlQuery = 10'000;

/// Roughly the edges that a store reads for each start. Stores order their joins themselves, from statistics
/// that we lack, so this only has to tell a simpler pattern from a harder one.
double sparql_cost(Term term) {
  constexpr double kRounds = 8;  // of a repetition
  if (term.is(Kind::Variable) || term.is(Kind::AnyLabel) || is_other_label(term)) return 4;
  if (is_pattern(term, "triple")) return 1 + sparql_cost(term[1]);
  if (is_pattern(term, "filter") || is_pattern(term, "opaque") || term.is(Kind::Label)) return 1;
  double cost = 0;
  for (Term part : term.parts()) cost += sparql_cost(part);
  if (term.is(Kind::Star) || term.is(Kind::Plus)) return kRounds * cost + (term.is(Kind::Star) ? 1 : 0);
  return term.is(Kind::Optional) ? cost + 1 : cost;
}

std::unordered_map<Term, int> count_variables(Term term) {
  std::unordered_map<Term, int> counts;
  for_each_subterm(term, [&](Term part) {
    if (part.is(Kind::Variable)) ++counts[part];
  });
  return counts;
}

class SparqlProposer {
 public:
  SparqlProposer(Rewriting& rewriting, Term query, const std::vector<regular::View>& views)
      : rewriting_(rewriting),
        terms_(rewriting.terms),
        query_(query),
        views_(views),
        uses_(count_variables(query)),
        as_set_(SparqlQuery::of(query).ignores_duplicates()) {
    const Catalog& catalog = rewriting.theory.catalog();
    constrained_ = !catalog.constraints().empty() || !catalog.declarations().schemas.empty();
  }

  std::vector<Proposal> propose() {
    visit(query_[SparqlQuery::kWhere]);
    return std::move(proposals_);
  }

 private:
  void visit(Term pattern) {
    if (!pattern.is(Kind::Pattern) || is_pattern(pattern, "filter") || is_pattern(pattern, "opaque")) return;
    if (is_pattern(pattern, "triple")) return vary_path(pattern);
    const bool outermost = is_pattern(pattern, "join") && outer_.empty();
    if (outermost) {
      outer_ = position_;
      uses_in_join_ = count_variables(pattern);
      letters_.clear();
      add_letters(pattern, letters_);
    }
    if (is_pattern(pattern, "join")) vary_join(pattern);
    for (std::uint32_t i = 0; i < pattern.arity(); ++i) {
      position_.push_back(i);
      visit(pattern[i]);
      position_.pop_back();
    }
    if (outermost) outer_.clear();
  }

  void add_letters(Term pattern, std::vector<Term>& letters) const {
    if (is_pattern(pattern, "triple")) {
      const Term path = pattern[1].is(Kind::Variable) ? terms_.make(Kind::AnyLabel) : pattern[1];
      std::ranges::copy(regular::letters_in(path), std::back_inserter(letters));
      return;
    }
    for (Term part : pattern.parts()) add_letters(part, letters);
  }

  /// The letters of the outermost join but for this part's.
  std::vector<Term> letters_beside(Term part) const {
    std::vector<Term> own;
    add_letters(part, own);
    std::vector<Term> others = letters_;
    for (Term letter : own) others.erase(std::ranges::find(others, letter));
    return others;
  }

  /// For a set, a proof about the outermost join knows most. For a bag, the edit must be as small as it can.
  void offer(Position position, Term replacement, RewriteStep step) {
    rewriting_.budget.poll();
    if (as_set_) {
      const auto inside = std::span(position).subspan(outer_.size());
      replacement = replace_at(terms_, subterm_at(query_, outer_), inside, replacement);
      position = outer_;
    }
    proposals_.push_back({std::move(position), replacement, std::move(step)});
  }

  Term spliced(Term join, std::size_t index, Parts instead) {
    std::vector<Term> parts(join.parts().begin(), join.parts().end());
    parts.insert(parts.erase(parts.begin() + index), instead.begin(), instead.end());
    return terms_.remake(join, parts);
  }

  /// Whether this triple alone, in the outermost join, binds a variable that matters beyond that.
  bool binds_alone(Term part) {
    const auto alone = [&](Term term) {
      const auto here = std::ranges::count(part.parts(), term);
      return term.is(Kind::Variable) && uses_in_join_[term] == here && (!as_set_ || uses_[term] > here);
    };
    return is_pattern(part, "triple") && std::ranges::any_of(part.parts(), alone);
  }

  void vary_join(Term join) {
    // Later parts first, so that of two equal ones the first stays.
    for (std::size_t i = join.arity(); i-- > 0;) {
      const Term part = join[i];
      const bool is_triple = is_pattern(part, "triple");
      if (!as_set_ && !(is_triple && matches_once(part[1]))) continue;
      if ((constrained_ || !is_triple || regular::has_word_over(part[1], letters_beside(part))) &&
          !binds_alone(part)) {
        offer(position_, spliced(join, i, {}),
              {"drop-triple", "the rest of the pattern implies {}", {part}, {}});
      }
      if (is_pattern(part, "union")) drop_branches(join, i);
      if (is_triple && as_set_) join_paths(join, i);
    }
  }

  void drop_branches(Term join, std::size_t index) {
    const Term choice = join[index];
    for (std::size_t i = choice.arity(); i-- > 0;) {
      const Term rest = spliced(choice, i, {});
      std::vector<Term> instead{rest};
      if (rest.arity() == 1) {
        instead.clear();
        for (Term inner : rest[0].parts()) std::ranges::copy(inner.parts(), std::back_inserter(instead));
      }
      offer(position_, spliced(join, index, instead),
            {"drop-branch", "{} adds no answer to its union", {choice[i]}, {}});
    }
  }

  void join_paths(Term join, std::size_t index) {
    const Term first = join[index];
    const Term middle = first[2];
    if (!middle.is(Kind::Variable) || uses_[middle] != 2 || first[1].is(Kind::Variable)) return;
    for (std::size_t i = 0; i < join.arity(); ++i) {
      const Term second = join[i];
      if (i == index || !is_pattern(second, "triple") || second[0] != middle || second[1].is(Kind::Variable))
        continue;
      const Term both = terms_.sequence({first[1], second[1]});
      rewriting_.budget.poll();
      const Term path = regular::tidy(terms_, both);
      if (sparql_cost(path) >= sparql_cost(both)) continue;
      const Term triple = terms_.remake(first, {first[0], path, second[2]});
      offer(position_, spliced(spliced(join, index, {triple}), i, {}),
            {"join-paths", "{} says what {} and {} do", {triple, first, second}, {}});
    }
  }

  void vary_path(Term triple) {
    const auto is_loose = [&](Term end) { return as_set_ && end.is(Kind::Variable) && uses_[end] == 1; };
    if (!regular::is_compound(triple[1])) return;
    const std::vector<Term> others = letters_beside(triple);
    const auto is_shared = [&](Term letter) { return regular::has_word_over(letter, others); };
    // With one node at both ends, or two constants, a path may have no use for some of its words.
    const bool pinned = triple[0] == triple[2] || (is_rdf_term(triple[0]) && is_rdf_term(triple[2]));
    const regular::Surroundings surroundings{
        is_loose(triple[0]), is_loose(triple[2]),
        constrained_ ||
            (as_set_ && (pinned || std::ranges::any_of(regular::letters_in(triple[1]), is_shared)))};
    for (Proposal& variant :
         regular::path_variants(terms_, triple[1], surroundings, views_, rewriting_.budget)) {
      if (!is_sparql_path(variant.replacement)) continue;
      for (Term& path : variant.step.terms) path = terms_.make(Kind::Pattern, "path", {path});
      Position position = position_;
      position.push_back(1);
      position.insert(position.end(), variant.position.begin(), variant.position.end());
      offer(std::move(position), variant.replacement, std::move(variant.step));
    }
  }

  Rewriting& rewriting_;
  Terms& terms_;
  Term query_;
  const std::vector<regular::View>& views_;
  std::unordered_map<Term, int> uses_;
  bool as_set_;
  bool constrained_;
  Position position_{SparqlQuery::kWhere};
  Position outer_;             // of the outermost join around `position_`
  std::vector<Term> letters_;  // of that join
  std::unordered_map<Term, int> uses_in_join_;
  std::vector<Proposal> proposals_;
};

class SparqlRules : public LanguageRules {
 public:
  explicit SparqlRules(const Theory& theory)
      : xml_(theory.catalog().xml()), views_(regular::views_of(theory.catalog())) {}

  Setting setting(Terms& /*terms*/, const RewriteOptions& /*options*/) const override {
    return {xml_, {}, false};
  }
  std::vector<Proposal> propose(Rewriting& rewriting, Term query) const override {
    if (query.size() > kLargestSparqlQuery) return {};
    return SparqlProposer(rewriting, query, views_).propose();
  }
  double cost(Rewriting& /*rewriting*/, Term query) const override {
    return 1 + sparql_cost(query[SparqlQuery::kWhere]);
  }

 private:
  bool xml_;
  std::vector<regular::View> views_;
};

}  // namespace

std::unique_ptr<const LanguageRules> make_sparql_rules(const Theory& theory) {
  return std::make_unique<SparqlRules>(theory);
}

}  // namespace equipath
