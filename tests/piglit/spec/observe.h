/* Ways to see what GL calls did, with nothing newer than OpenGL 1.1. */
#pragma once

#include "calls.h"

#include <functional>
#include <map>

namespace spec {

using Draw = std::function<void()>;

/* Each has four values. The position is (x, y, z, w) before the projection. */
struct Vertex {
   Floats position, colour, tex_coord;
};

/* A point has one vertex, a line two, and a polygon three or more. */
using Primitives = std::vector<std::vector<Vertex>>;

/* What the calls draw, as feedback mode reports it. The view reaches `feedback_reach` from the
 * origin along each axis.
 */
Primitives feedback(const Draw &draw);
constexpr float feedback_reach = 8;

/* The same for calls between glBegin(GL_POINTS) and glEnd. */
Primitives points(const Draw &draw);

std::vector<Vertex> vertices_of(const Primitives &primitives);

/* The subtest fails unless there is exactly one. */
Vertex only_vertex(const Primitives &primitives);

/* The vertex of a single glEvalCoord1f or glEvalCoord2f. */
Vertex evaluate(float u);
Vertex evaluate(float u, float v);

/* These draw that one point. */
Draw curve_point(float u);
Draw surface_point(float u, float v);

/* The red, green and blue of the point that the calls draw, wherever it is. Lit colours are read in
 * this way, because feedback mode has bugs with lighting on some drivers, even for glVertex.
 */
Floats colour_of(const Draw &point);

/* Sets up lights that give each vertex the colour 0.5 + colour_per_normal * normal. */
void show_normals();
constexpr float colour_per_normal = 0.25;

/* Clears, draws and reads the framebuffer. */
headless::Image render(const Draw &draw);

/* The value of each variable of table 23.40, by a name such as "GL_MAP1_INDEX's GL_ORDER". */
using State = std::map<std::string, Floats>;
State evaluator_state();

/* Two steps of the framebuffer's colours. Section 13.9 lets any colour have that few bits. */
double colour_tolerance();

/* GL_MAX_EVAL_ORDER */
int max_order();

/* The values that a query writes, however many they are. */
template <class Value, class Query>
Floats answer_of(const Query &query)
{
   constexpr Value unwritten = 123;
   const auto order = size_t(max_order());
   std::vector<Value> values(4 * order * order + 16, unwritten);
   query(values.data());
   while (!values.empty() && values.back() == unwritten)
      values.pop_back();
   return {values.begin(), values.end()};
}

Floats get_floats(GLenum name);
Floats get_map(GLenum target, GLenum query);

} // namespace spec
