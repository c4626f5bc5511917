#include "service/engine/plan_cache.hpp"

#include <bit>
#include <unordered_map>

#include "service/engine/json.hpp"

namespace equipath::service {
namespace {

constexpr std::size_t kCacheShards = 16;

/// Puts stand-ins in the place of literals, throughout a query and its proof.
class Generalizer {
 public:
  Generalizer(Terms& terms, const Literals& literals, LiteralMask gaps) : terms_(terms) {
    for (std::size_t i = 0; i < literals.size(); ++i) {
      if (!has_literal(gaps, i)) continue;
      const auto rename = [&](Kind kind) {
        done_[terms.make(kind, literals[i].text)] = terms.make(kind, stand_in(literals[i]));
      };
      rename(literals[i].number ? Kind::Number : Kind::Text);
      if (!literals[i].number) rename(Kind::ValueNode);
    }
  }

  Term operator()(Term term) {
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    // A count's bound and a position may equal a literal by chance.
    const bool structural = term.is(Kind::Count) || term.is(Kind::Step) || term.is(Kind::Filter);
    const Term renamed = map_parts(
        terms_, term, [&](Term part) { return structural && part.is(Kind::Number) ? part : (*this)(part); });
    return done_[term] = renamed;
  }

  void apply(std::vector<Term>& terms) {
    for (Term& term : terms) term = term ? (*this)(term) : term;
  }

  void apply(std::vector<Proof>& proofs) {
    for (Proof& proof : proofs) {
      apply(proof.terms);
      apply(proof.parts);
    }
  }

 private:
  Terms& terms_;
  std::unordered_map<Term, Term> done_;
};

/// The report for the query with stand-ins, if it parses as the scan said and the proof still holds.
std::optional<PlanReport> generalize(const Knowledge& knowledge, Terms& terms, Planning planning,
                                     const QueryPlan& asked, LiteralMask gaps, Budget budget) {
  const ReadQuery& query = planning.query;
  Rewrite& rewrite = planning.rewrite;
  PlanReport& report = planning.report;
  // A translation may look inside a literal, as in the pattern of `like`.
  if (rewrite.uses.literal_contents || report.to) return std::nullopt;
  const Catalog& catalog = knowledge.catalog();
  Generalizer general(terms, asked.literals, gaps);
  const Term probe = general(query.term);
  if (!reads_as(catalog, terms, with_stand_ins(asked.query, asked.literals, gaps), query, probe)) {
    return std::nullopt;
  }
  if (!report.changed) return report;

  for (Edit& edit : rewrite.edits) {
    edit.replacement = general(edit.replacement);
    general.apply(edit.proofs);
  }
  for (RewriteStep& step : rewrite.steps) general.apply(step.terms);
  try {
    Replay replay{catalog, terms, budget};
    const Term plan = check_edits(replay, rewrite.setting, probe, rewrite.edits);
    const std::string text = print_query(plan, query.language, query.namespaces);
    std::string filled;
    Template(text, asked.literals, gaps).append_to(filled, asked.literals);
    if (replay.uses.literal_contents || filled != report.query) return std::nullopt;
    if (!reads_as(catalog, terms, text, query, plan)) return std::nullopt;
    report.query = text;
  } catch (const Rejected&) {
    return std::nullopt;
  } catch (const OutOfBudget&) {
    return std::nullopt;
  }
  report.steps = report_steps(knowledge, query, rewrite.steps);
  return report;
}

std::shared_ptr<CachedPlan> to_cached(const PlanReport& report, const Literals& literals, LiteralMask gaps) {
  auto plan = std::make_shared<CachedPlan>();
  plan->language = report.language;
  plan->changed = report.changed;
  plan->translated = report.to.has_value();
  plan->cost_before = report.cost_before;
  plan->cost_after = report.cost_after;
  if (plan->changed || plan->translated) {
    plan->plan = Template(report.query, literals, gaps);
    plan->plan_json = Template(json_string(report.query), literals, gaps);
  }
  plan->members = Template(report_members(report), literals, gaps);
  return plan;
}

/// The options, then the query without the literals of the mask but with which of them are equal.
std::string cache_key(const PlanOptions& options, const QueryPlan& asked, LiteralMask gaps) {
  const auto code = [](std::optional<Language> language) {
    return static_cast<char>(language ? 1 + static_cast<int>(*language) : 0);
  };
  std::string key;
  key.reserve(asked.query.size() + 64);
  const auto add_number = [&](std::uint64_t number) { key.append(reinterpret_cast<char*>(&number), 8); };
  const auto add_text = [&](std::string_view text) {
    add_number(text.size());
    key += text;
  };
  key += {code(options.dialect.language), code(options.to), static_cast<char>(options.target),
          static_cast<char>(options.dialect.prefers_path)};
  add_text(options.dialect.context);
  add_number(options.dialect.namespaces.size());
  for (const auto& [prefix, uri] : options.dialect.namespaces) {
    add_text(prefix);
    add_text(uri);
  }
  add_number(gaps);
  // A query is UTF-8, so it has no byte 0xFF of its own.
  replace_literals(key, asked.query, asked.literals, gaps, [&](const Literal& literal) {
    key += {'\xFF', static_cast<char>(literal.first + (literal.number ? 64 : 0))};
  });
  return key;
}

bool serves(const CachedPlan& plan, const QueryPlan& asked, LiteralMask gaps, const PlanOptions& options) {
  for (std::size_t i = 0; i < asked.literals.size(); ++i) {
    if (has_literal(gaps, i) && plan.fixed.has(asked.literals[i])) return false;
  }
  if (!plan.exhausted) return true;
  // The machine may only have been busy, so the search is tried again, ever more rarely.
  const std::uint64_t uses = ++plan.uses;
  const bool retry = uses > 1 && std::has_single_bit(uses) && std::countr_zero(uses) % 3 == 1;
  return options.budget <= *plan.exhausted && !retry;
}

}  // namespace

std::string QueryPlan::text() const {
  if (!shared->changed && !shared->translated) return std::string(query);
  std::string text;
  shared->plan.append_to(text, literals);
  return text;
}

void QueryPlan::append_json(std::string& out, std::int64_t micros) const {
  out += "{\"query\":";
  if (shared->changed || shared->translated) {
    shared->plan_json.append_to(out, literals);
  } else {
    out += json_string(query);
  }
  shared->members.append_to(out, literals);
  out.append(cached ? ",\"cached\":true" : ",\"cached\":false").append(",\"micros\":");
  out.append(std::to_string(micros)) += '}';
}

PlanCache::PlanCache(const Knowledge& knowledge) : knowledge_(knowledge) {
  const Declarations& declared = knowledge.catalog().declarations();
  for (const Constraint& constraint : declared.constraints) mentioned_.add(constraint.condition);
  for (const LinkDefinition& link : declared.links) mentioned_.add(link.path);
  for (const LinkDefinition& link : declared.links) mentioned_.add(link.scope);
  for (const Statistic& statistic : declared.statistics) mentioned_.add(statistic.path);
  for (Term path : declared.id_attributes) mentioned_.add(path);
  Terms names;
  for (const std::string& name : declared.documents) mentioned_.add(names.text(name));
  for (const std::string& name : declared.collections) mentioned_.add(names.text(name));
  for (const Schema& schema : declared.schemas) {
    for (const Schema::Node& node : schema.nodes) {
      for (Term requirement : node.requirements) mentioned_.add(requirement);
    }
  }
  while (shards_.size() < kCacheShards) shards_.emplace_back(knowledge.options().cache_bytes / kCacheShards);
}

QueryPlan PlanCache::plan(const Source& source, const PlanOptions& options, const SearchRunner& run) {
  require_readable(source);
  QueryPlan asked{.query = source.text, .literals = scan_literals(source.text)};
  LiteralMask open = 0;
  for (std::size_t i = 0; i < asked.literals.size(); ++i) {
    if (!mentioned_.has(asked.literals[i])) open |= LiteralMask{1} << i;
  }

  // Most families have one plan. Others name fewer gaps, and have a plan for each value of the rest.
  std::shared_ptr<const Family> known = find(cache_key(options, asked, open));
  if (known && !known->plan) known = find(cache_key(options, asked, known->gaps));
  const auto usable = [&] {
    return known && known->plan && serves(*known->plan, asked, known->gaps, options);
  };
  std::uint64_t uses = 0;
  for (const bool exact : {false, true}) {
    if (exact) known = open == 0 ? nullptr : find(cache_key(options, asked, 0));
    if (usable()) {
      asked.shared = known->plan;
      asked.cached = true;
      return asked;
    }
    if (known && known->plan) uses = known->plan->uses;
  }

  const auto fill = [&] { asked.shared = search(source, options, asked, open, uses); };
  run ? run(fill) : fill();
  return asked;
}

std::shared_ptr<const CachedPlan> PlanCache::search(const Source& source, const PlanOptions& options,
                                                    const QueryPlan& asked, LiteralMask open,
                                                    std::uint64_t uses) {
  Terms terms(&knowledge_.theory().terms());
  const Planning planning = plan_query(knowledge_, terms, source, options);
  const LiteralMask parameters = open & parameter_like(planning.query.term, asked.literals);
  const auto general = parameters == 0 ? std::nullopt
                                       : generalize(knowledge_, terms, planning, asked, parameters,
                                                    Budget(options.budget + std::chrono::milliseconds(50)));
  const LiteralMask gaps = general ? parameters : 0;
  const auto plan = to_cached(general ? *general : planning.report, asked.literals, gaps);
  replace_literals(plan->shape, source.text, asked.literals, parameters,
                   [&](const Literal&) { plan->shape += '?'; });
  plan->parameters = parameters;
  if (general) {
    Generalizer rename(terms, asked.literals, gaps);
    plan->fixed.add(rename(planning.query.term));
    plan->fixed.add(rename(planning.rewrite.plan));
    if (planning.query.context) plan->fixed.add(planning.query.context);
  }
  if (planning.report.out_of_budget) plan->exhausted = options.budget;
  plan->uses = uses;

  if (gaps != 0 && gaps != open) put(cache_key(options, asked, open), {.gaps = gaps});
  put(cache_key(options, asked, gaps), {gaps, plan});
  return plan;
}

std::shared_ptr<const PlanCache::Family> PlanCache::find(std::string_view key) {
  return shards_[std::hash<std::string_view>{}(key) % kCacheShards].find(key);
}

void PlanCache::put(std::string key, Family family) {
  constexpr std::size_t kBookkeeping = 256;
  std::size_t weight = kBookkeeping + key.capacity();
  if (const CachedPlan* plan = family.plan.get()) {
    weight += sizeof *plan + kBookkeeping + 2 * plan->shape.size() + plan->plan.size() +
              plan->plan_json.size() + plan->members.size();
  }
  auto& shard = shards_[std::hash<std::string_view>{}(key) % kCacheShards];
  shard.put(std::move(key), std::make_shared<const Family>(std::move(family)), weight);
}

std::size_t PlanCache::bytes() const {
  std::size_t total = 0;
  for (const auto& shard : shards_) total += shard.weight();
  return total;
}

}  // namespace equipath::service
