/* Calls that must fail, for the subtests that make them directly and from lists. */
#pragma once

#include "piglit/support/support.h"

#include <climits>

namespace suite {

struct BadCommand {
   const char *name;
   GLenum error;
   std::vector<const char *> message; /* the command, the argument and its value */
   Draw call;
};

/* Reading through this crashes. */
template <typename T>
const T *unreadable()
{
   return reinterpret_cast<const T *>(uintptr_t(64)); // NOLINT(performance-no-int-to-ptr)
}

inline std::vector<BadCommand> bad_commands()
{
   const auto *f = unreadable<GLfloat>();
   const auto *d = unreadable<GLdouble>();
   constexpr GLenum curve = GL_MAP1_VERTEX_3, surface = GL_MAP2_VERTEX_4;
   constexpr GLenum value = GL_INVALID_VALUE, token = GL_INVALID_ENUM;

   // clang-format off
   return {
      {"map1_target", token, {"glMap1f", "target", "0x0de1"},
       [=] { glMap1f(GL_TEXTURE_2D, 0, 1, 4, 2, f); }},
      {"map1_surface_target", token, {"glMap1d", "target", "0x0db8"},
       [=] { glMap1d(surface, 0, 1, 4, 2, d); }},
      {"map1_empty_domain", value, {"glMap1f", "u1", "2.5"},
       [=] { glMap1f(curve, 2.5, 2.5, 3, 2, f); }},
      {"map1_small_stride", value, {"glMap1f", "stride", "2"},
       [=] { glMap1f(curve, 0, 1, 2, 4, f); }},
      {"map1_negative_stride", value, {"glMap1d", "stride", "-2147483648"},
       [=] { glMap1d(curve, 0, 1, INT_MIN, 4, d); }},
      {"map1_order_0", value, {"glMap1f", "order", "0"},
       [=] { glMap1f(curve, 0, 1, 3, 0, f); }},
      {"map1_negative_order", value, {"glMap1f", "order", "-7"},
       [=] { glMap1f(curve, 0, 1, 3, -7, f); }},
      {"map1_order_31", value, {"glMap1d", "order", "31"},
       [=] { glMap1d(curve, 0, 1, 3, 31, d); }},
      {"map1_null_points", value, {"glMap1f", "points", "NULL"},
       [=] { glMap1f(curve, 0, 1, 3, 2, nullptr); }},
      {"map2_target", token, {"glMap2d", "target", "0x0db9"},
       [=] { glMap2d(surface + 1, 0, 1, 4, 2, 0, 1, 8, 2, d); }},
      {"map2_curve_target", token, {"glMap2f", "target", "0x0d97"},
       [=] { glMap2f(curve, 0, 1, 4, 2, 0, 1, 8, 2, f); }},
      {"map2_empty_u_domain", value, {"glMap2f", "u1", "3"},
       [=] { glMap2f(surface, 3, 3, 4, 2, 0, 1, 8, 2, f); }},
      {"map2_empty_v_domain", value, {"glMap2d", "v1", "-4"},
       [=] { glMap2d(surface, 0, 1, 4, 2, -4, -4, 8, 2, d); }},
      {"map2_small_ustride", value, {"glMap2f", "ustride", "3"},
       [=] { glMap2f(surface, 0, 1, 3, 2, 0, 1, 8, 2, f); }},
      {"map2_small_vstride", value, {"glMap2f", "vstride", "0"},
       [=] { glMap2f(surface, 0, 1, 4, 2, 0, 1, 0, 2, f); }},
      {"map2_huge_uorder", value, {"glMap2f", "uorder", "2147483647"},
       [=] { glMap2f(surface, 0, 1, 4, INT_MAX, 0, 1, 8, 2, f); }},
      {"map2_vorder_31", value, {"glMap2d", "vorder", "31"},
       [=] { glMap2d(surface, 0, 1, 4, 2, 0, 1, 8, 31, d); }},
      {"map2_negative_orders", value, {"glMap2f", "uorder", "-2"},
       [=] { glMap2f(surface, 0, 1, 4, -2, 0, 1, 8, -2, f); }},
      {"map2_null_points", value, {"glMap2d", "points", "NULL"},
       [=] { glMap2d(surface, 0, 1, 4, 2, 0, 1, 8, 2, nullptr); }},
      {"map_grid1_no_segments", value, {"glMapGrid1f", "un", "0"},
       [] { glMapGrid1f(0, 2, 3); }},
      {"map_grid1_negative_segments", value, {"glMapGrid1d", "un", "-1"},
       [] { glMapGrid1d(-1, 2, 3); }},
      {"map_grid2_un", value, {"glMapGrid2f", "un", "-5"},
       [] { glMapGrid2f(-5, 2, 3, 4, 2, 3); }},
      {"map_grid2_vn", value, {"glMapGrid2d", "vn", "0"},
       [] { glMapGrid2d(4, 2, 3, 0, 2, 3); }},
      {"eval_mesh1_fill", token, {"glEvalMesh1", "mode", "0x1b02"},
       [] { glEvalMesh1(GL_FILL, 0, 1); }},
      {"eval_mesh2_mode", token, {"glEvalMesh2", "mode", "0x0007"},
       [] { glEvalMesh2(GL_QUADS, 0, 1, 0, 1); }},
   };
   // clang-format on
}

} // namespace suite
