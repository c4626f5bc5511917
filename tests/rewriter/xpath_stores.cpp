#include "tests/rewriter/xpath_stores.hpp"

#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>

#include <algorithm>
#include <pugixml.hpp>
#include <stdexcept>

namespace equipath::testing {

struct RealStores::Documents {
  void number(xmlNode* node) {
    if (node->type == XML_DTD_NODE) return;
    nodes.push_back(node);
    if (node->type == XML_ELEMENT_NODE) {
      for (xmlAttr* attribute = node->properties; attribute != nullptr; attribute = attribute->next) {
        nodes.push_back(reinterpret_cast<xmlNode*>(attribute));
      }
    }
    for (xmlNode* child = node->children; child != nullptr; child = child->next) number(child);
  }

  std::shared_ptr<xmlDoc> libxml2;
  std::shared_ptr<xmlXPathContext> context;
  std::vector<xmlNode*> nodes;
  pugi::xml_document pugixml;
};

RealStores::RealStores(const std::string& xml, bool apply_dtd) : documents_(std::make_unique<Documents>()) {
  const int options = XML_PARSE_NONET | XML_PARSE_NOCDATA | (apply_dtd ? XML_PARSE_DTDATTR : 0);
  documents_->libxml2.reset(xmlReadDoc(BAD_CAST xml.c_str(), nullptr, nullptr, options), xmlFreeDoc);
  if (!documents_->libxml2 ||
      !documents_->pugixml.load_string(xml.c_str(), pugi::parse_default | pugi::parse_comments)) {
    throw std::runtime_error("not XML: " + xml);
  }
  documents_->context.reset(xmlXPathNewContext(documents_->libxml2.get()), xmlXPathFreeContext);
  xmlXPathRegisterNs(documents_->context.get(), BAD_CAST "x", BAD_CAST "urn:x");
  documents_->number(reinterpret_cast<xmlNode*>(documents_->libxml2.get()));
}

RealStores::~RealStores() = default;

std::string RealStores::libxml2(const std::string& query, NodeId context) const {
  const std::vector<xmlNode*>& nodes = documents_->nodes;
  documents_->context->node = nodes[context];
  const std::shared_ptr<xmlXPathObject> result(
      xmlXPathEval(BAD_CAST query.c_str(), documents_->context.get()), xmlXPathFreeObject);
  if (!result) throw std::runtime_error("libxml2 refuses " + query);
  Answer answer;
  if (result->type == XPATH_NODESET) {
    for (int i = 0; i < xmlXPathNodeSetGetLength(result->nodesetval); ++i) {
      answer.rows.push_back(
          {static_cast<NodeId>(std::ranges::find(nodes, result->nodesetval->nodeTab[i]) - nodes.begin())});
    }
  } else {
    const std::shared_ptr<xmlChar> text(xmlXPathCastToString(result.get()), xmlFree);
    answer.type = result->type == XPATH_BOOLEAN  ? XPathType::Boolean
                  : result->type == XPATH_NUMBER ? XPathType::Number
                                                 : XPathType::String;
    answer.rows = {{std::string(reinterpret_cast<const char*>(text.get()))}};
  }
  return answer_text(answer);
}

std::string RealStores::pugixml(const std::string& query) const {
  const pugi::xpath_query compiled(query.c_str());
  if (compiled.return_type() != pugi::xpath_type_node_set) {
    return std::to_string(compiled.return_type()) + ":" + compiled.evaluate_string(documents_->pugixml);
  }
  pugi::xpath_node_set nodes = compiled.evaluate_node_set(documents_->pugixml);
  nodes.sort();
  std::string text;
  for (const pugi::xpath_node& node : nodes) {
    text += " " + std::to_string((node.node() ? node.node() : node.parent()).offset_debug()) +
            node.attribute().name();
  }
  return text;
}

std::string answer_text(const Answer& answer) {
  std::string text = std::to_string(static_cast<int>(answer.type)) + ":";
  for (const std::vector<Cell>& row : answer.rows) {
    const auto* node = std::get_if<NodeId>(&row[0]);
    text += " " + (node != nullptr ? std::to_string(*node) : std::get<std::string>(row[0]));
  }
  return text;
}

}  // namespace equipath::testing
