#pragma once

#include <span>
#include <vector>

#include "model/proof.hpp"

namespace equipath {

/// What is known wherever one part of a query is evaluated. It draws only on what comes before the part, and
/// on conditions beside it.
struct EditSite {
  Term part;
  /// Conditions on the root and on the variables in scope.
  std::vector<Term> given;
  /// From the root to all the nodes at which the part is read, and perhaps more.
  Term context;
  /// It lies in an XPath predicate, where a position may be read.
  bool in_predicate = false;
  /// The Program that it lies in, or null.
  Term program;
};

/// Throws Rejected where no edit is allowed: in a column, a node test, a count or a link, or below a path
/// that may leave the document.
EditSite edit_site(Terms& terms, const Setting& setting, Term query, std::span<const std::uint32_t> position);

/// A Select's binds and `where` as conditions on its variables. Throws Rejected if they cannot be said so.
std::vector<Term> select_conditions(Terms& terms, Term select);
/// Likewise a rule's body.
std::vector<Term> rule_conditions(Terms& terms, Term program, Term rule);

}  // namespace equipath
