#include "runner.h"

#include "driver.h"
#include "names.h"

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <set>
#include <sys/wait.h>
#include <unistd.h>

namespace suite {
namespace {

/* A subtest's exit status, and its place in the order in which piglit ranks results. */
enum Result : uint8_t { skipped = 100, passed, failed, timed_out, crashed };

const char *piglits_word(Result result)
{
   return std::array{"skip", "pass", "fail", "timeout", "crash"}[result - skipped];
}

struct Options {
   bool any_driver = false;
   bool glthread = false;
   std::string group, subtest;
   std::set<std::string> left_out;
};

std::string current_name;
const Context *current_context;
std::atomic<int> failures;

/* Mesa names the thread "PROGRAM:gl0". */
bool has_glthread()
{
   glFinish();
   for (const auto &task : std::filesystem::directory_iterator("/proc/self/task")) {
      std::string name;
      std::ifstream(task.path() / "comm") >> name;
      if (name.size() >= 3 && name.compare(name.size() - 3, 3, "gl0") == 0)
         return true;
   }
   return false;
}

void check_driver(const Program &program, const Options &options)
{
   if (program.needs_module && !options.any_driver && !headless::has_module()) {
      throw std::runtime_error("this driver lacks the module of mesa-evaluators (" +
                               headless::gl_string(GL_VERSION) +
                               "). Run under evalrun to test mesa-evaluators, or give "
                               "--any-driver to test this driver");
   }
}

int print_driver(const Program &program, const Options &options)
try {
   const Context own(side, side);
   check_driver(program, options);
   puts(driver_name().c_str());
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}

Result run_here(const Program &program, const Options &options, const Subtest &subtest)
try {
   current_name = program.prefix + std::string(options.glthread ? "-glthread." : ".") +
                  subtest.group + "." + subtest.name;
   limit_time(120);
   if (options.glthread)
      setenv("mesa_glthread", "true", 1);
   if (program.prepare)
      program.prepare(subtest, options.glthread);

   const Context own(side, side);
   current_context = &own;
   check_driver(program, options);
   if (options.glthread && !has_glthread())
      skip("this driver does not start Mesa's GL thread");

   subtest.body();
   if (const GLenum error = failures ? GL_NO_ERROR : glGetError())
      report_failure("expected: no GL error at the end\ngot:      " + error_name(error));
   return failures ? failed : passed;
} catch (const std::exception &error) {
   puts(error.what());
   return failed;
}

Result run_apart(const Program &program, const Options &options, const Subtest &subtest)
{
   fflush(stdout);
   const pid_t child = fork();
   if (child == 0) {
      dup2(STDOUT_FILENO, STDERR_FILENO);
      exit(run_here(program, options, subtest));
   }

   int status = 0;
   if (child < 0 || waitpid(child, &status, 0) < 0)
      return crashed;
   if (WIFSIGNALED(status)) {
      const bool hung = WTERMSIG(status) == SIGALRM;
      printf("got:      %s\n", hung ? "no end within the time limit" : strsignal(WTERMSIG(status)));
      return hung ? timed_out : crashed;
   }
   const int code = WEXITSTATUS(status);
   return code >= skipped && code <= failed ? Result(code) : crashed;
}

int run_group(const Program &program, const Options &options)
{
   int count = 0;
   Result worst = skipped;
   for (const Subtest &subtest : program.subtests) {
      if (subtest.group != options.group ||
          (!options.subtest.empty() && subtest.name != options.subtest))
         continue;

      count++;
      if (options.left_out.count(subtest.name))
         continue;

      /* piglit keeps one log for the group. evalpiglit splits it at these lines. */
      printf("subtest %s (%s):\n", subtest.name.c_str(), subtest.source.c_str());
      const Result result = run_apart(program, options, subtest);
      printf("PIGLIT: {\"subtest\": {\"%s\": \"%s\"}}\n", subtest.name.c_str(),
             piglits_word(result));
      worst = std::max(worst, result);
   }
   if (count == 0) {
      fprintf(stderr,
              "usage: %s %s[--glthread] [--except=SUBTEST]... GROUP[.SUBTEST]\n"
              "or: --list, --sources (which adds each subtest's section or rule), or --driver\n",
              program.name, program.needs_module ? "[--any-driver] " : "");
      return 2;
   }
   printf("PIGLIT: {\"result\": \"%s\"}\n", piglits_word(std::min(worst, failed)));
   return worst > passed;
}

} // namespace

int run(const Program &program, const std::vector<std::string> &arguments)
{
   setvbuf(stdout, nullptr, _IOLBF, 0);
   Options options;
   for (const std::string &argument : arguments) {
      if (argument == "--list" || argument == "--sources") {
         for (const Subtest &each : program.subtests) {
            const std::string source = argument == "--list" ? "" : " (" + each.source + ")";
            puts((each.group + "." + each.name + source).c_str());
         }
         return 0;
      }
      if (argument == "--driver")
         return print_driver(program, options);
      if (argument == "--any-driver") {
         options.any_driver = true;
      } else if (argument == "--glthread") {
         options.glthread = true;
      } else if (argument.rfind("--except=", 0) == 0) {
         options.left_out.insert(argument.substr(strlen("--except=")));
      } else if (argument != "-auto" && argument != "-fbo") { /* piglit adds these */
         /* A name as piglit prints it, PREFIX@GROUP@SUBTEST, works too. */
         const std::string name = argument.substr(argument.find('@') + 1);
         const size_t dot = name.find_first_of(".@");
         options.group = name.substr(0, dot);
         options.subtest = dot == std::string::npos ? "" : name.substr(dot + 1);
      }
   }
   return run_group(program, options);
}

const Context &context()
{
   return *current_context;
}

std::string subtest_name()
{
   return current_name;
}

void report_failure(const std::string &text)
{
   if (failures++ < 5)
      puts(text.c_str());
}

void skip(const std::string &reason)
{
   printf("skip: %s\n", reason.c_str());
   fflush(stdout);
   _exit(failures ? failed : skipped);
}

void limit_time(unsigned seconds)
{
   alarm(sanitized ? 20 * seconds : seconds);
}

} // namespace suite
