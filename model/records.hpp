#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "model/declarations.hpp"

namespace equipath {

/// A schema read as record types. A field is a label that one edge of a type admits, and that the type
/// requires exactly once. A schema of fields alone is of Buneman, Fan and Weinstein's model M.
class Records {
 public:
  /// A type, where a word leads to exactly one node, or one of these two.
  using Reach = std::uint32_t;
  static constexpr Reach kNowhere = UINT32_MAX;
  static constexpr Reach kUnsure = UINT32_MAX - 1;
  static bool is_one(Reach reach) { return reach < kUnsure; }

  struct Field {
    Term label;
    Reach type;
  };

  /// The schema must outlive it.
  explicit Records(const Schema& schema);

  bool in_model_m() const { return in_model_m_; }
  std::span<const Field> fields(Reach type) const { return fields_[type]; }
  /// Where a core path leads from one node of a type, by default the root.
  Reach follow(Term word, Reach from = 0) const;

 private:
  Reach step(Reach from, Term label) const;

  const Schema& schema_;
  std::vector<std::vector<Field>> fields_;
  std::vector<std::unordered_map<Term, Reach>> by_label_;
  bool in_model_m_ = true;
};

}  // namespace equipath
