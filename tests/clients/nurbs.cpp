/* A client of libGLU's NURBS renderer: nurbs MODEL DISPLAY_MODE direct|list FILE.png */
#include "shapes.h"

#include <cstdio>
#include <map>

namespace {

void draw_curves(GLUnurbs *nurbs)
{
   std::array<float, 11> knots = {0, 0, 0, 0, 1, 2, 3, 4, 4, 4, 4};
   glDisable(GL_LIGHTING);
   for (const int components : {3, 4}) {
      std::vector<float> points;
      for (int i = 0; i < 7; i++) {
         const float w = components == 4 && i % 3 == 1 ? 4 : 1, side = i % 2 ? 0.9f : -0.9f;
         points.insert(points.end(),
                       {(float(i) / 3 - 1) * w, 0, (components == 4 ? side : -side) * w, w});
      }
      gluBeginCurve(nurbs);
      gluNurbsCurve(nurbs, knots.size(), knots.data(), 4, points.data(), 4,
                    components == 4 ? GL_MAP1_VERTEX_4 : GL_MAP1_VERTEX_3);
      gluEndCurve(nurbs);
   }
}

void draw_rational(GLUnurbs *nurbs)
{
   std::array<float, 6> around = {0, 0, 0, 1, 1, 1};
   std::array<float, 8> along = {0, 0, 0, 0, 1, 1, 1, 1};
   for (shapes::Patch patch :
        shapes::revolve({{0.9f, -0.6f}, {1.2f, 0}, {0.2f, 0.2f}, {0.4f, 0.7f}})) {
      gluBeginSurface(nurbs);
      gluNurbsSurface(nurbs, around.size(), around.data(), along.size(), along.data(), 16, 4,
                      patch.points[0][0].data(), 3, 4, GL_MAP2_VERTEX_4);
      gluEndSurface(nurbs);
   }
}

} // namespace

int main(int argc, char **argv)
try {
   const std::vector<std::string> arguments(argv + 1, argv + argc);
   const std::map<std::string, void (*)(GLUnurbs *)> models = {
      {"curves", draw_curves},
      {"rational", draw_rational},
      {"trimmed", [](GLUnurbs *nurbs) { shapes::draw_trimmed_surface(nurbs); }},
   };
   const std::map<std::string, float> display_modes = {
      {"fill", GLU_FILL}, {"polygons", GLU_OUTLINE_POLYGON}, {"patches", GLU_OUTLINE_PATCH}};

   const headless::Context context(256, 256);
   puts(headless::gl_string(GL_VERSION).c_str());
   for (const GLenum capability : {GL_LIGHTING, GL_LIGHT0, GL_AUTO_NORMAL, GL_DEPTH_TEST})
      glEnable(capability);
   glMatrixMode(GL_PROJECTION);
   glOrtho(-1.45, 1.45, -1.45, 1.45, -3, 3);
   glMatrixMode(GL_MODELVIEW);
   glRotatef(50, 1, 0, 0);
   glRotatef(20, 0, 1, 0);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);

   GLUnurbs *nurbs = gluNewNurbsRenderer();
   gluNurbsProperty(nurbs, GLU_SAMPLING_TOLERANCE, 12);
   gluNurbsProperty(nurbs, GLU_DISPLAY_MODE, display_modes.at(arguments.at(1)));
   const bool in_list = arguments.at(2) == "list";
   if (in_list)
      glNewList(1, GL_COMPILE);
   models.at(arguments.at(0))(nurbs);
   if (in_list) {
      glEndList();
      glCallList(1);
   }
   gluDeleteNurbsRenderer(nurbs);

   headless::write_png(context.read(), arguments.at(3));
   return glGetError() != GL_NO_ERROR;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}
