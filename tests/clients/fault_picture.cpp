/* Draws a flat-shaded GL_FILL mesh, and the same again under glPolygonMode(GL_LINE). ci/conformance
 * runs it on both drivers for the picture in docs/conformance.md.
 */
#include "shapes.h"

#include <cstdio>

namespace {

void draw_ball()
{
   for (const shapes::Patch &patch : shapes::revolve(
           {{0, -1}, {0.55f, -1}, {1, -0.55f}, {1, 0}, {1, 0.55f}, {0.55f, 1}, {0, 1}})) {
      patch.load();
      glEvalMesh2(GL_FILL, 0, 5, 0, 5);
   }
}

} // namespace

int main(int argc, char **argv)
try {
   const headless::Context context(400, 400);
   const std::array<float, 4> light = {-0.4f, 0.7f, 0.8f, 0};
   glLightfv(GL_LIGHT0, GL_POSITION, light.data());
   for (const GLenum capability : {GL_MAP2_VERTEX_4, GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0,
                                   GL_COLOR_MATERIAL, GL_CULL_FACE, GL_NORMALIZE})
      glEnable(capability);
   glFrontFace(GL_CW);
   glShadeModel(GL_FLAT);
   glMapGrid2f(5, 0, 1, 5, 0, 1);
   glScalef(0.9f, 0.9f, 0.9f);
   glRotatef(35, 1, 0, 0);

   glClearColor(1, 1, 1, 1);
   glClear(GL_COLOR_BUFFER_BIT);
   glColor3f(0.35f, 0.65f, 1);
   draw_ball();
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glColor3f(0, 0, 0);
   draw_ball();

   headless::write_png(context.read(), argc > 1 ? argv[1] : "fault.png");
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}
