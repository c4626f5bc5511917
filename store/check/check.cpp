#include <fmt/core.h>

#include <algorithm>

#include "model/evaluator/strings.hpp"
#include "model/labels.hpp"
#include "store/check/inspection.hpp"

namespace equipath {
namespace {

std::string quote_briefly(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  const std::vector<std::string_view> letters = characters(text.substr(0, 4 * (kLongest + 1)));
  std::string shown;
  for (std::size_t i = 0; i < std::min(letters.size(), kLongest); ++i)
    shown += is_blank(letters[i][0]) ? " " : letters[i];
  return fmt::format("\"{}{}\"", shown, letters.size() > kLongest ? "..." : "");
}

void check_spelling(Inspection& inspection, std::string_view prefix, const std::string& uri) {
  const Graph& graph = inspection.graph();
  const std::string braced = "{" + uri + "}";
  inspection.begin(fmt::format("spelling {}", prefix.empty() ? "default" : prefix), false);
  for (NodeId node = 1; node < graph.size(); ++node) {
    const std::string_view label = graph.label_name(graph.edges_to(node)[0].label);
    const std::string_view written = graph.written_name(node);
    if (!label.substr(is_attribute_label(label) ? 1 : 0).starts_with(braced)) continue;
    if (written.substr(0, written.find(':')) == prefix) continue;
    inspection.report(
        node, [&] { return fmt::format("{} spells \"{}\" otherwise", inspection.describe(node), uri); });
  }
}

}  // namespace

Inspection::Inspection(const Document& document, const Catalog& catalog, CheckOptions options)
    : document_(document),
      options_(std::move(options)),
      evaluator_(document, &catalog, options_.budget, IndexedEvaluator::Backwards::ByIndex) {}

void Inspection::begin(std::string name, bool observed) {
  note_left_out();
  current_ = {.constraint = std::move(name), .where = {document_.file}, .observed = observed};
}

void Inspection::report(NodeId node, const std::function<std::string()>& message) {
  if (found_++ >= std::max<std::size_t>(options_.max_violations, 1)) return;
  Violation& violation = violations_.emplace_back(current_);
  violation.where.line = evaluator_.is_value_node(node) ? 1 : line(node);
  violation.message = message();
}

void Inspection::note_left_out() {
  const std::size_t shown = std::max<std::size_t>(options_.max_violations, 1);
  if (found_ > shown) violations_.back().message += fmt::format(" (and {} more)", found_ - shown);
  found_ = 0;
}

std::vector<Violation> Inspection::finish() {
  note_left_out();
  std::ranges::stable_sort(violations_, {}, [](const Violation& violation) { return violation.where.line; });
  return std::move(violations_);
}

std::string Inspection::describe(Term term) const {
  return options_.describe ? "`" + options_.describe(term) + "`"
                           : "the " + std::string(kind_name(term.kind()));
}

std::string Inspection::describe(NodeId node) {
  if (evaluator_.is_value_node(node)) return quote_briefly(evaluator_.text(node).value_or(""));
  if (node == Graph::kRoot) return "the document";
  const std::string_view label = graph().label_name(graph().edges_to(node)[0].label);
  const auto name = [&](NodeId named) {
    const std::string_view own = graph().label_name(graph().edges_to(named)[0].label);
    const std::string_view written = graph().written_name(named);
    return !written.empty() ? written
                            : own.substr(has_namespace(own)        ? own.rfind('}') + 1
                                         : is_attribute_label(own) ? 1
                                                                   : 0);
  };
  const auto value = [&](NodeId owner) { return quote_briefly(graph().stored_value(owner).value_or("")); };
  if (is_reserved_label(label)) return fmt::format("the {} {}", label.substr(1), value(node));
  if (is_attribute_label(label)) return fmt::format("the attribute {}={}", name(node), value(node));
  const auto edges = graph().edges_from(node);
  if (edges.empty() || !is_attribute_label(graph().label_name(edges[0].label)))
    return fmt::format("<{}>", name(node));
  return fmt::format("<{} {}={}>", name(node), name(edges[0].node), value(edges[0].node));
}

std::vector<Violation> check(const Document& document, const Catalog& catalog, CheckOptions options) {
  Inspection inspection(document, catalog, std::move(options));
  for (const Schema& schema : catalog.declarations().schemas) {
    inspection.begin(display_name({.where = schema.where}), schema.observed);
    check_schema(inspection, schema);
  }
  for (const Constraint& constraint : catalog.constraints()) {
    inspection.begin(display_name(constraint), constraint.observed);
    check_condition(inspection, constraint.condition, Graph::kRoot);
  }
  for (const auto& [prefix, uri] : catalog.declarations().spellings) check_spelling(inspection, prefix, uri);
  return inspection.finish();
}

}  // namespace equipath
