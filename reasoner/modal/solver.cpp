#include "reasoner/modal/solver.hpp"

#include <algorithm>
#include <cadical.hpp>
#include <utility>

namespace equipath::modal {

class Solver::Hooks : public CaDiCaL::Terminator, public CaDiCaL::Learner {
 public:
  Hooks(Solver& solver, std::vector<FormulaList>* learned) : solver_(solver), learned_(learned) {}

  /// A proof has no levels.
  bool has_levels() const { return learned_ == nullptr; }
  bool terminate() override { return solver_.allowance_.work < 0 || solver_.allowance_.budget->ended(); }
  bool learning(int /*size*/) override {
    solver_.allowance_.work -= kConflictCost;
    return learned_ != nullptr;
  }
  void learn(int literal) override {
    if (literal == 0) return learned_->push_back(std::exchange(clause_, {}));
    const Formula formula = solver_.by_variable_[std::abs(literal)];
    clause_.push_back(literal > 0 ? formula : opposite(formula));
  }

 private:
  static constexpr int kConflictCost = 10;
  Solver& solver_;
  std::vector<FormulaList>* learned_;
  FormulaList clause_;
};

Solver::Solver(const Formulas& formulas, Allowance& allowance, std::vector<FormulaList>* learned)
    : formulas_(formulas),
      allowance_(allowance),
      hooks_(std::make_unique<Hooks>(*this, learned)),
      sat_(std::make_unique<CaDiCaL::Solver>()),
      rules_seen_(formulas.rules().size()) {
  // Without preprocessing, each derived clause follows by unit propagation, which is all the checker does.
  sat_->configure("plain");
  sat_->set("quiet", 1);
  sat_->set("lucky", 0);
  sat_->set("phase", 0);
  sat_->set("profile", 0);
  sat_->set("terminateint", 0);
  sat_->connect_terminator(hooks_.get());
  sat_->connect_learner(hooks_.get());
  add_clause({variable(kTrue)});
  define_pending();
}

Solver::~Solver() = default;

void Solver::add_clause(std::initializer_list<int> literals) {
  for (int literal : literals) sat_->add(literal);
  sat_->add(0);
}

int Solver::variable(Formula formula) {
  if (variables_.size() < formulas_.size()) variables_.resize(formulas_.size());
  if (variables_[formula] == 0) {
    variables_[formula] = static_cast<int>(by_variable_.size());
    by_variable_.push_back(formula);
    pending_.push_back(formula);
  }
  return variables_[formula];
}

int Solver::switch_of(int level) {
  while (switches_.size() <= static_cast<std::size_t>(level)) {
    const int made = static_cast<int>(by_variable_.size());
    by_variable_.push_back(kFalse);
    if (!switches_.empty()) add_clause({-switches_.back(), made});
    switches_.push_back(made);
  }
  return switches_[level];
}

void Solver::define_pending() {
  for (; rules_seen_ < formulas_.rules().size(); ++rules_seen_) {
    const Rule& rule = formulas_.rules()[rules_seen_];
    if (rule.trigger < variables_.size() && variables_[rule.trigger] != 0) {
      add_clause({-variables_[rule.trigger], variable(rule.consequence)});
    }
  }
  while (!pending_.empty()) {
    allowance_.budget->poll();
    const Formula formula = pending_.back();
    pending_.pop_back();
    const Formulas::Entry& entry = formulas_[formula];
    const int own = variables_[formula];
    if (entry.op == Op::Or) {
      sat_->add(-own);
      for (Formula part : entry.parts) sat_->add(variable(part));
      sat_->add(0);
    } else if (entry.op == Op::And) {
      for (Formula part : entry.parts) add_clause({-own, variable(part)});
    } else if (entry.op == Op::Parent) {
      parents_.push_back(formula);
    } else if (entry.focused && entry.op != Op::Defined && hooks_->has_levels()) {
      add_clause({-switch_of(0), -own});
    }
    for (Formula consequence : entry.consequences) add_clause({-own, variable(consequence)});
    if (entry.focused) add_clause({-own, variable(entry.plain)});
    if (const int other = variables_[opposite(formula)]; other != 0) add_clause({-own, -other});
  }
}

void Solver::load(Formula formula) {
  variable(formula);
  define_pending();
}

void Solver::add_lemma(const FormulaList& absent, const FormulaList& present, int level) {
  for (Formula formula : absent) load(formula);
  for (Formula formula : present) {
    load(formula);
    if (std::ranges::find(wanted_, formula) == wanted_.end()) wanted_.push_back(formula);
  }
  if (level != kAnyLevel) sat_->add(-switch_of(level));
  for (Formula formula : absent) sat_->add(-variables_[formula]);
  for (Formula formula : present) sat_->add(variables_[formula]);
  sat_->add(0);
}

bool Solver::solve(const FormulaList& asserted, const FormulaList& denied, int level) {
  for (Formula formula : asserted) load(formula);
  for (Formula formula : denied) load(formula);
  if (level != kAnyLevel) sat_->assume(switch_of(level));
  for (Formula formula : asserted) sat_->assume(variables_[formula]);
  for (Formula formula : denied) sat_->assume(-variables_[formula]);
  allowance_.work -= static_cast<std::int64_t>(by_variable_.size());
  constexpr int kSatisfiable = 10;
  const int outcome = sat_->solve();
  if (allowance_.work < 0) throw OutOfWork{};
  if (outcome == 0 || allowance_.budget->ended()) throw OutOfBudget{};
  return outcome == kSatisfiable;
}

bool Solver::blames_asserted(Formula formula) { return sat_->failed(variables_[formula]); }
bool Solver::blames_denied(Formula formula) { return sat_->failed(-variables_[formula]); }
bool Solver::blames_level(int level) { return level != kAnyLevel && sat_->failed(switches_[level]); }

bool Solver::is_asserted(Formula formula) { return sat_->val(variables_[formula]) > 0; }

/// The asserted part of an Or that is likely to ask least.
Formula Solver::choose(const FormulaList& parts) {
  Formula best = kFalse;
  int least = INT32_MAX;
  for (Formula part : parts) {
    if (marks_[variables_[part]] == mark_) return part;
    if (!is_asserted(part)) continue;
    const Formulas::Entry& entry = formulas_[part];
    const bool atomic = entry.op == Op::Atom || entry.op == Op::Edge;
    const int cost = atomic ? (is_positive(part) ? 1 : 0) : entry.op == Op::Some || entry.focused ? 3 : 2;
    if (cost < least) {
      best = part;
      least = cost;
    }
  }
  return best;
}

FormulaList Solver::facts(FormulaList roots) {
  marks_.resize(by_variable_.size());
  ++mark_;
  roots.push_back(kTrue);
  for (Formula formula : wanted_) {
    if (is_asserted(formula)) roots.push_back(formula);
  }
  FormulaList found;
  FormulaList choices;  // left until last, when more of them are already met
  const auto first_visit = [&](Formula formula) {
    return std::exchange(marks_[variables_[formula]], mark_) != mark_;
  };
  const auto record = [&](Formula formula) {
    const Formulas::Entry& entry = formulas_[formula];
    roots.insert(roots.end(), entry.consequences.begin(), entry.consequences.end());
    if (entry.op != Op::And && entry.op != Op::Or && entry.op != Op::Parent) found.push_back(formula);
  };
  while (!roots.empty() || !choices.empty()) {
    if (roots.empty()) {
      roots.push_back(choose(formulas_[choices.back()].parts));
      choices.pop_back();
    }
    const Formula formula = roots.back();
    roots.pop_back();
    if (!first_visit(formula)) continue;
    const Formulas::Entry& entry = formulas_[formula];
    // The parts of a focused copy also make its formula true.
    if (entry.focused && first_visit(entry.plain)) record(entry.plain);
    record(formula);
    if (entry.op == Op::Or) choices.push_back(formula);
    if (entry.op == Op::And) roots.insert(roots.end(), entry.parts.begin(), entry.parts.end());
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace equipath::modal
