#include "reasoner/chase/structure.hpp"

#include <algorithm>

namespace equipath::chase {

Structure::Structure(Context& context) : context_(&context) {
  constexpr std::size_t kUsualNodes = 32;
  places_.reserve(kUsualNodes);
  present_.reserve(kUsualNodes);
  incidences_.reserve(4 * kUsualNodes);
  node(context.record.name(kRootNode));
}

Node Structure::node(Term nominal) {
  const Node id = context_->record.node(nominal);
  if (static_cast<std::size_t>(id) >= places_.size()) places_.resize(id + 1);
  if (places_[id].leader != kNone) return find(id);
  places_[id].leader = id;
  if (!nominal.is(Kind::Variable) && !nominal.is(Kind::Witness)) places_[id].known.constant = id;
  present_.push_back(id);
  touched.add(id);
  return id;
}

std::vector<Node> Structure::nodes() const {
  context_->spend(present_.size() / 4);
  read.add_all();
  std::vector<Node> leaders;
  leaders.reserve(present_.size());
  std::ranges::copy_if(present_, std::back_inserter(leaders),
                       [&](Node id) { return places_[id].leader == id; });
  return leaders;
}

bool Structure::is_data(Node node) const {
  const Class& known = (*this)[node];
  return known.data_by != Record::kAbsent ||
         (known.constant != kNone && !context_->record.name(known.constant).is(Kind::ValueNode));
}

bool Structure::is_value(Node node) const {
  const Class& known = (*this)[node];
  return known.value_by != kNone ||
         (known.constant != kNone && context_->record.name(known.constant).is(Kind::ValueNode));
}

FactId Structure::look_up(Term term, Node from, Node to) const {
  std::size_t work = 0;
  FactId found = kNone;
  // Paths are filed at their end, where there are fewer than at the root.
  for (std::int32_t i = (*this)[to == kNone ? from : to].first_note; i != kNone && found == kNone;
       i = incidences_[i].next) {
    const Incidence& note = incidences_[i];
    ++work;
    if (note.term == term &&
        (to == kNone ? note.other == kNone : note.other != kNone && find(note.other) == find(from)))
      found = note.cited;
  }
  if (to != kNone && found == kNone) {
    for_each_edge(to, [&](Incidence edge) {
      ++work;
      if (edge.cited < 0 && edge.term == term && find(edge.other) == find(from)) found = ~edge.cited;
    });
  }
  context_->spend(work / 8);
  return found;
}

void Structure::attach(Node node, std::int32_t Class::*list, FactId cited, Node other, bool whole) {
  std::int32_t& first = (*this)[node].*list;
  incidences_.push_back({fact(undirected(cited)).term, cited, first, other, whole});
  first = static_cast<std::int32_t>(incidences_.size() - 1);
  touched.add(find(node));
}

void Structure::add_edge(FactId id, bool whole) {
  attach(fact(id).from, &Class::first_edge, id, fact(id).to, whole);
  attach(fact(id).to, &Class::first_edge, ~id, fact(id).from, whole);
}

void Structure::add_note(FactId id) {
  const Node from = fact(id).from;
  const Node to = fact(id).to;
  attach(to == kNone ? from : to, &Class::first_note, id, to == kNone ? kNone : from, false);
}

void Structure::append(std::int32_t& first, std::int32_t others) {
  if (others == kNone) return;
  std::int32_t last = others;
  while (incidences_[last].next != kNone) last = incidences_[last].next;
  incidences_[last].next = std::exchange(first, others);
}

Structure::Class Structure::merge(FactId equality) {
  Node one = fact(equality).from;
  Node other = fact(equality).to;
  if (find(one) > find(other)) std::swap(one, other);
  const Node kept = find(one);
  const Node lost = find(other);
  const Class gone = places_[lost].known;
  places_[lost].leader = kept;
  touched.add(kept);
  touched.add(lost);
  append(places_[kept].known.first_edge, gone.first_edge);
  append(places_[kept].known.first_note, gone.first_note);
  // Turns the younger tree round, so that it hangs from this equality.
  for (FactId by = equality; other != kNone;) {
    by = std::exchange(places_[other].equal_by, by);
    one = std::exchange(places_[other].equal_to, one);
    std::swap(one, other);
  }
  merged_ = true;
  return gone;
}

void Structure::explain(Node one, Node other, std::vector<FactId>& equalities) const {
  const auto way_up = [&](Node node) {
    boost::container::small_vector<FactId, 8> way;
    for (; places_[node].equal_to != kNone; node = places_[node].equal_to)
      way.push_back(places_[node].equal_by);
    return way;
  };
  auto first = way_up(one);
  auto second = way_up(other);
  context_->spend((first.size() + second.size()) / 4);
  while (!first.empty() && !second.empty() && first.back() == second.back()) {
    first.pop_back();
    second.pop_back();
  }
  first.insert(first.end(), second.begin(), second.end());
  for (FactId equality : first) {
    if (std::ranges::count(equalities, equality) == 0) equalities.push_back(equality);
  }
}

FactId Structure::conclude(Record::Step step, Term term, Node from, Node to,
                           std::initializer_list<Node> mentioned) {
  context_->spend(4);
  if (merged_) {
    boost::container::small_vector<Node, 16> firsts;
    const auto mention = [&](Node node) {
      if (node == kNone) return;
      const auto first = std::ranges::find(firsts, find(node), [&](Node seen) { return find(seen); });
      if (first == firsts.end()) {
        firsts.push_back(node);
      } else if (*first != node) {
        explain(*first, node, step.equalities);
      }
    };
    for (FactId premise : step.premises) {
      if (premise == Record::kAbsent) continue;
      mention(fact(undirected(premise)).from);
      mention(fact(undirected(premise)).to);
    }
    for (Node node : mentioned) mention(node);
    mention(from);
    mention(to);
  }
  context_->record.add_step(std::move(step));
  return context_->record.add_fact(term, from, to);
}

FactId Structure::data_fact(Node node) {
  const Class known = (*this)[node];
  if (known.data_by >= 0 && fact(known.data_by).to == kNone) return known.data_by;
  return (*this)[node].data_by = known.data_by == Record::kAbsent
                                     ? conclude({"data"}, context_->is_data, known.constant, kNone)
                                     : conclude({"data", 0, {known.data_by}}, context_->is_data, node, kNone);
}

}  // namespace equipath::chase
