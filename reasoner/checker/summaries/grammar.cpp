// Reads what is given as Datalog. What it cannot express it leaves out, which only adds expansions.

#include <algorithm>
#include <map>
#include <unordered_map>

#include "model/core.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/summaries/problem.hpp"

namespace equipath::summaries {
namespace {

constexpr std::size_t kMaxProductions = 20'000;
/// A longer body is cut into a chain of productions, since a composition is cubic in its nodes.
constexpr std::size_t kEdgesInProduction = 8;

class GrammarWriter {
 public:
  GrammarWriter(Terms& terms, const Goal& goal, Problem& problem, Budget& budget)
      : terms_(terms), goal_(goal), problem_(problem), budget_(budget), core_(terms) {}

  void write(Term given) {
    for (Term condition : goal_.cases) {
      const int predicate = case_predicates_.emplace_back(problem_.predicates++);
      for (Term mark : {condition, terms_.negation(condition)}) {
        const Fact fact{Fact::Type::Edge, problem_.letters.number(terms_.test(mark)), {0, 0}};
        problem_.productions.push_back({predicate, 1, {0}, {fact}, {}});
      }
    }
    Body body;
    holds(body, given, node(body, terms_.root()));
    while (!unwritten_.empty()) {
      const auto [program, name] = unwritten_.back();
      unwritten_.pop_back();
      write_rules(program, name);
    }
    for (std::size_t i = 0; i < problem_.constants.terms.size(); ++i) node(body, problem_.constants.terms[i]);
    finish(Problem::kStart, {}, std::move(body));
  }

 private:
  struct Body {
    int variables = 0;
    std::vector<Fact> facts;
    std::vector<std::pair<Term, int>> scope;
    std::vector<std::pair<Term, int>> constants;
    Term program;  // whose rule this is

    int fresh() { return variables++; }
    void add(Fact::Type type, std::vector<int> arguments, int symbol = 0) {
      facts.push_back({type, symbol, std::move(arguments)});
    }
    std::optional<int> bound(Term variable) const {
      for (auto entry = scope.rbegin(); entry != scope.rend(); ++entry) {
        if (entry->first == variable) return entry->second;
      }
      return std::nullopt;
    }
  };

  int node(Body& body, Term nominal) {
    if (const auto variable = body.bound(nominal)) return *variable;
    for (const auto& [constant, variable] : body.constants) {
      if (constant == nominal) return variable;
    }
    const int variable = body.constants.emplace_back(nominal, body.fresh()).second;
    body.add(Fact::Type::Constant, {variable}, problem_.constants.number(nominal));
    return variable;
  }

  /// The variables in scope that a term mentions: a predicate for it takes them as further arguments.
  static std::vector<Term> captured(const Body& body, Term term) {
    if (body.scope.empty() || !term.contains(Kind::Variable)) return {};
    std::vector<Term> variables = free_variables(term);
    std::erase_if(variables, [&](Term variable) { return !body.bound(variable); });
    return variables;
  }

  /// A body whose first variables stand for these.
  static Body inner_body(const Body& outer, const std::vector<Term>& variables) {
    Body body;
    body.program = outer.program;
    for (Term variable : variables) body.scope.emplace_back(variable, body.fresh());
    return body;
  }

  static std::vector<int> with_captured(const Body& body, const std::vector<Term>& variables,
                                        std::vector<int> arguments) {
    for (Term variable : variables) arguments.push_back(body.bound(variable).value_or(0));
    return arguments;
  }

  void keep_opaque(Body& body, Term letter, int from, int to) {
    if (captured(body, letter).empty())
      body.add(Fact::Type::Edge, {from, to}, problem_.letters.number(letter));
  }

  void holds(Body& body, Term condition, int at) {
    budget_.poll();
    if (condition == data_) return body.add(Fact::Type::Data, {at});
    switch (condition.kind()) {
      case Kind::True:
      case Kind::And:
        for (Term part : condition.parts()) holds(body, part, at);
        return;
      case Kind::False:
      case Kind::Or: return holds_one(body, condition, at);
      case Kind::Is: return body.add(Fact::Type::Equal, {at, node(body, condition[0])});
      case Kind::Atom: {
        const int from = node(body, condition[1]);
        return leads(body, condition[0], from, node(body, condition[2]));
      }
      case Kind::Some:
        for (Term variable : condition[0].parts()) body.scope.emplace_back(variable, body.fresh());
        holds(body, condition[1], at);
        return body.scope.resize(body.scope.size() - condition[0].arity());
      case Kind::Exists:
        if (is_path(condition[0].kind())) return leads(body, condition[0], at, body.fresh());
        break;
      case Kind::Derived:
        if (body.program) call_rules(body, body.program, condition.name(), condition.parts());
        return;
      case Kind::Answers:
        if (!condition[0].is(Kind::Program)) break;
        call_rules(body, condition[0], condition[0][0][0].name(), condition.parts().subspan(1));
        break;
      default: break;
    }
    keep_opaque(body, terms_.test(condition), at, at);
  }

  void holds_one(Body& body, Term choice, int at) {
    const std::vector<Term> variables = captured(body, choice);
    const int predicate = problem_.predicates++;
    for (Term branch : choice.parts()) {
      Body inner = inner_body(body, variables);
      const int context = inner.fresh();
      holds(inner, branch, context);
      const std::vector<int> head = with_captured(inner, variables, {context});
      finish(predicate, head, std::move(inner));
    }
    body.add(Fact::Type::Call, with_captured(body, variables, {at}), predicate);
  }

  void call_rules(Body& body, Term program, std::string_view name, Parts row) {
    const auto [entry, is_new] = rule_predicates_.try_emplace({program.node(), name}, problem_.predicates);
    if (is_new) {
      ++problem_.predicates;
      unwritten_.emplace_back(program, name);
    }
    const auto misfits = [&](Term rule) { return rule[0].name() == name && rule[0].arity() != row.size(); };
    if (std::ranges::any_of(program.parts(), misfits)) throw TooLarge{};
    std::vector<int> arguments;
    for (Term nominal : row) arguments.push_back(node(body, nominal));
    body.add(Fact::Type::Call, std::move(arguments), entry->second);
  }

  void write_rules(Term program, std::string_view name) {
    for (Term rule : program.parts()) {
      if (rule[0].name() != name) continue;
      const Term condition = without_links(terms_, core_.rule_body(program, rule));
      Body body = inner_body({}, free_variables(terms_.list({rule[0], condition})));
      body.program = program;
      std::vector<int> head;
      for (Term nominal : rule[0].parts()) head.push_back(node(body, nominal));
      holds(body, condition, node(body, terms_.root()));
      finish(rule_predicates_.at({program.node(), name}), head, std::move(body));
    }
  }

  void leads(Body& body, Term path, int from, int to) {
    budget_.poll();
    if (is_nominal(path.kind())) return body.add(Fact::Type::Equal, {node(body, path), to});
    switch (path.kind()) {
      case Kind::Sequence:
        if (std::ranges::any_of(path.parts(), has_choice)) return leads_by_automaton(body, path, from, to);
        for (std::size_t i = 0; i < path.arity(); ++i) {
          const int next = i + 1 == path.arity() ? to : body.fresh();
          leads(body, path[i], std::exchange(from, next), next);
        }
        return;
      case Kind::Nothing:
      case Kind::Union:
      case Kind::Star:
      case Kind::Plus: return leads_by_automaton(body, path, from, to);
      case Kind::Test: holds(body, path[0], from); [[fallthrough]];
      case Kind::Self: return body.add(Fact::Type::Equal, {from, to});
      case Kind::Inverse: return leads(body, path[0], to, from);
      case Kind::Anywhere: return body.add(Fact::Type::Data, {to});
      case Kind::TextOf: return body.add(Fact::Type::Text, {from, to});
      case Kind::Tokens: body.add(Fact::Type::Value, {to}); break;
      case Kind::LabelVariable:
        for (int end : {from, to}) body.add(Fact::Type::Data, {end});
        break;
      default: break;
    }
    if (!path.is(Kind::Label) && is_label_set(path)) return leads(body, worst_labels(path), from, to);
    if (path.is(Kind::Difference)) leads(body, path[0], from, to);
    for (std::size_t i = 0; path.is(Kind::Intersection) && i < path.arity(); ++i)
      leads(body, path[i], from, to);
    keep_opaque(body, path, from, to);
  }

  static bool has_choice(Term path) {
    return path.is(Kind::Union) || path.is(Kind::Star) || path.is(Kind::Plus);
  }

  /// The members of a set of labels that could do the goal least good: any other is followed by whatever
  /// follows the label that nobody names.
  Term worst_labels(Term set) {
    Symbols labels;
    for (Term label : goal_.excluded) labels.number(label);
    labels.number(terms_.label(kUnnamedLabel));
    labels.number(terms_.label(kUnnamedAttribute));
    std::erase_if(labels.terms, [&](Term label) { return !has_label(set, label.name()); });
    return terms_.either(labels.terms);
  }

  /// A predicate for each state holds between the path's start and the nodes reached in that state.
  void leads_by_automaton(Body& body, Term path, int from, int to) {
    const std::vector<Term> variables = captured(body, path);
    const bool shared = !path.contains(Kind::Variable);
    if (const auto known = path_predicates_.find(path); known != path_predicates_.end()) {
      return body.add(Fact::Type::Call, {from, to}, known->second);
    }
    const Automaton automaton = automaton_of(
        path, [](Term) { return true; }, budget_);
    const int first = std::exchange(problem_.predicates, problem_.predicates + automaton.states() + 1);
    const bool restarts = std::ranges::any_of(automaton.moves, [](const auto& move) { return move.to == 0; });
    // `predicate` holds where `letter` leads from the nodes of `state`, or if that is
    // negative, from the start.
    const auto write = [&](int predicate, int state, Term letter) {
      Body inner = inner_body(body, variables);
      const int start = inner.fresh();
      const int middle = state < 0 || (state == 0 && !restarts) ? start : inner.fresh();
      if (middle != start)
        inner.add(Fact::Type::Call, with_captured(inner, variables, {start, middle}), first + state);
      const int end = letter ? inner.fresh() : middle;
      if (letter) leads(inner, letter, middle, end);
      const std::vector<int> head = with_captured(inner, variables, {start, end});
      finish(predicate, head, std::move(inner));
    };
    if (restarts) write(first, -1, {});
    for (const auto& move : automaton.moves) write(first + move.to, move.from, move.letter);

    int whole = first + automaton.states();
    const bool one_exit = std::count(automaton.accepting.begin(), automaton.accepting.end(), true) == 1;
    for (int state = 0; state < automaton.states(); ++state) {
      if (!automaton.accepting[state]) continue;
      if (one_exit && (state != 0 || restarts)) {
        whole = first + state;
      } else {
        write(whole, state, {});
      }
    }
    if (shared) path_predicates_.emplace(path, whole);
    body.add(Fact::Type::Call, with_captured(body, variables, {from, to}), whole);
  }

  /// Orders facts so that few variables are in use at a time.
  void order(Body& body) {
    std::vector<bool> seen(body.variables);
    const auto rank = [&](const Fact& fact) {
      const auto unseen =
          std::ranges::count_if(fact.arguments, [&](int variable) { return !seen[variable]; });
      const bool apart = unseen == std::ssize(fact.arguments);
      return std::tuple(apart, apart && unseen == 1, fact.type == Fact::Type::Call, unseen);
    };
    for (auto next = body.facts.begin(); next != body.facts.end(); ++next) {
      auto best = next;
      for (auto other = next; other != body.facts.end(); ++other) {
        if ((other - next) % 32 == 0) budget_.poll();
        if (rank(*other) < rank(*best)) best = other;
      }
      std::rotate(next, best, best + 1);
      for (int variable : next->arguments) seen[variable] = true;
    }
  }

  /// Writes a rule as a chain of productions, each of which calls the one before it.
  void finish(int predicate, const std::vector<int>& head, Body body) {
    drop_idle_constants(predicate, head, body);
    for (int variable = 0; variable < body.variables && !case_predicates_.empty(); ++variable) {
      poll_for(budget_, body.facts.size());
      if (std::ranges::count(head, variable) != 0 || !mentions(body, variable, 1)) continue;
      for (int marks : case_predicates_) body.add(Fact::Type::Call, {variable}, marks);
    }
    order(body);
    std::vector<std::size_t> last_use(body.variables);
    for (std::size_t i = 0; i < body.facts.size(); ++i) {
      for (int variable : body.facts[i].arguments) last_use[variable] = i;
    }
    for (int variable : head) last_use[variable] = body.facts.size();

    std::vector<Fact> facts;
    std::size_t calls = 0;
    std::size_t edges = 0;
    for (std::size_t i = 0; i < body.facts.size(); ++i) {
      const bool is_call = body.facts[i].type == Fact::Type::Call;
      const bool is_edge = body.facts[i].type == Fact::Type::Edge;
      if ((is_call && calls == 2) || (is_edge && edges == kEdgesInProduction)) {
        std::vector<int> live;
        for (const Fact& fact : facts) {
          for (int variable : fact.arguments) {
            if (last_use[variable] >= i && std::ranges::count(live, variable) == 0) live.push_back(variable);
          }
        }
        const int link = problem_.predicates++;
        emit(link, live, std::exchange(facts, {{Fact::Type::Call, link, live}}));
        calls = 1;
        edges = 0;
      }
      calls += is_call ? 1 : 0;
      edges += is_edge ? 1 : 0;
      facts.push_back(std::move(body.facts[i]));
    }
    emit(predicate, head, std::move(facts));
  }

  static bool mentions(const Body& body, int variable, std::ptrdiff_t times) {
    std::ptrdiff_t count = 0;
    for (const Fact& fact : body.facts) count += std::ranges::count(fact.arguments, variable);
    return count >= times;
  }

  /// A rule is read at the root, but seldom speaks of it, and every constant widens the summaries.
  static void drop_idle_constants(int predicate, const std::vector<int>& head, Body& body) {
    for (const auto& [constant, variable] : body.constants) {
      if (predicate == Problem::kStart || mentions(body, variable, 2)) continue;
      if (std::ranges::count(head, variable) != 0) continue;
      const std::vector<int> alone{variable};
      std::erase_if(body.facts, [&](const Fact& fact) { return fact.arguments == alone; });
    }
  }

  void emit(int predicate, std::vector<int> head, std::vector<Fact> facts) {
    if (problem_.productions.size() == kMaxProductions) throw TooLarge{};
    std::vector<int> used;
    const auto renumber = [&](int& variable) {
      poll_for(budget_, used.size());
      if (std::ranges::count(used, variable) == 0) used.push_back(variable);
      variable = static_cast<int>(std::ranges::find(used, variable) - used.begin());
    };
    std::vector<int> callees;
    std::ranges::for_each(head, renumber);
    for (Fact& fact : facts) {
      std::ranges::for_each(fact.arguments, renumber);
      if (fact.type == Fact::Type::Call) callees.push_back(fact.symbol);
    }
    problem_.productions.push_back(
        {predicate, static_cast<int>(used.size()), std::move(head), std::move(facts), std::move(callees)});
  }

  Terms& terms_;
  const Goal& goal_;
  Problem& problem_;
  Budget& budget_;
  Core core_;
  Term data_ = is_data_node(terms_);
  std::vector<int> case_predicates_;
  std::unordered_map<Term, int> path_predicates_;
  std::map<std::pair<const Term::Node*, std::string_view>, int> rule_predicates_;
  std::vector<std::pair<Term, std::string_view>> unwritten_;
};

}  // namespace

void write_grammar(Terms& terms, Term given, const Goal& goal, Problem& problem, Budget& budget) {
  GrammarWriter(terms, goal, problem, budget).write(given);
}

}  // namespace equipath::summaries
