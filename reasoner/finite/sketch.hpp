#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <map>
#include <string>
#include <unordered_map>

#include "model/graph.hpp"
#include "reasoner/finite/circuit.hpp"
#include "reasoner/finite/signature.hpp"

namespace equipath {

/// Any database of up to some number of nodes, as inputs of a circuit.
///
/// A set of nodes is a signal for each data node, and then one for the value node of each text.
class Sketch {
 public:
  /// Indexes into the signature's labels.
  using Labels = std::vector<std::uint32_t>;

  static std::unique_ptr<Sketch> of_graph(Circuit& circuit, const Signature& signature, std::size_t nodes);
  static std::unique_ptr<Sketch> of_document(Circuit& circuit, const Signature& signature, std::size_t nodes);
  virtual ~Sketch() = default;

  std::size_t nodes() const { return nodes_; }
  std::size_t width() const { return nodes_ + texts_.size(); }
  const std::vector<std::string>& labels() const { return signature_.labels(); }
  const std::vector<std::string>& texts() const { return texts_; }
  Signals nothing() const { return Signals(width(), Circuit::kFalse); }
  Signals only(std::size_t node) const;
  Signals data_nodes() const;
  /// The data nodes and the value nodes.
  const Signals& everything() const { return present_; }
  /// Those that a label, a wildcard or a formula over them admits.
  const Labels& labels_of(Term formula);

  /// The other ends of the edges with these labels.
  virtual Signals across(const Labels& labels, const Signals& from, bool backwards) = 0;
  virtual Signal has_text(std::size_t node, std::size_t text) = 0;
  virtual Signal is_next_sibling(std::size_t node, std::size_t next) = 0;
  const Signals& members(std::string_view class_name);
  const Signals& individual(std::string_view name);
  /// One node, any at all.
  virtual Signals pick();

  /// The database in the circuit's solution.
  Graph read() const;

 protected:
  Sketch(Circuit& circuit, const Signature& signature, std::size_t nodes);
  virtual Graph read_edges_and_values(std::size_t nodes) const = 0;
  /// Which of these inputs is on, or their number.
  std::size_t chosen(const Signals& options) const;

  Circuit& circuit_;
  const Signature& signature_;
  std::size_t nodes_;
  std::vector<std::string> texts_;
  Signals present_;
  std::vector<Signals> stored_text_;

 private:
  boost::unordered_flat_map<std::string_view, std::uint32_t, std::hash<std::string_view>> label_numbers_;
  std::unordered_map<Term, Labels> labels_of_;
  std::map<std::string_view, Signals> classes_;
  std::map<std::string_view, Signals> individuals_;
};

}  // namespace equipath
