/* --require. The job inherits the name of an empty file, to which the driver writes when it makes a
 * context: see src/driver/witness.cpp. evalrun has to outlive the program to look at that file, so
 * it passes signals on, and then ends in the way that the program did.
 */
#include "child.h"
#include "evalrun.h"

#include <cerrno>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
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
         fail_in("create a temporary file in " + (folder.empty() ? "/tmp" : folder));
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

} // namespace

void run_and_require_context(char **command)
{
   const sigset_t mask = hold_signals();
   const Witness witness;
   const auto [error, status] = run_child(command, mask);
   const bool made_context = witness.collect();
   if (error)
      fail_to_start(command[0], error);
   if (made_context)
      end_as(status);

   const std::string end = WIFSIGNALED(status)
                              ? "was killed by signal " + std::to_string(WTERMSIG(status))
                              : "exited with status " + std::to_string(WEXITSTATUS(status));
   fail(std::string(command[0]) + " " + end +
        ", and none of its processes made a GL context on this driver.\n"
        "If it used OpenGL, it ran on another driver: it may have cleared its environment.\n"
        "See \"Ways to get a context\" in the manual of mesa-evaluators (docs/ci.md).");
}
