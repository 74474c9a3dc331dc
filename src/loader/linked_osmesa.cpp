/* The dynamic linker finds a library that a program is linked to without dlopen, so it may find
 * another libOSMesa. But it takes one that is already loaded under that name. Ours cannot be
 * preloaded into every process, since its GL functions would hide libGL's.
 */
#include "driver_folder.h"

/* Null unless the program is linked to some libOSMesa. */
extern "C" [[gnu::weak]] void OSMesaCreateContext();

namespace {

/* Starts this program again, with ours first in LD_PRELOAD. If that fails, the guard stops it. */
void restart_with(const char *library, const char *preloaded, char **arguments)
{
   Path list, program;
   if (__builtin_snprintf(list, path_max, "%s:%s", library, preloaded) < path_max &&
       realpath("/proc/self/exe", program) && setenv("LD_PRELOAD", list, 1) == 0)
      execv(program, arguments);
}

[[gnu::constructor]] void choose_osmesa(int, char **arguments)
{
   const char *linked = file_at(reinterpret_cast<void *>(OSMesaCreateContext));
   const char *preloaded = secure_getenv("LD_PRELOAD");
   const InDriverFolder ours("libOSMesa.so.8");
   const auto length = __builtin_strlen(ours.path);

   if (preloaded && __builtin_strncmp(preloaded, ours.path, length) == 0 &&
       preloaded[length] == ':')
      setenv("LD_PRELOAD", preloaded + length + 1, 1); /* as it was, for this program's children */
   else if (preloaded && linked && !is_ours(linked))
      restart_with(ours.path, preloaded, arguments);
   else if (secure_getenv("EVALRUN_OSMESA"))
      dlopen(ours.path, rtld_lazy); /* for plugins, and hidden from all else */
}

} // namespace
