#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <span>
#include <string>
#include <vector>

#include "reasoner/checker/modal/formulas.hpp"

namespace equipath::modal {

/// Spells a situation's link in edge atoms, in one of two ways.
///
/// Usually a link is one edge, in one direction, and the atoms are the bits of its label's number. Where
/// paths are intersected or subtracted, a link is instead *all* the edges between two different nodes, with
/// an atom for each label and direction; an edge from a node to itself is then an atom of that node.
class Links {
 public:
  struct Letter {
    std::string label;
    bool backward;
  };

  /// The labels must outlive it.
  Links(Formulas& formulas, const std::vector<std::string_view>& labels, bool whole, Budget& budget);

  bool whole() const { return formulas_.single_links(); }
  /// The given labels, then one for all other elements, and one for all other attributes.
  std::size_t size() const { return labels_.size(); }
  const std::string& label(std::size_t index) const { return labels_[index].name; }
  /// The labels that a label or a wildcard follows.
  std::vector<std::size_t> followed_by(Term edge) const;

  /// The link has an edge that this label or wildcard follows.
  Formula has(Term edge, bool backward);
  /// For whole links: it has an edge with that label.
  Formula has(std::size_t index, bool backward) const { return labels_[index].ways[backward ? 1 : 0]; }
  /// For whole links: the node has such an edge to itself.
  Formula loop(std::size_t index) const { return labels_[index].loop; }
  Formula loop(Term edge);

  /// For single edges: the atom that says it points at the parent.
  Formula backward() const { return backward_; }
  /// The edges of a link, given its true atoms in order.
  std::vector<Letter> letters(std::span<const Formula> atoms) const;

 private:
  struct Label {
    std::string name;
    Formula ways[2] = {kFalse, kFalse};
    Formula loop = kFalse;
  };

  void add_other(const std::string& stem);

  Formulas& formulas_;
  std::vector<Label> labels_;
  boost::unordered_flat_map<std::string_view, std::size_t, std::hash<std::string_view>> indexes_;
  // Both of the first two bits: a reserved edge. Neither: no edge.
  Formula element_ = kFalse;
  Formula attribute_ = kFalse;
  Formula backward_ = kFalse;
  FormulaList number_;  // the label's index plus one, or what is no such number for any other label
};

}  // namespace equipath::modal
