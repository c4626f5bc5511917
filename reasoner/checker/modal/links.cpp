#include "reasoner/checker/modal/links.hpp"

#include <algorithm>
#include <bit>

#include "model/labels.hpp"

namespace equipath::modal {

Links::Links(Formulas& formulas, const std::vector<std::string_view>& labels, bool whole, Budget& budget)
    : formulas_(formulas) {
  for (std::string_view name : labels) {
    budget.poll();
    if (indexes_.emplace(name, labels_.size()).second) labels_.push_back({std::string(name)});
  }
  add_other("other");
  add_other("@other");
  if (whole) {
    formulas.set_linked(formulas.edge(), true);
    formulas.set_two_way();
    for (Label& label : labels_) {
      budget.poll();
      for (Formula& way : label.ways) way = formulas.edge();
      formulas.set_mirrors(label.ways[0], label.ways[1]);
      label.loop = formulas.atom({});
    }
    return;
  }
  element_ = formulas.edge();
  attribute_ = formulas.edge();
  backward_ = formulas.edge();
  formulas.set_mirrors(backward_, opposite(backward_));
  while (number_.size() < std::bit_width(indexes_.size())) number_.push_back(formulas.edge());
  formulas.set_linked(formulas.any_of({element_, attribute_}), false);
}

void Links::add_other(const std::string& stem) {
  std::string name = stem;
  while (indexes_.contains(name)) name += "_";
  labels_.push_back({name});
}

std::vector<std::size_t> Links::followed_by(Term edge) const {
  if (edge.is(Kind::Label)) return {indexes_.find(edge.name())->second};
  std::vector<std::size_t> found;
  for (std::size_t index = 0; index < size(); ++index) {
    if (follows(edge, label(index))) found.push_back(index);
  }
  return found;
}

Formula Links::has(Term edge, bool backward) {
  if (backward) formulas_.set_two_way();
  FormulaList parts;
  if (whole()) {
    for (std::size_t index : followed_by(edge)) parts.push_back(has(index, backward));
    return formulas_.any_of(parts);
  }
  const auto bit = [&](Formula atom, bool set) { parts.push_back(set ? atom : opposite(atom)); };
  const bool named = edge.is(Kind::Label);
  const bool attribute = named ? is_attribute_label(edge.name()) : edge.is(Kind::AnyAttribute);
  bit(element_, !attribute);
  bit(attribute_, attribute || (named && is_reserved_label(edge.name())));
  bit(backward_, backward);
  if (named) {
    const std::size_t number = followed_by(edge)[0] + 1;
    for (std::size_t i = 0; i < number_.size(); ++i) bit(number_[i], ((number >> i) & 1U) != 0);
  }
  return formulas_.all_of(parts);
}

Formula Links::loop(Term edge) {
  FormulaList parts;
  if (whole()) {
    for (std::size_t index : followed_by(edge)) parts.push_back(loop(index));
  }
  return formulas_.any_of(parts);
}

std::vector<Links::Letter> Links::letters(std::span<const Formula> atoms) const {
  const auto set = [&](Formula atom) { return std::ranges::binary_search(atoms, atom); };
  std::vector<Letter> found;
  if (whole()) {
    if (!set(formulas_.linked())) return found;
    for (const Label& label : labels_) {
      if (set(label.ways[0])) found.push_back({label.name, false});
      if (set(label.ways[1])) found.push_back({label.name, true});
    }
    return found;
  }
  const bool element = set(element_);
  const bool attribute = set(attribute_);
  if (!element && !attribute) return found;
  std::size_t number = 0;
  for (std::size_t i = 0; i < number_.size(); ++i) number |= std::size_t{set(number_[i])} << i;
  if (number > 0 && number <= indexes_.size()) {
    const std::string& name = label(number - 1);
    if (is_attribute_label(name) != element && is_reserved_label(name) == (element && attribute)) {
      return {{name, set(backward_)}};
    }
  }
  // No formula speaks of a reserved edge that it does not name.
  if (element && attribute) return found;
  return {{label(size() - (attribute ? 1 : 2)), set(backward_)}};
}

}  // namespace equipath::modal
