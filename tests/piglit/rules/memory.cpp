/* Failed allocations (rule 8), and that a steady frame makes none. */
#include "common/allocations.h"
#include "piglit/support/support.h"

namespace suite {
namespace {

class memory : public testing::Test {
   void SetUp() override
   {
      if (!allocations::observable())
         GTEST_SKIP() << "malloc cannot be wrapped in this build";
   }
};

/* Fails each allocation of `command` in turn, in a new context each time. */
void fail_each_allocation(const Draw &before, const Draw &command, const Draw &after)
{
   for (long failing = 0;; failing++) {
      const Context fresh(side, side);
      before();
      if (allocations::count(command, failing) <= failing) {
         EXPECT_GT(failing, 0) << "there was no allocation to fail";
         break;
      }
      SCOPED_TRACE("allocation " + std::to_string(failing) + " fails");
      after();
   }
   context().make_current();
}

TEST_F(memory, failure_in_the_first_command)
{
   const std::vector<float> initial = evaluator_state();
   const Net net = identity(2);
   GLint order = 0;

   for (const Draw &command : std::vector<Draw>{
           [&] { load(GL_MAP2_VERTEX_3, net); },
           [&] { glGetMapiv(GL_MAP1_INDEX, GL_ORDER, &order); },
           [] { glEvalMesh2(GL_FILL, 0, 1, 0, 1); },
        }) {
      fail_each_allocation([] {}, command,
                           [&] {
                              EXPECT_GL_ERROR(GL_OUT_OF_MEMORY);
                              EXPECT_SAME(evaluator_state(), initial,
                                          "unchanged maps, enables and grids");
                              enable(GL_MAP2_VERTEX_3, net);
                              EXPECT_EQ(evaluate(2, 1, 0.5).position, (Vec4{1, 0.5, 0, 1}));
                           });
   }
}

TEST_F(memory, failure_between_begin_and_end)
{
   fail_each_allocation([] { glBegin(GL_POINTS); }, [] { glEvalCoord1f(0); },
                        [] {
                           glEnd();
                           EXPECT_GL_ERROR(GL_OUT_OF_MEMORY);
                        });
}

/* There are enough commands that the list has to grow. */
TEST_F(memory, failure_while_compiling_a_list)
{
   const Net old_net = sheet(), new_net = identity(2);
   const Context own(side, side);
   long failures = 0;
   for (bool failed = true; failed; failures += failed) {
      load(GL_MAP2_VERTEX_3, old_net);
      glNewList(1, GL_COMPILE);
      const Draw commands = [&] {
         for (int i = 0; i < 50; i++) {
            load(GL_MAP2_VERTEX_3, new_net);
            glMapGrid1f(2, 0, 1);
            glEvalMesh1(GL_LINE, 0, 2);
         }
      };
      failed = allocations::count(commands, failures) > failures;
      glEndList();
      EXPECT_GL_ERROR(failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR) << failures;

      EXPECT_EQ(get_map(GL_MAP2_VERTEX_3, GL_COEFF), old_net.values);
      glCallList(1);
      EXPECT_EQ(get_map(GL_MAP2_VERTEX_3, GL_COEFF), new_net.values);
   }
   EXPECT_GT(failures, 50); /* each map, and some blocks */
   context().make_current();
}

/* Mesa's vertex buffer is renewed at some flush. If that fails, glBegin must not have begun. */
TEST_F(memory, failure_to_renew_mesas_buffer)
{
   if (!driver_is("^(llvm|soft)pipe"))
      GTEST_SKIP() << "only a software driver takes that buffer from malloc";
   load(GL_MAP2_VERTEX_3, identity(2));
   glEnable(GL_RASTERIZER_DISCARD);
   /* Mesa does not survive a failure in its first draw. */
   glRectf(0, 0, 1, 1);
   glFinish();
   allocations::refuse_large([] {
      for (int k = 0; k < 9000; k++) {
         glBegin(GL_POINTS);
         for (int i = 0; i < 16; i++)
            glVertex2f(0, 0);
         glEnd();
         glTranslatef(0, 0, 0);
      }
   });
   EXPECT_GL_ERROR(GL_OUT_OF_MEMORY);
   glDisable(GL_RASTERIZER_DISCARD);
   glClearColor(1, 1, 1, 1);
   EXPECT_EQ(count_drawn_pixels(render([] {})), side * side);
}

/* The points fill several of the list's blocks. */
TEST_F(memory, none_is_left_while_compiling_points)
{
   require_optional_fixes();
   enable(GL_MAP2_VERTEX_3, identity(2));
   const Draw rest_of_the_list = [] {
      for (int i = 0; i < 2000; i++)
         glEvalCoord2f(0.5f, 0.5f);
      glEnd();
      glEndList();
   };
   const GLuint list = glGenLists(1);
   long failing = 0;
   for (bool failed = true; failed; failing += failed) {
      glNewList(list, GL_COMPILE);
      glBegin(GL_POINTS);
      failed = allocations::count(rest_of_the_list, failing, true) > failing;
      EXPECT_GL_ERROR(failed ? GL_OUT_OF_MEMORY : GL_NO_ERROR) << failing;
   }
   EXPECT_GT(failing, 5);
   EXPECT_EQ(capture(GL_POINTS, [=] { glCallList(list); }).size(), 2000U);
}

/* The list's first primitive has been compiled into arrays, and must be read back from them. */
TEST_F(memory, failure_while_reading_vertices_back)
{
   if (driver_is("^zink"))
      GTEST_SKIP() << "zink crashes if it has no memory to map a buffer";
   enable(GL_MAP2_VERTEX_3, identity(2));
   const Draw points = [] {
      for (const auto point : {glVertex2f, glEvalCoord2f}) {
         glBegin(GL_POINTS);
         point(0.5f, 0.5f);
         glEnd();
         glPointSize(1);
      }
   };
   long failing = 0;
   for (bool failed = true; failed; failing += failed) {
      const GLuint list = compile(points);
      const auto fail_in_the_call = [&] {
         points();
         failed = allocations::count([=] { glCallList(list); }, failing) > failing;
      };
      const size_t drawn = capture(GL_POINTS, fail_in_the_call, 16).size();
      EXPECT_GL_ERROR(drawn < 4 ? GL_OUT_OF_MEMORY : GL_NO_ERROR) << failing;
      EXPECT_EQ(capture(
                   GL_POINTS, [=] { glCallList(list); }, 16)
                   .size(),
                2U)
         << failing;
   }
   EXPECT_GT(failing, 0);
}

/* Drawing is left out: Gallium's draw module allocates for every draw, of any origin. */
TEST_F(memory, later_commands_allocate_nothing)
{
   std::mt19937 random(1);
   std::vector<std::pair<GLenum, Net>> maps;
   for (const Target &target : all_targets()) {
      maps.emplace_back(target.token, oracle::random_net(random, target.components, 30,
                                                         target.dimensions == 2 ? 30 : 1));
      glEnable(target.token);
   }
   glEnable(GL_AUTO_NORMAL);
   const GLuint list = compile([&] { load(maps[0].first, maps[0].second); });
   glEvalMesh2(GL_FILL, 0, 1, 0, 1);

   EXPECT_EQ(allocations::count([&] {
                for (const auto &[target, net] : maps)
                   load(target, net);
                glCallList(list);
                glMapGrid2f(20, 0, 1, 20, 0, 1);
                glEvalMesh2(GL_FILL, 0, 20, 0, 20);
             }),
             0);
}

} // namespace
} // namespace suite
