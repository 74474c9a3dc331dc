/* Runs GoogleTest tests as piglit subtests. Each gets a process, so a driver that crashes or hangs
 * loses one result and not the rest.
 */
#include "harness.h"

#include <csignal>
#include <filesystem>
#include <fstream>
#include <gtest/gtest.h>
#include <set>
#include <sys/wait.h>
#include <unistd.h>

namespace suite {
namespace {

constexpr const char *usage =
   "usage: evaluators-test [--any-driver] [--glthread] GROUP[.SUBTEST] | --list | --driver\n";

/* A subtest's exit status, and its place in the order in which piglit ranks results. */
enum Result : uint8_t { skip = 100, pass, fail, timeout, crash };

const char *name_of(Result result)
{
   return std::array{"skip", "pass", "fail", "timeout", "crash"}[result - skip];
}

struct Options {
   bool any_driver = false;
   bool glthread = false;
   std::string group, subtest;
};

const headless::Context *current_context;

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

void check_driver(const Options &options)
{
   if (!options.any_driver && !headless::has_module()) {
      throw std::runtime_error("this driver lacks the module (" + headless::gl_string(GL_VERSION) +
                               "): use evalrun, or --any-driver");
   }
}

int print_driver(const Options &options)
try {
   const headless::Context own(side, side);
   check_driver(options);
   puts((headless::gl_string(GL_RENDERER) + "; " + headless::gl_string(GL_VERSION)).c_str());
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}

/* These groups compare batches with an oracle, and their meshes are too small to pay for one. With
 * the GL thread they run a second time, and then as programs do.
 */
void batch_always(const Options &options)
{
   const std::set<std::string> groups = {"meshes", "outlines", "triangle_strips", "primitives",
                                         "values", "unseen",   "numerics"};
   const char *debug = getenv("MESA_EVAL_DEBUG");
   if (groups.count(options.group) && !options.glthread)
      setenv("MESA_EVAL_DEBUG", ("nobudget," + std::string(debug ? debug : "")).c_str(), 1);
}

Result run_here(const Options &options, const testing::TestInfo &test)
try {
   limit_time(120);
   /* zink starts the thread unasked, which hides its allocations from the memory group. */
   if (options.glthread || test.test_suite_name() == std::string("memory"))
      setenv("mesa_glthread", options.glthread ? "true" : "false", 1);
   batch_always(options);
   setenv("MESA_EVAL_FILL", options.group == "triangle_strips" ? "triangles" : "quads", 1);

   const headless::Context own(side, side);
   current_context = &own;
   check_driver(options);
   if (options.glthread && !has_glthread()) {
      printf("%s skips: this driver does not start Mesa's GL thread\n", test.name());
      return skip;
   }

   testing::GTEST_FLAG(filter) = std::string(test.test_suite_name()) + "." + test.name();
   if (RUN_ALL_TESTS() != 0)
      return fail;
   if (test.result()->Skipped())
      return skip;
   if (const GLenum error = glGetError())
      throw std::runtime_error("unexpected GL error " + std::to_string(error));
   return pass;
} catch (const std::exception &error) {
   printf("%s.%s: %s\n", test.test_suite_name(), test.name(), error.what());
   return fail;
}

Result run_apart(const Options &options, const testing::TestInfo &test)
{
   fflush(stdout);
   const pid_t child = fork();
   if (child == 0) {
      dup2(STDOUT_FILENO, STDERR_FILENO);
      exit(run_here(options, test));
   }

   int status = 0;
   if (child < 0 || waitpid(child, &status, 0) < 0)
      return crash;
   if (WIFSIGNALED(status))
      return WTERMSIG(status) == SIGALRM ? timeout : crash;
   return WEXITSTATUS(status) >= skip && WEXITSTATUS(status) <= fail ? Result(WEXITSTATUS(status))
                                                                     : crash;
}

/* Prints only failures, and the reasons for skips. */
class Printer : public testing::EmptyTestEventListener {
   void OnTestStart(const testing::TestInfo &test) override { name_ = test.name(); }

   void OnTestPartResult(const testing::TestPartResult &part) override
   {
      if (part.skipped())
         printf("%s skips: %s\n", name_, part.message());
      else if (part.failed() && failures_++ < 5)
         printf("%s:%d: %s\n", part.file_name(), part.line_number(), part.message());
   }

   const char *name_ = "";
   int failures_ = 0;
};

std::vector<const testing::TestInfo *> all_tests()
{
   std::vector<const testing::TestInfo *> tests;
   const testing::UnitTest &unit = *testing::UnitTest::GetInstance();
   for (int i = 0; i < unit.total_test_suite_count(); i++) {
      for (int j = 0; j < unit.GetTestSuite(i)->total_test_count(); j++)
         tests.push_back(unit.GetTestSuite(i)->GetTestInfo(j));
   }
   return tests;
}

int run(const Options &options)
{
   int count = 0;
   Result worst = skip;
   for (const testing::TestInfo *test : all_tests()) {
      if (test->test_suite_name() != options.group ||
          (!options.subtest.empty() && test->name() != options.subtest))
         continue;

      /* piglit keeps one log for the group. evalpiglit parts it at these lines. */
      printf("subtest %s:\n", test->name());
      const Result result = run_apart(options, *test);
      printf("PIGLIT: {\"subtest\": {\"%s\": \"%s\"}}\n", test->name(), name_of(result));
      worst = std::max(worst, result);
      count++;
   }
   if (count == 0) {
      fputs(usage, stderr);
      return 2;
   }
   printf("PIGLIT: {\"result\": \"%s\"}\n", name_of(std::min(worst, fail)));
   return worst > pass;
}

} // namespace

const headless::Context &context()
{
   return *current_context;
}

void limit_time(unsigned seconds)
{
   alarm(sanitized ? 20 * seconds : seconds);
}

} // namespace suite

int main(int argc, char **argv)
{
   testing::InitGoogleTest();
   testing::TestEventListeners &listeners = testing::UnitTest::GetInstance()->listeners();
   delete listeners.Release(listeners.default_result_printer());
   listeners.Append(new suite::Printer);
   setvbuf(stdout, nullptr, _IOLBF, 0);

   suite::Options options;
   for (const std::string &argument : std::vector<std::string>(argv + 1, argv + argc)) {
      if (argument == "--list") {
         for (const testing::TestInfo *test : suite::all_tests())
            printf("%s.%s\n", test->test_suite_name(), test->name());
         return 0;
      }
      if (argument == "--play")
         return suite::play({argv + 1, argv + argc});
      if (argument == "--driver")
         return suite::print_driver(options);
      if (argument == "--any-driver") {
         options.any_driver = true;
      } else if (argument == "--glthread") {
         options.glthread = true;
      } else if (argument != "-auto" && argument != "-fbo") { /* piglit adds these */
         const size_t dot = argument.find('.');
         options.group = argument.substr(0, dot);
         options.subtest = dot == std::string::npos ? "" : argument.substr(dot + 1);
      }
   }
   return suite::run(options);
}
