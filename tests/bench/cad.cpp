/* What CAD programs draw: edges, trimmed faces, and patches whose normals are hard to find. */
#include "../common/oracle.h"
#include "scenes.h"
#include "shapes.h"

#include <memory>

namespace bench {
namespace {

using oracle::Net;

Scene nurbs(float tolerance)
{
   const std::shared_ptr<GLUnurbs> renderer(gluNewNurbsRenderer(), gluDeleteNurbsRenderer);
   gluNurbsProperty(renderer.get(), GLU_SAMPLING_TOLERANCE, tolerance);
   glRotatef(90, 1, 0, 0);
   return {[=, frame = 0]() mutable {
      shapes::draw_trimmed_surface(renderer.get(), ++frame % 2 ? 0.01f : 0);
   }};
}

Scene listed(const Scene &scene)
{
   glNewList(1, GL_COMPILE);
   scene.draw();
   glEndList();
   return {[] { glCallList(1); }};
}

/* Moves a control point, then loads each unlit cubic and calls draw(curve). */
template <class Curve>
Scene each_curve(int count, Curve draw)
{
   std::mt19937 random(1);
   std::vector<Net> nets;
   for (int k = 0; k < count; k++) {
      const std::array<float, 3> centre = {oracle::uniform(random), oracle::uniform(random), 0};
      Net &net = nets.emplace_back(oracle::random_net(random, 3, 4, 1));
      for (size_t c = 0; c < net.values.size(); c++)
         net.values[c] = 0.85f * centre[c % 3] + 0.15f * net.values[c];
   }
   glDisable(GL_LIGHTING);
   glEnable(GL_MAP1_VERTEX_3);
   return {[=]() mutable {
      nets[0].values[5] = -nets[0].values[5];
      for (int k = 0; k < count; k++) {
         glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 4, nets[k].values.data());
         draw(k);
      }
   }};
}

Scene curves()
{
   glMapGrid1f(24, 0, 1);
   return each_curve(2000, [](int) { glEvalMesh1(GL_LINE, 0, 24); });
}

void set_color(int curve)
{
   glColor3f(float(curve % 7) / 6, float(curve % 11) / 10, 0.4f + float(curve % 3) / 4);
}

Scene edges()
{
   glMapGrid1f(30, 0, 1);
   return each_curve(1000, [](int curve) {
      set_color(curve);
      glEvalMesh1(GL_LINE, 0, 30);
   });
}

Scene edges_by_coordinates()
{
   return each_curve(1000, [](int curve) {
      set_color(curve);
      glBegin(GL_LINE_STRIP);
      for (int i = 0; i <= 30; i++)
         glEvalCoord1f(float(i) / 30);
      glEnd();
   });
}

/* 36 patches of 14 by 14 cells. point(x, y, i, j) is a control point of the one at (x, y). */
template <class ControlPoint>
Scene six_by_six(int components, int order, ControlPoint point)
{
   std::vector<Net> nets(36, Net(components, order, order));
   for (int k = 0; k < 36; k++) {
      for (int i = 0; i < order * order; i++) {
         const std::array<float, 4> value =
            point(float(k % 6) - 2.5f, float(int(k / 6)) - 2.5f, i / order, i % order);
         std::copy_n(value.begin(), components, nets[k].at(i / order, i % order));
      }
   }
   const GLenum target = components == 4 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3;
   glEnable(target);
   glMapGrid2f(14, 0, 1, 14, 0, 1);
   return {[=] {
      for (const Net &net : nets) {
         glMap2f(target, 0, 1, order * components, order, 0, 1, components, order,
                 net.values.data());
         glEvalMesh2(GL_FILL, 0, 14, 0, 14);
      }
   }};
}

Scene far_fillets()
{
   constexpr float far = 10000;
   glEnable(GL_NORMALIZE);
   glScalef(0.22f, 0.22f, 0.22f);
   glTranslatef(-far, -far, -far);
   return six_by_six(4, 3, [](float x, float y, int i, int j) {
      const float w = i == 1 ? std::sqrt(0.5f) : 1;
      return std::array{(far + 1.5f * x + (i < 2 ? 0.5f : -0.5f)) * w,
                        (far + 1.5f * y + 0.6f - 0.6f * float(j)) * w, (far + float(i > 0)) * w, w};
   });
}

/* Every row of a net is the same curve. */
Scene no_area()
{
   return six_by_six(3, 4, [](float x, float y, int i, int) {
      const auto t = float(i);
      return std::array{0.3f * x + 0.08f * t, 0.3f * y + 0.1f * std::sin(2 * t + x),
                        0.1f * std::cos(t + y), 1.f};
   });
}

} // namespace

SceneMakers cad_scenes()
{
   return {
      {"curves", curves},
      {"edges", edges},
      {"edges-coord", edges_by_coordinates},
      {"nurbs", [] { return nurbs(5); }},
      {"trimmed", [] { return nurbs(15); }},
      {"trimmed-list", [] { return listed(nurbs(15)); }},
      {"far-fillets", far_fillets},
      {"no-area", no_area},
   };
}

} // namespace bench
