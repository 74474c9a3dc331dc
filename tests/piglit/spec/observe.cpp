#include "observe.h"

#include "checks.h"
#include "nets.h"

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
   const auto object = [=](float window, int size) {
      return (2 * window / float(size) - 1) * feedback_reach * w;
   };
   return {
      {object(values[0], viewport[2]), object(values[1], viewport[3]), object(values[2], 1), w},
      {values + 4, values + 8},
      {values + 8, values + 12}};
}

Primitives read_primitives(const Floats &tokens, const std::array<GLint, 4> &viewport)
{
   Primitives primitives;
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

      std::vector<Vertex> &vertices = primitives.emplace_back();
      for (; count > 0; count--, next += values_per_vertex)
         vertices.push_back(read_vertex(&tokens[next], viewport));
   }
   return primitives;
}

} // namespace

Primitives feedback(const Draw &draw)
{
   /* GL may still write to it after a check has failed inside `draw`. */
   static Floats buffer(1 << 18);

   /* A driver may round window coordinates to a sixteenth of a pixel. In this viewport, that is
    * within our tolerance.
    */
   set_view(1 / feedback_reach, 2048);
   std::array<GLint, 4> viewport{};
   ::glGetIntegerv(GL_VIEWPORT, viewport.data());

   glFeedbackBuffer(GLsizei(buffer.size()), GL_4D_COLOR_TEXTURE, buffer.data());
   glRenderMode(GL_FEEDBACK);
   draw();
   const GLint count = glRenderMode(GL_RENDER);
   set_view(1, suite::side);
   if (count < 0)
      fail("a few primitives", "more than the feedback buffer holds");
   return read_primitives({buffer.begin(), buffer.begin() + count}, viewport);
}

Primitives points(const Draw &draw)
{
   return feedback([&] {
      glBegin(GL_POINTS);
      draw();
      glEnd();
   });
}

std::vector<Vertex> vertices_of(const Primitives &primitives)
{
   std::vector<Vertex> all;
   for (const std::vector<Vertex> &vertices : primitives)
      all.insert(all.end(), vertices.begin(), vertices.end());
   return all;
}

Vertex only_vertex(const Primitives &primitives)
{
   const std::vector<Vertex> vertices = vertices_of(primitives);
   if (vertices.size() != 1)
      fail("one vertex", std::to_string(vertices.size()));
   return vertices[0];
}

Vertex evaluate(float u)
{
   return only_vertex(feedback(curve_point(u)));
}

Vertex evaluate(float u, float v)
{
   return only_vertex(feedback(surface_point(u, v)));
}

Draw curve_point(float u)
{
   return [=] { glBegin(GL_POINTS), glEvalCoord1f(u), glEnd(); };
}

Draw surface_point(float u, float v)
{
   return [=] { glBegin(GL_POINTS), glEvalCoord2f(u, v), glEnd(); };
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

headless::Image render(const Draw &draw)
{
   set_view(1, suite::side);
   ::glDisable(GL_DITHER);
   glClear(GL_COLOR_BUFFER_BIT);
   draw();
   return suite::context().read();
}

State evaluator_state()
{
   using suite::token_name;
   const Case only_observes;
   State state;
   for (const Target &target : all_targets()) {
      state[token_name(target.token)] = {float(glIsEnabled(target.token))};
      for (const GLenum query : {GL_ORDER, GL_DOMAIN, GL_COEFF})
         state[token_name(target.token) + "'s " + token_name(query)] = get_map(target.token, query);
   }
   for (const GLenum name : {GL_AUTO_NORMAL, GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS,
                             GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS})
      state[token_name(name)] = get_floats(name);
   return state;
}

double colour_tolerance()
{
   GLint fewest = 8;
   for (const GLenum name : {GL_RED_BITS, GL_GREEN_BITS, GL_BLUE_BITS}) {
      GLint bits = 0;
      ::glGetIntegerv(name, &bits);
      fewest = std::min(fewest, std::max(bits, 1));
   }
   return 2.0 / ((1 << fewest) - 1);
}

int max_order()
{
   /* Asked once, since a query is an error between glBegin and glEnd. */
   static GLint order = 0;
   if (order == 0)
      ::glGetIntegerv(GL_MAX_EVAL_ORDER, &order);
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

} // namespace spec
