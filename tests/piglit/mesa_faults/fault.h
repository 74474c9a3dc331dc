/* Faults that Mesa has without any evaluator, and that the random sequences meet. Each is either
 * fixed by our patches or avoided by the generator, and this is the evidence for both: the group
 * runs on stock Mesa too. One that no longer shows fails, so that the generator can stop avoiding
 * it.
 */
#pragma once

#include "../objects.h"

#include <malloc.h>

namespace suite {

inline bool differ(const Draw &a, const Draw &b)
{
   const headless::Image first = render(a);
   return count_different_pixels(first, render(b)) > 0;
}

inline void primitive(GLenum mode, const std::vector<std::array<float, 2>> &corners)
{
   glBegin(mode);
   for (const auto &corner : corners)
      glVertex2fv(corner.data());
   glEnd();
}

inline void two_strips()
{
   primitive(GL_TRIANGLE_STRIP, {{-0.9f, -0.9f}, {-0.5, -0.9f}, {-0.9f, -0.5}, {-0.5, -0.5}});
   primitive(GL_TRIANGLE_STRIP, {{0.5, 0.5}, {0.9f, 0.5}, {0.5, 0.9f}, {0.9f, 0.9f}});
}

/* So that a fault which reads such memory shows in every run. */
inline void fill_new_memory_with(uint8_t byte)
{
   mallopt(M_PERTURB, byte ^ 0xff);
}

struct Fault {
   const char *name;
   bool (*shows)();
   /* For driver_is(). */
   const char *fixed; /* null if nowhere */
   const char *where;
};

inline void check_fault(const Fault &fault)
{
   const bool fixed = fault.fixed && driver_is(fault.fixed);
   if (sanitized && !fixed)
      GTEST_SKIP() << "Mesa's own faults may fail its assertions";
   if (fixed && headless::has_module())
      EXPECT_FALSE(fault.shows());
   else if (driver_is(fault.where))
      EXPECT_TRUE(fault.shows());
   else
      GTEST_SKIP() << "it is known only where the driver is " << fault.where;
}

inline bool add_faults(const std::vector<Fault> &faults)
{
   return add_subtests("mesa_faults", faults, check_fault);
}

#define FIXED_ON(fixed, function, where) (Fault{#function, function, fixed, where})
#define FIXED(function, where) FIXED_ON("", function, where)
#define AVOIDED(function, where) FIXED_ON(nullptr, function, where)

} // namespace suite
