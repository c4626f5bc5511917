#include "model/error.hpp"
#include "model/labels.hpp"
#include "store/reading/reading.hpp"
#include "store/store.hpp"

namespace equipath {
namespace {

class DocumentBuilder : public XmlHandler {
 public:
  explicit DocumentBuilder(const std::string& file) : document_{.file = file, .lines = {1}} {}

  void open(const XmlName& name, std::uint32_t line) override {
    parent_ = add_named(name, false);
    document_.lines.back() = line;
  }
  void declare(std::string_view prefix, std::string_view uri) override {
    document_.prefixes[parent_].emplace(prefix, uri);
  }
  void attribute(const XmlName& name, std::string_view value, bool is_id) override {
    const NodeId node = add_named(name, true);
    document_.graph.set_value(node, value);
    if (is_id) document_.ids.push_back(node);
  }
  void text(std::string_view piece, bool /*is_cdata*/) override { text_ += piece; }
  void comment(std::string_view text) override { document_.graph.set_value(add(kCommentLabel), text); }
  void instruction(std::string_view target, std::string_view text) override {
    const NodeId node = add(kInstructionLabel);
    document_.graph.set_value(node, text);
    document_.graph.set_written_name(node, target);
  }
  void close() override {
    end_text();
    parent_ = document_.graph.edges_to(parent_)[0].node;
  }

  Document finish(std::vector<std::string> warnings) {
    document_.warnings = std::move(warnings);
    return std::move(document_);
  }

 private:
  NodeId add(std::string_view label) {
    if (label != kTextLabel) end_text();
    if (document_.lines.size() > UINT32_MAX / 2)
      throw InputError("limit", "the document has over two billion nodes", {document_.file});
    document_.lines.push_back(document_.lines[parent_]);
    return document_.graph.add_child(parent_, label);
  }

  NodeId add_named(const XmlName& name, bool attribute) {
    const NodeId node = add(name.label(attribute));
    if (!name.prefix.empty()) {
      document_.graph.set_written_name(node, std::string(name.prefix).append(":").append(name.local));
    }
    return node;
  }

  void end_text() {
    if (!text_.empty()) document_.graph.set_value(add(kTextLabel), text_);
    text_.clear();
  }

  Document document_;
  NodeId parent_ = Graph::kRoot;
  std::string text_;
};

Document build_document(const XmlSource& source) {
  const XmlProlog prolog = read_prolog(source);
  if (!prolog.has_doctype && prolog.encoding == "UTF-8" && suits_pugixml(source.bytes, prolog)) {
    DocumentBuilder builder(source.name);
    if (read_with_pugixml(source.bytes, builder)) return builder.finish({});
  }
  DocumentBuilder builder(source.name);
  return builder.finish(read_with_libxml2(source, builder).warnings);
}

}  // namespace

Document load_document(const std::filesystem::path& file) { return build_document(read_xml_file(file)); }

Document parse_document(std::string bytes, const std::string& name) {
  return build_document({name, std::move(bytes)});
}

std::optional<std::string> cell_text(const Document& document, const Cell& cell) {
  if (const auto* node = std::get_if<NodeId>(&cell)) return document.graph.value(*node);
  if (const auto* text = std::get_if<std::string>(&cell)) return *text;
  return std::nullopt;
}

}  // namespace equipath
