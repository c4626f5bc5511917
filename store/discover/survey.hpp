#pragma once

#include <array>
#include <functional>
#include <map>
#include <span>

#include "store/discover/text_table.hpp"
#include "store/reading/reading.hpp"

namespace equipath::discovery {

/// A document node, an element or an attribute, numbered in order through all the documents.
using Item = std::uint32_t;
using Name = std::uint32_t;
/// A text. Each document has numbers of its own, so what holds of them all holds in each.
using Text = std::uint32_t;
constexpr std::uint32_t kNone = UINT32_MAX;

/// Documents reduced to three numbers for each element and attribute.
struct Survey {
  struct Label {
    std::string label;  // empty for the document node, which has the first name
    bool recursive = false;
    bool has_children = false;
  };
  struct Reading {
    Item root;
    bool counted;  // false for a second reading of the same file
  };
  enum Trait : std::uint8_t {
    kNotNumber = 1,
    kEmpty = 2,
    kHasBlanks = 4,
    kLoose = 8,   // a DTD might take blanks out of it
    kProse = 16,  // it has blanks, and its tokens were not kept
  };

  std::vector<Item> parents;
  std::vector<Name> names;
  /// kNone where stores might disagree on the value, or it is too long to be a key.
  std::vector<Text> texts;

  std::vector<Label> labels{1};
  std::vector<Reading> readings;
  std::vector<std::uint8_t> traits;  // by text
  std::vector<std::uint32_t> lists;  // by text: where `tokens` has their number and then them, or kNone
  std::vector<Text> tokens;
  /// For each namespace, "" included, the prefixes that it is written with.
  std::map<std::string, std::set<std::string>> prefixes;

  /// Makes room for a document. Pages that stay untouched cost nothing, whereas growing copies.
  void reserve(std::size_t bytes);
  /// Of a text that is not prose.
  std::span<const Text> tokens_of(const Text& text) const {
    if (lists[text] == kNone) return {&text, (traits[text] & kEmpty) != 0 ? 0U : 1U};
    return std::span(tokens).subspan(lists[text] + 1, tokens[lists[text]]);
  }
};

/// Adds one reading of a document to a survey.
class Surveyor final : public XmlHandler {
 public:
  /// How other stores' readings might differ from this one.
  struct Doubts {
    bool has_dtd = false;
    bool entities_unexpanded = false;
    bool beyond_ascii = false;  // the same character may be read in two ways
  };

  /// `progress` hears roughly how many bytes have gone by.
  Surveyor(Survey& survey, bool counted, Doubts doubts, std::function<void(std::size_t)> progress);

  void open(const XmlName& name, std::uint32_t line) override;
  void attribute(const XmlName& name, std::string_view value, bool is_id) override;
  void text(std::string_view piece, bool is_cdata) override;
  void comment(std::string_view /*text*/) override { simple_ = false; }
  void instruction(std::string_view /*target*/, std::string_view /*text*/) override { simple_ = false; }
  void close() override;

  /// Takes back the items of a reading that failed.
  void abandon();

 private:
  struct RecentName {
    std::string uri;
    std::string prefix;
    std::string local;
    Name name = kNone;
  };

  /// A value that is yet to be numbered, while its slot is on its way from memory.
  struct Pending {
    Item item;
    std::size_t size;
    bool may_be_list;
  };

  Item add(Name name);
  void set_value(Item item, std::string_view value, bool may_be_list);
  void number_pending();
  Name name_of(const XmlName& name, bool attribute);
  bool is_settled(std::string_view value) const;
  Text number(std::string_view value);
  void keep_tokens(Text text, std::string_view value);

  Survey& survey_;
  Doubts doubts_;
  std::function<void(std::size_t)> progress_;
  std::size_t bytes_ = 0;
  Text first_text_;
  TextTable texts_;
  std::vector<Pending> pending_;
  std::string pending_letters_;
  TextTable labels_;
  std::array<std::array<RecentName, 256>, 2> recent_;  // of elements and of attributes
  std::vector<std::uint32_t> open_;                    // by name, how many such elements are open
  Item current_;
  /// Whether the current element has had nothing but plain text, and that text.
  bool simple_ = false;
  bool in_cdata_ = false;
  std::string content_;
};

}  // namespace equipath::discovery
