// Direct constructors. Their content is text, not tokens: blanks count, and `(:` opens no comment.

#include <algorithm>

#include "frontend/xpath/tokens.hpp"
#include "frontend/xquery/reading.hpp"

namespace equipath::xquery {
namespace {

class DirectConstructor {
 public:
  DirectConstructor(Reading& in, Cursor& at) : in_(in), at_(at) {}

  /// Pushes the enclosed expressions and inner elements, and stops right behind the node.
  void node() {
    if (skip_section("<!--", "-->") || skip_section("<?", "?>")) return;
    const Cursor from = at_++;
    const std::size_t base = in_.height();
    in_.enter(from);
    const std::string_view tag = name("an element's name");
    bool rebinds = false;
    while (skip_blanks(), !take(">")) {
      if (take("/>")) return finish(from, base, rebinds);
      rebinds = attribute() || rebinds;
    }
    content(tag);
    finish(from, base, rebinds);
  }

 private:
  bool take(std::string_view symbol) {
    if (!in_.rest(at_).starts_with(symbol)) return false;
    at_ += symbol.size();
    return true;
  }

  void skip_blanks() { at_ += std::min(in_.rest(at_).find_first_not_of(" \t\r\n"), in_.rest(at_).size()); }

  bool skip_section(std::string_view opening, std::string_view closing) {
    if (!take(opening)) return false;
    const std::size_t end = in_.rest(at_).find(closing);
    if (end == std::string_view::npos)
      in_.fail(at_ - opening.size(), "expected '" + std::string(closing) + "' to close this");
    at_ += end + closing.size();
    return true;
  }

  std::string_view name(std::string_view what) {
    const std::string_view found(at_, xpath::qname_size(in_.rest(at_)));
    if (found.empty()) in_.expected(at_, what);
    at_ = found.end();
    return found;
  }

  /// One character, or an expression in braces.
  void character() {
    if (take("{{")) return;
    const Cursor opening = at_++;
    if (*opening != '{') return;
    at_ = in_.skip(at_);
    read_expression(in_, at_);
    if (!take("}")) in_.close(at_, opening, '}');
  }

  /// Returns whether it changes what a name in the query means.
  bool attribute() {
    const std::string_view attribute = name("an attribute, '>' or '/>'");
    skip_blanks();
    if (!take("=")) in_.expected(at_, "'='");
    skip_blanks();
    const Cursor opening = at_;
    if (!take("\"") && !take("'")) in_.expected(at_, "a value in quotes");
    const std::string_view quote(opening, 1);
    while (!take(quote) || take(quote)) {
      if (at_ == in_.end()) in_.fail(opening, "this value has no closing quote");
      if (*at_ != *opening) character();
    }
    if (!attribute.starts_with("xmlns:")) return attribute == "xmlns";
    const std::string_view prefix = attribute.substr(attribute.find(':') + 1);
    if (!standard_namespace(prefix).empty() &&
        standard_namespace(prefix) != std::string_view(opening + 1, at_ - 1)) {
      in_.decline(attribute.data(), "it gives the prefix " + std::string(prefix) + " another meaning");
    }
    return in_.prefixes.contains(prefix);
  }

  void content(std::string_view tag) {
    const std::string end_tag = "'</" + std::string(tag) + ">'";
    while (!take("</")) {
      if (at_ == in_.end()) in_.expected(at_, end_tag);
      if (skip_section("<![CDATA[", "]]>")) continue;
      *at_ == '<' ? node() : character();
    }
    const Cursor closing = at_;
    if (name(end_tag) != tag) in_.expected(closing, end_tag);
    skip_blanks();
    if (!take(">")) in_.expected(at_, "'>'");
  }

  void finish(Cursor from, std::size_t base, bool rebinds) {
    in_.leave();
    in_.reduce(rebinds ? "rebinding" : "other", from, at_, base);
  }

  Reading& in_;
  Cursor& at_;
};

}  // namespace

bool read_direct_constructor(Reader& in, Cursor& at) {
  if (in.peek(at) != '<') return false;
  const Cursor from = at;
  const std::size_t base = in.height();
  DirectConstructor(Reading::of(in), at).node();
  if (in.height() == base) Reading::of(in).reduce("other", from, at, base);
  at = in.skip(at);
  return true;
}

}  // namespace equipath::xquery
