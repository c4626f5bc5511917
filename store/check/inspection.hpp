#pragma once

#include <string>
#include <vector>

#include "store/indexed_evaluator.hpp"

namespace equipath {

/// One document under check, and what has been found wrong with it.
class Inspection {
 public:
  Inspection(const Document& document, const Catalog& catalog, CheckOptions options);

  Evaluator& evaluator() { return evaluator_; }
  const Graph& graph() const { return document_.graph; }
  std::uint32_t line(NodeId node) const { return document_.lines[node]; }

  /// Starts on the violations of one constraint or schema.
  void begin(std::string name, bool observed);
  /// The message is worded only if there is room for it.
  void report(NodeId node, const std::function<std::string()>& message);
  std::vector<Violation> finish();

  std::string describe(Term term) const;
  /// Such as `<country car_code="A">`, `the attribute id` or `"a value"`.
  std::string describe(NodeId node);

 private:
  void note_left_out();

  const Document& document_;
  CheckOptions options_;
  IndexedEvaluator evaluator_;
  Violation current_;
  std::size_t found_ = 0;  // of the current constraint
  std::vector<Violation> violations_;
};

/// Reports each place that makes a condition fail at a node.
void check_condition(Inspection& inspection, Term condition, NodeId node);
void check_schema(Inspection& inspection, const Schema& schema);

}  // namespace equipath
