#include "rewriter/joins/generators.hpp"

#include <algorithm>
#include <boost/container/static_vector.hpp>

#include "model/walk.hpp"

namespace equipath {
namespace {

constexpr std::size_t kLongestWord = 4;
constexpr double kClearGain = 1.5;

void place_variables(const Pattern& pattern, JoinCost& cost) {
  std::vector<Term> placed;
  const auto is_placed = [&](Term end) { return !pattern.owns(end) || std::ranges::count(placed, end) > 0; };
  for (std::size_t count = SIZE_MAX; count != placed.size();) {
    count = placed.size();
    for (const Pattern::Edge& edge : pattern.edges) {
      if (!is_placed(edge.from) || is_placed(edge.to)) continue;
      cost.bind(edge.to, cost.follow({cost.place_of(edge.from)}, edge.path).place);
      placed.push_back(edge.to);
    }
  }
}

}  // namespace

PatternClosure::PatternClosure(const Theory& theory, Terms& terms, const Pattern& pattern, bool xml,
                               Budget& budget)
    : catalog_(theory.catalog()),
      terms_(terms),
      budget_(budget),
      variables_(pattern.variables),
      closure_(theory, terms, pattern.condition(terms), xml, budget) {}

Closure::Node PatternClosure::node(Term nominal) {
  const auto found = stand_ins_.find(nominal);
  return found != stand_ins_.end() ? found->second : closure_.node(nominal);
}

bool PatternClosure::adopt(const Pattern& pattern) {
  stand_ins_.clear();
  const auto is_made = [&](Term variable) { return std::ranges::count(pattern.made, variable) > 0; };
  const auto is_placed = [&](Term variable) { return !is_made(variable) || stand_ins_.contains(variable); };
  const auto is_free = [&](Closure::Node end) {
    return std::ranges::none_of(pattern.variables,
                                [&](Term other) { return is_placed(other) && node(other) == end; });
  };
  const auto is_known = [&](Term variable) {
    return is_made(variable) || std::ranges::count(variables_, variable) > 0;
  };
  return std::ranges::all_of(pattern.variables, is_known) &&
         std::ranges::all_of(pattern.edges, [&](const Pattern::Edge& edge) {
           if (!is_placed(edge.from)) return false;
           const std::vector<Closure::Node> ends = closure_.follow(edge.path, node(edge.from));
           if (is_placed(edge.to)) return std::ranges::count(ends, node(edge.to)) > 0;
           return ends.size() == 1 && is_free(ends[0]) && stand_ins_.emplace(edge.to, ends[0]).second;
         });
}

Term PatternClosure::merge_variables(Pattern& pattern) {
  // The answer's variables must stay, and the user's names are better than ours.
  std::vector<Term> variables = pattern.variables;
  std::stable_partition(variables.begin(), variables.end(),
                        [&](Term variable) { return pattern.shows(variable); });
  Term merged;
  for (std::size_t i = 0; i < variables.size(); ++i) {
    for (std::size_t kept = 0; kept < i && !pattern.shows(variables[i]); ++kept) {
      if (node(variables[kept]) != node(variables[i])) continue;
      pattern.rename(terms_, variables[i], variables[kept]);
      if (std::ranges::count(pattern.made, variables[i]) == 0) merged = variables[i];
      break;
    }
  }
  return merged;
}

template <typename Visit>
void PatternClosure::for_each_word(const Pattern& pattern, Closure::Node from, const Visit& visit) {
  std::vector<Closure::Node> stops{node(terms_.root())};
  for (Term variable : pattern.variables) stops.push_back(node(variable));
  using Word = boost::container::static_vector<Term, kLongestWord>;
  std::vector<std::pair<Closure::Node, Word>> pending{{from, {}}};
  for (std::size_t next = 0; next < pending.size(); ++next) {
    budget_.poll();
    for (const Closure::Edge& edge : closure_.edges(pending[next].first)) {
      Word word = pending[next].second;
      word.push_back(edge.letter);
      visit({word.data(), word.size()}, edge.end);
      if (word.size() == kLongestWord || edge.letter.is(Kind::TextOf) ||
          std::ranges::count(stops, edge.end) > 0)
        continue;
      stops.push_back(edge.end);
      pending.emplace_back(edge.end, word);
    }
  }
}

std::vector<Generator> PatternClosure::generators(const Pattern& pattern, JoinCost& cost, bool may_scan) {
  place_variables(pattern, cost);
  std::vector<Generator> all;
  const auto offer = [&](Pattern::Edge edge, bool derived) {
    if (!pattern.owns(edge.to) || edge.from == edge.to) return;
    const JoinCost::Flow flow = cost.follow({cost.place_of(edge.from)}, edge.path);
    const Generator generator{edge, derived, flow.rows, flow.work};
    // What the user wrote, and then a link or a short word, stays unless another way is clearly cheaper.
    const auto rival = std::ranges::find_if(all, [&](const Generator& known) {
      return known.edge.from == edge.from && known.edge.to == edge.to &&
             known.work < kClearGain * generator.work;
    });
    if (rival == all.end()) all.push_back(generator);
  };
  for (const Pattern::Edge& edge : pattern.edges) {
    offer(edge, false);
    offer(edge.turned(terms_), false);
  }

  std::vector<Closure::Node> nodes;
  for (Term variable : pattern.variables) nodes.push_back(node(variable));
  std::vector<Term> starts = pattern.variables;
  starts.push_back(terms_.root());
  const bool try_links = pattern.joins_on_values();
  for (Term start : starts) {
    const auto arrive = [&](std::span<const Term> word, Closure::Node end) {
      for (std::size_t i = 0; i < pattern.variables.size(); ++i) {
        if (nodes[i] != end || word.back().is(Kind::TextOf)) continue;
        std::vector<Term> written;
        for (Term letter : word) written.push_back(catalog_.resolve(terms_, terms_.label(letter.name())));
        offer({start, terms_.sequence(written), pattern.variables[i]}, true);
      }
    };
    for (std::size_t i = 0; i < pattern.variables.size(); ++i) {
      if (nodes[i] == node(start)) offer({start, terms_.self(), pattern.variables[i]}, true);
    }
    for_each_word(pattern, node(start), arrive);
    for (const LinkDefinition& definition :
         try_links ? std::span(catalog_.declarations().links) : std::span<const LinkDefinition>()) {
      const Term link = catalog_.resolve(terms_, terms_.label(definition.name));
      for (Closure::Node end : closure_.follow(link, node(start))) arrive({&link, 1}, end);
    }
  }
  const JoinCost::Flow scan = cost.scan();
  for (Term variable : may_scan ? pattern.variables : std::vector<Term>()) {
    all.push_back({{terms_.root(), Term(), variable}, false, scan.rows, scan.work});
  }
  return all;
}

std::vector<Pattern::Filter> PatternClosure::literal_filters(const Pattern& pattern) {
  std::vector<Pattern::Filter> filters;
  for (Term variable : pattern.variables) {
    for_each_word(pattern, node(variable), [&](std::span<const Term> word, Closure::Node end) {
      const Term literal = word.back().is(Kind::TextOf) ? closure_.literal(end) : Term();
      if (!literal || std::ranges::any_of(word, [](Term letter) { return letter.is(Kind::Link); })) return;
      const Pattern::Filter filter{
          variable, terms_.make(Kind::Compare, "=", {terms_.sequence(word.first(word.size() - 1)), literal})};
      if (std::ranges::count(pattern.filters, filter) == 0) filters.push_back(filter);
    });
  }
  return filters;
}

}  // namespace equipath
