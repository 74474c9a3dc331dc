/* A subtest for each bug that Mesa has without evaluators, and that one of our patches fixes. */
#pragma once

#include "piglit/support/objects.h"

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

struct Fault {
   const char *name;
   bool (*shows)();
   bool is_optional;
   const char *where; /* it is fixed, for driver_is() */
};

bool add_faults(const std::vector<Fault> &faults);

#define NEEDED(function, where) (Fault{#function, function, false, where})
#define OPTIONAL(function, where) (Fault{#function, function, true, where})

} // namespace suite
