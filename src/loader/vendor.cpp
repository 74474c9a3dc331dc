/* libGLX_evaluators.so.0, a vendor library for glvnd that hands over to the Mesa in its own folder.
 *
 * glvnd loads a GLX vendor by name only, so a launch script that overwrites LD_LIBRARY_PATH would
 * send it to the system's Mesa. But dlopen() finds a library that is already loaded by its name
 * alone. So evalrun preloads this one, and names it as the vendor of both GLX and EGL: only GLX
 * prescribes the form of the name. It replaces no function of GL or of the C library, and does
 * nothing until glvnd calls it.
 */
#include <array>
#include <climits>
#include <cstdio>
#include <cstring>
#include <dlfcn.h>
#include <glvnd/libeglabi.h>
#include <glvnd/libglxabi.h>
#include <unistd.h>

/* Before glibc 2.34 these are in a library that a program without GL need not have. */
#pragma weak dladdr
#pragma weak dlerror
#pragma weak dlopen
#pragma weak dlsym

namespace {

/* The function of this name in a library of our folder. Null after printing why not. */
void *find_beside(const char *library, const char *function)
{
   Dl_info self = {};
   const char *slash =
      dladdr(reinterpret_cast<void *>(find_beside), &self) ? strrchr(self.dli_fname, '/') : nullptr;
   if (!slash)
      return nullptr;

   std::array<char, PATH_MAX> path;
   snprintf(path.data(), path.size(), "%.*s/%s", int(slash - self.dli_fname), self.dli_fname,
            library);
   void *handle = dlopen(path.data(), RTLD_LAZY);
   void *found = handle ? dlsym(handle, function) : nullptr;
   if (!found)
      dprintf(STDERR_FILENO, "evalrun: cannot load the driver: %s\n", dlerror());
   return found;
}

} // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): glvnd and ASan chose these names

Bool __glx_Main(uint32_t version, const __GLXapiExports *exports, __GLXvendorInfo *vendor,
                __GLXapiImports *imports)
{
   const auto main_of_mesa =
      reinterpret_cast<__PFNGLXMAINPROC>(find_beside("libGLX_mesa.so.0", __GLX_MAIN_PROTO_NAME));
   return main_of_mesa && main_of_mesa(version, exports, vendor, imports);
}

EGLBoolean __egl_Main(uint32_t version, const __EGLapiExports *exports, __EGLvendorInfo *vendor,
                      __EGLapiImports *imports)
{
   const auto main_of_mesa =
      reinterpret_cast<__PFNEGLMAINPROC>(find_beside("libEGL_mesa.so.0", __EGL_MAIN_PROTO_NAME));
   return main_of_mesa && main_of_mesa(version, exports, vendor, imports);
}

/* GCC's ASan stops a program in which any library is loaded before its own, lest that replace
 * malloc. evalrun also puts this option in ASAN_OPTIONS, for programs with their own defaults.
 */
extern "C" const char *__asan_default_options()
{
   return "verify_asan_link_order=0";
}

// NOLINTEND(bugprone-reserved-identifier)
