/* Runs subtests for piglit. Each gets a process and a context of its own, so a driver that crashes
 * or hangs loses one result and not the rest. Both test programs are built on this.
 */
#pragma once

#include "context.h"

#include <functional>

namespace suite {

/* The side of the framebuffer, in pixels. */
constexpr int side = 64;

#ifdef __SANITIZE_ADDRESS__
constexpr bool sanitized = true;
#else
constexpr bool sanitized = false;
#endif

struct Subtest {
   std::string group, name;
   std::string source; /* of what it checks: "section 21.1", or "rule 8" */
   std::function<void()> body;
};

struct Program {
   const char *name;
   const char *prefix; /* of its tests' names in piglit */
   std::vector<Subtest> subtests;
   /* Whether it refuses a driver without the module, unless it is given --any-driver. */
   bool needs_module = false;
   /* Called in the subtest's process, before that has a context. */
   void (*prepare)(const Subtest &, bool glthread) = nullptr;
};

/* Does what the command line says, and returns the exit status. */
int run(const Program &program, const std::vector<std::string> &arguments);

/* The rest is for a subtest's body. */

/* Its context, which is current and in its initial state when the subtest starts. */
const Context &context();

/* Its name in piglit, with dots in place of each @: "PREFIX.GROUP.NAME". */
std::string subtest_name();

/* Prints the text, unless several came before it. The subtest goes on, and will fail. */
void report_failure(const std::string &text);

/* Ends the subtest's process. Its result is a skip, unless it has already failed. */
[[noreturn]] void skip(const std::string &reason);

/* The subtest fails if it is still running this much later. */
void limit_time(unsigned seconds);

} // namespace suite
