// A libFuzzer target. The first byte picks the parser; what it accepts must print back to the same term, and
// what it refuses must be an InputError.

#include <cstdio>
#include <cstdlib>

#include "frontend/frontend.hpp"

namespace {

using namespace equipath;

void expect_same(bool same, const std::string& printed) {
  if (same) return;
  std::fprintf(stderr, "does not read back the same: %s\n", printed.c_str());
  std::abort();
}

template <typename Read>
auto read_back(const std::string& printed, const Read& read) {
  try {
    return read();
  } catch (const InputError& error) {
    // Printing may add a level of parentheses.
    expect_same(error.code == "limit", printed + "\n" + error.what());
    throw;
  }
}

void fuzz_query(Terms& terms, Language language, std::string_view text) {
  const Term query = parse_query(terms, language, {text});
  const std::string printed = print_query(query, language);
  expect_same(read_back(printed, [&] { return parse_query(terms, language, {printed}); }) == query, printed);
  describe(query);
  translate_query(terms, query, language, text.size() % 2 == 0 ? Language::XQuery : Language::XPath);
}

void fuzz_catalog(Terms& terms, const std::string& file, std::string_view text) {
  const std::string printed = print_catalog(import_catalog(terms, {text, file}, {.read_files = false}));
  expect_same(print_catalog(read_back(printed, [&] { return parse_catalog(terms, {printed}); })) == printed,
              printed);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size == 0) return 0;
  const std::string_view text(reinterpret_cast<const char*>(data) + 1, size - 1);
  Terms terms;
  try {
    switch (data[0]) {
      case 'o': fuzz_query(terms, Language::Oql, text); break;
      case 'p': fuzz_query(terms, Language::Path, text); break;
      case 'r': fuzz_query(terms, Language::Rules, text); break;
      case 'x': fuzz_query(terms, Language::XPath, text); break;
      case 's': fuzz_query(terms, Language::Sparql, text); break;
      case 'c': fuzz_catalog(terms, "", text); break;
      case 'D': fuzz_catalog(terms, "a.dtd", text); break;
      case 'X': fuzz_catalog(terms, "a.xsd", text); break;
      case 'O': fuzz_catalog(terms, "a.odl", text); break;
      default: detect_language({text}, {});
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
