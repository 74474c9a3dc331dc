#include "observe.h"

#include "checks.h"
#include "nets.h"
#include "pixels.h"

namespace spec {
namespace {

constexpr size_t values_per_vertex = 12;

void set_view(float scale, int pixels)
{
   glMatrixMode(GL_PROJECTION);
   glLoadIdentity();
   glScalef(scale, scale, scale);
   glMatrixMode(GL_MODELVIEW);
   glViewport(0, 0, pixels, pixels);
}

/* Undoes the viewport and the projection. */
Vertex read_vertex(const float *values, const std::array<GLint, 4> &viewport)
{
   const float w = values[3];
   const auto object = [=](float window, int start, int size) {
      const float half = float(size) / 2;
      return (window - (float(start) + half)) / half * view_reach * w;
   };
   return {{object(values[0], viewport[0], viewport[2]),
            object(values[1], viewport[1], viewport[3]), object(values[2], 0, 1), w},
           {values + 4, values + 8},
           {values + 8, values + 12}};
}

Drawn read_primitives(const Floats &tokens, const std::array<GLint, 4> &viewport)
{
   Drawn drawn;
   for (size_t next = 0; next < tokens.size();) {
      const auto token = GLenum(tokens[next++]);
      size_t count = 0;
      if (token == GL_POINT_TOKEN)
         count = 1;
      else if (token == GL_LINE_TOKEN || token == GL_LINE_RESET_TOKEN)
         count = 2;
      else if (token == GL_POLYGON_TOKEN && next < tokens.size())
         count = size_t(tokens[next++]);
      if (count == 0 || count > (tokens.size() - next) / values_per_vertex)
         fail("whole points, lines and polygons in the feedback buffer", text_of(tokens));

      std::vector<Vertex> &vertices = drawn.primitives.emplace_back();
      for (; count > 0; count--, next += values_per_vertex)
         vertices.push_back(read_vertex(&tokens[next], viewport));
   }
   return drawn;
}

Drawn feedback(const Draw &draw)
{
   /* GL may still write to it after a check has failed inside `draw`. */
   static Floats buffer(1 << 18);

   /* A driver may round window coordinates to a sixteenth of a pixel. In this viewport, that is
    * within our tolerance.
    */
   set_view(1 / view_reach, 2048);
   /* Around the origin, x and y keep all their bits. */
   if (is_exact())
      glViewport(-1024, -1024, 2048, 2048);
   std::array<GLint, 4> viewport{};
   ::glGetIntegerv(GL_VIEWPORT, viewport.data());

   glFeedbackBuffer(GLsizei(buffer.size()), GL_4D_COLOR_TEXTURE, buffer.data());
   glRenderMode(GL_FEEDBACK);
   start_observing();
   draw();
   const GLint count = glRenderMode(GL_RENDER);
   set_view(1, suite::side);
   if (count < 0)
      fail("a few primitives", "more than the feedback buffer holds");
   return read_primitives({buffer.begin(), buffer.begin() + count}, viewport);
}

/* Where a query raises an error, it is the query's own. */
void add_answer(State &state, const std::string &name, const Floats &values)
{
   if (::glGetError() == GL_NO_ERROR && !values.empty())
      state[name] = values;
}

GLint get_integer(GLenum name)
{
   GLint value = 0;
   ::glGetIntegerv(name, &value);
   return value;
}

} // namespace

bool is_exact()
{
   /* Asked once, since a query is an error between glBegin and glEnd. */
   static const bool has_module = headless::has_module();
   return has_module && has_feedback();
}

bool has_feedback()
{
   return suite::works(way::feedback);
}

Drawn observe(const Draw &draw)
{
   if (has_feedback())
      return feedback(draw);
   require(way::positions);
   return {{}, overview(draw)};
}

Draw points(const Draw &draw)
{
   return [=] { glBegin(GL_POINTS), draw(), glEnd(); };
}

std::vector<Vertex> vertices_of(const Drawn &drawn)
{
   std::vector<Vertex> all;
   for (const std::vector<Vertex> &vertices : drawn.primitives)
      all.insert(all.end(), vertices.begin(), vertices.end());
   return all;
}

Vertex vertex_of(const Draw &draw)
{
   const Drawn drawn = observe(draw);
   const Floats xy = places_of(drawn);
   if (xy.size() != 2)
      fail("one point", text_of(drawn));
   if (has_feedback())
      return vertices_of(drawn)[0];
   Vertex vertex = measure(draw, xy[0], xy[1], suite::works(way::tex_coords));
   if (vertex.position.empty())
      fail("the same point from the same calls", "none");
   return vertex;
}

Vertex vertex_at(const Draw &draw, float x, float y)
{
   const Drawn drawn = observe(draw);
   const std::vector<Vertex> vertices =
      has_feedback() ? vertices_of(drawn)
                     : std::vector{measure(draw, x, y, suite::works(way::tex_coords))};
   for (const Vertex &vertex : vertices) {
      const Floats &at = vertex.position;
      if (!at.empty() && std::hypot(at[0] - x, at[1] - y) < 0.01)
         return vertex;
   }
   fail("a point at " + text_of({x, y}), text_of(drawn));
}

Vertex evaluate(float u)
{
   return vertex_of(curve_point(u));
}

Vertex evaluate(float u, float v)
{
   return vertex_of(surface_point(u, v));
}

Draw curve_point(float u)
{
   return points([=] { glEvalCoord1f(u); });
}

Draw surface_point(float u, float v)
{
   return points([=] { glEvalCoord2f(u, v); });
}

Floats colour_of(const Draw &point)
{
   const headless::Image image = render([&] {
      /* This projection takes every vertex to the centre of the only pixel. */
      set_view(0, 1);
      point();
   });
   const uint8_t *pixel = image.at(0, 0);
   return {float(pixel[0]) / 255, float(pixel[1]) / 255, float(pixel[2]) / 255};
}

/* Two lights face each other along each axis. One adds to that axis's channel, and one takes away.
 */
void show_normals()
{
   require(way::lighting);
   glLightModelfv(GL_LIGHT_MODEL_AMBIENT, Floats{0.5, 0.5, 0.5, 1}.data());
   glMaterialfv(GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE, Floats{1, 1, 1, 1}.data());
   for (GLenum light = 0; light < 6; light++) {
      Floats direction(4), colour(4);
      direction[light / 2] = light % 2 ? -1 : 1;
      colour[light / 2] = colour_per_normal * direction[light / 2];
      glLightfv(GL_LIGHT0 + light, GL_POSITION, direction.data());
      glLightfv(GL_LIGHT0 + light, GL_DIFFUSE, colour.data());
      ::glEnable(GL_LIGHT0 + light);
   }
   glEnable(GL_LIGHTING);
}

void show_normals_with_a_shader()
{
   require_gl(2, 0);
   require(way::vertex_shader);
   use_vertex_shader("void main() {"
                     "   gl_Position = ftransform();"
                     "   gl_FrontColor = vec4(0.5 + 0.25 * gl_Normal, 1.0);"
                     "}");
}

GLuint use_vertex_shader(const char *text)
{
   require_gl(2, 0);
   GLuint program = 0;
   {
      const Case only_observes;
      program = glCreateProgram();
      for (auto [stage, source] :
           {std::pair(GL_VERTEX_SHADER, text),
            {GL_FRAGMENT_SHADER, "void main() { gl_FragColor = gl_Color; }"}}) {
         const GLuint shader = glCreateShader(stage);
         glShaderSource(shader, 1, &source, nullptr);
         glCompileShader(shader);
         glAttachShader(program, shader);
      }
      glLinkProgram(program);
   }
   glUseProgram(program);
   return program;
}

Draw with_normals_as_tex_coords(const Draw &draw)
{
   return [=] {
      const bool is_lit = ::glIsEnabled(GL_LIGHTING);
      const auto show = [=](bool on) {
         for (const GLenum capability :
              {GL_TEXTURE_2D, GL_TEXTURE_GEN_S, GL_TEXTURE_GEN_T, GL_TEXTURE_GEN_R})
            on ? ::glEnable(capability) : ::glDisable(capability);
         is_lit && !on ? ::glEnable(GL_LIGHTING) : ::glDisable(GL_LIGHTING);
      };
      glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 1, 0, GL_RGB, GL_FLOAT, nullptr);
      for (const GLenum coordinate : {GL_S, GL_T, GL_R})
         glTexGeni(coordinate, GL_TEXTURE_GEN_MODE, GL_NORMAL_MAP);
      show(true), draw(), show(false);
   };
}

headless::Image render(const Draw &draw, int side)
{
   require(way::pixels);
   set_view(1, side);
   ::glDisable(GL_DITHER);
   glClear(GL_COLOR_BUFFER_BIT);
   start_observing();
   draw();
   headless::Image image = {side, side, std::vector<uint8_t>(size_t(4) * side * side)};
   glReadPixels(0, 0, side, side, GL_RGBA, GL_UNSIGNED_BYTE, image.rgba.data());
   /* So that a pixel without alpha can still count as empty. */
   for (size_t i = 3; i < image.rgba.size() && !has_alpha(); i += 4)
      image.rgba[i] = 0;
   set_view(1, suite::side);
   return image;
}

float hits_of(const Draw &draw)
{
   require(way::selection);
   static std::array<GLuint, 16> records;
   glSelectBuffer(records.size(), records.data());
   glRenderMode(GL_SELECT);
   start_observing();
   draw();
   return float(glRenderMode(GL_RENDER));
}

State evaluator_state()
{
   using suite::token_name;
   expect_error(GL_NO_ERROR);
   start_observing();
   const Case only_observes;
   State state;
   for (const Target &target : all_targets()) {
      const std::string name = token_name(target.token);
      if (suite::works(way::simple_queries))
         add_answer(state, name, {float(glIsEnabled(target.token))});
      for (const GLenum query : {GL_ORDER, GL_DOMAIN, GL_COEFF}) {
         if (suite::works(way::map_queries))
            add_answer(state, name + "'s " + token_name(query), get_map(target.token, query));
      }
   }
   for (const GLenum name : {GL_AUTO_NORMAL, GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS,
                             GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS}) {
      if (suite::works(way::simple_queries))
         add_answer(state, token_name(name), get_floats(name));
   }
   return state;
}

double colour_tolerance()
{
   static const GLint fewest = std::clamp(
      std::min({get_integer(GL_RED_BITS), get_integer(GL_GREEN_BITS), get_integer(GL_BLUE_BITS)}),
      1, 8);
   return 2.0 / ((1 << fewest) - 1);
}

bool has_alpha()
{
   static const bool has = get_integer(GL_ALPHA_BITS) >= 8;
   return has;
}

int max_order()
{
   static const GLint order = [] {
      const GLint given = get_integer(GL_MAX_EVAL_ORDER);
      ::glGetError();
      return std::max(given, 8);
   }();
   return order;
}

Floats get_floats(GLenum name)
{
   return answer_of<GLfloat>([=](GLfloat *values) { glGetFloatv(name, values); });
}

Floats get_map(GLenum target, GLenum query)
{
   return answer_of<GLfloat>([=](GLfloat *values) { glGetMapfv(target, query, values); });
}

Floats get_material(GLenum name)
{
   return answer_of<GLfloat>([=](GLfloat *values) { glGetMaterialfv(GL_FRONT, name, values); });
}

} // namespace spec
