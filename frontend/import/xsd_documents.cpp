#include "frontend/import/xsd_documents.hpp"

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/entities.h>
#include <libxml/parser.h>

#include <algorithm>
#include <filesystem>
#include <sstream>

#include "frontend/import/files.hpp"
#include "frontend/import/import.hpp"
#include "frontend/spelling.hpp"
#include "frontend/syntax/text.hpp"
#include "model/limits.hpp"

namespace equipath::xml {
namespace {

/// Reads a schema document with our limit on depth in place of libxml2's. XML_PARSE_HUGE also lifts
/// libxml2's guards against entities that grow, so it holds only until one is declared.
struct SchemaParse {
  static constexpr std::size_t kDeepestWithEntities = 256;  // libxml2's own limit

  static xmlParserCtxt& parser_of(void* context) { return *static_cast<xmlParserCtxt*>(context); }
  static SchemaParse& of(void* context) { return *static_cast<SchemaParse*>(parser_of(context)._private); }

  static void declare_entity(void* context, const xmlChar* name, int type, const xmlChar* public_id,
                             const xmlChar* system_id, xmlChar* content) {
    parser_of(context).options &= ~XML_PARSE_HUGE;
    of(context).deepest = kDeepestWithEntities;
    xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
  }

  static void open_element(void* context, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri,
                           int declarations, const xmlChar** declared, int count, int defaulted,
                           const xmlChar** fields) {
    xmlParserCtxt& parser = parser_of(context);
    SchemaParse& parse = of(context);
    if (static_cast<std::size_t>(parser.nodeNr) <= parse.deepest) {
      return xmlSAX2StartElementNs(context, local, prefix, uri, declarations, declared, count, defaulted,
                                   fields);
    }
    parse.refuse_depth(static_cast<std::size_t>(parser.input->line));
    xmlStopParser(&parser);
  }

  static void note_error(void* context, xmlErrorPtr error) {
    xmlParserCtxt& parser = parser_of(context);
    // libxml2 2.9 would stay at the next parameter entity for ever, and may not be stopped from here.
    if (error->code == XML_ERR_ENTITY_LOOP && parser.instate == XML_PARSER_DTD) {
      for (int i = 0; i < parser.inputNr; ++i) parser.inputTab[i]->cur = parser.inputTab[i]->end;
    }
    SchemaParse& parse = of(context);
    if (parse.first_error || (error->level != XML_ERR_FATAL && error->code != XML_NS_ERR_UNDEFINED_NAMESPACE))
      return;
    const std::string message = text_of(xml_text(error->message));
    const Location where{"", static_cast<std::size_t>(error->line), static_cast<std::size_t>(error->int2)};
    if (message.starts_with("Excessive depth")) return parse.refuse_depth(where.line);
    parse.first_error.emplace("xml", message, where);
  }

  void refuse_depth(std::size_t line) {
    if (first_error) return;
    const char* cause = deepest == kDeepestWithEntities ? " for an XSD that declares entities" : "";
    first_error.emplace("limit", fmt::format("nesting is deeper than the limit of {}{}", deepest, cause),
                        Location{"", line});
  }

  std::size_t deepest = limits::kNesting;  // below the `schema` element
  std::optional<InputError> first_error;
};

/// Spells out the entities in attributes once. libxml2 would at each reading, in quadratic time and
/// unbounded.
class AttributeExpander {
 public:
  void expand_below(xmlNode& element) {
    for (xmlAttr* attribute = element.properties; attribute != nullptr; attribute = attribute->next) {
      std::string text;
      append(attribute->children, text, false);
      xmlSetNsProp(&element, attribute->ns, attribute->name, xml_text(text.c_str()));
      if (added_ > kMostAdded) XsdNode(&element).fail("entities grow past the limit of 16 MB", "limit");
    }
    for (xmlNode* child = element.children; child != nullptr; child = child->next) {
      if (child->type == XML_ELEMENT_NODE) expand_below(*child);
    }
  }

 private:
  static constexpr std::size_t kMostAdded = 16 << 20;

  void append(const xmlNode* piece, std::string& text, bool in_entity) {
    for (; piece != nullptr && added_ <= kMostAdded; piece = piece->next) {
      const bool refers = piece->type == XML_ENTITY_REF_NODE;
      if (const xmlEntity* entity = refers ? xmlGetDocEntity(piece->doc, piece->name) : nullptr) {
        ++added_;
        append(entity->children, text, true);
      } else {
        const std::string own = text_of(piece->content);
        text += own;
        if (in_entity) added_ += own.size();
      }
    }
  }

  std::size_t added_ = 0;
};

const XsdDocuments::Document& document_of(const xmlNode* node) {
  return *static_cast<const XsdDocuments::Document*>(node->doc->_private);
}

std::pair<std::string, std::string> symbol_of(XsdNode definition) {
  const std::string_view kind = definition.kind();
  return {std::string(kind.ends_with("Type") ? "type" : kind),
          in_namespace(definition.target_namespace(), definition.attribute("name").value_or(""))};
}

std::string canonical_file(const std::string& file) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(file, ignored).string();
}

}  // namespace

std::vector<std::string> words_of(std::string_view text) {
  std::vector<std::string> words;
  std::istringstream in{std::string(text)};
  for (std::string word; in >> word;) words.push_back(word);
  return words;
}

std::string_view XsdNode::kind() const {
  const bool ours = node_ != nullptr && node_->type == XML_ELEMENT_NODE && node_->ns != nullptr &&
                    reinterpret_cast<const char*>(node_->ns->href) == kSchemaUri;
  return ours ? reinterpret_cast<const char*>(node_->name) : "";
}

std::optional<std::string> XsdNode::attribute(const char* name) const {
  xmlChar* value = xmlGetNoNsProp(node_, xml_text(name));
  if (value == nullptr) return std::nullopt;
  std::string text = text_of(value);
  xmlFree(value);
  if (const std::string_view which = name; which == "value" || which == "default" || which == "fixed")
    return text;
  text.erase(text.find_last_not_of(" \t\r\n") + 1);
  return text.erase(0, text.find_first_not_of(" \t\r\n"));
}

bool XsdNode::flag(const char* name) const {
  const auto value = attribute(name);
  return value == "true" || value == "1";
}

bool XsdNode::is_conditional() const {
  for (const xmlAttr* own = node_->properties; own != nullptr; own = own->next) {
    if (own->ns != nullptr && text_of(own->ns->href) == "http://www.w3.org/2007/XMLSchema-versioning")
      return true;
  }
  return false;
}

std::vector<XsdNode> XsdNode::children() const {
  std::vector<XsdNode> found;
  for (const xmlNode* child = node_->children; child != nullptr; child = child->next) {
    if (child->type == XML_ENTITY_REF_NODE)
      fail("an entity stands for part of this schema; write that out", "unsupported");
    if (const XsdNode one(child); !one.kind().empty() && one.kind() != "annotation") found.push_back(one);
  }
  return found;
}

XsdNode XsdNode::child(std::string_view kind) const {
  const std::vector<XsdNode> all = children();
  const auto found = std::ranges::find(all, kind, &XsdNode::kind);
  return found == all.end() ? XsdNode() : *found;
}

XsdNode XsdNode::parent() const { return XsdNode(node_->parent); }
XsdNode XsdNode::schema() const { return XsdNode(xmlDocGetRootElement(node_->doc)); }

bool XsdNode::is_global() const {
  const std::string_view above = parent().kind();
  return above == "schema" || above == "redefine" || above == "override";
}

const std::string& XsdNode::target_namespace() const { return document_of(node_).target_namespace; }

std::string XsdNode::expand(std::string_view qname, bool defaulted) const {
  const std::size_t colon = qname.find(':');
  if (colon == std::string_view::npos && !defaulted) return std::string(qname);
  const std::string prefix(qname.substr(0, colon == std::string_view::npos ? 0 : colon));
  const xmlNs* bound = xmlSearchNs(node_->doc, const_cast<xmlNode*>(node_),
                                   prefix.empty() ? nullptr : xml_text(prefix.c_str()));
  if (bound == nullptr && !prefix.empty()) fail(fmt::format("the prefix '{}' is not declared", prefix));
  const std::string uri = bound == nullptr ? "" : text_of(bound->href);
  return in_namespace(uri.empty() && document_of(node_).chameleon ? target_namespace() : uri,
                      qname.substr(colon + 1));
}

Location XsdNode::where() const {
  return {document_of(node_).file, static_cast<std::size_t>(std::max(xmlGetLineNo(node_), 0L))};
}

void XsdNode::fail(const std::string& message, const char* code) const {
  const InputError located = markup_error(message, where(), document_of(node_).text);
  throw InputError(code, located.what(), located.where, located.source_line);
}

XsdDocuments::XsdDocuments(const Source& source, bool read_files) : read_files_(read_files) {
  xmlInitParser();
  const XsdNode schema = parse(source.file, decode_markup(source), "");
  if (read_files) loaded_.emplace(canonical_file(source.file), schema.target_namespace());
  collect(schema, 0);
  std::erase_if(in_order_,
                [&](XsdNode definition) { return globals_.at(symbol_of(definition)) != definition; });
}

XsdNode XsdDocuments::parse(std::string file, std::string text, const std::string& adopted_namespace) {
  Document& document = documents_.emplace_back(Document{std::move(file), std::move(text)});
  const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxtPtr)> parser(xmlNewParserCtxt(),
                                                                          xmlFreeParserCtxt);
  if (!parser) throw std::bad_alloc();
  SchemaParse state;
  parser->_private = &state;
  parser->sax->entityDecl = SchemaParse::declare_entity;
  parser->sax->startElementNs = SchemaParse::open_element;
  parser->sax->serror = SchemaParse::note_error;
  // Without DTDLOAD and NOENT, libxml2 opens no other file.
  document.tree.reset(xmlCtxtReadMemory(parser.get(), document.text.data(),
                                        static_cast<int>(document.text.size()), nullptr, nullptr,
                                        XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_HUGE));
  const std::optional<InputError>& first_error = state.first_error;
  if (first_error && first_error->code == "limit")
    throw InputError("limit", first_error->what(), {document.file, first_error->where.line});
  if (first_error) {
    throw markup_error(first_error->what(),
                       {document.file, first_error->where.line, first_error->where.column}, document.text);
  }
  if (!document.tree) throw InputError("syntax", "expected an XSD, but the file is empty", {document.file});
  document.tree->_private = &document;
  xmlNode* top = xmlDocGetRootElement(document.tree.get());
  if (document.tree->intSubset != nullptr) AttributeExpander().expand_below(*top);
  const XsdNode schema(top);
  if (schema.kind() != "schema")
    schema.fail(fmt::format("expected an XSD, which opens with <schema> in the namespace {}", kSchemaUri));
  const auto own = schema.attribute("targetNamespace");
  document.chameleon = !own && !adopted_namespace.empty();
  document.target_namespace = own.value_or(adopted_namespace);
  return schema;
}

void XsdDocuments::collect(XsdNode schema, std::size_t depth) {
  for (const XsdNode child : schema.children()) {
    const std::string_view kind = child.kind();
    if (kind == "include" || kind == "import" || kind == "redefine" || kind == "override") {
      include(child, depth + 1);
      for (const XsdNode replacement : child.children()) define(replacement, true);
    } else if (child.attribute("name")) {
      define(child, false);
    }
  }
}

void XsdDocuments::include(XsdNode reference, std::size_t depth) {
  if (depth > limits::kNesting) {
    reference.fail(fmt::format("files include each other more deeply than the limit of {}", limits::kNesting),
                   "limit");
  }
  const bool imports = reference.kind() == "import";
  const std::string uri =
      imports ? reference.attribute("namespace").value_or("") : reference.target_namespace();
  const std::string location = reference.attribute("schemaLocation").value_or("");
  const auto file =
      read_files_ && !location.empty() ? find_included(reference.where().file, location) : std::nullopt;
  if (file) {
    if (loaded_.emplace(canonical_file(*file), uri).second)
      collect(parse(*file, read_included(*file), imports ? "" : uri), depth);
    return;
  }
  const std::string problem =
      fmt::format("cannot read \"{}\": {}", location,
                  read_files_ ? "it is no local file, and nothing is fetched from a network"
                              : "an XSD given as text may include no file");
  if (!imports) reference.fail(problem, "file");
  if (missing_namespaces_.insert(uri).second && uri != kXmlUri && !location.empty()) {
    warnings.push_back(problem + "; what it declares may hold anything");
  }
}

void XsdDocuments::define(XsdNode definition, bool replaces) {
  const auto [known, fresh] = globals_.try_emplace(symbol_of(definition), definition);
  if (!fresh && !replaces) {
    // A namespace is often imported from two copies of its file.
    if (definition.schema() != known->second.schema()) return;
    definition.fail(fmt::format("'{}' is declared twice", local_name(known->first.second)));
  }
  if (!fresh && definition.parent().kind() == "redefine") redefined_[definition] = known->second;
  known->second = definition;
  in_order_.push_back(definition);
}

XsdNode XsdDocuments::find(std::string_view kind, const std::string& name, XsdNode from) const {
  const Key symbol{kind, name};
  if (!redefined_.empty() && from.kind() != "element") {
    XsdNode definition = from;
    while (!definition.is_global() && definition.kind() != "element" && definition.kind() != "schema")
      definition = definition.parent();
    const auto earlier = redefined_.find(definition);
    if (earlier != redefined_.end() && symbol_of(definition) == symbol) return earlier->second;
  }
  if (const auto found = globals_.find(symbol); found != globals_.end()) return found->second;
  const std::string uri(uri_of(name));
  if (missing_namespaces_.contains(uri) || uri == kXmlUri) return XsdNode();
  std::vector<std::string_view> names;
  for (const auto& [other, definition] : globals_) {
    if (other.first == kind) names.push_back(other.second);
  }

  from.fail(fmt::format("no {} '{}' is declared{}", kind, name, spelling_hint(name, names)));
}

Namespaces XsdDocuments::prefixes() const {
  Namespaces found;
  for (const xmlNs* bound = xmlDocGetRootElement(documents_[0].tree.get())->nsDef; bound != nullptr;
       bound = bound->next) {
    const std::string uri = text_of(bound->href);
    const bool described = std::ranges::count(documents_, uri, &Document::target_namespace) > 0 ||
                           missing_namespaces_.contains(uri);
    if (bound->prefix != nullptr && described) found[text_of(bound->prefix)] = uri;
  }
  return found;
}

}  // namespace equipath::xml
