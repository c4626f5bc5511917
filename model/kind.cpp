#include "model/kind.hpp"

#include <algorithm>
#include <array>

namespace equipath {
namespace {

struct Signature {
  std::string_view name;
  std::size_t min_parts;
  std::size_t max_parts;
};

constexpr std::size_t kMany = SIZE_MAX;

// In the order of Kind.
constexpr auto kSignatures = std::to_array<Signature>({
    {"label", 0, 0},
    {"any-label", 0, 0},
    {"any-attribute", 0, 0},
    {"label-variable", 1, 1},
    {"self", 0, 0},
    {"nothing", 0, 0},
    {"inverse", 1, 1},
    {"sequence", 2, kMany},
    {"union", 2, kMany},
    {"intersection", 2, kMany},
    {"difference", 2, 2},
    {"star", 1, 1},
    {"plus", 1, 1},
    {"optional", 1, 1},
    {"test", 1, 1},
    {"value", 0, 0},
    {"tokens", 0, 0},
    {"text-of", 0, 0},
    {"ref", 3, 3},
    {"refs", 3, 3},
    {"link", 1, 1},
    {"anywhere", 0, 0},
    {"next-sibling", 0, 0},
    {"step", 1, kMany},
    {"filter", 2, kMany},
    {"root", 0, 0},
    {"individual", 0, 0},
    {"variable", 0, 0},
    {"value-node", 0, 0},
    {"witness", 0, 0},
    {"true", 0, 0},
    {"false", 0, 0},
    {"not", 1, 1},
    {"and", 2, kMany},
    {"or", 2, kMany},
    {"exists", 1, 1},
    {"all", 2, 2},
    {"class", 0, 0},
    {"is", 1, 1},
    {"loop", 1, 1},
    {"count", 2, 2},
    {"least", 1, 1},
    {"greatest", 1, 1},
    {"compare", 2, 2},
    {"same", 2, 2},
    {"subset", 2, 2},
    {"key", 2, 2},
    {"atom", 3, 3},
    {"some", 2, 2},
    {"exists-in", 2, 2},
    {"for-all-in", 2, 2},
    {"in", 2, 2},
    {"derived", 0, kMany},
    {"answers", 1, kMany},
    {"text", 0, 0},
    {"number", 0, 0},
    {"parameter", 0, 0},
    {"operator", 1, 2},
    {"call", 0, kMany},
    {"aggregate", 0, 1},
    {"select", 5, 5},
    {"query-union", 1, kMany},
    {"program", 1, kMany},
    {"sparql", 0, kMany},
    {"list", 0, kMany},
    {"column", 1, 1},
    {"struct", 0, kMany},
    {"bind", 2, 2},
    {"sort-key", 1, 1},
    {"rule", 1, kMany},
    {"pattern", 0, kMany},
});
static_assert(kSignatures.size() == static_cast<std::size_t>(Kind::Pattern) + 1);

const Signature& signature(Kind kind) { return kSignatures[static_cast<std::size_t>(kind)]; }

}  // namespace

std::string_view kind_name(Kind kind) { return signature(kind).name; }

std::optional<Kind> kind_named(std::string_view name) {
  const auto* found = std::ranges::find(kSignatures, name, &Signature::name);
  if (found == kSignatures.end()) return std::nullopt;
  return static_cast<Kind>(found - kSignatures.begin());
}

bool takes_parts(Kind kind, std::size_t count) {
  return count >= signature(kind).min_parts && count <= signature(kind).max_parts;
}

}  // namespace equipath
