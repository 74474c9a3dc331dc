/* Each command does what section 21.1 says. */
#include "support.h"

namespace suite {
namespace {

using Floats = std::vector<float>;

/* Loads a net with gaps between its points, u varying fastest, over [2, 5] and [1, -1]. */
template <typename T, class Map1, class Map2>
void check_maps(Map1 map1, Map2 map2)
{
   std::mt19937 random(1);
   for (const Target &target : all_targets()) {
      const bool surface = target.dimensions == 2;
      const Net net = oracle::random_net(random, target.components, 5, surface ? 3 : 1);
      std::vector<T> spaced(200, 99);
      for (ptrdiff_t i = 0; i < net.uorder; i++) {
         for (ptrdiff_t j = 0; j < net.vorder; j++)
            std::copy_n(net.at(int(i), int(j)), net.components, &spaced[7 * i + 41 * j]);
      }

      if (surface)
         map2(target.token, 2, 5, 7, 5, 1, -1, 41, 3, spaced.data());
      else
         map1(target.token, 2, 5, 7, 5, spaced.data());
      std::fill(spaced.begin(), spaced.end(), 0);

      EXPECT_EQ(get_map(target.token, GL_COEFF), net.values) << token_name(target.token);
      EXPECT_EQ(get_map(target.token, GL_ORDER), (surface ? Floats{5, 3} : Floats{5}));
      EXPECT_EQ(get_map(target.token, GL_DOMAIN), (surface ? Floats{2, 5, 1, -1} : Floats{2, 5}));
   }
}

/* Reads a two-point curve into a longer array, whose rest must stay as it is. */
template <typename T, class Get>
void check_query(Get get, const std::vector<T> &expected)
{
   const Floats values = {1.25f, -2.75f, 3e10f, 0.25f, -0.25f, 7};
   glMap1f(GL_MAP1_NORMAL, 1.75f, -3.25f, 3, 2, values.data());

   std::vector<T> actual(expected.size(), 42);
   get(GL_COEFF, actual.data());
   get(GL_DOMAIN, &actual[7]);
   get(GL_ORDER, &actual[10]);
   EXPECT_EQ(actual, expected);
}

const std::vector<GLint> as_integers = {1, -3, INT32_MAX, 0, 0, 7, 42, 2, -3, 42, 2, 42};
const Floats as_floats = {1.25f, -2.75f, 3e10f, 0.25f, -0.25f, 7, 42, 1.75f, -3.25f, 42, 2, 42};
const std::vector<double> as_doubles(as_floats.begin(), as_floats.end());

/* Passes the exact size of each answer. */
template <typename T>
auto sized(void (*get)(GLenum, GLenum, GLsizei, T *))
{
   return [get](GLenum query, T *values) {
      const int count = query == GL_COEFF ? 6 : query == GL_DOMAIN ? 2 : 1;
      get(GL_MAP1_NORMAL, query, GLsizei(count * sizeof(T)), values);
   };
}

Floats xy(const std::vector<Vertex> &vertices)
{
   Floats values;
   for (const Vertex &vertex : vertices)
      values.insert(values.end(), {vertex.position[0], vertex.position[1]});
   return values;
}

Floats xy_of(const Mesh &mesh)
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   enable(GL_MAP2_VERTEX_3, identity(2));
   glMapGrid1f(1, 0, 1);
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   return xy(capture(mesh.primitive(), [&] { mesh.call(); }));
}

TEST(commands, initial_state)
{
   for (const Target &target : all_targets()) {
      const bool surface = target.dimensions == 2;
      EXPECT_FALSE(glIsEnabled(target.token));
      EXPECT_EQ(get_map(target.token, GL_ORDER), Floats(target.dimensions, 1));
      EXPECT_EQ(get_map(target.token, GL_DOMAIN), (surface ? Floats{0, 1, 0, 1} : Floats{0, 1}));
      EXPECT_EQ(get_map(target.token, GL_COEFF),
                Floats(target.initial.begin(), target.initial.begin() + target.components));
   }
   EXPECT_FALSE(glIsEnabled(GL_AUTO_NORMAL));
   EXPECT_EQ(get_floats(GL_MAP1_GRID_DOMAIN, 2), (Floats{0, 1}));
   EXPECT_EQ(get_floats(GL_MAP2_GRID_DOMAIN, 4), (Floats{0, 1, 0, 1}));
   EXPECT_EQ(get_floats(GL_MAP1_GRID_SEGMENTS, 1), Floats{1});
   EXPECT_EQ(get_floats(GL_MAP2_GRID_SEGMENTS, 2), (Floats{1, 1}));
   EXPECT_GE(get_floats(GL_MAX_EVAL_ORDER, 1)[0], 30);
}

TEST(commands, map_f)
{
   check_maps<GLfloat>(glMap1f, glMap2f);
}

TEST(commands, map_d)
{
   check_maps<GLdouble>(glMap1d, glMap2d);
}

TEST(commands, map_grid_f_and_d)
{
   const auto grids = [] {
      return std::vector{get_floats(GL_MAP1_GRID_SEGMENTS, 1), get_floats(GL_MAP1_GRID_DOMAIN, 2),
                         get_floats(GL_MAP2_GRID_SEGMENTS, 2), get_floats(GL_MAP2_GRID_DOMAIN, 4)};
   };
   glMapGrid1f(3, -1, 2);
   glMapGrid2f(4, 5, 6, 7, 8, 8);
   EXPECT_EQ(grids(), (std::vector<Floats>{{3}, {-1, 2}, {4, 7}, {5, 6, 8, 8}}));
   glMapGrid1d(9, 0.5, 0.25);
   glMapGrid2d(2, 1, 0, 5, -3, 3);
   EXPECT_EQ(grids(), (std::vector<Floats>{{9}, {0.5, 0.25}, {2, 5}, {1, 0, -3, 3}}));
}

TEST(commands, get_map_iv)
{
   check_query([](GLenum query, GLint *v) { glGetMapiv(GL_MAP1_NORMAL, query, v); }, as_integers);
}

TEST(commands, get_map_fv)
{
   check_query([](GLenum query, GLfloat *v) { glGetMapfv(GL_MAP1_NORMAL, query, v); }, as_floats);
}

TEST(commands, get_map_dv)
{
   check_query([](GLenum query, GLdouble *v) { glGetMapdv(GL_MAP1_NORMAL, query, v); }, as_doubles);
}

TEST(commands, getn_map_arb)
{
   require_extension("GL_ARB_robustness");
   check_query(sized(glGetnMapivARB), as_integers);
   check_query(sized(glGetnMapfvARB), as_floats);
   check_query(sized(glGetnMapdvARB), as_doubles);
}

TEST(commands, getn_map)
{
   require_gl(4, 5, "GL_ARB_robustness");
   check_query(sized(glGetnMapiv), as_integers);
   check_query(sized(glGetnMapfv), as_floats);
   check_query(sized(glGetnMapdv), as_doubles);
}

TEST(commands, eval_coord1)
{
   glMap1f(GL_MAP1_VERTEX_3, 2, 6, 3, 2, identity(1).values.data());
   glEnable(GL_MAP1_VERTEX_3);
   const float f = 5;
   const double d = 10;
   EXPECT_EQ(xy(points([&] {
                glEvalCoord1f(3);
                glEvalCoord1d(4);
                glEvalCoord1fv(&f);
                glEvalCoord1dv(&d);
             })),
             (Floats{0.25, 0, 0.5, 0, 0.75, 0, 2, 0}));
}

TEST(commands, eval_coord2)
{
   glMap2f(GL_MAP2_VERTEX_3, 2, 6, 6, 2, 1, -1, 3, 2, identity(2).values.data());
   glEnable(GL_MAP2_VERTEX_3);
   const std::array<float, 2> f = {5, -1};
   const std::array<double, 2> d = {10, 3};
   EXPECT_EQ(xy(points([&] {
                glEvalCoord2f(3, 0);
                glEvalCoord2d(4, 0.5);
                glEvalCoord2fv(f.data());
                glEvalCoord2dv(d.data());
             })),
             (Floats{0.25, 0.5, 0.5, 0.25, 0.75, 1, 2, -1}));
}

TEST(commands, eval_point1)
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   glMapGrid1f(4, 1, 3);
   EXPECT_EQ(xy(points([] {
                for (const int i : {0, 1, 4, -3, 10})
                   glEvalPoint1(i);
             })),
             (Floats{1, 0, 1.5, 0, 3, 0, -0.5, 0, 6, 0}));
}

TEST(commands, eval_point2)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   glMapGrid2f(4, 1, 3, 2, 1, 0);
   EXPECT_EQ(xy(points([] {
                glEvalPoint2(1, 1);
                glEvalPoint2(4, 2);
                glEvalPoint2(-1, 5);
             })),
             (Floats{1.5, 0.5, 3, 0, 0.5, -1.5}));
}

TEST(commands, eval_mesh1_point)
{
   EXPECT_EQ(xy_of({1, GL_POINT, -1, 1}), (Floats{-1, 0, 0, 0, 1, 0}));
}

TEST(commands, eval_mesh1_line)
{
   EXPECT_EQ(xy_of({1, GL_LINE, 1, 3}), (Floats{1, 0, 2, 0, 2, 0, 3, 0}));
}

TEST(commands, eval_mesh2_point)
{
   EXPECT_EQ(xy_of({2, GL_POINT, 1, 2, 5, 6}), (Floats{1, 5, 2, 5, 1, 6, 2, 6}));
}

TEST(commands, eval_mesh2_line)
{
   EXPECT_EQ(xy_of({2, GL_LINE, 1, 2, 5, 6}),
             (Floats{1, 5, 2, 5, 1, 6, 2, 6, 1, 5, 1, 6, 2, 5, 2, 6}));
}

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

TEST(commands, eval_mesh_of_an_empty_range)
{
   for (const Mesh &mesh : std::vector<Mesh>{{1, GL_POINT, 1, 0},
                                             {1, GL_LINE, 1, 1},
                                             {2, GL_POINT, 0, 3, 1, 0},
                                             {2, GL_LINE, 3, 0, 0, 3},
                                             {2, GL_LINE, 1, 1, 1, 1},
                                             {2, GL_FILL, 0, 3, 2, 2},
                                             {2, GL_FILL, 2, 2, 0, 3}})
      EXPECT_EQ(xy_of(mesh), Floats{});
}

TEST(commands, every_target_feeds_its_attribute)
{
   std::mt19937 random(2);
   for (const Target &target : all_targets()) {
      const GLenum offset = target.dimensions == 2 ? GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4 : 0;
      const GLenum kind = target.token - offset;
      if (kind == GL_MAP1_INDEX)
         continue;

      const Net net = oracle::random_net(random, target.components, 3, offset ? 5 : 1);
      glPushAttrib(GL_ENABLE_BIT);
      glEnable(GL_MAP1_VERTEX_3 + offset);
      enable(target.token, net);
      const Vertex vertex = evaluate(target.dimensions, 0.25f, 0.625f);
      glPopAttrib();

      const Vec4 &fed = kind >= GL_MAP1_VERTEX_3  ? vertex.position
                        : kind == GL_MAP1_NORMAL  ? vertex.normal
                        : kind == GL_MAP1_COLOR_4 ? vertex.color
                                                  : vertex.tex_coord;
      EXPECT_CLOSE(fed, oracle::value(net, 0.25, 0.625)) << token_name(target.token);
   }
}

TEST(commands, feedback_mode_reports_quads_in_order)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   glMapGrid2f(2, 0, 1, 1, 0, 1);
   glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
   const Floats tokens = feedback([] { glEvalMesh2(GL_FILL, 0, 2, 0, 1); });

   /* A token and twelve values for each corner of two quads. */
   ASSERT_EQ(tokens.size(), 2U * 4 * 13);
   for (size_t corner = 0; corner < 8; corner++) {
      const float left = corner < 4 ? 32 : 48, x = tokens[13 * corner + 1];
      EXPECT_EQ(tokens[13 * corner], GL_POINT_TOKEN);
      EXPECT_TRUE(x == left || x == left + 16) << x;
   }
}

TEST(commands, attribute_stack_keeps_enables_and_grids_but_not_maps)
{
   for (const GLbitfield mask : {GL_EVAL_BIT, GL_ENABLE_BIT}) {
      enable(GL_MAP1_VERTEX_3, constant({9, 9, 9}));
      glMapGrid1f(2, 0, 1);
      glPushAttrib(mask);
      glDisable(GL_MAP1_VERTEX_3);
      enable(GL_MAP1_VERTEX_4, constant({5, 5, 5, 5}));
      load(GL_MAP1_VERTEX_3, identity(1));
      glMapGrid1f(4, 0, 1);
      EXPECT_EQ(evaluate(1, 0).position, (Vec4{5, 5, 5, 5}));
      glPopAttrib();

      EXPECT_EQ(xy(points([] { glEvalPoint1(1); })),
                (Floats{mask == GL_EVAL_BIT ? 0.5f : 0.25f, 0}));
   }
}

TEST(commands, attribute_stack_restores_a_grid_that_changed_alone)
{
   const Floats before = evaluator_state();
   for (const int dimensions : {1, 2}) {
      glPushAttrib(GL_EVAL_BIT);
      dimensions == 1 ? glMapGrid1f(4, 2, 3) : glMapGrid2f(4, 2, 3, 5, 6, 7);
      glPopAttrib();
      EXPECT_SAME(evaluator_state(), before, "unchanged maps, enables and grids");
   }
}

} // namespace
} // namespace suite
