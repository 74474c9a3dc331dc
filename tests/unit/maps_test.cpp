/* Rules 5 and 8: storage, queries, precedence and errors. */
#include "support.h"

#include <climits>
#include <functional>

namespace evaluators::test {
namespace {

template <typename T>
std::vector<T> query(const Evaluator &evaluator, unsigned target, unsigned what, size_t count)
{
   std::vector<T> values(count);
   EXPECT_FALSE(evaluator.get_map(target, what, int(count * sizeof(T)), values.data()));
   return values;
}

TEST(Maps, CopyStridedDoublesAndReturnThemPacked)
{
   std::vector<double> source(64);
   for (size_t i = 0; i < source.size(); i++)
      source[i] = double(i);

   Evaluator evaluator = Evaluator::create().value();
   ASSERT_FALSE(evaluator.define_map(
      {2, GL_MAP2_TEXTURE_COORD_2, {1, 2, 3, 2}, {4, 3, 20, 3}, source.data(), true}));
   source.assign(source.size(), -1);

   EXPECT_EQ(query<float>(evaluator, GL_MAP2_TEXTURE_COORD_2, GL_COEFF, 12),
             (std::vector<float>{0, 1, 20, 21, 40, 41, 3, 4, 23, 24, 43, 44}));
   EXPECT_EQ(query<int>(evaluator, GL_MAP2_TEXTURE_COORD_2, GL_ORDER, 2), (std::vector{2, 3}));
   EXPECT_EQ(query<double>(evaluator, GL_MAP2_TEXTURE_COORD_2, GL_DOMAIN, 4),
             (std::vector<double>{1, 2, 4, 3}));
}

TEST(Maps, IntegerQueriesRoundAndSaturate)
{
   Evaluator evaluator = Evaluator::create().value();
   load(evaluator, GL_MAP1_INDEX, Net(1, 6, 1, {1.4f, 1.6f, -2.6f, 1e20f, -INFINITY, NAN}));
   EXPECT_EQ(query<int>(evaluator, GL_MAP1_INDEX, GL_COEFF, 6),
             (std::vector{1, 2, -3, INT_MAX, INT_MIN, 0}));
}

TEST(Maps, RefusedEvaluationIsNamedAndWritesNothing)
{
   Evaluator evaluator = Evaluator::create().value();
   const auto expect = [&](int dimensions, const Grid &grid, unsigned code, const char *text) {
      Vertex vertex{};
      std::vector<Vec4> positions(array_size(2, {}, {}));
      for (const Error &error :
           {evaluator.evaluate_point(dimensions, grid, 0, 0, vertex),
            evaluator.evaluate_grid(dimensions, grid, {}, {}, {positions.data()})}) {
         EXPECT_EQ(error.code, code);
         EXPECT_STREQ(error.describe().data(), text);
      }
      EXPECT_TRUE(vertex == Vertex{} && positions[0] == Vec4{});
   };
   Vertex vertex;
   load(evaluator, GL_MAP1_VERTEX_3, Net(3, 1, 1, {1, 2, 3}));
   expect(2, {}, GL_INVALID_OPERATION, "no vertex map of this dimension is enabled");
   EXPECT_EQ(evaluator.evaluate_coord(2, 0, 0, vertex).code, unsigned(GL_INVALID_OPERATION));

   evaluator.set_enabled(GL_MAP2_VERTEX_4, true);
   expect(0, {}, GL_INVALID_VALUE, "dimensions = 0: not 1 or 2");
   expect(3, {}, GL_INVALID_VALUE, "dimensions = 3: not 1 or 2");
   expect(1, {{0, 0, 1}, {}}, GL_INVALID_VALUE, "un = 0: not positive");
   expect(2, {{}, {-1, 0, 1}}, GL_INVALID_VALUE, "vn = -1: not positive");
   EXPECT_EQ(evaluator.evaluate_coord(0, 0, 0, vertex).code, unsigned(GL_INVALID_VALUE));
   EXPECT_EQ(evaluator.evaluate_grid(1, {}, {}, {}, {}).code, unsigned(GL_INVALID_VALUE));
   EXPECT_EQ(evaluator.layout(0), Layout{});
   EXPECT_TRUE(evaluator.define_map({0, GL_MAP1_INDEX, {0, 1, 1, 1}, {}, vertex.data()}));
   EXPECT_FALSE(evaluator.evaluate_point(1, {{}, {0, 0, 1}}, 0, 0, vertex));
}

TEST(Maps, ArraySizeIgnoresTheRowsOfACurveAndSaturates)
{
   EXPECT_EQ(array_size(2, {-1, 5}, {7, 3}), size_t(15 + array_slack));
   EXPECT_EQ(array_size(1, {0, 5}, {0, 0}), size_t(5 + array_slack));
   EXPECT_EQ(array_size(2, {0, -5}, {0, -3}), size_t(array_slack));
   EXPECT_EQ(array_size(2, {0, INT64_MAX}, {0, 3}), SIZE_MAX);
}

TEST(Maps, BadArgumentsAreNamedAndChangeNothing)
{
   struct Case {
      std::function<void(MapArguments &)> spoil;
      unsigned code;
      std::string text;
   };
   const std::vector<Case> cases = {
      {[](auto &a) { a.target = GL_MAP1_VERTEX_3; }, GL_INVALID_ENUM,
       "target = 0x0d97: not a GL_MAP2 target"},
      {[](auto &a) { a.target = GL_MAP2_VERTEX_4 + 1; }, GL_INVALID_ENUM,
       "target = 0x0db9: not a GL_MAP2 target"},
      {[](auto &a) { a.u.first = 1; }, GL_INVALID_VALUE, "u1 = 1: equal to u2"},
      {[](auto &a) { a.v.last = -0.f; }, GL_INVALID_VALUE, "v1 = 0: equal to v2"},
      {[](auto &a) { a.u.order = 0; }, GL_INVALID_VALUE, "uorder = 0: not in 1..30"},
      {[](auto &a) { a.v.order = INT_MAX; }, GL_INVALID_VALUE, "vorder = 2147483647: not in 1..30"},
      {[](auto &a) { a.u.stride = 2; }, GL_INVALID_VALUE,
       "ustride = 2: less than one control point"},
      {[](auto &a) { a.v.stride = INT_MIN; }, GL_INVALID_VALUE,
       "vstride = -2147483648: less than one control point"},
      {[](auto &a) { a.points = nullptr; }, GL_INVALID_VALUE, "points = 0: a NULL pointer"},
   };

   const Net net(3, 2, 1, {1, 2, 3, 4, 5, 6});
   Evaluator evaluator = surface(scalar_kernels(), net);
   for (const Case &test : cases) {
      MapArguments arguments = arguments_for(GL_MAP2_VERTEX_3, net);
      arguments.points = net.values.data() + net.values.size(); /* a read is a sanitizer error */
      test.spoil(arguments);
      const Error error = evaluator.define_map(arguments);
      EXPECT_EQ(error.code, test.code);
      EXPECT_EQ(error.describe().data(), test.text);
      EXPECT_EQ(query<float>(evaluator, GL_MAP2_VERTEX_3, GL_COEFF, 6), net.values);
   }
}

TEST(Maps, BadQueriesWriteNothing)
{
   Evaluator evaluator = Evaluator::create().value();
   Vec4 values = {9, 9, 9, 9};
   EXPECT_EQ(evaluator.get_map(GL_AUTO_NORMAL, GL_COEFF, 16, values.data()).code, GL_INVALID_ENUM);
   EXPECT_EQ(evaluator.get_map(GL_MAP1_COLOR_4, GL_LINE, 16, values.data()).code, GL_INVALID_ENUM);
   EXPECT_EQ(evaluator.get_map(GL_MAP1_COLOR_4, GL_COEFF, -1, values.data()).code,
             GL_INVALID_VALUE);
   EXPECT_EQ(evaluator.get_map(GL_MAP1_COLOR_4, GL_COEFF, 15, values.data()).code,
             GL_INVALID_OPERATION);
   EXPECT_EQ(evaluator.get_map<float>(GL_MAP1_COLOR_4, GL_COEFF, 16, nullptr).code,
             GL_INVALID_VALUE);
   EXPECT_EQ(values, (Vec4{9, 9, 9, 9}));
   EXPECT_EQ(evaluator.set_enabled(GL_LIGHTING, true).code, GL_INVALID_ENUM);
}

TEST(Precedence, TheEnabledMapWithMostCoordinatesWins)
{
   Evaluator evaluator = Evaluator::create().value();
   const auto enable = [&](unsigned capability) {
      evaluator.set_enabled(capability, true);
      return evaluator.layout(2);
   };
   EXPECT_EQ(enable(GL_MAP2_TEXTURE_COORD_3), (Layout{0, 0, 0, 0}));
   EXPECT_EQ(enable(GL_MAP2_VERTEX_3), (Layout{3, 0, 0, 3}));
   EXPECT_EQ(enable(GL_MAP2_TEXTURE_COORD_1), (Layout{3, 0, 0, 3}));
   EXPECT_EQ(enable(GL_MAP2_INDEX), (Layout{3, 0, 0, 3}));
   EXPECT_EQ(enable(GL_MAP2_VERTEX_4), (Layout{4, 0, 0, 3}));
   EXPECT_EQ(enable(GL_AUTO_NORMAL), (Layout{4, 3, 0, 3}));
   EXPECT_EQ(enable(GL_MAP2_COLOR_4), (Layout{4, 3, 4, 3}));
   enable(GL_MAP1_VERTEX_3);
   EXPECT_EQ(evaluator.layout(1), (Layout{3, 0, 0, 0}));
}

} // namespace
} // namespace evaluators::test
