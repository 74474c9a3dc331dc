/* Draws the scenes of docs/pictures.md into a folder, as SCENE.png. They are compared between this
 * driver and stock Mesa.
 */
#include "shapes.h"

#include <cstdio>
#include <functional>
#include <map>

namespace {

/* A bicubic sheet with a hill and a valley, as 6x6 cells. */
void draw_sheet()
{
   const std::array<float, 16> heights = {0.5f, 0.1f, -0.2f, 0.3f, 0.1f, 1.7f,  0.2f,  -0.3f,
                                          0.4f, 0.3f, -1.5f, 0.1f, 0,    -0.2f, 0.35f, -0.1f};
   std::vector<float> points;
   for (int j = 0; j < 4; j++) {
      for (int i = 0; i < 4; i++)
         points.insert(points.end(), {0.5f * i - 0.75f, 0.5f * j - 0.75f, heights[4 * j + i]});
   }
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, 0, 1, 12, 4, points.data());
   glEnable(GL_MAP2_VERTEX_3);
   glEvalMesh2(GL_FILL, 0, 6, 0, 6);
}

void draw_outlined_sheet()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glColor3f(0, 0, 0.3f);
   draw_sheet();
}

void draw_listed_sheet()
{
   const GLuint list = glGenLists(1);
   glNewList(list, GL_COMPILE);
   draw_sheet();
   glEndList();
   glCallList(list);
}

void draw_blended_sheets()
{
   glDisable(GL_DEPTH_TEST);
   glEnable(GL_BLEND);
   glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
   draw_sheet();
   glColor4f(1, 0.4f, 0.2f, 0.5f);
   glRotatef(70, 1, 0, 1);
   draw_sheet();
}

/* Each patch has an edge that is collapsed to a pole. */
void draw_ball()
{
   glEnable(GL_MAP2_VERTEX_4);
   glScalef(0.85f, 0.85f, 0.85f);
   glRotatef(95, 1, 0, 0);
   for (const shapes::Patch &patch : shapes::revolve(
           {{0, -1}, {0.55f, -1}, {1, -0.55f}, {1, 0}, {1, 0.55f}, {0.55f, 1}, {0, 1}})) {
      patch.load();
      glEvalMesh2(GL_FILL, 0, 6, 0, 6);
   }
}

void set_up_scene()
{
   glMatrixMode(GL_PROJECTION);
   glOrtho(-1, 1, -1, 1, -2, 2);
   glMatrixMode(GL_MODELVIEW);
   const std::array<float, 4> light = {-0.6f, 0.5f, 0.7f, 0}, shine = {0.6f, 0.6f, 0.6f, 1};
   glLightfv(GL_LIGHT0, GL_POSITION, light.data());
   glMaterialfv(GL_FRONT_AND_BACK, GL_SPECULAR, shine.data());
   glMaterialf(GL_FRONT_AND_BACK, GL_SHININESS, 20);
   for (const GLenum capability :
        {GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL, GL_NORMALIZE, GL_DEPTH_TEST})
      glEnable(capability);
   glMapGrid2f(6, 0, 1, 6, 0, 1);
   glRotatef(-35, 1, 0, 0.3f);
   glColor4f(0.25f, 0.5f, 0.85f, 0.7f);
   glClearColor(1, 1, 1, 1);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

} // namespace

int main(int argc, char **argv)
try {
   const std::map<std::string, std::function<void()>> scenes = {
      {"smooth", draw_sheet},
      {"flat", [] { glShadeModel(GL_FLAT), draw_sheet(); }},
      {"outlined", draw_outlined_sheet},
      {"listed", draw_listed_sheet},
      {"blended", draw_blended_sheets},
      {"pole", draw_ball},
   };
   for (const auto &[name, draw] : scenes) {
      const headless::Context context(256, 256);
      set_up_scene();
      draw();
      headless::write_png(context.read(), (argc > 1 ? argv[1] : ".") + ("/" + name) + ".png");
   }
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}
