#include "model/terms.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <memory_resource>
#include <mutex>
#include <thread>

#include "model/error.hpp"
#include "model/limits.hpp"
#include "model/xpath.hpp"

namespace equipath {
namespace {

std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  hash = (hash ^ value) * 0x9E3779B97F4A7C15ULL;
  return hash ^ (hash >> 29);
}

/// What a flattened kind collapses to when it has no parts.
std::optional<Kind> unit_of(Kind kind) {
  switch (kind) {
    case Kind::Sequence: return Kind::Self;
    case Kind::Union: return Kind::Nothing;
    case Kind::And: return Kind::True;
    case Kind::Or: return Kind::False;
    default: return std::nullopt;
  }
}

bool takes_name(Kind kind) {
  using enum Kind;
  constexpr std::array kNamed = {Label,  Link,      Step,     Individual, Variable,  ValueNode, Witness,
                                 Class,  Count,     Least,    Greatest,   Compare,   Derived,   Text,
                                 Number, Parameter, Operator, Call,       Aggregate, Select,    QueryUnion,
                                 Sparql, Column,    SortKey,  Pattern};
  return std::ranges::find(kNamed, kind) != kNamed.end();
}

/// Terms also come from certificates, so the shapes that code takes for granted are checked here.
bool well_formed(Kind kind, std::string_view name, Parts parts) {
  if (!takes_parts(kind, parts.size()) || (!name.empty() && !takes_name(kind))) return false;
  const auto all = [](Parts some, Kind wanted) {
    return std::ranges::all_of(some, [&](Term part) { return part.is(wanted); });
  };
  const auto list_of = [&](Term list, Kind wanted) {
    return list.is(Kind::List) && all(list.parts(), wanted);
  };
  const auto nominals = [](Parts some) {
    return std::ranges::all_of(some, [](Term part) { return is_nominal(part.kind()); });
  };
  switch (kind) {
    case Kind::Step: return axis_named(name).has_value();
    case Kind::Is:
    case Kind::Derived: return nominals(parts);
    case Kind::Atom:
    case Kind::Answers: return nominals(parts.subspan(1));
    case Kind::Count: return parts[1].is(Kind::Number);
    case Kind::Some: return list_of(parts[0], Kind::Variable);
    case Kind::ExistsIn:
    case Kind::ForAllIn: return parts[0].is(Kind::Bind);
    case Kind::Bind: return parts[0].is(Kind::Variable);
    case Kind::Struct: return all(parts, Kind::Column);
    case Kind::Program: return all(parts, Kind::Rule);
    case Kind::Rule: return parts[0].is(Kind::Derived);
    case Kind::Select:
      return list_of(parts[0], Kind::Column) && list_of(parts[1], Kind::Bind) &&
             list_of(parts[3], Kind::SortKey) && parts[4].is(Kind::List);
    default: return true;
  }
}

}  // namespace

/// Looking up takes no lock: slots are only ever filled, and a table that has been outgrown stays readable.
struct Terms::Table {
  using Slot = std::atomic<const Term::Node*>;
  using Slots = std::span<Slot>;
  static constexpr std::size_t kFirstSlots = 512;

  /// Held so briefly that waiting for it is cheaper than sleeping.
  class Lock {
   public:
    void lock() {
      for (unsigned tries = 0; held_.exchange(true, std::memory_order_acquire);) {
        while (held_.load(std::memory_order_relaxed)) {
          if (++tries > kTriesBeforeYielding) std::this_thread::yield();
        }
      }
    }
    void unlock() { held_.store(false, std::memory_order_release); }

   private:
    static constexpr unsigned kTriesBeforeYielding = 4000;
    std::atomic<bool> held_ = false;
  };

  std::pmr::monotonic_buffer_resource memory{16384};
  std::size_t count = 0;
  Lock lock;
  alignas(64) std::atomic<const Slots*> slots = new_slots(kFirstSlots);
  /// Terms with neither name nor parts are asked for most, and would be sought in every pool.
  std::array<Slot, 128> constants{};

  /// The term, or else null and the slot that it would take.
  static std::pair<const Term::Node*, Slot*> find(Slots among, std::uint64_t hash, Kind kind,
                                                  std::string_view name, Parts parts) {
    for (std::size_t slot = hash;; ++slot) {
      slot &= among.size() - 1;
      const Term::Node* node = among[slot].load(std::memory_order_acquire);
      if (node == nullptr || (node->hash == hash && node->kind == kind && node->name == name &&
                              std::ranges::equal(Term(node).parts(), parts))) {
        return {node, &among[slot]};
      }
    }
  }

  const Slots* new_slots(std::size_t size) {
    auto* first = static_cast<Slot*>(memory.allocate(size * sizeof(Slot), alignof(Slot)));
    std::uninitialized_value_construct_n(first, size);
    const Slots made(first, size);
    return keep(&made, 1);
  }

  void grow() {
    const Slots* larger = new_slots(slots.load()->size() * 4);
    for (const Term::Node* node : *slots.load()) {
      if (node == nullptr) continue;
      find(*larger, node->hash, node->kind, node->name, Term(node).parts())
          .second->store(node, std::memory_order_relaxed);
    }
    slots = larger;
  }

  template <typename T>
  const T* keep(const T* items, std::size_t size) {
    if (size == 0) return nullptr;
    auto* copy = static_cast<T*>(memory.allocate(size * sizeof(T), alignof(T)));
    std::uninitialized_copy_n(items, size, copy);
    return copy;
  }
};

Terms::Terms(const Terms* parent)
    : parent_(parent),
      level_(parent != nullptr ? parent->level_ + 1 : 0),
      table_(std::make_unique<Table>()) {}

Terms::~Terms() = default;

Term Terms::make(Kind kind, std::string_view name, Parts parts) {
  const std::optional<Kind> unit = unit_of(kind);
  if (parts.empty() && name.empty()) {
    Table::Slot& known = table_->constants[static_cast<std::size_t>(kind)];
    if (known == nullptr) known = intern(unit.value_or(kind), "", {}).node();
    return Term(known);
  }
  if (!unit && kind != Kind::Intersection) return intern(kind, name, parts);

  std::vector<Term> flat;
  if (std::ranges::any_of(parts, [&](Term part) { return part.is(kind) || part.kind() == unit; })) {
    for (Term part : parts) {
      if (part.is(kind)) {
        flat.insert(flat.end(), part.parts().begin(), part.parts().end());
      } else if (part.kind() != unit) {
        flat.push_back(part);
      }
    }
    parts = flat;
  }
  if (parts.size() == 1) return parts[0];
  return intern(parts.empty() ? unit.value_or(kind) : kind, "", parts);
}

Term Terms::intern(Kind kind, std::string_view name, Parts parts) {
  std::uint64_t hash =
      mix(name.empty() ? 1 : std::hash<std::string_view>{}(name), static_cast<unsigned>(kind));
  std::uint8_t lowest_pool = 0;
  for (Term part : parts) {
    hash = mix(hash, part.hash());
    lowest_pool = std::max(lowest_pool, part.node()->pool_level);
  }
  for (const Terms* pool = this; pool != nullptr && pool->level_ >= lowest_pool; pool = pool->parent_) {
    if (const Term::Node* found = Table::find(*pool->table_->slots, hash, kind, name, parts).first)
      return Term(found);
  }

  if (!well_formed(kind, name, parts))
    throw InputError("query", fmt::format("malformed {}", kind_name(kind)));
  Term::Node node{kind, level_, 1, 1, hash, {}, {}, nullptr, parts.size()};
  node.kinds[static_cast<unsigned>(kind) / 64] = std::uint64_t{1} << (static_cast<unsigned>(kind) % 64);
  for (Term part : parts) {
    node.depth = std::max<std::uint16_t>(node.depth, part.node()->depth + 1);
    node.size = std::min<std::uint64_t>(std::uint64_t{node.size} + part.size(), UINT32_MAX);
    node.kinds[0] |= part.node()->kinds[0];
    node.kinds[1] |= part.node()->kinds[1];
  }
  if (node.depth > limits::kTermDepth) {
    throw InputError("limit", fmt::format("nesting is deeper than the limit of {}", limits::kNesting));
  }

  const std::lock_guard lock(table_->lock);
  const auto [found, slot] = Table::find(*table_->slots, hash, kind, name, parts);
  if (found != nullptr) return Term(found);
  node.name = {table_->keep(name.data(), name.size()), name.size()};
  node.parts = table_->keep(parts.data(), parts.size());
  const Term::Node* made = table_->keep(&node, 1);
  slot->store(made, std::memory_order_release);
  if (++table_->count * 2 > table_->slots.load()->size()) table_->grow();
  return Term(made);
}

}  // namespace equipath
