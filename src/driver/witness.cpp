/* How `evalrun --require` learns that some process of its job has made a context on this driver. It
 * makes an empty file, the witness, and names it in MESA_EVAL_WITNESS. Mesa compiles this with the
 * glue, in our own driver only.
 */
#include <cstdlib>
#include <sys/stat.h>
#include <unistd.h>

/* Gives that file one byte. Any file that is not empty is left as it is, and none is created. */
void tell_launcher_of_context()
{
   /* A program with more rights than its caller must not write where the caller says. */
   const bool is_privileged = getuid() != geteuid() || getgid() != getegid();
   const char *path = is_privileged ? nullptr : getenv("MESA_EVAL_WITNESS");
   struct stat status = {};
   if (!path || lstat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size != 0)
      return;

   /* This takes no block, so it works on a full disk. */
   [[maybe_unused]] const int result = truncate(path, 1);
}
