#include "reasoner/finite/sketch.hpp"

#include <algorithm>

#include "model/label_formula.hpp"
#include "model/labels.hpp"

namespace equipath {
namespace {

constexpr Signal kOff = Circuit::kFalse;

class GraphSketch : public Sketch {
 public:
  GraphSketch(Circuit& circuit, const Signature& signature, std::size_t nodes)
      : Sketch(circuit, signature, nodes), edges_(labels().size()), picked_(only(0)) {}

  Signals across(const Labels& labels, const Signals& from, bool backwards) override {
    Signals to = nothing();
    for (std::size_t end = 0; end < nodes_; ++end) {
      Signals ways;
      for (std::size_t start = 0; start < nodes_; ++start) {
        if (from[start] == kOff) continue;
        Signals edges;
        for (std::uint32_t label : labels)
          edges.push_back(backwards ? edge(label, end, start) : edge(label, start, end));
        ways.push_back(circuit_.both(from[start], circuit_.any(std::move(edges))));
      }
      to[end] = circuit_.any(std::move(ways));
    }
    return to;
  }

  Signal has_text(std::size_t node, std::size_t text) override { return stored_text_[node][text]; }
  Signal is_next_sibling(std::size_t /*node*/, std::size_t /*next*/) override { return kOff; }

  /// Nodes are interchangeable, so they may as well be picked in the order of their numbers.
  Signals pick() override {
    Signals node = Sketch::pick();
    for (std::size_t number = nodes_; number-- > 1;) {
      circuit_.require_any({-node[number], picked_[number - 1]});
      picked_[number] = circuit_.either(picked_[number], node[number]);
    }
    return node;
  }

 private:
  Signal edge(std::uint32_t label, std::size_t from, std::size_t to) {
    edges_[label].resize(nodes_ * nodes_, kOff);
    Signal& edge = edges_[label][from * nodes_ + to];
    if (edge == kOff) {
      edge = circuit_.input();
      circuit_.require_any({-edge, present_[std::max(from, to)]});
    }
    return edge;
  }

  Graph read_edges_and_values(std::size_t nodes) const override {
    Graph graph;
    while (graph.size() < nodes) graph.add_node();
    for (std::size_t label = 0; label < edges_.size(); ++label) {
      for (std::size_t pair = 0; pair < edges_[label].size(); ++pair) {
        if (circuit_.value(edges_[label][pair]))
          graph.add_edge(pair / nodes_, labels()[label], pair % nodes_);
      }
    }
    for (NodeId node = 0; node < nodes; ++node) {
      if (const std::size_t text = chosen(stored_text_[node]); text < texts_.size())
        graph.set_value(node, texts_[text]);
    }
    return graph;
  }

  std::vector<Signals> edges_;
  Signals picked_;
};

/// Nodes are numbered in document order. Each but the root chooses its parent and its label.
class DocumentSketch : public Sketch {
 public:
  DocumentSketch(Circuit& circuit, const Signature& signature, std::size_t nodes)
      : Sketch(circuit, signature, nodes),
        parent_(nodes),
        label_(nodes),
        within_(nodes, Signals(nodes, kOff)),
        element_(nodes, kOff),
        attribute_(nodes, kOff),
        text_(nodes, kOff),
        string_values_(nodes) {
    within_[0][0] = Circuit::kTrue;
    Signals document_elements;
    for (std::size_t node = 1; node < nodes; ++node) {
      place(node);
      order_after_siblings(node);
      document_elements.push_back(circuit_.both(parent_[node][0], element_[node]));
    }
    circuit_.require_any(document_elements);
    circuit_.require(circuit_.at_most(1, document_elements));
  }

  Signals across(const Labels& labels, const Signals& from, bool backwards) override {
    std::vector<Signals> ways(nodes_);
    for (std::size_t child = 1; child < nodes_; ++child) {
      const Signal counts = backwards ? circuit_.both(from[child], labelled(child, labels)) : Circuit::kTrue;
      for (std::size_t parent = 0; parent < child; ++parent) {
        ways[backwards ? parent : child].push_back(
            circuit_.both(parent_[child][parent], backwards ? counts : from[parent]));
      }
    }
    Signals to = nothing();
    for (std::size_t node = 0; node < nodes_; ++node) {
      to[node] = circuit_.any(std::move(ways[node]));
      if (!backwards && to[node] != kOff) to[node] = circuit_.both(to[node], labelled(node, labels));
    }
    return to;
  }

  /// Several texts below an element add up to a value that is taken to be none of ours.
  Signal has_text(std::size_t node, std::size_t text) override {
    Signals& value = string_values_[node];
    if (!value.empty()) return value[text];
    Signals below;
    for (std::size_t other = 0; other < nodes_; ++other) {
      below.push_back(other > node ? circuit_.both(within_[other][node], text_[other]) : kOff);
    }
    const Signal inner = node == 0 ? Circuit::kTrue : element_[node];
    for (std::size_t i = 0; i < texts_.size(); ++i) {
      Signals ways{texts_[i].empty() ? -circuit_.any(below) : kOff};
      for (std::size_t other = node + 1; other < nodes_; ++other)
        ways.push_back(circuit_.both(below[other], stored_text_[other][i]));
      value.push_back(circuit_.either(circuit_.all({inner, circuit_.at_most(1, below), circuit_.any(ways)}),
                                      circuit_.both(-inner, stored_text_[node][i])));
    }
    return value[text];
  }

  Signal is_next_sibling(std::size_t node, std::size_t next) override {
    if (node == 0 || next <= node) return kOff;
    return circuit_.all({-attribute_[node], within_[next - 1][node], are_siblings(node, next)});
  }

 private:
  Signal labelled(std::size_t node, const Labels& labels) {
    Signals options;
    for (std::uint32_t label : labels) options.push_back(label_[node][label]);
    return circuit_.any(std::move(options));
  }

  Signal are_siblings(std::size_t earlier, std::size_t later) {
    Signals ways;
    for (std::size_t parent = 0; parent < earlier; ++parent)
      ways.push_back(circuit_.both(parent_[earlier][parent], parent_[later][parent]));
    return circuit_.any(std::move(ways));
  }

  void require_exactly_when(Signal condition, Signals options) {
    for (Signal option : options) circuit_.require_any({-option, condition});
    options.push_back(-condition);
    circuit_.require_any(options);
  }

  void place(std::size_t node) {
    parent_[node] = circuit_.choice(node);
    label_[node] = circuit_.choice(labels().size());
    require_exactly_when(present_[node], parent_[node]);
    require_exactly_when(present_[node], label_[node]);
    Labels elements;
    Labels attributes;
    for (std::uint32_t label = 0; label < labels().size(); ++label) {
      if (labels()[label] == kTextLabel) text_[node] = label_[node][label];
      if (!is_reserved_label(labels()[label]))
        (is_attribute_label(labels()[label]) ? attributes : elements).push_back(label);
    }
    element_[node] = labelled(node, elements);
    attribute_[node] = labelled(node, attributes);

    within_[node][node] = present_[node];
    Signal deeper = kOff;
    for (std::size_t parent = node; parent-- > 0;) {
      const Signal here = parent_[node][parent];
      circuit_.require_any({-here, within_[node - 1][parent]});
      circuit_.require_any(
          {-here, parent == 0 ? circuit_.both(-attribute_[node], -text_[node]) : element_[parent]});
      deeper = circuit_.either(deeper, here);
      within_[node][parent] = circuit_.both(within_[node - 1][parent], deeper);
    }
    if (texts_.empty()) return;
    require_exactly_when(circuit_.both(present_[node], -element_[node]), stored_text_[node]);
    circuit_.require_any({-text_[node], -stored_text_[node][std::ranges::find(texts_, "") - texts_.begin()]});
  }

  /// Attributes come first, each once and in the signature's order, and no two texts touch.
  void order_after_siblings(std::size_t node) {
    if (node == 1) return;
    const Signal follows = are_siblings(node - 1, node);
    circuit_.require_any({-text_[node], -text_[node - 1], -follows});
    Signal earlier_name = kOff;
    for (std::uint32_t label = 0; label < labels().size(); ++label) {
      if (!is_attribute_label(labels()[label])) continue;
      circuit_.require_any(
          {-label_[node][label], parent_[node][node - 1], circuit_.both(follows, earlier_name)});
      earlier_name = circuit_.either(earlier_name, label_[node - 1][label]);
    }
  }

  Graph read_edges_and_values(std::size_t nodes) const override {
    Graph graph(true);
    for (NodeId node = 1; node < nodes; ++node) {
      const std::string& label = labels()[chosen(label_[node])];
      graph.add_child(chosen(parent_[node]), label);
      if (is_attribute_label(label) || is_reserved_label(label))
        graph.set_value(node, texts_.empty() ? "v" : texts_[chosen(stored_text_[node])]);
      if (label != kInstructionLabel) continue;
      const std::vector<std::string>& targets = signature_.targets();
      const std::size_t target = (node + nodes) % (targets.size() + 1);
      graph.set_written_name(node, target < targets.size() ? targets[target] : signature_.other_label());
    }
    return graph;
  }

  std::vector<Signals> parent_;
  std::vector<Signals> label_;
  std::vector<Signals> within_;  // [node][other]: it is the other, or lies below it
  Signals element_;
  Signals attribute_;
  Signals text_;
  std::vector<Signals> string_values_;
};

}  // namespace

std::unique_ptr<Sketch> Sketch::of_graph(Circuit& circuit, const Signature& signature, std::size_t nodes) {
  return std::make_unique<GraphSketch>(circuit, signature, nodes);
}

std::unique_ptr<Sketch> Sketch::of_document(Circuit& circuit, const Signature& signature, std::size_t nodes) {
  return std::make_unique<DocumentSketch>(circuit, signature, nodes);
}

Sketch::Sketch(Circuit& circuit, const Signature& signature, std::size_t nodes)
    : circuit_(circuit),
      signature_(signature),
      nodes_(nodes),
      texts_(signature.texts(nodes)),
      present_(width(), Circuit::kTrue) {
  for (std::size_t node = 0; node < nodes; ++node) {
    stored_text_.push_back(circuit.choice(texts_.size()));
    if (node == 0) continue;
    present_[node] = circuit.input();
    circuit.require_any({-present_[node], present_[node - 1]});
    for (Signal text : stored_text_[node]) circuit.require_any({-text, present_[node]});
  }
  for (const std::string& label : labels()) {
    circuit.budget().poll();
    label_numbers_.emplace(label, label_numbers_.size());
  }
}

Signals Sketch::only(std::size_t node) const {
  Signals set = nothing();
  set[node] = Circuit::kTrue;
  return set;
}

Signals Sketch::data_nodes() const {
  Signals set = nothing();
  std::copy_n(present_.begin(), nodes_, set.begin());
  return set;
}

const Sketch::Labels& Sketch::labels_of(Term formula) {
  const auto [entry, added] = labels_of_.try_emplace(formula);
  if (added && formula.is(Kind::Label)) {
    if (const auto found = label_numbers_.find(formula.name()); found != label_numbers_.end())
      entry->second.push_back(found->second);
  } else if (added) {
    for (std::uint32_t label = 0; label < labels().size(); ++label) {
      if (admits(formula, labels()[label])) entry->second.push_back(label);
    }
  }
  return entry->second;
}

const Signals& Sketch::members(std::string_view class_name) {
  const auto [entry, added] = classes_.try_emplace(class_name, nothing());
  for (std::size_t node = 0; added && node < nodes_; ++node) entry->second[node] = circuit_.input();
  return entry->second;
}

const Signals& Sketch::individual(std::string_view name) {
  Signals& node = individuals_[name];
  if (node.empty()) {
    node = pick();
    circuit_.require_any({node.begin(), node.begin() + nodes_});
  }
  return node;
}

Signals Sketch::pick() {
  Signals node = circuit_.choice(width());
  circuit_.require_any(node);
  for (std::size_t number = 0; number < nodes_; ++number)
    circuit_.require_any({-node[number], present_[number]});
  return node;
}

std::size_t Sketch::chosen(const Signals& options) const {
  return std::ranges::find_if(options, [&](Signal option) { return circuit_.value(option); }) -
         options.begin();
}

Graph Sketch::read() const {
  std::size_t nodes = 1;
  while (nodes < nodes_ && circuit_.value(present_[nodes])) ++nodes;
  Graph graph = read_edges_and_values(nodes);
  for (const auto& [name, set] : classes_) {
    for (NodeId node = 0; node < nodes; ++node) {
      if (circuit_.value(set[node])) graph.add_class(node, name);
    }
  }
  for (const auto& [name, node] : individuals_) graph.name_individual(name, chosen(node));
  return graph;
}

}  // namespace equipath
