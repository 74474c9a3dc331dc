/* Faults that Mesa has without any evaluator, and that the random sequences meet. Each is either
 * fixed by our patches or avoided by the generator, and this is the evidence for both: the group
 * runs on stock Mesa too. One that is certain and no longer shows fails, so that the generator can
 * stop avoiding it.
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

inline void fill_view()
{
   glRectf(-1, -1, 1, 1);
}

inline size_t count_lines(const Draw &draw)
{
   return capture(GL_LINES, draw).size() / 2;
}

inline void two_strips()
{
   primitive(GL_TRIANGLE_STRIP, {{-0.9f, -0.9f}, {-0.5, -0.9f}, {-0.9f, -0.5}, {-0.5, -0.5}});
   primitive(GL_TRIANGLE_STRIP, {{0.5, 0.5}, {0.9f, 0.5}, {0.5, 0.9f}, {0.9f, 0.9f}});
}

/* So that a fault which reads such memory is likely to show. */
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
   bool is_certain = true;
};

/* Marks a fault that shows only through a race, unset memory or a crash. Where it is not fixed, its
 * subtest is a skip that says whether it showed.
 */
inline Fault by_chance(Fault fault)
{
   fault.is_certain = false;
   return fault;
}

bool add_faults(const std::vector<Fault> &faults);

#define FIXED_ON(fixed, function, where) (Fault{#function, function, fixed, where})
#define FIXED(function, where) FIXED_ON("", function, where)
#define AVOIDED(function, where) FIXED_ON(nullptr, function, where)

} // namespace suite
