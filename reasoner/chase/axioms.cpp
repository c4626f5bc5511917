// What holds of every database: equality, a node's one text, and in XML its one parent.

#include <algorithm>

#include "model/labels.hpp"
#include "model/query.hpp"
#include "reasoner/chase/branch.hpp"

namespace equipath::chase {

void Branch::merge(FactId equality) {
  const Record::Entry fact = structure_.fact(equality);
  if (structure_.find(fact.from) == structure_.find(fact.to)) return;
  if (context_->types != nullptr) {
    carry_types(equality, structure_.find(fact.from) < structure_.find(fact.to));
    if (closed()) return;
  }
  const Structure::Class gone = structure_.merge(equality);
  const Node node = structure_.find(fact.from);
  Structure::Class& kept = structure_[node];
  changed_ = ~std::uint64_t{0};
  kept.generation = std::min(kept.generation, gone.generation);
  if (kept.data_by == Record::kAbsent) kept.data_by = gone.data_by;
  if (kept.value_by == kNone) kept.value_by = gone.value_by;
  if (kept.typing == Record::kAbsent) kept.typing = gone.typing;
  if (kept.constant == kNone) kept.constant = gone.constant;
  if (gone.constant != kNone && gone.constant != kept.constant) {
    const Term one = context_->record.name(kept.constant);
    const Term other = context_->record.name(gone.constant);
    if (one.is(Kind::ValueNode) && other.is(Kind::ValueNode)) {
      conclude({"text", 0, {}, {one, other}}, context_->falsehood, kRootNode, kNone,
               {kept.constant, gone.constant});
    }
  }
  if (gone.text != kNone) note_text(gone.text);
  if (gone.parent != kNone) note_parent(gone.parent);
  if (!context_->xml) return;
  structure_.for_each_edge(node, [&](Structure::Incidence edge) {
    if (edge.cited >= 0) note_attribute(edge.cited);
  });
}

void Branch::note_text(FactId text) {
  const Record::Entry fact = structure_.fact(text);
  if (structure_[fact.to].value_by == kNone) structure_[fact.to].value_by = text;
  if (!fact.term.is(Kind::TextOf)) return;
  const FactId known = structure_[fact.from].text;
  if (known == kNone) {
    structure_[fact.from].text = text;
  } else {
    equate("text", {known, text}, structure_.fact(known).to, fact.to);
  }
}

void Branch::note_parent(FactId edge) {
  const Record::Entry fact = structure_.fact(edge);
  const FactId known = structure_[fact.to].parent;
  if (known == kNone || fact.term.is(Kind::Label)) structure_[fact.to].parent = edge;
  if (known == kNone) return;
  if (are_disjoint(structure_.fact(known).term, fact.term)) {
    conclude({"tree", 0, {known, edge}}, context_->falsehood, kRootNode, kNone);
  } else {
    equate("tree", {known, edge}, structure_.fact(known).from, fact.from);
  }
}

void Branch::note_attribute(FactId edge) {
  const Record::Entry fact = structure_.fact(edge);
  if (!fact.term.is(Kind::Label) || !is_attribute_label(fact.term.name())) return;
  structure_.for_each_edge(fact.from, [&](Structure::Incidence other) {
    if (other.cited >= 0 && other.cited < edge && other.term == fact.term) {
      equate("tree", {other.cited, edge}, structure_.fact(other.cited).to, fact.to);
    }
  });
}

/// A star that starts at a data node ends at one, and a value node is its own text.
bool Branch::spread_data() {
  for (const Choice& choice : choices_) {
    const Record::Entry fact = structure_.fact(choice.fact);
    if (fact.to == kNone || structure_.is_data(fact.from) == structure_.is_data(fact.to)) continue;
    const bool backwards = structure_.is_data(fact.to);
    if (!ends_at_data(fact.term, true, backwards)) continue;
    const FactId start = structure_.data_fact(backwards ? fact.to : fact.from);
    add(conclude({"data", 0, {backwards ? ~choice.fact : choice.fact, start}}, context_->is_data,
                 backwards ? fact.from : fact.to, kNone));
  }
  for (Node node : structure_.nodes()) {
    const FactId text = structure_[node].text;
    if (text == kNone || !structure_.is_value(node) || structure_.find(structure_.fact(text).to) == node)
      continue;
    const FactId source = structure_[node].value_by;
    const Node name = source == kNone ? structure_[node].constant : node;
    const FactId own =
        conclude({"text", 0, source == kNone ? Premises{} : Premises{source}}, context_->text_of, name, name);
    equate("text", {own, text}, node, structure_.fact(text).to);
  }
  return !queue_.empty();
}

bool Branch::name_texts() {
  for (Node node : std::exchange(wishes_.texts, {})) {
    if (structure_[node].text != kNone || structure_.is_value(node)) continue;
    add(conclude({"text"}, context_->terms.exists(context_->text_of), node, kNone),
        structure_[node].generation);
    drain();
  }
  return changed_ != 0;
}

/// In XML, a node with children and no known ancestor still lies below the root.
bool Branch::hang_from_root() {
  if (!context_->xml) return false;
  for (Node node : structure_.nodes()) {
    if (node == kRootNode || structure_[node].parent != kNone || std::ranges::count(hung_, node) > 0)
      continue;
    FactId child = kNone;
    bool below_another = false;
    structure_.for_each_edge(node, [&](Structure::Incidence edge) {
      const Term path = edge.term;
      if (edge.cited >= 0 && is_edge_set(path)) child = edge.cited;
      below_another = below_another || (edge.cited < 0 && path.is(Kind::Star) && is_edge_set(path[0]) &&
                                        structure_.find(edge.other) != node);
    });
    if (child == kNone || below_another) continue;
    hung_.push_back(node);
    Terms& terms = context_->terms;
    add(conclude({"tree", 0, {child}}, terms.star(terms.make(Kind::AnyLabel)), kRootNode, node),
        structure_[node].generation);
  }
  return !queue_.empty();
}

}  // namespace equipath::chase
