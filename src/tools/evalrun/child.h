/* Runs a program as a child, so that the caller can hardly tell that from an exec. */
#pragma once

#include <csignal>

/* From here on no signal ends evalrun but SIGKILL. Returns the mask that was in force. */
sigset_t hold_signals();

struct Ending {
   int error;  /* the errno if the program did not start, or 0 */
   int status; /* as from waitpid() */
};

/* Passes signals on until the program ends. `mask` is that of hold_signals(). */
Ending run_child(char **command, const sigset_t &mask);

/* Exits with that status, or dies of that signal. */
[[noreturn]] void end_as(int status);
