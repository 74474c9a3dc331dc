/* Rule 8: a bad command reads no control point, and its message names what is wrong. */
#include "bad_commands.h"
#include "piglit/support/settings.h"

namespace suite {
namespace {

void set_unusual_state()
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   enable(GL_MAP2_VERTEX_4, sheet(1, 4));
   glMapGrid1f(3, 0.5, 1);
   glMapGrid2f(2, 0, 0.5, 3, 0.25, 1);
}

void check_error(const BadCommand &command)
{
   set_unusual_state();
   const std::vector<float> before = evaluator_state();
   EXPECT_EQ(count_drawn_pixels(render(command.call)), 0);
   EXPECT_GL_ERROR(command.error);
   EXPECT_SAME(evaluator_state(), before, "unchanged maps, enables and grids");
}

void check_message(const BadCommand &command)
{
   const GLuint list = compile(command.call);
   for (const Draw &call : {command.call, Draw([=] { glCallList(list); })}) {
      const std::vector<std::string> messages = error_messages(call);
      ASSERT_EQ(messages.size(), 1U) << command.name;
      for (const char *part : command.message)
         EXPECT_NE(messages[0].find(part), std::string::npos) << messages[0] << " lacks " << part;
   }
}

[[maybe_unused]] const bool added = add_subtests("errors", bad_commands(), check_error);

TEST(errors, messages_name_command_argument_and_value)
{
   for (const BadCommand &command : bad_commands())
      check_message(command);
}

TEST(errors, messages_of_queries)
{
   require_extension("GL_ARB_robustness");
   std::array<float, 4> v{};
   EXPECT_EQ(error_messages([&] {
                glGetMapfv(GL_FOG, GL_ORDER, v.data());
                glGetnMapfvARB(GL_MAP1_COLOR_4, GL_COEFF, 15, v.data());
             }),
             (std::vector<std::string>{
                "GL_INVALID_ENUM in glGetMapfv(target = 0x0b60: not a map)",
                "GL_INVALID_OPERATION in glGetnMapfvARB(bufSize = 15: too small for the answer)"}));
}

TEST(errors, get_map_null_pointer)
{
   glGetMapfv(GL_MAP1_INDEX, GL_COEFF, nullptr);
   EXPECT_GL_ERROR(GL_INVALID_VALUE);
}

/* spec/errors.cpp checks that these commands raise their error and are ignored. */
TEST(errors, between_begin_and_end)
{
   require_extension("GL_ARB_robustness");
   const auto *f = unreadable<GLfloat>();
   const auto *d = unreadable<GLdouble>();
   GLint order = 42;

   for (const auto &[name, command] : std::vector<std::pair<std::string, Draw>>{
           {"glMap1f", [&] { glMap1f(GL_MAP1_INDEX, 0, 1, 1, 1, f); }},
           {"glMap1d", [&] { glMap1d(GL_MAP1_INDEX, 0, 1, 1, 1, d); }},
           {"glMap2f", [&] { glMap2f(GL_MAP2_INDEX, 0, 1, 1, 1, 0, 1, 1, 1, f); }},
           {"glMap2d", [&] { glMap2d(GL_MAP2_INDEX, 0, 1, 1, 1, 0, 1, 1, 1, d); }},
           {"glMapGrid1f", [] { glMapGrid1f(9, 0, 1); }},
           {"glMapGrid2d", [] { glMapGrid2d(9, 0, 1, 9, 0, 1); }},
           {"glEvalMesh1", [] { glEvalMesh1(GL_POINT, 0, 1); }},
           {"glEvalMesh2", [] { glEvalMesh2(GL_POINT, 0, 1, 0, 1); }},
           {"glGetMapiv", [&] { glGetMapiv(GL_MAP1_INDEX, GL_ORDER, &order); }},
           {"glGetnMapiv", [&] { glGetnMapivARB(GL_MAP1_INDEX, GL_ORDER, 4, &order); }}}) {
      const Draw &call = command;
      const std::string message = error_messages([&] { points(call); }).at(0);
      EXPECT_NE(message.find(name), std::string::npos) << message << " lacks " << name;
   }
}

TEST(errors, mesh_under_a_mesh_shader)
{
   if (!has_extension("GL_EXT_mesh_shader"))
      GTEST_SKIP() << "this driver lacks GL_EXT_mesh_shader";
   enable(GL_MAP2_VERTEX_3, identity(2));
   const Mesh mesh = {2, GL_FILL, 0, 1, 0, 1};
   const headless::Image image = render([&] {
      mesh.call();
      use_mesh_shader();
      glEvalMesh2(GL_FILL, -1, 1, -1, 1);
      EXPECT_GL_ERROR(GL_INVALID_OPERATION);
      mesh.loop();
      EXPECT_GL_ERROR(GL_INVALID_OPERATION);
   });
   EXPECT_EQ(count_drawn_pixels(image), side * side / 4);
}

TEST(errors, mesh_after_a_refused_program_text)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   enable(GL_MAP2_COLOR_4, constant({0, 1, 0, 1}));
   use_arb_program(GL_VERTEX_PROGRAM_ARB, "!!ARBvp1.0 MOV result.position, vertex.position;"
                                          "MOV result.color, vertex.color; END");
   /* After the error, Mesa 26.1's fixed-function fragments would ignore any vertex's colour. */
   use_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, fragment.color; END");
   const Draw mesh = [] { glEvalMesh2(GL_FILL, -1, 1, -1, 1); };
   const headless::Image before = render(mesh);
   EXPECT_EQ(before.at(0, 0)[0], 0);
   EXPECT_EQ(before.at(0, 0)[1], 0xff);

   glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB, 3, "bad");
   EXPECT_GL_ERROR(GL_INVALID_OPERATION);
   EXPECT_SAME(render(mesh), before, "the picture from before the refused text");
}

TEST(errors, mesh_that_transform_feedback_cannot_record)
{
   set_unusual_state();
   for (const Mesh &mesh : all_meshes(2, 2)) {
      const GLenum other = mesh.mode == GL_POINT ? GL_LINES : GL_POINTS;
      EXPECT_EQ(capture(other, [&] { mesh.call(); }).size(), 0U);
      EXPECT_GL_ERROR(GL_INVALID_OPERATION);
   }
}

} // namespace
} // namespace suite
