#include "model/xquery.hpp"
#include "store/indexed_evaluator.hpp"
#include "store/store.hpp"

namespace equipath {

RunResult run(const Document& document, Term query, RunOptions options) {
  if (xquery::is_query(query))
    throw InputError("unsupported", "equipath rewrites XQuery, but does not run it");
  IndexedEvaluator evaluator(document, options.catalog, options.budget, IndexedEvaluator::Backwards::ByScan);
  evaluator.set_parameters(std::move(options.parameters));
  const NodeSet contexts = options.context ? evaluator.follow(options.context) : NodeSet{Graph::kRoot};

  RunResult result;
  const std::chrono::nanoseconds indexed_before = evaluator.indexing();
  const auto start = Budget::Clock::now();
  for (NodeId context : contexts) {
    Answer answer = evaluator.answer(query, context);
    result.answer.type = answer.type;
    std::ranges::move(answer.rows, std::back_inserter(result.answer.rows));
  }
  result.indexing = evaluator.indexing();
  result.time = Budget::Clock::now() - start - (result.indexing - indexed_before);
  return result;
}

}  // namespace equipath
