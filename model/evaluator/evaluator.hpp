#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/evaluator/answer.hpp"
#include "model/label_formula.hpp"
#include "model/walk.hpp"

namespace equipath {

/// Sorted, without repeats. Numbers from the graph's size on are value nodes, private to one evaluator.
using NodeSet = std::vector<NodeId>;
using Row = std::vector<NodeId>;
constexpr NodeId kUnbound = UINT32_MAX;

/// The plain evaluator, which defines what every term means. It prefers being evidently right to being fast;
/// the store overrides its few virtual functions with indexes.
///
/// The graph, the budget and each term given must outlive it, and links must be resolved. It throws
/// OutOfBudget, and InputError "unsupported" for what has no meaning here: a parameter, an individual or a
/// variable that was not given, or an unknown function.
class Evaluator {
 public:
  /// A context node, and for XPath its place among the others.
  struct Focus {
    Focus(NodeId node, std::size_t position = 1, std::size_t size = 1)
        : node(node), position(position), size(size) {}
    NodeId node;
    std::size_t position;
    std::size_t size;
  };
  /// Called for each solution, while its variables are bound. Returns whether to stop.
  using Found = std::function<bool()>;

  Evaluator(const Graph& graph, Budget& budget) : graph_(graph), budget_(budget) {}
  virtual ~Evaluator() = default;

  void set_parameters(Parameters parameters) { parameters_ = std::move(parameters); }
  /// The attributes that id() looks up.
  void set_ids(const NodeSet& attributes);
  /// The same, from a catalog that says `with dtd loaded`.
  void set_ids(const Catalog& catalog);
  /// Gives a free Variable or a Witness its node.
  void bind(Term variable, NodeId node) { bindings_.push_back({variable, node}); }

  Answer answer(Term query, NodeId context = Graph::kRoot);
  bool holds(Term condition, Focus at = Graph::kRoot);
  NodeSet follow(Term path, Focus from = Graph::kRoot);
  virtual NodeSet follow_each(Term path, const NodeSet& from);
  /// The nodes from which the path leads to one of `to`.
  virtual NodeSet follow_back(Term path, const NodeSet& to);
  /// As often as they come. A path has one column, and a condition has none.
  std::vector<Row> rows(Term query, Focus at = Graph::kRoot);
  /// Tries the nodes for `variables` that satisfy all `conditions`. Returns whether `found` stopped it.
  /// Those of `data_only` take no value node.
  bool solve(Parts variables, Parts conditions, const Found& found, Parts data_only = {});

  bool fits(const Schema& schema);
  /// Its constraints and schemas, and being a document if it says that the data is XML.
  bool fits(const Catalog& catalog);

  const Graph& graph() const { return graph_; }
  Budget& budget() { return budget_; }
  /// The node of a nominal. While `solve` has not reached a variable, kUnbound.
  NodeId node_of(Term nominal);
  bool is_value_node(NodeId node) const { return node >= graph_.size(); }
  NodeId value_node(std::string_view text);
  /// It lives as long as the evaluator.
  std::optional<std::string_view> text(NodeId node);
  Cell cell(NodeId node);

 protected:
  /// Gives the rows of a predicate that may match a pattern, in which kUnbound matches any node.
  using Facts = std::function<std::span<const Row>(Term atom, const Row& pattern)>;

  virtual NodeSet follow_link(Term link, NodeId from) { return follow(link[0], from); }
  virtual NodeSet follow_step(Term step, NodeId from);
  virtual NodeSet follow_star(Term star, NodeId from) { return closure(star[0], {from}, false); }
  /// The prefixes in force at an element. A graph alone does not know them.
  virtual Namespaces prefixes_at(NodeId element);
  /// The nodes at `reference`'s path from `base` that have this text as their key.
  virtual NodeSet look_up(Term reference, NodeId base, std::string_view key);
  /// All nodes from which the path might lead somewhere.
  virtual const NodeSet& starts(Term path);
  /// The rows of a Program's first head.
  virtual std::vector<Row> derive(Term program);
  /// Whether `solve` may take a later condition first because it shares a variable with what is bound.
  virtual bool may_reorder() const { return true; }

  /// The heads that one rule derives from these facts, perhaps with repeats.
  std::vector<Row> apply_rule(Term program, Term rule, const Facts& facts);
  /// Applies XPath's predicates.
  NodeSet filter(NodeSet in_order, Parts predicates);
  /// `follow_back` by trying each node.
  NodeSet scan_back(Term path, const NodeSet& to);

 private:
  using Value = std::variant<NodeSet, bool, double, std::string>;
  struct Binding {
    Term variable;
    NodeId node;
    bool data_only = false;
  };
  struct Fixpoint {
    std::string_view name;
    std::vector<bool> members;
    std::unordered_map<Term, std::vector<bool>> inner;  // the fixpoints below it, for these members
  };
  /// The rows that an aggregate runs across: for each, the nodes of its Select's variables.
  struct Group {
    std::size_t first_binding = 0;
    std::vector<Row> members;
  };
  /// One of XPath's, numbered among the value nodes, with its URI as its text.
  struct NamespaceNode {
    NodeId element;
    std::string prefix;
  };
  class Scope;
  class Solver;
  class Selection;

  // evaluator.cpp
  const NodeSet& data_nodes();
  const NodeSet& all_nodes();
  void admit_constants(Term term);
  const std::vector<Term>& variables_of(Term term);
  Binding* find_binding(Term variable);
  // paths.cpp
  void follow_edges(Term edge, std::span<const Graph::Edge> edges, NodeSet& ends);
  NodeSet follow_reference(Term reference, NodeId from);
  NodeSet closure(Term path, NodeSet reached, bool backwards);
  // conditions.cpp
  bool holds_afresh(Term condition, Focus at);
  std::size_t count(Term path, Focus from);
  bool in_class(std::string_view name, NodeId node);
  bool in_fixpoint(Term fixpoint, NodeId node);
  bool is_key(Term key, Focus at);
  bool is_member(Term membership, Focus at);
  bool quantify(Term quantifier, Focus at);
  bool compare(std::string_view op, const Value& left, const Value& right, bool xpath);
  // steps.cpp
  NodeSet namespace_nodes(Term test, NodeId element);
  NodeSet around_namespace_node(Term step, NodeId from);
  // scalars.cpp
  Value evaluate(Term expression, Focus at);
  Value operate(Term operation, Focus at);
  Value call(Term function, Focus at);
  Value call_on_nodes(std::string_view function, const NodeSet& nodes);
  NodeSet find_ids(const Value& value);
  NodeSet as_nodes(Value value);
  bool as_boolean(const Value& value);
  double as_number(const Value& value);
  std::string as_text(const Value& value);
  // tables.cpp
  Value aggregate(Term aggregate, Focus at);
  const std::vector<Row>& shared_rows(Term query, Focus at, std::vector<Row>& storage);
  std::vector<NodeId> bound_nodes(Term bind, Focus at);
  void for_each_member(const std::function<void()>& visit);
  // rules.cpp
  std::span<const Row> candidate_rows(Term atom, const Row& pattern, Focus at, std::vector<Row>& storage);

  const Graph& graph_;
  Budget& budget_;
  Parameters parameters_;
  std::optional<std::unordered_map<std::string_view, NodeId>> ids_;
  std::vector<Binding> bindings_;
  std::deque<Fixpoint> fixpoints_{1};  // the first stands for being under none
  const Facts* facts_ = nullptr;
  const Group* group_ = nullptr;
  NodeId context_ = Graph::kRoot;  // where `solve` reads its conditions

  std::deque<std::string> texts_;
  std::unordered_map<std::string_view, NodeId> value_nodes_;
  std::unordered_map<NodeId, NamespaceNode> namespace_nodes_;
  std::unordered_map<NodeId, NodeSet> namespaces_of_;
  NodeSet data_nodes_;
  std::deque<NodeSet> all_nodes_;  // the last is current; a search may still be walking an earlier one
  std::unordered_map<Term, std::optional<LabelId>> labels_;
  std::unordered_map<Term, std::vector<Term>> free_variables_;
  std::unordered_map<Term, std::vector<Row>> closed_tables_;
  std::unordered_map<Term, std::unordered_map<NodeId, bool>> deep_conditions_;
  std::unordered_map<Term, std::unordered_map<Term, std::vector<Term>>>
      data_variables_;  // by program and rule
};

/// A query's answer on a graph, in as long as it takes.
Answer evaluate(const Graph& graph, Term query, NodeId context = Graph::kRoot);
bool holds(const Graph& graph, Term condition);
bool fits(const Graph& graph, const Catalog& catalog);
bool fits(const Graph& graph, const Schema& schema);

/// Whether the node test of a Step lets through a node with this label, whatever an instruction's target.
bool passes_node_test(Term step, std::string_view label);
/// Whether the graph is what reading some well-formed XML document gives.
bool is_document(const Graph& graph);

}  // namespace equipath
