#pragma once

#include "frontend/syntax/grammar.hpp"
#include "frontend/xpath/builders.hpp"

namespace equipath::xpath {

/// XPath 1.0, sections 2 and 3. One token of lookahead settles every choice, so nothing is read twice.
///
/// Rules call each other through `Language`, which derives from this. So a larger language, such as XQuery,
/// defines its own `expression`, `primary` or `step` and inherits the rest.
template <typename Language>
struct Grammar {
  static bool expression(Reader& in, Cursor& at) { return Language::operators(in, at); }

  static bool operators(Reader& in, Cursor& at) {
    using namespace syntax;
    static constexpr auto path = scan(Language::path);
    static constexpr auto paths = build(build_union, path >> *(token("|") >> must(path, "a path after '|'")));
    static constexpr auto operand =
        build(build_negation, +(token("-") >> mark("-")) >> must(paths, "an expression")) | paths;
    static constexpr auto rule =
        build(build_operators, operand >> *(scan(read_binary_operator) >> must(operand, "an expression")));
    return run(rule, in, at);
  }

  static bool path(Reader& in, Cursor& at) {
    using namespace syntax;
    static constexpr auto step = scan(Language::step);
    static constexpr auto more = *((scan(read_double_slash) | token("/")) >> must(step, "a step after '/'"));
    static constexpr auto absolute =
        scan(read_root) >> ((&token("//") >> more) | (token("/") >> -(step >> more)));
    static constexpr auto filter = build(build_filter, scan(Language::primary) >> *scan(Language::predicate));
    static constexpr auto rule = build(build_path, absolute | ((filter | step) >> more));
    return run(rule, in, at);
  }

  static bool step(Reader& in, Cursor& at) {
    using namespace syntax;
    static constexpr auto rule =
        scan(read_dots) | build(build_step, scan(read_axis_and_test) >> *scan(Language::predicate));
    return run(rule, in, at);
  }

  static bool predicate(Reader& in, Cursor& at) {
    using namespace syntax;
    static constexpr auto rule =
        build(build_predicate, brackets('[', must(scan(Language::expression), "an expression"), ']'));
    return run(rule, in, at);
  }

  static bool primary(Reader& in, Cursor& at) {
    using namespace syntax;
    static constexpr auto inner = must(scan(Language::expression), "an expression");
    static constexpr auto arguments = -(scan(Language::expression) >> *(token(",") >> inner));
    static constexpr auto rule = scan(read_literal) | scan(read_number) | scan(read_variable) |
                                 brackets('(', inner, ')') |
                                 build(build_call, scan(read_function_name) >> brackets('(', arguments, ')'));
    return run(rule, in, at);
  }
};

}  // namespace equipath::xpath
