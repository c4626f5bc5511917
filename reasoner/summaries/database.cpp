#include "reasoner/summaries/database.hpp"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "model/walk.hpp"

namespace equipath::summaries {
namespace {

constexpr int kMaxDatabaseNodes = 400'000;

class DatabaseBuilder {
 public:
  DatabaseBuilder(const Closure& closure, Term claim, Budget& budget)
      : closure_(closure),
        problem_(closure.problem()),
        budget_(budget),
        gluing_(problem_),
        rdf_(claim.contains(Kind::Sparql)),
        names_labels_(claim.contains(Kind::LabelVariable)) {
    for_each_subterm(claim, [&](Term part) { taken_.emplace(part.name()); });
  }

  std::optional<Graph> build(const Expansion& start) {
    if (!unfold(start)) return std::nullopt;
    node_ids_.resize(gluing_.size());
    const auto& constants = problem_.constants.terms;
    for (int pass = 0; pass < 2; ++pass) {  // the root comes first
      for (int i = 0; i < std::ssize(constants); ++i) {
        const int node = gluing_.constant(i);
        if (pass == 0 && constants[i].is(Kind::Root)) node_ids_[node] = Graph::kRoot;
        if (pass == 0 && constants[i].is(Kind::ValueNode)) texts_[node] = constants[i].name();
        if (pass == 1 && constants[i].is(Kind::Individual))
          graph_.name_individual(constants[i].name(), id(node));
      }
    }
    for (const Edge& edge : edges_) add_edge(edge);
    for (const Edge& edge : edges_) {
      if (edge.letter.is(Kind::Tokens)) add_token(edge);
    }
    for (int node = 0; node < std::ssize(node_ids_); ++node) {
      if (gluing_.find(node) != node || gluing_.sort(node) == Sort::Value) continue;
      const NodeId data = id(node);
      if (gluing_.text(node) != Gluing::kNone || texts_.contains(node)) graph_.set_value(data, text_of(node));
    }
    return std::move(graph_);
  }

 private:
  struct Edge {
    Term letter;
    int from;
    int to;
  };

  bool unfold(const Expansion& start) {
    std::vector<std::pair<const Expansion*, std::vector<int>>> todo{{&start, {}}};
    while (!todo.empty()) {
      budget_.poll();
      const auto [expansion, arguments] = std::move(todo.back());
      todo.pop_back();
      const Production& production = problem_.productions[expansion->production];
      const int first = gluing_.add_nodes(production.variables);
      if (first > kMaxDatabaseNodes) return false;
      for (std::size_t i = 0; i < arguments.size(); ++i)
        gluing_.unite(arguments[i], first + production.head[i]);
      std::size_t call = 0;
      for (const Fact& fact : production.facts) {
        gluing_.add(fact, first);
        std::vector<int> nodes = fact.arguments;
        for (int& node : nodes) node += first;
        if (fact.type == Fact::Type::Edge)
          edges_.push_back({problem_.letters.terms[fact.symbol], nodes[0], nodes[1]});
        if (fact.type == Fact::Type::Call)
          todo.emplace_back(&closure_.expansion(expansion->calls[call++]), nodes);
      }
    }
    return true;
  }

  NodeId id(int node) {
    std::optional<NodeId>& known = node_ids_[gluing_.find(node)];
    if (!known) known = graph_.add_node();
    return *known;
  }

  std::string invent(const std::string& prefix, const std::string& suffix = {}) {
    for (int& number = invented_[prefix];; ++number) {
      std::string name = prefix + std::to_string(number + 1) + suffix;
      if (taken_.insert(name).second) return name;
    }
  }

  std::string invent_label() { return rdf_ ? invent("<urn:example:p", ">") : invent("other"); }

  int text_node(int node) {
    return gluing_.text(node) == Gluing::kNone ? gluing_.find(node) : gluing_.text(node);
  }

  const std::string& text_of(int node) {
    const auto [entry, is_new] = texts_.try_emplace(text_node(node));
    if (is_new) entry->second = invent("v");
    return entry->second;
  }

  /// The name of the individual that a variable for a label stands for.
  std::string label_at(Term nominal) {
    const auto& constants = problem_.constants.terms;
    const auto found = std::ranges::find(constants, nominal);
    if (found == constants.end()) return invent_label();
    const NodeId node = id(gluing_.constant(static_cast<int>(found - constants.begin())));
    for (const auto& [name, named] : graph_.individuals()) {
      if (named == node) return name;
    }
    std::string name = invent_label();
    graph_.name_individual(name, node);
    return name;
  }

  void add_edge(const Edge& edge) {
    budget_.poll();
    if (edge.letter.is(Kind::Test)) return satisfy(edge.letter[0], edge.from);
    if (!edge.letter.is(Kind::Label) && !edge.letter.is(Kind::LabelVariable)) return;
    std::string label(edge.letter.name());
    if (edge.letter.is(Kind::LabelVariable)) label = label_at(edge.letter[0]);
    if (label == kUnnamedLabel) label = invent_label();
    if (label == kUnnamedAttribute) label = invent("@other");
    const NodeId from = id(edge.from);
    graph_.add_edge(from, label, id(edge.to));
    if (names_labels_ && !graph_.individuals().contains(label))
      graph_.name_individual(label, graph_.add_node());
  }

  void satisfy(Term condition, int node) {
    if (condition.is(Kind::Class) && gluing_.sort(node) != Sort::Value)
      graph_.add_class(id(node), condition.name());
    if (!condition.is(Kind::Compare) || !condition[0].is(Kind::Self)) return;
    const std::string_view op = condition.name();
    std::string text(condition[1].name());
    const bool strict = op == "<" || op == ">" || op == "!=";
    if (long number = 0; strict && condition[1].is(Kind::Number)) {
      std::from_chars(text.data(), text.data() + std::min<std::size_t>(text.size(), 15), number);
      text = std::to_string(op == "<" ? number - 1 : number + 1);
    } else if (strict) {
      text = op == "<" ? "" : text + "z";
    }
    texts_.try_emplace(text_node(node), text);
  }

  void add_token(const Edge& edge) {
    const std::string token = text_of(edge.to);
    const auto [entry, is_new] = texts_.try_emplace(text_node(edge.from), invent("v"));
    if (is_new) with_tokens_.insert(entry->first);
    if (with_tokens_.contains(entry->first)) entry->second += " " + token;
  }

  const Closure& closure_;
  const Problem& problem_;
  Budget& budget_;
  Gluing gluing_;
  bool rdf_;
  bool names_labels_;
  std::set<std::string> taken_;
  std::map<std::string, int> invented_;
  std::vector<Edge> edges_;
  std::vector<std::optional<NodeId>> node_ids_;
  std::map<int, std::string> texts_;
  std::set<int> with_tokens_;
  Graph graph_;
};

}  // namespace

std::optional<Graph> database_of(const Closure& closure, const Expansion& start, Term claim, Budget& budget) {
  return DatabaseBuilder(closure, claim, budget).build(start);
}

}  // namespace equipath::summaries
