/* SPDX-License-Identifier: MIT */
#include "evaluators/evaluator.h"
#include "tokens.h"

#include <cstdio>

namespace evaluators {

std::array<char, 128> Error::describe() const
{
   std::array<char, 128> text{};
   if (code != 0 && !argument)
      snprintf(text.data(), text.size(), "%s", reason);
   else if (code == gl::invalid_enum)
      snprintf(text.data(), text.size(), "%s = 0x%04x: %s", argument, unsigned(value), reason);
   else if (code != 0)
      snprintf(text.data(), text.size(), "%s = %.10g: %s", argument, value, reason);
   return text;
}

} // namespace evaluators
