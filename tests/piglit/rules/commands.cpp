/* Rule 1 against values that are worked out by hand. ../spec checks each command. */
#include "piglit/support/support.h"

namespace suite {
namespace {

TEST(commands, eval_mesh2_fill)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   enable(GL_MAP2_COLOR_4, Net(4, 2, 2, {0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1, 1, 1, 1, 1}));
   glMapGrid2f(4, 0, 1, 2, 0, 1);
   const headless::Image image = render([] { glEvalMesh2(GL_FILL, 0, 4, 0, 1); });

   EXPECT_EQ(count_drawn_pixels(image), side / 2 * side / 4);
   for (const auto &[x, y] : {std::pair(0, 0), std::pair(20, 9), std::pair(31, 15)}) {
      const uint8_t *pixel = image.at(side / 2 + x, side / 2 + y);
      EXPECT_NEAR(pixel[0], 255 * (x + 0.5) / 32, 1.5);
      EXPECT_NEAR(pixel[1], 255 * (y + 0.5) / 32, 1.5);
   }
}

TEST(commands, feedback_mode_reports_quads_in_order)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   glMapGrid2f(2, 0, 1, 1, 0, 1);
   glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
   const std::vector<float> tokens = feedback([] { glEvalMesh2(GL_FILL, 0, 2, 0, 1); });

   /* A token and twelve values for each corner of two quads. */
   ASSERT_EQ(tokens.size(), 2U * 4 * 13);
   for (size_t corner = 0; corner < 8; corner++) {
      const float left = corner < 4 ? 32 : 48, x = tokens[13 * corner + 1];
      EXPECT_EQ(tokens[13 * corner], GL_POINT_TOKEN);
      EXPECT_TRUE(x == left || x == left + 16) << x;
   }
}

} // namespace
} // namespace suite
