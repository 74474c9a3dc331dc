/* Runs a function in a child process, and learns how it ended. */
#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace suite {

#ifdef __SANITIZE_ADDRESS__
constexpr bool sanitized = true;
#else
constexpr bool sanitized = false;
#endif

/* The child's exit status, in the order in which piglit ranks results. */
enum Result : uint8_t { skipped = 100, passed, failed, timed_out, crashed };

const char *piglits_word(Result result);

struct Ending {
   Result result;
   std::string text;   /* what the child said, in whole lines */
   std::string output; /* all else that it printed, the driver's messages too */
};

/* An exception is a failure. If not `quiet`, the output goes to stdout at once, and is not kept. */
Ending run_apart(const std::function<void()> &body, bool quiet);

/* The rest is for the child. */

/* Adds to its text. A signal handler may call this. */
void say(const std::string &text);

/* Says the text, unless several came before it. The child goes on, and will fail. */
void report_failure(const std::string &text);
bool has_failed();

/* Ends the child. Its result is a skip, unless it has already failed. */
[[noreturn]] void skip(const std::string &reason);

/* The child fails if it is still running this much later. */
void limit_time(unsigned seconds);

} // namespace suite
