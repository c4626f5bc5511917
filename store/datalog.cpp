// Datalog, semi-naively: each round joins only what the last one found with all that is known.

#include <boost/container_hash/hash.hpp>
#include <map>
#include <unordered_set>

#include "store/indexed_evaluator.hpp"

namespace equipath {
namespace {

/// A set of rows, with an index for each choice of bound columns that has been asked for.
class Relation {
 public:
  bool add(const Row& row) {
    if (!members_.insert(row).second) return false;
    rows_.push_back(row);
    for (auto& [columns, index] : indexes_) index[masked(row, columns)].push_back(row);
    return true;
  }

  const std::vector<Row>& rows() const { return rows_; }

  std::span<const Row> matching(const Row& pattern) {
    Columns columns;
    for (NodeId node : pattern) columns.push_back(node != kUnbound);
    const std::size_t bound = std::ranges::count(columns, true);
    if (bound == 0) return rows_;
    if (bound == pattern.size()) {
      const auto found = members_.find(pattern);
      return found == members_.end() ? std::span<const Row>() : std::span(&*found, 1);
    }
    const auto [entry, is_new] = indexes_.try_emplace(columns);
    Index& index = entry->second;
    if (is_new) {
      for (const Row& row : rows_) index[masked(row, columns)].push_back(row);
    }
    const auto found = index.find(pattern);
    return found == index.end() ? std::span<const Row>() : found->second;
  }

 private:
  using Columns = std::vector<bool>;
  using Index = std::unordered_map<Row, std::vector<Row>, boost::hash<Row>>;

  static Row masked(Row row, const Columns& columns) {
    for (std::size_t i = 0; i < row.size() && i < columns.size(); ++i)
      row[i] = columns[i] ? row[i] : kUnbound;
    return row;
  }

  std::vector<Row> rows_;
  std::unordered_set<Row, boost::hash<Row>> members_;
  std::map<Columns, Index> indexes_;
};

using Relations = std::map<std::string_view, Relation>;

}  // namespace

std::vector<Row> IndexedEvaluator::derive(Term program) {
  Relations known;
  Relations recent;
  Term changed;  // the atom that reads `recent` alone
  const Facts facts = [&](Term atom, const Row& pattern) {
    return (atom == changed ? recent : known)[atom.name()].matching(pattern);
  };
  for (bool first = true; first || !recent.empty(); first = false) {
    std::vector<std::pair<std::string_view, std::vector<Row>>> found;
    for (Term rule : program.parts()) {
      const auto apply = [&] { found.emplace_back(rule[0].name(), apply_rule(program, rule, facts)); };
      const auto body = rule.parts().subspan(1);
      if (first && std::ranges::none_of(body, [](Term atom) { return atom.is(Kind::Derived); })) apply();
      for (Term atom : body) {
        changed = atom;
        if (atom.is(Kind::Derived) && recent.contains(atom.name())) apply();
      }
    }
    recent.clear();
    for (const auto& [predicate, heads] : found) {
      for (const Row& head : heads) {
        if (known[predicate].add(head)) recent[predicate].add(head);
      }
    }
  }
  return known[program[0][0].name()].rows();
}

}  // namespace equipath
