/* Ways to see what GL calls did, with nothing newer than OpenGL 1.1. */
#pragma once

#include "calls.h"
#include "image.h"

#include <functional>
#include <map>

namespace spec {

using Draw = std::function<void()>;

/* On our own driver, the subtests allow no rounding where there need be none, and check more. */
bool is_exact();

/* Each has four values. The position is (x, y, z, w) before the projection. Without feedback mode,
 * see measure() in pixels.h.
 */
struct Vertex {
   Floats position, colour, tex_coord;
};

/* What calls drew. With feedback mode, a point has one vertex, a line two, and a polygon three or
 * more. Without it there is only the picture.
 */
struct Drawn {
   std::vector<std::vector<Vertex>> primitives;
   headless::Image picture;
};

bool has_feedback();

/* Makes the calls once. The view reaches `view_reach` from the origin along each axis. */
Drawn observe(const Draw &draw);
constexpr float view_reach = 8;

/* Puts the calls between glBegin(GL_POINTS) and glEnd. */
Draw points(const Draw &draw);

std::vector<Vertex> vertices_of(const Drawn &drawn);

/* The only point that the calls draw, or their point at (x, y). They may be made many times. */
Vertex vertex_of(const Draw &draw);
Vertex vertex_at(const Draw &draw, float x, float y);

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

/* These set up lights, or a vertex shader, that give each vertex the colour 0.5 + colour_per_normal
 * * normal. */
void show_normals();
void show_normals_with_a_shader();
constexpr float colour_per_normal = 0.25;

/* With a fragment shader that passes the colour on. Returns the program. */
GLuint use_vertex_shader(const char *text);

/* Feedback then shows each normal with all its bits. It needs is_exact(). */
Draw with_normals_as_tex_coords(const Draw &draw);

/* Clears, draws and reads a square of the framebuffer. */
headless::Image render(const Draw &draw, int side = suite::side);

/* In selection mode. */
float hits_of(const Draw &draw);

/* The value of each variable of table 23.40, by a name such as "GL_MAP1_INDEX's GL_ORDER". One
 * whose query fails is left out: that is for the subtests of the queries to report.
 */
using State = std::map<std::string, Floats>;
State evaluator_state();

/* Two steps of the framebuffer's colours. Section 13.9 lets any colour have that few bits. */
double colour_tolerance();
bool has_alpha();

/* GL_MAX_EVAL_ORDER, or 8 if the driver gives less. */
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
Floats get_material(GLenum name);

} // namespace spec
