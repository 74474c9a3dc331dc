#include "child.h"

#include <array>
#include <cerrno>
#include <cstdlib>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

/* Those of job control are left out, so that the terminal stops evalrun along with its job. */
sigset_t signals_to_pass_on()
{
   sigset_t signals;
   sigfillset(&signals);
   for (const int number : {SIGTSTP, SIGTTIN, SIGTTOU, SIGCONT})
      sigdelset(&signals, number);
   return signals;
}

struct Child {
   pid_t id;
   int error; /* the errno of its exec, or 0 */
};

/* The child gets the signal mask and the action for SIGCHLD that evalrun was started with. */
Child start(char **command, const sigset_t &mask)
{
   std::array<int, 2> errors;
   if (pipe2(errors.data(), O_CLOEXEC) != 0)
      return {-1, errno};

   const auto child_action = signal(SIGCHLD, SIG_DFL);
   const pid_t parent = getpid();
   Child child = {fork(), 0};
   if (child.id < 0)
      return {-1, errno};
   if (child.id == 0) {
      /* SIGKILL is the one signal that ends evalrun, and cannot be passed on. */
      prctl(PR_SET_PDEATHSIG, SIGKILL);
      if (getppid() != parent)
         raise(SIGKILL);
      signal(SIGCHLD, child_action);
      sigprocmask(SIG_SETMASK, &mask, nullptr);
      execvp(command[0], command);
      child.error = errno;
      _exit(write(errors[1], &child.error, sizeof(child.error)) < 0);
   }

   close(errors[1]);
   if (read(errors[0], &child.error, sizeof(child.error)) <= 0)
      child.error = 0;
   close(errors[0]);
   return child;
}

/* The terminal sends these to the whole process group, so the program has them already. */
bool has_reached(pid_t child, const siginfo_t &signal)
{
   const int number = signal.si_signo;
   return signal.si_code == SI_KERNEL && getpgid(child) == getpgrp() &&
          (number == SIGINT || number == SIGQUIT || number == SIGWINCH);
}

/* Returns the status of waitpid(). */
int wait_for(pid_t child)
{
   const sigset_t signals = signals_to_pass_on();
   int status = 0;
   while (waitpid(child, &status, WNOHANG) == 0) {
      siginfo_t signal;
      const int number = sigwaitinfo(&signals, &signal);
      if (number > 0 && number != SIGCHLD && !has_reached(child, signal))
         kill(child, number);
   }
   return status;
}

} // namespace

sigset_t hold_signals()
{
   const sigset_t signals = signals_to_pass_on();
   sigset_t mask;
   sigprocmask(SIG_BLOCK, &signals, &mask);
   return mask;
}

Ending run_child(char **command, const sigset_t &mask)
{
   const Child child = start(command, mask);
   return {child.error, child.error ? 0 : wait_for(child.id)};
}

void end_as(int status)
{
   if (WIFSIGNALED(status)) {
      /* The program's core dump is the one that is wanted. */
      prctl(PR_SET_DUMPABLE, 0);
      sigset_t fatal;
      sigemptyset(&fatal);
      sigaddset(&fatal, WTERMSIG(status));
      signal(WTERMSIG(status), SIG_DFL);
      sigprocmask(SIG_UNBLOCK, &fatal, nullptr);
      raise(WTERMSIG(status));
   }
   /* The first process of a container does not die of its own signal. */
   exit(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
}
