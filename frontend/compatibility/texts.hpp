#pragma once

#include "frontend/compatibility/suspicions.hpp"

namespace equipath::xml {

/// Compares what two declarations say of an element's attributes and of its text.
class TextComparer {
 public:
  /// `other_names` stand for all that neither schema declares.
  TextComparer(Side& old, const Structure& fresh, std::vector<std::string> other_names,
               Suspicions& suspicions, Budget& budget);

  void compare_attributes(const Site& site);
  void compare_text(const Site& site, const Element& old, const Element& fresh);

 private:
  /// Of an attribute, or if that is "" of the element itself.
  void compare_values(const Site& site, const std::string& attribute, const ValueType& old,
                      const ValueType& fresh);

  Side& old_;
  std::vector<std::string> other_names_;
  Suspicions& suspicions_;
  Budget& budget_;
  bool fresh_refers_ = false;
};

}  // namespace equipath::xml
