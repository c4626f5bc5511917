// Removes one part of a query at a time. Anything between a query and its smallest equivalent is equivalent
// too, so repeating this reaches the smallest.

#include <algorithm>

#include "model/query.hpp"
#include "model/xpath.hpp"
#include "rewriter/joins/families.hpp"

namespace equipath {
namespace {

std::vector<Term> all_but(std::span<const Term> parts, std::size_t index) {
  std::vector<Term> rest(parts.begin(), parts.end());
  rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(index));
  return rest;
}

Term swap_names(Terms& terms, Term term, Term one, Term other) {
  if (term == one || term == other) return term == one ? other : one;
  if (!term.contains(Kind::Variable)) return term;
  return map_parts(terms, term, [&](Term part) { return swap_names(terms, part, one, other); });
}

/// A Select or a rule with its variables renamed so that its columns may be named as another's are.
Term headed_like(Terms& terms, Term block, Term model) {
  if (block.kind() != model.kind() || !(block.is(Kind::Select) || block.is(Kind::Rule))) return block;
  const std::vector<Term> wanted = free_variables(model[0]);
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    const std::vector<Term> present = free_variables(block[0]);
    if (i < present.size()) block = swap_names(terms, block, present[i], wanted[i]);
  }
  return block;
}

class Removals {
 public:
  explicit Removals(const JoinSite& site) : site_(site), terms_(site.rewriting.terms), part_(site.part) {}

  void propose() {
    switch (part_.kind()) {
      case Kind::Select: return from_select();
      case Kind::Rule: return from_rule();
      case Kind::Program:
      case Kind::QueryUnion:
      case Kind::Union:
      case Kind::Or: return branches();
      case Kind::Sequence: return tests();
      case Kind::And:
      case Kind::Intersection: return conjuncts();
      case Kind::Compare: return semi_join();
      default: return;
    }
  }

 private:
  /// Whether a condition needs a label or a literal that neither the catalog nor the rest of the query could
  /// supply.
  bool is_irreplaceable(Term removed, Term rest) const {
    switch (removed.kind()) {
      case Kind::Label:
      case Kind::Class:
      case Kind::Text:
      case Kind::Number:
      case Kind::Parameter: return !site_.vocabulary.contains(removed) && !occurs(removed, rest);
      case Kind::Atom:
      case Kind::Compare:
      case Kind::Same:
      case Kind::Exists:
      case Kind::Test:
      case Kind::And:
      case Kind::Sequence:
      case Kind::Inverse:
      case Kind::Plus:
      case Kind::Bind:
      case Kind::List:
        return std::ranges::any_of(removed.parts(), [&](Term part) { return is_irreplaceable(part, rest); });
      default: return false;
    }
  }

  /// A condition on a literal may be there to cut the work short, though a later one implies it.
  static double gain_needed(Term removed, Term rest) {
    const auto has_literal = [](Term term) { return term.contains(Kind::Compare); };
    return has_literal(removed) && has_literal(rest) ? 1 : 0;
  }

  void drop(const char* rule, const char* why, Term shown, Term removed, Term rest) {
    site_.poll();
    if (is_irreplaceable(removed, replace_at(terms_, site_.query, site_.position, rest))) return;
    site_.propose(rest, {rule, why, {shown}, {}}, gain_needed(removed, rest));
  }

  /// Law: c and d = c, if c implies d. `from Books b where exists b.title` loses its condition if books have
  /// titles.
  void drop_condition(Term condition, Term rest) {
    const Term shown = condition.is(Kind::Test) ? condition[0] : condition;
    site_.poll();
    if (is_irreplaceable(condition, replace_at(terms_, site_.query, site_.position, rest))) return;
    // A condition that appears twice filters nothing the second time.
    site_.propose(rest, {"drop-condition", "{} holds there anyway, so it need not be tested", {shown}, {}},
                  occurs(shown, rest) ? 0 : gain_needed(condition, rest));
  }

  /// Law: a variable that the answer does not show can go if the rest implies that it has a node; in a bag,
  /// exactly one. `from Orders o, Customers c where o.@by = c.@id` loses c under a foreign key.
  void drop_variable(Term variable, Term removed, Term rest) {
    drop("remove-join", "the join with {} never changes the answer, so it goes", variable, removed, rest);
  }

  void from_select() {
    const Select select = Select::of(part_);
    const std::vector<Term> conditions = operands(select.where, Kind::And);
    for (std::size_t i = 0; i < conditions.size(); ++i) {
      Select shorter = select;
      shorter.where = terms_.all_of(all_but(conditions, i));
      drop_condition(conditions[i], shorter.term(terms_));
    }
    for (Term bind : select.binds) without_variable(select, bind[0]);
  }

  void without_variable(Select select, Term variable) {
    std::vector<Term> gone{variable};
    std::vector<Term> removed;
    const auto needs_gone = [&](Term term) {
      return std::ranges::any_of(gone, [&](Term name) { return occurs(name, term); });
    };
    std::erase_if(select.binds, [&](Term bind) {
      poll_for(site_.rewriting.budget, 4 * gone.size());
      if (!needs_gone(bind)) return false;
      gone.push_back(bind[0]);
      removed.push_back(bind);
      return true;
    });
    if (select.binds.empty() || needs_gone(terms_.list({part_[0], part_[3], part_[4]}))) return;
    std::vector<Term> conditions;
    std::vector<Term> remains;  // that the other side of a lost join on values has one
    for (Term condition : operands(select.where, Kind::And)) {
      (needs_gone(condition) ? removed : conditions).push_back(condition);
      if (!needs_gone(condition) || !condition.is(Kind::Compare)) continue;
      for (Term side : condition.parts()) {
        if (side.is(Kind::Sequence) && !needs_gone(side)) remains.push_back(terms_.exists(side));
      }
    }
    select.where = terms_.all_of(conditions);
    drop_variable(variable, terms_.list(removed), select.term(terms_));
    if (remains.empty()) return;
    select.where = terms_.all_of({select.where, terms_.all_of(remains)});
    drop_variable(variable, terms_.list(removed), select.term(terms_));
  }

  void from_rule() {
    const auto is_safe = [](const std::vector<Term>& parts) {
      const auto is_bound = [&](Term variable) {
        return !variable.is(Kind::Variable) ||
               std::ranges::any_of(std::span(parts).subspan(1), [&](Term atom) {
                 return (atom.is(Kind::Atom) || atom.is(Kind::Derived)) && occurs(variable, atom);
               });
      };
      return parts.size() > 1 && std::ranges::all_of(parts, [&](Term part) {
               return std::ranges::all_of(part.parts(), is_bound);
             });
    };
    for (std::size_t i = 1; i < part_.arity(); ++i) {
      site_.poll();
      const std::vector<Term> rest = all_but(part_.parts(), i);
      if (is_safe(rest)) drop_condition(part_[i], terms_.make(Kind::Rule, rest));
    }
    for (Term variable : free_variables(part_)) {
      site_.poll();
      std::vector<Term> rest;
      std::vector<Term> removed;
      for (Term atom : part_.parts()) (occurs(variable, atom) ? removed : rest).push_back(atom);
      if (!occurs(variable, part_[0]) && removed.size() > 1 && is_safe(rest)) {
        drop_variable(variable, terms_.list(removed), terms_.make(Kind::Rule, rest));
      }
    }
  }

  /// Law: p | q = p, if q is contained in p. `Courses | Students.Taking` is `Courses` under that extent.
  void branches() {
    if (part_.arity() < 2 || multiplicity(part_) != Multiplicity::Set) return;
    for (std::size_t i = 0; i < part_.arity(); ++i) {
      site_.poll();
      std::vector<Term> rest = all_but(part_.parts(), i);
      if (part_.is(Kind::Program)) {
        const auto same_head = [&](Term rule) { return rule[0].name() == part_[i][0].name(); };
        const auto other = std::ranges::find_if(rest, same_head);
        const Term others = terms_.list(rest);
        bool used = i == 0;
        for_each_subterm(others, [&](Term atom) {
          used = used || (atom.is(Kind::Derived) && atom.name() == part_[i][0].name());
        });
        if (other == rest.end() && used) continue;
        if (i == 0) std::rotate(rest.begin(), other, other + 1);
      }
      if (i == 0) rest[0] = headed_like(terms_, rest[0], part_[0]);
      const Term shorter =
          rest.size() == 1 && part_.is(Kind::QueryUnion) ? rest[0] : terms_.remake(part_, rest);
      site_.propose(shorter, {"drop-branch", "{} adds nothing to the other branches", {part_[i]}, {}}, 0);
    }
  }

  void tests() {
    for (std::size_t i = 0; i < part_.arity(); ++i) {
      if (part_[i].is(Kind::Test)) drop_condition(part_[i], terms_.sequence(all_but(part_.parts(), i)));
    }
  }

  void conjuncts() {
    // A `where` has had its turn as part of the whole block.
    const std::span<const std::uint32_t> above =
        std::span(site_.position).first(site_.position.size() - (site_.position.empty() ? 0 : 1));
    if (subterm_at(site_.query, above).is(Kind::Select)) return;
    for (std::size_t i = 0; i < part_.arity(); ++i)
      drop_condition(part_[i], terms_.remake(part_, all_but(part_.parts(), i)));
  }

  /// Law: p = q is `exists p`, if every value at p is one at q. `o.@by = Customers.@id` under a foreign key.
  void semi_join() {
    if (part_.name() != "=" || is_foreign(part_[0]) || is_foreign(part_[1])) return;
    for (const std::size_t side : {0, 1}) {
      if (!part_[side].contains(Kind::Variable) || part_[1 - side].contains(Kind::Variable)) continue;
      site_.propose(terms_.exists(part_[side]), {"remove-join",
                                                 "every value of {} is one of {}, so it only has to exist",
                                                 {part_[side], part_[1 - side]},
                                                 {}});
    }
  }

  const JoinSite& site_;
  Terms& terms_;
  Term part_;
};

}  // namespace

void propose_removals(const JoinSite& site) { Removals(site).propose(); }

}  // namespace equipath
