// Reads a DTD with libxml2. Its entity loader is process-wide and may reach a network, so it is never asked:
// each module is read here, and handed to the parser as if it were an internal entity.

#include <fmt/core.h>
#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <libxml/parserInternals.h>

#include <map>
#include <memory>
#include <unordered_map>

#include "frontend/import/files.hpp"
#include "frontend/import/structure.hpp"
#include "model/limits.hpp"

namespace equipath::xml {
namespace {

constexpr std::size_t kMostEntityBytes = 64 << 20;
constexpr std::size_t kMostDtdParticles = 2'000'000;
constexpr std::size_t kMostDtdElements = 100'000;

std::string too_deep_content() {
  return fmt::format("nesting is deeper than the limit of {}", limits::kNesting);
}

class DtdLoader {
 public:
  DtdLoader(const Source& source, bool read_files) : file_(source.file), read_files_(read_files) {
    texts_[file_] = decode_markup(source);
  }

  /// A document whose external subset is the DTD.
  std::unique_ptr<xmlDoc, void (*)(xmlDocPtr)> load() {
    xmlInitParser();
    const std::unique_ptr<xmlParserCtxt, void (*)(xmlParserCtxtPtr)> parser(xmlNewParserCtxt(),
                                                                            xmlFreeParserCtxt);
    if (!parser) throw std::bad_alloc();
    parser->_private = this;
    parser->sax->resolveEntity = open_subset;
    parser->sax->entityDecl = declare_entity;
    parser->sax->attributeDecl = declare_attribute;
    parser->sax->getEntity = find_entity;
    parser->sax->getParameterEntity = find_parameter_entity;
    parser->sax->serror = note_error;
    constexpr std::string_view kCarrier = "<!DOCTYPE r SYSTEM 'dtd'><r/>";
    std::unique_ptr<xmlDoc, void (*)(xmlDocPtr)> document(
        xmlCtxtReadMemory(parser.get(), kCarrier.data(), kCarrier.size(), nullptr, nullptr,
                          XML_PARSE_DTDLOAD | XML_PARSE_NONET | XML_PARSE_HUGE),
        xmlFreeDoc);
    if (error_) throw InputError(*error_);
    if (!document || document->extSubset == nullptr) throw InputError("syntax", "this is not a DTD", {file_});
    return document;
  }

 private:
  static xmlParserCtxt& parser_of(void* context) { return *static_cast<xmlParserCtxt*>(context); }
  static DtdLoader& loader_of(void* context) { return *static_cast<DtdLoader*>(parser_of(context)._private); }

  /// The innermost place that is in a file.
  Location place(const xmlParserCtxt& parser) const {
    for (int i = parser.inputNr - 1; i >= 0; --i) {
      const xmlParserInput& input = *parser.inputTab[i];
      if (i > 0 && (input.filename == nullptr || !texts_.contains(input.filename))) continue;
      return {i == 0 ? file_ : input.filename, static_cast<std::size_t>(input.line),
              static_cast<std::size_t>(input.col)};
    }
    return {file_};
  }

  /// Exceptions cannot pass through libxml2, so the first is kept.
  void refuse(xmlParserCtxt& parser, const std::string& message, const char* code) {
    if (error_) return;
    const Location where = place(parser);
    error_ = markup_error(message, where, texts_.at(where.file));
    error_->code = code;
  }

  static xmlParserInputPtr open_subset(void* context, const xmlChar*, const xmlChar*) {
    const DtdLoader& loader = loader_of(context);
    const std::string& text = loader.texts_.at(loader.file_);
    xmlParserInputBufferPtr buffer =
        xmlParserInputBufferCreateMem(text.data(), static_cast<int>(text.size()), XML_CHAR_ENCODING_NONE);
    return xmlNewIOInputStream(&parser_of(context), buffer, XML_CHAR_ENCODING_NONE);
  }

  /// Without XML_PARSE_HUGE a content model may nest only 128 deep, but with it entities may grow unchecked.
  /// So it is off from the first entity in a quoted value to the end of that declaration.
  static void guard_value(xmlParserCtxt& parser) {
    const bool in_value =
        parser.instate == XML_PARSER_ENTITY_VALUE || parser.instate == XML_PARSER_ATTRIBUTE_VALUE;
    // The parser is still in that state when it looks an entity up behind its declaration.
    if (in_value && parser.input->cur[-1] != '>') parser.options &= ~XML_PARSE_HUGE;
  }
  static void end_declaration(xmlParserCtxt& parser) { parser.options |= XML_PARSE_HUGE; }

  static void declare_attribute(void* context, const xmlChar* element, const xmlChar* name, int type,
                                int presence, const xmlChar* default_value, xmlEnumeration* values) {
    end_declaration(parser_of(context));
    xmlSAX2AttributeDecl(context, element, name, type, presence, default_value, values);
  }

  static xmlEntityPtr find_entity(void* context, const xmlChar* name) {
    guard_value(parser_of(context));
    return xmlSAX2GetEntity(context, name);
  }

  static void declare_entity(void* context, const xmlChar* name, int type, const xmlChar* public_id,
                             const xmlChar* system_id, xmlChar* content) {
    DtdLoader& loader = loader_of(context);
    end_declaration(parser_of(context));
    if (type == XML_EXTERNAL_PARAMETER_ENTITY)
      loader.declared_in_.emplace(text_of(name), loader.place(parser_of(context)).file);
    xmlSAX2EntityDecl(context, name, type, public_id, system_id, content);
  }

  static xmlEntityPtr find_parameter_entity(void* context, const xmlChar* name) {
    DtdLoader& loader = loader_of(context);
    xmlParserCtxt& parser = parser_of(context);
    guard_value(parser);
    xmlEntityPtr entity = xmlSAX2GetParameterEntity(context, name);
    if (entity == nullptr || loader.error_) return nullptr;
    // The parser also looks an entity up just after its declaration, which is no use of it.
    const bool used = parser.instate != XML_PARSER_ENTITY_DECL || parser.input->cur[-1] != '>';
    if (entity->etype == XML_EXTERNAL_PARAMETER_ENTITY && (!used || !loader.internalise(parser, *entity)))
      return nullptr;
    loader.entity_bytes_ += static_cast<std::size_t>(entity->length) + 16;
    if (loader.entity_bytes_ <= kMostEntityBytes) return entity;
    loader.refuse(parser, "parameter entities grow past the limit of 64 MB", "limit");
    return nullptr;
  }

  bool internalise(xmlParserCtxt& parser, xmlEntity& entity) {
    const std::string location = text_of(entity.SystemID);
    try {
      const auto file = read_files_ ? find_included(declared_in_[text_of(entity.name)], location,
                                                    text_of(entity.ExternalID))
                                    : std::nullopt;
      if (!file) {
        refuse(parser,
               fmt::format("cannot read the module \"{}\": {}", location,
                           read_files_ ? "it is no local file, and nothing is fetched from a network"
                                       : "a DTD given as text may include no file"),
               "file");
        return false;
      }
      const std::string& text = texts_.try_emplace(*file, read_included(*file)).first->second;
      xmlFree(const_cast<xmlChar*>(entity.URI));
      entity.URI = xmlStrdup(xml_text(file->c_str()));
      entity.content = xmlStrdup(xml_text(text.c_str()));
      entity.length = xmlStrlen(entity.content);
      entity.etype = XML_INTERNAL_PARAMETER_ENTITY;
#if LIBXML_VERSION < 21100
      entity.checked = 2;  // or it would be expanded to be measured, with the `&` in its comments
#endif
      if (static_cast<std::size_t>(entity.length) != text.size())
        refuse(parser, *file + " is not text", "file");
    } catch (const InputError& error) {
      error_ = error;
    }
    return !error_;
  }

  static void note_error(void* context, xmlErrorPtr error) {
    if (error->code == XML_ERR_ELEMCONTENT_NOT_FINISHED && error->int1 > static_cast<int>(limits::kNesting))
      return loader_of(context).refuse(parser_of(context), too_deep_content(), "limit");
    // A DTD that lacks an entity or declares an element twice has no one meaning.
    if (error->level == XML_ERR_FATAL || error->code == XML_WAR_UNDECLARED_ENTITY ||
        error->code == XML_DTD_ELEM_REDEFINED) {
      loader_of(context).refuse(parser_of(context),
                                error->message != nullptr ? error->message : "malformed DTD",
                                error->code == XML_ERR_ENTITY_LOOP ? "limit" : "syntax");
    }
  }

  std::string file_;
  bool read_files_;
  std::map<std::string, std::string> texts_;        // by file
  std::map<std::string, std::string> declared_in_;  // by entity
  std::size_t entity_bytes_ = 0;
  std::optional<InputError> error_;
};

std::string written_name(const xmlChar* prefix, const xmlChar* name) {
  return prefix == nullptr ? text_of(name) : text_of(prefix) + ":" + text_of(name);
}

Attribute dtd_attribute(const xmlAttribute& declared) {
  static const std::map<xmlAttributeType, const char*> builtins = {
      {XML_ATTRIBUTE_CDATA, "string"},        {XML_ATTRIBUTE_ID, "ID"},
      {XML_ATTRIBUTE_IDREF, "IDREF"},         {XML_ATTRIBUTE_IDREFS, "IDREFS"},
      {XML_ATTRIBUTE_ENTITY, "ENTITY"},       {XML_ATTRIBUTE_ENTITIES, "ENTITIES"},
      {XML_ATTRIBUTE_NMTOKEN, "NMTOKEN"},     {XML_ATTRIBUTE_NMTOKENS, "NMTOKENS"},
      {XML_ATTRIBUTE_ENUMERATION, "NMTOKEN"}, {XML_ATTRIBUTE_NOTATION, "NOTATION"}};
  Attribute attribute{written_name(declared.prefix, declared.name), {builtins.at(declared.atype)}};
  for (const xmlEnumeration* value = declared.tree; value != nullptr; value = value->next) {
    attribute.type.values.push_back(text_of(value->name));
  }
  attribute.required = declared.def == XML_ATTRIBUTE_REQUIRED;
  attribute.fixed = declared.def == XML_ATTRIBUTE_FIXED;
  if (declared.defaultValue != nullptr) attribute.default_value = text_of(declared.defaultValue);
  return attribute;
}

class DtdWalker {
 public:
  Structure walk(const xmlDtd& dtd, const std::string& file) {
    structure_.is_dtd = true;
    structure_.file = file;
    for_each<xmlElement>(dtd, XML_ELEMENT_DECL, [&](const xmlElement& element) {
      structure_.roots.push_back(element_named(written_name(element.prefix, element.name)));
    });
    if (structure_.roots.empty()) throw InputError("catalog", "this DTD declares no element", {file});
    for_each<xmlElement>(dtd, XML_ELEMENT_DECL, [&](const xmlElement& element) { define(element); });
    for_each<xmlAttribute>(dtd, XML_ATTRIBUTE_DECL, [&](const xmlAttribute& attribute) {
      const auto owner = indexes_.find(text_of(attribute.elem));
      if (owner != indexes_.end())
        structure_.types[owner->second].attributes.push_back(dtd_attribute(attribute));
    });
    return std::move(structure_);
  }

 private:
  template <typename Declaration, typename Visit>
  static void for_each(const xmlDtd& dtd, xmlElementType type, const Visit& visit) {
    for (const xmlNode* node = dtd.children; node != nullptr; node = node->next) {
      if (node->type == type) visit(*reinterpret_cast<const Declaration*>(node));
    }
  }

  /// Each element has a type of its own, at the same index.
  std::uint32_t element_named(const std::string& name) {
    const auto [found, fresh] = indexes_.try_emplace(name, structure_.elements.size());
    if (indexes_.size() > kMostDtdElements) {
      throw InputError("limit", fmt::format("more elements than the limit of {}", kMostDtdElements),
                       {structure_.file});
    }
    if (fresh) {
      structure_.elements.push_back({name, found->second});
      structure_.types.push_back({name, Type::Content::Undeclared});
    }
    return found->second;
  }

  Particle leaf(std::uint32_t element) {
    if (++particles_ > kMostDtdParticles) {
      throw InputError("limit", "the content models name more than 2,000,000 children", {structure_.file});
    }
    return {Particle::Form::Element, 1, 1, element};
  }

  /// libxml2 chains the members of a group to the right.
  Particle particle(const xmlElementContent& content, std::size_t depth = 1) {
    Particle made{content.type == XML_ELEMENT_CONTENT_OR ? Particle::Form::Choice : Particle::Form::Sequence};
    if (content.type == XML_ELEMENT_CONTENT_ELEMENT) {
      made = leaf(element_named(written_name(content.prefix, content.name)));
    } else if (content.type != XML_ELEMENT_CONTENT_PCDATA) {
      if (depth > limits::kNesting) throw InputError("limit", too_deep_content(), {structure_.file});
      const xmlElementContent* rest = &content;
      do {
        if (rest->c1->type != XML_ELEMENT_CONTENT_PCDATA)
          made.parts.push_back(particle(*rest->c1, depth + 1));
        rest = rest->c2;
      } while (rest->type == content.type && rest->ocur == XML_ELEMENT_CONTENT_ONCE);
      made.parts.push_back(particle(*rest, depth + 1));
    }
    if (content.ocur == XML_ELEMENT_CONTENT_OPT || content.ocur == XML_ELEMENT_CONTENT_MULT) made.min = 0;
    if (content.ocur == XML_ELEMENT_CONTENT_PLUS || content.ocur == XML_ELEMENT_CONTENT_MULT)
      made.max = kUnbounded;
    return made;
  }

  void define(const xmlElement& element) {
    Particle children;
    if (element.etype == XML_ELEMENT_TYPE_ANY) {
      children = {Particle::Form::Choice, 0, kUnbounded};
      for (const std::uint32_t declared : structure_.roots) children.parts.push_back(leaf(declared));
    } else if (element.content != nullptr) {
      children = particle(*element.content);
    }
    Type& type = structure_.types[element_named(written_name(element.prefix, element.name))];
    type.children = std::move(children);
    type.content = element.etype == XML_ELEMENT_TYPE_EMPTY     ? Type::Content::Empty
                   : element.etype == XML_ELEMENT_TYPE_ELEMENT ? Type::Content::Elements
                                                               : Type::Content::Mixed;
  }

  Structure structure_;
  std::unordered_map<std::string, std::uint32_t> indexes_;
  std::size_t particles_ = 0;
};

}  // namespace

std::shared_ptr<xmlDoc> load_dtd(const Source& source, bool read_files) {
  return DtdLoader(source, read_files).load();
}

Structure read_dtd(const Source& source, bool read_files) {
  return DtdWalker().walk(*load_dtd(source, read_files)->extSubset, source.file);
}

}  // namespace equipath::xml
