/* Runs subtests, for piglit or with a report of its own. Each gets a process and a context of its
 * own, so a driver that crashes or hangs loses one result and not the rest. Both test programs are
 * built on this.
 */
#pragma once

#include "gl_strings.h"
#include "process.h"

#include <memory>
#include <vector>

namespace suite {

/* The side of a picture, in pixels. */
constexpr int side = 64;

struct Subtest {
   std::string group, name;
   std::string source;      /* of what it checks: "section 21.1", or "rule 8" */
   std::string requirement; /* the same as a sentence, if it has one */
   std::function<void()> body;
};

/* Tests one of the suite's own means, such as feedback mode, before any subtest relies on it. */
struct Trial {
   std::string name;
   std::function<void()> body;
};

struct Program {
   const char *name;
   const char *prefix; /* of its tests' names in piglit */
   std::vector<Subtest> subtests;
   /* Makes a new context current, until the result is destroyed. Throws std::runtime_error. */
   std::shared_ptr<void> (*open_context)();
   std::vector<Trial> trials = {};
   /* Whether it refuses a driver without the module, unless it is given --any-driver. */
   bool needs_module = false;
   /* Called in the subtest's process, before that has a context. */
   void (*prepare)(const Subtest &, bool glthread) = nullptr;
};

/* Does what the command line says, and ends the process. */
[[noreturn]] void run(const Program &program, const std::vector<std::string> &arguments);

/* The rest is for a subtest's body. Its context is current, and in its initial state. */

/* Its name in piglit, with dots in place of each @: "PREFIX.GROUP.NAME". */
std::string subtest_name();

/* False if the trial of this name failed. */
bool works(const std::string &trial);

/* For a function that libGL need not export. Each program defines this for its contexts. */
void *address_of(const char *function);

} // namespace suite
