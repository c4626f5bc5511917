// The time to import a DTD as a catalog, beside libxml2's time to parse it.

#include <benchmark/benchmark.h>
#include <libxml/parser.h>

#include "frontend/import/files.hpp"

namespace {

using namespace equipath;

constexpr const char* kDocBook = "/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd";
constexpr const char* kXhtml =
    "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801/xhtml1-transitional.dtd";

void import_dtd(benchmark::State& state, const char* file) {
  while (state.KeepRunning()) {
    Terms terms;
    benchmark::DoNotOptimize(import_catalog(terms, {xml::read_included(file), file}));
  }
}

void libxml2_parse(benchmark::State& state, const char* file) {
  while (state.KeepRunning()) xmlFreeDtd(xmlParseDTD(nullptr, xml::xml_text(file)));
}

BENCHMARK_CAPTURE(import_dtd, docbook, kDocBook)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(libxml2_parse, docbook, kDocBook)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(import_dtd, xhtml, kXhtml)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(libxml2_parse, xhtml, kXhtml)->Unit(benchmark::kMillisecond);

}  // namespace

BENCHMARK_MAIN();
