#include "model/label_theory.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <unordered_map>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

/// Each set of classes is tried for each label.
constexpr std::size_t kMostLabelClasses = 14;

class ClassWeakener {
 public:
  ClassWeakener(Terms& terms, const LabelTheory& theory) : terms_(terms), theory_(theory) {
    for (Term axiom : theory.axioms) note_labels(axiom);
    if (kinds_of("").empty()) refuse("a label that it does not name");
    for (const auto& [name, kinds] : std::map(kinds_)) {
      if (kinds.empty()) refuse(fmt::format("the label '{}'", name));
    }
  }

  /// The labels that the formula admits under some reading, or with `surely` under all.
  Term labels_of(Term formula, bool surely) {
    if (!mentions_class(theory_, formula)) return formula;
    Term& known = spelled_[surely ? 1 : 0][formula];
    if (known) return known;
    note_labels(formula);
    const auto admitted = [&](std::string_view label) {
      const auto differs = [&](std::uint32_t kind) { return admits_in(formula, label, kind) != surely; };
      return std::ranges::any_of(kinds_of(label), differs) != surely;
    };
    std::vector<Term> choices;
    for (const bool attributes : {false, true}) {
      const bool others = admitted(attributes ? "@" : "");
      std::vector<Term> exceptions;
      for (Term label : named_) {
        if (is_attribute_label(label.name()) == attributes && admitted(label.name()) != others)
          exceptions.push_back(label);
      }
      const Term wildcard = terms_.make(attributes ? Kind::AnyAttribute : Kind::AnyLabel);
      const Term listed = terms_.either(exceptions);
      choices.push_back(!others              ? listed
                        : exceptions.empty() ? wildcard
                                             : terms_.make(Kind::Difference, {wildcard, listed}));
    }
    return known = terms_.either(choices);
  }

  /// A core term without classes that follows from this one, or with `negative` implies it. Null if none is
  /// evident.
  Term weaken(Term term, bool negative) {
    if (!mentions_class(theory_, term)) return term;
    if (is_label_formula(term)) {
      std::vector<Term> choices = operands(labels_of(term, negative), Kind::Union);
      // As a path, a difference also loses the nodes that a second edge leads to.
      for (Term& choice : choices) choice = choice.is(Kind::Difference) && !negative ? choice[0] : choice;
      return terms_.either(choices);
    }
    constexpr Kind kMonotone[] = {Kind::And,   Kind::Or,   Kind::Exists, Kind::Test,  Kind::Sequence,
                                  Kind::Union, Kind::Star, Kind::Plus,   Kind::Least, Kind::Greatest};
    const bool flips_first = term.is(Kind::Not) || term.is(Kind::All) || term.is(Kind::Count);
    if (!flips_first && std::ranges::count(kMonotone, term.kind()) == 0) return {};
    std::vector<Term> parts;
    for (Term part : term.parts()) {
      parts.push_back(weaken(part, negative != (flips_first && parts.empty())));
      if (!parts.back()) return {};
    }
    return terms_.remake(term, parts);
  }

 private:
  [[noreturn]] static void refuse(const std::string& what) {
    throw InputError("catalog", "the axioms on labels contradict each other for " + what);
  }

  void note_labels(Term term) {
    for_each_subterm(term, [&](Term label) {
      if (!label.is(Kind::Label) || mentions_class(theory_, label) || std::ranges::count(named_, label) > 0)
        return;
      named_.push_back(label);
      kinds_of(label.name());
    });
  }

  bool admits_in(Term formula, std::string_view label, std::uint32_t kind) const {
    return admits_with(theory_, formula, label, [&](Term own) {
      return ((kind >> (std::ranges::find(theory_.classes, own) - theory_.classes.begin())) & 1U) != 0;
    });
  }

  /// The sets of classes that a label may be in. "" and "@" stand for the labels that are not named.
  const std::vector<std::uint32_t>& kinds_of(std::string_view label) {
    const auto [place, fresh] = kinds_.try_emplace(label);
    const std::uint32_t count = is_attribute_label(label) ? 1 : 1U << theory_.classes.size();
    for (std::uint32_t kind = 0; fresh && kind < count; ++kind) {
      const auto holds = [&](Term axiom) {
        return !admits_in(axiom[0], label, kind) || admits_in(axiom[1], label, kind);
      };
      if (std::ranges::all_of(theory_.axioms, holds)) place->second.push_back(kind);
    }
    return place->second;
  }

  Terms& terms_;
  const LabelTheory& theory_;
  std::vector<Term> named_;
  std::map<std::string_view, std::vector<std::uint32_t>> kinds_;
  std::unordered_map<Term, Term> spelled_[2];
};

}  // namespace

bool mentions_class(const LabelTheory& theory, Term term) {
  if (term.is(Kind::Label)) return std::ranges::count(theory.classes, term) > 0;
  return std::ranges::any_of(term.parts(), [&](Term part) { return mentions_class(theory, part); });
}

bool admits_with(const LabelTheory& theory, Term formula, std::string_view label,
                 const std::function<bool(Term)>& in_class) {
  return formula_holds(formula, [&](Term leaf) {
    return mentions_class(theory, leaf) ? in_class(leaf) : follows(leaf, label);
  });
}

void weaken_label_classes(Terms& terms, Declarations& declarations) {
  LabelTheory& theory = declarations.labels;
  if (theory.classes.empty() && theory.axioms.empty()) return;
  if (theory.classes.size() > kMostLabelClasses) {
    throw InputError("limit", fmt::format("a catalog is limited to {} classes of labels", kMostLabelClasses));
  }
  const auto keep_out = [&](Term term, const Location& where) {
    if (mentions_class(theory, term))
      throw InputError("catalog", "a class of labels can stand only in a schema", where);
  };
  for (const Constraint& constraint : declarations.constraints)
    keep_out(constraint.condition, constraint.where);
  for (const LinkDefinition& link : declarations.links)
    keep_out(terms.list({terms.label(link.name), link.path}), link.where);

  ClassWeakener weakener(terms, theory);
  Core core(terms);
  if (theory.schemas.empty()) theory.schemas = declarations.schemas;
  for (Schema& schema : declarations.schemas) {
    for (Schema::Node& node : schema.nodes) {
      for (Schema::Edge& edge : node.edges) edge.label = weakener.labels_of(edge.label, false);
      std::erase_if(node.edges, [](const Schema::Edge& edge) { return edge.label.is(Kind::Nothing); });
      std::vector<Term> requirements;
      for (Term stated : node.requirements) {
        for (Term part :
             operands(mentions_class(theory, stated) ? core.condition(stated) : stated, Kind::And)) {
          if (const Term weaker = weakener.weaken(part, false)) requirements.push_back(weaker);
        }
      }
      node.requirements = std::move(requirements);
    }
  }
}

}  // namespace equipath
