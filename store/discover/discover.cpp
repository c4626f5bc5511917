// Surveys documents and reports what holds in them. Where stores read a file differently, each reading is
// surveyed as a document of its own, or the values in doubt are left out.

#include <algorithm>

#include "store/discover/defaults.hpp"
#include "store/discover/findings.hpp"
#include "store/store.hpp"

namespace equipath {
namespace discovery {
namespace {

/// Of all the work.
constexpr double kReadingShare = 0.8;

class Discovery {
 public:
  explicit Discovery(const DiscoverOptions& options) : options_(options) {}

  void read(const std::filesystem::path& file, double from, double to) {
    XmlSource source = read_xml_file(file);
    progress_ = [this, name = source.name, size = source.bytes.size() + 1, from, to](std::size_t bytes) {
      report("reading " + name,
             from + (to - from) * std::min(1.0, static_cast<double>(bytes) / static_cast<double>(size)));
    };
    progress_(0);
    survey_.reserve(source.bytes.size());
    const XmlProlog prolog = read_prolog(source);
    lacks_dtd_ = lacks_dtd_ || !prolog.has_external_dtd;
    std::ranges::copy(prolog.warnings, std::back_inserter(catalog_.warnings));
    if (!prolog.declares_defaults && suits_pugixml(source.bytes, prolog)) {
      // Parsing in place spares a copy, and a file can be read again if pugixml gives up.
      const bool rereads = file != "-" && std::filesystem::is_regular_file(file);
      if (skim(rereads ? std::move(source.bytes) : std::string(source.bytes), prolog, true)) return;
      if (rereads) source = read_xml_file(file);
    }
    read_fully(std::move(source), prolog);
  }

  void read(const pugi::xml_document& tree) {
    Surveyor surveyor(survey_, true, {}, progress_);
    if (!read_tree(tree, surveyor)) {
      throw InputError(
          "xml",
          "a document needs one element at its top, attributes that differ in name, and at most 1000 levels");
    }
  }

  Declarations finish(Terms& terms) {
    report("finding the structure", kReadingShare);
    Shape shape(survey_);
    if (options_.dtd && lacks_dtd_) allow_for_defaults(shape, *options_.dtd);
    declare_structure(terms, shape, options_.known, catalog_);
    report("finding keys and references", (1 + kReadingShare) / 2);
    declare_relations(terms, shape, options_.known, catalog_);
    if (!readings_agree_) keep_only_what_may_occur();
    report("done", 1);
    return std::move(catalog_);
  }

 private:
  void report(const std::string& stage, double done) const {
    if (options_.progress) options_.progress(stage, done);
  }

  /// As pugixml reads it by itself, with no DTD. A name that is not as libxml2 has it counts as a failure.
  bool skim(std::string bytes, const XmlProlog& prolog, bool counted) {
    const std::size_t known_labels = survey_.labels.size();
    const auto known_prefixes = survey_.prefixes;
    Surveyor surveyor(survey_, counted, {prolog.has_doctype || options_.dtd, !prolog.text_entities.empty()},
                      progress_);
    const auto is_garbled = [&](const Survey::Label& name) {
      return !is_legal_utf8(name.label) || (prolog.has_doctype && name.label.find('&') != std::string::npos);
    };
    if (skim_with_pugixml(std::move(bytes), surveyor, counted ? Trust::None : Trust::WellFormed) &&
        std::ranges::none_of(std::span(survey_.labels).subspan(known_labels), is_garbled)) {
      return true;
    }
    surveyor.abandon();
    survey_.labels.resize(known_labels);
    survey_.prefixes = known_prefixes;
    return false;
  }

  void read_fully(XmlSource source, const XmlProlog& prolog) {
    // pugixml takes the bytes of other encodings for UTF-8, so to it they differ from a numbered character.
    const bool misread = !prolog.encoding.starts_with("UTF-") && prolog.encoding != "ISO-8859-1" &&
                         prolog.encoding != "US-ASCII" && source.bytes.find("&#") != std::string::npos;
    Surveyor surveyor(survey_, true, {.has_dtd = prolog.has_doctype || options_.dtd, .beyond_ascii = misread},
                      progress_);
    const bool changed = read_with_libxml2(source, surveyor).changed_content;
    if (changed && !skim(std::move(source.bytes), prolog, false)) {
      readings_agree_ = false;
      catalog_.warnings.push_back(source.name +
                                  " reads otherwise without its DTD, so only its structure is reported");
    }
  }

  void allow_for_defaults(Shape& shape, const std::vector<AttributeDefault>& defaults) {
    doubt_defaulted_values(shape, defaults);
    if (!defaults_change_names(survey_, defaults)) return;
    readings_agree_ = false;
    catalog_.warnings.emplace_back(
        "the DTD would put names into another namespace, so only statistics are reported");
  }

  void keep_only_what_may_occur() {
    catalog_.constraints.clear();
    for (Schema& schema : catalog_.schemas) {
      for (Schema::Node& node : schema.nodes)
        std::erase_if(node.requirements, [](Term need) { return need.name() != "<="; });
    }
  }

  const DiscoverOptions& options_;
  std::function<void(std::size_t)> progress_ = [](std::size_t) {};
  Survey survey_;
  Declarations catalog_{.xml = true};
  bool readings_agree_ = true;
  bool lacks_dtd_ = false;  // some document does
};

}  // namespace
}  // namespace discovery

Declarations discover(Terms& terms, std::span<const std::filesystem::path> files,
                      const DiscoverOptions& options) {
  if (files.empty()) throw InputError("option", "there is no document to discover a catalog in");
  discovery::Discovery discovery(options);
  const double share = discovery::kReadingShare / static_cast<double>(files.size());
  double done = 0;
  for (const std::filesystem::path& file : files) {
    discovery.read(file, done, done + share);
    done += share;
  }
  return discovery.finish(terms);
}

Declarations discover(Terms& terms, const pugi::xml_document& document, const DiscoverOptions& options) {
  discovery::Discovery discovery(options);
  discovery.read(document);
  return discovery.finish(terms);
}

}  // namespace equipath
