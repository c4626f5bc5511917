#pragma once

#include <boost/unordered/unordered_flat_map.hpp>
#include <boost/unordered/unordered_flat_set.hpp>

#include "model/term.hpp"

// Flat tables, for the hot paths. Inserting moves their entries.

namespace equipath {

template <typename Value>
using TermMap = boost::unordered_flat_map<Term, Value, std::hash<Term>>;
using TermSet = boost::unordered_flat_set<Term, std::hash<Term>>;

}  // namespace equipath
