#pragma once

#include <string>

#include "reasoner/method.hpp"

namespace equipath {

/// The class of questions that one belongs to, among those of Buneman, Fan and Weinstein.
struct Fragment {
  enum class Status : std::uint8_t { Decidable, Undecidable, NotKnown };

  std::string name;
  Status status;
};

Fragment classify(const Question& question, Budget& budget);
/// A sentence for the reason of an `unknown`.
std::string describe_fragment(const Fragment& fragment);

}  // namespace equipath
