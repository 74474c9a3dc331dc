/* Sixteen closed bodies, each drawn as GLUT draws its teapot. */
#include "headless.h"
#include "scenes.h"

#include <GL/glu.h>
#include <array>
#include <stdexcept>
#include <utility>

namespace bench {
namespace {

using Patch = std::array<std::array<std::array<float, 3>, 4>, 4>;

/* Radius and height along eight joined cubics, from the pole of the base to that of the lid. */
constexpr std::array<std::array<float, 2>, 25> profile = {{
   {0, -0.8f},     {0.3f, -0.8f},  {0.6f, -0.8f},  {0.65f, -0.72f}, {0.7f, -0.64f},
   {1, -0.55f},    {1, -0.25f},    {1, 0},         {0.9f, 0.2f},    {0.75f, 0.42f},
   {0.72f, 0.5f},  {0.7f, 0.52f},  {0.66f, 0.5f},  {0.64f, 0.48f},  {0.62f, 0.46f},
   {0.6f, 0.46f},  {0.55f, 0.58f}, {0.2f, 0.56f},  {0.1f, 0.64f},   {0.05f, 0.68f},
   {0.18f, 0.74f}, {0.18f, 0.8f},  {0.18f, 0.87f}, {0.08f, 0.88f},  {0, 0.88f},
}};

/* 32 bicubic patches around the y axis. */
std::vector<Patch> make_body()
{
   constexpr std::array<std::array<float, 2>, 4> arc = {{{1, 0}, {1, 0.56f}, {0.56f, 1}, {0, 1}}};
   std::vector<Patch> body(32);
   for (size_t k = 0; k < body.size(); k++) {
      for (size_t i = 0; i < 16; i++) {
         const auto [radius, height] = profile[k / 4 * 3 + i / 4];
         auto [x, y] = arc[i % 4];
         for (size_t turn = 0; turn < k % 4; turn++)
            x = -std::exchange(y, x);
         body[k][i / 4][i % 4] = {radius * x, height, -radius * y};
      }
   }
   return body;
}

void draw_body(const std::vector<Patch> &body, GLenum mode)
{
   constexpr std::array<float, 8> corners = {0, 0, 1, 0, 0, 1, 1, 1};
   glPushAttrib(GL_ENABLE_BIT | GL_EVAL_BIT);
   for (const GLenum capability :
        {GL_AUTO_NORMAL, GL_NORMALIZE, GL_MAP2_VERTEX_3, GL_MAP2_TEXTURE_COORD_2})
      glEnable(capability);
   for (const Patch &patch : body) {
      glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 1, 2, 2, 0, 1, 4, 2, corners.data());
      glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, 0, 1, 12, 4, patch[0][0].data());
      glMapGrid2f(7, 0, 1, 7, 0, 1);
      glEvalMesh2(mode, 0, 7, 0, 7);
   }
   glPopAttrib();
}

Scene sixteen(const Draw &body)
{
   Scene scene;
   scene.draw = [=] {
      for (int k = 0; k < 16; k++) {
         const auto column = float(k % 4), row = float(int(k / 4));
         const std::array<float, 4> color = {0.3f + column / 5, 0.3f + row / 5, 0.6f, 1};
         glMaterialfv(GL_FRONT, GL_AMBIENT_AND_DIFFUSE, color.data());
         glLoadName(k);
         glPushMatrix();
         glTranslatef(0.56f * column - 0.84f, 0.56f * row - 0.84f, 0);
         glRotatef(40 + 3 * float(k), 1, 0.3f, 0.1f);
         glScalef(0.26f, 0.26f, 0.26f);
         body();
         glPopMatrix();
      }
   };
   return scene;
}

Scene pots(GLenum mode = GL_FILL)
{
   return sixteen([=, body = make_body()] { draw_body(body, mode); });
}

Scene listed()
{
   glNewList(1, GL_COMPILE);
   draw_body(make_body(), GL_FILL);
   glEndList();
   return sixteen([] { glCallList(1); });
}

Scene shaded()
{
   use_shaders();
   return pots();
}

Scene zoomed()
{
   glScalef(2.5, 2.5, 2.5);
   return pots();
}

/* The plane passes through every body. */
Scene section()
{
   glClipPlane(GL_CLIP_PLANE0, std::array{0.05, 0.03, -1.0, 0.08}.data());
   glEnable(GL_CLIP_PLANE0);
   return pots();
}

Scene outline()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   return pots();
}

Scene dashed()
{
   glLineStipple(1, 0x0f0f);
   glEnable(GL_LINE_STIPPLE);
   return pots(GL_LINE);
}

Scene pick()
{
   std::array<GLint, 4> viewport = {0, 0, side, side};
   std::array<float, 16> projection{};
   glGetFloatv(GL_PROJECTION_MATRIX, projection.data());
   glMatrixMode(GL_PROJECTION);
   glLoadIdentity();
   gluPickMatrix(0.6 * side, 0.6 * side, 5, 5, viewport.data());
   glMultMatrixf(projection.data());
   glMatrixMode(GL_MODELVIEW);

   /* A driver without its GPU finds nothing. */
   std::array<GLubyte, 4> pixel{};
   glClearColor(1, 1, 1, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   glClearColor(0, 0, 0, 0);
   glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, pixel.data());

   return {[draw = pots().draw, draws_pixels = pixel[0] != 0] {
      std::array<GLuint, 256> hits{};
      glSelectBuffer(hits.size(), hits.data());
      glRenderMode(GL_SELECT);
      glPushName(0);
      draw();
      if ((glRenderMode(GL_RENDER) != 1 || hits[3] != 10) && draws_pixels)
         throw std::runtime_error("the pick did not find the body under it");
   }};
}

} // namespace

SceneMakers pot_scenes()
{
   return {
      {"pots", [] { return pots(); }}, {"pots-list", listed},     {"pots-glsl", shaded},
      {"pots-zoomed", zoomed},         {"pots-section", section}, {"pots-outline", outline},
      {"pots-dashed", dashed},         {"pots-pick", pick},
   };
}

} // namespace bench
