#pragma once

#include <functional>

#include "model/declarations.hpp"
#include "model/label_formula.hpp"
#include "model/terms.hpp"

// Classes of labels, of which only some facts are known (Calvanese, De Giacomo and Lenzerini, section 4). A
// *reading* puts each element label in some classes, so that the axioms hold.

namespace equipath {

bool mentions_class(const LabelTheory& theory, Term term);

/// Whether a formula admits a label that is in just the classes for which `in_class` holds.
bool admits_with(const LabelTheory& theory, Term formula, std::string_view label,
                 const std::function<bool(Term)>& in_class);

/// Moves the schemas to `labels.schemas`, and leaves in their place ones without classes, which say what
/// holds under every reading. Throws InputError if there is no reading, or a class stands outside the
/// schemas.
void weaken_label_classes(Terms& terms, Declarations& declarations);

}  // namespace equipath
