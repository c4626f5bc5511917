#include "corpora/joins.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <vector>

namespace equipath::corpora {
namespace {

struct JoinLink {
  const char* name;
  std::size_t to;
};

struct JoinExtent {
  const char* name;
  const char* text;
  std::vector<JoinLink> links;  // the first leads to the other extent
};

struct JoinCorpus {
  const char* name;
  JoinExtent extents[2];
};

const JoinCorpus kJoinCorpora[] = {
    {"school", {{"Students", "Name", {{"Taking", 1}}}, {"Courses", "CName", {{"Enrolled", 0}}}}},
    {"bibliography",
     {{"Books", "title", {{"Author", 1}, {"Cites", 0}}}, {"Persons", "name", {{"Wrote", 0}}}}},
    {"mondial",
     {{"Countries", "name", {{"MemberOf", 1}, {"Neighbour", 0}}},
      {"Organizations", "name", {{"Member", 0}}}}},
};

}  // namespace

Join random_join(std::size_t variables, bool stars, std::uint32_t seed) {
  std::mt19937 random(seed);
  const auto below = [&](std::size_t count) { return random() % count; };
  const JoinCorpus& corpus = kJoinCorpora[seed % std::size(kJoinCorpora)];
  std::vector<std::size_t> types{below(2)};
  std::vector<std::string> loops{fmt::format("{} v0", corpus.extents[types[0]].name)};
  std::vector<std::string> tests;
  for (std::size_t i = 1; i < variables; ++i) {
    const std::size_t from = i - 1 - below(std::min<std::size_t>(i, 3));
    const JoinExtent& extent = corpus.extents[types[from]];
    const JoinLink& link = extent.links[below(extent.links.size())];
    types.push_back(link.to);
    std::string path = link.name;
    if (stars && below(5) == 0) {
      path = link.to == types[from]
                 ? path + "+"
                 : fmt::format("{0}.({1}.{0})*", path, corpus.extents[link.to].links[0].name);
    }
    const bool searched = below(7) == 0;
    loops.push_back(searched ? fmt::format("{} v{}", corpus.extents[link.to].name, i)
                             : fmt::format("v{}.{} v{}", from, path, i));
    if (searched) tests.push_back(fmt::format("v{} in v{}.{}", i, from, path));
  }
  const auto some_text = [&] {
    const std::size_t variable = below(variables);
    return fmt::format("v{}.{}", variable, corpus.extents[types[variable]].text);
  };
  for (std::size_t i = 1 + below(2); i > 0; --i) tests.push_back(fmt::format("{} = \"x{}\"", some_text(), i));
  std::string columns = some_text();
  if (below(2) == 0) columns += ", " + some_text();
  return {corpus.name, fmt::format("select {}{} from {} where {}", below(5) == 0 ? "" : "distinct ", columns,
                                   fmt::join(loops, ", "), fmt::join(tests, " and "))};
}

}  // namespace equipath::corpora
