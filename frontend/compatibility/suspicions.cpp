#include "frontend/compatibility/suspicions.hpp"

#include <fmt/format.h>

#include "model/limits.hpp"

namespace equipath::xml {

void Suspicions::suspect(const Place& place, const std::string& message, std::vector<Draft> drafts) {
  for (Draft& draft : drafts) {
    if (place.depth > limits::kNesting) break;
    for (const Place* at = &place; at->parent != nullptr; at = at->parent) {
      Draft outer = with_children(old_.bare(at->parent->child, at->parent_type), at->before);
      outer.children.push_back(std::move(draft));
      old_.finish(outer, at->after);
      draft = std::move(outer);
    }
    if (budget_.ended()) throw OutOfBudget{};
    Graph document = draft.document();
    if (tells_apart_(document))
      return result.incompatibilities.push_back({place.child.name, message, std::move(document)});
  }
  result.undecided.push_back(fmt::format("{}: {}", place.child.name, message));
}

Draft Suspicions::with_children(Draft draft, const std::vector<Side::Child>& children) {
  for (const Side::Child& child : children) {
    budget_.poll();
    draft.children.push_back(old_.smallest(child));
  }
  return draft;
}

Draft Suspicions::smallest(const Site& site) {
  Draft draft = old_.bare(site.place.child, site.type);
  old_.finish(draft, old_.contents().start(site.old.children));
  return draft;
}

void Suspicions::suspect_texts(const Site& site, const std::string& message, const std::string& attribute,
                               const std::vector<std::string>& texts) {
  std::vector<Draft> drafts(texts.size(), smallest(site));
  for (std::size_t i = 0; i < texts.size(); ++i)
    (attribute.empty() ? drafts[i].text : drafts[i].attributes[attribute]) = texts[i];
  suspect(site.place, message, std::move(drafts));
}

}  // namespace equipath::xml
