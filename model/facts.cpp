#include "model/facts.hpp"

#include <algorithm>
#include <charconv>
#include <string>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

/// Of larger counts, only this many are named.
constexpr std::size_t kMostCountedWitnesses = 8;

bool only_goes_back(Term path) {
  switch (path.kind()) {
    case Kind::Inverse:
    case Kind::Self:
    case Kind::Test: return true;
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Star:
    case Kind::Plus: return std::ranges::all_of(path.parts(), only_goes_back);
    default: return false;
  }
}

class Unfolding {
 public:
  Unfolding(Terms& terms, std::int32_t& next_witness) : terms_(terms), next_witness_(next_witness) {}

  void path(Term term, Term from, Term to) {
    switch (term.kind()) {
      case Kind::Nothing: return holds(terms_.truth(false), from);
      case Kind::Inverse: return leads(term[0], to, from);
      case Kind::Link: return leads(term[0], from, to);
      case Kind::Test:
      case Kind::Sequence: return chain(term, from, to);
      case Kind::Plus: return chain(terms_.sequence({term[0], terms_.star(term[0])}), from, to);
      case Kind::Intersection:
        for (Term part : term.parts()) leads(part, from, to);
        return;
      case Kind::Difference: return leads(term[0], from, to), avoids(term[1], from, to);
      case Kind::Union:
      case Kind::Star:
        if (only_goes_back(term) && !only_goes_back(invert(terms_, term)))
          leads(invert(terms_, term), to, from);
        return;
      default:
        if (is_nominal(term.kind())) leads(terms_.self(), term, to);
    }
  }

  void condition(Term term, Term node) {
    switch (term.kind()) {
      case Kind::And:
        for (Term part : term.parts()) holds(part, node);
        return;
      case Kind::Exists:
        if (!term[0].is(Kind::Inverse) || !term[0][0].is(Kind::Anywhere)) chain(term[0], node, Term());
        return;
      case Kind::Is: return leads(terms_.self(), node, term[0]);
      case Kind::Atom: return leads(term[0], term[1], term[2]);
      case Kind::Some: {
        Substitution names;
        for (Term variable : term[0].parts()) names.emplace_back(variable, fresh());
        return holds(substitute(terms_, term[1], names), node);
      }
      case Kind::Not: return denial(term[0], node);
      default: return;
    }
  }

  std::vector<Fact> facts;

 private:
  Term fresh() { return witness(terms_, next_witness_++); }
  Term other_than(Term node) { return terms_.negation(terms_.make(Kind::Is, {node})); }
  void holds(Term condition, Term node) { facts.push_back({condition, node, Term()}); }
  void leads(Term path, Term from, Term to) { facts.push_back({path, from, to}); }
  void avoids(Term path, Term from, Term to) { holds(terms_.make(Kind::All, {path, other_than(to)}), from); }

  /// Names each node along a sequence. `to` may be null.
  void chain(Term path, Term from, Term to) {
    const std::span<const Term> steps = path.is(Kind::Sequence) ? path.parts() : std::span(&path, 1);
    std::size_t moves_end = steps.size();
    while (moves_end > 0 && steps[moves_end - 1].is(Kind::Test)) --moves_end;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (steps[i].is(Kind::Test)) {
        if (!steps[i][0].is(Kind::Is) || steps[i][0][0] != from) holds(steps[i][0], from);
      } else if (is_nominal(steps[i].kind())) {
        from = steps[i];
      } else {
        const bool named =
            i + 1 < steps.size() && steps[i + 1].is(Kind::Test) && steps[i + 1][0].is(Kind::Is);
        const Term next = to && i + 1 == moves_end ? to : named ? steps[i + 1][0][0] : fresh();
        leads(steps[i], from, next);
        from = next;
      }
    }
    if (to && to != from) leads(terms_.self(), from, to);
  }

  /// Several different nodes that a path leads to.
  std::vector<Term> distinct_ends(Term path, Term node, std::size_t count) {
    std::vector<Term> ends;
    while (ends.size() < count) {
      const Term end = fresh();
      leads(path, node, end);
      for (Term earlier : ends) holds(other_than(earlier), end);
      ends.push_back(end);
    }
    return ends;
  }

  void denial(Term denied, Term node) {
    if (denied.is(Kind::Atom)) {
      avoids(denied[0], denied[1], denied[2]);
    } else if (denied.is(Kind::Subset)) {
      avoids(denied[1], node, distinct_ends(denied[0], node, 1)[0]);
    } else if (denied.is(Kind::Key)) {
      const Term text = fresh();
      for (Term owner : distinct_ends(denied[0], node, 2)) leads(denied[1], owner, text);
    } else if (denied.is(Kind::Count) && denied.name() == "<=") {
      // Edges with several labels may all end at one node.
      const Term first = denied[0].is(Kind::Sequence) ? denied[0][0] : denied[0];
      const bool counts_nodes = first.is(Kind::Label) || first.is(Kind::Link) || first.is(Kind::Inverse);
      const std::string_view most = denied[1].name();
      std::size_t count = 0;
      if (std::from_chars(most.begin(), most.end(), count).ptr != most.end()) return;
      distinct_ends(denied[0], node, counts_nodes ? std::min(count, kMostCountedWitnesses - 1) + 1 : 1);
    }
  }

  Terms& terms_;
  std::int32_t& next_witness_;
};

}  // namespace

Term witness(Terms& terms, std::int32_t number) { return terms.make(Kind::Witness, std::to_string(number)); }

std::vector<Fact> unfold(Terms& terms, const Fact& fact, std::int32_t& next_witness) {
  Unfolding unfolding(terms, next_witness);
  if (fact.to) {
    unfolding.path(fact.term, fact.from, fact.to);
  } else {
    unfolding.condition(fact.term, fact.from);
  }
  return std::move(unfolding.facts);
}

std::vector<Fact> alternatives(Terms& terms, const Fact& fact, bool at_end) {
  std::vector<Fact> choices;
  const Term term = fact.term;
  if (term.is(fact.to ? Kind::Union : Kind::Or)) {
    for (Term part : term.parts()) choices.push_back({part, fact.from, fact.to});
  } else if (fact.to && term.is(Kind::Star)) {
    choices.push_back({terms.self(), fact.from, fact.to});
    choices.push_back(
        {at_end ? terms.sequence({term, term[0]}) : terms.sequence({term[0], term}), fact.from, fact.to});
  }
  return choices;
}

bool is_edge_set(Term path) {
  return is_edge(path) || (path.is(Kind::Union) && std::ranges::all_of(path.parts(), is_edge));
}

bool are_disjoint(Term edges, Term others) {
  if (edges.is(Kind::Union)) {
    return std::ranges::all_of(edges.parts(), [&](Term edge) { return are_disjoint(edge, others); });
  }
  if (others.is(Kind::Union)) return are_disjoint(others, edges);
  return !covers(edges, others) && !covers(others, edges);
}

}  // namespace equipath
