// Applies the facts that speak of all nodes on a path: scopes, inclusions, keys, counts and denials.

#include <algorithm>

#include "reasoner/chase/branch.hpp"

namespace equipath::chase {

namespace {

constexpr unsigned kLabelBits = 40;
constexpr unsigned kOtherBits = 22;
constexpr std::uint64_t kTextBit = std::uint64_t{1} << (kLabelBits + kOtherBits);
constexpr std::uint64_t kDataBit = kTextBit << 1U;

}  // namespace

/// The bit that changes when this very term becomes a fact.
std::uint64_t Branch::own_bit(Term term) {
  return std::uint64_t{1} << (term.is(Kind::Label) ? term.hash() % kLabelBits
                                                   : kLabelBits + term.hash() % kOtherBits);
}

/// The bits of all facts that can change what a term matches.
std::uint64_t Branch::signature(Term term) {
  std::uint64_t bits = 0;
  switch (term.kind()) {
    case Kind::AnyLabel:
    case Kind::AnyAttribute: return (std::uint64_t{1} << kLabelBits) - 1;
    case Kind::Anywhere: return kDataBit;
    case Kind::TextOf:
    case Kind::Tokens: return kTextBit;
    case Kind::Inverse: bits = is_nominal(term[0].kind()) ? kDataBit : 0; break;
    // These ask for facts that name nodes, and so are no part of the term.
    case Kind::Some:
    case Kind::Difference: return ~std::uint64_t{0};
    case Kind::Self:
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Intersection:
    case Kind::Star:
    case Kind::Plus:
    case Kind::Test:
    case Kind::Is: break;
    default: bits = is_nominal(term.kind()) ? 0 : own_bit(term);
  }
  for (Term part : term.parts()) bits |= signature(part);
  return bits;
}

bool Branch::apply_universals() {
  // Matching itself may bring in a nominal, which is then a node like any other.
  if (std::exchange(nodes_seen_, structure_.node_count()) != structure_.node_count()) {
    changed_ |= signature(context_->is_data);
  }
  const std::uint64_t changed = std::exchange(changed_, 0);
  const NodeFilter touched = std::exchange(structure_.touched, {});
  if (watched_.first && changed != 0 && Matcher(structure_).holds(watched_.first, kRootNode)) {
    clash(Matcher(structure_).derive(watched_.first, kRootNode), watched_.second);
  }
  bool fired = false;
  context_->spend(universals_.size() / 8);
  const std::size_t count = universals_.size();
  for (std::size_t i = 0; i < count && !closed(); ++i) {
    const NodeFilter& met = universals_[i].met;
    const bool stale = (universals_[i].reads & (changed | changed_)) != 0 &&
                       (met.meets(touched) || met.meets(structure_.touched));
    if (!std::exchange(universals_[i].fresh, false) && !stale) continue;
    structure_.read = {};
    structure_.read.add(structure_.find(structure_.fact(universals_[i].fact).from));
    apply(universals_[i].fact);
    universals_[i].met = structure_.read;
    fired = fired || !queue_.empty();
    drain();
  }
  return fired || closed() || nodes_seen_ != structure_.node_count();
}

void Branch::apply(FactId universal) {
  const Record::Entry fact = structure_.fact(universal);
  const Term term = fact.term;
  Matcher matcher(structure_, &wishes_);
  if (term.is(Kind::Not)) {
    // The denial of a universal has its witnesses, so only the very fact can clash with it.
    const bool plain = !term[0].is(Kind::Some) && !term[0].is(Kind::Is);
    if (plain ? structure_.look_up(term[0], fact.from, kNone) != kNone : matcher.holds(term[0], fact.from)) {
      clash(matcher.derive(term[0], fact.from), universal);
    }
    return;
  }
  if (term.is(Kind::Key)) return apply_key(universal);
  if (term.is(Kind::Count) && term[1].name() != "1") return;

  const Matcher::Trail trail = matcher.follow(term[0], fact.from);
  const auto applied = [&](const Matcher::Trail::End& end) {
    return Record::Step{"apply", 0, {universal, matcher.derive(trail, end)}};
  };
  if (trail.ends.empty()) return;
  if (term.is(Kind::Count)) {
    for (std::size_t i = 1; i < trail.ends.size(); ++i) {
      equate("apply", {universal, matcher.derive(trail, trail.ends[0]), matcher.derive(trail, trail.ends[i])},
             trail.ends[0].node, trail.ends[i].node);
    }
  } else if (term.is(Kind::Subset)) {
    const Matcher::Trail covered = Matcher(structure_).follow(term[1], fact.from);
    for (const Matcher::Trail::End& end : trail.ends) {
      if (covered.end_at(end.node) != nullptr || structure_.look_up(term[1], fact.from, end.node) != kNone)
        continue;
      defer(conclude(applied(end), term[1], fact.from, end.node));
    }
  } else if (term[1].is(Kind::Not) && term[1][0].is(Kind::Is)) {
    // Of all the nodes that are not some one node, only that one matters.
    if (const Matcher::Trail::End* end = trail.end_at(structure_.node(term[1][0][0]))) {
      add(conclude(applied(*end), term[1], end->node, kNone));
    }
  } else {
    for (const Matcher::Trail::End& end : trail.ends) {
      const bool known = term[1] == context_->is_data ? structure_.is_data(end.node)
                                                      : structure_.look_up(term[1], end.node, kNone) != kNone;
      if (!known) defer(conclude(applied(end), term[1], end.node, kNone));
    }
  }
}

void Branch::apply_key(FactId key) {
  const Record::Entry fact = structure_.fact(key);
  Matcher matcher(structure_, &wishes_);
  const Matcher::Trail owners = matcher.follow(fact.term[0], fact.from);
  if (owners.ends.size() < 2) return;
  std::vector<std::pair<Node, const Matcher::Trail::End*>> first_owners;  // by text
  for (const Matcher::Trail::End& owner : owners.ends) {
    for (const Matcher::Trail::End& text : matcher.follow(fact.term[1], owner.node).ends) {
      const auto first =
          std::ranges::find(first_owners, text.node, &decltype(first_owners)::value_type::first);
      if (first == first_owners.end()) {
        first_owners.emplace_back(text.node, &owner);
        continue;
      }
      const Matcher::Trail::End& other = *first->second;
      equate("apply",
             {key, matcher.derive(owners, other), matcher.derive(owners, owner),
              matcher.derive(fact.term[1], other.node, text.node),
              matcher.derive(fact.term[1], owner.node, text.node)},
             other.node, owner.node);
    }
  }
}

}  // namespace equipath::chase
