#include "service/engine/certificate.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/limits.hpp"

namespace equipath::service {
namespace {

class EvidenceWriter {
 public:
  json::array term_rows;   // [kind, name, parts...]
  json::array proof_rows;  // {rule, terms, numbers, parts}

  json::value add(Term term) {
    if (!term) return nullptr;
    if (const auto found = rows_.find(term); found != rows_.end()) return found->second;
    json::array row{kind_name(term.kind()), term.name()};
    for (Term part : term.parts()) row.push_back(add(part));
    term_rows.push_back(std::move(row));
    return rows_[term] = term_rows.size() - 1;
  }

  json::value add(const Proof& proof) {
    json::object row{{"rule", proof.rule}};
    if (!proof.terms.empty()) row["terms"] = add_all(proof.terms);
    if (!proof.numbers.empty()) row["numbers"] = json::array(proof.numbers.begin(), proof.numbers.end());
    if (!proof.parts.empty()) row["parts"] = add_all(proof.parts);
    proof_rows.push_back(std::move(row));
    return proof_rows.size() - 1;
  }

  template <typename Item>
  json::array add_all(const std::vector<Item>& items) {
    json::array indexes;
    for (const Item& item : items) indexes.push_back(add(item));
    return indexes;
  }

 private:
  std::unordered_map<Term, std::size_t> rows_;
};

class EvidenceReader {
 public:
  EvidenceReader(Terms& terms, const json::object& certificate) {
    for (const json::value& row : list(certificate, "terms")) read_term(terms, row.as_array());
    for (const json::value& row : list(certificate, "proofs")) read_proof(row.as_object());
  }

  static const json::array& list(const json::object& object, std::string_view name) {
    static const json::array none;
    const json::value* member = object.if_contains(name);
    return member != nullptr ? member->as_array() : none;
  }

  Term term(const json::value& index) const { return terms_.at(index.to_number<std::size_t>()); }

  /// Each row serves once, so a small table cannot stand for a huge tree.
  std::vector<Proof> take_proofs(const json::array& indexes) {
    std::vector<Proof> taken;
    for (const json::value& index : indexes) {
      std::optional<Proof>& proof = proofs_.at(index.to_number<std::size_t>());
      require(proof.has_value(), "the certificate uses a proof twice");
      taken.push_back(*std::exchange(proof, std::nullopt));
    }
    return taken;
  }

 private:
  void read_term(Terms& terms, const json::array& row) {
    // Shared parts would let a few rows stand for a term that no walk could finish.
    constexpr std::uint32_t kLargestTerm = 20'000'000;
    const std::optional<Kind> kind = kind_named(row.at(0).as_string());
    require(kind.has_value(), "the certificate has a kind of term that is not known");
    std::vector<Term> parts;
    for (std::size_t i = 2; i < row.size(); ++i) parts.push_back(term(row[i]));
    terms_.push_back(terms.make(*kind, row.at(1).as_string(), parts));
    // A sequence takes in the steps of those in it. Parts that are written out are bounded by the file.
    unwritten_parts_ += terms_.back().arity() - std::min<std::size_t>(terms_.back().arity(), parts.size());
    require(terms_.back().size() <= kLargestTerm && unwritten_parts_ <= kLargestTerm,
            "the certificate has a term that is too large");
  }

  void read_proof(const json::object& row) {
    Proof proof{.rule = std::string(row.at("rule").as_string())};
    for (const json::value& index : list(row, "terms")) proof.terms.push_back(term(index));
    for (const json::value& n : list(row, "numbers")) proof.numbers.push_back(n.to_number<std::int32_t>());
    std::size_t depth = 1;
    for (const json::value& index : list(row, "parts")) {
      depth = std::max(depth, 1 + depths_.at(index.to_number<std::size_t>()));
    }
    require(depth <= limits::kTermDepth, "the certificate's proofs nest too deeply");
    proof.parts = take_proofs(list(row, "parts"));
    proofs_.emplace_back(std::move(proof));
    depths_.push_back(depth);
  }

  std::vector<Term> terms_;
  std::size_t unwritten_parts_ = 0;
  std::vector<std::optional<Proof>> proofs_;
  std::vector<std::size_t> depths_;
};

}  // namespace

json::object certificate_json(std::string_view command, json::object request, const Evidence& evidence) {
  EvidenceWriter writer;
  json::object certificate{{"version", kCertificateVersion}, {"command", command}};
  certificate["request"] = std::move(request);
  json::array edits;
  for (const Edit& edit : evidence.edits) {
    edits.push_back(json::object{{"position", json::array(edit.position.begin(), edit.position.end())},
                                 {"replacement", writer.add(edit.replacement)},
                                 {"proofs", writer.add_all(edit.proofs)}});
  }
  if (!edits.empty()) certificate["edits"] = std::move(edits);
  if (!evidence.proofs.empty()) certificate["claims"] = writer.add_all(evidence.proofs);
  certificate["terms"] = std::move(writer.term_rows);
  certificate["proofs"] = std::move(writer.proof_rows);
  return certificate;
}

Evidence read_evidence(Terms& terms, const json::object& certificate) {
  try {
    EvidenceReader reader(terms, certificate);
    Evidence evidence{.proofs = reader.take_proofs(EvidenceReader::list(certificate, "claims"))};
    for (const json::value& row : EvidenceReader::list(certificate, "edits")) {
      Edit& edit = evidence.edits.emplace_back();
      for (const json::value& index : row.at("position").as_array()) {
        edit.position.push_back(index.to_number<std::uint32_t>());
      }
      edit.replacement = reader.term(row.at("replacement"));
      edit.proofs = reader.take_proofs(row.at("proofs").as_array());
    }
    return evidence;
  } catch (const std::exception&) {
    throw Rejected{"the certificate's tables are malformed"};
  }
}

}  // namespace equipath::service
