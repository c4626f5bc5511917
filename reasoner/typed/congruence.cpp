#include "reasoner/typed/congruence.hpp"

#include <algorithm>
#include <deque>
#include <set>

namespace equipath {

std::unique_ptr<const Congruence> Congruence::of(Terms& terms, const Catalog& catalog) {
  const std::vector<Schema>& schemas = catalog.declarations().schemas;
  std::optional<std::size_t> best;
  for (std::size_t schema = schemas.size(); schema-- > 0;) {
    if (schemas[schema].nodes.empty()) continue;
    const Records records(schemas[schema]);
    if (records.in_model_m() || (!best && !records.fields(0).empty())) best = schema;
  }
  return best ? std::make_unique<const Congruence>(terms, catalog, *best) : nullptr;
}

Congruence::Congruence(Terms& terms, const Catalog& catalog, std::size_t schema)
    : schema_(schema), records_(catalog.declarations().schemas[schema]), words_{{terms.self(), kNone, 0, 0}} {
  std::vector<Merge> stated;
  for (Term constraint : catalog.core_constraints()) {
    std::int32_t index = -1;
    for (const Inclusion& inclusion : inclusions(terms, constraint)) {
      ++index;
      if (!Records::is_one(records_.follow(inclusion.left, records_.follow(inclusion.scope)))) continue;
      const RootInclusion sides = from_root(terms, inclusion);
      const Records::Reach right = records_.follow(sides.right);
      if (right == Records::kUnsure) continue;
      const Id equation = equations_.size();
      equations_.push_back({constraint, index, sides});
      if (right == Records::kNowhere) {
        clash_ = {equation, terms.self()};
        return;
      }
      stated.push_back({add_word(terms, sides.left), add_word(terms, sides.right), equation});
    }
  }
  for (const Merge& equation : stated) merge(equation);
  root_forest();
  find_shortest_ways();
  find_clash(terms);
}

Congruence::Id Congruence::add_word(Terms& terms, Term word) {
  Id at = 0;
  for (Term label : operands(word, Kind::Sequence)) {
    const Id fresh = words_.size();
    const Id prefix = std::exchange(at, words_[at].children.emplace(label, fresh).first->second);
    if (at != fresh) continue;
    words_.push_back({terms.sequence({words_[prefix].word, label}), prefix,
                      records_.follow(label, words_[prefix].type), fresh});
  }
  return at;
}

Congruence::Id Congruence::leader(Id word) {
  while (words_[word].leader != word) word = words_[word].leader = words_[words_[word].leader].leader;
  return word;
}

void Congruence::merge(Merge first) {
  for (std::deque<Merge> todo{first}; !todo.empty(); todo.pop_front()) {
    Id kept = leader(todo.front().left);
    Id gone = leader(todo.front().right);
    if (kept == gone) continue;
    merges_.push_back(todo.front());
    if (words_[kept].children.size() < words_[gone].children.size()) std::swap(kept, gone);
    words_[gone].leader = kept;
    for (const auto& [label, child] : std::exchange(words_[gone].children, {})) {
      const auto [entry, added] = words_[kept].children.emplace(label, child);
      if (!added) todo.push_back({entry->second, child, kNone});
    }
  }
}

void Congruence::root_forest() {
  std::vector<std::vector<Id>> touching(words_.size());
  for (Id merge = 0; merge < merges_.size(); ++merge) {
    for (Id word : {merges_[merge].left, merges_[merge].right}) touching[word].push_back(merge);
  }
  std::vector<Id> todo;
  for (Id word = 0; word < words_.size(); ++word) {
    words_[word].leader = leader(word);
    if (words_[word].leader == word) todo.push_back(word);
  }
  for (std::size_t next = 0; next < todo.size(); ++next) {
    const Id word = todo[next];
    for (Id merge : touching[word]) {
      if (merge == words_[word].towards_leader) continue;
      todo.push_back(merges_[merge].left == word ? merges_[merge].right : merges_[merge].left);
      words_[todo.back()].towards_leader = merge;
      words_[todo.back()].depth = words_[word].depth + 1;
    }
  }
}

void Congruence::find_shortest_ways() {
  std::vector<Id> todo{words_[0].leader};
  for (std::size_t next = 0; next < todo.size(); ++next) {
    for (const auto& [label, child] : words_[todo[next]].children) {
      const Id reached = words_[child].leader;
      if (reached == todo[0] || words_[reached].nearest != kNone) continue;
      words_[reached].nearest = child;
      todo.push_back(reached);
    }
  }
}

Term Congruence::shortest(Terms& terms, Term word) const {
  if (clash_ || !Records::is_one(records_.follow(word))) return {};
  const Position position = locate(word, false);
  std::vector<Term> labels(position.rest.rbegin(), position.rest.rend());
  for (Id at = words_[words_[position.known].leader].nearest; at != kNone;
       at = words_[words_[words_[at].prefix].leader].nearest) {
    labels.push_back(operands(words_[at].word, Kind::Sequence).back());
  }
  std::ranges::reverse(labels);
  return terms.sequence(labels);
}

/// A node may have two types, but only if all words from it find the same fields in both.
void Congruence::find_clash(Terms& terms) {
  struct Pair {
    Records::Reach left;
    Records::Reach right;
    std::size_t before;
    Term label;
  };
  std::set<std::pair<Records::Reach, Records::Reach>> seen;
  for (Id equation = 0; equation < equations_.size(); ++equation) {
    const RootInclusion& sides = equations_[equation].sides;
    std::vector<Pair> pairs{{records_.follow(sides.left), records_.follow(sides.right)}};
    for (std::size_t next = 0; next < pairs.size(); ++next) {
      const Pair pair = pairs[next];
      if (pair.left == pair.right || pair.left == Records::kUnsure || pair.right == Records::kUnsure)
        continue;
      if (pair.left == Records::kNowhere || pair.right == Records::kNowhere) {
        std::vector<Term> suffix;
        for (std::size_t at = next; at != 0; at = pairs[at].before) suffix.push_back(pairs[at].label);
        std::ranges::reverse(suffix);
        clash_ = {equation, terms.sequence(suffix)};
        return;
      }
      if (!seen.emplace(pair.left, pair.right).second) continue;
      for (Records::Reach type : {pair.left, pair.right}) {
        for (const Records::Field& field : records_.fields(type)) {
          pairs.push_back({records_.follow(field.label, pair.left), records_.follow(field.label, pair.right),
                           next, field.label});
        }
      }
    }
  }
}

void Congruence::add_hops(Id from, Id to, std::vector<Hop>& hops) const {
  std::vector<Hop> down;
  while (from != to) {
    const bool up = words_[from].depth >= words_[to].depth;
    Id& word = up ? from : to;
    const Id merge = words_[word].towards_leader;
    const bool at_left = merges_[merge].left == word;
    (up ? hops : down).push_back({merge, at_left != up});
    word = at_left ? merges_[merge].right : merges_[merge].left;
  }
  hops.insert(hops.end(), down.rbegin(), down.rend());
}

Congruence::Position Congruence::locate(Term word, bool with_hops) const {
  Position position;
  for (Term label : operands(word, Kind::Sequence)) {
    const auto& children = words_[words_[position.known].leader].children;
    const auto child = children.find(label);
    if (child == children.end() || !position.rest.empty()) {
      position.rest.push_back(label);
      continue;
    }
    if (with_hops) add_hops(position.known, words_[child->second].prefix, position.hops);
    position.known = child->second;
  }
  return position;
}

/// Writes a line for each merge that a chain of hops leans on, oldest first.
class Congruence::Writer {
 public:
  Writer(const Congruence& owner, Budget& budget)
      : owner_(owner), budget_(budget), proof_{"typed", {}, {owner.schema_}} {}

  Proof clash(Terms& terms) {
    const auto& [equation, suffix] = *owner_.clash_;
    const RootInclusion& sides = owner_.equations_[equation].sides;
    std::int32_t line = constraint(equation);
    Term left = terms.sequence({sides.left, suffix});
    Term right = terms.sequence({sides.right, suffix});
    if (owner_.records_.follow(left) == Records::kNowhere) {
      line = add({"commute", {}, {line}});
      std::swap(left, right);
    }
    if (!suffix.is(Kind::Self)) line = add({"rewrite", {left, right}, {line}});
    add({"clash", {}, {line}});
    return std::move(proof_);
  }

  Proof chain(Term left, Term right, const std::vector<Hop>& hops) {
    std::map<Id, std::vector<Hop>> needed;
    for (std::vector<Hop> todo = hops; !todo.empty();) {
      budget_.poll();
      const auto [entry, added] = needed.try_emplace(todo.back().merge);
      todo.pop_back();
      const Merge& merge = owner_.merges_[entry->first];
      if (!added || merge.equation != kNone) continue;
      owner_.add_hops(word(merge.left).prefix, word(merge.right).prefix, entry->second);
      todo.insert(todo.end(), entry->second.begin(), entry->second.end());
    }
    for (const auto& [number, between_prefixes] : needed) {
      const Merge& merge = owner_.merges_[number];
      lines_[{number, false}] =
          merge.equation != kNone ? constraint(merge.equation)
                                  : rewrite(word(merge.left).word, word(merge.right).word, between_prefixes);
    }
    rewrite(left, right, hops);
    return std::move(proof_);
  }

 private:
  const Word& word(Id id) const { return owner_.words_[id]; }

  std::int32_t add(Proof step) {
    proof_.parts.push_back(std::move(step));
    return proof_.parts.size() - 1;
  }

  std::int32_t constraint(Id equation) {
    return add({"constraint", {owner_.equations_[equation].constraint}, {owner_.equations_[equation].index}});
  }

  std::int32_t rewrite(Term left, Term right, const std::vector<Hop>& hops) {
    Proof step{"rewrite", {left, right}};
    for (const Hop& hop : hops) {
      budget_.poll();
      if (!lines_.contains(hop)) lines_[hop] = add({"commute", {}, {lines_.at({hop.merge, false})}});
      step.numbers.push_back(lines_[hop]);
    }
    return add(std::move(step));
  }

  const Congruence& owner_;
  Budget& budget_;
  Proof proof_;
  std::map<Hop, std::int32_t> lines_;
};

std::optional<Proof> Congruence::prove(Terms& terms, const Inclusion& goal, Budget& budget) const {
  if (clash_) return Writer(*this, budget).clash(terms);
  const Records::Reach reach = records_.follow(goal.left, records_.follow(goal.scope));
  if (reach == Records::kNowhere) return Proof{"typed", {}, {schema_}};
  if (reach == Records::kUnsure) return std::nullopt;
  const RootInclusion sides = from_root(terms, goal);
  Position left = locate(sides.left, false);
  Position right = locate(sides.right, false);
  if (words_[left.known].leader != words_[right.known].leader || left.rest != right.rest) return std::nullopt;

  left = locate(sides.left, true);
  right = locate(sides.right, true);
  add_hops(left.known, right.known, left.hops);
  for (auto hop = right.hops.rbegin(); hop != right.hops.rend(); ++hop)
    left.hops.push_back({hop->merge, !hop->reversed});
  std::vector<Hop> hops;
  for (const Hop& hop : left.hops) {
    if (!hops.empty() && hops.back() == Hop{hop.merge, !hop.reversed}) {
      hops.pop_back();
    } else {
      hops.push_back(hop);
    }
  }
  return Writer(*this, budget).chain(sides.left, sides.right, hops);
}

Graph Congruence::separate(Term left, Term right, Budget& budget) const {
  struct Record {
    Records::Reach type;
    std::unordered_map<Term, NodeId> fields;
  };
  std::vector<Record> nodes;
  std::vector<NodeId> node_of(words_.size(), kNone);
  for (const Word& word : words_) {
    budget.poll();
    if (node_of[word.leader] != kNone) continue;
    node_of[word.leader] = nodes.size();
    nodes.push_back({word.type});
  }
  for (Id word = 0; word < words_.size(); ++word) {
    budget.poll();
    for (const auto& [label, child] : words_[word].children)
      nodes[node_of[word]].fields[label] = node_of[words_[child].leader];
  }
  for (Term word : {left, right}) {
    NodeId at = Graph::kRoot;
    for (Term label : operands(word, Kind::Sequence)) {
      const Records::Reach type = records_.follow(label, nodes[at].type);
      if (!Records::is_one(type)) break;
      at = nodes[at].fields.emplace(label, nodes.size()).first->second;
      if (at == nodes.size()) nodes.push_back({type});
    }
  }
  // A field that no word speaks of may lead to any node of its type.
  std::unordered_map<Records::Reach, NodeId> some_of_type;
  for (NodeId node = 0; node < nodes.size(); ++node) {
    budget.poll();
    some_of_type.try_emplace(nodes[node].type, node);
  }
  Graph graph;
  for (NodeId node = 0; node < nodes.size(); ++node) {
    for (const Records::Field& field : records_.fields(nodes[node].type)) {
      budget.poll();
      const auto known = nodes[node].fields.find(field.label);
      const NodeId end = known != nodes[node].fields.end()
                             ? known->second
                             : some_of_type.emplace(field.type, nodes.size()).first->second;
      if (end == nodes.size()) nodes.push_back({field.type});
      while (graph.size() < nodes.size()) {
        budget.poll();
        graph.add_node();
      }
      graph.add_edge(node, field.label.name(), end);
    }
  }
  return graph;
}

}  // namespace equipath
