#pragma once

#include <map>
#include <string>
#include <variant>
#include <vector>

#include "model/graph.hpp"
#include "model/xpath.hpp"

namespace equipath {

/// Nothing (an unbound column), a data node, or a text: a value node or a scalar, as XPath would print it.
using Cell = std::variant<std::monostate, NodeId, std::string>;

/// All that a caller can see of a query's result, so two answers agree exactly when they are equal.
struct Answer {
  /// NodeSet for any table. The other types have one row of one text.
  XPathType type = XPathType::NodeSet;
  /// In the order that the query asks for, or else sorted, which in XML is document order.
  std::vector<std::vector<Cell>> rows;

  bool operator==(const Answer&) const = default;
};

/// What parameters stand for, by name without the $.
using Parameters = std::map<std::string, std::variant<std::string, double>, std::less<>>;

}  // namespace equipath
