/* The faults of Mesa's current values, materials, attribute stack and other state. */
#include "fault.h"
#include "piglit/support/settings.h"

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

bool nested_pop_forgets_other_groups()
{
   glPushAttrib(GL_LINE_BIT);
   glPushAttrib(GL_FOG_BIT);
   glLineWidth(2);
   glPopAttrib();
   glPopAttrib();
   return get_floats(GL_LINE_WIDTH, 1)[0] != 1;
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

bool material_outlasts_a_pop()
{
   glPushAttrib(GL_LIGHTING_BIT);
   set_red_material();
   glPopAttrib();
   switch_on_light();
   return draws_red();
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
   NEEDED(short_value_keeps_old_components, ""),
   OPTIONAL(short_value_cuts_earlier_vertices, ""),
   OPTIONAL(pop_misses_a_waiting_value, ""),
   OPTIONAL(nested_pop_forgets_other_groups, ""),
   OPTIONAL(material_overtakes_while_compiling, ""),
   OPTIONAL(material_is_lost_under_an_idle_program, ""),
   OPTIONAL(material_outlasts_a_pop, ""),
   OPTIONAL(assembly_is_taken_for_glsl, "^(llvm|soft)pipe"),
});

} // namespace
} // namespace suite
