#pragma once

#include "model/terms.hpp"

namespace equipath::regular {

/// The same relation as a written path, spelled more simply by the laws of regular expressions. It may change
/// how often SPARQL counts a pair.
Term tidy(Terms& terms, Term path);
/// A written path backwards, with inverses on its letters alone.
Term reversed(Terms& terms, Term path);

bool is_repetition(Term path);
/// Whether it is put together by sequence, union, repetition or inverse.
bool is_compound(Term path);
/// The labels, links and wildcards in it, as often as they come.
std::vector<Term> letters_in(Term path);

}  // namespace equipath::regular
