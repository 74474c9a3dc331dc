/* Runs a program on the driver that was built or installed with this launcher. */
#include "evalrun.h"

#include <array>
#include <cerrno>
#include <cstring>
#include <getopt.h>
#include <unistd.h>

namespace {

constexpr const char *usage =
   "usage: evalrun [OPTION]... PROGRAM [ARGUMENT]...\n"
   "Run an OpenGL program on Mesa with the mesa-evaluators module.\n"
   "\n"
   "  -r, --rasterizer NAME  llvmpipe, softpipe, or zink, which draws through Vulkan\n"
   "                         (default: $GALLIUM_DRIVER, or llvmpipe)\n"
   "      --fill MODE        what glEvalMesh2(GL_FILL) draws: quads, as the\n"
   "                         specification says, or triangles, as stock Mesa does\n"
   "                         (default: $MESA_EVAL_FILL, or quads)\n"
   "      --require          fail with status 125 unless PROGRAM, or a process that\n"
   "                         it started, created a GL context on this driver\n"
   "      --osmesa           load this driver's libOSMesa first, for a plugin or\n"
   "                         Python module that is linked to another one\n"
   "  -h, --help             print this help\n"
   "  -V, --version          print the versions of the module and of Mesa\n"
   "\n"
   "The exit status is the program's, or 125 if the driver cannot be loaded.\n";

void select_fill(const char *option)
{
   const std::string mode = option ? option : variable("MESA_EVAL_FILL");
   if (mode != "quads" && mode != "triangles" && (option || !mode.empty())) {
      fail(std::string(option ? "--fill" : "MESA_EVAL_FILL") +
           " must be quads or triangles, not '" + mode + "'");
   }
   if (option)
      setenv("MESA_EVAL_FILL", option, 1);
}

} // namespace

void fail_to_start(const char *program, int error)
{
   fail(std::string(program) + ": " + strerror(error),
        error == ENOENT ? not_found : cannot_execute);
}

int main(int argc, char **argv)
{
   const std::array<option, 7> options = {{
      {"rasterizer", required_argument, nullptr, 'r'},
      {"fill", required_argument, nullptr, 'f'},
      {"require", no_argument, nullptr, 'q'},
      {"osmesa", no_argument, nullptr, 'o'},
      {"help", no_argument, nullptr, 'h'},
      {"version", no_argument, nullptr, 'V'},
      {},
   }};

   const char *rasterizer = nullptr, *fill = nullptr;
   bool require = false;
   for (int flag; (flag = getopt_long(argc, argv, "+r:hV", options.data(), nullptr)) != -1;) {
      if (flag == 'r')
         rasterizer = optarg;
      else if (flag == 'f')
         fill = optarg;
      else if (flag == 'q')
         require = true;
      else if (flag == 'o')
         setenv("EVALRUN_OSMESA", "1", 1);
      else if (flag == 'h' || flag == 'V')
         return fputs(flag == 'h' ? usage : "evalrun " VERSION_TEXT "\n", stdout) < 0;
      else
         fail("try 'evalrun --help'");
   }
   if (optind == argc)
      fail("no program to run; try 'evalrun --help'");
   if (require && !HAS_MODULE)
      fail("--require does not work with this evalrun, which belongs to a build of stock Mesa");

   select_fill(fill);
   select_rasterizer(rasterizer);
   select_driver();

   if (require)
      run_and_require_context(argv + optind);
   execvp(argv[optind], argv + optind);
   fail_to_start(argv[optind], errno);
}
