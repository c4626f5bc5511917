#pragma once

#include <memory>
#include <string>

#include "model/evaluator/answer.hpp"

namespace equipath::testing {

/// A document in the real libxml2 and pugixml. Queries have the prefix x bound to urn:x.
///
/// An answer is a scalar's type and text, or the places of its nodes in document order.
class RealStores {
 public:
  /// With `apply_dtd`, libxml2 fills in the defaults of the document's DTD.
  explicit RealStores(const std::string& xml, bool apply_dtd = false);
  ~RealStores();

  std::string libxml2(const std::string& query, NodeId context = 0) const;
  std::string pugixml(const std::string& query) const;

 private:
  struct Documents;
  std::unique_ptr<Documents> documents_;
};

/// In the form of libxml2's.
std::string answer_text(const Answer& answer);

}  // namespace equipath::testing
