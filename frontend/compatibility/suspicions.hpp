#pragma once

#include "frontend/compatibility/compatibility.hpp"
#include "frontend/compatibility/drafts.hpp"

namespace equipath::xml {

/// A pair of declarations, and the way down to an element that they both judge.
struct Place {
  Side::Child child;
  std::uint32_t fresh;
  const Place* parent = nullptr;
  std::uint32_t parent_type = 0;
  std::vector<Side::Child> before;  // its siblings
  Contents::State after = Contents::kEnd;
  std::size_t depth = 0;
};
/// A place, with the type that its element has on each side.
struct Site {
  const Place& place;
  std::uint32_t type;
  const Type& old;
  const Type& fresh;
};

/// A difference that might matter is a suspicion, with a few elements that might show it. Each is put into a
/// whole document, and the validator says whether that does.
class Suspicions {
 public:
  Suspicions(Side& old, const std::function<bool(const Graph&)>& tells_apart, Budget& budget)
      : old_(old), tells_apart_(tells_apart), budget_(budget) {}

  void suspect(const Place& place, const std::string& message, std::vector<Draft> drafts);
  /// Suspects the smallest element with each of these texts in an attribute, or if that is "" in itself.
  void suspect_texts(const Site& site, const std::string& message, const std::string& attribute,
                     const std::vector<std::string>& texts);

  Draft with_children(Draft draft, const std::vector<Side::Child>& children);
  Draft smallest(const Site& site);

  Compatibility result;

 private:
  Side& old_;
  const std::function<bool(const Graph&)>& tells_apart_;
  Budget& budget_;
};

}  // namespace equipath::xml
