/* Rule 11: no later command changes what an evaluator command draws, or when it is seen. */
#include "piglit/support/objects.h"
#include "piglit/support/settings.h"
#include "piglit/support/vertex_drawing.h"

#include <EGL/egl.h>
#include <cstring>

namespace suite {
namespace {

constexpr uint32_t green = 0xff00ff00, red = 0xff0000ff;

/* Ways to fill the view's upper right quarter. */
void draw_mesh()
{
   glEvalMesh2(GL_FILL, 0, 1, 0, 1);
}

void draw_points()
{
   Mesh{2, GL_FILL, 0, 1, 0, 1}.loop();
}

void draw_coordinates()
{
   glBegin(GL_TRIANGLE_FAN);
   for (const auto &[u, v] : {std::pair(0.f, 0.f), {1, 0}, {1, 1}, {0, 1}})
      glEvalCoord2f(u, v);
   glEnd();
}
constexpr int quarter = side * side / 4;

/* Runs a check in a new context for each way to draw, and for each command that may follow without
 * ending a batch. The check's argument draws.
 */
void for_each_way(const std::function<void(const Context &, const Draw &)> &check)
{
   const std::vector<std::pair<const char *, Draw>> ways = {
      {"a mesh", draw_mesh},
      {"glEvalPoint2", draw_points},
      {"glEvalCoord2f", draw_coordinates},
      {"a listed mesh", [] { glCallList(1); }},
      {"listed points", [] { glCallList(2); }},
   };
   const std::vector<std::pair<const char *, Draw>> followers = {
      {"nothing", [] {}},
      {"glMap2f", [] { load(GL_MAP2_VERTEX_3, identity(2)); }},
      {"glMapGrid2f", [] { glMapGrid2f(1, 0, 1, 1, 0, 1); }},
   };
   for (const auto &way : ways) {
      for (const auto &follower : followers) {
         SCOPED_TRACE(std::string(way.first) + ", then " + follower.first);
         const Context own(side, side);
         compile(draw_mesh);
         compile(draw_points);
         glMapGrid2f(1, 0, 1, 1, 0, 1); /* Stock Mesa's initial grid is a fault of its own. */
         enable(GL_MAP2_VERTEX_3, identity(2));
         glClear(GL_COLOR_BUFFER_BIT);
         check(own, [&] {
            way.second();
            follower.second();
         });
         EXPECT_GL_ERROR(GL_NO_ERROR);
      }
   }
   context().make_current();
}

long count_pixels(const std::vector<uint8_t> &rgba, uint32_t color)
{
   long count = 0;
   for (size_t i = 0; i < rgba.size(); i += 4)
      count += memcmp(&rgba[i], &color, 4) == 0;
   return count;
}

/* Texture 1 is green and bound. Texture 2 is red. */
struct TextureChange {
   const char *name;
   Draw apply;
};

void check_texture_change(const TextureChange &change)
{
   for_each_way([&](const Context &own, const Draw &draw) {
      define_texture(2, 2, red);
      define_texture(1, 2, green);
      glEnable(GL_TEXTURE_2D);
      draw();
      change.apply();
      EXPECT_EQ(count_pixels(own.read().rgba, green), quarter);
   });
}

[[maybe_unused]] const bool added = add_subtests<TextureChange>(
   "order",
   {
      {"bind_texture_unit", [] { glBindTextureUnit(0, 0); }},
      {"bind_textures", [] { glBindTextures(0, 1, nullptr); }},
      {"clear_tex_image", [] { glClearTexImage(1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &red); }},
      {"copy_image_sub_data",
       [] {
          glCopyImageSubData(2, GL_TEXTURE_2D, 0, 0, 0, 0, 1, GL_TEXTURE_2D, 0, 0, 0, 0, 2, 2, 1);
       }},
      {"texture_storage", [] { glTextureStorage2D(1, 1, GL_RGBA8, 4, 4); }},
      {"delete_textures", [] { glDeleteTextures(1, std::array{1U}.data()); }},
   },
   check_texture_change);

TEST(order, commands_that_no_list_holds_under_compile_and_execute)
{
   for_each_way([](const Context &own, const Draw &draw) {
      define_texture(1, 2, green);
      glEnable(GL_TEXTURE_2D);
      compile(
         [&] {
            draw();
            glClearTexImage(1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &red);
         },
         GL_COMPILE_AND_EXECUTE);
      EXPECT_EQ(count_pixels(own.read().rgba, green), quarter);
   });
}

/* Mesa's own glMap and glMapGrid flush, and a program may rely on it. */
TEST(order, map_commands_keep_plain_vertices_in_order)
{
   for (const Draw &command : std::vector<Draw>{[] { load(GL_MAP1_VERTEX_3, identity(1)); },
                                                [] { glMapGrid1f(3, 0, 1); }}) {
      define_texture(1, 2, green);
      glEnable(GL_TEXTURE_2D);
      const headless::Image image = render([&] {
         glRectf(0, 0, 1, 1);
         command();
         glClearTexImage(1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &red);
      });
      EXPECT_EQ(count_pixels(image.rgba, green), quarter);
   }
}

void check_fence(const std::function<void()> &wait)
{
   for_each_way([&](const Context &own, const Draw &draw) {
      define_texture(1, side, red);
      bind_new_framebuffer(1);
      glColor3f(0, 1, 0);
      draw();
      wait();
      EXPECT_EQ(count_pixels(read_in_another_thread(own, 1), green), quarter);
   });
}

TEST(order, fence_then_a_sharing_context)
{
   check_fence(wait_for_fence);
}

TEST(order, egl_fence_then_a_sharing_context)
{
   if (!platform_is_egl())
      GTEST_SKIP() << "this platform is not EGL";
   check_fence([] {
      EGLDisplay display = eglGetCurrentDisplay();
      EGLSync sync = eglCreateSync(display, EGL_SYNC_FENCE, nullptr);
      EXPECT_EQ(eglClientWaitSync(display, sync, EGL_SYNC_FLUSH_COMMANDS_BIT, EGL_FOREVER),
                EGL_CONDITION_SATISFIED);
      eglDestroySync(display, sync);
   });
}

TEST(order, egl_wait_then_a_sharing_context)
{
   require_optional_fixes();
   if (!platform_is_egl())
      GTEST_SKIP() << "this platform is not EGL";
   check_fence([] { eglWaitClient(); });
}

TEST(order, storage_for_the_texture_being_drawn_to)
{
   limit_time(60);
   for_each_way([](const Context &, const Draw &draw) {
      define_texture(1, side, red);
      bind_new_framebuffer(1);
      glColor3f(0, 1, 0);
      draw();
      glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA8, side, side);
      glFinish();

      glClearTexImage(1, 0, GL_RGBA, GL_UNSIGNED_BYTE, &red);
      EXPECT_EQ(count_pixels(read_texture(1), green), 0);
      draw();
      EXPECT_EQ(count_pixels(read_texture(1), green), quarter);
   });
}

TEST(order, uniform_buffer)
{
   for_each_way([](const Context &own, const Draw &draw) {
      glUseProgram(link_program("void main() { gl_Position = gl_Vertex; }",
                                "uniform B { vec4 c; }; void main() { gl_FragColor = c; }"));
      glBindBufferBase(GL_UNIFORM_BUFFER, 0, 1);
      glBufferData(GL_UNIFORM_BUFFER, sizeof(Vec4), Vec4{0, 1, 0, 1}.data(), GL_DYNAMIC_DRAW);
      draw();
      glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof(Vec4), Vec4{1, 0, 0, 1}.data());
      EXPECT_EQ(count_pixels(own.read().rgba, green), quarter);
   });
}

TEST(order, another_surface_for_the_same_context)
{
   if (!platform_is_egl())
      GTEST_SKIP() << "Mesa's GLX discards the back buffer of a window that its context leaves";
   for_each_way([](const Context &own, const Draw &draw) {
      const Context other(side, side);
      own.make_current();
      glColor3f(0, 1, 0);
      draw();
      own.make_current_on(other);
      glFinish();
      own.make_current();
      EXPECT_EQ(count_pixels(own.read().rgba, green), quarter);
   });
}

/* Each glBegin starts again from 0, however many are pending. */
TEST(order, primitive_ids_start_again)
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   glMapGrid1f(8, 0, 1);
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex + vec4(0.01, 0.01, 0, 0); }",
                             "void main() { gl_FragColor = vec4(gl_PrimitiveID, 1, 0, 1); }"));
   if (!draws_a_rectangle())
      GTEST_SKIP() << draws_nothing;
   for (const auto way : {&Mesh::call, &Mesh::loop}) {
      const Draw draw = [=] {
         for (int i = 0; i < 8; i += 2)
            (Mesh{1, GL_POINT, i, i + 1}.*way)();
      };
      const GLuint list = compile(draw);
      for (const headless::Image &image : {render(draw), render([=] { glCallList(list); })}) {
         EXPECT_EQ(count_drawn_pixels(image), 8);
         EXPECT_EQ(count_pixels(image.rgba, green), 4);
      }
   }
}

/* Mesa's own vertices miss it: see program_misses_a_waiting_material in mesa-bugs.txt. */
TEST(order, mesh_after_plain_vertices_has_the_new_material)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   EXPECT_EQ(material_after_a_primitive([] { glEvalMesh2(GL_FILL, -1, 1, -1, 1); }),
             pending_material);
}

TEST(order, assembly_program_is_bound_after_a_mesh)
{
   const auto bind = [](GLuint name) { glBindProgramARB(GL_FRAGMENT_PROGRAM_ARB, name); };
   const GLuint red =
      use_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, {1, 0, 0, 1}; END");
   const GLuint green =
      use_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, {0, 1, 0, 1}; END");
   enable(GL_MAP2_VERTEX_3, identity(2));
   const headless::Image image = render([&] {
      bind(red);
      glEvalMesh2(GL_FILL, -1, 0, -1, 0);
      bind(red);
      glEvalMesh2(GL_FILL, 0, 1, -1, 0);
      bind(green);
      glEvalMesh2(GL_FILL, -1, 1, 0, 1);
      bind(red);
   });
   for (const int x : {1, side - 2}) {
      EXPECT_EQ(image.at(x, 1)[0], 0xff);
      EXPECT_EQ(image.at(x, side - 2)[1], 0xff);
   }
}

/* A redundant glUseProgram leaves a batch open, but this one resets the subroutine. */
TEST(order, same_program_again_resets_its_subroutines)
{
   if (!has_extension("GL_ARB_shader_subroutine"))
      GTEST_SKIP() << "this driver lacks GL_ARB_shader_subroutine";
   const GLuint program = link_program(R"(
      #extension GL_ARB_shader_subroutine : require
      subroutine float Scale();
      subroutine(Scale) float full() { return 1.0; }
      subroutine(Scale) float halved() { return 0.5; }
      subroutine uniform Scale scale;
      void main() { gl_Position = vec4(gl_Vertex.xy * scale(), 0, 1); })",
                                       "void main() { gl_FragColor = vec4(1); }");
   glUseProgram(program);
   enable(GL_MAP2_VERTEX_3, identity(2));
   for (const auto &[name, width] : {std::pair("full", side / 2), {"halved", side / 4}}) {
      const GLuint index = glGetSubroutineIndex(program, GL_VERTEX_SHADER, name);
      const headless::Image image = render([&] {
         glUniformSubroutinesuiv(GL_VERTEX_SHADER, 1, &index);
         glEvalMesh2(GL_FILL, 0, 1, 0, 1);
         glUseProgram(program);
      });
      EXPECT_EQ(count_drawn_pixels(image), width * width);
   }
}

/* See bitmap_depends_on_the_last_draw in mesa-bugs.txt. The map is enabled while nothing reads it.
 */
TEST(order, textured_bitmap_is_as_after_the_same_vertices)
{
   if (driver_is(bitmap_frees_textures))
      GTEST_SKIP() << "in this release, any textured glBitmap corrupts memory";
   define_texture(1, 2, green);
   glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &red);
   enable(GL_MAP2_VERTEX_3, identity(2));
   for (const bool mapped : {false, true}) {
      (mapped ? glEnable : glDisable)(GL_MAP2_TEXTURE_COORD_2);
      const Mesh mesh = {2, GL_FILL, 0, 1, 0, 1};
      const VertexDrawing drawing(mesh);
      const auto bitmap_after = [](const Draw &draw) {
         return render([&] {
            glTexCoord2f(0, 0);
            draw();
            glEnable(GL_TEXTURE_2D);
            glWindowPos2i(8, 8);
            glBitmap(8, 33, 0, 0, 0, 0, std::vector<GLubyte>(size_t(4) * 33, 0xff).data());
            glDisable(GL_TEXTURE_2D);
         });
      };
      const headless::Image expected = bitmap_after([&] { drawing.draw(); });
      EXPECT_SAME(bitmap_after([&] { mesh.call(); }), expected, "the bitmap as after glVertex");
      EXPECT_SAME(bitmap_after([&] { mesh.loop(); }), expected, "the bitmap as after glVertex");
   }
}

TEST(order, empty_primitive_loses_no_other)
{
   for_each_way([](const Context &own, const Draw &draw) {
      glColor3f(0, 1, 0);
      Mesh{2, GL_POINT, 9, 9, 9, 9}.loop();
      Mesh{2, GL_FILL, 1, 0, 0, 1}.loop();
      draw();
      EXPECT_EQ(count_pixels(own.read().rgba, green), quarter);
   });
}

} // namespace
} // namespace suite
