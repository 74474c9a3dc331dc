/* evaluators-test: the subtests of our own rules, which are written with GoogleTest. Those of the
 * specification's requirements are another program, in ../spec.
 */
#include "piglit/support/harness.h"
#include "rules.h"

#include <gtest/gtest.h>
#include <regex>
#include <set>

namespace suite {
namespace {

void set_environment(const Subtest &subtest, bool glthread)
{
   /* zink starts the thread unasked, which hides its allocations from the memory group. */
   if (subtest.group == "memory" && !glthread)
      setenv("mesa_glthread", "false", 1);
   setenv("MESA_EVAL_FILL", subtest.group == "triangle_strips" ? "triangles" : "quads", 1);

   /* These groups compare batches with an oracle, and their meshes are too short to be drawn as
    * one. With the GL thread they run a second time, and then as programs do.
    */
   const std::set<std::string> batched = {"meshes", "outlines", "triangle_strips", "primitives",
                                          "values", "unseen",   "numerics"};
   const char *debug = getenv("MESA_EVAL_DEBUG");
   if (batched.count(subtest.group) && !glthread)
      setenv("MESA_EVAL_DEBUG", ("nobudget," + std::string(debug ? debug : "")).c_str(), 1);
}

/* Prints only failures, each with its place in the source and the case of its SCOPED_TRACE. */
class Printer : public testing::EmptyTestEventListener {
   void OnTestPartResult(const testing::TestPartResult &part) override
   {
      if (!part.failed())
         return;
      std::string text = std::string("at:       ") + (part.file_name() ? part.file_name() : "?") +
                         ":" + std::to_string(part.line_number()) + "\n" + part.message();
      for (const auto &[pattern, replacement] : {std::pair("\n(Failed|Google Test trace:)\n", "\n"),
                                                 {"\n\\S+:\\d+: ", "\ncase:     "},
                                                 {" \\S*/tests/", " tests/"},
                                                 {"\n+$", ""}})
         text = std::regex_replace(text, std::regex(pattern), replacement);
      report_failure(text);
   }
};

void require_features(const std::string &group)
{
   /* All groups read vertices back with GLSL 1.50 and transform feedback. */
   require_gl(3, 2);
   for (const GLenum name : {GL_ALPHA_BITS, GL_DEPTH_BITS, GL_STENCIL_BITS}) {
      GLint bits = 0;
      glGetIntegerv(name, &bits);
      if (bits < 8)
         skip("this driver lacks a framebuffer with 8-bit RGBA, depth and stencil");
   }
   if (group == "differential")
      require_optional_fixes();
   /* These try every way to change a texture or a buffer. */
   if (group == "order" || group == "no_flush" || group == "differential" ||
       group == "mesa_faults") {
      for (const char *name : {"GL_ARB_direct_state_access", "GL_ARB_clear_texture",
                               "GL_ARB_copy_image", "GL_ARB_multi_bind"})
         require_gl(4, 5, name);
   }
}

void run_with_gtest(const testing::TestInfo &test)
{
   require_features(test.test_suite_name());
   testing::GTEST_FLAG(filter) = std::string(test.test_suite_name()) + "." + test.name();
   if (RUN_ALL_TESTS() != 0 || !test.result()->Skipped())
      return;
   const testing::TestResult &result = *test.result();
   skip(result.GetTestPartResult(result.total_part_count() - 1).message());
}

std::vector<Subtest> all_subtests()
{
   std::vector<Subtest> subtests;
   const testing::UnitTest &unit = *testing::UnitTest::GetInstance();
   for (int i = 0; i < unit.total_test_suite_count(); i++) {
      for (int j = 0; j < unit.GetTestSuite(i)->total_test_count(); j++) {
         const testing::TestInfo &test = *unit.GetTestSuite(i)->GetTestInfo(j);
         subtests.push_back({test.test_suite_name(), test.name(),
                             rule_of(test.test_suite_name(), test.name()), "",
                             [&test] { run_with_gtest(test); }});
      }
   }
   return subtests;
}

} // namespace
} // namespace suite

int main(int argc, char **argv)
{
   testing::InitGoogleTest();
   testing::TestEventListeners &listeners = testing::UnitTest::GetInstance()->listeners();
   delete listeners.Release(listeners.default_result_printer());
   listeners.Append(new suite::Printer);

   const std::vector<std::string> arguments(argv + 1, argv + argc);
   if (!arguments.empty() && arguments[0] == "--play")
      return suite::play(arguments);
   suite::run({"evaluators-test",
               "evaluators",
               suite::all_subtests(),
               suite::open_context,
               {},
               true,
               suite::set_environment},
              arguments);
}
