#pragma once

#include <vector>

#include "model/proof.hpp"
#include "service/engine/json.hpp"

// Proofs as JSON. Terms and proofs are tables whose rows refer to earlier rows, so nothing nests.

namespace equipath::service {

constexpr std::int64_t kCertificateVersion = 1;

/// What a certificate offers: edits for a rewrite, or a proof for each claim of a question.
struct Evidence {
  std::vector<Edit> edits;
  std::vector<Proof> proofs;
};

/// `request` holds the texts and options that say what was asked.
json::object certificate_json(std::string_view command, json::object request, const Evidence& evidence);
/// Throws Rejected if the tables are malformed.
Evidence read_evidence(Terms& terms, const json::object& certificate);

}  // namespace equipath::service
