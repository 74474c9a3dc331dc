/* A process of the job that opens one of Mesa's libraries gets ours, by whatever path it asks. */
#include "driver_folder.h"
#include "guard.h"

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

/* Such a library's libOSMesa does not call the guard's getenv, so it is checked now. */
[[gnu::noinline]] void *open_deeply_bound(Open *open, const char *path, int flags)
{
   void *handle = open(path, flags);
   if (handle) {
      stop_unless_ours(file_at(dlsym(handle, "OSMesaCreateContext")));
      dlerror();
   }
   return handle;
}

} // namespace

/* The last call must compile to a jump, since the real function searches its caller's RUNPATH. */
void *dlopen(const char *name, int flags)
{
   void *const next = reinterpret_cast<void *>(rtld_next); // NOLINT(performance-no-int-to-ptr)
   auto *const open = reinterpret_cast<Open *>(dlsym(next, "dlopen"));
   if (driver_has(name))
      return open_ours(open, name, flags);
   if (name && flags & rtld_deepbind && base_name(name) != name && *name != '$')
      return open_deeply_bound(open, name, flags);
   return open(name, flags);
}
