#include "reasoner/checker/modal/translation.hpp"

#include <algorithm>
#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>
#include <charconv>
#include <optional>

#include "model/core.hpp"
#include "model/label_formula.hpp"
#include "model/labels.hpp"
#include "model/limits.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/modal/rewriting.hpp"

namespace equipath::modal {
namespace {

/// Counting takes a slot for each successor, so larger bounds stay opaque.
constexpr std::size_t kLargestCount = 64;

/// Links that are defined through each other can have exponentially many branches. A simple one with more
/// than this is read as one step, in which shared parts stay shared.
constexpr std::size_t kMostBranches = 32;

/// The names in the premises.
struct Vocabulary {
  Budget& budget;
  std::vector<std::string_view> labels;
  std::set<std::string> variables;
  boost::unordered_flat_set<const Term::Node*> seen;

  void add(Term term) {
    if (!seen.insert(term.node()).second) return;
    budget.poll();
    if (term.is(Kind::Label)) labels.emplace_back(term.name());
    if (term.is(Kind::Variable)) variables.emplace(term.name());
    for (Term part : term.parts()) add(part);
  }
};

/// Thrown to start again with whole links.
struct NeedsWholeLinks {};

/// Every term is read at a data node: a step that may leave the data makes its condition opaque.
class Translator {
 public:
  Translator(Terms& terms, Translation& result, Budget& budget)
      : terms_(terms), result_(result), formulas_(result.formulas), links_(*result.links), budget_(budget) {}

  void add(const Premise& premise, int origin) {
    const Formula root = result_.root = nominal(terms_.root());
    if (premise.schema != nullptr) {
      const Formula fits = fitting(*premise.schema);
      return formulas_.add_rule({root, premise.fits ? fits : opposite(fits), false, origin});
    }
    for (Term part : operands(located(terms_, premise.condition, terms_.root()), Kind::And)) {
      if (part.is(Kind::All) && first_step(part[0]).is(Kind::Anywhere)) {
        formulas_.add_rule({kTrue, condition(after_first_step(part[0], part[1])), false, origin});
      } else {
        formulas_.add_rule({root, condition(part), false, origin});
      }
    }
  }

 private:
  /// A path of at most one link: when it leads along the link, and when from a node to itself.
  struct Simple {
    Formula along;
    Formula in_place;
  };

  static Term first_step(Term path) { return path.is(Kind::Sequence) ? path[0] : path; }
  Term all(Term path, Term body) { return path.is(Kind::Self) ? body : terms_.make(Kind::All, {path, body}); }
  Term after_first_step(Term path, Term body) {
    return path.is(Kind::Sequence) ? all(terms_.sequence(path.parts().subspan(1)), body) : body;
  }

  Formula condition(Term term) {
    if (const auto known = conditions_.find(term); known != conditions_.end()) return known->second;
    budget_.poll();
    if (++depth_ > limits::kTermDepth) throw InputError("limit", "a condition is nested too deeply");
    const Formula made = spell(term);
    --depth_;
    return conditions_[term] = made;
  }

  Formula spell(Term term) {
    switch (term.kind()) {
      case Kind::True: return kTrue;
      case Kind::False: return kFalse;
      case Kind::Not: return opposite(condition(term[0]));
      case Kind::And:
      case Kind::Or: {
        FormulaList parts;
        for (Term part : term.parts()) parts.push_back(condition(part));
        return term.is(Kind::And) ? formulas_.all_of(parts) : formulas_.any_of(parts);
      }
      case Kind::Class: return formulas_.atom(term);
      case Kind::Is: return term[0].is(Kind::ValueNode) ? kFalse : new_nominal(term);
      case Kind::Exists: return opposite(condition(terms_.make(Kind::All, {term[0], terms_.truth(false)})));
      case Kind::All: return box(term);
      case Kind::Atom: {
        const Term arrival = terms_.test(terms_.make(Kind::Is, {term[2]}));
        return condition(terms_.exists(terms_.sequence({term[1], term[0], arrival})));
      }
      case Kind::Subset: return inclusion(term);
      case Kind::Count: return count(term);
      case Kind::Least:
      case Kind::Greatest: {
        const Term body = unfolded(terms_, term);
        return body ? fixpoint(term, term.is(Kind::Least), {body}) : opaque(term);
      }
      default: return opaque(term);
    }
  }

  Formula opaque(Term term) {
    if (!result_.opaque) result_.opaque = term;
    return formulas_.atom(term);
  }

  Formula nominal(Term name) { return condition(terms_.make(Kind::Is, {name})); }

  /// A variable may stand for a value node, and is then true of no node here.
  Formula new_nominal(Term is) {
    const Formula made = formulas_.nominal(is);
    if (is[0].is(Kind::Individual)) formulas_.add_rule({result_.root, formulas_.somewhere(made)});
    return made;
  }

  Formula fixpoint(Term term, bool least, Parts conjuncts) {
    const Formula sign = least ? 0 : 1;
    const Formula made = formulas_.fixpoint(least ? term : terms_.negation(term));
    conditions_[term] = made ^ sign;
    FormulaList parts;
    for (Term conjunct : conjuncts) parts.push_back(condition(conjunct));
    formulas_.define(made, formulas_.all_of(parts) ^ sign);
    return made ^ sign;
  }

  Formula box(Term term) {
    const Term path = term[0];
    const Term body = term[1];
    switch (path.kind()) {
      case Kind::Self: return condition(body);
      case Kind::Nothing: return kTrue;
      case Kind::Test: return formulas_.any_of({opposite(condition(path[0])), condition(body)});
      case Kind::Link:
        if (shapes_.links(path) && shapes_.branches(path) > kMostBranches) break;
        return condition(all(path[0], body));
      case Kind::Sequence: return condition(all(path[0], after_first_step(path, body)));
      case Kind::Union: {
        FormulaList parts;
        for (Term part : path.parts()) parts.push_back(condition(all(part, body)));
        return formulas_.all_of(parts);
      }
      case Kind::Plus: return condition(all(path[0], all(terms_.star(path[0]), body)));
      case Kind::Star: return fixpoint(term, false, {body, all(path[0], term)});
      case Kind::Anywhere: return formulas_.everywhere(condition(body));
      case Kind::Root:
      case Kind::Individual:
      case Kind::Variable:
      case Kind::Witness: {
        const Formula here = nominal(path);
        const Formula there = condition(located(terms_, body, path));
        const Formula in_data = formulas_.everywhere(formulas_.any_of({opposite(here), there}));
        // One node has the nominal, so what fails at some such node fails at all.
        formulas_.add_rule(
            {opposite(in_data), formulas_.everywhere(opposite(formulas_.all_of({here, there})))});
        if (is_data_jump(path) || at_values_is(true, body)) return in_data;
        return formulas_.all_of(
            {in_data, formulas_.any_of({formulas_.somewhere(here), formulas_.atom(term)})});
      }
      case Kind::Intersection:
      case Kind::Difference:
        if (const Term filtered = as_filter(terms_, path, shapes_)) return condition(all(filtered, body));
        break;
      case Kind::Inverse:
        if (path[0].is(Kind::Link)) {
          return condition(all(terms_.remake(path[0], {invert(terms_, path[0][0])}), body));
        }
        if (is_data_jump(path[0])) {
          const Formula leaves = path[0].is(Kind::Anywhere) ? kTrue : nominal(path[0]);
          const Formula in_data = formulas_.everywhere(condition(body));
          return formulas_.any_of({opposite(leaves), formulas_.all_of({in_data, beyond_data(term)})});
        }
        break;
      default: break;
    }
    const std::optional<std::size_t> links = shapes_.links(path);
    if (!links) return opaque(term);
    const bool letter = is_edge(path.is(Kind::Inverse) ? path[0] : path);
    if (*links > 0 && !letter && !links_.whole()) throw NeedsWholeLinks{};
    const Simple step = simple(path);
    return formulas_.all_of({box_over(step, condition(body)), beyond_data(term)});
  }

  /// What an All says of the value nodes that its path reaches.
  Formula beyond_data(Term term) {
    return !shapes_.leaves_data(term[0]) || at_values_is(true, term[1]) ? kTrue : opaque(term);
  }

  Formula box_over(Simple step, Formula body) {
    const Formula along = links_.whole() ? formulas_.all_of({formulas_.linked(), step.along}) : step.along;
    return formulas_.all_of({formulas_.any_of({opposite(step.in_place), body}),
                             formulas_.all(formulas_.any_of({opposite(along), body}))});
  }

  Simple simple(Term path) {
    if (const auto known = simples_.find(path); known != simples_.end()) return known->second;
    const Simple made = spell_simple(path);
    return simples_[path] = made;
  }

  Simple spell_simple(Term path) {
    if (is_edge(path)) return {links_.has(path, false), links_.loop(path)};
    if (is_nominal(path.kind())) return {nominal(path), nominal(path)};
    switch (path.kind()) {
      case Kind::Inverse: {
        if (is_edge(path[0])) return {links_.has(path[0], true), links_.loop(path[0])};
        if (path[0].is(Kind::Link)) return simple(invert(terms_, path[0][0]));
        const Formula here = simple(path[0]).in_place;
        return {formulas_.parent(here), here};
      }
      case Kind::Self: return {kFalse, kTrue};
      case Kind::Nothing: return {kFalse, kFalse};
      case Kind::Anywhere: return {kTrue, kTrue};
      case Kind::Test: return {kFalse, condition(path[0])};
      default: break;
    }
    FormulaList along;
    FormulaList in_place;
    bool moved = false;
    for (Term part : path.parts()) {
      Simple own = simple(part);
      if (path.is(Kind::Difference) && !along.empty()) own = {opposite(own.along), opposite(own.in_place)};
      if (path.is(Kind::Sequence)) {
        if (shapes_.links(part) == 1) {
          moved = true;
        } else if (shapes_.links(path) == 1) {
          own.along = moved ? own.in_place : formulas_.parent(own.in_place);
        }
      }
      along.push_back(own.along);
      in_place.push_back(own.in_place);
    }
    if (path.is(Kind::Union)) return {formulas_.any_of(along), formulas_.any_of(in_place)};
    return {formulas_.all_of(along), formulas_.all_of(in_place)};
  }

  Formula inclusion(Term subset) {
    const Term start = first_step(subset[1]);
    if (start.is(Kind::Anywhere) || is_nominal(start.kind())) {
      return condition(all(subset[0], terms_.exists(invert(terms_, subset[1]))));
    }
    const Term rest = terms_.make(Kind::Difference, {subset[0], subset[1]});
    return shapes_.links(rest) ? condition(all(rest, terms_.truth(false))) : opaque(subset);
  }

  Formula count(Term term) {
    const std::string_view digits = term[1].name();
    std::size_t bound = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), bound);
    if (term.name() != "<=" || error != std::errc{} || end != digits.data() + digits.size())
      return opaque(term);
    const Term path = term[0];
    if (bound == 0) return condition(all(path, terms_.truth(false)));
    if (bound > kLargestCount || shapes_.links(path) != 1 || shapes_.leaves_data(path)) return opaque(term);

    // Several edges to one node count as several, but are one whole link; end nodes the other way round.
    const Term first = first_step(path);
    const bool of_edges = static_cast<bool>(counted_edges(path));
    const bool one_label = first.is(Kind::Label) || (first.is(Kind::Inverse) && first[0].is(Kind::Label));
    if (of_edges && !one_label && links_.whole()) return opaque(term);
    if (!of_edges && !one_label && !links_.whole()) throw NeedsWholeLinks{};

    const Simple step = simple(path);
    const Formula counted = links_.whole() ? formulas_.all_of({formulas_.linked(), step.along}) : step.along;
    const Formula too_many = formulas_.more_than(bound, counted);
    if (step.in_place == kFalse) return opposite(too_many);
    const Formula with_itself = formulas_.all_of({step.in_place, formulas_.more_than(bound - 1, counted)});
    return opposite(formulas_.any_of({too_many, with_itself}));
  }

  /// A greatest fixpoint for each node of the schema (Calvanese, De Giacomo and Lenzerini, section 5.2).
  Formula fitting(const Schema& schema) {
    FormulaList types;
    for (const Schema::Node& node : schema.nodes) {
      budget_.poll();
      types.push_back(opposite(formulas_.fixpoint(terms_.make(Kind::Text, node.name))));
    }
    Core core(terms_);
    for (std::size_t type = 0; type < types.size(); ++type) {
      const Schema::Node& node = schema.nodes[type];
      FormulaList parts{links_.whole() ? whole_edges(node, types) : single_edges(node, types)};
      for (Term requirement : node.requirements) parts.push_back(condition(core.condition(requirement)));
      formulas_.define(opposite(types[type]), opposite(formulas_.all_of(parts)));
    }
    return types.empty() ? kTrue : types[0];
  }

  Formula admitted(Term label) {
    if (is_edge(label)) return links_.has(label, false);
    FormulaList parts;
    for (Term part : label.parts()) {
      const bool subtracted = label.is(Kind::Difference) && !parts.empty();
      parts.push_back(subtracted ? opposite(admitted(part)) : admitted(part));
    }
    return label.is(Kind::Intersection) || label.is(Kind::Difference) ? formulas_.all_of(parts)
                                                                      : formulas_.any_of(parts);
  }

  Formula single_edges(const Schema::Node& node, const FormulaList& types) {
    FormulaList ways{
        opposite(admitted(terms_.either({terms_.make(Kind::AnyLabel), terms_.make(Kind::AnyAttribute)})))};
    for (const Schema::Edge& edge : node.edges) {
      budget_.poll();
      ways.push_back(formulas_.all_of({admitted(edge.label), types[edge.target]}));
    }
    return formulas_.all(formulas_.any_of(ways));
  }

  Formula whole_edges(const Schema::Node& node, const FormulaList& types) {
    FormulaList boxes;
    for (std::size_t index = 0; index < links_.size(); ++index) {
      budget_.poll();
      if (is_reserved_label(links_.label(index))) continue;
      FormulaList targets;
      for (const Schema::Edge& edge : node.edges) {
        if (admits(edge.label, links_.label(index))) targets.push_back(types[edge.target]);
      }
      boxes.push_back(box_over({links_.has(index, false), links_.loop(index)}, formulas_.any_of(targets)));
    }
    return formulas_.all_of(boxes);
  }

  Terms& terms_;
  Translation& result_;
  Formulas& formulas_;
  Links& links_;
  Budget& budget_;
  std::size_t depth_ = 0;
  boost::unordered_flat_map<Term, Formula, std::hash<Term>> conditions_;
  std::unordered_map<Term, Simple> simples_;
  PathShapes shapes_{terms_};
};

}  // namespace

std::unique_ptr<Translation> translate(Terms& terms, const std::vector<Premise>& premises, Budget& budget) {
  Vocabulary vocabulary{budget};
  for (const Premise& premise : premises) {
    if (premise.schema == nullptr) {
      vocabulary.add(premise.condition);
      continue;
    }
    Core core(terms);
    for (const Schema::Node& node : premise.schema->nodes) {
      for (const Schema::Edge& edge : node.edges) vocabulary.add(edge.label);
      for (Term requirement : node.requirements) vocabulary.add(core.condition(requirement));
    }
  }
  std::vector<Premise> prepared = premises;
  for (Premise& premise : prepared) {
    if (premise.condition)
      premise.condition = without_quantifiers(terms, premise.condition, vocabulary.variables, budget);
  }
  const auto attempt = [&](bool whole) {
    auto result = std::make_unique<Translation>();
    result->links = std::make_unique<Links>(result->formulas, vocabulary.labels, whole, budget);
    Translator translator(terms, *result, budget);
    translator.add({terms.truth(true)}, -1);
    for (std::size_t i = 0; i < prepared.size(); ++i) translator.add(prepared[i], static_cast<int>(i));
    result->formulas.close(budget);
    return result;
  };
  try {
    return attempt(false);
  } catch (const NeedsWholeLinks&) {
    return attempt(true);
  }
}

}  // namespace equipath::modal
