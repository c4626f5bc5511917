#include "reasoner/checker/edit_site.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/xpath.hpp"
#include "reasoner/checker/checker.hpp"

namespace equipath {
namespace {

constexpr const char* kNoEditHere = "an edit is where none is allowed";

class SiteWalk {
 public:
  SiteWalk(Terms& terms, EditSite site, std::span<const std::uint32_t> position)
      : terms_(terms), site_(std::move(site)), rest_(position) {}

  EditSite walk() {
    while (!rest_.empty()) descend();
    require(!is_foreign(site_.context), "no fact applies below a variable or an unknown function");
    return std::move(site_);
  }

 private:
  std::uint32_t enter() {
    require(!rest_.empty() && rest_[0] < site_.part.arity(), kNoEditHere);
    const std::uint32_t index = rest_[0];
    rest_ = rest_.subspan(1);
    site_.part = site_.part[index];
    return index;
  }

  void extend(Term path) { site_.context = terms_.sequence({site_.context, path}); }

  /// What is known of a variable's namesake says nothing of the variable.
  void introduce(Term variable) {
    require(!occurs(variable, site_.context), kNoEditHere);
    std::erase_if(site_.given, [&](Term known) { return occurs(variable, known); });
  }

  void descend() {
    const Term term = site_.part;
    const std::uint32_t index = enter();
    switch (term.kind()) {
      case Kind::Sequence: return extend(terms_.sequence(term.parts().first(index)));
      case Kind::Star:
      case Kind::Plus: return extend(terms_.star(term[0]));
      case Kind::Step:
      case Kind::Filter:
        require(index > 0 || term.is(Kind::Filter), kNoEditHere);
        if (index == 0) return;
        site_.in_predicate = true;
        return extend(term.is(Kind::Filter) && index == 1 ? term[0]
                                                          : terms_.remake(term, term.parts().first(index)));
      case Kind::All:
        if (index == 1) extend(term[0]);
        return;
      case Kind::And:
        if (site_.context.is(Kind::Self) && !site_.in_predicate && !term.contains(Kind::Call))
          add_others(term.parts(), index);
        return;
      case Kind::Union:
      case Kind::Intersection:
      case Kind::Difference:
      case Kind::Optional:
      case Kind::Test:
      case Kind::Not:
      case Kind::Or:
      case Kind::Exists:
      case Kind::Loop:
      case Kind::Compare:
      case Kind::Same:
      case Kind::In:
      case Kind::Operator:
      case Kind::Call:
      case Kind::Aggregate:
      case Kind::QueryUnion: return;
      case Kind::ExistsIn:
      case Kind::ForAllIn: return enter_quantifier(term, index);
      case Kind::Select: return enter_select(term, index);
      case Kind::Program:
        site_.program = term;
        site_.given.clear();
        require(site_.context.is(Kind::Self), kNoEditHere);
        return;
      case Kind::Rule: return enter_rule(term, index);
      default: throw Rejected{kNoEditHere};
    }
  }

  void add_others(std::span<const Term> conditions, std::size_t except) {
    for (std::size_t i = 0; i < conditions.size(); ++i) {
      if (i != except) site_.given.push_back(conditions[i]);
    }
  }

  void enter_quantifier(Term quantifier, std::uint32_t index) {
    const Term bind = quantifier[0];
    if (index == 0) return require(enter() == 1, kNoEditHere);
    require(site_.context.is(Kind::Self) && !is_foreign(bind[1]) && !occurs(bind[0], bind[1]), kNoEditHere);
    introduce(bind[0]);
    site_.given.push_back(terms_.make(Kind::Answers, {bind[1], bind[0]}));
  }

  void enter_select(Term select, std::uint32_t index) {
    require(site_.context.is(Kind::Self) && (index == 1 || index == 2), kNoEditHere);
    const std::vector<Term> conditions = select_conditions(terms_, select);
    const std::size_t earlier_binds = index == 1 ? enter() : select[1].arity();
    if (index == 1) require(enter() == 1, kNoEditHere);
    for (Term bind : select[1].parts().first(earlier_binds)) introduce(bind[0]);
    site_.given.insert(site_.given.end(), conditions.begin(),
                       conditions.begin() + static_cast<std::ptrdiff_t>(earlier_binds));
  }

  void enter_rule(Term rule, std::uint32_t index) {
    const Term atom = site_.part;
    require(site_.program && index > 0 && atom.is(Kind::Atom) && enter() == 0, kNoEditHere);
    add_others(rule_conditions(terms_, site_.program, rule), index - 1);
    site_.context = atom[1].is(Kind::Root) ? terms_.self() : atom[1];
  }

  Terms& terms_;
  EditSite site_;
  std::span<const std::uint32_t> rest_;
};

}  // namespace

EditSite edit_site(Terms& terms, const Setting& setting, Term query,
                   std::span<const std::uint32_t> position) {
  const bool at_root = !setting.context || setting.context.is(Kind::Root);
  return SiteWalk(terms, {query, {}, at_root ? terms.self() : setting.context}, position).walk();
}

std::vector<Term> select_conditions(Terms& terms, Term select) {
  require(static_cast<bool>(Core(terms).select_body(select)),
          "a block's variables do not all stand for nodes");
  std::vector<Term> conditions;
  for (Term bind : select[1].parts()) conditions.push_back(terms.make(Kind::Answers, {bind[1], bind[0]}));
  conditions.push_back(select[2]);
  return conditions;
}

std::vector<Term> rule_conditions(Terms& terms, Term program, Term rule) {
  std::vector<Term> conditions(rule.parts().begin() + 1, rule.parts().end());
  const Term data = terms.test(is_data_node(terms));
  for (Term conjunct : operands(Core(terms).rule_body(program, rule), Kind::And)) {
    if (conjunct.is(Kind::Atom) && conjunct[0] == data) conditions.push_back(conjunct);
  }
  return conditions;
}

}  // namespace equipath
