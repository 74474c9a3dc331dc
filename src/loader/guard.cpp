/* Stops a process of the job that is about to draw with another Mesa, however it has loaded that.
 *
 * Every Mesa reads MESA_GLSL when it makes a GL context, and the variable's name is a constant in
 * the library that asks. A library that is loaded and makes no context, as in an X server, is left
 * alone. So is a script that reads the variable, since its string is in no library.
 */
#include "guard.h"

#include "driver_folder.h"

namespace {

/* Mesa takes EGL_DEFAULT_DISPLAY for an X server. glvnd must not get this answer, or it would apply
 * it to a display that the program has opened by name.
 */
[[gnu::noinline]] bool wants_headless_display(const char *file)
{
   const char *display = secure_getenv("DISPLAY");
   return !(display && *display) && file && is_ours(file);
}

} // namespace

[[gnu::noinline]] void stop_unless_ours(const char *file)
{
   if (!file || is_ours(file))
      return;
   dprintf(standard_error, "evalrun: stopped %s, because it would draw with another Mesa: %s\n",
           program_invocation_name, file);
   dprintf(standard_error,
           IS_32_BIT_TWIN ? "This driver is for 64-bit programs only.\n"
           : __builtin_strstr(base_name(file), "OSMesa")
              ? "If a plugin is linked to that, use 'evalrun --osmesa'. If the program is, add "
                "this to its LD_PRELOAD: %s\n"
              : "It must use glvnd's libGL or libEGL, and not a copy of Mesa's own.\n",
           InDriverFolder(osmesa).path);
   _exit(own_failure);
}

/* secure_getenv differs only in programs that ignore LD_PRELOAD. Looking up the real function would
 * allocate memory, and allocators call this.
 */
extern "C" const char *getenv(const char *name)
{
   const char *value = secure_getenv(name);
   if (__builtin_strcmp(name, "MESA_GLSL") == 0)
      stop_unless_ours(file_at(name));
   if (!value && __builtin_strcmp(name, "EGL_PLATFORM") == 0 &&
       wants_headless_display(file_at(name)))
      return "surfaceless";
   return value;
}

/* GCC's ASan stops a program in which any library is loaded before its own, lest that replace
 * malloc. evalrun also puts this option in ASAN_OPTIONS, for programs with their own defaults.
 */
extern "C" const char *__asan_default_options() // NOLINT(bugprone-reserved-identifier)
{
   return "verify_asan_link_order=0";
}
