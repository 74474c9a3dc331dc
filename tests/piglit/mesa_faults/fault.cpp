#include "fault.h"

#include <cstring>
#include <unistd.h>

namespace suite {
namespace {

constexpr const char *second_process = "EVALUATORS_AWAIT_FAULT";

/* Runs the subtest again in a process that may crash, where it fails if the fault does not show. */
bool shows_in_another_process(const Fault &fault)
{
   const std::string command = std::string(second_process) + "=1 /proc/" +
                               std::to_string(getpid()) + "/exe --any-driver mesa_faults." +
                               fault.name +
                               " 2>&1 | grep -Eq 'subtest.*: \"(pass|crash|timeout)\"'";
   /* Twice a subtest's limit, so that the other process reaches its own first. */
   limit_time(240);
   return system(command.c_str()) == 0;
}

/* virgl is only built with assertions, which its own faults do not fail. */
bool may_fail_assertions(const Fault &fault)
{
   return checks_assertions && !(driver_is("^virgl") && strstr(fault.where, "virgl"));
}

void check_fault(const Fault &fault)
{
   const bool fixed = fault.fixed && driver_is(fault.fixed);
   if (fixed && headless::has_module())
      EXPECT_FALSE(fault.shows());
   else if (!driver_is(fault.where))
      GTEST_SKIP() << "this bug of Mesa's is known only on other drivers or releases";
   else if (may_fail_assertions(fault))
      GTEST_SKIP() << "Mesa's own bugs may fail its assertions";
   else if (fault.is_certain || getenv(second_process))
      EXPECT_TRUE(fault.shows());
   else
      GTEST_SKIP() << "this bug of Mesa's shows by chance, and this time it "
                   << (shows_in_another_process(fault) ? "did" : "did not");
}

} // namespace

bool add_faults(const std::vector<Fault> &faults)
{
   return add_subtests("mesa_faults", faults, check_fault);
}

} // namespace suite
