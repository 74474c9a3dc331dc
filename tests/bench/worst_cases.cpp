/* The worst case of each mechanism, and programs that use no evaluator. */
#include "../common/oracle.h"
#include "headless.h"
#include "scenes.h"

namespace bench {
namespace {

using Call = void (*)(int k);

/* A bicubic sheet, and a cubic curve along its edge. */
void load_maps()
{
   std::mt19937 random(1);
   const oracle::Net net = oracle::random_sheet(random, 3, 4, 4);
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 12, 4, 0, 1, 3, 4, net.values.data());
   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 12, 4, net.values.data());
   glEnable(GL_MAP2_VERTEX_3);
   glEnable(GL_MAP1_VERTEX_3);
   glMapGrid2f(30, 0, 1, 30, 0, 1);
   glMapGrid1f(6300, 0, 1);
}

void use_texture()
{
   glTexImage2D(GL_TEXTURE_2D, 0, GL_LUMINANCE, 4, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                "\xff\x80\x80\xff");
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
   glEnable(GL_TEXTURE_2D);
}

void set_tex_coord(int k)
{
   glTexCoord1f(float(k) / 900);
}

void set_material(int k)
{
   glMaterialfv(GL_FRONT, GL_DIFFUSE, std::array{float(k % 5) / 4, 1.f, 1.f, 1.f}.data());
}

void triangle_of(int k, void (*corner)(float u, float v))
{
   const float u = float(k % 30) / 30, v = float(int(k / 30)) / 30;
   glBegin(GL_TRIANGLES);
   corner(u, v);
   corner(u + 0.03f, v);
   corner(u, v + 0.03f);
   glEnd();
}

void triangle(int k)
{
   triangle_of(k, glEvalCoord2f);
}

/* 900 small objects, with a call before each. */
Scene each_after(Call before, Call object)
{
   load_maps();
   return {[=] {
      for (int k = 0; k < 900; k++) {
         before(k);
         object(k);
      }
   }};
}

Scene in_a_new_list(GLenum mode, const Scene &scene)
{
   return {[=] {
      glNewList(1, mode);
      scene.draw();
      glEndList();
   }};
}

/* For the flush dispatch table: a redundant state change. */
Scene interrupted()
{
   return each_after([](int) { glUseProgram(0); }, triangle);
}

/* For the budget: in the next four, each call ends a batch, and costs stock Mesa no draw. */
Scene short_textured()
{
   use_texture();
   return each_after(set_tex_coord, triangle);
}

Scene short_curves()
{
   use_texture();
   const Call point_and_tex_coord = [](int k) {
      if (k == 0) {
         glBegin(GL_POINTS);
         glVertex2i(0, 0);
         glEnd();
      }
      set_tex_coord(k);
   };
   return each_after(point_and_tex_coord, [](int k) { glEvalMesh1(GL_LINE, 7 * k, 7 * k + 7); });
}

Scene short_queried()
{
   const Call set_and_get = [](int k) {
      std::array<float, 4> color = {float(k % 5) / 4, 1, 1, 1};
      glColor4fv(color.data());
      glGetFloatv(GL_CURRENT_COLOR, color.data());
   };
   return each_after(set_and_get, triangle);
}

Scene short_materials()
{
   return each_after(set_material,
                     [](int k) { glEvalMesh2(GL_FILL, k % 30, k % 30 + 1, k / 30, k / 30 + 1); });
}

/* Each batch outlives a glMap, and then gives way to vertices that need other programs. */
Scene short_maps()
{
   const Call vertices_and_map = [](int k) {
      if (k % 2)
         triangle_of(k, glVertex2f);
      glMap1f(GL_MAP1_TEXTURE_COORD_1, 0, 1, 1, 2, std::array{0.f, 1.f}.data());
   };
   glEnable(GL_MAP1_TEXTURE_COORD_1);
   return each_after(vertices_and_map, [](int k) { glEvalMesh1(GL_LINE, 7 * k, 7 * k + 7); });
}

/* For compiling: no two points are neighbours in the list. */
Scene compiled_points()
{
   const Call textured_triangle = [](int k) {
      triangle_of(k, [](float u, float v) {
         glTexCoord2f(u, v);
         glEvalCoord2f(u, v);
      });
   };
   return in_a_new_list(GL_COMPILE, each_after([](int) {}, textured_triangle));
}

/* For reading vertex lists back: the one evaluated triangle comes after 900 of them. */
Scene compiled_late()
{
   const Call object = [](int k) { triangle_of(k, k < 899 ? glVertex2f : glEvalCoord2f); };
   return in_a_new_list(GL_COMPILE, each_after([](int) { glTranslatef(0, 0, 0); }, object));
}

/* For list-material.patch. No evaluator draws. */
Scene compiled_material()
{
   return in_a_new_list(
      GL_COMPILE_AND_EXECUTE,
      each_after([](int) { set_material(0); }, [](int k) { triangle_of(k, glVertex2f); }));
}

/* No evaluators at all. */
Scene immediate()
{
   return {[] {
              for (int j = 0; j < 500; j++) {
                 glColor3f(float(j) / 500, 1, 1);
                 glBegin(GL_TRIANGLE_STRIP);
                 for (int i = 0; i < 24; i++) {
                    glNormal3f(0, 0, 1);
                    glVertex3f(float(i) / 12 - 1, float(j + i % 2) / 250 - 1, 0);
                 }
                 glEnd();
              }
           },
           {}};
}

/* Nor here: what the hooks cost while a list is compiled. */
Scene compiled()
{
   return in_a_new_list(GL_COMPILE, immediate());
}

/* A list's worst case: glVertex calls that are replayed one by one, for one evaluated point. */
Scene mixed()
{
   glEnable(GL_MAP2_VERTEX_3);
   glNewList(1, GL_COMPILE);
   immediate().draw();
   glBegin(GL_POINTS);
   glEvalCoord2f(0, 0);
   glEnd();
   immediate().draw();
   glEndList();
   return {[] { glCallList(1); }, {}};
}

} // namespace

SceneMakers worst_cases()
{
   return {
      {"interrupted", interrupted},
      {"short-textured", short_textured},
      {"short-curves", short_curves},
      {"short-queried", short_queried},
      {"short-materials", short_materials},
      {"short-maps", short_maps},
      {"compiled-late", compiled_late},
      {"compiled-points", compiled_points},
      {"compiled-material", compiled_material},
      {"immediate", immediate},
      {"compiled", compiled},
      {"mixed", mixed},
   };
}

} // namespace bench
