// ODL as Buneman, Fan and Weinstein read it in "Interaction between Path and Type Constraints": classes are
// type constraints, while extents and inverses are path constraints. A set is several edges with one label.

#include "frontend/import/odl.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "frontend/import/import.hpp"
#include "frontend/spelling.hpp"
#include "frontend/syntax/text.hpp"

namespace equipath {
namespace odl {
namespace {

constexpr auto kAtomicTypes = std::to_array<std::string_view>(
    {"string", "int", "integer", "long", "short", "float", "double", "real", "decimal", "boolean", "bool",
     "char", "octet", "date", "time", "timestamp", "interval"});
constexpr std::size_t kMostRecords = 5000;
constexpr std::size_t kMostOdlParts = 1'000'000;
/// How far, and along how many paths, constraints are stated below an extent through types that have none.
constexpr std::size_t kLongestWayDown = 8;
constexpr std::size_t kMostWaysDown = 200;

class OdlImporter {
 public:
  OdlImporter(syntax::Reader& in, Specification specification)
      : in_(in),
        terms_(in.terms),
        records_(std::move(specification.records)),
        aliases_(std::move(specification.aliases)) {}

  Declarations import() {
    schema_.where = in_.locate(in_.start());
    schema_.nodes.push_back({"Database"});
    for (const Record& record : records_) declare(record);
    for (const Record& record : records_) lineages_.push_back(lineage(record));
    kinds_.resize(records_.size());
    for (std::size_t record = 0; record < records_.size(); ++record) {
      for (const std::size_t ancestor : lineages_[record]) kinds_[ancestor].push_back(record);
    }
    for (std::size_t record = 0; record < records_.size(); ++record) define(record);
    for (std::size_t record = 0; record < records_.size(); ++record) {
      if (!records_[record].extent.text.empty()) constrain_extent(record);
    }
    for (std::size_t record = 0; record < records_.size(); ++record) report_unstated(record);
    if (schema_.nodes[0].edges.empty()) {
      catalog_.warnings.emplace_back("no class has an extent, so nothing says where its objects are");
    } else {
      catalog_.schemas.push_back(std::move(schema_));
    }
    return std::move(catalog_);
  }

 private:
  [[noreturn]] void fail(const Name& name, const std::string& message) const {
    in_.fail(name.at, message, "catalog");
  }

  void warn(const Name& name, const std::string& message) {
    const Location where = in_.locate(name.at);
    catalog_.warnings.push_back(
        fmt::format("{}:{}: {}", where.file.empty() ? "catalog" : where.file, where.line, message));
  }

  void spend(const Name& name) {
    if (++parts_ > kMostOdlParts)
      in_.fail(name.at, "spelled out, these classes have more than 1,000,000 parts", "limit");
  }

  void declare(const Record& record) {
    if (indexes_.size() == kMostRecords)
      in_.fail(record.name.at, "more classes than the limit of 5000", "limit");
    if (!indexes_.emplace(record.name.text, indexes_.size()).second)
      fail(record.name, fmt::format("'{}' is declared twice", record.name.text));
    if (aliases_.contains(record.name.text))
      fail(record.name, fmt::format("'{}' is declared twice", record.name.text));
    if (!record.extent.text.empty() && !extents_.insert(record.extent.text).second) {
      fail(record.extent, fmt::format("the extent '{}' is declared twice", record.extent.text));
    }
    schema_.nodes.push_back({std::string(record.name.text)});
  }

  [[noreturn]] void unknown_type(const Name& name) const {
    std::vector<std::string_view> names(kAtomicTypes.begin(), kAtomicTypes.end());
    for (const Record& record : records_) names.push_back(record.name.text);

    fail(name, fmt::format("no type '{}' is declared{}", name.text, spelling_hint(name.text, names)));
  }

  /// The record itself, then all that it inherits from.
  std::vector<std::size_t> lineage(const Record& record) {
    std::vector<std::size_t> found{indexes_.at(record.name.text)};
    for (std::size_t i = 0; i < found.size(); ++i) {
      for (const Name& base : records_[found[i]].bases) {
        spend(base);
        const auto known = indexes_.find(base.text);
        if (known == indexes_.end() && syntax::equal_ignoring_case(base.text, "object")) continue;
        if (known == indexes_.end()) unknown_type(base);
        if (known->second == found[0]) fail(base, fmt::format("'{}' inherits from itself", base.text));
        if (std::ranges::count(found, known->second) == 0) found.push_back(known->second);
      }
    }
    return found;
  }

  TypeUse without_aliases(TypeUse type) const {
    for (std::size_t steps = 0; !indexes_.contains(type.name.text) && aliases_.contains(type.name.text);
         ++steps) {
      if (steps > aliases_.size())
        fail(type.name, fmt::format("'{}' is defined through itself", type.name.text));
      const TypeUse& meant = aliases_.at(type.name.text);
      type = {meant.name, type.collections + meant.collections};
    }
    return type;
  }

  /// The record that a member's edges lead to, if they lead to one.
  std::optional<std::size_t> target_of(const Member& member) const {
    const TypeUse type = without_aliases(member.type);
    const auto found = indexes_.find(type.name.text);
    return found == indexes_.end() || type.collections > 1 ? std::nullopt : std::optional(found->second);
  }

  /// Its own first, which hide inherited ones of the same name.
  std::vector<const Member*> members_of(std::size_t record) const {
    std::vector<const Member*> members;
    std::set<std::string_view> names;
    for (const std::size_t ancestor : lineages_[record]) {
      for (const Member& member : records_[ancestor].members) {
        if (names.insert(member.name.text).second) {
          members.push_back(&member);
        } else if (ancestor == record) {
          fail(member.name, fmt::format("'{}' is declared twice", member.name.text));
        }
      }
    }
    return members;
  }

  const Member& member_named(std::size_t record, const Name& name) const {
    for (const Member* member : members_of(record)) {
      if (member->name.text == name.text) return *member;
    }
    fail(name, fmt::format("'{}' has no member '{}'", records_[record].name.text, name.text));
  }

  std::uint32_t leaf_node(const std::string& name) {
    const auto [found, fresh] = leaves_.try_emplace(name, schema_.nodes.size());
    if (fresh) schema_.nodes.push_back({name});
    if (fresh && name == "Anything") {
      schema_.nodes.back().edges = {
          {terms_.either({terms_.make(Kind::AnyLabel), terms_.make(Kind::AnyAttribute)}), found->second}};
    }
    return found->second;
  }

  void add_edges(std::size_t node, const Name& label, std::size_t record) {
    for (const std::size_t kind : kinds_[record]) {
      spend(label);
      schema_.nodes[node].edges.push_back({terms_.label(label.text), static_cast<std::uint32_t>(kind + 1)});
    }
  }

  void define(std::size_t record) {
    if (!records_[record].extent.text.empty()) add_edges(0, records_[record].extent, record);
    for (const Member* member : members_of(record)) {
      spend(member->name);
      const TypeUse type = without_aliases(member->type);
      const Term label = terms_.label(member->name.text);
      if (type.collections == 0) {
        schema_.nodes[record + 1].requirements.push_back(
            terms_.make(Kind::Count, "=", {label, terms_.make(Kind::Number, "1")}));
      }
      if (const auto target = target_of(*member)) {
        add_edges(record + 1, member->name, *target);
        if (!member->inverse.text.empty()) member_named(*target, member->inverse);
        continue;
      }
      const std::string name = syntax::lower_case(type.name.text);
      const bool open = type.collections > 1 || name == "any" || name == "object";
      if (!open && std::ranges::count(kAtomicTypes, name) == 0) unknown_type(type.name);
      if (type.collections > 1)
        warn(member->name,
             fmt::format("'{}' is a nested collection, so it may hold anything", member->name.text));
      const std::uint32_t leaf = leaf_node(open ? "Anything" : name);
      schema_.nodes[record + 1].edges.push_back({label, leaf});
    }
  }

  void add(Term condition, const Name& because) {
    catalog_.constraints.push_back({condition, "", in_.locate(because.at)});
  }

  /// The extents that hold the record's objects, nearest first.
  std::vector<std::size_t> extents_over(std::size_t record) const {
    std::vector<std::size_t> holders = lineages_[record];
    std::erase_if(holders, [&](std::size_t ancestor) { return records_[ancestor].extent.text.empty(); });
    return holders;
  }

  void constrain_extent(std::size_t record) {
    const Term extent = terms_.label(records_[record].extent.text);
    for (const std::size_t holder : extents_over(record)) {
      if (holder != record)
        add(terms_.make(Kind::Subset, {extent, terms_.label(records_[holder].extent.text)}),
            records_[record].extent);
    }
    for (const std::vector<Name>& key : records_[record].keys) {
      bool plain = key.size() == 1;
      for (const Name& field : key) {
        const Member& member = member_named(record, field);
        plain = plain && !target_of(member) && without_aliases(member.type).collections == 0;
      }
      if (plain) add(terms_.make(Kind::Key, {extent, terms_.label(key[0].text)}), key[0]);
      if (!plain) warn(key[0], "this key is left out, since it is not one attribute with one text");
    }
    std::vector<std::size_t> way;
    ways_ = 0;
    constrain_members(extent, record, way);
  }

  void constrain_members(Term objects, std::size_t record, std::vector<std::size_t>& way) {
    if (std::ranges::count(way, record) > 0 || way.size() == kLongestWayDown || ++ways_ > kMostWaysDown) {
      cut_short_.insert(record);
      return;
    }
    way.push_back(record);
    reached_.insert(lineages_[record].begin(), lineages_[record].end());
    for (const Member* member : members_of(record)) {
      const auto target = target_of(*member);
      if (!target) continue;
      spend(member->name);
      const Term label = terms_.label(member->name.text);
      const Term ends = terms_.sequence({objects, label});
      const std::vector<std::size_t> holders = extents_over(*target);
      if (!holders.empty())
        add(terms_.make(Kind::Subset, {ends, terms_.label(records_[holders[0]].extent.text)}), member->name);
      if (!member->inverse.text.empty()) {
        const Term back =
            terms_.make(Kind::Subset, {label, terms_.inverse(terms_.label(member->inverse.text))});
        add(terms_.make(Kind::All, {objects, back}), member->inverse);
      }
      if (records_[*target].extent.text.empty()) constrain_members(ends, *target, way);
    }
    way.pop_back();
  }

  void report_unstated(std::size_t index) {
    const Record& record = records_[index];
    if (!record.extent.text.empty()) return;
    const bool relates = std::ranges::any_of(
        record.members, [&](const Member& member) { return target_of(member).has_value(); });
    if (!record.keys.empty() || (relates && (!reached_.contains(index) || cut_short_.contains(index)))) {
      warn(record.name,
           fmt::format("'{}' has no extent, so its keys and relationships are not stated in full",
                       record.name.text));
    }
  }

  syntax::Reader& in_;
  Terms& terms_;
  std::vector<Record> records_;  // each has the schema's node after its index
  std::map<std::string_view, TypeUse> aliases_;
  std::map<std::string_view, std::size_t> indexes_;
  std::set<std::string_view> extents_;
  std::vector<std::vector<std::size_t>> lineages_;
  std::vector<std::vector<std::size_t>> kinds_;  // each record and those that inherit from it
  std::map<std::string, std::uint32_t> leaves_;
  std::set<std::size_t> reached_;
  std::set<std::size_t> cut_short_;
  std::size_t ways_ = 0;
  std::size_t parts_ = 0;
  Schema schema_;
  Declarations catalog_;
};

}  // namespace
}  // namespace odl

Declarations import_odl(Terms& terms, const Source& source) {
  const Namespaces none;
  syntax::Reader in(terms, source, none, syntax::Comments::HashAndC);
  return odl::OdlImporter(in, odl::parse(in)).import();
}

}  // namespace equipath
