// Rules in XQuery. A rule is a FLWOR expression. Where rules use each other, a recursive function derives
// their facts semi-naively: each round joins one of the last round's facts with all that are known.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/translate/xquery.hpp"
#include "model/walk.hpp"

namespace equipath::translation {

class XQueryWriter::Derivation {
 public:
  Derivation(XQueryWriter& writer, Term program)
      : writer_(writer), program_(program), answer_(program[0][0]) {}

  Table table() {
    const auto needs_others = [&](Term rule) {
      return rule[0].name() == answer_.name() && !uses_of(rule).empty();
    };
    recursive_ = std::ranges::any_of(program_.parts(), needs_others);
    const Scope scope(writer_);
    writer_.detached_ = true;
    write_rules();
    if (!sorts_.contains(answer_.name())) return {"()", std::vector(answer_.arity(), Sort::Nodes)};
    const std::vector<Sort>& columns = sorts_.at(answer_.name());
    const std::string first = fmt::format("{}", fmt::join(first_round_, ",\n"));
    if (!recursive_) return writer_.distinct({first, columns});

    Prolog& prolog = writer_.prolog_;
    prolog.use_maps();
    const std::string name = prolog.fresh_name("derive");
    prolog.function(
        name, "$found, $fresh",
        fmt::format(
            "let $added := {0}\n  let $new := $added?*\n  return if (empty($new)) then $found?* else\n"
            "  let $known := map:merge(($found, $added))\n{1}  return local:{2}($known, ({3}))",
            fmt::format("map:merge(for $row in $fresh let $key := {} where not(map:contains($found, $key)) "
                        "return map:entry($key, $row))",
                        prolog.call(Helper::Key, "$row")),
            indexes_, name, fmt::join(later_rounds_, ",\n")));
    const std::string rows =
        fmt::format("local:{}(map {{}}, ({}))[?1 = {}]", name, first, xquery_string(answer_.name()));
    std::vector<std::string> row;
    for (std::size_t i = 0; i < columns.size(); ++i) row.push_back(fmt::format("?{}", i + 2));
    if (row.size() == 1) return writer_.distinct({rows + row[0], columns});
    return {fmt::format("{} ! [{}]", rows, fmt::join(row, ", ")), columns};
  }

 private:
  static std::vector<std::size_t> uses_of(Term rule) {
    std::vector<std::size_t> uses;
    for (std::size_t i = 1; i < rule.arity(); ++i) {
      if (rule[i].is(Kind::Derived)) uses.push_back(i);
    }
    return uses;
  }

  /// A rule waits until the sorts of the predicates that it uses are known. One that waits for ever derives
  /// nothing.
  void write_rules() {
    std::vector<Term> waiting(program_.parts().begin(), program_.parts().end());
    const auto write = [&](Term rule) {
      const std::vector<std::size_t> uses = uses_of(rule);
      if (!recursive_ && rule[0].name() != answer_.name()) return true;
      if (!std::ranges::all_of(uses, [&](std::size_t use) { return sorts_.contains(rule[use].name()); }))
        return false;
      if (uses.empty()) first_round_.push_back(flwor(rule, 0));
      for (const std::size_t use : uses) later_rounds_.push_back(flwor(rule, use));
      return true;
    };
    while (std::erase_if(waiting, write) > 0) continue;
  }

  bool known(Term term) const { return !term.is(Kind::Variable) || writer_.find(term) != nullptr; }
  Code node(Term nominal) { return writer_.follow(writer_.root(), nominal); }

  /// Lower is sooner: tests, then steps forwards, then backwards, then facts; the rest needs a loop over all
  /// nodes.
  int rank(Term item) const {
    const auto terms = item.parts().subspan(item.is(Kind::Atom) ? 1 : 0);
    const auto is_known = [&](Term term) { return known(term); };
    if (std::ranges::all_of(terms, is_known)) return 0;
    if (item.is(Kind::Compare)) return kNeedsLoop;
    if (item.is(Kind::Derived)) return std::ranges::any_of(terms, is_known) ? 2 : 4;
    return known(terms[0]) ? 1 : known(terms[1]) ? 3 : kNeedsLoop;
  }

  /// Gives a term its node from these, or tests that it is among them.
  std::string meet(Term term, const Code& nodes) {
    if (known(term)) return fmt::format("where {}\n", overlap(node(term), nodes));
    return fmt::format("for {} in {}\n", writer_.declare(term, nodes.sort).text, nodes.text);
  }

  std::string match(Term atom, bool newest) {
    const std::vector<Sort>& sorts = sorts_.at(atom.name());
    const std::string of_predicate = fmt::format("[?1 = {}]", xquery_string(atom.name()));
    const auto given = std::ranges::find_if(atom.parts(), [&](Term term) { return known(term); });
    std::string facts = (newest ? "$new" : "$known?*") + of_predicate;
    if (!newest && given != atom.parts().end()) {
      Prolog& prolog = writer_.prolog_;
      const std::size_t column = given - atom.parts().begin();
      std::string& index = index_names_[{atom.name(), column}];
      if (index.empty()) {
        index = writer_.fresh("index");
        indexes_ +=
            fmt::format("  let {} := {}\n", index,
                        prolog.index("for $row in " + facts,
                                     prolog.call(Helper::Key, fmt::format("$row({})", column + 2)), "$row"));
      }
      facts = fmt::format("{}({})", index, prolog.call(Helper::Key, node(*given).text));
    }
    const std::string fact = writer_.fresh("fact");
    std::string clauses = fmt::format("for {} in {}\n", fact, facts);
    for (std::size_t i = 0; i < atom.arity(); ++i)
      clauses += meet(atom[i], {fmt::format("{}({})", fact, i + 2), sorts[i], true});
    return clauses;
  }

  std::string clauses_for(Term item) {
    if (item.is(Kind::Derived)) return match(item, false);
    if (item.is(Kind::Compare)) return fmt::format("where {}\n", writer_.condition(writer_.root(), item));
    const Term path = item.is(Kind::Atom) ? item[0] : writer_.terms_.self();
    const auto ends = item.parts().last(2);
    const bool backwards = !known(ends[0]);
    return meet(ends[backwards ? 0 : 1], writer_.follow(node(ends[backwards ? 1 : 0]), path, backwards));
  }

  /// `newest` is the atom that takes the last round's facts, or 0.
  std::string flwor(Term rule, std::size_t newest) {
    const Scope scope(writer_);
    std::vector<Term> items(rule.parts().begin() + 1, rule.parts().end());
    std::string clauses;
    if (newest > 0) {
      clauses = match(rule[newest], true);
      items.erase(items.begin() + static_cast<std::ptrdiff_t>(newest - 1));
    }
    const std::vector<Term> textual = textual_variables(program_, rule);
    const auto loop_over_all = [&](Parts terms) {
      const auto free = std::ranges::find_if(
          terms, [&](Term term) { return !known(term) && std::ranges::count(textual, term) == 0; });
      if (free == terms.end()) refuse(rule);
      clauses += meet(*free, writer_.all_nodes());
    };
    while (!items.empty()) {
      const auto next = std::ranges::min_element(items, {}, [&](Term item) { return rank(item); });
      if (rank(*next) == kNeedsLoop) {
        loop_over_all(free_variables(writer_.terms_.list(items)));
        continue;
      }
      clauses += clauses_for(*next);
      items.erase(next);
    }
    std::vector<std::string> row;
    std::vector<Sort> sorts;
    if (recursive_) row.push_back(xquery_string(rule[0].name()));
    for (const Term answer : rule[0].parts()) {
      if (!known(answer)) loop_over_all({answer});
      row.push_back(node(answer).text);
      sorts.push_back(node(answer).sort);
    }
    if (sorts_.emplace(rule[0].name(), sorts).first->second != sorts) refuse(rule);
    return fmt::format("({}{}return {})", clauses.starts_with("for") ? "" : "let $row := ()\n", clauses,
                       row.size() == 1 && !recursive_ ? row[0] : fmt::format("[{}]", fmt::join(row, ", ")));
  }

  static constexpr int kNeedsLoop = 5;

  XQueryWriter& writer_;
  Term program_;
  Term answer_;
  bool recursive_ = false;  // then a fact is an array of its predicate's name and its cells
  std::map<std::string_view, std::vector<Sort>> sorts_;
  std::vector<std::string> first_round_;
  std::vector<std::string> later_rounds_;
  std::map<std::pair<std::string_view, std::size_t>, std::string> index_names_;
  std::string indexes_;
};

Table XQueryWriter::derive(Term program) { return Derivation(*this, program).table(); }

}  // namespace equipath::translation
