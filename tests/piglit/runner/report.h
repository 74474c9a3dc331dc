/* The results of a run without piglit: on the terminal, and as JUnit. */
#pragma once

#include "process.h"

#include <vector>

namespace suite {

struct Outcome {
   std::string name; /* as in piglit */
   std::string source;
   Ending ending;
};

/* A failure that is no subtest's. */
Outcome run_failure(const std::string &text);

/* With `failed`, crashes and timeouts count too. */
size_t count(const std::vector<Outcome> &outcomes, Result result);

/* The failures that have the same "suspect:" line, or else break the same requirement. */
struct Cause {
   std::string text;
   std::vector<Outcome> failures;
};
std::vector<Cause> causes_of(const std::vector<Outcome> &outcomes);

/* Its last line is "N passed, N failed". */
void print_report(const std::vector<Outcome> &outcomes);

/* These throw std::runtime_error. */
void write_junit(const std::string &path, const std::string &title,
                 const std::vector<Outcome> &outcomes);
void write_file(const std::string &path, const std::string &text);

} // namespace suite
