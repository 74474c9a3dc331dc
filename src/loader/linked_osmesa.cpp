/* The dynamic linker finds a library that a program is linked to without dlopen, so it may find
 * another libOSMesa. But it takes one that is already loaded under that name. Ours cannot be
 * preloaded into every process, since its GL functions would hide libGL's.
 */
#include "driver_folder.h"

/* Null unless the program is linked to a library that has them. */
extern "C" [[gnu::weak]] void OSMesaCreateContext();
extern "C" [[gnu::weak]] void glGetString();

namespace {

constexpr const char *saved_variable = "EVALRUN_OLD_PRELOAD";

/* Not under valgrind, which would not follow, or if the dynamic linker is itself the program. */
bool can_restart(const char *preloaded)
{
   return preloaded && !__builtin_strstr(preloaded, "vgpreload") && getauxval(at_base);
}

/* Starts this program again with ours preloaded. A libGL that came before the other stays first. */
void restart(const char *other, const char *preloaded, char **arguments)
{
   const char *gl = file_at(reinterpret_cast<void *>(glGetString));
   Path list, program;
   if (__builtin_snprintf(list, path_max, "%s:%s:%s", preloaded, gl && gl != other ? gl : "",
                          InDriverFolder(osmesa).path) < path_max &&
       realpath("/proc/self/exe", program) && setenv(saved_variable, preloaded, 1) == 0 &&
       setenv("LD_PRELOAD", list, 1) == 0)
      execv(program, arguments);
}

/* Where this fails, the guard stops the program if it makes a context. */
[[gnu::constructor]] void choose_osmesa(int, char **arguments)
{
   const char *linked = file_at(reinterpret_cast<void *>(OSMesaCreateContext));
   const char *preloaded = secure_getenv("LD_PRELOAD"), *saved = secure_getenv(saved_variable);
   if (saved) {
      setenv("LD_PRELOAD", saved, 1);
      unsetenv(saved_variable);
   } else if (linked && !is_ours(linked) && can_restart(preloaded)) {
      restart(linked, preloaded, arguments);
   } else if (secure_getenv("EVALRUN_OSMESA")) {
      dlopen(osmesa, rtld_lazy); /* for plugins, and hidden from all else */
   }
}

} // namespace
