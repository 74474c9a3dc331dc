#include "other_calls.h"

#include "headless.h"

#include <array>

namespace bench {
namespace {

constexpr GLuint color_list = 1000, triangle_list = 1001;
constexpr std::array<float, 6> corners = {0, 0, 0.01f, 0, 0, 0.01f};

float share(int k)
{
   return 0.3f + float(k % 7) / 10;
}

std::array<float, 4> color(int k)
{
   return {share(k), 1, 1, 1};
}

void vertices(GLenum mode, size_t count)
{
   glBegin(mode);
   for (size_t i = 0; i < count; i++)
      glVertex2fv(&corners[2 * i]);
   glEnd();
}

/* Sets an attribute before each vertex. */
template <GLenum Mode, size_t Count>
void vertices_with(void (*set)(float), int k)
{
   glBegin(Mode);
   for (size_t i = 0; i < Count; i++) {
      set(share(k));
      glVertex2fv(&corners[2 * (i % 3)]);
   }
   glEnd();
}

void set_color(float value)
{
   glColor3f(value, 1, 1);
}

void set_normal(float value)
{
   glNormal3f(0, value, 1);
}

void evaluated_point(int)
{
   glBegin(GL_POINTS);
   glEvalCoord1f(0);
   glEvalCoord2f(0, 0);
   glEnd();
}

void point_meshes(int)
{
   glEvalMesh1(GL_POINT, 0, 0);
   glEvalMesh2(GL_POINT, 0, 0, 0, 0);
}

void draw_array(int)
{
   glVertexPointer(2, GL_FLOAT, 0, corners.data());
   glEnableClientState(GL_VERTEX_ARRAY);
   glDrawArrays(GL_TRIANGLES, 0, 3);
}

void set_and_get_color(int k)
{
   std::array<float, 4> value = color(k);
   glColor4fv(value.data());
   glGetFloatv(GL_CURRENT_COLOR, value.data());
}

void get_map(int)
{
   std::array<GLint, 2> orders{};
   glGetMapiv(GL_MAP2_VERTEX_3, GL_ORDER, orders.data());
}

void get_material(int)
{
   std::array<float, 4> value{};
   glGetMaterialfv(GL_FRONT, GL_DIFFUSE, value.data());
}

std::array<float, 16> get_matrix()
{
   std::array<float, 16> matrix{};
   glGetFloatv(GL_MODELVIEW_MATRIX, matrix.data());
   return matrix;
}

} // namespace

std::vector<OtherCall> other_calls()
{
   glNewList(color_list, GL_COMPILE);
   glColor3f(1, 0.5f, 1);
   glEndList();
   glNewList(triangle_list, GL_COMPILE);
   vertices(GL_TRIANGLES, 3);
   glEndList();

   constexpr auto other = OtherCall::other, attribute = OtherCall::attribute,
                  constant = OtherCall::constant, overtakes = OtherCall::overtakes;
   return {
      {"glColor3f", attribute, [](int k) { glColor3f(share(k), 1, 1); }},
      {"glColor3f and 4f", attribute,
       [](int k) { k % 2 ? glColor3f(1, 1, 1) : glColor4fv(color(k).data()); }},
      {"glNormal", attribute, [](int k) { glNormal3f(0, share(k), 1); }},
      {"glTexCoord1f", attribute, [](int k) { glTexCoord1f(share(k)); }},
      {"glTexCoord2f", attribute, [](int k) { glTexCoord2f(share(k), 1); }},
      {"glMultiTexCoord", attribute, [](int k) { glMultiTexCoord2f(GL_TEXTURE1, share(k), 1); }},
      {"glSecondaryColor", attribute, [](int k) { glSecondaryColor3f(share(k), 0, 0); }},
      {"glFogCoord", attribute, [](int k) { glFogCoordf(share(k)); }},
      {"glIndex", attribute, [](int k) { glIndexi(k); }},
      {"glEdgeFlag", attribute, [](int) { glEdgeFlag(GL_TRUE); }},
      {"glVertexAttrib", attribute, [](int k) { glVertexAttrib1f(6, share(k)); }},
      {"glVertexAttribI", attribute, [](int k) { glVertexAttribI1i(7, k); }},
      {"a list of glColor", attribute, [](int) { glCallList(color_list); }},
      {"glMaterial", constant, [](int k) { glMaterialfv(GL_FRONT, GL_DIFFUSE, color(k).data()); }},
      {"the same glMaterial", attribute,
       [](int) { glMaterialfv(GL_FRONT, GL_DIFFUSE, color(0).data()); }},

      {"a glVertex point", other, [](int) { vertices(GL_POINTS, 1); }},
      {"a glVertex triangle", other, [](int) { vertices(GL_TRIANGLES, 3); }},
      {"a textured glVertex point", other,
       [](int k) { vertices_with<GL_POINTS, 1>(glTexCoord1f, k); }},
      {"a coloured glVertex line", other, [](int k) { vertices_with<GL_LINES, 2>(set_color, k); }},
      {"16 coloured glVertex points", other,
       [](int k) { vertices_with<GL_POINTS, 16>(set_color, k); }},
      {"a glVertex triangle with normals", other,
       [](int k) { vertices_with<GL_TRIANGLES, 3>(set_normal, k); }},
      {"an empty primitive", other, [](int) { vertices(GL_LINES, 0); }},
      {"glRect", other, [](int) { glRectf(0, 0, 0.01f, 0.01f); }},
      {"an evaluated point", other, evaluated_point},
      {"a mesh of one point", other, point_meshes},
      {"a list of a triangle", other, [](int) { glCallList(triangle_list); }},
      {"glDrawArrays", other, draw_array},
      {"glRasterPos", other, [](int) { glRasterPos2i(0, 0); }},

      {"glColor and glGet of it", other, set_and_get_color},
      {"glGet of a matrix", other, [](int) { get_matrix(); }},
      {"glGetMap", other, get_map},
      {"glGetMaterial", other, get_material},
      {"glGetError", other, [](int) { glGetError(); }},
      {"glIsEnabled", other, [](int) { glIsEnabled(GL_LIGHTING); }},

      {"glScale", other, [](int) { glScalef(1, 1, 1); }},
      {"the same glLoadMatrix", other, [](int) { glLoadMatrixf(get_matrix().data()); }},
      {"glPushClientAttrib and glPopClientAttrib", other,
       [](int) { glPushClientAttrib(GL_CLIENT_VERTEX_ARRAY_BIT), glPopClientAttrib(); }},
      {"glPushMatrix and glPopMatrix", other, [](int) { glPushMatrix(), glPopMatrix(); }},
      {"glPushAttrib and glPopAttrib", other,
       [](int) { glPushAttrib(GL_EVAL_BIT | GL_ENABLE_BIT), glPopAttrib(); }},
      {"glLineWidth", other, [](int k) { glLineWidth(1 + float(k % 2)); }},
      {"the same glLineWidth", other, [](int) { glLineWidth(1); }},
      {"glEnable", other, [](int k) { (k % 2 ? glEnable : glDisable)(GL_MAP2_TEXTURE_COORD_1); }},
      {"the same glEnable", other, [](int) { glEnable(GL_DEPTH_TEST); }},
      {"the same glBindTexture", other, [](int) { glBindTexture(GL_TEXTURE_2D, 0); }},
      {"glMatrixMode", other, [](int) { glMatrixMode(GL_MODELVIEW); }},
      {"glBindBuffer", other, [](int) { glBindBuffer(GL_ARRAY_BUFFER, 0); }},
      {"glLoadName", other, [](int k) { glLoadName(k); }},
      {"glPassThrough", other, [](int) { glPassThrough(0); }},
      {"glUseProgram(0)", other, [](int) { glUseProgram(0); }},
      {"glHint", other, [](int) { glHint(GL_FOG_HINT, GL_NICEST); }},
      {"glBindTextureUnit", overtakes, [](int) { glBindTextureUnit(1, 0); }},
      {"glBindSamplers", overtakes, [](int) { glBindSamplers(0, 1, nullptr); }},
   };
}

} // namespace bench
