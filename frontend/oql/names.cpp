#include <algorithm>

#include "frontend/oql/oql.hpp"
#include "frontend/paths/tokens.hpp"
#include "model/walk.hpp"

namespace equipath::syntax {
namespace {

class NameResolver {
 public:
  explicit NameResolver(Terms& terms) : terms_(terms) {}

  /// A name is a variable only where it `opens` a path, so `c.c` is the label c from the variable c.
  Term resolve(Term term, bool opens) {
    switch (term.kind()) {
      case kBareName:
        return opens && in_scope(term) ? terms_.variable(term.name()) : terms_.label(term.name());
      case Kind::Is:
        if (term[0].is(kBareName) && !in_scope(term[0])) return terms_.make(Kind::Class, term[0].name());
        break;
      case Kind::Select: return select(term);
      case Kind::ExistsIn:
      case Kind::ForAllIn: return quantifier(term);
      case Kind::Compare: return comparison(parts(term, true));
      case Kind::Union:
      case Kind::Intersection:
      case Kind::Difference:
      case Kind::Sequence: return parts(term, opens);
      default: break;
    }
    return parts(term, !is_path(term.kind()));
  }

 private:
  bool in_scope(Term name) const { return std::ranges::find(scope_, name.name()) != scope_.end(); }

  Term parts(Term term, bool opens) {
    return map_parts(terms_, term, [&](Term part) {
      const Term resolved = resolve(part, opens);
      opens = opens && !term.is(Kind::Sequence);
      return resolved;
    });
  }

  Term declare(Term bind) {
    const Term source = resolve(bind[1], true);
    scope_.push_back(bind[0].name());
    return terms_.remake(bind, {bind[0], source});
  }

  Term select(Term select) {
    const std::size_t outer = scope_.size();
    const Term binds = map_parts(terms_, select[1], [&](Term bind) { return declare(bind); });
    const Term resolved = terms_.remake(select, {resolve(select[0], true), binds, resolve(select[2], true),
                                                 resolve(select[3], true), resolve(select[4], true)});
    scope_.resize(outer);
    return resolved;
  }

  Term quantifier(Term term) {
    const Term bind = declare(term[0]);
    const Term body = resolve(term[1], true);
    scope_.pop_back();
    return terms_.remake(term, {bind, body});
  }

  Term comparison(Term term) {
    if (!reads_as_identity(term)) {
      return map_parts(terms_, term, [&](Term side) { return without_value(side); });
    }
    const Term same = is_table(term[0].kind())
                          ? terms_.make(Kind::In, {term[1], term[0]})
                          : terms_.make(is_table(term[1].kind()) ? Kind::In : Kind::Same, term.parts());
    return term.name() == "=" ? same : terms_.negation(same);
  }

  /// A comparison is of values already; a final value() only tells it from a test of identity.
  Term without_value(Term side) {
    if (!side.is(Kind::Sequence)) return side;
    auto steps = side.parts();
    while (steps.size() > 1 && steps.back().is(Kind::Value)) steps = steps.first(steps.size() - 1);
    return terms_.sequence(steps);
  }

  Terms& terms_;
  std::vector<std::string_view> scope_;
};

}  // namespace

Term resolve_names(Terms& terms, Term query) { return NameResolver(terms).resolve(query, true); }

bool reads_as_identity(Term comparison) {
  const auto one_way = [](Term a, Term b) { return a.is(Kind::Variable) && !is_scalar(b.kind()); };
  return (comparison.name() == "=" || comparison.name() == "!=") &&
         (one_way(comparison[0], comparison[1]) || one_way(comparison[1], comparison[0]));
}

}  // namespace equipath::syntax
