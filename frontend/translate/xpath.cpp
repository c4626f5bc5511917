// A path as XPath 1.0. That has a union only at the top, so unions are multiplied out, and no variables, so a
// reference becomes a comparison with what leads to it.

#include "model/xpath.hpp"

#include <algorithm>

#include "frontend/frontend.hpp"
#include "frontend/translate/translate.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath::translation {
namespace {

constexpr std::size_t kMostBranches = 256;
constexpr std::size_t kLargestXPath = 100'000;

class XPathMaker {
 public:
  explicit XPathMaker(Terms& terms) : terms_(terms) {}

  Term query(Term path) { return joined(follow({Steps{terms_.root()}}, path, false)); }

 private:
  /// Root or a first step, then steps. None at all is the context node.
  using Steps = std::vector<Term>;
  using Branches = std::vector<Steps>;

  [[noreturn]] static void refuse(Term term) {
    cannot_express("XPath 1.0", describe(term) + "; try --to xquery");
  }

  Term step(Axis axis, Term test = {}) { return make_step(terms_, axis, test ? test : terms_.self()); }
  Term binary(const char* op, Term left, Term right) {
    return terms_.make(Kind::Operator, op, {left, right});
  }
  Term count(Term nodes) { return terms_.make(Kind::Call, "count", {nodes}); }

  Term joined(const Branches& branches) {
    std::vector<Term> paths;
    for (const Steps& steps : branches)
      paths.push_back(steps.empty() ? step(Axis::Self) : terms_.sequence(steps));
    const Term all =
        paths.empty() ? terms_.sequence({terms_.root(), step(Axis::Parent)}) : terms_.either(paths);
    if (all.size() > kLargestXPath)
      cannot_express("XPath 1.0", "this query in a fair length; try --to xquery");
    return all;
  }
  Term relative(Term path) { return joined(follow(Branches(1), path, false)); }

  static Branches extended(Branches from, Parts steps) {
    for (Steps& branch : from) branch.insert(branch.end(), steps.begin(), steps.end());
    return from;
  }

  static Branches both(Branches first, const Branches& second) {
    first.insert(first.end(), second.begin(), second.end());
    if (first.size() > kMostBranches) cannot_express("XPath 1.0", "so many unions in a row; try --to xquery");
    return first;
  }

  Branches filtered(Branches from, Term predicate) {
    for (Steps& branch : from) {
      if (branch.empty() || !branch.back().is(Kind::Step)) branch.push_back(step(Axis::Self));
      std::vector<Term> parts(branch.back().parts().begin(), branch.back().parts().end());
      parts.push_back(predicate);
      branch.back() = terms_.remake(branch.back(), parts);
    }
    return from;
  }

  static bool absolute(const Branches& branches) {
    return std::ranges::all_of(branches,
                               [](const Steps& steps) { return !steps.empty() && steps[0].is(Kind::Root); });
  }

  /// That some node is in both.
  Term overlap(Term left, Term right) {
    return binary("<", count(terms_.either({left, right})), binary("+", count(left), count(right)));
  }

  Branches edge(const Branches& from, Term edge, bool backwards) {
    if (!backwards)
      return extended(from, {step(is_attribute_edge(edge) ? Axis::Attribute : Axis::Child, edge)});
    if (!is_attribute_edge(edge)) return extended(from, {step(Axis::Self, edge), step(Axis::Parent)});
    const Term siblings = terms_.sequence({step(Axis::Parent), step(Axis::Attribute, edge)});
    return extended(filtered(from, overlap(step(Axis::Self), siblings)), {step(Axis::Parent)});
  }

  Branches repeated(const Branches& from, Term path, bool backwards) {
    const Term any = terms_.make(Kind::AnyLabel);
    Term body = path[0];
    for (; body.is(Kind::Inverse); body = body[0]) backwards = !backwards;
    if (body != any && !body.is(Kind::NextSibling)) refuse(path);
    const Branches further =
        body != any ? extended(from, {step(backwards ? Axis::PrecedingSibling : Axis::FollowingSibling)})
        : backwards ? extended(from, {step(Axis::Self, any), step(Axis::Ancestor)})
                    : extended(from, {step(Axis::Descendant, any)});
    return path.is(Kind::Star) ? both(from, further) : further;
  }

  Branches sequence(Branches from, Term path, bool backwards) {
    for (std::size_t i = 0; i < path.arity(); ++i) {
      const Term next = path[backwards ? path.arity() - 1 - i : i];
      const bool descends = !backwards && next.is(Kind::Star) && next[0].is(Kind::AnyLabel) &&
                            i + 1 < path.arity() && is_edge(path[i + 1]);
      from = descends ? extended(from, {step(Axis::DescendantOrSelf)}) : follow(from, next, backwards);
    }
    return from;
  }

  Branches follow(const Branches& from, Term path, bool backwards) {
    if (from.empty() || path.is(Kind::Nothing)) return {};
    if (is_edge(path)) return edge(from, path, backwards);
    switch (path.kind()) {
      case Kind::Self: return from;
      case Kind::Link: return follow(from, path[0], backwards);
      case Kind::Inverse: return follow(from, path[0], !backwards);
      case Kind::Sequence: return sequence(from, path, backwards);
      case Kind::Optional: return both(from, follow(from, path[0], backwards));
      case Kind::Star:
      case Kind::Plus: return repeated(from, path, backwards);
      case Kind::Test: return filtered(from, condition(path[0]));
      case Kind::NextSibling:
        return filtered(extended(from, {step(backwards ? Axis::PrecedingSibling : Axis::FollowingSibling)}),
                        terms_.make(Kind::Number, "1"));
      case Kind::Union: {
        Branches all;
        for (const Term branch : path.parts()) all = both(all, follow(from, branch, backwards));
        return all;
      }
      default: break;
    }
    if (backwards) refuse(terms_.inverse(path));
    Branches root{Steps{terms_.root()}};
    if (path.is(Kind::Root)) {
      if (from == Branches(1) || from == root) return root;
      return filtered(extended(from, {step(Axis::AncestorOrSelf)}),
                      terms_.negation(terms_.exists(step(Axis::Parent))));
    }
    if (path.is(Kind::Anywhere)) {
      const Branches below = extended(follow(from, terms_.root(), false), {step(Axis::DescendantOrSelf)});
      return both(below, extended(below, {step(Axis::Attribute, terms_.make(Kind::AnyAttribute))}));
    }
    if (path.is(Kind::Ref) && path[2].is(Kind::Root) && absolute(from)) {
      return filtered(follow(root, path[0], false), binary("=", relative(path[1]), joined(from)));
    }
    if ((!path.is(Kind::Intersection) && !path.is(Kind::Difference)) || from != root) refuse(path);
    Branches kept = follow(root, path[0], false);
    for (const Term other : path.parts().subspan(1)) {
      const Term among = overlap(step(Axis::Self), query(other));
      kept = filtered(kept, path.is(Kind::Difference) ? terms_.negation(among) : among);
    }
    return kept;
  }

  Term without_links(Term path) {
    if (path.is(Kind::Link)) return without_links(path[0]);
    return path.is(Kind::Sequence) ? map_parts(terms_, path, [&](Term part) { return without_links(part); })
                                   : path;
  }

  /// A path through a reference leads somewhere if it refers to a node from which the rest does.
  Term leads_somewhere(Term path) {
    const std::vector<Term> steps = operands(without_links(path), Kind::Sequence);
    const auto reference = std::ranges::find(steps, Kind::Ref, &Term::kind);
    if (reference == steps.end()) return terms_.exists(relative(path));
    if (!(*reference)[2].is(Kind::Root)) refuse(path);
    const Term rest = terms_.sequence(std::span(reference + 1, steps.end()));
    const Term filter = rest.is(Kind::Self) || rest.is(Kind::Test) ? rest : terms_.test(terms_.exists(rest));
    return binary("=", relative(terms_.sequence(std::span(steps.begin(), reference))),
                  query(terms_.sequence({(*reference)[0], filter, (*reference)[1]})));
  }

  Term operand(Term side) {
    if (side.is(Kind::Parameter)) return terms_.make(Kind::Parameter, "p" + std::string(side.name()));
    if (!is_path(side.kind())) return side;
    std::vector<Term> steps = operands(side, Kind::Sequence);
    if (steps.size() > 1 && steps.back().is(Kind::Value)) steps.pop_back();
    return relative(terms_.sequence(steps));
  }

  Term like(Term comparison) {
    std::string_view pattern = comparison[1].name();
    const bool open_start = pattern.starts_with('%');
    if (open_start) pattern.remove_prefix(1);
    const bool open_end = pattern.ends_with('%');
    if (open_end) pattern.remove_suffix(1);
    if (!comparison[1].is(Kind::Text) || (open_start && !open_end) ||
        pattern.find_first_of("%_") != std::string_view::npos)
      refuse(comparison);
    if (!open_end) return binary("=", step(Axis::Self), comparison[1]);
    return terms_.make(Kind::Call, open_start ? "contains" : "starts-with",
                       {step(Axis::Self), terms_.text(pattern)});
  }

  Term comparison(Term compared) {
    const std::string op(compared.name());
    const bool numeric = compared[0].is(Kind::Number) || compared[1].is(Kind::Number);
    const bool per_node = op == "like" || (numeric && op == "!=") || compared[0].contains(Kind::Ref);
    if (per_node && is_path(compared[0].kind()) && !compared[0].is(Kind::Self) &&
        is_scalar(compared[1].kind())) {
      return leads_somewhere(
          terms_.sequence({compared[0], terms_.test(terms_.remake(compared, {terms_.self(), compared[1]}))}));
    }
    if (op == "like" && compared[0].is(Kind::Self)) return like(compared);
    // XPath orders only numbers, and what is no number is unequal to any.
    if (op == "like" || (!numeric && op != "=" && (op != "!=" || compared.contains(Kind::Parameter))))
      refuse(compared);
    const Term left = operand(compared[0]);
    const Term right = operand(compared[1]);
    if (numeric && op == "!=") return terms_.any_of({binary("<", left, right), binary(">", left, right)});
    return binary(op.c_str(), left, right);
  }

  Term condition(Term term) {
    switch (term.kind()) {
      case Kind::True:
      case Kind::False: return term;
      case Kind::Class: return terms_.truth(false);
      case Kind::Not:
      case Kind::And:
      case Kind::Or: return map_parts(terms_, term, [&](Term part) { return condition(part); });
      case Kind::Exists: return leads_somewhere(term[0]);
      case Kind::All:
        return terms_.negation(
            leads_somewhere(terms_.sequence({term[0], terms_.test(terms_.negation(term[1]))})));
      case Kind::Count: return terms_.make(Kind::Operator, term.name(), {count(relative(term[0])), term[1]});
      case Kind::Compare: return comparison(term);
      case Kind::Is:
      case Kind::Loop: return overlap(step(Axis::Self), relative(term[0]));
      case Kind::Same: return overlap(relative(term[0]), relative(term[1]));
      case Kind::Subset:
        return binary("=", count(terms_.either({relative(term[0]), relative(term[1])})),
                      count(relative(term[1])));
      case Kind::In: {
        std::vector<Term> choices;
        for (const Term literal : term[1].parts())
          choices.push_back(comparison(terms_.make(Kind::Compare, "=", {term[0], literal})));
        return terms_.any_of(choices);
      }
      default: refuse(term);
    }
  }

  Terms& terms_;
};

}  // namespace

Term as_xpath(Terms& terms, Term path) {
  for_each_subterm(path, [](Term part) {
    // It would end the query, inside the literal, for a store that takes a C string.
    if (part.name().find('\0') != std::string_view::npos) cannot_express("XPath 1.0", "the character U+0000");
  });
  return XPathMaker(terms).query(path);
}

}  // namespace equipath::translation
