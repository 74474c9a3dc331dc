/* Which rule of docs/conformance.md each subtest checks. */
#pragma once

#include <string>

namespace suite {

/* "rule 8", or "no rule" if the table lacks the subtest, which a test of the table catches. */
std::string rule_of(const std::string &group, const std::string &name);

} // namespace suite
