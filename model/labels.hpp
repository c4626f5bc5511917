#pragma once

#include <string_view>

#include "model/term.hpp"

namespace equipath {

// The reserved edges of XML, written text(), comment() and processing-instruction().
constexpr std::string_view kTextLabel = "#text";
constexpr std::string_view kCommentLabel = "#comment";
constexpr std::string_view kInstructionLabel = "#instruction";

constexpr bool is_attribute_label(std::string_view label) { return label.starts_with('@'); }
constexpr bool is_reserved_label(std::string_view label) {
  return label == kTextLabel || label == kCommentLabel || label == kInstructionLabel;
}
constexpr bool has_namespace(std::string_view label) {
  return label.starts_with('{') || label.starts_with("@{");
}

/// A label or a wildcard: a path of exactly one stored edge.
inline bool is_edge(Term path) {
  return path.is(Kind::Label) || path.is(Kind::AnyLabel) || path.is(Kind::AnyAttribute);
}

/// Whether `edge`, a label or a wildcard, follows edges with this label.
inline bool follows(Term edge, std::string_view label) {
  if (edge.is(Kind::AnyLabel)) return !is_attribute_label(label) && !is_reserved_label(label);
  if (edge.is(Kind::AnyAttribute)) return is_attribute_label(label);
  return edge.is(Kind::Label) && edge.name() == label;
}

/// Whether `wide` is `narrow`, or a wildcard that follows it.
inline bool covers(Term wide, Term narrow) {
  return wide == narrow || (narrow.is(Kind::Label) && !wide.is(Kind::Label) && follows(wide, narrow.name()));
}

}  // namespace equipath
