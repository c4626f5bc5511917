#include "reasoner/summaries/summaries.hpp"

#include <catch2/catch.hpp>
#include <numeric>

#include "frontend/frontend.hpp"
#include "model/automaton.hpp"
#include "model/core.hpp"
#include "model/evaluator/evaluator.hpp"
#include "reasoner/reasoner.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/rule_queries.hpp"

namespace equipath {
namespace {

/// A containment put to the method of summaries alone.
struct SummaryTrial {
  SummaryTrial(const std::string& left_text, const std::string& right_text,
               Language language = Language::Rules, const std::string& catalog = "")
      : theory(catalog_of(catalog)),
        terms(&theory.terms()),
        left(theory.catalog().resolve(terms, parse_query(terms, language, {left_text}))),
        right(theory.catalog().resolve(terms, parse_query(terms, language, {right_text}))),
        claim(containment(terms, left, right, false)),
        question{theory, terms, claim, Core(terms).condition(claim.given),
                 Core(terms).condition(claim.goal)} {}

  static std::shared_ptr<const Catalog> catalog_of(const std::string& text) {
    auto pool = std::make_unique<Terms>();
    Declarations declarations = parse_catalog(*pool, {text});
    return std::make_shared<Catalog>(std::move(pool), std::move(declarations));
  }

  bool accepts(const Proof& proof) {
    Budget budget = Budget::unlimited();
    Replay replay{theory.catalog(), terms, budget, {}};
    try {
      check_proof(replay, claim, proof);
      return true;
    } catch (const Rejected&) {
      return false;
    }
  }

  std::string verdict(std::uint64_t polls = 1'000'000) {
    Budget budget = Budget::of_polls(polls);
    try {
      attempt = start_summaries(question)(budget);
    } catch (const OutOfBudget&) {
      return "unknown";
    }
    if (attempt.proof) return accepts(*attempt.proof) ? "proved" : "rejected";
    return attempt.counterexample ? "refuted" : "unknown";
  }

  Theory theory;
  Terms terms;
  Term left;
  Term right;
  Claim claim;
  Question question;
  Attempt attempt;
};

/// The naive twin: writes out every expansion of a program up to some size, and evaluates the other query on
/// it.
class ExpansionTwin {
 public:
  ExpansionTwin(Term left, Term right) : left_(left), right_(right) {}

  bool refutes(int fuel) { return expand({{left_[0][0], {1, 2}}}, {}, 3, fuel); }

 private:
  struct Item {
    Term what;  // a path, or a Derived for its predicate
    std::vector<int> nodes;
  };
  using Items = std::vector<Item>;

  bool expand(Items todo, Items done, int nodes, int fuel) {
    if (fuel < 0 || tried_ > 300) return false;
    if (todo.empty()) return fails_on(done, nodes);
    const Item item = todo.back();
    todo.pop_back();
    const Term what = item.what;
    const auto with = [&](const Items& more, int fresh, int cost) {
      Items next = todo;
      next.insert(next.end(), more.begin(), more.end());
      return expand(next, done, nodes + fresh, fuel - cost);
    };
    const int from = item.nodes[0];
    const int to = item.nodes[1];
    switch (what.kind()) {
      case Kind::Derived:
        return std::ranges::any_of(left_.parts(), [&](Term rule) {
          const auto fresh = static_cast<int>(free_variables(rule).size());
          return rule[0].name() == what.name() && with(body_of(rule, item, nodes), fresh, 1);
        });
      case Kind::Inverse: return with({{what[0], {to, from}}}, 0, 0);
      case Kind::Union:
        return std::ranges::any_of(what.parts(), [&](Term branch) {
          return with({{branch, item.nodes}}, 0, 0);
        });
      case Kind::Sequence: {
        Items steps;
        for (int i = 0, last = static_cast<int>(what.arity()) - 1; i <= last; ++i) {
          steps.push_back({what[i], {i == 0 ? from : nodes + i - 1, i == last ? to : nodes + i}});
        }
        return with(steps, static_cast<int>(what.arity()) - 1, 0);
      }
      case Kind::Optional:
      case Kind::Star:
      case Kind::Plus:
        if (!what.is(Kind::Plus)) {
          Items merged = done;
          merged.push_back({{}, item.nodes});
          if (expand(todo, merged, nodes, fuel)) return true;
        }
        return with({{what[0], item.nodes}}, 0, 0) ||
               (!what.is(Kind::Optional) && with({{what[0], {from, nodes}}, {what, {nodes, to}}}, 1, 1));
      default: done.push_back(item); return expand(todo, done, nodes, fuel);
    }
  }

  static Items body_of(Term rule, const Item& call, int first) {
    const std::vector<Term> variables = free_variables(rule);
    const auto node = [&](Term variable) {
      const auto head = std::ranges::find(rule[0].parts(), variable);
      if (head != rule[0].parts().end()) return call.nodes[head - rule[0].parts().begin()];
      return first + static_cast<int>(std::ranges::find(variables, variable) - variables.begin());
    };
    Items body;
    for (Term atom : rule.parts().subspan(1)) {
      Item& item = body.emplace_back(Item{atom.is(Kind::Atom) ? atom[0] : atom, {}});
      for (Term variable : atom.parts().subspan(atom.is(Kind::Atom) ? 1 : 0))
        item.nodes.push_back(node(variable));
    }
    return body;
  }

  bool fails_on(const Items& items, int nodes) {
    ++tried_;
    std::vector<NodeId> merged(nodes);
    std::iota(merged.begin(), merged.end(), 0);
    for (const Item& item : items) {
      if (!item.what)
        std::ranges::replace(merged, NodeId{merged[item.nodes[0]]}, NodeId{merged[item.nodes[1]]});
    }
    Graph graph;
    while (static_cast<int>(graph.size()) < nodes) graph.add_node();
    for (const Item& item : items) {
      if (item.what) graph.add_edge(merged[item.nodes[0]], item.what.name(), merged[item.nodes[1]]);
    }
    return std::ranges::count(evaluate(graph, right_).rows, std::vector<Cell>{merged[1], merged[2]}) == 0;
  }

  Term left_;
  Term right_;
  int tried_ = 0;
};

TEST_CASE("summaries decide the sample containments", "[summaries]") {
  for (const char* file : {"containment.jsonl", "papers.jsonl"}) {
    for (const testing::Case& one : testing::read_cases(file)) {
      if (one["ask"] != "contained" || !one["catalog"].empty()) continue;
      INFO(one.where);
      const std::string verdict = SummaryTrial(one["left"], one["right"]).verdict();
      CHECK((one["expect"].empty() ? verdict == "proved" || verdict == "refuted" : verdict == one["expect"]));
    }
  }
}

TEST_CASE("summaries know values, constants, wildcards, filters and programs", "[summaries]") {
  const std::string closure = "t(x, y) :- a(x, y). t(x, y) :- t(x, z), t(z, y).";
  const std::string generation = "s(x, y) :- f(x, y). s(x, y) :- u(x, v), s(v, w), d(w, y).";
  const std::vector<std::array<std::string, 3>> cases = {
      {R"(q(x) :- (a*)(x, y), x = "1", y = "2".)", "q(x) :- a(x, y).", "proved"},
      {R"(q(x) :- (a*)(x, y), x = "1", y = "1".)", "q(x) :- a(x, y).", "refuted"},
      {R"(q(x) :- a(x, y), y = "1", y = "2".)", "q(x) :- b(x, y).", "proved"},
      {R"(q(x, y) :- (a+)(x, y), x = "1", y = "1".)", "q(x, y) :- (value().^value())(x, y).", "proved"},
      {"q(x, y) :- ((value().^value())+)(x, y).", "q(x, y) :- x.value() = y.value().", "proved"},
      {"q(x) :- (a+)(x, y), y > 40.", "q(x) :- (_+)(x, y), y > 40.", "proved"},
      {"q(x) :- (a+)(x, y), y > 40.", "q(x) :- a(x, y), y > 40.", "refuted"},
      {"q(x) :- (a*)(root, x).", "q(x) :- x = root. q(x) :- a(y, x).", "proved"},
      {"q(x) :- (a*)($i, x).", "q(x) :- (a*)($j, x).", "refuted"},
      {"q(x, x) :- (a+)(x, x).", "q(x, y) :- (a.a+)(x, y).", "proved"},
      {"q(x, y) :- (@_)(x, y).", "q(x, y) :- _(x, y).", "refuted"},
      {"q(x, y) :- (a.a*.a)(x, y).", "q(x, y) :- ((a[a])+.a)(x, y).", "proved"},
      {"q(x, y) :- (a.a*.a)(x, y).", "q(x, y) :- ((a[a])+)(x, y).", "refuted"},
      {R"(q(x, y) :- ((a[b = "1"])*)(x, y).)", "q(x, y) :- ((_[b])*)(x, y).", "proved"},
      {"q(x, y) :- ((a & b)+)(x, y).", "q(x, y) :- (a+)(x, y), (b+)(x, y).", "proved"},
      {"q(x, y) :- (a+)(x, y), (b+)(x, y).", "q(x, y) :- ((a & b)+)(x, y).", "refuted"},
      {"q() :- (a+)(x, x).", "q() :- a(x, y), a(y, z), a(z, x).", "refuted"},
      {"q(x, y) :- (a+)(x, y).", closure, "proved"},
      {"q(x, y) :- (a*)(x, y).", closure, "refuted"},
      {"t(x, y) :- a(x, y). t(x, y) :- a(x, z), t(z, y).", closure, "proved"},
      {"q(x) :- (a.b*)(root, x).", "r(x) :- a(root, x). r(y) :- r(x), b(x, y).", "proved"},
      {"q(x) :- (b*.a)(x, y).", "r(x) :- a(x, y). r(x) :- b(x, y), r(y).", "proved"},
      {"q(x, y) :- ((a.a)+)(x, y).",
       "e(x, y) :- a(x, z), o(z, y). o(x, y) :- a(x, y). o(x, y) :- a(x, z), e(z, y).", "proved"},
      {"q(x, y) :- (f | u.f.d | u.u.f.d.d)(x, y).", generation, "proved"},
      {"q(x, y) :- (u*.f.d*)(x, y).", generation, "refuted"},
      {"q(x, y) :- (a.a.^b.^b)(x, y).",
       "g(x, y) :- w(x, y, z). w(x, y, z) :- a(x, z), b(y, z). w(x, y, z) :- a(x, u), b(y, v), w(u, v, z).",
       "proved"},
  };
  for (const auto& [left, right, expected] : cases) {
    INFO(left << " in " << right);
    CHECK(SummaryTrial(left, right).verdict() == expected);
  }
}

TEST_CASE("summaries use the inclusions of a catalog", "[summaries]") {
  const std::string generation = "s(x, y) :- f(x, y). s(x, y) :- u(x, v), s(v, w), d(w, y).";
  const std::string reach = "r(x) :- a(root, x). r(y) :- r(x), b(x, y). r(y) :- r(x), c(x, y).";
  const std::vector<std::array<std::string, 4>> cases = {
      {"everywhere { a.a <= a; }", "t(x, y) :- a(x, y). t(x, y) :- t(x, z), t(z, y).", "q(x, y) :- a(x, y).",
       "proved"},
      {"a.a <= a;", "t(x, y) :- a(x, y). t(x, y) :- t(x, z), t(z, y).", "q(x, y) :- a(x, y).", "refuted"},
      {"a.b <= a; a.c <= a;", reach, "q(x) :- a(root, x).", "proved"},
      {"a.b <= a;", reach, "q(x) :- a(root, x).", "refuted"},
      {"everywhere { u <= ^d; f <= d; }", generation, "q(x, y) :- ((^d)*.d+)(x, y).", "proved"},
      {"at a.b* { b <= ^c; }", "q(x) :- (a.b+)(root, x).", "q(x) :- (c+.^a)(x, root).", "proved"},
      {"at a { b <= ^c; }", "q(x) :- (a.b+)(root, x).", "q(x) :- (c+.^a)(x, root).", "unknown"},
  };
  for (const auto& [catalog, left, right, expected] : cases) {
    INFO(catalog << left << " in " << right);
    CHECK(SummaryTrial(left, right, Language::Rules, catalog).verdict() == expected);
  }
  SummaryTrial with(reach, "q(x) :- a(root, x).", Language::Rules, "a.b <= a; a.c <= a;");
  REQUIRE(with.verdict() == "proved");
  Proof proof = with.attempt.proof.value_or(Proof());
  SummaryTrial without(reach, "q(x) :- a(root, x).", Language::Rules, "a.b <= a;");
  for (Term& constraint : proof.terms) constraint = copy_term(without.terms, constraint);
  CHECK(!without.accepts(proof));
}

TEST_CASE("what summaries prove under a catalog holds on the graphs that fit it", "[summaries]") {
  testing::RuleQueries make(4);
  std::mt19937 random(4);
  int with_catalog = 0;
  for (int round = 0; round < 250; ++round) {
    const char* scope = std::array{"everywhere", "everywhere", "at ()", "at a"}[round % 4];
    const std::string catalog = std::string(scope) + " { " + make.path(1 + make.below(3)) +
                                " <= " + (round % 3 == 0 ? "^a; }" : "a; }");
    const std::string left = make.path(1 + make.below(4));
    const std::string right = "a." + make.path(1 + make.below(3)) + "? | a";
    INFO(catalog << left << " in " << right);
    SummaryTrial trial(left, right, Language::Path, catalog);
    if (trial.verdict(20'000) != "proved" || trial.attempt.proof.value_or(Proof()).terms.empty()) continue;
    ++with_catalog;
    for (int i = 0; i < 300; ++i) {
      const Graph graph = testing::random_graph(random, {3, {"a", "a", "b", "c"}, {}, {}, {}, 3});
      if (!fits(graph, trial.theory.catalog())) continue;
      REQUIRE(std::ranges::includes(evaluate(graph, trial.right).rows, evaluate(graph, trial.left).rows));
    }
  }
  CHECK(with_catalog > 10);
}

TEST_CASE("summaries agree with a twin that writes out expansions", "[summaries]") {
  testing::RuleQueries make(1);
  int proved = 0;
  for (int round = 0; round < 600; ++round) {
    const std::string left = round % 3 == 0 ? make.datalog() : make.conjunction(1 + make.below(3), 4);
    std::string right;
    for (int i = make.below(3); i >= 0; --i) right += make.conjunction(1 + make.below(3), 7);
    INFO(left << " in " << right);
    SummaryTrial trial(left, right);
    const std::string verdict = trial.verdict();
    REQUIRE((verdict == "proved" || verdict == "refuted"));
    if (verdict == "refuted") continue;  // the plain evaluator has confirmed it
    ++proved;
    REQUIRE(!ExpansionTwin(trial.left, trial.right).refutes(4));
  }
  CHECK(proved > 40);
  const SummaryTrial wrong("q(x, y) :- (a+)(x, y).", "q(x, y) :- (a.a?)(x, y).");
  CHECK(ExpansionTwin(wrong.left, wrong.right).refutes(4));
}

TEST_CASE("summaries agree with the inclusion of languages", "[summaries]") {
  testing::RuleQueries make(2);
  make.two_way = false;
  for (int round = 0; round < 500; ++round) {
    const std::string left = make.path(2 + make.below(6));
    const std::string right = make.path(4 + make.below(12));
    INFO(left << " in " << right);
    SummaryTrial trial(left, right, Language::Path);
    Core core(trial.terms);
    Budget budget = Budget::unlimited();
    const Automaton words(core.path(trial.right));
    const bool included = std::ranges::all_of(
        words.read({words.closure({Automaton::kStart})}, core.path(trial.left), false, budget),
        [](const auto& states) { return std::ranges::count(states, Automaton::kEnd) != 0; });
    REQUIRE(trial.verdict() == (included ? "proved" : "refuted"));
  }
}

TEST_CASE("what summaries prove holds on random graphs", "[summaries]") {
  testing::RuleQueries make(3);
  make.rich = true;
  std::mt19937 random(3);
  const testing::GraphShape shape{4, {"a", "b", "c"}, {"1", "2"}, {"C"}, {"i"}, 2.5};
  for (int round = 0; round < 900; ++round) {
    const bool in_program = round % 6 == 0;
    const std::string left = round % 4 == 1 ? make.datalog() : make.conjunction(1 + make.below(3), 3);
    std::string right = in_program ? make.datalog() : make.conjunction(1 + make.below(2), 7);
    if (!in_program) right += make.conjunction(1, 7);
    INFO(left << " in " << right);
    SummaryTrial trial(left, right);
    const std::string verdict = in_program ? trial.verdict(30'000) : trial.verdict();
    REQUIRE((verdict == "proved" || verdict == "refuted" || (in_program && verdict == "unknown")));
    for (int i = 0; verdict == "proved" && i < 40; ++i) {
      const Graph graph = testing::random_graph(random, shape);
      INFO(testing::show(graph));
      REQUIRE(std::ranges::includes(evaluate(graph, trial.right).rows, evaluate(graph, trial.left).rows));
    }
  }
}

TEST_CASE("the checker refuses summaries that are not closed", "[summaries]") {
  SummaryTrial trial("q(x, y) :- (a+.b+)(x, y).", "q(x, y) :- (a*)(x, u), (a.b)(u, v), (b*)(v, y).");
  REQUIRE(trial.verdict() == "proved");
  const Proof proof = trial.attempt.proof.value_or(Proof());
  for (std::size_t i = 0; i < proof.parts[1].numbers.size(); ++i) {
    Proof fewer = proof;
    fewer.parts[1].numbers.erase(fewer.parts[1].numbers.begin() + i);
    CHECK(!trial.accepts(fewer));
  }
  for (const std::int32_t number : {-1, 1 << 30}) {
    for (std::size_t i = 0; i < proof.parts[0].numbers.size(); ++i) {
      Proof broken = proof;
      broken.parts[0].numbers[i] = number;
      CHECK(!trial.accepts(broken));
    }
  }
  CHECK(!SummaryTrial("q(x, y) :- (a+.b+)(x, y).", "q(x, y) :- (a.b+)(x, y).").accepts(proof));
}

}  // namespace
}  // namespace equipath
