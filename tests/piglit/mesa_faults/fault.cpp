#include "fault.h"

namespace suite {
namespace {

void check_fault(const Fault &fault)
{
   if (fault.is_optional)
      require_optional_fixes();
   if (!driver_is(fault.where))
      GTEST_SKIP() << "our fix is for other drivers or releases";
   EXPECT_FALSE(fault.shows());
}

} // namespace

bool add_faults(const std::vector<Fault> &faults)
{
   return add_subtests("mesa_faults", faults, check_fault);
}

} // namespace suite
