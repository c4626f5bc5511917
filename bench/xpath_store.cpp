// One long-lived pugixml or libxml2, for bench/xpath/stores.py, which describes the protocol.

#include <libxml/parser.h>
#include <libxml/xpath.h>

#include <cstdint>
#include <cstring>
#include <ctime>
#include <functional>
#include <iostream>
#include <memory>
#include <pugixml.hpp>
#include <stdexcept>
#include <string>

namespace {

/// Compiles and evaluates a query. If asked, returns a digest of the answer.
using Store = std::function<std::string(const std::string& query, bool digest)>;

double thread_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + static_cast<double>(now.tv_nsec) * 1e-9;
}

std::string scalar_digest(const std::string& value) {
  return "1:" + std::to_string(std::hash<std::string>{}(value));
}

Store open_pugixml(const char* file) {
  auto document = std::make_shared<pugi::xml_document>();
  if (!document->load_file(file)) throw std::runtime_error("cannot load the document");
  return [document](const std::string& text, bool digest) -> std::string {
    const pugi::xpath_query query(text.c_str());
    if (query.return_type() != pugi::xpath_type_node_set)
      return scalar_digest(query.evaluate_string(*document));
    pugi::xpath_node_set nodes = query.evaluate_node_set(*document);
    nodes.sort();
    if (!digest) return {};
    std::uint64_t hash = 0;
    for (const pugi::xpath_node& node : nodes)
      hash = hash * 31 + node.node().hash_value() + node.attribute().hash_value();
    return std::to_string(nodes.size()) + ":" + std::to_string(hash);
  };
}

Store open_libxml2(const char* file) {
  const std::shared_ptr<xmlDoc> document(
      xmlReadFile(file, nullptr, XML_PARSE_NONET | XML_PARSE_DTDLOAD | XML_PARSE_NOENT), xmlFreeDoc);
  if (!document) throw std::runtime_error("cannot load the document");
  const std::shared_ptr<xmlXPathContext> context(xmlXPathNewContext(document.get()), xmlXPathFreeContext);
  return [document, context](const std::string& text, bool digest) -> std::string {
    context->node = reinterpret_cast<xmlNode*>(document.get());
    const std::shared_ptr<xmlXPathObject> answer(xmlXPathEval(BAD_CAST text.c_str(), context.get()),
                                                 xmlXPathFreeObject);
    if (!answer) throw std::runtime_error("libxml2 refuses the query");
    if (!digest) return {};
    if (answer->type != XPATH_NODESET) {
      const std::shared_ptr<xmlChar> value(xmlXPathCastToString(answer.get()), xmlFree);
      return scalar_digest(reinterpret_cast<const char*>(value.get()));
    }
    const int size = xmlXPathNodeSetGetLength(answer->nodesetval);
    std::uint64_t hash = 0;
    for (int i = 0; i < size; ++i)
      hash = hash * 31 + reinterpret_cast<std::uintptr_t>(answer->nodesetval->nodeTab[i]);
    return std::to_string(size) + ":" + std::to_string(hash);
  };
}

void measure(const Store& store, const std::string& query, double seconds) {
  double start = thread_seconds();
  const std::string digest = store(query, true);
  double spent = thread_seconds() - start;
  int runs = 1;
  if (spent < seconds) {
    start = thread_seconds();
    for (runs = 0, spent = 0; spent < seconds; spent = thread_seconds() - start, ++runs) store(query, false);
  }
  std::cout << spent / runs << '\t' << digest << std::endl;
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 3) {
    std::cerr << "usage: xpath_store pugixml|libxml2 DOCUMENT\n";
    return 2;
  }
  const Store store = std::strcmp(argv[1], "pugixml") == 0 ? open_pugixml(argv[2]) : open_libxml2(argv[2]);
  for (std::string seconds, query; std::getline(std::cin, seconds, '\t') && std::getline(std::cin, query);) {
    try {
      measure(store, query, std::stod(seconds));
    } catch (const std::exception& error) {
      std::cout << "error\t" << error.what() << std::endl;
    }
  }
}
