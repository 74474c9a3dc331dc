#include "support.h"

#include <fstream>

namespace suite {
namespace {

void evaluate_on_curve(int i, int)
{
   glEvalPoint1(i);
}

bool has_vertex_program()
{
   std::array<GLuint, 3> shaders{};
   if (const GLint program = current_program())
      glGetAttachedShaders(program, shaders.size(), nullptr, shaders.data());
   const auto is_vertex_shader = [](GLuint shader) {
      GLint type = 0;
      if (shader)
         glGetShaderiv(shader, GL_SHADER_TYPE, &type);
      return type == GL_VERTEX_SHADER;
   };
   return glIsEnabled(GL_VERTEX_PROGRAM_ARB) ||
          std::any_of(shaders.begin(), shaders.end(), is_vertex_shader);
}

/* The states in which zink's own geometry shader cannot leave a quad unfilled. docs/conformance.md
 * lists them.
 */
bool draws_quads_wrongly()
{
   static const bool has_the_shader = driver_is("^zink.*Mesa (?!22)");
   if (!has_the_shader || get_floats(GL_RENDER_MODE, 1)[0] != GL_RENDER)
      return false;

   const std::vector<float> modes = get_floats(GL_POLYGON_MODE, 2);
   if (modes[0] == GL_FILL && modes[1] == GL_FILL)
      return false;
   const bool has_two_sides =
      has_vertex_program()
         ? glIsEnabled(GL_VERTEX_PROGRAM_TWO_SIDE)
         : glIsEnabled(GL_LIGHTING) && get_floats(GL_LIGHT_MODEL_TWO_SIDE, 1)[0] != 0;
   return modes[0] != modes[1] || has_two_sides || glIsEnabled(GL_CULL_FACE) ||
          (modes[0] == GL_LINE ? glIsEnabled(GL_LINE_SMOOTH) || glIsEnabled(GL_POLYGON_OFFSET_LINE)
                               : glIsEnabled(GL_POLYGON_OFFSET_POINT));
}

} // namespace

long memory(const std::string &name)
{
   std::ifstream status("/proc/self/status");
   std::string word;
   while (status >> word && word != name) {
   }
   long size = 0;
   EXPECT_TRUE(status >> size) << name;
   return size;
}

std::vector<Target> all_targets()
{
   const std::vector<Target> curves = {
      {GL_MAP1_VERTEX_3, 1, 3, {0, 0, 0}},
      {GL_MAP1_VERTEX_4, 1, 4, {0, 0, 0, 1}},
      {GL_MAP1_INDEX, 1, 1, {1}},
      {GL_MAP1_COLOR_4, 1, 4, {1, 1, 1, 1}},
      {GL_MAP1_NORMAL, 1, 3, {0, 0, 1}},
      {GL_MAP1_TEXTURE_COORD_1, 1, 1, {0}},
      {GL_MAP1_TEXTURE_COORD_2, 1, 2, {0, 0}},
      {GL_MAP1_TEXTURE_COORD_3, 1, 3, {0, 0, 0}},
      {GL_MAP1_TEXTURE_COORD_4, 1, 4, {0, 0, 0, 1}},
   };
   std::vector<Target> all = curves;
   for (const Target &curve : curves) {
      all.push_back(
         {curve.token + (GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4), 2, curve.components, curve.initial});
   }
   return all;
}

void load(GLenum target, const Net &net)
{
   if (target < GL_MAP2_COLOR_4)
      glMap1f(target, 0, 1, net.components, net.uorder, net.values.data());
   else
      glMap2f(target, 0, 1, net.components * net.vorder, net.uorder, 0, 1, net.components,
              net.vorder, net.values.data());
}

void enable(GLenum target, const Net &net)
{
   load(target, net);
   glEnable(target);
}

Net identity(int dimensions)
{
   return dimensions == 1 ? Net(3, 2, 1, {0, 0, 0, 1, 0, 0})
                          : Net(3, 2, 2, {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0});
}

Net sheet(unsigned seed, int components)
{
   std::mt19937 random(seed);
   Net net = oracle::random_sheet(random, components, 4, 4);
   for (size_t i = 0; i < net.values.size(); i++) {
      if (i % components < 2)
         net.values[i] = 0.8f * net.values[i] + oracle::uniform(random, -0.1f, 0.1f);
   }
   return net;
}

Net constant(const std::vector<float> &value)
{
   return {int(value.size()), 1, 1, value};
}

GLenum fill_primitive()
{
   const char *fill = getenv("MESA_EVAL_FILL");
   return (fill && fill == std::string("triangles")) || draws_quads_wrongly() ? GL_TRIANGLE_STRIP
                                                                              : GL_QUAD_STRIP;
}

void Mesh::call() const
{
   if (dimensions == 1)
      glEvalMesh1(mode, i1, i2);
   else
      glEvalMesh2(mode, i1, i2, j1, j2);
}

void Mesh::loop() const
{
   loop(glBegin, dimensions == 2 ? glEvalPoint2 : evaluate_on_curve, glEnd);
}

/* A batch has no place for a value that is set inside a primitive, and the colour index has no
 * effect. tests/clients/test_paths.py checks that this works.
 */
void Mesh::unbatched_loop() const
{
   /* Without the flush, the index would already be in the vertex template, and meet no hook. */
   const auto begin = [](GLenum kind) {
      glTranslatef(0, 0, 0);
      glBegin(kind);
      glIndexi(1);
   };
   loop(begin, dimensions == 2 ? glEvalPoint2 : evaluate_on_curve, glEnd);
}

void Mesh::loop(const std::function<void(GLenum)> &begin,
                const std::function<void(int, int)> &point, const Draw &end) const
{
   const auto primitive = [&](GLenum kind, int first, int last, const auto &step) {
      begin(kind);
      for (int k = first; k <= last; k++)
         step(k);
      end();
   };

   if (dimensions == 1) {
      primitive(mode == GL_POINT ? GL_POINTS : GL_LINE_STRIP, i1, i2, [&](int i) { point(i, 0); });
   } else if (mode == GL_POINT) {
      primitive(GL_POINTS, j1, j2, [&](int j) {
         for (int i = i1; i <= i2; i++)
            point(i, j);
      });
   } else if (mode == GL_LINE) {
      for (int j = j1; j <= j2; j++)
         primitive(GL_LINE_STRIP, i1, i2, [&](int i) { point(i, j); });
      for (int i = i1; i <= i2; i++)
         primitive(GL_LINE_STRIP, j1, j2, [&](int j) { point(i, j); });
   } else {
      const GLenum fill = fill_primitive();
      for (int j = j1; j < j2; j++) {
         primitive(fill, i1, i2, [&](int i) {
            point(i, j);
            point(i, j + 1);
         });
      }
   }
}

GLenum Mesh::primitive() const
{
   return mode == GL_POINT ? GL_POINTS : mode == GL_LINE ? GL_LINES : GL_TRIANGLES;
}

std::string Mesh::text() const
{
   testing::Message call;
   call << "glEvalMesh" << dimensions << "(" << token_name(mode) << ", " << i1 << ", " << i2;
   if (dimensions == 2)
      call << ", " << j1 << ", " << j2;
   return call.GetString() + ")";
}

std::vector<Mesh> all_meshes(int n, int m)
{
   return {{1, GL_POINT, 0, n},
           {1, GL_LINE, 0, n},
           {2, GL_POINT, 0, n, 0, m},
           {2, GL_LINE, 0, n, 0, m},
           {2, GL_FILL, 0, n, 0, m}};
}

std::vector<Vertex> points(const Draw &draw, int capacity)
{
   const Draw primitive = [&] {
      glBegin(GL_POINTS);
      draw();
      glEnd();
   };
   return capture(GL_POINTS, primitive, capacity);
}

Vertex evaluate(int dimensions, float u, float v)
{
   return points([&] { dimensions == 1 ? glEvalCoord1f(u) : glEvalCoord2f(u, v); }, 8).at(0);
}

GLuint compile(const Draw &draw, GLenum mode)
{
   const GLuint list = glGenLists(1);
   glNewList(list, mode);
   draw();
   glEndList();
   return list;
}

std::vector<float> get_floats(GLenum name, int count)
{
   std::vector<float> values(count);
   glGetFloatv(name, values.data());
   return values;
}

std::vector<float> get_map(GLenum target, GLenum query)
{
   /* The answer is whatever replaces the marks. */
   constexpr float mark = -12345;
   std::vector<float> values(30 * 30 * 4 + 1, mark);
   glGetMapfv(target, query, values.data());
   values.erase(std::find(values.begin(), values.end(), mark), values.end());
   return values;
}

std::vector<float> evaluator_state()
{
   std::vector<float> state;
   const auto add = [&](const std::vector<float> &more) {
      state.insert(state.end(), more.begin(), more.end());
   };
   for (const Target &target : all_targets()) {
      add(get_floats(target.token, 1));
      for (const GLenum query : {GL_ORDER, GL_DOMAIN, GL_COEFF})
         add(get_map(target.token, query));
   }
   for (const GLenum name : {GL_AUTO_NORMAL, GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS,
                             GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS})
      add(get_floats(name, 4));
   return state;
}

} // namespace suite
