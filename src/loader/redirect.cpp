/* A process of the job that opens one of Mesa's libraries gets ours, by whatever path it asks. */
#include "driver_folder.h"

namespace {

using Open = void *(const char *name, int flags);

[[gnu::noinline]] bool driver_has(const char *name)
{
   return name && __builtin_strstr(base_name(name), ".so") &&
          access(InDriverFolder(name).path, 0) == 0;
}

/* After a failure, glvnd would go on to another driver, or a test would skip itself. */
[[gnu::noinline]] void *open_ours(Open *open, const char *name, int flags)
{
   void *handle = open(InDriverFolder(name).path, flags);
   if (!handle && !(flags & rtld_noload)) {
      dprintf(standard_error, "evalrun: cannot load the driver: %s\n", dlerror());
      _exit(own_failure);
   }
   return handle;
}

} // namespace

/* The last call must compile to a jump, since the real function searches its caller's RUNPATH. */
void *dlopen(const char *name, int flags)
{
   // NOLINTNEXTLINE(performance-no-int-to-ptr)
   auto *const open =
      reinterpret_cast<Open *>(dlsym(reinterpret_cast<void *>(rtld_next), "dlopen"));
   if (driver_has(name))
      return open_ours(open, name, flags);
   return open(name, flags);
}
