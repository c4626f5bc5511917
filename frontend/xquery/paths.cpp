// Paths. The longest runs of steps that XPath 1.0 can say become XPath terms, and forms join the runs.

#include <algorithm>
#include <array>
#include <utility>

#include "frontend/xpath/builders.hpp"
#include "frontend/xpath/tokens.hpp"
#include "frontend/xpath/xpath.hpp"
#include "frontend/xquery/reading.hpp"
#include "model/xpath.hpp"
#include "model/xquery.hpp"

namespace equipath::xquery {
namespace {

/// Whether all its functions are XPath 1.0's, but for id(), whose answer depends on the store.
bool calls_plain_functions(Term term) {
  if (!term.contains(Kind::Call)) return true;
  if (term.is(Kind::Call) && (xpath_function(term.name()) == nullptr || term.name() == "id")) return false;
  return std::ranges::all_of(term.parts().subspan(term.is(Kind::Step) ? 1 : 0), calls_plain_functions);
}

bool asks_for_position(Term form) {
  const std::string_view function = function_of(form);
  return function == "position" || function == "last" ||
         (form.is(Kind::Pattern) && std::ranges::any_of(form.parts(), asks_for_position));
}

bool gives_nodes(Term form) {
  if (is_form(form, "path")) {
    const Term last = form[0].is(Kind::Sequence) ? form[0].parts().back() : form[0];
    return last.is(Kind::Step) && axis_of(last) != Axis::Self;
  }
  if (is_form(form, {"/", "//"})) return gives_nodes(form[1]);
  return is_form(form, "|") || (is_form(form, {"filter", "pick", "parentheses"}) && gives_nodes(form[0]));
}

bool may_be_positional(Term predicate) {
  return !(is_condition_form(predicate) || gives_nodes(predicate)) || asks_for_position(predicate);
}

class PathReading {
 public:
  PathReading(Reading& in, Cursor& at) : in_(in), at_(at) {}

  bool read() {
    const Cursor from = at_;
    if (in_.peek(at_) == '/') {
      extend_run(in_.terms.root(), from, from);
      read_slashes();
      if (!step()) {
        if (slashes_ == "//") in_.expected(at_, "a step after '//'");
        run_to_ = from + 1;
      }
    } else if (!step()) {
      return false;
    }
    while (read_slashes()) {
      if (!step()) in_.expected(at_, "a step after '/'");
    }
    end_run();
    in_.put(done_);
    return true;
  }

 private:
  struct Predicate {
    Written inside;
    Cursor to;
  };

  bool read_slashes() {
    if (in_.peek(at_) != '/') return false;
    slashes_ = in_.peek(at_ + 1) == '/' ? "//" : "/";
    return in_.take(at_, slashes_);
  }

  void extend_run(Term step, Cursor from, Cursor to) {
    if (run_.empty()) {
      run_from_ = from;
      joint_ = slashes_;
    } else if (slashes_ == "//") {
      run_.push_back(make_step(in_.terms, Axis::DescendantOrSelf, in_.terms.self()));
    }
    run_.push_back(step);
    in_.check_length(run_from_, std::max(run_.size(), step.arity()));
    run_to_ = to;
  }

  Written path_of(Term path, Cursor from, Cursor to) const {
    const std::string_view text(from, to);
    const bool as_printed = print_xpath(path, in_.prefixes) == text;
    return {as_printed ? path_form(in_.terms, path) : make_form(in_.terms, "path", text, {path}), from, to};
  }

  Written take_run() { return path_of(in_.terms.sequence(std::exchange(run_, {})), run_from_, run_to_); }

  void join(std::string_view joint, const Written& next) {
    done_ = done_.term ? in_.form(joint, done_.from, next.to, std::array{done_, next}) : next;
  }

  void end_run() {
    if (!run_.empty()) join(joint_, take_run());
  }

  Predicate predicate() {
    const Cursor opening = at_;
    in_.enter(opening);
    in_.take(at_, "[");
    if (!read_expression(in_, at_)) in_.expected(at_, "an expression");
    const Cursor closing = at_;
    in_.close(at_, opening, ']');
    in_.leave();
    return {in_.take_last(), closing + 1};
  }

  /// Null unless it is XPath 1.0 without variables, and means the same there.
  Term as_xpath(const Predicate& predicate) const {
    const std::string text(predicate.inside.from, predicate.inside.to);
    if (text.find_first_of("$&\r{") != std::string::npos) return {};
    try {
      const Term step = parse_xpath(in_.terms, {"*[" + text + "]", ""}, in_.prefixes);
      return calls_plain_functions(step) ? step[1] : Term();
    } catch (const InputError&) {
      return {};
    }
  }

  Written filtered(std::string_view form, const Written& base, std::span<const Predicate> predicates) {
    std::vector<Written> parts{base};
    for (const Predicate& one : predicates) parts.push_back(one.inside);
    return in_.form(form, base.from, predicates.back().to, parts);
  }

  /// A primary or an unusual step, with its predicates, calls and look-ups.
  Written with_postfixes(Written base) {
    for (;;) {
      const std::size_t height = in_.height();
      if (in_.peek(at_) == '[') {
        const Predicate next = predicate();
        base = filtered(may_be_positional(next.inside.term) ? "pick" : "filter", base, {&next, 1});
        continue;
      }
      in_.put(base);
      const bool applied = read_arguments(in_, at_);
      if (!applied && !read_lookup(in_, at_)) return in_.take_last();
      in_.reduce(applied ? "apply" : "other", base.from, at_, height);
      base = in_.take_last();
    }
  }

  /// A variable, or doc("name") and its like, as XPath's term for it; else null.
  Term as_head(Term primary) const {
    if (primary.is(Kind::Parameter)) return primary;
    if (!opens_documents(function_of(primary)) || primary.arity() != 3 || !is_form(primary[1], "string"))
      return {};
    return in_.terms.make(Kind::Call, function_of(primary), {primary[1][0]});
  }

  bool step() {
    if (read_parameter(in_, at_) || read_primary(in_, at_) || read_later_step()) {
      Written base = in_.take_last();
      const Term head = as_head(base.term);
      if (head && run_.empty() && !done_.term && in_.peek(at_) == '/') {
        extend_run(head, base.from, base.to);
        return true;
      }
      end_run();
      join(slashes_, with_postfixes(head ? path_of(head, base.from, base.to) : base));
      return true;
    }
    const Cursor from = at_;
    if (!xpath::read_dots(in_, at_) && !xpath::read_axis_and_test(in_, at_)) return false;
    axis_step({in_.pop(), from, token_end(from, at_)});
    return true;
  }

  /// A step whose node test XPath 1.0 lacks, or a `.` that is called or looked into.
  bool read_later_step() {
    Cursor next = at_;
    if (in_.take(next, ".")) {
      if (in_.peek(next) != '(' && in_.peek(next) != '?') return false;
    } else {
      if (!in_.take(next, "@") && !(take_qname(in_, next) && in_.take(next, "::"))) next = at_;
      const std::string_view test = in_.rest(next);
      const bool any_prefix = test.starts_with("*:") && xpath::ncname_size(test.substr(2)) > 0;
      if (any_prefix) next += 2;
      if (!take_qname(in_, next)) return false;
      if (test.starts_with("Q{") && token_end(at_, next)[-1] == '}') in_.take(next, "*");
      const std::string_view name = test.substr(0, xpath::qname_size(test));
      const bool later_kind =
          name != "node" && name != "text" && name != "comment" && take_balanced(in_, next);
      if (!any_prefix && !later_kind && !test.starts_with("Q{")) return false;
    }
    in_.reduce("other", at_, next, in_.height());
    at_ = next;
    return true;
  }

  void axis_step(Written step) {
    std::vector<Predicate> others;
    std::vector<Term> parts{step.term[0]};
    while (in_.peek(at_) == '[') {
      const Predicate next = predicate();
      if (const Term plain = others.empty() ? as_xpath(next) : Term()) {
        parts.push_back(plain);
        step.to = next.to;
      } else {
        others.push_back(next);
      }
    }
    // Positions count among the nodes of this one step, so it cannot stay in a longer path.
    const bool picks =
        std::ranges::any_of(others, [](const Predicate& one) { return may_be_positional(one.inside.term); });
    if (picks) end_run();
    extend_run(in_.terms.remake(step.term, parts), step.from, step.to);
    if (others.empty()) return;
    Written whole = take_run();
    if (picks) return join(joint_, filtered("pick", whole, others));
    for (const Predicate& one : others) whole = filtered("filter", whole, {&one, 1});
    join(joint_, whole);
  }

  Reading& in_;
  Cursor& at_;
  Written done_;            // all that comes before the run
  std::string_view joint_;  // the slashes between that and the run
  std::vector<Term> run_;
  Cursor run_from_ = nullptr;
  Cursor run_to_ = nullptr;
  std::string_view slashes_;  // the last that were read
};

}  // namespace

bool read_path(Reader& in, Cursor& at) { return PathReading(Reading::of(in), at).read(); }

}  // namespace equipath::xquery
