/* How the subtests are declared, and how they check a result. The first check that fails ends its
 * subtest, with the calls that were made, what was expected and what came.
 */
#pragma once

#include "../runner/driver.h"
#include "../runner/runner.h"
#include "observe.h"

namespace spec {

using suite::require_gl;

/* Returns true, to initialize a variable. */
bool add_subtest(const char *group, const std::string &name, const char *section, const Draw &body);

std::vector<suite::Subtest> &subtests();

/* `section` is that of the OpenGL 4.6 compatibility specification which makes the requirement. */
#define SUBTEST(group, name, section)                                                              \
   void group##_##name();                                                                          \
   [[maybe_unused]] const bool group##_##name##_added =                                            \
      add_subtest(#group, #name, section, group##_##name);                                         \
   void group##_##name()

/* Section 2.3.4.1 asks for about 1 part in 10^5 from each operation, and a value takes many. */
constexpr double tolerance = 1e-3;

[[noreturn]] void fail(const std::string &expected, const std::string &got);

void expect_error(GLenum error);

/* `what` names the values, as in "the position". */
void expect_values(const std::string &what, const Floats &got, const Floats &expected,
                   double allowed = tolerance);

/* These check one attribute of a vertex. */
void expect_position(const Vertex &vertex, const Floats &position);
void expect_colour(const Vertex &vertex, const Floats &colour);
void expect_tex_coord(const Vertex &vertex, const Floats &tex_coord);

/* These check the one point that the calls draw. The second needs show_normals(). */
void expect_lit_colour(const Draw &point, const Floats &rgb);
void expect_normal(const Draw &point, const Floats &normal);

/* The x and y of all the primitives' vertices, in order. */
void expect_xy(const Primitives &got, const Floats &expected);

/* `source` says where the expected result came from, as in "the direct calls". */
void expect_same(const Primitives &got, const Primitives &expected, const std::string &source);

void expect_same(const Vertex &got, const Vertex &expected, const std::string &source);

/* A few pixels may differ, where rounding moves an edge across their centres. */
void expect_same(const headless::Image &got, const headless::Image &expected,
                 const std::string &source);

void expect_same(const State &got, const State &expected, const std::string &source);

void expect_pixel(const headless::Image &image, int x, int y, const Floats &rgb);

} // namespace spec
