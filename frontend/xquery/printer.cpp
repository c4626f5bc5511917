#include "frontend/xpath/xpath.hpp"
#include "frontend/xquery/xquery.hpp"
#include "model/xquery.hpp"

namespace equipath {
namespace xquery {
namespace {

void fill_layout(Term form, const Namespaces& namespaces, std::string& out) {
  std::size_t next = 0;
  for (const char byte : layout_of(form)) {
    if (byte != kHole || next + 1 == form.arity()) {
      out += byte;
      continue;
    }
    const Term part = form[next++];
    if (part.is(Kind::Pattern) && part.arity() > 0) {
      fill_layout(part, namespaces, out);
    } else if (is_form(form, "path")) {
      out += print_xpath(part, namespaces);
    } else {
      out.append(part.is(Kind::Parameter) ? "$" : "").append(part.name());
    }
  }
}

}  // namespace
}  // namespace xquery

std::string print_xquery(Term term, const Namespaces& namespaces) {
  using namespace xquery;
  if (!term.is(Kind::Pattern) || term.arity() == 0) return print_xpath(term, namespaces);
  if (!unread_reason(term).empty()) return std::string(layout_of(term));
  std::string text;
  fill_layout(term, namespaces_of(term, namespaces), text);
  return text;
}

}  // namespace equipath
