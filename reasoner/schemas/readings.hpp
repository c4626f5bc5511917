#pragma once

#include <map>
#include <optional>
#include <set>

#include "model/core.hpp"
#include "model/graph.hpp"
#include "reasoner/checker/modal/translation.hpp"

namespace equipath {

/// For each label of a database, the classes that it is in.
using LabelReading = std::map<std::string, std::set<std::string>, std::less<>>;

/// Turns a question over all readings of a theory of labels into one without a theory, as in section 5.2 of
/// Calvanese, De Giacomo and Lenzerini. Every edge gets the same label, and the node at its end says in its
/// classes what its own label was, and that label's classes. Conditions that look only forwards cannot tell.
class ReadingEncoding {
 public:
  ReadingEncoding(Terms& terms, LabelTheory theory)
      : terms_(terms), core_(terms), theory_(std::move(theory)) {}

  /// These throw InputError "unsupported" for a condition that does not only look forwards.
  Schema encode(const Schema& schema);
  Term encode(Term condition);
  /// What the theory says. Call it last.
  modal::Premise axioms();

  /// The database and the reading that a model stands for. Nothing if that is no reading of the theory.
  std::optional<std::pair<Graph, LabelReading>> decode(const Graph& model) const;
  /// The schema without classes that says the same of databases with just the labels of this reading.
  Schema under(const LabelReading& reading, Schema schema);

 private:
  Term mark(std::string_view what, std::string_view name = "") const;
  Term at_end(Term formula);
  Term encode_core(Term term);
  bool admits(const LabelReading::value_type& label, Term formula) const;
  Term under(const LabelReading& reading, Term term, bool always);

  Terms& terms_;
  Core core_;
  LabelTheory theory_;
  std::vector<Term> named_;
};

}  // namespace equipath
