// OQL's queries as FLWOR expressions, their loops in the order in which they are written.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/translate/xquery.hpp"
#include "model/walk.hpp"

namespace equipath::translation {

class XQueryWriter::Selection {
 public:
  Selection(XQueryWriter& writer, Term term)
      : writer_(writer), scope_(writer), term_(term), select_(Select::of(term)) {}

  Table table() {
    loops();
    if (select_.aggregates_rows()) group();
    std::vector<std::string> order;
    for (const Term key : select_.order) sort_by(key, order);
    Table rows;
    std::vector<std::string> row;
    for (const Term column : column_expressions(term_)) {
      const Table items = cells(column);
      if (items.columns.size() != 1) refuse(column);
      row.push_back(loop_over(items));
      rows.columns.push_back(items.columns[0]);
      rows.may_be_unbound = rows.may_be_unbound || items.may_be_unbound;
      if (!order.empty())
        order.push_back(items.columns[0] == Sort::Nodes ? place_of(row.back()) : "data(" + row.back() + ")");
    }
    if (!order.empty()) clauses_ += fmt::format("order by {}\n", fmt::join(order, ", "));
    rows.text = clauses_ + "return " + (row.size() == 1 ? row[0] : fmt::format("[{}]", fmt::join(row, ", ")));
    if (!select_.distinct) return rows;
    if (order.empty()) return writer_.distinct(rows);
    rows.text = writer_.prolog_.call(Helper::Distinct, rows.text);
    return rows;
  }

 private:
  /// Each conjunct is tested as soon as its variables are bound.
  void loops() {
    std::vector<std::vector<Term>> tests(select_.binds.size());
    for (const Term test : operands(select_.where, Kind::And)) {
      const std::vector<Term> used = free_variables(test);
      std::size_t level = tests.size() - 1;
      while (level > 0 && std::ranges::count(used, select_.binds[level][0]) == 0) --level;
      tests[level].push_back(test);
    }
    for (std::size_t level = 0; level < tests.size(); ++level) {
      const Code source = writer_.range(writer_.root(), select_.binds[level][1]);
      variables_.push_back(writer_.declare(select_.binds[level][0], source.sort).text);
      clauses_ += fmt::format("for {} in {}\n", variables_.back(), source.text);
      const Scope scope(writer_);
      writer_.detached_ = true;  // Saxon 9.9's optimizer can loop on a `where` that uses the focus
      for (const Term test : tests[level])
        clauses_ += fmt::format("where {}\n", writer_.condition(writer_.root(), test));
    }
  }

  std::string loop_over(const Table& items) {
    if (std::ranges::count(variables_, items.text) > 0) return items.text;
    std::string cell = writer_.fresh("cell");
    clauses_ += fmt::format("for {} in ({})\n", cell, items.text);
    return cell;
  }

  /// A member of a group is an array of its variables and its keys.
  void group() {
    std::vector<std::string> member = variables_;
    std::vector<std::string> keys;
    for (const Term key : select_.groups) {
      const Table items = cells(key);
      if (items.columns.size() != 1) refuse(key);
      member.push_back(loop_over(items));
      keys.push_back(fmt::format("?{}", member.size()));
      keys_.push_back({keys.back(), items.columns, items.may_be_unbound});
    }
    group_ = writer_.fresh("group");
    const std::string members = fmt::format("({}return [{}])", clauses_, fmt::join(member, ", "));
    const std::string key =
        writer_.prolog_.call(Helper::Key, fmt::format("{} ! [{}]", group_, fmt::join(keys, ", ")));
    clauses_ = keys.empty() ? fmt::format("let {} := {}\n", group_, members)
                            : fmt::format("for {} in {}\ngroup by $key := {}\n", group_, members, key);
  }

  /// The rows of an expression for each member of the group in turn.
  Table across_members(Term expression, std::string_view members) {
    Table rows = writer_.table(writer_.root(), expression);
    std::string clauses = fmt::format("for $member in {}", members);
    for (std::size_t i = 0; i < variables_.size(); ++i)
      clauses += fmt::format(" let {} := $member({})", variables_[i], i + 1);
    rows.text = fmt::format("{} return ({})", clauses, rows.text);
    return rows;
  }

  Table cells(Term expression) {
    if (group_.empty()) return writer_.table(writer_.root(), expression);
    const std::size_t key = std::ranges::find(select_.groups, expression) - select_.groups.begin();
    if (key < keys_.size())
      return {group_ + "[1]" + keys_[key].text, keys_[key].columns, keys_[key].may_be_unbound};
    if (expression.is(Kind::Aggregate) && expression.arity() == 0)
      return {"string(count(" + group_ + "))", {Sort::Texts}};
    if (expression.is(Kind::Aggregate) && !is_table(expression[0].kind())) {
      return writer_.cells(writer_.aggregate(expression, across_members(expression[0], group_)), expression);
    }
    if (free_variables(expression).empty() &&
        (expression.is(Kind::Aggregate) || !expression.contains(Kind::Aggregate))) {
      return writer_.table(writer_.root(), expression);
    }
    if (expression.contains(Kind::Aggregate) || (keys_.empty() && !is_path(expression.kind())))
      refuse(expression);
    return writer_.distinct(across_members(expression, group_));
  }

  /// No value comes first, then numbers by value, then other texts.
  void sort_by(Term key, std::vector<std::string>& order) {
    const Table items = cells(key[0]);
    if (items.columns.size() != 1) refuse(key[0]);
    const std::string least = writer_.fresh("least");
    const std::string number = writer_.prolog_.call(Helper::Number, least);
    clauses_ += fmt::format("let {} := {}[1]\n", least, writer_.prolog_.call(Helper::Sorted, items.text));
    for (const std::string& part : {"exists(" + least + ")", "empty(" + number + ")", number, least}) {
      order.push_back(part + (key.name() == "desc" ? " descending" : ""));
    }
  }

  /// A node's place in the document, which breaks ties.
  std::string place_of(const std::string& node) {
    const Scope scope(writer_);
    writer_.detached_ = true;
    const std::string places = writer_.prolog_.index("for $item at $part in " + writer_.all_nodes().text,
                                                     "generate-id($item)", "$part");
    return fmt::format("{}(generate-id({}))", writer_.prolog_.variable("places", places), node);
  }

  XQueryWriter& writer_;
  Scope scope_;
  Term term_;
  Select select_;
  std::string clauses_;
  std::vector<std::string> variables_;
  std::string group_;        // the variable with its members
  std::vector<Table> keys_;  // as look-ups in a member
};

Table XQueryWriter::cells(const Code& items, Term expression) {
  if (items.sort <= Sort::Texts) return {items.text, {items.sort}};
  const std::string text = prolog_.call(Helper::Text, items.text);
  if (items.single || !expression.is(Kind::Aggregate)) return {text, {Sort::Texts}};
  return {fmt::format("head(({}, []))", text), {Sort::Texts}, true};
}

Table XQueryWriter::distinct(Table rows) {
  if (rows.columns.size() != 1 || rows.may_be_unbound) {
    rows.text = prolog_.call(Helper::Distinct, "(" + rows.text + ")");
  } else {
    rows.text = fmt::format(fmt::runtime(rows.columns[0] == Sort::Nodes ? "({})/." : "distinct-values(({}))"),
                            rows.text);
  }
  return rows;
}

Table XQueryWriter::table(const Code& at, Term query) {
  if (query.is(Kind::Select)) return Selection(*this, query).table();
  if (query.is(Kind::Program)) return derive(query);
  if (!query.is(Kind::QueryUnion)) return cells(value(at, query), query);
  Table all;
  for (const Term branch : query.parts()) {
    const Table rows = table(at, branch);
    if (!all.text.empty() && rows.columns != all.columns) refuse(query);
    all = {fmt::format("{}({})", all.text.empty() ? "" : all.text + ",\n", rows.text), rows.columns,
           all.may_be_unbound || rows.may_be_unbound};
  }
  all.text = "(" + all.text + ")";
  return multiplicity(query) == Multiplicity::Set ? distinct(all) : all;
}

Code XQueryWriter::range(const Code& at, Term source) {
  if (is_path(source.kind())) return follow(at, source);
  const Table rows = table(at, source);
  if (rows.columns.size() != 1 || rows.may_be_unbound) refuse(source);
  return {"(" + rows.text + ")", rows.columns[0]};
}

}  // namespace equipath::translation
