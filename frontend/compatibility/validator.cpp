#include "frontend/compatibility/validator.hpp"

#include <libxml/parser.h>
#include <libxml/valid.h>
#include <libxml/xmlschemas.h>

#include <memory>

#include "frontend/import/files.hpp"

namespace equipath::xml {
namespace {

std::shared_ptr<xmlDoc> parsed_quietly(std::string_view text, const char* file = nullptr) {
  constexpr int kOptions = XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING;
  return {xmlReadMemory(text.data(), static_cast<int>(text.size()), file, nullptr, kOptions), xmlFreeDoc};
}

void ignore_report(void* /*context*/, xmlErrorPtr /*error*/) {}
void ignore_message(void* /*context*/, const char* /*format*/, ...) {}

bool names_other_files(const xmlDoc& schema) {
  const xmlNode* top = xmlDocGetRootElement(&schema);
  for (const xmlNode* child = top->children; child != nullptr; child = child->next) {
    if (child->type == XML_ELEMENT_NODE && xmlHasProp(child, xml_text("schemaLocation")) != nullptr)
      return true;
  }
  return schema.intSubset != nullptr;
}

}  // namespace

Validator dtd_validator(const Source& source, bool read_files) {
  return [carrier = load_dtd(source, read_files)](std::string_view text) {
    const std::shared_ptr<xmlDoc> document = parsed_quietly(text);
    const std::shared_ptr<xmlValidCtxt> context(xmlNewValidCtxt(), xmlFreeValidCtxt);
    if (!document || !context) return false;
    context->error = context->warning = ignore_message;
    return xmlValidateDtd(context.get(), document.get(), carrier->extSubset) == 1;
  };
}

Validator xsd_validator(const Source& source, bool read_files) {
  const std::shared_ptr<xmlDoc> text = parsed_quietly(decode_markup(source), source.file.c_str());
  if (!text || (!read_files && names_other_files(*text))) return {};
  if (read_files) xmlSetExternalEntityLoader(xmlNoNetExternalEntityLoader);
  const std::shared_ptr<xmlSchemaParserCtxt> parser(xmlSchemaNewDocParserCtxt(text.get()),
                                                    xmlSchemaFreeParserCtxt);
  xmlSchemaSetParserStructuredErrors(parser.get(), ignore_report, nullptr);
  // The schema points into its text, so that goes last.
  const std::shared_ptr<xmlSchema> schema(xmlSchemaParse(parser.get()),
                                          [text](xmlSchema* own) { xmlSchemaFree(own); });
  if (!schema) return {};
  return [schema](std::string_view written) {
    const std::shared_ptr<xmlDoc> document = parsed_quietly(written);
    const std::shared_ptr<xmlSchemaValidCtxt> context(xmlSchemaNewValidCtxt(schema.get()),
                                                      xmlSchemaFreeValidCtxt);
    if (!document || !context) return false;
    xmlSchemaSetValidStructuredErrors(context.get(), ignore_report, nullptr);
    return xmlSchemaValidateDoc(context.get(), document.get()) == 0;
  };
}

}  // namespace equipath::xml
