// Loads libxml2 when it is first called. With the ICU that it needs, it takes a fifth of the program's
// start-up, and most commands never use it. A function that is missing here still works: the linker then
// loads the library at the start again.

#include <libxml/SAX2.h>
#include <libxml/catalog.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>
#include <libxml/uri.h>
#include <libxml/xmlschemas.h>

#include <tuple>

#include "service/cli/lazy_symbol.hpp"

namespace {

template <typename Pointer>
Pointer libxml2_symbol(const char* name) {
  return equipath::service::lazy_symbol<Pointer>(EQUIPATH_LIBXML2, name);
}

template <typename Function>
struct Signature;
template <typename Returned, typename... Arguments>
struct Signature<Returned(Arguments...)> {
  using Result = Returned;
  template <std::size_t kIndex>
  using Argument = std::tuple_element_t<kIndex, std::tuple<Arguments...>>;
};

}  // namespace

// NOLINTBEGIN(bugprone-macro-parentheses,bugprone-reserved-identifier,readability-*)
#define PARAMETER(name, index) Signature<decltype(name)>::Argument<index> a##index
#define PARAMETERS_0(name)
#define PARAMETERS_1(name) PARAMETER(name, 0)
#define PARAMETERS_2(name) PARAMETERS_1(name), PARAMETER(name, 1)
#define PARAMETERS_3(name) PARAMETERS_2(name), PARAMETER(name, 2)
#define PARAMETERS_4(name) PARAMETERS_3(name), PARAMETER(name, 3)
#define PARAMETERS_5(name) PARAMETERS_4(name), PARAMETER(name, 4)
#define PARAMETERS_6(name) PARAMETERS_5(name), PARAMETER(name, 5)
#define PARAMETERS_7(name) PARAMETERS_6(name), PARAMETER(name, 6)
#define PARAMETERS_9(name) PARAMETERS_7(name), PARAMETER(name, 7), PARAMETER(name, 8)
#define ARGUMENTS_0
#define ARGUMENTS_1 a0
#define ARGUMENTS_2 a0, a1
#define ARGUMENTS_3 a0, a1, a2
#define ARGUMENTS_4 a0, a1, a2, a3
#define ARGUMENTS_5 a0, a1, a2, a3, a4
#define ARGUMENTS_6 a0, a1, a2, a3, a4, a5
#define ARGUMENTS_7 a0, a1, a2, a3, a4, a5, a6
#define ARGUMENTS_9 a0, a1, a2, a3, a4, a5, a6, a7, a8
#define FORWARD(name, arity)                                             \
  Signature<decltype(name)>::Result name(PARAMETERS_##arity(name)) {     \
    static const auto function = libxml2_symbol<decltype(&name)>(#name); \
    return function(ARGUMENTS_##arity);                                  \
  }

xmlFreeFunc xmlFree = [](void* memory) {
  static xmlFreeFunc* const function = libxml2_symbol<xmlFreeFunc*>("xmlFree");
  (*function)(memory);
};

FORWARD(__xmlStructuredError, 0)
FORWARD(__xmlStructuredErrorContext, 0)
FORWARD(xmlBuildURI, 2)
FORWARD(xmlCatalogResolve, 2)
FORWARD(xmlCtxtReadIO, 7)
FORWARD(xmlCtxtReadMemory, 6)
FORWARD(xmlDocGetRootElement, 1)
FORWARD(xmlFreeDoc, 1)
FORWARD(xmlFreeParserCtxt, 1)
FORWARD(xmlFreeValidCtxt, 1)
FORWARD(xmlGetDocEntity, 2)
FORWARD(xmlGetLineNo, 1)
FORWARD(xmlGetNoNsProp, 2)
FORWARD(xmlHasProp, 2)
FORWARD(xmlInitParser, 0)
FORWARD(xmlNewIOInputStream, 3)
FORWARD(xmlNewParserCtxt, 0)
FORWARD(xmlNewValidCtxt, 0)
FORWARD(xmlNoNetExternalEntityLoader, 3)
FORWARD(xmlParserInputBufferCreateMem, 3)
FORWARD(xmlReadMemory, 5)
FORWARD(xmlSAX2AttributeDecl, 7)
FORWARD(xmlSAX2EntityDecl, 6)
FORWARD(xmlSAX2GetEntity, 2)
FORWARD(xmlSAX2GetParameterEntity, 2)
FORWARD(xmlSAX2StartElementNs, 9)
FORWARD(xmlSchemaFree, 1)
FORWARD(xmlSchemaFreeParserCtxt, 1)
FORWARD(xmlSchemaFreeValidCtxt, 1)
FORWARD(xmlSchemaNewDocParserCtxt, 1)
FORWARD(xmlSchemaNewValidCtxt, 1)
FORWARD(xmlSchemaParse, 1)
FORWARD(xmlSchemaSetParserStructuredErrors, 3)
FORWARD(xmlSchemaSetValidStructuredErrors, 3)
FORWARD(xmlSchemaValidateDoc, 2)
FORWARD(xmlSearchNs, 3)
FORWARD(xmlSetExternalEntityLoader, 1)
FORWARD(xmlSetNsProp, 4)
FORWARD(xmlSetStructuredErrorFunc, 2)
FORWARD(xmlStopParser, 1)
FORWARD(xmlStrdup, 1)
FORWARD(xmlStrlen, 1)
FORWARD(xmlURIEscapeStr, 2)
FORWARD(xmlURIUnescapeString, 3)
FORWARD(xmlValidateDtd, 3)
// NOLINTEND(bugprone-macro-parentheses,bugprone-reserved-identifier,readability-*)
