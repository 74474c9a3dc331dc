/* Several contexts, in one thread and in many. */
#include "piglit/support/objects.h"
#include "piglit/support/vertex_drawing.h"

#include <future>

namespace suite {
namespace {

void draw_patches(unsigned seed)
{
   for (const GLenum capability : {GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0, GL_DEPTH_TEST})
      glEnable(capability);
   for (unsigned patch = 0; patch < 20; patch++) {
      const int n = int(3 + (seed + patch) % 9);
      enable(GL_MAP2_VERTEX_3, sheet(100 * seed + patch));
      glMapGrid2f(n, 0, 1, n, 0, 1);
      const Mesh mesh = {2, GL_FILL, 0, n, 0, n};
      patch % 4 ? mesh.call() : mesh.loop();
   }
}

/* Each thread must draw, again and again, what draw(index) gives alone. */
void expect_same_in_threads(const Context *share_with, const std::function<void(unsigned)> &draw)
{
   if (const char *driver = getenv("GALLIUM_DRIVER"); driver && driver == std::string("virpipe"))
      GTEST_SKIP() << "see threads_garble_the_socket in mesa-bugs.txt";
   if (const char *thread = getenv("GALLIUM_THREAD");
       thread && thread == std::string("0") && driver_is("^zink"))
      GTEST_SKIP() << "without its threads, stock zink too crashes when two contexts draw at once";

   constexpr unsigned count = 4;
   std::vector<headless::Image> expected;
   for (unsigned index = 0; index < count; index++) {
      expected.push_back(render([&] { draw(index); }));
      ASSERT_GT(count_drawn_pixels(expected[index]), side * side / 4);
   }

   std::vector<std::future<int>> differences;
   for (unsigned index = 0; index < count; index++) {
      differences.push_back(std::async(std::launch::async, [&, index] {
         const Context own(side, side, share_with);
         int sum = 0;
         for (int frame = 0; frame < 40; frame++) {
            glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
            draw(index);
            sum += count_different_pixels(own.read(), expected[index]);
         }
         return sum;
      }));
   }
   for (std::future<int> &difference : differences)
      EXPECT_EQ(difference.get(), 0);
}

TEST(threads, contexts_draw_at_once)
{
   expect_same_in_threads(nullptr, draw_patches);
}

TEST(threads, contexts_call_one_list_at_once)
{
   const GLuint list = compile([] { draw_patches(1); });
   glFinish();
   expect_same_in_threads(&context(), [=](unsigned) { glCallList(list); });
}

TEST(threads, sharing_contexts_keep_their_own_maps)
{
   load(GL_MAP1_VERTEX_3, identity(1));
   GLuint list = 0;
   {
      const Context other(side, side, &context());
      EXPECT_EQ(get_map(GL_MAP1_VERTEX_3, GL_ORDER), std::vector<float>{1});
      list = compile([] { load(GL_MAP1_VERTEX_3, constant({7, 8, 9})); }, GL_COMPILE_AND_EXECUTE);
      glFinish();
   }
   context().make_current();
   EXPECT_EQ(get_map(GL_MAP1_VERTEX_3, GL_COEFF), identity(1).values);
   glCallList(list);
   EXPECT_EQ(get_map(GL_MAP1_VERTEX_3, GL_COEFF), (std::vector<float>{7, 8, 9}));
}

TEST(threads, context_ends_while_meshes_wait)
{
   const headless::Image expected = render([] { draw_patches(2); });
   const headless::Image actual = render([] {
      draw_patches(2);
      for (const bool current : {true, false}) {
         const Context other(side, side, &context());
         draw_patches(3);
         if (!current)
            context().make_current();
      }
   });
   EXPECT_SAME(actual, expected, "the picture without the other contexts");
}

TEST(threads, meshes_need_little_more_stack_than_their_vertices)
{
   if (sanitized)
      GTEST_SKIP() << "ASan changes the size of stack frames";
   /* The core's largest frame is 5 KiB. Vertices need far less where the driver draws in a thread
    * of its own, as zink does, so then nearly all of that is extra. */
   constexpr size_t allowance = 6 << 10;
   std::mt19937 random(1);
   enable(GL_MAP2_VERTEX_3, oracle::random_sheet(random, 3, 6, 4));
   glMapGrid2f(20, 0, 1, 20, 0, 1);
   for (const GLenum capability : {GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0})
      glEnable(capability);

   for (const GLenum mode : {GL_FILL, GL_LINE, GL_POINT}) {
      const Mesh mesh = {2, mode, 0, 20, 0, 20};
      const VertexDrawing drawing(mesh);
      for (const GLenum polygons : {GL_FILL, GL_LINE}) {
         glPolygonMode(GL_FRONT_AND_BACK, polygons);
         const size_t limit = stack_used_by(context(), [&] { drawing.draw(); }) + allowance;
         EXPECT_LE(stack_used_by(context(), [&] { mesh.call(); }), limit);
         EXPECT_LE(stack_used_by(context(), [&] { mesh.loop(); }), limit);
      }
   }
}

} // namespace
} // namespace suite
