#include <algorithm>

#include "model/core.hpp"
#include "reasoner/automata/narrowing.hpp"
#include "reasoner/checker/edit_site.hpp"
#include "reasoner/typed/congruence.hpp"
#include "rewriter/joins/families.hpp"

namespace equipath {
namespace {

class ShorterPaths {
 public:
  explicit ShorterPaths(const JoinSite& site)
      : site_(site),
        terms_(site.rewriting.terms),
        core_(terms_),
        steps_(operands(site.part, Kind::Sequence)) {}

  void propose() {
    for (std::size_t i = 0; i < steps_.size(); ++i) {
      if (steps_[i].is(Kind::Star) || steps_[i].is(Kind::Plus) || steps_[i].is(Kind::Optional))
        bound_repetition(i);
    }
    shorten_by_records();
    const Catalog& catalog = site_.rewriting.theory.catalog();
    if (!catalog.declarations().schemas.empty()) apply_schema(*catalog.types(site_.rewriting.setting.xml));
  }

 private:
  Term with(std::size_t first, std::size_t end, Term replacement) {
    const std::span<const Term> steps = steps_;
    return terms_.sequence(
        {terms_.sequence(steps.first(first)), replacement, terms_.sequence(steps.subspan(end))});
  }

  /// Law: p* = (), p? or (p.p?)?, if one more round reaches nothing new. `book.ref*` is `book` if `book.ref
  /// <= book`.
  void bound_repetition(std::size_t index) {
    const Term star = steps_[index];
    bool known = star.contains(Kind::AnyLabel) && !site_.vocabulary.empty();
    for_each_subterm(
        star, [&](Term part) { known = known || (part.is(Kind::Label) && site_.vocabulary.contains(part)); });
    if (!known) return;
    const auto optional = [&](Term path) { return terms_.make(Kind::Optional, {path}); };
    const Term twice = terms_.sequence({star[0], optional(star[0])});
    const std::vector<Term> bounded = star.is(Kind::Plus) ? std::vector{star[0], twice}
                                      : star.is(Kind::Star)
                                          ? std::vector{terms_.self(), optional(star[0]), optional(twice)}
                                          : std::vector{terms_.self()};
    for (Term rounds : bounded) {
      site_.propose(with(index, index + 1, rounds),
                    rounds.is(Kind::Self)
                        ? RewriteStep{"bound-star", "{} leads to nothing new, so it goes", {star}, {}}
                        : RewriteStep{"bound-star", "{} reaches no more than {} does", {star, rounds}, {}});
    }
  }

  /// Law: under record types, words that the constraints equate lead to the same one node. `ceo.department`
  /// is `board` if `ceo.department <= board`.
  void shorten_by_records() {
    const Congruence* congruence = site_.rewriting.theory.congruence();
    if (congruence == nullptr) return;
    std::size_t end = 0;
    for (Records::Reach type = 0; end < steps_.size(); ++end) {
      type = congruence->records().follow(steps_[end], type);
      if (!Records::is_one(type)) break;
    }
    const Term word = terms_.sequence(Parts(steps_).first(end));
    const Term shortest = congruence->shortest(terms_, word);
    if (!shortest || operands(shortest, Kind::Sequence).size() >= end) return;
    site_.propose(with(0, end, shortest),
                  {"same-record", "by the types, {} is the same node as {}", {word, shortest}, {}}, 0);
  }

  /// The types that a path from the root, or from a variable that the site knows of, can end in.
  TypeSet types_after(const TypeGraph& types, const EditSite& known, Term path, std::size_t depth = 0) {
    const Term first = path.is(Kind::Sequence) ? path[0] : path;
    if (!first.is(Kind::Variable)) return types.after(types.only(TypeGraph::kRoot), core_.path(path));
    TypeSet start = types.any();
    const auto source = std::ranges::find_if(known.given, [&](Term fact) {
      return (fact.is(Kind::Answers) || fact.is(Kind::Atom)) && is_path(fact[0].kind()) &&
             fact.parts().back() == first;
    });
    if (source != known.given.end() && depth < std::min<std::size_t>(known.given.size(), 100)) {
      const Term fact = *source;
      start = types_after(types, known, fact.is(Kind::Atom) ? terms_.sequence({fact[1], fact[0]}) : fact[0],
                          depth + 1);
    }
    return path == first ? start : types.after(start, core_.path(terms_.sequence(path.parts().subspan(1))));
  }

  /// Law: a path has only the words that the schema allows. `_*.title` is `book.title` if only books have
  /// titles.
  void apply_schema(const TypeGraph& types) {
    EditSite known;
    try {
      known = edit_site(terms_, site_.rewriting.setting, site_.query, site_.position);
    } catch (const Rejected&) {
      return;
    }
    const std::span<const Term> steps = steps_;
    const auto types_before = [&](std::size_t index) {
      const bool restarts = index > 0 && is_nominal(steps[0].kind());
      return types_after(
          types, known,
          terms_.sequence({restarts ? terms_.self() : known.context, terms_.sequence(steps.first(index))}));
    };
    if (types_before(steps.size()).empty()) {
      if (site_.position.empty())
        site_.propose(terms_.make(Kind::Nothing),
                      {"empty-query", "the schema allows no {}", {site_.part}, {}});
      return;
    }
    const auto is_plain = [&](Term step) { return step.is(Kind::Label) || is_narrowable(core_.path(step)); };
    for (std::size_t first = 0, end = 0; first < steps.size(); first = end + 1) {
      for (end = first; end < steps.size() && is_plain(steps[end]);) ++end;
      const Term run = terms_.sequence(steps.subspan(first, end - first));
      if (!is_narrowable(core_.path(run))) continue;
      const TypeSet last = types.xml()
                               ? types.before(types.any(), core_.path(terms_.sequence(steps.subspan(end))))
                               : types.any();
      const Term words =
          narrow(terms_, types, types_before(first), core_.path(run), last, site_.rewriting.budget);
      if (words)
        site_.propose(with(first, end, words),
                      {"narrow-path", "by the schema, {} can only be {}", {run, words}, {}});
    }
  }

  const JoinSite& site_;
  Terms& terms_;
  Core core_;
  std::vector<Term> steps_;
};

}  // namespace

void propose_shorter_paths(const JoinSite& site) { ShorterPaths(site).propose(); }

}  // namespace equipath
