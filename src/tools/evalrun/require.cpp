/* --require. The job inherits the name of an empty file, to which the driver writes when it makes a
 * context: see src/mesa/api/witness.h. evalrun has to outlive the program to look at that file, so
 * it passes signals on, and then ends in the way that the program did.
 */
#include "evalrun.h"

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

namespace {

constexpr const char *witness_variable = "MESA_EVAL_WITNESS";

[[noreturn]] void fail_in(const std::string &step)
{
   fail("--require cannot " + step + ": " + strerror(errno));
}

class Witness {
public:
   Witness() : outer_path_(variable(witness_variable))
   {
      const std::string folder = variable("TMPDIR");
      std::error_code error;
      path_ = std::filesystem::absolute(folder.empty() ? "/tmp" : folder, error) / "evalrun-XXXXXX";
      file_ = mkostemp(path_.data(), O_CLOEXEC);
      if (file_ < 0)
         fail_in("make a file in " + (folder.empty() ? "/tmp" : folder));
      /* The job may change to another user. */
      fchmod(file_, 0622);
      setenv(witness_variable, path_.c_str(), 1);
   }

   /* Removes the file, and returns whether the driver wrote to it. */
   [[nodiscard]] bool collect() const
   {
      unlink(path_.c_str());
      if (lseek(file_, 0, SEEK_END) <= 0)
         return false;

      /* This job may be a part of another evalrun's. */
      struct stat outer = {};
      if (lstat(outer_path_.c_str(), &outer) == 0 && S_ISREG(outer.st_mode) && outer.st_size == 0) {
         [[maybe_unused]] const int result = truncate(outer_path_.c_str(), 1);
      }
      return true;
   }

private:
   std::string outer_path_, path_;
   int file_;
};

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

/* Returns the status of waitpid(). */
int wait_for(pid_t child, const sigset_t &signals)
{
   int status = 0;
   while (waitpid(child, &status, WNOHANG) == 0) {
      siginfo_t info = {};
      const int number = sigwaitinfo(&signals, &info);
      /* A terminal sends these to the whole process group. */
      const bool child_has_it =
         info.si_code == SI_KERNEL && (number == SIGINT || number == SIGQUIT || number == SIGWINCH);
      if (number > 0 && number != SIGCHLD && !child_has_it)
         kill(child, number);
   }
   return status;
}

[[noreturn]] void end_as(int status)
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

} // namespace

void run_and_require_context(char **command)
{
   const sigset_t signals = signals_to_pass_on();
   sigset_t mask;
   sigprocmask(SIG_BLOCK, &signals, &mask);

   const Witness witness;
   const Child child = start(command, mask);
   const int status = child.error ? 0 : wait_for(child.id, signals);
   const bool made_context = witness.collect();
   if (child.error)
      fail_to_start(command[0], child.error);
   if (made_context)
      end_as(status);

   const std::string end = WIFSIGNALED(status)
                              ? "was killed by signal " + std::to_string(WTERMSIG(status))
                              : "exited with status " + std::to_string(WEXITSTATUS(status));
   fail(std::string(command[0]) + " " + end +
        ", and none of its processes made a GL context on this driver.\n"
        "Either it made no context at all, or it used another driver. That happens if it clears\n"
        "its environment, or loads a libGL or a libOSMesa of its own. See docs/ci.md.");
}
