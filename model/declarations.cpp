#include "model/declarations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

namespace equipath {
namespace {

template <typename T>
void move_to_end(std::vector<T>& to, std::vector<T>& from) {
  to.insert(to.end(), std::make_move_iterator(from.begin()), std::make_move_iterator(from.end()));
}

void merge(Namespaces& to, const Namespaces& from) {
  for (const auto& [prefix, uri] : from) {
    const std::string& known = to.emplace(prefix, uri).first->second;
    if (known != uri) {
      throw InputError("catalog",
                       fmt::format(R"(the prefix '{}' stands for both "{}" and "{}")", prefix, known, uri));
    }
  }
}

}  // namespace

void Declarations::append(Declarations more) {
  xml = xml || more.xml;
  dtd_loaded = dtd_loaded || more.dtd_loaded;
  merge(namespaces, more.namespaces);
  merge(spellings, more.spellings);
  move_to_end(open_prefixes, more.open_prefixes);
  move_to_end(id_attributes, more.id_attributes);
  move_to_end(documents, more.documents);
  move_to_end(collections, more.collections);
  move_to_end(links, more.links);
  move_to_end(constraints, more.constraints);
  move_to_end(schemas, more.schemas);
  for (Term own : more.labels.classes) {
    if (std::ranges::count(labels.classes, own) == 0) labels.classes.push_back(own);
  }
  move_to_end(labels.axioms, more.labels.axioms);
  move_to_end(statistics, more.statistics);
  move_to_end(warnings, more.warnings);
}

void Declarations::drop_observed() {
  std::erase_if(constraints, [](const Constraint& constraint) { return constraint.observed; });
  std::erase_if(schemas, [](const Schema& schema) { return schema.observed; });
}

std::string display_name(const Constraint& constraint) {
  if (!constraint.name.empty()) return constraint.name;
  return fmt::format("{}:{}", constraint.where.file.empty() ? "catalog" : constraint.where.file,
                     constraint.where.line);
}

}  // namespace equipath
