/* Runs a program on the driver that was built or installed with this launcher. */
#include "vulkan_devices.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <dlfcn.h>
#include <filesystem>
#include <getopt.h>
#include <string>
#include <unistd.h>

namespace fs = std::filesystem;

namespace {

/* As env(1) has them, so that they are rarely the program's own. */
constexpr int own_failure = 125;
constexpr int cannot_execute = 126;
constexpr int not_found = 127;

constexpr const char *usage =
   "usage: evalrun [OPTION]... PROGRAM [ARGUMENT]...\n"
   "Run an EGL or GLX program on Mesa with the mesa-evaluators module.\n"
   "\n"
   "  -r, --rasterizer NAME  llvmpipe, softpipe, or zink, which draws through Vulkan\n"
   "                         (default: GALLIUM_DRIVER, else llvmpipe)\n"
   "  -h, --help             print this help\n"
   "  -V, --version          print the versions of the module and of Mesa\n"
   "\n"
   "The exit status is the program's, or 125 if the driver cannot be loaded.\n";

[[noreturn]] void fail(const std::string &message, int status = own_failure)
{
   fprintf(stderr, "evalrun: %s\n", message.c_str());
   exit(status);
}

/* Relative to this program, so that a build directory or a prefix can move. */
fs::path find_driver()
{
   std::error_code error;
   const fs::path here = fs::read_symlink("/proc/self/exe", error).parent_path();
   if (error)
      fail("cannot find its own path: " + error.message());

   const bool in_build = fs::exists(here / "build.ninja", error);
   return (here / (in_build ? BUILT_DRIVER : INSTALLED_DRIVER)).lexically_normal();
}

/* The GL loaders would pass over a library that is missing or broken, and use the system's. */
void check_driver(const fs::path &driver)
{
   if (driver.string().find_first_of(":;") != std::string::npos)
      fail("a search path cannot hold the ':' or ';' in " + driver.string());

   for (const char *name : {DRIVER_LIBRARIES}) {
      if (!dlopen((driver / name).c_str(), RTLD_NOW))
         fail(std::string("cannot load the driver: ") + dlerror());
   }
   const fs::path vendor = driver / "egl_vendor.json";
   if (access(vendor.c_str(), R_OK) != 0)
      fail("cannot load the driver: " + vendor.string() + ": " + strerror(errno));
}

void select_driver(const fs::path &driver)
{
   const char *libraries = getenv("LD_LIBRARY_PATH");
   const std::string rest = libraries && *libraries ? std::string(":") + libraries : "";
   setenv("LD_LIBRARY_PATH", (driver.string() + rest).c_str(), 1);
   setenv("LIBGL_DRIVERS_PATH", driver.c_str(), 1);
   setenv("__EGL_VENDOR_LIBRARY_FILENAMES", (driver / "egl_vendor.json").c_str(), 1);
   setenv("__GLX_VENDOR_LIBRARY_NAME", "mesa", 1);
   /* Indirect GLX would render in the X server. */
   unsetenv("LIBGL_ALWAYS_INDIRECT");
   /* Stock Mesa lacks cache-index.patch, so it runs without its shader cache. */
   if (HAS_UNSAFE_CACHE)
      setenv("MESA_DISK_CACHE_MULTI_FILE", "false", 0);
}

std::string variable(const char *name)
{
   const char *value = getenv(name);
   return value ? value : "";
}

/* As Mesa reads it. */
bool is_true(const char *name)
{
   const std::array words = {"1", "y", "yes", "t", "true"};
   return std::any_of(words.begin(), words.end(), [&](const char *word) {
      return strcasecmp(variable(name).c_str(), word) == 0;
   });
}

/* zink takes a GPU unless LIBGL_ALWAYS_SOFTWARE is set, and a software device only then. */
void select_zink()
{
   if (!HAS_ZINK)
      fail("this build directory was set up without zink; ci/build sets it up again");

   /* Mesa's Vulkan drivers read this variable too, and zink cannot run on itself. */
   unsetenv("GALLIUM_DRIVER");
   setenv("MESA_LOADER_DRIVER_OVERRIDE", "zink", 1);

   /* The layer that chooses among GPUs complains where there is no display. */
   const bool layer_was_off = getenv("NODEVICE_SELECT");
   setenv("NODEVICE_SELECT", "1", 0);

   const VulkanDevices found = find_vulkan_devices();
   const bool software = !found.gpu || is_true("LIBGL_ALWAYS_SOFTWARE");
   if (software && !found.software) {
      fail(std::string("zink needs a Vulkan driver, and there is none") +
           (found.gpu ? " for LIBGL_ALWAYS_SOFTWARE" : "") +
           ". On Debian, install mesa-vulkan-drivers");
   }
   if (!software && !layer_was_off)
      unsetenv("NODEVICE_SELECT");
   /* zink 26 asks for that layer by name, so only the loader can keep it off. */
   if (software)
      setenv("VK_LOADER_LAYERS_DISABLE", "VK_LAYER_MESA_device_select", 0);
   setenv("LIBGL_ALWAYS_SOFTWARE", software ? "1" : "0", 1);
}

void select_rasterizer(const char *option)
{
   const bool zink_inherited = variable("MESA_LOADER_DRIVER_OVERRIDE") == "zink";
   std::string name = option ? option : variable("GALLIUM_DRIVER");
   if (name.empty() && !option)
      name = zink_inherited ? "zink" : "llvmpipe";
   if (name == "zink") {
      select_zink();
      return;
   }

   if (name != "llvmpipe" && name != "softpipe")
      fail("the rasterizer is zink, llvmpipe or softpipe, not '" + name + "'");
   if (option)
      setenv("GALLIUM_DRIVER", option, 1);
   if (zink_inherited)
      unsetenv("MESA_LOADER_DRIVER_OVERRIDE");
   setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
}

} // namespace

int main(int argc, char **argv)
{
   const std::array<option, 4> options = {{
      {"rasterizer", required_argument, nullptr, 'r'},
      {"help", no_argument, nullptr, 'h'},
      {"version", no_argument, nullptr, 'V'},
      {},
   }};

   const char *rasterizer = nullptr;
   for (int flag; (flag = getopt_long(argc, argv, "+r:hV", options.data(), nullptr)) != -1;) {
      if (flag == 'r')
         rasterizer = optarg;
      else if (flag == 'h' || flag == 'V')
         return fputs(flag == 'h' ? usage : "evalrun " VERSION_TEXT "\n", stdout) < 0;
      else
         fail("try 'evalrun --help'");
   }
   if (optind == argc)
      fail("no program to run; try 'evalrun --help'");

   select_rasterizer(rasterizer);
   const fs::path driver = find_driver();
   check_driver(driver);
   select_driver(driver);

   execvp(argv[optind], argv + optind);
   const int error = errno;
   fail(std::string(argv[optind]) + ": " + strerror(error),
        error == ENOENT ? not_found : cannot_execute);
}
