// The rows of queries: OQL's loops, groups, aggregates and order.

#include <cmath>
#include <map>
#include <set>

#include "model/evaluator/internals.hpp"
#include "model/evaluator/sparql.hpp"
#include "model/evaluator/strings.hpp"
#include "model/limits.hpp"
#include "model/query.hpp"

namespace equipath {

/// One run of a Select.
class Evaluator::Selection {
 public:
  Selection(Evaluator& evaluator, Term term)
      : evaluator_(evaluator),
        scope_(evaluator),
        no_group_(evaluator.group_, nullptr),
        select_(Select::of(term)),
        columns_(column_expressions(term)),
        first_(evaluator.bindings_.size()),
        tests_(select_.binds.size() + 1) {
    if (select_.binds.size() > limits::kNesting) cannot_evaluate("a query with so many variables");
    // Each conjunct is tested as soon as its variables are bound.
    for (Term test : operands(select_.where, Kind::And)) {
      const std::vector<Term>& used = evaluator.variables_of(test);
      std::size_t level = select_.binds.size();
      while (level > 0 && std::ranges::count(used, select_.binds[level - 1][0]) == 0) --level;
      tests_[level].push_back(test);
    }
  }

  std::vector<Row> rows() {
    if (select_.aggregates_rows()) {
      emit_groups();
    } else {
      loop(0, [&] { emit({}); });
    }
    if (!select_.order.empty()) sort();
    if (select_.distinct && select_.order.empty()) make_set(rows_);
    if (select_.distinct && !select_.order.empty()) {
      std::set<Row> seen;
      std::erase_if(rows_, [&](const Row& row) { return !seen.insert(row).second; });
    }
    return std::move(rows_);
  }

 private:
  void loop(std::size_t level, const std::function<void()>& body) {
    if (!std::ranges::all_of(tests_[level], [&](Term test) { return evaluator_.holds(test); })) return;
    if (level == select_.binds.size()) return body();
    const std::vector<NodeId> nodes = evaluator_.bound_nodes(select_.binds[level], Graph::kRoot);
    const Scope scope(evaluator_);
    evaluator_.bind(select_.binds[level][0], kUnbound);
    for (NodeId node : nodes) {
      evaluator_.budget_.poll();
      evaluator_.bindings_[first_ + level].node = node;
      loop(level + 1, body);
    }
  }

  /// Each way to take one row from each expression, side by side. A grouping expression gives its key.
  std::vector<Row> product(const std::vector<Term>& expressions, const Row& key) {
    std::vector<Row> rows(1);
    for (Term expression : expressions) {
      const std::size_t group = std::ranges::find(select_.groups, expression) - select_.groups.begin();
      std::vector<Row> longer;
      for (const Row& right : group < key.size() ? std::vector<Row>{{key[group]}} : cells(expression)) {
        for (Row row : rows) {
          evaluator_.budget_.poll();
          row.insert(row.end(), right.begin(), right.end());
          longer.push_back(std::move(row));
        }
      }
      rows = std::move(longer);
    }
    return rows;
  }

  /// In a group, what is not an aggregate gives each row that it has for any member, once.
  std::vector<Row> cells(Term expression) {
    const auto here = [&] {
      if (!is_condition(expression.kind())) return evaluator_.rows(expression);
      return std::vector<Row>{{evaluator_.value_node(evaluator_.holds(expression) ? "true" : "false")}};
    };
    if (evaluator_.group_ == nullptr || expression.contains(Kind::Aggregate) ||
        evaluator_.group_->members.empty()) {
      return here();
    }
    std::vector<Row> all;
    evaluator_.for_each_member([&] { std::ranges::move(here(), std::back_inserter(all)); });
    make_set(all);
    return all;
  }

  void emit(const Row& key) {
    Row sort_key;
    for (Term order : select_.order) {
      NodeId least = kUnbound;
      for (const Row& row : product({order[0]}, key)) {
        if (!row.empty() && evaluator_.text(row[0]) && (least == kUnbound || before(row[0], least)))
          least = row[0];
      }
      sort_key.push_back(least);
    }
    for (Row& row : product(columns_, key)) {
      row.insert(row.end(), sort_key.begin(), sort_key.end());
      rows_.push_back(std::move(row));
    }
  }

  void emit_groups() {
    std::map<Row, Group> groups;
    if (select_.groups.empty()) groups[{}];
    loop(0, [&] {
      Row member;
      for (std::size_t i = first_; i < evaluator_.bindings_.size(); ++i)
        member.push_back(evaluator_.bindings_[i].node);
      for (const Row& key : product(select_.groups, {})) groups[key].members.push_back(member);
    });
    for (Term bind : select_.binds) evaluator_.bind(bind[0], kUnbound);
    for (auto& [key, group] : groups) {
      group.first_binding = first_;
      // What stands beside an aggregate in one expression is read at the group's first member.
      for (std::size_t i = 0; !group.members.empty() && i < select_.binds.size(); ++i) {
        evaluator_.bindings_[first_ + i].node = group.members[0][i];
      }
      const ScopedValue<const Group*> inside(evaluator_.group_, &group);
      emit(key);
    }
  }

  /// What has no value comes first.
  bool before(NodeId left, NodeId right) {
    const auto a = evaluator_.text(left);
    const auto b = evaluator_.text(right);
    return a && b ? sorts_before(*a, *b) : b.has_value();
  }

  /// Sorts by the keys that `emit` put at the end of each row, and takes them off.
  void sort() {
    const std::size_t keys = select_.order.size();
    std::ranges::sort(rows_, [&](const Row& a, const Row& b) {
      const std::size_t width = a.size() - keys;
      for (std::size_t i = 0; i < keys; ++i) {
        const bool ascending = select_.order[i].name() != "desc";
        if (before(a[width + i], b[width + i])) return ascending;
        if (before(b[width + i], a[width + i])) return !ascending;
      }
      for (std::size_t i = 0; i < width; ++i) {
        if (a[i] != b[i]) return evaluator_.cell(a[i]) < evaluator_.cell(b[i]);
      }
      return false;
    });
    for (Row& row : rows_) row.resize(row.size() - keys);
  }

  Evaluator& evaluator_;
  Scope scope_;
  ScopedValue<const Group*> no_group_;
  Select select_;
  std::vector<Term> columns_;
  std::size_t first_;                     // where its variables start among the evaluator's
  std::vector<std::vector<Term>> tests_;  // by the number of variables bound
  std::vector<Row> rows_;
};

std::vector<Row> Evaluator::rows(Term query, Focus at) {
  std::vector<Row> table;
  if (is_condition(query.kind())) return std::vector<Row>(holds(query, at) ? 1 : 0);
  switch (query.kind()) {
    case Kind::Select: return Selection(*this, query).rows();
    case Kind::Program: return derive(query);
    case Kind::Sparql: return sparql_rows(*this, query);
    case Kind::QueryUnion:
      for (Term branch : query.parts()) std::ranges::move(rows(branch, at), std::back_inserter(table));
      if (multiplicity(query) == Multiplicity::Set) make_set(table);
      return table;
    default: break;
  }
  const Value value = evaluate(query, at);
  const auto* nodes = std::get_if<NodeSet>(&value);
  if (nodes == nullptr) return {{value_node(as_text(value))}};
  if (nodes->empty() && query.is(Kind::Aggregate)) return {{kUnbound}};
  table.reserve(nodes->size());
  for (NodeId node : *nodes) table.push_back({node});
  return table;
}

/// The rows of a query. Those of a table that depends on nothing around it are worked out once.
const std::vector<Row>& Evaluator::shared_rows(Term query, Focus at, std::vector<Row>& storage) {
  const bool closed = is_table(query.kind()) && at.node == Graph::kRoot && fixpoints_.size() == 1 &&
                      variables_of(query).empty() && !query.contains(Kind::Witness);
  if (!closed) return storage = rows(query, at);
  if (const auto found = closed_tables_.find(query); found != closed_tables_.end()) return found->second;
  return closed_tables_.emplace(query, rows(query, at)).first->second;
}

std::vector<NodeId> Evaluator::bound_nodes(Term bind, Focus at) {
  if (is_path(bind[1].kind())) return follow(bind[1], at);
  std::vector<NodeId> nodes;
  std::vector<Row> storage;
  for (const Row& row : shared_rows(bind[1], at, storage)) {
    if (row.size() != 1) cannot_evaluate("a variable over a query unless that has exactly one column");
    nodes.push_back(row[0]);
  }
  return nodes;
}

void Evaluator::for_each_member(const std::function<void()>& visit) {
  const Group& group = *group_;
  const ScopedValue<const Group*> outside(group_, nullptr);
  // Backwards, so that the first member's nodes stay bound afterwards.
  for (auto member = group.members.rbegin(); member != group.members.rend(); ++member) {
    for (std::size_t i = 0; i < member->size(); ++i) bindings_[group.first_binding + i].node = (*member)[i];
    visit();
  }
}

/// Sums and averages skip what is not a number. Of nothing, min, max and avg are unbound.
Evaluator::Value Evaluator::aggregate(Term aggregate, Focus at) {
  const std::string_view function = aggregate.name().substr(0, aggregate.name().find(' '));
  if (aggregate.arity() == 0) return static_cast<double>(group_ != nullptr ? group_->members.size() : 1);
  std::vector<Row> items;
  const auto collect = [&] {
    std::vector<Row> storage;
    std::ranges::copy(shared_rows(aggregate[0], at, storage), std::back_inserter(items));
  };
  if (group_ != nullptr && !is_table(aggregate[0].kind())) {
    for_each_member(collect);
  } else {
    collect();
  }
  if (aggregate.name().ends_with(" distinct")) make_set(items);
  if (function == "count") return static_cast<double>(items.size());

  std::vector<std::string_view> values;
  for (const Row& item : items) {
    if (item.size() != 1)
      cannot_evaluate(std::string(function) + "() of a query unless it has exactly one column");
    if (const auto own = text(item[0])) values.push_back(*own);
  }
  // In order, so that rounding does not depend on the plan.
  std::ranges::sort(values, sorts_before);
  if (function == "min" || function == "max") {
    if (values.empty()) return NodeSet{};
    const std::string_view extreme = function == "min" ? values.front() : values.back();
    return std::isnan(text_to_number(extreme)) ? Value(std::string(extreme)) : text_to_number(extreme);
  }
  std::erase_if(values, [](std::string_view value) { return std::isnan(text_to_number(value)); });
  double sum = 0;
  for (std::string_view value : values) sum += text_to_number(value);
  if (function == "sum") return sum;
  if (function != "avg") cannot_evaluate("the aggregate " + std::string(function));
  return values.empty() ? Value(NodeSet{}) : sum / static_cast<double>(values.size());
}

}  // namespace equipath
