#pragma once

#include <unordered_map>
#include <unordered_set>

#include "model/catalog.hpp"

namespace equipath {

/// Where nodes stand, as far as an estimate cares.
struct Place {
  Term label;           // of the edge that led there; null at the root, or if unknown
  bool unique = false;  // there is only one such node
  bool root = false;
};

/// A catalog's statistics by the last two labels of their paths, with defaults for all that they leave out.
class LabelStatistics {
 public:
  explicit LabelStatistics(const Catalog& catalog);

  bool xml() const { return xml_; }
  bool knows(Term label) const { return labels_.contains(label); }
  /// How many edges with a label leave one node.
  double fan_out(Place from, Term label) const;
  /// The share of the nodes at a place that have one given text.
  double share_of_text(Place place) const;
  double all_nodes() const { return all_nodes_; }

 private:
  struct Counts {
    double nodes = 0;
    double values = 0;
    std::vector<std::pair<Term, double>> nodes_by_parent;
  };
  void note_limits(Term condition);
  void note_extent(Term path);

  bool xml_;
  double all_nodes_;
  std::unordered_map<Term, Counts> labels_;
  std::unordered_set<Term> single_;
  std::unordered_set<Term> keys_;
  std::unordered_set<Term> extents_;
};

}  // namespace equipath
