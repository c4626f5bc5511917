#pragma once

#include <boost/unordered/unordered_flat_set.hpp>
#include <string>
#include <vector>

#include "reasoner/method.hpp"

namespace equipath {

/// The names and literals that a question and its catalog mention. No other name needs telling apart.
class Signature {
 public:
  Signature(const Question& question, Budget& budget);

  /// Those mentioned, and where a wildcard could follow it, one other of each kind.
  const std::vector<std::string>& labels() const { return labels_; }
  const std::string& other_label() const { return other_label_; }
  const std::string& other_attribute() const { return other_attribute_; }
  /// Values enough for a database of that size to fall on each side of each literal. None if nothing reads
  /// them.
  std::vector<std::string> texts(std::size_t nodes) const;
  /// What XPath's tests name as the targets of instructions.
  const std::vector<std::string>& targets() const { return targets_; }

 private:
  void read(Term term, Budget& budget);
  void add_label(std::string label);
  std::string unused_label(const std::string& stem) const;

  bool xml_;
  bool reads_values_ = false;
  bool reads_tokens_ = false;
  bool has_any_label_ = false;
  bool has_any_attribute_ = false;
  boost::unordered_flat_set<Term, std::hash<Term>> seen_;
  boost::unordered_flat_set<std::string, std::hash<std::string>> known_labels_;
  std::vector<std::string> labels_;
  std::vector<std::string> texts_;
  std::vector<std::string> targets_;
  std::vector<double> numbers_;
  std::string other_label_;
  std::string other_attribute_;
};

}  // namespace equipath
