/* The faults of Mesa's GL frontend. rasterizer_faults.cpp has the rest. */
#include "mesa_faults.h"

namespace suite {
namespace {

void two_strips()
{
   primitive(GL_TRIANGLE_STRIP, {{-0.9f, -0.9f}, {-0.5, -0.9f}, {-0.9f, -0.5}, {-0.5, -0.5}});
   primitive(GL_TRIANGLE_STRIP, {{0.5, 0.5}, {0.9f, 0.5}, {0.5, 0.9f}, {0.9f, 0.9f}});
}

size_t count_lines(const Draw &draw)
{
   return capture(GL_LINES, draw).size() / 2;
}

bool loop_loses_a_vertex()
{
   const std::vector<Vertex> ends = capture(GL_LINES, [] {
      glBegin(GL_LINE_LOOP);
      for (int i = 0; i < 9; i++) {
         glVertex2i(i, 0);
         if (i % 3 == 2)
            glVertexAttrib1f(1 + i, 0);
      }
      glEnd();
   });
   for (size_t end = 0; end < ends.size(); end++) {
      if (ends[end].position[0] != float(int(end + 1) / 2 % 9))
         return true;
   }
   return ends.size() != 18;
}

bool loop_repeats_a_line()
{
   return 4 != count_lines([] {
             primitive(GL_LINES, {{0, 0}, {1, 1}});
             glBegin(GL_LINE_LOOP);
             glVertex2i(0, 0);
             glVertex2i(1, 0);
             glColor3f(1, 0, 0);
             glVertex2i(0, 1);
             glEnd();
          });
}

/* The GL thread then takes a draw for an error, and reads its arrays after the call has returned.
 */
bool thread_misses_an_end_in_a_list()
{
   setenv("mesa_glthread", "true", 1);
   bool late = false;
   {
      const headless::Context threaded(side, side);
      const GLuint end = compile(glEnd);
      std::array<float, 2> point{};
      glVertexPointer(2, GL_FLOAT, 0, point.data());
      glEnableClientState(GL_VERTEX_ARRAY);
      glClear(GL_COLOR_BUFFER_BIT);
      glFinish();
      glBegin(GL_POINTS);
      glCallList(end);
      glDrawArrays(GL_POINTS, 0, 1);
      point = {9, 9};
      late = count_drawn_pixels(threaded.read()) == 0;
   }
   context().make_current();
   return late;
}

bool loop_of_one_vertex_is_a_line()
{
   return 0 != count_lines([] { primitive(GL_LINE_LOOP, {{0, 0}}); });
}

bool split_loop_gains_a_line()
{
   return 4 != count_lines([] {
             glBegin(GL_LINE_LOOP);
             for (int i = 0; i < 3; i++)
                glVertex2i(i, i * i);
             glColor3f(1, 0, 0);
             glVertex2i(0, 1);
             glEnd();
          });
}

bool empty_loop_in_a_list_draws_a_line()
{
   const GLuint list = compile([] {
      primitive(GL_LINES, {{0, 0}, {1, 1}});
      primitive(GL_LINE_LOOP, {});
   });
   return 1 != count_lines([=] { glCallList(list); });
}

bool listed_loop_of_one_vertex_is_a_line()
{
   const GLuint list = compile([] {
      primitive(GL_LINES, {{0, 0}, {1, 1}});
      primitive(GL_LINE_LOOP, {{0, 0}});
   });
   return 1 != count_lines([=] { glCallList(list); });
}

bool feedback_loses_the_second_mode_of_a_list()
{
   const Draw draw = [] {
      primitive(GL_LINES, {{0, 0}, {0.5, 0.5}});
      primitive(GL_TRIANGLES, {{0, 0}, {0.5, 0}, {0, 0.5}});
   };
   const GLuint list = compile(draw);
   return feedback(draw).size() != feedback([=] { glCallList(list); }).size();
}

bool feedback_ignores_edge_flags()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const std::vector<float> tokens = feedback(
      [] {
         glBegin(GL_TRIANGLES);
         glEdgeFlag(GL_TRUE);
         glVertex2f(0, 0);
         glVertex2f(0.5, 0);
         glEdgeFlag(GL_FALSE);
         glVertex2f(0, 0.5);
         glEnd();
      },
      GL_2D);
   const size_t line = 5; /* a token and two vertices */
   return tokens.size() != 2 * line;
}

bool short_value_keeps_old_components()
{
   for (int i = 0; i < 2; i++) {
      glColor4f(0, 0, 0, 0.5);
      glColor3f(0, 0, 0);
   }
   return get_floats(GL_CURRENT_COLOR, 4)[3] != 1;
}

bool empty_primitive_loses_others()
{
   return differ(two_strips, [] {
      primitive(GL_POINTS, {{9, 9}});
      primitive(GL_TRIANGLE_STRIP, {});
      two_strips();
   });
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

bool vertices_are_overtaken()
{
   define_texture(1, 2, 0xff00ff00);
   glEnable(GL_TEXTURE_2D);
   return differ(two_strips, [] {
      two_strips();
      glBindTextureUnit(0, 0);
   });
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

bool split_restarts_primitive_ids()
{
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex; }",
                             "void main() { gl_FragColor = vec4(gl_PrimitiveID); }"));
   const auto points_around = [](const Draw &between) -> Draw {
      return [=] {
         glBegin(GL_POINTS);
         glVertex2f(0.1f, 0.1f);
         between();
         glVertex2f(0.6f, 0.6f);
         glEnd();
      };
   };
   return differ(points_around([] {}), points_around([] { glNormal3f(0, 0, 1); }));
}

bool split_adds_an_edge()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const auto polygon_around = [](const Draw &between) -> Draw {
      return [=] {
         glBegin(GL_POLYGON);
         glVertex2f(0, 0);
         glVertex2f(0.5, 0);
         glVertex2f(0.5, 0.5);
         between();
         glVertex2f(0, 0.5);
         glEnd();
      };
   };
   return differ(polygon_around([] {}), polygon_around([] { glNormal3f(0, 0, 1); }));
}

bool list_joins_strips()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   return differ(two_strips, [] { glCallList(compile(two_strips)); });
}

bool list_skips_the_check_of_its_primitive()
{
   const GLuint list = compile(two_strips);
   capture(GL_POINTS, [=] { glCallList(list); });
   return glGetError() != GL_INVALID_OPERATION;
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

void fill_view()
{
   glRectf(-1, -1, 1, 1);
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
   glEnable(GL_COLOR_MATERIAL);
   glUseProgram(link_program("", "void main() { gl_FragColor = gl_FrontMaterial.diffuse; }"));
   const headless::Image image = render([] {
      glBegin(GL_POINTS);
      glVertex2i(9, 9);
      glColor3f(1, 0, 0);
      glEnd();
      primitive(GL_TRIANGLES, {{-1, -1}, {3, -1}, {-1, 3}});
   });
   return image.rgba.at(1) != 0;
}

void set_red_material()
{
   glMaterialfv(GL_FRONT, GL_DIFFUSE, Vec4{1, 0, 0, 1}.data());
}

bool draws_red()
{
   glEnable(GL_LIGHTING);
   glEnable(GL_LIGHT0);
   return render(fill_view).rgba.at(1) < 0x80;
}

bool material_outlasts_colour_tracking()
{
   glEnable(GL_LIGHTING);
   glEnable(GL_LIGHT0);
   set_red_material();
   glEnable(GL_COLOR_MATERIAL);
   return draws_red();
}

bool material_outlasts_a_pop()
{
   glPushAttrib(GL_LIGHTING_BIT);
   set_red_material();
   glPopAttrib();
   return draws_red();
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

[[maybe_unused]] const bool added = add_subtests<Fault>(
   "mesa_faults",
   {
      FIXED(loop_loses_a_vertex, ""),
      FIXED(loop_repeats_a_line, ""),
      FIXED(split_loop_gains_a_line, "^zink.*Mesa 25"),
      FIXED(loop_of_one_vertex_is_a_line, "^zink.*Mesa 25"),
      FIXED(empty_loop_in_a_list_draws_a_line, ""),
      FIXED(listed_loop_of_one_vertex_is_a_line, ""),
      {"feedback_ignores_edge_flags", feedback_ignores_edge_flags, "Mesa 22", ""},
      FIXED(feedback_loses_the_second_mode_of_a_list, "Mesa 22"),
      FIXED(short_value_keeps_old_components, ""),
      FIXED(empty_primitive_loses_others, "^llvmpipe"),
      FIXED(pop_misses_a_waiting_value, "Mesa 22"),
      FIXED(material_overtakes_while_compiling, ""),
      AVOIDED(split_restarts_primitive_ids, "^llvmpipe"),
      AVOIDED(split_adds_an_edge, "^(llvm|soft)pipe"),
      FIXED(nested_pop_forgets_other_groups, "Mesa 22"),
      /* zink gives the value in red in any case. */
      {"assembly_is_taken_for_glsl", assembly_is_taken_for_glsl, "^(llvm|soft)pipe",
       "^(llvm|soft)pipe.*Mesa 22"},
      FIXED(material_is_lost_under_an_idle_program, "Mesa 22"),
      FIXED(material_outlasts_colour_tracking, "Mesa 22"),
      FIXED(material_outlasts_a_pop, ""),
      AVOIDED(program_misses_a_waiting_material, ""),
      AVOIDED(storage_keeps_the_old_image, ""),
      AVOIDED(nested_pop_forgets_a_change, ""),
      AVOIDED(pop_cuts_a_value, ""),
      AVOIDED(short_value_cuts_earlier_vertices, ""),
      AVOIDED(vertices_are_overtaken, ""),
      AVOIDED(list_joins_strips, ""),
      AVOIDED(thread_misses_an_end_in_a_list, "^zink.*Mesa 25"),
      AVOIDED(list_skips_the_check_of_its_primitive, ""),
      AVOIDED(bitmap_depends_on_the_last_draw, ""),
   },
   check_fault);

} // namespace
} // namespace suite
