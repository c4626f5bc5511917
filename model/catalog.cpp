#include "model/catalog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "model/core.hpp"
#include "model/label_theory.hpp"
#include "model/labels.hpp"
#include "model/limits.hpp"
#include "model/type_graph.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

/// Links that use links can double in size with each definition.
constexpr std::size_t kLargestLink = 100000;

template <typename Lookup>
Term with_links(Terms& terms, Term term, const Lookup& lookup) {
  if (term.is(Kind::Label)) return lookup(term);
  if (!term.contains(Kind::Label) || term.is(Kind::Step) || term.is(Kind::Link)) return term;
  return map_parts(terms, term, [&](Term part) { return with_links(terms, part, lookup); });
}

/// From a node up to the nearest one in a scope, which may be the node itself.
Term enclosing_node(Terms& terms, Term scope) {
  const Term at_root = terms.test(terms.make(Kind::Is, {terms.root()}));
  const Term in_scope = terms.exists(terms.sequence({terms.inverse(scope), at_root}));
  Term up = terms.inverse(terms.either({any_child(terms), terms.make(Kind::AnyAttribute)}));
  // The nodes of a scope of one depth never enclose each other, and the simpler path is easier to reason
  // with.
  if (!std::ranges::all_of(operands(scope, Kind::Sequence), is_edge)) {
    up = terms.sequence({terms.test(terms.negation(in_scope)), up});
  }
  return terms.sequence({terms.star(up), terms.test(in_scope)});
}

Term with_base(Terms& terms, Term term, Term base) {
  if (!term.contains(Kind::Ref) && !term.contains(Kind::Refs)) return term;
  if (term.is(Kind::Ref) || term.is(Kind::Refs)) return terms.remake(term, {term[0], term[1], base});
  if (term.is(Kind::Link)) return term;
  return map_parts(terms, term, [&](Term part) { return with_base(terms, part, base); });
}

class LinkResolver {
 public:
  LinkResolver(Terms& terms, const std::vector<LinkDefinition>& definitions) : terms_(terms) {
    for (const LinkDefinition& definition : definitions) {
      const auto [known, is_new] = definitions_.emplace(terms.label(definition.name), &definition);
      // The same file may be given twice, or two may share a link.
      if (!is_new && (known->second->path != definition.path || known->second->scope != definition.scope)) {
        throw InputError("catalog", fmt::format("the link '{}' is defined twice", definition.name),
                         definition.where);
      }
    }
  }

  const LinkDefinition* definition(Term label) const {
    const auto found = definitions_.find(label);
    return found == definitions_.end() ? nullptr : found->second;
  }

  Term resolve(Term term) {
    if (definitions_.empty()) return term;
    return with_links(terms_, term, [&](Term label) { return link(label); });
  }

  Term link(Term label) {
    const LinkDefinition* written = definition(label);
    if (written == nullptr) return label;
    if (const auto [known, is_new] = links_.try_emplace(label); !is_new) {
      if (known->second) return known->second;
      throw InputError("catalog", fmt::format("the link '{}' is defined through itself", written->name),
                       written->where);
    }
    const auto too_large = [&] {
      return InputError("limit", fmt::format("the link '{}' uses too many other links", written->name),
                        written->where);
    };
    if (++depth_ > limits::kNesting) throw too_large();
    Term path = resolve(written->path);
    if (written->scope && !written->scope.is(Kind::Self)) {
      path = with_base(terms_, path, enclosing_node(terms_, resolve(written->scope)));
    }
    if (path.size() > kLargestLink) throw too_large();
    --depth_;
    return links_[label] = terms_.make(Kind::Link, label.name(), {path});
  }

 private:
  Terms& terms_;
  std::unordered_map<Term, const LinkDefinition*> definitions_;
  std::unordered_map<Term, Term> links_;
  std::size_t depth_ = 0;
};

void resolve_schema(Schema& schema, LinkResolver& resolver) {
  for (Schema::Node& node : schema.nodes) {
    for (Term& requirement : node.requirements) requirement = resolver.resolve(requirement);
    for (const Schema::Edge& edge : node.edges) {
      for_each_subterm(edge.label, [&](Term label) {
        if (const LinkDefinition* link = resolver.definition(label)) {
          throw InputError(
              "catalog",
              fmt::format("the link '{}' has the name of a label that the schema stores", link->name),
              link->where);
        }
      });
    }
  }
}

}  // namespace

struct Catalog::State {
  std::unique_ptr<Terms> terms;
  Declarations declarations;
  std::unordered_map<Term, Term> links;  // by label
  std::vector<Term> core_constraints;
  std::unordered_map<Term, std::size_t> constraint_indexes;
  std::optional<TypeGraph> xml_types;
  std::optional<TypeGraph> graph_types;
};

Catalog::Catalog(std::unique_ptr<Terms> terms, Declarations declarations)
    : state_(std::make_unique<State>()) {
  Terms& pool = *terms;
  const std::vector<LinkDefinition> written_links = declarations.links;
  LinkResolver resolver(pool, written_links);
  for (LinkDefinition& link : declarations.links) {
    const Term label = pool.label(link.name);
    state_->links.emplace(label, resolver.link(label));
    link.path = resolver.link(label)[0];
    if (link.scope) link.scope = resolver.resolve(link.scope);
  }
  for (Schema& schema : declarations.schemas) resolve_schema(schema, resolver);
  weaken_label_classes(pool, declarations);
  for (Statistic& statistic : declarations.statistics) statistic.path = resolver.resolve(statistic.path);

  Core core(pool);
  for (Constraint& constraint : declarations.constraints) {
    constraint.condition = resolver.resolve(constraint.condition);
    const std::size_t index = state_->core_constraints.size();
    state_->core_constraints.push_back(core.condition(constraint.condition));
    std::size_t& chosen =
        state_->constraint_indexes.try_emplace(state_->core_constraints.back(), index).first->second;
    if (declarations.constraints[chosen].observed && !constraint.observed) chosen = index;
  }
  state_->xml_types.emplace(pool, declarations.schemas, true);
  if (!declarations.xml && !declarations.schemas.empty())
    state_->graph_types.emplace(pool, declarations.schemas, false);
  state_->terms = std::move(terms);
  state_->declarations = std::move(declarations);
}

Catalog::~Catalog() = default;

const Terms& Catalog::terms() const { return *state_->terms; }
const Declarations& Catalog::declarations() const { return state_->declarations; }
const std::vector<Term>& Catalog::core_constraints() const { return state_->core_constraints; }

Term Catalog::resolve(Terms& terms, Term term) const {
  if (state_->links.empty()) return term;
  return with_links(terms, term, [&](Term label) {
    const auto link = state_->links.find(label);
    return link == state_->links.end() ? label : link->second;
  });
}

std::optional<std::size_t> Catalog::find_constraint(Term core) const {
  const auto found = state_->constraint_indexes.find(core);
  if (found == state_->constraint_indexes.end()) return std::nullopt;
  return found->second;
}

const TypeGraph* Catalog::types(bool xml) const {
  const std::optional<TypeGraph>& types = xml || this->xml() ? state_->xml_types : state_->graph_types;
  return types ? &*types : nullptr;
}

}  // namespace equipath
