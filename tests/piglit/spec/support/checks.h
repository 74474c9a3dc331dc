/* How the subtests are declared, and how they check a result. The first check that fails ends its
 * subtest, with the calls that were made, what was expected and what came.
 */
#pragma once

#include "observe.h"
#include "piglit/runner/driver.h"
#include "piglit/runner/runner.h"
#include "trials.h"

namespace spec {

using suite::require_gl;

/* A section of the OpenGL 4.6 compatibility specification, and what it requires, in our words.
 * Subtests that are likely to fail together share one, and a report prints their failures as one.
 */
struct Requirement {
   const char *section, *text;
};

/* Returns true, to initialize a variable. */
bool add_subtest(const char *group, const std::string &name, const Requirement &requirement,
                 const Draw &body);

std::vector<suite::Subtest> &subtests();

/* After the name comes a Requirement, or its two parts. */
#define SUBTEST(group, name, ...)                                                                  \
   void group##_##name();                                                                          \
   [[maybe_unused]] const bool group##_##name##_added =                                            \
      add_subtest(#group, #name, Requirement{__VA_ARGS__}, group##_##name);                        \
   void group##_##name()

/* For a value that needs no rounding. Section 2.3.4.1 asks only for about 1 part in 10^5 from each
 * operation, and a value takes many.
 */
double tolerance();

/* The same for a colour or a normal from a query. */
double query_tolerance();

/* Values from the oracle, which no driver can give exactly. */
struct Rounded : Floats {
   using Floats::Floats;
};

struct Expected {
   Floats values;
   bool is_rounded = false;

   Expected(std::initializer_list<float> values) : values(values) {}
   Expected(Floats values) : values(std::move(values)) {}
   Expected(Rounded values) : values(std::move(values)), is_rounded(true) {}
};

[[noreturn]] void fail(const std::string &expected, const std::string &got);

void expect_error(GLenum error);

/* `what` names the values, as in "the position". */
void expect_values(const std::string &what, const Floats &got, const Floats &expected,
                   double allowed = tolerance());

/* These check one attribute of a vertex. */
void expect_position(const Vertex &vertex, const Expected &position);
void expect_colour(const Vertex &vertex, const Expected &colour);
void expect_tex_coord(const Vertex &vertex, const Expected &tex_coord);

/* These check the one point that the calls draw. The second needs show_normals(). */
void expect_lit_colour(const Draw &point, const Floats &rgb);
void expect_normal(const Draw &point, const Expected &normal);

/* The x and y of each vertex, or without feedback mode of each pixel. */
Floats places_of(const Drawn &drawn);
std::string text_of(const Drawn &drawn);

/* The x and y of the points, or of each line's two ends. With feedback mode their order counts. */
void expect_points(const Drawn &got, const Floats &xy);
void expect_lines(const Drawn &got, const Floats &xy);
void expect_nothing(const Drawn &got);

/* For a subtest that is about that order. It comes last, so that all else is checked first. */
void require_order();

/* `source` says where the expected result came from, as in "the direct calls". */
void expect_same(const Drawn &got, const Drawn &expected, const std::string &source,
                 bool is_rounded = false);

void expect_same(const Vertex &got, const Vertex &expected, const std::string &source,
                 bool is_rounded = false);

/* A few pixels may differ, where rounding moves an edge across their centres. */
void expect_same(const headless::Image &got, const headless::Image &expected,
                 const std::string &source);

/* Of the variables that both have. */
void expect_same(const State &got, const State &expected, const std::string &source);

void expect_pixel(const headless::Image &image, int x, int y, const Floats &rgb);

/* Passes the three forms of glGetnMap. Ours has them under both names, by GL_ARB_robustness. */
template <class Check>
void for_each_getn_map(const Check &check)
{
   if (is_exact() && suite::has_extension("GL_ARB_robustness"))
      check(glGetnMapivARB, glGetnMapfvARB, glGetnMapdvARB);
   else
      require_gl(4, 5);
   check(glGetnMapiv, glGetnMapfv, glGetnMapdv);
}

} // namespace spec
