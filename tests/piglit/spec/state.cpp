/* The state of table 23.40: its initial values, its queries, and the attribute stack. */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"

namespace spec {
namespace {

constexpr Requirement attribute_stack = {
   "21.6", "GL_EVAL_BIT saves the enables and grids, and GL_ENABLE_BIT only the enables."};
constexpr Requirement map_queries = {
   "21.1.1", "glGetMap returns a map's orders, domain and control points, without gaps."};

std::vector<GLenum> all_enables()
{
   std::vector<GLenum> enables = {GL_AUTO_NORMAL};
   for (const Target &target : all_targets())
      enables.push_back(target.token);
   return enables;
}

void expect_answer(const std::function<Floats()> &query, const Floats &expected)
{
   const Case each;
   expect_values("the answer", query(), expected, tolerance() / 10);
}

/* Through each of the four simple queries, with the conversions of section 2.2.2. */
void expect_variable(GLenum name, const Floats &expected)
{
   Floats integers, booleans;
   for (const float value : expected) {
      integers.push_back(std::round(value));
      booleans.push_back(value != 0);
   }
   expect_answer([=] { return get_floats(name); }, expected);
   expect_answer([=] { return answer_of<GLdouble>([=](auto *v) { glGetDoublev(name, v); }); },
                 expected);
   expect_answer([=] { return answer_of<GLint>([=](auto *v) { glGetIntegerv(name, v); }); },
                 integers);
   expect_answer([=] { return answer_of<GLboolean>([=](auto *v) { glGetBooleanv(name, v); }); },
                 booleans);
}

SUBTEST(state, initial_maps, "21.1",
        "Each initial map has order 1, the domain 0..1 and a default control point.")
{
   for (const Target &target : all_targets()) {
      expect_answer([&] { return get_map(target.token, GL_ORDER); }, Floats(target.dimensions, 1));
      expect_answer([&] { return get_map(target.token, GL_COEFF); }, target.initial);
      expect_answer([&] { return get_map(target.token, GL_DOMAIN); },
                    target.dimensions == 1 ? Floats{0, 1} : Floats{0, 1, 0, 1});
   }
}

SUBTEST(state, initial_enables_and_grids, "21.1",
        "The queries show that each map starts disabled, and each grid as one segment.")
{
   for (const GLenum capability : all_enables())
      expect_variable(capability, {0});
   expect_variable(GL_MAP1_GRID_DOMAIN, {0, 1});
   expect_variable(GL_MAP2_GRID_DOMAIN, {0, 1, 0, 1});
   expect_variable(GL_MAP1_GRID_SEGMENTS, {1});
   expect_variable(GL_MAP2_GRID_SEGMENTS, {1, 1});
}

SUBTEST(state, maximum_order_is_at_least_8, "21.1", "GL_MAX_EVAL_ORDER is at least 8.")
{
   GLint order = 0;
   glGetIntegerv(GL_MAX_EVAL_ORDER, &order);
   if (const int least = is_exact() ? 30 : 8; order < least)
      fail("at least " + std::to_string(least), std::to_string(order));
}

SUBTEST(state, each_enable_is_its_own, "22.1",
        "glIsEnabled and glGet return the enable of each map, and of GL_AUTO_NORMAL.")
{
   for (const GLenum capability : all_enables()) {
      const Case each;
      glEnable(capability);
      expect_variable(capability, {1});
      for (const GLenum other : all_enables())
         expect_answer([=] { return Floats{float(glIsEnabled(other))}; },
                       {float(other == capability)});
      glDisable(capability);
   }
}

SUBTEST(state, grid_queries, "22.1", "glGet returns each grid's segments and domain.")
{
   for (const bool as_doubles : {false, true}) {
      const Case each;
      const int n = as_doubles ? 9 : 3;
      const float last = as_doubles ? 8 : -8.25f;
      as_doubles ? glMapGrid1d(n, -1.75, last) : glMapGrid1f(n, -1.75, last);
      as_doubles ? glMapGrid2d(4, 5.75, 0, n, -8.25, last)
                 : glMapGrid2f(4, 5.75, 0, n, -8.25, last);
      expect_variable(GL_MAP1_GRID_SEGMENTS, {float(n)});
      expect_variable(GL_MAP1_GRID_DOMAIN, {-1.75, last});
      expect_variable(GL_MAP2_GRID_SEGMENTS, {4, float(n)});
      expect_variable(GL_MAP2_GRID_DOMAIN, {5.75, 0, -8.25, last});
   }
}

/* Section 2.2.2 puts point (i, j) at uorder * i + j, which only works where the two orders are
 * equal. So only those surfaces are read back.
 */
template <class Value, class Get>
void check_map_queries(const Get &get)
{
   const auto query = [&](GLenum target, GLenum name, Floats expected) {
      for (float &value : expected)
         value = std::is_integral_v<Value> ? std::round(value) : value;
      const auto size = GLsizei(expected.size() * sizeof(Value));
      expect_answer([&] { return answer_of<Value>([&](Value *v) { get(target, name, size, v); }); },
                    expected);
   };
   /* On other drivers, rounding is for its own subtest to report. */
   const float fraction = is_exact() || !std::is_integral_v<Value> ? 0.25 : 0;
   for (const Target &target : all_targets()) {
      const Case each;
      const int k = target.components();
      Net net(k, 3, target.dimensions == 2 ? 3 : 1);
      for (size_t i = 0; i < net.values.size(); i++)
         net.values[i] = float(i) - 5 + fraction;
      const float *points = net.values.data();

      if (target.dimensions == 1) {
         glMap1f(target.token, 2 - fraction, -5, k, 3, points);
         query(target.token, GL_ORDER, {3});
         query(target.token, GL_DOMAIN, {2 - fraction, -5});
      } else {
         glMap2f(target.token, 2, -5, 3 * k, 3, 6, 7, k, 2, points);
         query(target.token, GL_ORDER, {3, 2});
         query(target.token, GL_DOMAIN, {2, -5, 6, 7});
         load(target.token, net);
      }
      /* It is unclear whether an integer query scales these, as it does a current value. */
      const bool may_be_scaled = target.kind == GL_MAP1_COLOR_4 || target.kind == GL_MAP1_NORMAL;
      if (is_exact() || !(std::is_integral_v<Value> && may_be_scaled))
         query(target.token, GL_COEFF, net.values);
   }
}

SUBTEST(state, get_map, map_queries)
{
   const auto unsized = [](const auto &get) {
      return [&get](GLenum target, GLenum name, GLsizei, auto *v) { get(target, name, v); };
   };
   check_map_queries<GLint>(unsized(glGetMapiv));
   check_map_queries<GLfloat>(unsized(glGetMapfv));
   check_map_queries<GLdouble>(unsized(glGetMapdv));
}

SUBTEST(state, getn_map, "21.1.1",
        "glGetnMap returns what glGetMap does, into a buffer that is just large enough.")
{
   for_each_getn_map([](const auto &iv, const auto &fv, const auto &dv) {
      check_map_queries<GLint>(iv);
      check_map_queries<GLfloat>(fv);
      check_map_queries<GLdouble>(dv);
   });
}

SUBTEST(state, get_map_leaves_out_the_gaps_of_a_stride, map_queries)
{
   glMap1f(GL_MAP1_INDEX, 0, 1, 3, 2, shown({1, 9, 9, 2}));
   expect_answer([] { return get_map(GL_MAP1_INDEX, GL_COEFF); }, {1, 2});
   glMap2f(GL_MAP2_INDEX, 0, 1, 1, 2, 0, 1, 3, 2, shown({1, 3, 9, 2, 4}));
   expect_answer([] { return get_map(GL_MAP2_INDEX, GL_COEFF); }, {1, 2, 3, 4});
}

Floats get_integers(GLenum query)
{
   return answer_of<GLint>([=](GLint *v) { glGetMapiv(GL_MAP1_VERTEX_3, query, v); });
}

SUBTEST(state, get_map_iv_rounds_to_the_nearest_integer, "2.2.2",
        "glGetMapiv rounds to the nearest integer.")
{
   glMap1f(GL_MAP1_VERTEX_3, 1.75, -3.25, 3, 1, shown({1.25, -2.75, 0.75}));
   expect_answer([] { return get_integers(GL_COEFF); }, {1, -3, 1});
   expect_answer([] { return get_integers(GL_DOMAIN); }, {2, -3});
}

SUBTEST(state, get_map_iv_clamps_what_an_integer_cannot_hold, "2.2.2",
        "glGetMapiv gives the nearest integer for a value that no integer can hold.")
{
   load(GL_MAP1_VERTEX_3, constant({3e9f, -3e9f, 0}));
   const auto check = [](const auto &get, auto... size) {
      std::array<GLint, 3> got{};
      get(GL_MAP1_VERTEX_3, GL_COEFF, size..., got.data());
      if (got[0] != INT32_MAX || got[1] != INT32_MIN)
         fail("2147483647 and -2147483648",
              std::to_string(got[0]) + " and " + std::to_string(got[1]));
   };
   check(glGetMapiv);
   if (is_exact() && suite::has_extension("GL_ARB_robustness"))
      check(glGetnMapiv, 12), check(glGetnMapivARB, 12);
}

/* After the pop, the variables whose name has one of the `kept` words have their new values. */
void check_attribute_stack(GLbitfield mask, const std::vector<std::string> &kept)
{
   require(way::simple_queries);
   const std::vector<Draw> changes = {
      [] { glMapGrid1f(4, 2, 3); },
      [] { glMapGrid2f(4, 2, 3, 5, 6, 7); },
      [] { load(GL_MAP2_INDEX, constant({5})); },
      [] {
         for (const GLenum capability : all_enables())
            glEnable(capability);
      },
   };
   for (const Draw &change : changes) {
      const Case each;
      State expected = evaluator_state();
      glPushAttrib(mask);
      change();
      for (const auto &[name, values] : evaluator_state()) {
         for (const std::string &word : kept) {
            if (name.find(word) != std::string::npos)
               expected[name] = values;
         }
      }
      glPopAttrib();
      expect_same(evaluator_state(), expected, "after glPopAttrib");
   }
}

SUBTEST(state, eval_bit_saves_enables_and_grids, attribute_stack)
{
   check_attribute_stack(GL_EVAL_BIT, {"GL_ORDER", "GL_DOMAIN", "GL_COEFF"});
}

SUBTEST(state, enable_bit_saves_only_enables, attribute_stack)
{
   check_attribute_stack(GL_ENABLE_BIT, {"GL_ORDER", "GL_DOMAIN", "GL_COEFF", "GRID"});
}

SUBTEST(state, evaluation_uses_what_pop_attrib_restores, attribute_stack)
{
   const Draw point = points([] { glEvalPoint1(1); });
   for (const GLbitfield mask :
        {GLbitfield(GL_ALL_ATTRIB_BITS), GLbitfield(GL_EVAL_BIT), GLbitfield(GL_ENABLE_BIT)}) {
      const Case each;
      enable(GL_MAP1_VERTEX_3, constant({7, 7, 7}));
      glMapGrid1f(2, 0, 1);
      glPushAttrib(mask);
      enable_identity(1);
      glDisable(GL_MAP1_VERTEX_3);
      enable(GL_MAP1_VERTEX_4, constant({5, 5, 0, 1}));
      glMapGrid1f(4, 0, 1);
      expect_points(observe(point), {5, 5});
      glPopAttrib();
      expect_points(observe(point), {mask == GL_ENABLE_BIT ? 0.25f : 0.5f, 0});
   }
}

} // namespace
} // namespace spec
