#include "child.h"

#include <array>
#include <cerrno>
#include <cstdlib>
#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

sigset_t only(int number)
{
   sigset_t signals;
   sigemptyset(&signals);
   sigaddset(&signals, number);
   return signals;
}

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

/* A signal to evalrun's process group, from a terminal or a test runner, reaches the program by
 * itself, and must not come twice. No field of a signal tells where it was sent. So one more
 * process stands in the group, with its signals blocked, and says whether it has the signal too.
 * It is the younger, so Linux gives it the signal first.
 */
class Bystander {
public:
   Bystander()
   {
      std::array<int, 2> ends;
      if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
         return;
      id_ = fork();
      if (id_ == 0) {
         /* A signal that is sent to evalrun by name must not look like one to the group. */
         prctl(PR_SET_NAME, "bystander");
         close(ends[0]);
         answer(ends[1]);
         _exit(0);
      }
      close(ends[1]);
      socket_ = ends[0];
   }

   ~Bystander()
   {
      close(socket_);
      if (id_ > 0 && kill(id_, SIGKILL) == 0)
         waitpid(id_, nullptr, 0);
   }

   Bystander(const Bystander &) = delete;
   Bystander &operator=(const Bystander &) = delete;

   [[nodiscard]] bool took_signal(int number) const
   {
      bool took = false;
      return send(socket_, &number, sizeof(number), MSG_NOSIGNAL) > 0 &&
             read(socket_, &took, sizeof(took)) > 0 && took;
   }

private:
   static void answer(int socket)
   {
      for (int number = 0; read(socket, &number, sizeof(number)) > 0;) {
         const sigset_t signal = only(number);
         const timespec no_time = {};
         const bool took = sigtimedwait(&signal, nullptr, &no_time) == number;
         send(socket, &took, sizeof(took), MSG_NOSIGNAL);
      }
   }

   pid_t id_ = -1;
   int socket_ = -1;
};

/* Returns the status of waitpid(). */
int wait_for(pid_t child)
{
   const sigset_t signals = signals_to_pass_on();
   const Bystander bystander;
   int status = 0;
   while (waitpid(child, &status, WNOHANG) == 0) {
      const int number = sigwaitinfo(&signals, nullptr);
      if (number > 0 && number != SIGCHLD &&
          !(bystander.took_signal(number) && getpgid(child) == getpgrp()))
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
      const sigset_t fatal = only(WTERMSIG(status));
      signal(WTERMSIG(status), SIG_DFL);
      sigprocmask(SIG_UNBLOCK, &fatal, nullptr);
      raise(WTERMSIG(status));
   }
   /* The first process of a container does not die of its own signal. */
   exit(WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status));
}
