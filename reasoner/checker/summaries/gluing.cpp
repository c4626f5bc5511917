#include "reasoner/checker/summaries/gluing.hpp"

#include "model/sparql.hpp"

namespace equipath::summaries {

int Gluing::add_nodes(std::size_t count) {
  const int first = size();
  for (std::size_t i = 0; i < count; ++i) nodes_.push_back({size()});
  return first;
}

void Gluing::add(const Fact& fact, int first) {
  const auto node = [&](std::size_t index) { return first + fact.arguments[index]; };
  switch (fact.type) {
    case Fact::Type::Equal: return unite(node(0), node(1));
    case Fact::Type::Text: return set_text(node(0), node(1));
    case Fact::Type::Data: return set_sort(node(0), Sort::Data);
    case Fact::Type::Value: return set_text(node(0), node(0));
    case Fact::Type::Constant: return set_constant(node(0), fact.symbol);
    case Fact::Type::Edge:
      if (problem_.letters.terms[fact.symbol].is(Kind::Label)) {
        set_sort(node(0), Sort::Data);
        set_sort(node(1), Sort::Data);
      }
      return;
    case Fact::Type::Call: return;
  }
}

int Gluing::find(int node) {
  while (nodes_[node].parent != node) node = nodes_[node].parent = nodes_[nodes_[node].parent].parent;
  return node;
}

int Gluing::text(int node) {
  const int text = nodes_[find(node)].text;
  return text == kNone ? kNone : find(text);
}

void Gluing::unite(int a, int b) {
  a = find(a);
  b = find(b);
  if (a == b || impossible_) return;
  const Node gone = nodes_[b];
  nodes_[b].parent = a;
  set_sort(a, gone.sort);
  if (gone.unique_name != kNone) {
    if (nodes_[a].unique_name != kNone && nodes_[a].unique_name != gone.unique_name)
      impossible_ = names_clash_ = true;
    nodes_[a].unique_name = gone.unique_name;
  }
  if (gone.text == kNone) return;
  if (nodes_[a].text == kNone) nodes_[a].text = gone.text;
  unite(nodes_[a].text, gone.text);
}

void Gluing::set_sort(int node, Sort sort) {
  if (sort == Sort::Unknown) return;
  Sort& known = nodes_[find(node)].sort;
  if (known != Sort::Unknown && known != sort) impossible_ = true;
  known = sort;
}

void Gluing::set_text(int node, int text) {
  set_sort(text, Sort::Value);
  for (int holder : {text, node}) {  // a value node is its own text
    int& known = nodes_[find(holder)].text;
    if (known == kNone) known = text;
    unite(known, text);
  }
}

void Gluing::set_constant(int node, int constant) {
  if (constants_[constant] != kNone) return unite(constants_[constant], node);
  const int named = constants_[constant] = add_nodes(1);
  const Term term = problem_.constants.terms[constant];
  if (term.is(Kind::ValueNode) || is_rdf_term(term)) nodes_[named].unique_name = constant;
  if (term.is(Kind::ValueNode)) set_text(named, named);
  if (term.is(Kind::Root) || term.is(Kind::Individual)) set_sort(named, Sort::Data);
  unite(node, named);
}

}  // namespace equipath::summaries
