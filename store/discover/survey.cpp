#include "store/discover/survey.hpp"

#include <algorithm>

#include "model/error.hpp"
#include "model/evaluator/strings.hpp"

namespace equipath::discovery {
namespace {

constexpr std::size_t kLongestKey = 200;
constexpr std::size_t kMostPending = 32;
constexpr std::size_t kItemsPerReport = std::size_t{1} << 17U;

std::uint8_t traits_of(std::string_view value) {
  std::uint8_t traits = value.empty() ? Survey::kEmpty : 0;
  for (char c : value) {
    if (is_blank(c)) {
      traits |= Survey::kHasBlanks | Survey::kProse;
    } else if ((c < '0' || c > '9') && c != '.' && c != '-') {
      traits |= Survey::kNotNumber;
    }
  }
  return traits;
}

bool has_outer_blank(std::string_view value) {
  return !value.empty() && (is_blank(value.front()) || is_blank(value.back()));
}

bool reads_as_prose(std::string_view value) {
  return value.find(", ") != value.npos || value.find(". ") != value.npos || value.find('<') != value.npos;
}

}  // namespace

void Survey::reserve(std::size_t bytes) {
  constexpr std::size_t kBytesPerItem = 10;
  for (auto* column : {&parents, &names, &texts}) {
    if (column->empty()) column->reserve(bytes / kBytesPerItem);
  }
}

Surveyor::Surveyor(Survey& survey, bool counted, Doubts doubts, std::function<void(std::size_t)> progress)
    : survey_(survey),
      doubts_(doubts),
      progress_(std::move(progress)),
      first_text_(survey.traits.size()),
      open_(survey.labels.size()),
      current_(kNone) {
  for (const Survey::Label& known : survey.labels) labels_.number(known.label);
  current_ = add(0);
  survey.readings.push_back({current_, counted});
}

void Surveyor::abandon() {
  for (auto* column : {&survey_.parents, &survey_.names, &survey_.texts})
    column->resize(survey_.readings.back().root);
  survey_.readings.pop_back();
}

Item Surveyor::add(Name name) {
  const Item item = survey_.parents.size();
  if (item % kItemsPerReport == kItemsPerReport - 1) {
    if (item > kNone / 2) throw InputError("limit", "the documents have over two billion nodes");
    progress_(bytes_);
  }
  survey_.parents.push_back(current_);
  survey_.names.push_back(name);
  survey_.texts.push_back(kNone);
  return item;
}

void Surveyor::open(const XmlName& name, std::uint32_t /*line*/) {
  const Name own = name_of(name, false);
  survey_.labels[survey_.names[current_]].has_children = true;
  if (open_[own]++ > 0) survey_.labels[own].recursive = true;
  current_ = add(own);
  simple_ = true;
  in_cdata_ = false;
  content_.clear();
  bytes_ += 2 * name.local.size() + 5;
}

void Surveyor::attribute(const XmlName& name, std::string_view value, bool /*is_id*/) {
  const Item item = add(name_of(name, true));
  if (value.size() <= kLongestKey || !reads_as_prose(value)) {
    set_value(item, value, std::ranges::any_of(value, [](char c) { return is_blank(c); }));
  }
  bytes_ += name.local.size() + value.size() + 4;
}

void Surveyor::text(std::string_view piece, bool is_cdata) {
  // Beside a CDATA section or a comment, some stores drop blanks that others keep.
  in_cdata_ = in_cdata_ || is_cdata;
  simple_ = simple_ && (content_.empty() || !in_cdata_) && content_.size() + piece.size() <= kLongestKey;
  if (simple_) content_ += piece;
  bytes_ += piece.size();
}

void Surveyor::close() {
  if (simple_ && !has_outer_blank(content_)) set_value(current_, content_, false);
  simple_ = false;
  --open_[survey_.names[current_]];
  current_ = survey_.parents[current_];
  if (current_ == survey_.readings.back().root) number_pending();
}

void Surveyor::set_value(Item item, std::string_view value, bool may_be_list) {
  if (!is_settled(value)) return;
  texts_.prefetch(value);
  if (may_be_list)
    for_each_token(value.substr(0, kLongestKey), [&](std::string_view token) { texts_.prefetch(token); });
  pending_.push_back({item, value.size(), may_be_list});
  pending_letters_ += value;
  if (pending_.size() == kMostPending) number_pending();
}

void Surveyor::number_pending() {
  std::string_view letters = pending_letters_;
  for (const Pending& pending : pending_) {
    const std::string_view value = letters.substr(0, pending.size);
    letters.remove_prefix(pending.size);
    const Text text = survey_.texts[pending.item] = number(value);
    if (pending.may_be_list && (survey_.traits[text] & Survey::kProse) != 0) keep_tokens(text, value);
  }
  pending_.clear();
  pending_letters_.clear();
}

Name Surveyor::name_of(const XmlName& name, bool attribute) {
  const std::string_view local = name.local;
  const std::size_t slot =
      local.empty() ? 0 : local.size() * 29 + local.front() * 11 + local[local.size() / 2] * 5 + local.back();
  RecentName& recent = recent_[attribute ? 1 : 0][slot % recent_[0].size()];
  if (recent.name != kNone && recent.local == local && recent.prefix == name.prefix &&
      recent.uri == name.uri) {
    return recent.name;
  }
  const std::string label = name.label(attribute);
  recent = {std::string(name.uri), std::string(name.prefix), std::string(local), labels_.number(label)};
  if (recent.name == survey_.labels.size()) {
    survey_.labels.push_back({label});
    open_.push_back(0);
  }
  if (!attribute || !name.uri.empty()) survey_.prefixes[recent.uri].insert(recent.prefix);
  return recent.name;
}

bool Surveyor::is_settled(std::string_view value) const {
  if (doubts_.entities_unexpanded && value.find('&') < value.rfind(';') && value.rfind(';') != value.npos)
    return false;
  return !doubts_.beyond_ascii || std::ranges::all_of(value, [](unsigned char c) { return c < 0x80; });
}

Text Surveyor::number(std::string_view value) {
  const Text text = first_text_ + texts_.number(value);
  if (text == survey_.traits.size()) {
    survey_.traits.push_back(traits_of(value));
    survey_.lists.push_back(kNone);
  }
  return text;
}

void Surveyor::keep_tokens(Text text, std::string_view value) {
  if (doubts_.has_dtd && (has_outer_blank(value) || value.find("  ") != value.npos))
    survey_.traits[text] |= Survey::kLoose;
  if (reads_as_prose(value)) return;
  const std::size_t start = survey_.tokens.size();
  survey_.tokens.push_back(0);
  for_each_token(value, [&](std::string_view token) { survey_.tokens.push_back(number(token)); });
  survey_.tokens[start] = survey_.tokens.size() - start - 1;
  survey_.lists[text] = start;
  survey_.traits[text] &= ~Survey::kProse;
}

}  // namespace equipath::discovery
