/* The parts of evalrun. Those that select something do so by changing the environment. */
#pragma once

#include <cstdio>
#include <cstdlib>
#include <string>

/* As env(1) has them, so that they are rarely the program's own. */
constexpr int own_failure = 125;
constexpr int cannot_execute = 126;
constexpr int not_found = 127;

[[noreturn]] inline void fail(const std::string &message, int status = own_failure)
{
   fprintf(stderr, "evalrun: %s\n", message.c_str());
   exit(status);
}

/* Empty if it is not set. */
inline std::string variable(const char *name)
{
   const char *value = getenv(name);
   return value ? value : "";
}

/* `option` is that of the command line, or null. */
void select_rasterizer(const char *option);

/* Fails unless the whole driver is there. */
void select_driver();

/* Exits after an exec of `program` has failed with this errno. */
[[noreturn]] void fail_to_start(const char *program, int error);

/* Runs the command as a child, and ends as it does if any process made a context on the driver. */
[[noreturn]] void run_and_require_context(char **command);
