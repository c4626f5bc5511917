#pragma once

#include "model/xquery_analysis.hpp"

namespace equipath::xquery {

/// Writes XPath terms as the forms that XQuery's parser would make of their text. Each function returns null
/// for what cannot be written in that scope.
class FormWriter {
 public:
  /// Absolute paths start in the document `origin`, and relative ones at `start`: the head of a path, or Self
  /// for the focus.
  FormWriter(Terms& terms, const Scope* scope, Term origin, Term start = {});
  /// Absolute paths open with this head instead.
  void root_at(Term head) { root_ = head; }

  Term nodes(Term path) const;
  Term condition(Term condition) const;

 private:
  Term operand(Term side) const;
  Term joined(std::string_view form, std::vector<Term> parts) const;

  Terms& terms_;
  Term start_;
  Term root_;
};

/// The loop that binds this Variable, if its name still means that loop; else null.
const Scope* visible_loop(const Scope* scope, Term variable);

}  // namespace equipath::xquery
