#include "evalrun.h"

#include <cerrno>
#include <cstring>
#include <dlfcn.h>
#include <filesystem>
#include <sys/stat.h>
#include <unistd.h>

namespace fs = std::filesystem;

namespace {

/* Relative to this program, so that a build directory or a prefix can move. */
fs::path find_driver()
{
   std::error_code error;
   const fs::path here = fs::read_symlink("/proc/self/exe", error).parent_path();
   if (error)
      fail("cannot locate the driver, because /proc/self/exe cannot be read: " + error.message());

   const bool in_build = fs::exists(here / "build.ninja", error);
   return (here / (in_build ? BUILT_DRIVER : INSTALLED_DRIVER)).lexically_normal();
}

/* The GL loaders would pass over a library that is missing or broken, and use the system's. */
void check_driver(const fs::path &driver)
{
   if (driver.string().find_first_of(":;") != std::string::npos)
      fail("the driver's directory, " + driver.string() +
           ", contains ':' or ';', so it cannot be put in LD_LIBRARY_PATH. Move the build or the "
           "installation to another path");

   for (const char *name : {DRIVER_LIBRARIES}) {
      if (!dlopen((driver / name).c_str(), RTLD_NOW))
         fail(std::string("cannot load the driver: ") + dlerror());
   }
   const fs::path vendor = driver / "egl_vendor.json";
   if (access(vendor.c_str(), R_OK) != 0)
      fail("cannot load the driver: " + vendor.string() + ": " + strerror(errno));
}

/* LD_PRELOAD cannot hold a space. A folder whose path has one gets another name: a link in a
 * temporary directory to which only this user can write. Empty if that cannot be made.
 */
fs::path without_spaces(const fs::path &folder)
{
   if (folder.string().find(' ') == std::string::npos)
      return folder;

   const fs::path links = "/tmp/evalrun-" + std::to_string(geteuid());
   if (mkdir(links.c_str(), 0700) == 0)
      chmod(links.c_str(), 0755);
   struct stat status = {};
   if (lstat(links.c_str(), &status) != 0 || !S_ISDIR(status.st_mode) ||
       status.st_uid != geteuid() || status.st_mode & (S_IWGRP | S_IWOTH))
      return {};

   const fs::path link = links / std::to_string(fs::hash_value(folder));
   std::error_code error;
   fs::create_directory_symlink(folder, link, error);
   return fs::read_symlink(link, error) == folder ? link : fs::path();
}

void put_first(const char *name, const std::string &item)
{
   const std::string rest = variable(name);
   setenv(name, (rest.empty() ? item : item + ":" + rest).c_str(), 1);
}

} // namespace

void select_driver()
{
   const fs::path driver = find_driver();
   check_driver(driver);

   /* By this, the test suite knows that Mesa has our optional fixes too. */
   setenv("EVALRUN", VERSION_TEXT, 1);
   put_first("LD_LIBRARY_PATH", driver);
   setenv("__EGL_VENDOR_LIBRARY_FILENAMES", (driver / "egl_vendor.json").c_str(), 1);
   setenv("__GLX_VENDOR_LIBRARY_NAME", "evaluators", 1);
   /* src/loader/vendor.cpp has the reasons. */
   if (const fs::path folder = without_spaces(driver); !folder.empty()) {
      put_first("LD_PRELOAD", folder / "libGLX_evaluators.so.0");
      put_first("ASAN_OPTIONS", "verify_asan_link_order=0");
   }

   /* Later releases than 22.3 have no such file. An X server in the job then needs the system's. */
   if (access((driver / "swrast_dri.so").c_str(), F_OK) == 0)
      setenv("LIBGL_DRIVERS_PATH", driver.c_str(), 1);
   /* Indirect GLX would render in the X server. */
   unsetenv("LIBGL_ALWAYS_INDIRECT");
   /* Stock Mesa lacks cache-index.patch, so it runs without its shader cache. */
   if (HAS_UNSAFE_CACHE)
      setenv("MESA_DISK_CACHE_MULTI_FILE", "false", 0);
}
