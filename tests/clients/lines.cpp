/* Draws meshes as lines and outlines into a folder, as SCENE.png. They are compared between
 * drivers. */
#include "headless.h"

#include <array>
#include <cstdio>
#include <functional>
#include <map>
#include <vector>

namespace {

/* Its left half faces the viewer, and its right half, which is folded over, does not. */
void draw_folded_sheet(GLenum mode)
{
   std::vector<float> points;
   for (const auto &[x, y] : {std::pair(-0.85f, -0.6f), {-0.1f, 1.9f}, {0.85f, -0.6f}}) {
      for (const float v : {-0.25f, 0.25f})
         points.insert(points.end(), {x + 0.3f * v, y * 0.6f - 0.1f + 0.01f * v, 0});
   }
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 3, 0, 1, 3, 2, points.data());
   glEnable(GL_MAP2_VERTEX_3);
   glMapGrid2f(12, 0, 1, 4, 0, 1);
   glEvalMesh2(mode, 0, 12, 0, 4);
}

void light_two_sides()
{
   glEnable(GL_LIGHTING);
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_TRUE);
   glMaterialfv(GL_FRONT, GL_EMISSION, std::array{1.f, 0.f, 0.f, 1.f}.data());
   glMaterialfv(GL_BACK, GL_EMISSION, std::array{0.f, 1.f, 0.f, 1.f}.data());
}

void smooth_lines()
{
   glEnable(GL_LINE_SMOOTH);
   glEnable(GL_BLEND);
   glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
}

void stipple_lines()
{
   glLineStipple(1, 0x7777);
   glEnable(GL_LINE_STIPPLE);
}

} // namespace

int main(int argc, char **argv)
try {
   const std::map<std::string, std::function<void()>> scenes = {
      {"plain", [] {}},
      {"culled", [] { glEnable(GL_CULL_FACE); }},
      {"two-sided", light_two_sides},
      {"smooth", smooth_lines},
      {"stippled", stipple_lines},
   };
   for (const auto &[name, set_state] : scenes) {
      const headless::Context context(256, 256);
      glClearColor(0, 0, 0, 1);
      glClear(GL_COLOR_BUFFER_BIT);
      glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
      set_state();
      draw_folded_sheet(name == "stippled" ? GL_LINE : GL_FILL);
      headless::write_png(context.read(), (argc > 1 ? argv[1] : ".") + ("/" + name) + ".png");
   }
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}
