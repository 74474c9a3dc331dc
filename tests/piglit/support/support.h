/* Maps and meshes for the subtests, written from the specification. */
#pragma once

#include "capture.h"
#include "common/oracle.h"
#include "expectations.h"

namespace suite {

using oracle::Net;

struct Target {
   GLenum token;
   int dimensions, components;
   Vec4 initial;
};

/* Table 21.1, with the initial values of the state tables. */
std::vector<Target> all_targets();

/* glMap1f or glMap2f over the unit interval or square. enable() also enables the target. */
void load(GLenum target, const Net &net);
void enable(GLenum target, const Net &net);

/* Curves and surfaces whose point is (u, 0, 0) and (u, v, 0). */
Net identity(int dimensions);

/* A bicubic sheet that fills most of the view. */
Net sheet(unsigned seed = 1, int components = 3);

/* A map with one value everywhere. */
Net constant(const std::vector<float> &value);

/* A line of /proc/self/status, in KiB. */
long memory(const std::string &name);

/* The strips of GL_FILL in the current state. They are triangle strips under
 * MESA_EVAL_FILL=triangles, and where the driver would draw quads wrongly.
 */
GLenum fill_primitive();

/* The arguments of glEvalMesh1 or glEvalMesh2. */
struct Mesh {
   int dimensions;
   GLenum mode;
   int i1, i2, j1 = 0, j2 = 0;

   void call() const;
   /* The equivalent glBegin, glEvalPoint and glEnd calls of section 21.1. */
   void loop() const;
   /* The same through Mesa's own vertex buffer, where the module would make a batch of loop(). */
   void unbatched_loop() const;
   void loop(const std::function<void(GLenum)> &begin, const std::function<void(int, int)> &point,
             const Draw &end) const;
   /* What transform feedback records it as. */
   [[nodiscard]] GLenum primitive() const;
   /* The call, as it would be written in C. */
   [[nodiscard]] std::string text() const;
};

/* A mesh of each of the five kinds, from 0 to n and m. */
std::vector<Mesh> all_meshes(int n, int m);

/* Captures the vertices of calls between glBegin(GL_POINTS) and glEnd. */
std::vector<Vertex> points(const Draw &draw, int capacity = usual_capacity);

/* Captures a single glEvalCoord1f or glEvalCoord2f. */
Vertex evaluate(int dimensions, float u, float v = 0);

GLuint compile(const Draw &draw, GLenum mode = GL_COMPILE);

std::vector<float> get_floats(GLenum name, int count);
std::vector<float> get_map(GLenum target, GLenum query);

/* Every map, enable and grid value, to show that a command changed nothing. */
std::vector<float> evaluator_state();

/* Registers a subtest for each case, under its name. Returns true, to initialize a variable. */
template <class Case>
bool add_subtests(const char *group, const std::vector<Case> &cases, void (*check)(const Case &))
{
   struct Subtest : testing::Test {
      explicit Subtest(Draw body) : body(std::move(body)) {}
      void TestBody() override { body(); }
      Draw body;
   };
   for (const Case &each : cases) {
      testing::RegisterTest(group, each.name, nullptr, nullptr, __FILE__, __LINE__,
                            [=]() -> testing::Test * { return new Subtest([=] { check(each); }); });
   }
   return true;
}

} // namespace suite

#define EXPECT_CLOSE(actual, ...) EXPECT_LT(oracle::distance(actual, __VA_ARGS__), 1e-5)
