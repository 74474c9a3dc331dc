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

/* In the next four, each call could end a batch, and costs stock Mesa no draw. */
Scene short_textured()
{
   use_texture();
   return each_after(set_tex_coord, triangle);
}

template <int Segments>
Scene textured_curves()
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
   return each_after(point_and_tex_coord,
                     [](int k) { glEvalMesh1(GL_LINE, 7 * k, 7 * k + Segments); });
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

void load_curve(int k)
{
   const float x = float(k % 30) / 20 - 0.8f, y = float(int(k / 30)) / 20 - 0.8f;
   const std::array<float, 12> points = {x,         y, 0, x,         y + 0.04f, 0,
                                         x + 0.04f, y, 0, x + 0.04f, y,         1};
   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 4, points.data());
}

void vertex_line()
{
   glBegin(GL_LINES);
   glVertex2f(0, 0);
   glVertex2f(0.01f, 0);
   glEnd();
}

/* A few unlit curves in one colour, and then vertices that need the same programs. */
template <int Curves, int Segments>
Scene curves_and_line()
{
   glDisable(GL_LIGHTING);
   const Call curves = [](int k) {
      for (int i = 0; i < Curves; i++) {
         glColor3f(1, 0.5f, 0);
         load_curve(k);
         glEvalMesh1(GL_LINE, 0, Segments);
      }
   };
   Scene scene = each_after(curves, [](int) {
      glTranslatef(0, 0, 0);
      vertex_line();
   });
   glMapGrid1f(Segments, 0, 1);
   return scene;
}

/* Each mesh is followed by a few vertices, which stock Mesa draws in the same call. */
template <int Segments, GLenum PolygonMode = GL_FILL>
Scene control_points()
{
   glPolygonMode(GL_FRONT_AND_BACK, PolygonMode);
   const Call mesh = [](int k) {
      glEvalMesh2(GL_FILL, k % 30 * 7, k % 30 * 7 + Segments, k / 30 * 7, k / 30 * 7 + Segments);
   };
   Scene scene = each_after(mesh, [](int k) {
      glBegin(GL_POINTS);
      for (int i = 0; i < 16; i++)
         glVertex3f(float(k % 30) / 30, float(i) / 16, 0);
      glEnd();
   });
   glMapGrid2f(210, 0, 1, 210, 0, 1);
   return scene;
}

/* For rule 12's exception: a command that is not in no_flush.txt. */
Scene same_unit()
{
   return each_after([](int) { glBindTextureUnit(1, 0); }, triangle);
}

Scene same_matrix()
{
   const Call load_again = [](int) {
      std::array<float, 16> matrix{};
      glGetFloatv(GL_MODELVIEW_MATRIX, matrix.data());
      glLoadMatrixf(matrix.data());
   };
   return each_after(load_again, triangle);
}

/* For a new process without a shader cache, whose time goes into compiling shaders. */
template <int Count>
Scene coloured_curves()
{
   glDisable(GL_LIGHTING);
   glEnable(GL_MAP1_VERTEX_3);
   glMapGrid1f(30, 0, 1);
   return {[] {
      for (int k = 0; k < Count; k++) {
         load_curve(k);
         glColor3f(float(k % 3) / 2, 1, 0.5f);
         glEvalMesh1(GL_LINE, 0, 30);
      }
   }};
}

/* For the work in flight: the module bins triangles faster than llvmpipe draws them. */
Scene many_patches()
{
   load_maps();
   glMapGrid2f(14 * 30, 0, 1, 14 * 30, 0, 1);
   return {[] {
      for (int k = 0; k < 20000; k++) {
         const int i = k % 30 * 14, j = k / 30 % 30 * 14;
         glEvalMesh2(GL_FILL, i, i + 14, j, j + 14);
      }
   }};
}

/* For submitting early: each triangle has many pixels. */
Scene large_triangles()
{
   load_maps();
   glMapGrid2f(8, 0, 1, 8, 0, 1);
   glDepthFunc(GL_ALWAYS);
   return {[] {
      for (int k = 0; k < 100; k++)
         glEvalMesh2(GL_FILL, 0, 8, 0, 8);
   }};
}

/* No evaluator draws. The shader reads a material that the colour does not change. */
Scene unread_material()
{
   use_material_shaders();
   load_maps();
   return {[] {
      for (int k = 0; k < 3600; k++) {
         const float x = float(k % 60) / 40 - 0.75f, y = float(int(k / 60)) / 40 - 0.75f;
         glColor3f(float(k % 5) / 4, 1, 1);
         glRectf(x, y, x + 0.02f, y + 0.02f);
      }
   }};
}

/* For program-constants.patch. No evaluator draws. */
Scene second_light()
{
   use_texture();
   return each_after([](int k) { (k % 2 ? glEnable : glDisable)(GL_LIGHT1); },
                     [](int k) { triangle_of(k, glVertex2f); });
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
      {"short-curves", textured_curves<7>},
      {"textured-curves", textured_curves<30>},
      {"short-queried", short_queried},
      {"short-materials", short_materials},
      {"short-maps", short_maps},
      {"two-curves", curves_and_line<2, 10>},
      {"six-curves", curves_and_line<6, 10>},
      {"control-points", control_points<4>},
      {"control-points-7", control_points<7>},
      {"control-outlines", control_points<4, GL_LINE>},
      {"same-unit", same_unit},
      {"same-matrix", same_matrix},
      {"three-colours", coloured_curves<3>},
      {"many-colours", coloured_curves<900>},
      {"many-patches", many_patches},
      {"large-triangles", large_triangles},
      {"unread-material", unread_material},
      {"second-light", second_light},
      {"compiled-late", compiled_late},
      {"compiled-points", compiled_points},
      {"compiled-material", compiled_material},
      {"immediate", immediate},
      {"compiled", compiled},
      {"mixed", mixed},
   };
}

} // namespace bench
