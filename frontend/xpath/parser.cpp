#include "frontend/xpath/grammar.hpp"
#include "frontend/xpath/tokens.hpp"
#include "frontend/xpath/xpath.hpp"

namespace equipath {
namespace {

struct XPath1 : xpath::Grammar<XPath1> {};

}  // namespace

Term parse_xpath(Terms& terms, const Source& source, const Namespaces& namespaces) {
  syntax::Reader in(terms, source, namespaces, syntax::Comments::None);
  syntax::Cursor at = in.start();
  try {
    if (!XPath1::expression(in, at)) in.expected(at, "an expression");
    if (at != in.end()) in.expected(at, "an operator or the end of the query");
  } catch (const InputError& error) {
    // The cursor rests where the grammar gave up.
    const auto construct = xpath::later_construct(in.rest(in.start()), in.rest(at));
    if (error.code == "syntax" && construct) in.fail(at, xpath::too_new(*construct), "unsupported");
    throw;
  }
  return in.pop();
}

}  // namespace equipath
