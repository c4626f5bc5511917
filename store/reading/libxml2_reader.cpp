// Reads through libxml2's SAX interface, leaving the DTD to its own callbacks. Its limits are lifted, since
// they also refuse long texts and modest depths, and ours are put in their place.

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/uri.h>

#include <algorithm>
#include <cctype>
#include <exception>
#include <memory>
#include <utility>

#include "model/error.hpp"
#include "model/limits.hpp"
#include "store/reading/reading.hpp"

namespace equipath {
namespace {

/// Entities may add this many times the size of the files read, and this many bytes besides.
constexpr std::size_t kGrowthFactor = 10;
constexpr std::size_t kFreeGrowth = std::size_t{16} << 20U;
/// What a reference counts as, over its text, so that empty entities cannot multiply for ever.
constexpr std::size_t kReferenceCost = 32;

std::string_view view_of(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}
std::string_view view_of(const xmlChar* text, std::size_t size) {
  return {reinterpret_cast<const char*>(text), size};
}

/// The line to draw a caret under, if it is short and plain enough to show.
std::string printable_line(std::string_view bytes, std::size_t line) {
  for (; line > 1 && bytes.find('\n') != std::string_view::npos; --line)
    bytes.remove_prefix(bytes.find('\n') + 1);
  bytes = bytes.substr(0, bytes.find_first_of("\r\n"));
  return line == 1 && bytes.size() <= 4096 && is_legal_utf8(bytes) ? std::string(bytes) : "";
}

class SaxReader {
 public:
  /// Without a handler, it stops at the first element.
  SaxReader(const XmlSource& source, XmlHandler* handler)
      : source_(source),
        unread_(source.bytes),
        handler_(handler),
        allowance_(kFreeGrowth + kGrowthFactor * source.bytes.size()) {}

  XmlProlog read() {
    static const bool initialised = (xmlInitParser(), true);
    const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> parser(xmlNewParserCtxt(),
                                                                              xmlFreeParserCtxt);
    if (!initialised || !parser) throw std::bad_alloc();
    parser_ = parser.get();
    parser_->_private = this;
    set_callbacks(*parser_->sax);

    // Errors of decoding and of loading come with no parser, to this thread's handler.
    const xmlStructuredErrorFunc outer_handler = xmlStructuredError;
    void* const outer_context = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(parser_, parser_->sax->serror);
    const auto feed = [](void* self, char* buffer, int room) {
      std::string_view& unread = static_cast<SaxReader*>(self)->unread_;
      const std::size_t size = unread.copy(buffer, room);
      unread.remove_prefix(size);
      return static_cast<int>(size);
    };
    const int options =
        XML_PARSE_NOENT | XML_PARSE_DTDLOAD | XML_PARSE_DTDATTR | XML_PARSE_NONET | XML_PARSE_HUGE;
    // The DTD is found relative to this, which has to be a valid URI.
    const std::unique_ptr<xmlChar, xmlFreeFunc> uri(
        xmlURIEscapeStr(BAD_CAST source_.name.c_str(), BAD_CAST "/"), xmlFree);
    xmlFreeDoc(xmlCtxtReadIO(parser_, feed, nullptr, this, view_of(uri.get()).data(), nullptr, options));
    xmlSetStructuredErrorFunc(outer_context, outer_handler);

    if (failure_) std::rethrow_exception(failure_);
    if (!started_) throw InputError("xml", "the document has no element", {source_.name, 1, 1});
    return std::move(prolog_);
  }

 private:
  /// A C callback for a member function. No exception may pass through libxml2, so one stops the parser.
  template <auto Member, typename Result = void, typename... Arguments>
  static Result callback(void* context, Arguments... arguments) {
    auto* parser = static_cast<xmlParserCtxt*>(context);  // an entity's text has a parser of its own
    auto& self = *static_cast<SaxReader*>(parser->_private);
    try {
      if (!self.failure_) return (self.*Member)(parser, arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    parser->wellFormed = 0;
    xmlStopParser(parser);
    return Result();
  }

  void set_callbacks(xmlSAXHandler& sax) const {
    sax.startElementNs = callback<&SaxReader::on_open>;
    sax.endElementNs = callback<&SaxReader::on_close>;
    sax.characters = sax.ignorableWhitespace = callback<&SaxReader::on_text<false>>;
    sax.cdataBlock = callback<&SaxReader::on_text<true>>;
    sax.comment = callback<&SaxReader::on_comment>;
    sax.processingInstruction = callback<&SaxReader::on_instruction>;
    sax.getEntity = callback<&SaxReader::on_entity, xmlEntity*>;
    sax.getParameterEntity = callback<&SaxReader::on_parameter_entity, xmlEntity*>;
    sax.reference = nullptr;
    if (!source_.may_read_files) sax.externalSubset = nullptr;
    // This only takes note: libxml2 does not expect to be stopped while it reports an error.
    sax.serror = [](void* context, xmlError* error) {
      static_cast<SaxReader*>(static_cast<xmlParserCtxt*>(context)->_private)->on_error(*error);
    };
  }

  void on_open(xmlParserCtxt* parser, const xmlChar* local, const xmlChar* prefix, const xmlChar* uri,
               int declarations, const xmlChar** declared, int count, int defaulted, const xmlChar** fields) {
    if (!std::exchange(started_, true)) describe_prolog();
    if (handler_ == nullptr) return xmlStopParser(parser);
    if (++depth_ > limits::kNesting) {
      throw error_here("limit",
                       fmt::format("elements nest more deeply than the limit of {}", limits::kNesting));
    }
    prolog_.changed_content = prolog_.changed_content || defaulted > 0 || defaults_namespace_;
    handler_->open(name_of(local, prefix, uri), line_of_tag());
    for (int i = 0; i < 2 * declarations; i += 2)
      handler_->declare(view_of(declared[i]), view_of(declared[i + 1]));
    for (const xmlChar** field = fields; field != fields + 5 * count; field += 5) {
      const bool is_id =
          (view_of(field[1]) == "xml" && view_of(field[0]) == "id") ||
          (!ids_.empty() && ids_.contains(written(local, prefix) + " " + written(field[0], field[1])));
      handler_->attribute(name_of(field[0], field[1], field[2]), view_of(field[3], field[4] - field[3]),
                          is_id);
    }
  }

  void on_close(xmlParserCtxt* /*parser*/, const xmlChar* /*local*/, const xmlChar* /*prefix*/,
                const xmlChar* /*uri*/) {
    --depth_;
    handler_->close();
  }

  template <bool kIsCdata>
  void on_text(xmlParserCtxt* /*parser*/, const xmlChar* text, int size) {
    if (depth_ > 0) handler_->text(view_of(text, size), kIsCdata);
  }

  void on_comment(xmlParserCtxt* parser, const xmlChar* text) {
    if (handler_ != nullptr && parser->inSubset == 0) handler_->comment(view_of(text));
  }

  void on_instruction(xmlParserCtxt* parser, const xmlChar* target, const xmlChar* text) {
    if (handler_ != nullptr && parser->inSubset == 0) handler_->instruction(view_of(target), view_of(text));
  }

  xmlEntity* on_entity(xmlParserCtxt* parser, const xmlChar* name) {
    // Inside a DTD, libxml2 also looks up each entity that it has just declared.
    xmlEntity* entity = xmlGetDocEntity(parser->myDoc, name);
    prolog_.changed_content = prolog_.changed_content || parser->inSubset == 0;
    return admit(entity, parser->inSubset == 0);
  }

  xmlEntity* on_parameter_entity(xmlParserCtxt* parser, const xmlChar* name) {
    return admit(xmlSAX2GetParameterEntity(parser, name), true);
  }

  xmlEntity* admit(xmlEntity* entity, bool may_load) {
    if (entity == nullptr) return entity;
    std::size_t size = entity->length;
    if (entity->URI != nullptr && may_load) {
      if (!source_.may_read_files) {
        throw error_here("xml", fmt::format("the entity '{}' is in another file, and none may be read",
                                            view_of(entity->name)));
      }
      size = local_file_size(entity->URI);
      if (files_.emplace(view_of(entity->URI)).second) allowance_ += kGrowthFactor * size;
    }
    growth_ += size + kReferenceCost;
    if (growth_ > allowance_) {
      throw error_here("limit",
                       fmt::format("entities make the document over {} times its size", kGrowthFactor));
    }
    return entity;
  }

  static std::size_t local_file_size(const xmlChar* uri) {
    std::string_view name = view_of(uri);
    if (name.starts_with("file://")) name.remove_prefix(7);
    const std::unique_ptr<char, xmlFreeFunc> path(xmlURIUnescapeString(name.data(), 0, nullptr), xmlFree);
    std::error_code failed;
    const std::uintmax_t size = std::filesystem::file_size(path ? path.get() : "", failed);
    return failed ? 0 : size;
  }

  void on_error(const xmlError& error) {
    if (failure_) return;
    std::string message = error.message != nullptr ? error.message : "malformed XML";
    std::ranges::replace(message, '\n', ' ');
    message.erase(message.find_last_not_of(' ') + 1);
    const bool not_loaded = error.domain == XML_FROM_IO && error.code != XML_IO_ENCODER;
    if (not_loaded && !started_) {
      const std::string warning = fmt::format("{}: its DTD was not read in full: {}", source_.name, message);
      if (prolog_.warnings.empty()) prolog_.warnings.push_back(warning);
      return;
    }
    const bool loses_text = not_loaded || (error.code == XML_WAR_UNDECLARED_ENTITY && parser_->inSubset == 0);
    if (error.level != XML_ERR_FATAL && error.code != XML_NS_ERR_ATTRIBUTE_REDEFINED && !loses_text) return;
    if (loses_text && !prolog_.warnings.empty()) message += " (" + prolog_.warnings[0] + ")";
    const bool elsewhere = error.file != nullptr && parser_->inSubset == 2;
    failure_ = std::make_exception_ptr(
        elsewhere ? InputError("xml", message, {error.file, std::size_t(error.line), std::size_t(error.int2)})
                  : error_here("xml", message));
  }

  InputError error_here(const std::string& code, const std::string& message) const {
    const xmlParserInput* input = parser_->inputNr > 0 ? parser_->inputTab[0] : nullptr;
    const std::size_t line = input != nullptr ? input->line : 1;
    const std::size_t column = input != nullptr ? input->col : 1;
    return {code, message, {source_.name, line, column}, printable_line(source_.bytes, line)};
  }

  /// The parser stands at the end of the start tag, which may be on a later line than its beginning.
  std::uint32_t line_of_tag() const {
    const xmlParserInput& input = *parser_->inputTab[0];
    std::uint32_t line = input.line;
    for (const xmlChar* at = input.cur; parser_->depth == 0 && at > input.base && *--at != '<';)
      line -= *at == '\n' ? 1 : 0;
    return line;
  }

  static std::string written(const xmlChar* local, const xmlChar* prefix) {
    return fmt::format("{}{}{}", view_of(prefix), prefix != nullptr ? ":" : "", view_of(local));
  }

  XmlName name_of(const xmlChar* local, const xmlChar* prefix, const xmlChar* uri) {
    if (prefix == nullptr || uri != nullptr) return {view_of(uri), view_of(prefix), view_of(local)};
    return {.local = undeclared_name_ = written(local, prefix)};
  }

  void describe_prolog() {
    const xmlParserInputBuffer* input = parser_->input->buf;
    prolog_.encoding = input != nullptr && input->encoder != nullptr ? input->encoder->name : "UTF-8";
    for (char& c : prolog_.encoding) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    prolog_.has_external_dtd = parser_->myDoc->extSubset != nullptr;
    for (const xmlDtd* dtd : {parser_->myDoc->intSubset, parser_->myDoc->extSubset}) {
      if (dtd == nullptr) continue;
      prolog_.has_doctype = true;
      for (const xmlNode* node = dtd->children; node != nullptr; node = node->next) {
        if (node->type == XML_ATTRIBUTE_DECL)
          describe_attribute(*reinterpret_cast<const xmlAttribute*>(node));
        if (node->type != XML_ENTITY_DECL) continue;
        const xmlEntity* entity = xmlGetDocEntity(parser_->myDoc, node->name);
        if (entity != nullptr && entity->URI == nullptr &&
            view_of(entity->content).find_first_of("<&") == std::string_view::npos) {
          prolog_.text_entities.emplace(view_of(entity->name));
        }
      }
    }
  }

  void describe_attribute(const xmlAttribute& declared) {
    const std::string name = written(declared.name, declared.prefix);
    if (declared.atype == XML_ATTRIBUTE_ID) ids_.insert(fmt::format("{} {}", view_of(declared.elem), name));
    if (declared.defaultValue == nullptr) return;
    prolog_.declares_defaults = true;
    defaults_namespace_ = defaults_namespace_ || name.starts_with("xmlns");
  }

  const XmlSource& source_;
  std::string_view unread_;
  XmlHandler* handler_;
  xmlParserCtxt* parser_ = nullptr;
  XmlProlog prolog_;
  std::exception_ptr failure_;
  bool started_ = false;
  bool defaults_namespace_ = false;
  std::size_t depth_ = 0;
  std::size_t growth_ = 0;
  std::size_t allowance_;
  std::set<std::string> files_;
  std::set<std::string> ids_;  // "element attribute"
  std::string undeclared_name_;
};

}  // namespace

XmlProlog read_with_libxml2(const XmlSource& source, XmlHandler& handler) {
  return SaxReader(source, &handler).read();
}

XmlProlog read_prolog(const XmlSource& source) { return SaxReader(source, nullptr).read(); }

}  // namespace equipath
