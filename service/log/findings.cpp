#include "service/log/findings.hpp"

#include <algorithm>

#include "model/query.hpp"
#include "service/engine/measure.hpp"
#include "service/engine/prefixes.hpp"

namespace equipath::service {
namespace {

// Proofs take time, so only the heaviest shapes are asked about.
constexpr std::size_t kShapesStudied = 2000;
constexpr std::size_t kShapesPaired = 40;

class LogStudy {
 public:
  LogStudy(const Knowledge& knowledge, const PlanOptions& options)
      : knowledge_(knowledge), options_(options), terms_(&knowledge.theory().terms()) {}

  ReadQuery read(std::string_view text, Language language) {
    return read_query(knowledge_.catalog(), terms_, {text, ""}, options_for(language).dialect);
  }

  bool never_answers(const LogShape& shape) {
    const ReadQuery query = read(shape.example, shape.language);
    if (is_path(query.term.kind())) return contained(query, {terms_.make(Kind::Nothing), query.language});
    if (!is_table(query.term.kind()) || query.term.contains(Kind::Aggregate)) return false;
    return proves({terms_.exists(query.term), terms_.truth(false), knowledge_.catalog().xml()}, {query});
  }

  /// Shapes are equivalent if they have one plan, or if each is proved to contain the other.
  std::vector<std::vector<LogShape>> equivalent_groups(const std::vector<LogShape>& shapes) {
    std::vector<ReadQuery> plans;
    std::vector<std::vector<LogShape>> groups;
    for (const LogShape& shape : shapes) {
      const std::string pattern =
          with_stand_ins(shape.example, scan_literals(shape.example), shape.parameters);
      try {
        const std::string text = knowledge_.plans().plan({pattern, ""}, options_for(shape.language)).text();
        const ReadQuery plan = read(text, shape.language);
        const bool pairs = static_cast<std::size_t>(&shape - shapes.data()) < kShapesPaired;
        const auto equal = std::ranges::find_if(plans, [&](const ReadQuery& other) {
          return other.xpath() == plan.xpath() &&
                 (other.term == plan.term ? prefix_doubt(knowledge_.catalog(), {plan, other}, {}).empty()
                                          : pairs && contained(plan, other) && contained(other, plan));
        });
        if (equal != plans.end()) {
          groups[equal - plans.begin()].push_back(shape);
          continue;
        }
        plans.push_back(plan);
        groups.push_back({shape});
      } catch (const InputError&) {
        // What looked like a literal was none, so the shape has no general form.
      }
    }
    std::erase_if(groups, [](const auto& group) { return group.size() < 2; });
    return groups;
  }

  void measure(const Document& document, LogFindings::Ranked& ranked) {
    const LogShape& shape = ranked.shape;
    try {
      const ReadQuery query = read(shape.example, shape.language);
      const RunOptions options{.context = query.context, .catalog = &knowledge_.catalog()};
      const Timed before = run_timed(document, query.term, options);
      const Timed after =
          run_timed(document, read(shape.plan, options_.to.value_or(shape.language)).term, options);
      ranked.measured = {before.micros, after.micros, before.answer.rows.size(),
                         before.answer == after.answer};
    } catch (const InputError& error) {
      ranked.unmeasured = error.what();
    }
  }

 private:
  PlanOptions options_for(Language language) const {
    PlanOptions options = options_;
    options.dialect.language = language;
    options.to.reset();
    return options;
  }

  bool contained(const ReadQuery& query, const ReadQuery& other) {
    const Term context = query.context || !query.xpath() ? query.context : terms_.make(Kind::Anywhere);
    if (!row_width(query.term) || row_width(query.term) != row_width(other.term)) return false;
    return proves(
        containment(terms_, query.term, other.term, knowledge_.catalog().xml() || query.xpath(), context),
        {query, other});
  }

  bool proves(const Claim& claim, const std::vector<ReadQuery>& about) {
    try {
      Budget budget = all_proofs_.slice(options_.budget);
      if (budget.ended()) return false;
      const std::optional<Proof> proof = find_proof(knowledge_.theory(), terms_, claim, budget).proof;
      Replay replay{knowledge_.catalog(), terms_, budget};
      if (proof) check_proof(replay, claim, *proof);
      return proof && prefix_doubt(knowledge_.catalog(), about, replay.uses).empty();
    } catch (const Rejected&) {
      return false;
    } catch (const OutOfBudget&) {
      return false;
    }
  }

  const Knowledge& knowledge_;
  const PlanOptions& options_;
  Terms terms_;
  Budget all_proofs_{std::chrono::seconds(20)};
};

void rank_by_saving(std::vector<LogFindings::Ranked>& ranked) {
  std::ranges::stable_sort(ranked, std::greater(),
                           [](const auto& one) { return std::pair(one.time_saved(), one.cost_saved()); });
}

}  // namespace

double LogFindings::Ranked::time_saved() const {
  const double before = measured ? measured->micros_before : shape.cost_before;
  const double after = measured ? measured->micros_after : shape.cost_after;
  if (shape.micros > 0 && before > 0) return static_cast<double>(shape.micros) * (1 - after / before);
  return measured ? static_cast<double>(shape.count) * (before - after) : 0;
}

double LogFindings::Ranked::cost_saved() const {
  return static_cast<double>(shape.count) * (shape.cost_before - shape.cost_after);
}

LogFindings study_log(const Knowledge& knowledge, const LogSummary& summary, const PlanOptions& options,
                      std::size_t top, const std::string& data) {
  std::vector<LogShape> shapes = summary.shapes();
  LogFindings findings{.shapes = shapes.size(), .forgotten_queries = summary.queries()};
  for (const LogShape& shape : shapes) {
    findings.forgotten_queries -= shape.count;
    if (!shape.changed) continue;
    ++findings.improved_shapes;
    findings.improved_queries += shape.count;
    findings.ranked.push_back({shape});
  }
  rank_by_saving(findings.ranked);
  findings.ranked.resize(std::min(findings.ranked.size(), top));

  LogStudy study(knowledge, options);
  shapes.resize(std::min(shapes.size(), kShapesStudied));
  std::vector<LogShape> answering;
  for (const LogShape& shape : shapes)
    (study.never_answers(shape) ? findings.empty : answering).push_back(shape);
  findings.equivalent = study.equivalent_groups(answering);
  if (!data.empty()) {
    const Document document = load_document(data);
    for (LogFindings::Ranked& ranked : findings.ranked) study.measure(document, ranked);
    rank_by_saving(findings.ranked);
  }
  return findings;
}

}  // namespace equipath::service
