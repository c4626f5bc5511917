#pragma once

#include <map>
#include <vector>

#include "frontend/syntax/reader.hpp"

// The classes of an ODL text, as written. Names are views into a pool of terms.

namespace equipath::odl {

struct Name {
  std::string_view text;
  syntax::Cursor at = nullptr;
};

struct TypeUse {
  Name name;
  std::size_t collections = 0;  // how many of set<>, list<>, [] and the like stand around it
};

struct Member {
  Name name;
  TypeUse type;
  Name inverse;
};

/// A class, an interface or a struct.
struct Record {
  Name name;
  std::vector<Name> bases;
  Name extent;
  std::vector<std::vector<Name>> keys;
  std::vector<Member> members;
};

struct Specification {
  std::vector<Record> records;
  /// Typedefs; an enum is another name for a string.
  std::map<std::string_view, TypeUse> aliases;
};

Specification parse(syntax::Reader& in);

}  // namespace equipath::odl
