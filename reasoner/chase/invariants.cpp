#include "reasoner/chase/invariants.hpp"

#include <algorithm>

#include "model/core.hpp"

namespace equipath::chase {
namespace {

constexpr std::size_t kMostInvariants = 10;

class InvariantGuesser {
 public:
  InvariantGuesser(Branch& branch, FactId star)
      : structure_(branch.structure()), terms_(structure_.context().terms), star_(structure_.fact(star)) {}

  void read(FactId universal) {
    const Record::Entry fact = structure_.fact(universal);
    const Term term = fact.term;
    if (term.is(Kind::Not) && term[0].is(Kind::Some)) {
      for (Term atom : operands(term[0][1], Kind::And)) {
        if (!atom.is(Kind::Atom) || atom[0].contains(Kind::Variable)) continue;
        const auto is_fixed = [&](Term end) { return std::ranges::count(term[0][0].parts(), end) == 0; };
        if (is_fixed(atom[1])) try_prefixes(atom[0], structure_.node(atom[1]));
        if (is_fixed(atom[2])) try_prefixes(invert(terms_, atom[0]), structure_.node(atom[2]));
      }
    } else if (term.is(Kind::All) || term.is(Kind::Subset)) {
      if (term.is(Kind::Subset)) try_prefixes(term[1], fact.from);
      if (!term[0].is(Kind::Anywhere)) try_prefixes(term[0], fact.from);
      if (term[1].is(Kind::Not) && term[1][0].is(Kind::Is)) {
        try_prefixes(invert(terms_, term[0]), structure_.node(term[1][0][0]));
      }
    }
  }

  void read_surroundings() {
    for (const bool backwards : {false, true}) {
      const Node start = backwards ? star_.to : star_.from;
      structure_.for_each_edge(start, [&](Structure::Incidence edge) {
        if (edge.whole) return;
        const Term letter = structure_.fact(undirected(edge.cited)).term;
        if (backwards == (edge.cited >= 0))
          offer(backwards ? invert(terms_, letter) : letter, structure_.find(edge.other));
      });
      structure_.for_each_note(start, [&](FactId note) {
        const Record::Entry fact = structure_.fact(note);
        if (fact.to == kNone && !fact.term.is(Kind::Subset) && !fact.term.is(Kind::Key) &&
            !fact.term.contains(Kind::Witness)) {
          offer(terms_.sequence({terms_.make(Kind::Anywhere), terms_.test(fact.term)}), kRootNode);
        }
      });
    }
  }

  /// A step may keep a guess only inside a scope, which it keeps as well: `at k { a <= ^b; }` with `k.a <=
  /// k`.
  void strengthen(const std::vector<FactId>& universals) {
    constexpr std::size_t kMostStrengthened = 2;
    const std::size_t plain = std::min(guesses.size(), kMostStrengthened);
    const Term at_root = terms_.test(terms_.make(Kind::Is, {terms_.root()}));
    for (FactId universal : universals) {
      const Record::Entry fact = structure_.fact(universal);
      if (!fact.term.is(Kind::All) || fact.term[0].is(Kind::Anywhere) ||
          structure_.find(fact.from) != kRootNode)
        continue;
      const Term in_scope =
          terms_.test(terms_.exists(terms_.sequence({invert(terms_, fact.term[0]), at_root})));
      for (std::size_t i = 0; i < plain; ++i) {
        if (guesses[i].path != fact.term[0])
          offer(terms_.sequence({guesses[i].path, in_scope}), guesses[i].origin);
      }
    }
  }

  std::vector<Invariant> guesses;

 private:
  void try_prefixes(Term path, Node origin) {
    const std::vector<Term> steps = operands(path, Kind::Sequence);
    for (std::size_t length = steps.size(); length > 0; --length)
      offer(terms_.sequence(std::span(steps).first(length)), origin);
    if (steps.empty()) offer(path, origin);
  }

  void offer(Term path, Node origin) {
    origin = structure_.find(origin);
    const auto is_this = [&](const Invariant& guess) { return guess.path == path && guess.origin == origin; };
    if (guesses.size() >= kMostInvariants || std::ranges::any_of(guesses, is_this)) return;
    const Matcher::Trail trail = Matcher(structure_).follow(path, origin);
    const bool at_start = trail.end_at(structure_.find(star_.from)) != nullptr;
    const bool at_end = trail.end_at(structure_.find(star_.to)) != nullptr;
    if (at_start != at_end) guesses.push_back({path, origin, at_end});
  }

  Structure& structure_;
  Terms& terms_;
  Record::Entry star_;
};

}  // namespace

std::vector<Invariant> guess_invariants(Branch& branch, FactId star) {
  InvariantGuesser guesser(branch, star);
  std::vector<FactId> universals = branch.universals();
  std::stable_partition(universals.begin(), universals.end(), [&](FactId fact) {
    const Term term = branch.structure().fact(fact).term;
    return term.is(Kind::Not) || (term.is(Kind::All) && (term[1].is(Kind::Not) || term[1].is(Kind::False)));
  });
  for (FactId universal : universals) guesser.read(universal);
  guesser.read_surroundings();
  if (!branch.structure().context().bounds.focused) guesser.strengthen(universals);
  return std::move(guesser.guesses);
}

}  // namespace equipath::chase
