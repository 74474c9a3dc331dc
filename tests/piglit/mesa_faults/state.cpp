/* The faults of Mesa's current values, materials, attribute stack and other state. */
#include "../settings.h"
#include "fault.h"

namespace suite {
namespace {

bool short_value_keeps_old_components()
{
   for (int i = 0; i < 2; i++) {
      glColor4f(0, 0, 0, 0.5);
      glColor3f(0, 0, 0);
   }
   return get_floats(GL_CURRENT_COLOR, 4)[3] != 1;
}

bool short_value_cuts_earlier_vertices()
{
   glColor4f(0, 0, 0, 0.5);
   const std::vector<Vertex> ends = capture(GL_LINES, [] {
      glBegin(GL_LINES);
      glVertex2i(0, 0);
      glColor3f(1, 1, 1);
      glVertex2i(1, 1);
      glEnd();
   });
   return ends.at(0).color[3] != 0.5;
}

bool pop_misses_a_waiting_value()
{
   glPushAttrib(GL_CURRENT_BIT);
   glColor3f(0, 0, 0);
   glPopAttrib();
   glFinish();
   return get_floats(GL_CURRENT_COLOR, 4)[0] != 1;
}

bool nested_pop_forgets_a_change()
{
   glPushAttrib(GL_CURRENT_BIT);
   glColor3f(0, 0, 0);
   glPushAttrib(GL_CURRENT_BIT);
   glPopAttrib();
   glPopAttrib();
   return get_floats(GL_CURRENT_COLOR, 4)[0] != 1;
}

bool nested_pop_forgets_other_groups()
{
   glPushAttrib(GL_LINE_BIT);
   glPushAttrib(GL_FOG_BIT);
   glLineWidth(2);
   glPopAttrib();
   glPopAttrib();
   return get_floats(GL_LINE_WIDTH, 1)[0] != 1;
}

bool pop_cuts_a_value()
{
   const Draw point = [] { glVertex2i(0, 0); };
   glColor4f(0, 0, 0, 0.5);
   points(point);
   glPushAttrib(GL_CURRENT_BIT);
   glColor3f(1, 1, 1);
   points(point);
   glPopAttrib();
   return points(point).at(0).color[3] != 0.5;
}

bool material_overtakes_while_compiling()
{
   glEnable(GL_LIGHTING);
   const Draw draw = [] {
      glMaterialfv(GL_FRONT, GL_EMISSION, Vec4{1, 0, 0, 1}.data());
      two_strips();
      glMaterialfv(GL_FRONT, GL_EMISSION, Vec4{0, 1, 0, 1}.data());
   };
   return differ(draw, [&] { compile(draw, GL_COMPILE_AND_EXECUTE); });
}

/* The program is current while Mesa notes the change, but draws nothing. */
bool material_is_lost_under_an_idle_program()
{
   const GLuint program = link_program("void main() { gl_Position = gl_Vertex; }", "");
   glEnable(GL_LIGHTING);
   render(fill_view);
   glMaterialfv(GL_FRONT, GL_EMISSION, Vec4{1, 0, 0, 1}.data());
   glUseProgram(program);
   get_floats(GL_CURRENT_COLOR, 4);
   primitive(GL_POINTS, {});
   glUseProgram(0);
   return render(fill_view).rgba.at(0) != 0xff;
}

bool program_misses_a_waiting_material()
{
   return old_material == material_after_a_primitive([] {
             primitive(GL_TRIANGLES, {{-1, -1}, {3, -1}, {-1, 3}});
          });
}

void set_red_material()
{
   glMaterialfv(GL_FRONT, GL_DIFFUSE, Vec4{1, 0, 0, 1}.data());
}

void switch_on_light()
{
   glEnable(GL_LIGHTING);
   glEnable(GL_LIGHT0);
}

bool draws_red()
{
   return render(fill_view).rgba.at(1) < 0x80;
}

bool material_outlasts_colour_tracking()
{
   switch_on_light();
   set_red_material();
   glEnable(GL_COLOR_MATERIAL);
   return draws_red();
}

bool material_outlasts_a_pop()
{
   glPushAttrib(GL_LIGHTING_BIT);
   set_red_material();
   glPopAttrib();
   switch_on_light();
   return draws_red();
}

bool vertices_are_overtaken()
{
   define_texture(1, 2, 0xff00ff00);
   glEnable(GL_TEXTURE_2D);
   return differ(two_strips, [] {
      two_strips();
      glBindTextureUnit(0, 0);
   });
}

bool bitmap_depends_on_the_last_draw()
{
   define_texture(1, 2, 0xff00ff00);
   glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\0\0\xff");
   glEnable(GL_TEXTURE_2D);
   const auto bitmap_after = [](const Draw &inside) -> Draw {
      return [=] {
         glBegin(GL_POINTS);
         inside();
         glVertex2i(9, 9);
         glEnd();
         glWindowPos2i(8, 8);
         glBitmap(8, 33, 0, 0, 0, 0, std::vector<GLubyte>(size_t(4) * 33, 0xff).data());
      };
   };
   return differ(bitmap_after([] {}), bitmap_after([] { glTexCoord2f(0, 0); }));
}

bool storage_keeps_the_old_image()
{
   const uint32_t red = 0xff0000ff;
   define_texture(1, 2, 0xff00ff00);
   glEnable(GL_TEXTURE_2D);
   render(fill_view);
   glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, 2, 2);
   glClearTexImage(1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &red);
   return render(fill_view).rgba.at(0) != 0xff;
}

/* Mesa reads a GLSL version from an assembly program's instructions, or from beyond them. From 1.30
 * on, GL_ALPHA gives a depth texture's value in red too.
 */
bool assembly_is_taken_for_glsl()
{
   const float depth = 1;
   define_texture(1, 1, 0);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_DEPTH_COMPONENT, 1, 1, 0, GL_DEPTH_COMPONENT, GL_FLOAT,
                &depth);
   glTexParameteri(GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_ALPHA);
   glEnable(GL_FRAGMENT_PROGRAM_ARB);
   std::string text = "!!ARBfp1.0 TEMP t; TEX t, fragment.texcoord, texture[0], 2D;";
   for (int length = 0; length < 8; length++, text += "MAD t, t, t, t;") {
      const std::string whole = text + "MOV result.color, t; END";
      glProgramStringARB(GL_FRAGMENT_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB,
                         GLsizei(whole.size()), whole.c_str());
      if (render(fill_view).rgba.at(0) != 0)
         return true;
   }
   return false;
}

[[maybe_unused]] const bool added = add_faults({
   FIXED(short_value_keeps_old_components, ""),
   FIXED(short_value_cuts_earlier_vertices, ""),
   FIXED(pop_misses_a_waiting_value, "Mesa 22"),
   AVOIDED(nested_pop_forgets_a_change, ""),
   FIXED(nested_pop_forgets_other_groups, "Mesa 22"),
   AVOIDED(pop_cuts_a_value, ""),
   FIXED(material_overtakes_while_compiling, ""),
   FIXED(material_is_lost_under_an_idle_program, "Mesa 22"),
   AVOIDED(program_misses_a_waiting_material, ""),
   FIXED(material_outlasts_colour_tracking, "Mesa 22"),
   FIXED(material_outlasts_a_pop, ""),
   AVOIDED(vertices_are_overtaken, ""),
   AVOIDED(bitmap_depends_on_the_last_draw, ""),
   AVOIDED(storage_keeps_the_old_image, ""),
   /* zink gives the value in red in any case. */
   by_chance(FIXED_ON("^(llvm|soft)pipe", assembly_is_taken_for_glsl, "^(llvm|soft)pipe.*Mesa 22")),
});

} // namespace
} // namespace suite
