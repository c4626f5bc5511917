#include "reasoner/theory.hpp"

#include "reasoner/chase/rules.hpp"
#include "reasoner/saturation/word_rules.hpp"
#include "reasoner/typed/congruence.hpp"

namespace equipath {

Theory::Theory(std::shared_ptr<const Catalog> catalog)
    : catalog_(std::move(catalog)),
      terms_(&catalog_->terms()),
      chase_rules_(std::make_unique<const ChaseRules>(*catalog_)),
      word_rules_(std::make_unique<const WordRules>(terms_, *catalog_)),
      congruence_(Congruence::of(terms_, *catalog_)) {}

Theory::~Theory() = default;

}  // namespace equipath
