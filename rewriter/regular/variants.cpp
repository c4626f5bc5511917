// simplify-path    a*.a* = a*, and the other laws of tidy.hpp
// drop-branch      a | a.b* = a.b*, when the rest contains the branch
// drop-steps       a.b* = a where only the existence of an end matters
// drop-detour      a.^a.a = a likewise, or where a node has one a-parent
// bound-star       a+ = a where a is transitive
// use-view         book.ref*.title = Reachable.title, given Reachable == book.ref*

#include "rewriter/regular/variants.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/sparql.hpp"
#include "model/walk.hpp"
#include "rewriter/regular/tidy.hpp"

namespace equipath::regular {
namespace {

/// Each guess costs a proof as large as the path, so a larger path is only tidied.
constexpr std::uint32_t kLargestGuessedPath = 200;
/// Tidying is quadratic, and does not poll.
constexpr std::uint32_t kLargestTidiedPath = 1000;

bool may_overlap(Term a, Term b) { return a == b || !a.is(Kind::Label) || !b.is(Kind::Label); }

void add_views(Term condition, bool everywhere, std::vector<View>& inclusions, std::vector<View>& converses) {
  if (condition.is(Kind::And)) {
    for (Term part : condition.parts()) add_views(part, everywhere, inclusions, converses);
  }
  if (condition.is(Kind::All)) add_views(condition[1], true, inclusions, converses);
  if (!condition.is(Kind::Subset)) return;
  const auto is_name = [](Term path) { return path.is(Kind::Label) || path.is(Kind::Link); };
  if (is_name(condition[1]) && is_compound(condition[0]))
    inclusions.push_back({condition[1], condition[0], everywhere});
  if (is_name(condition[0]) && is_compound(condition[1]))
    converses.push_back({condition[0], condition[1], everywhere});
}

/// One of the shortest words of a path, as a sequence.
Term shortest_word(Terms& terms, Term path) {
  if (path.is(Kind::Star) || path.is(Kind::Optional)) return terms.self();
  if (path.is(Kind::Plus)) return shortest_word(terms, path[0]);
  if (!path.is(Kind::Sequence) && !path.is(Kind::Union)) return path;
  std::vector<Term> words;
  for (Term part : path.parts()) words.push_back(shortest_word(terms, part));
  if (path.is(Kind::Sequence)) return terms.sequence(words);
  return *std::ranges::min_element(words, {},
                                   [](Term word) { return operands(word, Kind::Sequence).size(); });
}

/// Brzozowski's derivative: what may follow this letter.
Term after_letter(Terms& terms, Term path, Term letter) {
  std::vector<Term> rests;
  switch (path.kind()) {
    case Kind::Optional:
    case Kind::Union:
      for (Term part : path.parts()) rests.push_back(after_letter(terms, part, letter));
      break;
    case Kind::Star:
    case Kind::Plus:
      rests.push_back(terms.sequence({after_letter(terms, path[0], letter), terms.star(path[0])}));
      break;
    case Kind::Sequence:
      for (std::size_t i = 0; i < path.arity() && (i == 0 || may_be_empty(path[i - 1])); ++i) {
        rests.push_back(terms.sequence(
            {after_letter(terms, path[i], letter), terms.sequence(path.parts().subspan(i + 1))}));
      }
      break;
    default:
      if (path == letter) return terms.self();
  }
  return tidy(terms, terms.either(rests));
}

class Guesser {
 public:
  Guesser(Terms& terms, Term path, Surroundings surroundings, Budget& budget)
      : terms_(terms), budget_(budget), surroundings_(surroundings), letters_(letters_in(path)) {}

  std::vector<Proposal> guess(Term path, const std::vector<View>& views) {
    if (path.size() > kLargestTidiedPath) return {};
    if (path.size() > kLargestGuessedPath) {
      offer(path, tidy(terms_, path), "simplify-path", "{} is {} written more simply");
      return std::move(proposals_);
    }
    for (const View& view : views) {
      const auto is_there = [&](Term letter) { return std::ranges::count(letters_, letter) != 0; };
      if (std::ranges::all_of(letters_in(view.definition), is_there)) views_.push_back(&view);
    }
    visit(path, {true, surroundings_.loose_start, surroundings_.loose_end});
    return std::move(proposals_);
  }

 private:
  struct Place {
    bool at_start;
    bool loose_start;
    bool loose_end;
  };

  void offer(Term old, Term simpler, const char* rule, const char* why) {
    const auto is_same = [&](const Proposal& other) {
      return other.replacement == simpler && other.position == position_;
    };
    if (simpler == old || std::ranges::any_of(proposals_, is_same)) return;
    proposals_.push_back({position_, simpler, {rule, why, {simpler, old}, {}}});
  }

  /// Whether the rest of the path has what it takes to do this part's work.
  bool may_be_needless(Term part) const {
    std::vector<Term> others = letters_;
    const std::vector<Term> own = letters_in(part);
    for (Term letter : own) others.erase(std::ranges::find(others, letter));
    return surroundings_.constrained ||
           std::ranges::all_of(own, [&](Term letter) { return has_word_over(letter, others); });
  }

  void visit(Term path, Place place) {
    poll_for(budget_, std::size_t{path.size()} * path.size());
    if (!is_compound(path)) return;
    offer(path, tidy(terms_, path), "simplify-path", "{} is {} written more simply");
    if (path.is(Kind::Union)) drop_branches(path, place);
    if (path.is(Kind::Sequence)) drop_steps(path, place);
    if (is_repetition(path)) bound(path, place);
    for (const View* view : views_) use_view(path, *view, place.at_start);
    for (std::uint32_t i = 0; i < path.arity(); ++i) {
      Place inner = place;
      if (path.is(Kind::Inverse)) inner = {false, place.loose_end, place.loose_start};
      if (path.is(Kind::Star) || path.is(Kind::Plus)) inner = {};
      if (path.is(Kind::Sequence) && i > 0) inner.at_start = inner.loose_start = false;
      if (path.is(Kind::Sequence) && i + 1 < path.arity()) inner.loose_end = false;
      position_.push_back(i);
      visit(path[i], inner);
      position_.pop_back();
    }
  }

  Term without(Term path, std::size_t first, std::size_t count, Term instead = {}) {
    std::vector<Term> parts(path.parts().begin(), path.parts().end());
    const auto at = parts.erase(parts.begin() + first, parts.begin() + first + count);
    if (instead) parts.insert(at, instead);
    return terms_.remake(path, parts);
  }

  void drop_branches(Term path, Place place) {
    for (std::size_t i = 0; i < path.arity(); ++i) {
      if (!may_be_needless(path[i]) && !place.loose_start && !place.loose_end) continue;
      offer(path, without(path, i, 1), "drop-branch", "{} already reaches all that {} does");
    }
  }

  void drop_steps(Term path, Place place) {
    for (std::size_t i = 0; i < path.arity(); ++i) {
      poll_for(budget_, std::size_t{path.size()} * path.size());
      const bool loose = (i == 0 && place.loose_start) || (i + 1 == path.arity() && place.loose_end);
      if (may_be_empty(path[i]) ? loose || may_be_needless(path[i]) : loose && may_be_needless(path[i])) {
        offer(path, without(path, i, 1), "drop-steps", "{} gives the same answer here as {}");
      }
      for (std::size_t length = 1; i + 2 * length <= path.arity(); ++length) {
        if (path[i + length] != reversed(terms_, path[i + length - 1]) && length == 1) continue;
        const Term out = terms_.sequence(path.parts().subspan(i, length));
        if (terms_.sequence(path.parts().subspan(i + length, length)) != reversed(terms_, out)) continue;
        for (Term instead : {Term(), terms_.test(terms_.exists(out))}) {
          offer(path, without(path, i, 2 * length, instead), "drop-detour",
                "{} avoids the way out and back in {}");
        }
      }
    }
  }

  void bound(Term path, Place place) {
    const bool loose = place.loose_start || place.loose_end;
    if (!loose && !may_be_needless(path)) return;
    const Term once = path.is(Kind::Star) ? terms_.make(Kind::Optional, {path[0]}) : path[0];
    offer(path, once, "bound-star", "{} gives the same answer here as {}");
    if (path.is(Kind::Star)) offer(path, path[0], "bound-star", "{} gives the same answer here as {}");
  }

  void use_view(Term path, const View& view, bool at_start) {
    const std::vector<Term> steps = operands(path, Kind::Sequence);
    const std::vector<Term> word = operands(shortest_word(terms_, view.definition), Kind::Sequence);
    for (std::size_t first = 0; first < steps.size() && (view.everywhere || (first == 0 && at_start));
         ++first) {
      const auto offer_with = [&](Term stored, Term rest) {
        const Term before = terms_.sequence(std::span(steps).first(first));
        offer(path, tidy(terms_, terms_.sequence({before, stored, rest})), "use-view",
              "{} reads a stored view in place of {}");
      };
      Term rest = terms_.sequence(std::span(steps).subspan(first));
      for (std::size_t i = 0; i < word.size() && rest.size() <= kLargestGuessedPath; ++i) {
        budget_.poll();
        rest = after_letter(terms_, rest, word[i]);
      }
      if (rest.is(Kind::Nothing)) continue;
      // The view's longer words may already cover the repetitions that open the rest.
      for (std::vector<Term> left = operands(rest, Kind::Sequence);; left.erase(left.begin())) {
        offer_with(view.label, terms_.sequence(left));
        if (left.empty()) break;
        const Term opening = left[0];
        if (opening.is(Kind::Plus)) {
          left[0] = opening[0];
          offer_with(view.label, terms_.sequence(left));
        }
        if (!may_be_empty(opening)) break;
      }
      if (first == 0 && view.everywhere) {
        for (Kind kind : {Kind::Plus, Kind::Star}) offer_with(terms_.make(kind, {view.label}), terms_.self());
      }
    }
  }

  Terms& terms_;
  Budget& budget_;
  Surroundings surroundings_;
  std::vector<Term> letters_;
  std::vector<const View*> views_;
  Position position_;
  std::vector<Proposal> proposals_;
};

}  // namespace

std::vector<View> views_of(const Catalog& catalog) {
  std::vector<View> views;
  std::vector<View> converses;
  for (const Constraint& constraint : catalog.constraints())
    add_views(constraint.condition, false, views, converses);
  std::erase_if(views, [&](const View& view) {
    return std::ranges::none_of(converses, [&](const View& other) {
      return other.label == view.label && other.definition == view.definition;
    });
  });
  return views;
}

std::vector<Proposal> path_variants(Terms& terms, Term path, Surroundings surroundings,
                                    const std::vector<View>& views, Budget& budget) {
  return is_compound(path) ? Guesser(terms, path, surroundings, budget).guess(path, views)
                           : std::vector<Proposal>();
}

bool has_word_over(Term path, const std::vector<Term>& letters) {
  const auto has_word = [&](Term part) { return has_word_over(part, letters); };
  if (path.is(Kind::Star) || path.is(Kind::Optional)) return true;
  if (path.is(Kind::Union)) return std::ranges::any_of(path.parts(), has_word);
  if (is_compound(path)) return std::ranges::all_of(path.parts(), has_word);
  return std::ranges::any_of(letters, [&](Term letter) { return may_overlap(letter, path); });
}

}  // namespace equipath::regular
