#include "evalrun.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <dlfcn.h>
#include <filesystem>
#include <sstream>
#include <sys/auxv.h>
#include <sys/stat.h>
#include <unistd.h>
#include <vector>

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

/* The GL loaders would pass over a library that is missing, and use the system's. */
void check_driver(const fs::path &driver)
{
   if (driver.string().find_first_of(":;") != std::string::npos)
      fail("the driver's directory, " + driver.string() +
           ", contains ':' or ';', so it cannot be put in LD_LIBRARY_PATH. Move the build or the "
           "installation to another path");

   for (const char *name : {DRIVER_LIBRARIES, "egl_vendor.json"}) {
      if (access((driver / name).c_str(), R_OK) != 0)
         fail("cannot load the driver: " + (driver / name).string() + ": " + strerror(errno));
   }
}

/* LD_PRELOAD cannot hold a space. A folder whose path has one gets another name: a link in a
 * temporary directory to which only this user can write.
 */
fs::path without_spaces(const fs::path &folder)
{
   if (folder.string().find(' ') == std::string::npos)
      return folder;

   const fs::path links = "/tmp/evalrun-" + std::to_string(geteuid());
   if (mkdir(links.c_str(), 0700) == 0)
      chmod(links.c_str(), 0755);
   struct stat status = {};
   const bool is_own = lstat(links.c_str(), &status) == 0 && S_ISDIR(status.st_mode) &&
                       status.st_uid == geteuid() && !(status.st_mode & (S_IWGRP | S_IWOTH));

   fs::path link = links / std::to_string(fs::hash_value(folder));
   std::error_code error;
   if (is_own)
      fs::create_directory_symlink(folder, link, error);
   if (!is_own || fs::read_symlink(link, error) != folder)
      fail("the driver's directory, " + folder.string() +
           ", contains a space, and no link to it "
           "can be made in " +
           links.string() + ". Move the driver to a path without spaces");
   return link;
}

void put_first(const char *name, const std::string &item)
{
   const std::string rest = variable(name);
   setenv(name, (rest.empty() ? item : item + ":" + rest).c_str(), 1);
}

/* See src/loader. That of an outer evalrun is dropped, since it leads to its driver. */
void preload(const fs::path &driver)
{
   // NOLINTNEXTLINE(performance-no-int-to-ptr)
   const auto *platform = reinterpret_cast<const char *>(getauxval(AT_PLATFORM));
   std::string list =
      without_spaces(driver) /
      (platform && strcmp(platform, "x86_64") == 0 ? "libevalrun-$PLATFORM.so" : "libevalrun.so");

   std::string inherited = variable("LD_PRELOAD");
   std::replace(inherited.begin(), inherited.end(), ':', ' ');
   std::istringstream items(inherited);
   for (std::string item; items >> item;) {
      if (item.find("/libevalrun") == std::string::npos)
         list += ":" + item;
   }
   setenv("LD_PRELOAD", list.c_str(), 1);
   put_first("ASAN_OPTIONS", "verify_asan_link_order=0");
}

/* Loading a library takes long, so this first looks in the linker's usual folders. */
bool host_has(const fs::path &library)
{
   void *program = dlopen(nullptr, RTLD_LAZY);
   Dl_serinfo size;
   dlinfo(program, RTLD_DI_SERINFOSIZE, &size);
   std::vector<Dl_serinfo> memory(size.dls_size / sizeof(size) + 1, size);
   dlinfo(program, RTLD_DI_SERINFO, memory.data());
   const Dl_serpath *first = memory[0].dls_serpath;
   return std::any_of(first, first + size.dls_cnt,
                      [&](const Dl_serpath &folder) {
                         return access((folder.dls_name / library).c_str(), F_OK) == 0;
                      }) ||
          dlopen(library.c_str(), RTLD_LAZY);
}

/* The portable archive has glvnd and GLU, each library in a folder of its name. */
void offer_missing_libraries(const fs::path &fallback)
{
   std::error_code error;
   for (const fs::path &folder : fs::directory_iterator(fallback, error)) {
      if (!host_has(folder.filename()))
         put_first("LD_LIBRARY_PATH", folder);
   }
}

} // namespace

void select_driver()
{
   const fs::path driver = find_driver();
   check_driver(driver);

   /* By this, the test suite knows that Mesa has our optional fixes too. */
   setenv("EVALRUN", VERSION_TEXT, 1);
   offer_missing_libraries(driver.parent_path() / "fallback");
   put_first("LD_LIBRARY_PATH", driver);
   preload(driver);
   setenv("__EGL_VENDOR_LIBRARY_FILENAMES", (driver / "egl_vendor.json").c_str(), 1);
   setenv("__GLX_VENDOR_LIBRARY_NAME", "mesa", 1);

   /* Later releases than 22.3 have no such file. An X server in the job then needs the system's. */
   if (access((driver / "swrast_dri.so").c_str(), F_OK) == 0)
      setenv("LIBGL_DRIVERS_PATH", driver.c_str(), 1);
   /* Indirect GLX would render in the X server. */
   unsetenv("LIBGL_ALWAYS_INDIRECT");
   /* Stock Mesa lacks cache-index.patch, so it runs without its shader cache. */
   if (HAS_UNSAFE_CACHE)
      setenv("MESA_DISK_CACHE_MULTI_FILE", "false", 0);
}
