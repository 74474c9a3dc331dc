/* What the clients of the window systems draw and print. */
#pragma once

#include <GL/gl.h>
#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>

constexpr int side = 64;

/* Fills a quarter of the view with a mesh, which is large enough to be batched and left pending. */
inline void draw_quarter()
{
   const std::array<float, 12> corners = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0};
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, corners.data());
   glEnable(GL_MAP2_VERTEX_3);
   glMapGrid2f(16, 0, 1, 16, 0, 1);
   glEvalMesh2(GL_FILL, 0, 16, 0, 16);
}

inline void print_driver()
{
   printf("%s; %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
}

inline void print_drawn_pixels()
{
   std::array<uint8_t, size_t(side) * side> red{};
   glReadPixels(0, 0, side, side, GL_RED, GL_UNSIGNED_BYTE, red.data());
   printf("%td pixels\n", std::count(red.begin(), red.end(), 255));
}
