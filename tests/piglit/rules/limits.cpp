/* Rule 10: huge ranges, flat memory, and numbers that are none. */
#include "piglit/support/support.h"

#include <climits>
#include <sys/mman.h>
#include <sys/resource.h>

namespace suite {
namespace {

/* Draws a mesh over its own grid with capped address space, after a small one of the same kind has
 * made the driver compile its shaders.
 */
void expect_flat_memory(const Mesh &mesh, GLuint primitives, int mebibytes = 4)
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   enable(GL_MAP2_VERTEX_3, sheet());
   glEnable(GL_AUTO_NORMAL);
   glEnable(GL_RASTERIZER_DISCARD);
   glMapGrid1f(mesh.i2, 0, 1);
   glMapGrid2f(mesh.i2, 0, 1, std::max(mesh.j2, 1), 0, 1);
   query(GL_PRIMITIVES_GENERATED, [&] { Mesh{mesh.dimensions, mesh.mode, 0, 9, 0, 9}.call(); });
   const GLuint each = count_of_one(mesh.mode == GL_FILL ? GL_QUAD_STRIP : GL_LINE_STRIP);

   limit_time(60);
   const rlim_t cap = rlim_t(memory("VmSize:") + 128L * 1024) * 1024;
   const rlimit address_space = {cap, RLIM_INFINITY};
   const char *const hidden = sanitized             ? "AddressSanitizer hides the use of memory"
                              : driver_is("^virgl") ? "see uploads_pile_up in mesa-bugs.txt"
                                                    : nullptr;
   if (!hidden) {
      ASSERT_EQ(setrlimit(RLIMIT_AS, &address_space), 0);
   }
   const long before = memory("VmHWM:");
   EXPECT_EQ(query(GL_PRIMITIVES_GENERATED, [&] { mesh.call(); }), each * primitives);

   if (hidden)
      GTEST_SKIP() << "only the count was checked: " << hidden;
   /* Other drivers upload the vertices, and have two portions of a mesh under way. */
   const int uploads = driver_is("^(llvm|soft)pipe(?!.*caps of)") ? 0 : 40;
   EXPECT_LT(memory("VmHWM:") - before, (mebibytes + uploads) * 1024);
}

TEST(limits, memory_on_4000_by_4000)
{
   expect_flat_memory({2, GL_FILL, 0, 4000, 0, 4000}, 4000 * 4000);
}

TEST(limits, memory_on_20000000_by_1)
{
   expect_flat_memory({2, GL_FILL, 0, 20000000, 0, 1}, 20000000);
}

TEST(limits, memory_on_1_by_2000000_lines)
{
   expect_flat_memory({2, GL_LINE, 0, 1, 0, 2000000}, 3 * 2000000 + 1);
}

TEST(limits, memory_on_the_literal_route)
{
   glEnable(GL_LINE_STIPPLE);
   /* The vertices take 460 MiB. llvmpipe grows by some tens, as it does for so many of glVertex. */
   expect_flat_memory({1, GL_LINE, 0, 40000000}, 40000000, 100);
}

TEST(limits, more_than_2_to_the_31_points_are_refused)
{
   limit_time(10);
   glEnable(GL_MAP1_VERTEX_3);
   glEnable(GL_MAP2_VERTEX_3);
   for (const Mesh &mesh : std::vector<Mesh>{{1, GL_POINT, -1, INT_MAX},
                                             {1, GL_LINE, INT_MIN, INT_MAX},
                                             {2, GL_POINT, 0, 65535, 0, 32768},
                                             {2, GL_LINE, 0, INT_MAX, 0, 1},
                                             {2, GL_FILL, INT_MIN, INT_MAX, INT_MIN, INT_MAX}}) {
      const Draw call = [&] { mesh.call(); };
      EXPECT_EQ(capture(mesh.primitive(), call).size(), 0U);
      EXPECT_GL_ERROR(GL_OUT_OF_MEMORY);
      EXPECT_NE(error_messages(call).at(0).find(std::to_string(mesh.i2)), std::string::npos);
      glCallList(compile(call));
      EXPECT_GL_ERROR(GL_OUT_OF_MEMORY);
   }
}

TEST(limits, huge_ranges_without_points_return_at_once)
{
   limit_time(5);
   glEnable(GL_MAP2_VERTEX_3);
   const Draw meshes = [] {
      for (const GLenum mode : {GL_POINT, GL_LINE, GL_FILL}) {
         glEvalMesh2(mode, INT_MAX, INT_MIN, INT_MIN, INT_MAX);
         glEvalMesh2(mode, INT_MIN, INT_MAX, 1, 0);
      }
   };
   EXPECT_EQ(count_drawn_pixels(render(meshes)), 0);
   EXPECT_EQ(feedback(meshes).size(), 0U);
}

TEST(limits, strides_near_int_max)
{
   const size_t size = (size_t(2) * INT_MAX + 1) * sizeof(float);
   void *memory = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
   if (memory == MAP_FAILED)
      GTEST_SKIP() << "16 GiB of address space are not available";

   auto *values = static_cast<float *>(memory);
   for (size_t i = 0; i < 3; i++)
      values[i * INT_MAX] = float(i + 1);
   glMap1f(GL_MAP1_INDEX, 0, 1, INT_MAX, 3, values);
   glCallList(compile([&] { glMap2f(GL_MAP2_INDEX, 0, 1, INT_MAX, 2, 0, 1, INT_MAX, 2, values); }));
   munmap(memory, size);
   EXPECT_EQ(get_map(GL_MAP1_INDEX, GL_COEFF), (std::vector<float>{1, 2, 3}));
   EXPECT_EQ(get_map(GL_MAP2_INDEX, GL_COEFF), (std::vector<float>{1, 2, 2, 3}));
}

TEST(limits, nan_and_infinity_leave_no_trace)
{
   for (const GLenum capability :
        {GL_MAP1_VERTEX_4, GL_MAP2_VERTEX_4, GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0})
      glEnable(capability);

   /* Puts `odd` in one of seven places, or in none. */
   const auto draw = [](int place, float odd) {
      const auto at = [&](int here, float usual) { return place == here ? odd : usual; };
      Net net = sheet(1, 4);
      net.values[20] = at(0, net.values[20]);
      net.values[3] = at(1, net.values[3]);
      glMap1f(GL_MAP1_VERTEX_4, at(2, -0.1f), at(3, 1.1f), 4, 16, net.values.data());
      glMap2f(GL_MAP2_VERTEX_4, at(2, -0.1f), 1, 16, 4, 0, at(3, 1.1f), 4, 4, net.values.data());
      glMapGrid1f(5, at(4, 0), at(5, 1));
      glMapGrid2f(5, at(4, 0), 1, 5, 0, at(5, 1));
      for (const Mesh &mesh : all_meshes(5, 5)) {
         mesh.call();
         mesh.loop();
      }
      glBegin(GL_POINTS);
      glEvalCoord1f(at(6, 0));
      glEvalCoord2f(0, at(6, 0));
      glEnd();
   };

   const headless::Image usual = render([&] { draw(-1, 0); });
   EXPECT_GT(count_drawn_pixels(usual), side * side / 4);
   for (const float odd : {NAN, INFINITY, -INFINITY, 3e38f, 1e-44f}) {
      for (int place = 0; place <= 6; place++) {
         draw(place, odd);
         glCallList(compile([&] { draw(place, odd); }));
         EXPECT_SAME(render([&] { draw(-1, 0); }), usual, "the picture from before the odd value");
      }
   }
}

} // namespace
} // namespace suite
