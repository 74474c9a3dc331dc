/* Reads and writes fails.ini, whose format is in docs/your-driver.md. evalpiglit reads it too. */
#pragma once

#include "report.h"
#include "runner.h"

#include <map>
#include <set>

namespace suite {

struct Expected {
   std::string reason;
   std::set<std::string> results; /* piglit's words */
};

/* By the subtest's name in piglit. */
using ExpectedFailures = std::map<std::string, Expected>;

/* Those that the file lists for this driver. Throws std::runtime_error, with the file and line. */
ExpectedFailures read_fails(const std::string &path, const std::string &driver,
                            const Program &program);

void write_fails(const std::string &path, const std::string &driver,
                 const std::vector<Outcome> &outcomes);

/* An expected failure is a skip, and any other result of a listed subtest is a failure. */
Outcome judged(Outcome outcome, const ExpectedFailures &expected);

} // namespace suite
