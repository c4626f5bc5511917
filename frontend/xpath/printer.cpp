#include <algorithm>
#include <charconv>

#include "frontend/syntax/text.hpp"
#include "frontend/xpath/tokens.hpp"
#include "frontend/xpath/xpath.hpp"
#include "model/error.hpp"
#include "model/labels.hpp"
#include "model/xpath.hpp"

namespace equipath::xpath {
namespace {

[[noreturn]] void beyond_xpath(std::string_view what) {
  throw InputError("unsupported", "XPath 1.0 cannot express " + std::string(what));
}

Binding binding_of(Term term) {
  switch (term.kind()) {
    case Kind::Or: return Binding::Or;
    case Kind::And: return Binding::And;
    case Kind::Operator: return term.arity() == 1 ? Binding::Negation : xpath::binding_of(term.name());
    case Kind::Number: return term.name().starts_with('-') ? Binding::Negation : Binding::Path;
    case Kind::Union: return Binding::Union;
    // After a lone slash, `*` and `and` would be read as its step.
    case Kind::Root: return Binding::Or;
    default: return Binding::Path;
  }
}

class Printer {
 public:
  explicit Printer(const Namespaces& namespaces) : namespaces_(namespaces) {}

  std::string print(Term term) && {
    write(term);
    return std::move(out_);
  }

 private:
  void write(Term term) {
    switch (term.kind()) {
      case Kind::Root: out_ += '/'; break;
      case Kind::Nothing: out_ += "/.."; break;
      case Kind::Self: out_ += '.'; break;
      case Kind::Label:
      case Kind::AnyLabel:
      case Kind::AnyAttribute: edge(term); break;
      case Kind::Step: step(term); break;
      case Kind::Sequence: sequence(term); break;
      case Kind::Filter:
        primary(term[0]);
        predicates(term);
        break;
      case Kind::Union: joined(term, " | ", Binding::Path); break;
      case Kind::Or: joined(term, " or ", Binding::And); break;
      case Kind::And: joined(term, " and ", Binding::Equality); break;
      case Kind::True: out_ += "true()"; break;
      case Kind::False: out_ += "false()"; break;
      case Kind::Not: call("not", {unconverted(term[0])}); break;
      case Kind::Exists: call("boolean", term.parts()); break;
      case Kind::Call: call(term.name(), term.parts()); break;
      case Kind::Operator: operation(term); break;
      case Kind::Text: literal(term.name()); break;
      case Kind::Number: number(term.name()); break;
      case Kind::Parameter:
        out_ += '$';
        name(term.name());
        break;
      default: beyond_xpath("a term of the kind '" + std::string(kind_name(term.kind())) + "'");
    }
  }

  /// Without the conversion to a boolean that its place implies.
  static Term unconverted(Term term) {
    return term.is(Kind::Exists) || (term.is(Kind::Call) && term.name() == "boolean") ? term[0] : term;
  }

  void parenthesized(Term term) {
    out_ += '(';
    write(term);
    out_ += ')';
  }

  void operand(Term term, Binding least) { binding_of(term) < least ? parenthesized(term) : write(term); }

  void primary(Term term) {
    term.is(Kind::Call) || term.is(Kind::Parameter) ? write(term) : parenthesized(term);
  }

  void joined(Term term, std::string_view joint, Binding least) {
    for (std::size_t i = 0; i < term.arity(); ++i) {
      if (i > 0) out_ += joint;
      operand(unconverted(term[i]), least);
    }
  }

  void operation(Term term) {
    const Binding binding = binding_of(term);
    if (term.arity() == 1) {
      out_ += '-';
      return operand(term[0], binding);
    }
    // Later XPath does not chain comparisons, and stores that run it should read a plan too.
    const bool comparison = binding <= Binding::Order;
    operand(term[0], comparison ? Binding::Sum : binding);
    out_.append(" ").append(term.name()).append(" ");
    operand(term[1], comparison ? Binding::Sum : tighter(binding));
  }

  void call(std::string_view function, Parts arguments) {
    name(function);
    out_ += '(';
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (i > 0) out_ += ", ";
      write(arguments[i]);
    }
    out_ += ')';
  }

  void sequence(Term path) {
    const Term head = path[0];
    if (head.is(Kind::Union)) {
      parenthesized(head);
    } else if (!head.is(Kind::Root)) {
      write(head);
    }
    for (std::size_t i = 1; i < path.arity(); ++i) {
      out_ += '/';
      if (i + 1 < path.arity() && is_any_depth(path[i])) {
        out_ += '/';
        ++i;
      }
      if (!path[i].is(Kind::Step) && !is_edge(path[i])) beyond_xpath("a step that is not on an axis");
      write(path[i]);
    }
  }

  void edge(Term test) {
    if (test.is(Kind::AnyAttribute) || is_attribute_label(test.name())) out_ += '@';
    node_test(test);
  }

  void step(Term term) {
    if (is_bare_step(term, Axis::Self)) return void(out_ += '.');
    if (is_bare_step(term, Axis::Parent)) return void(out_ += "..");
    const Axis axis = axis_of(term);
    if (axis == Axis::Attribute) {
      out_ += '@';
    } else if (axis != Axis::Child) {
      out_.append(term.name()).append("::");
    }
    node_test(term[0]);
    predicates(term);
  }

  void predicates(Term term) {
    for (Term predicate : term.parts().subspan(1)) {
      const Term plain = unconverted(predicate);
      const XPathType type = xpath_type(plain);
      out_ += '[';
      write(type == XPathType::NodeSet || type == XPathType::String ? plain : predicate);
      out_ += ']';
    }
  }

  void node_test(Term test) {
    std::string_view label = test.name();
    if (test.is(Kind::Self)) {
      out_ += "node()";
    } else if (test.is(Kind::Call)) {
      label == "namespace" ? expanded_name(test[0].name(), "*") : call(label, test.parts());
    } else if (!test.is(Kind::Label)) {
      out_ += '*';
    } else if (is_reserved_label(label)) {
      out_ += label == kTextLabel      ? "text()"
              : label == kCommentLabel ? "comment()"
                                       : "processing-instruction()";
    } else {
      const bool attribute = is_attribute_label(label);
      if (attribute) label.remove_prefix(1);
      const std::size_t brace = label.rfind('}');
      const bool expanded = has_namespace(label) && brace != std::string_view::npos;
      const std::string_view uri = expanded ? label.substr(1, brace - 1) : "";
      if (expanded) label.remove_prefix(brace + 1);
      const bool plain =
          attribute || label.find(':') != std::string_view::npos ? !expanded : uri == default_namespace();
      plain ? name(label) : expanded_name(uri, label);
    }
  }

  std::string_view default_namespace() const {
    const auto found = namespaces_.find("");
    return found == namespaces_.end() ? std::string_view() : found->second;
  }

  void expanded_name(std::string_view uri, std::string_view local) {
    const auto bound = std::ranges::find_if(
        namespaces_, [&](const auto& entry) { return !entry.first.empty() && entry.second == uri; });
    if (uri == kXmlUri) {
      out_ += "xml:";
    } else if (bound != namespaces_.end()) {
      name(bound->first);
      out_ += ':';
    } else if (local == "*" && is_undeclared_prefix(uri)) {
      out_ += uri;
    } else {
      return unprefixed_name(uri, local);
    }
    local == "*" ? void(out_ += '*') : name(local);
  }

  void unprefixed_name(std::string_view uri, std::string_view local) {
    out_ += "*[";
    if (local != "*") {
      out_ += "local-name() = ";
      literal(local);
      out_ += " and ";
    }
    out_ += "namespace-uri() = ";
    literal(uri);
    out_ += ']';
  }

  static bool is_undeclared_prefix(std::string_view uri) {
    return uri.ends_with(':') && ncname_size(uri) + 1 == uri.size();
  }

  void name(std::string_view text) {
    if (text.empty() || qname_size(text) != text.size()) beyond_xpath("the name '" + std::string(text) + "'");
    out_ += text;
  }

  /// XPath 1.0 has no escapes, so a text with both quotes is put together from pieces.
  void literal(std::string_view text) {
    const bool doubles = text.find('"') != std::string_view::npos;
    if (!doubles || text.find('\'') == std::string_view::npos) {
      const char quote = doubles ? '\'' : '"';
      out_.append(1, quote).append(text).append(1, quote);
      return;
    }
    out_ += "concat(";
    while (!text.empty()) {
      const std::size_t length = text[0] == '"' ? text.find_first_not_of('"') : text.find('"');
      literal(text.substr(0, length));
      text.remove_prefix(std::min(length, text.size()));
      out_ += text.empty() ? ")" : ", ";
    }
  }

  /// Other languages allow an exponent.
  void number(std::string_view digits) {
    if (digits.find_first_not_of("-.0123456789") == std::string_view::npos) return void(out_ += digits);
    double value = 0;
    if (std::from_chars(digits.begin(), digits.end(), value).ec != std::errc()) {
      beyond_xpath("the number " + std::string(digits));
    }
    const std::size_t start = out_.size();
    out_.resize(start + kLongestNumber);
    const char* end = std::to_chars(&out_[start], &out_.back(), value, std::chars_format::fixed).ptr;
    out_.resize(end - out_.data());
  }

  static constexpr std::size_t kLongestNumber = 400;
  const Namespaces& namespaces_;
  std::string out_;
};

}  // namespace
}  // namespace equipath::xpath

std::string equipath::print_xpath(Term expression, const Namespaces& namespaces) {
  return xpath::Printer(namespaces).print(expression);
}
