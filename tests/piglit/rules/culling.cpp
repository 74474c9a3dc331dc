/* Frustum culling: patches outside the view are not evaluated. Nothing may show it: each case moves
 * a small patch out through every side of the view, beside the same vertices drawn by Mesa alone.
 */
#include "piglit/support/settings.h"
#include "piglit/support/vertex_drawing.h"

namespace suite {
namespace {

struct Place {
   int axis;
   float distance;
};

struct Case {
   const char *name;
   Draw apply;
   const char *extension = nullptr;
   int beyond = 0;   /* grid indices outside the domain */
   float weight = 1; /* of every control point */
};

void load_patch(Place place, float weight)
{
   Net net(4, 2, 2);
   for (int k = 0; k < 4; k++) {
      Vec4 point = {0.1f * float(k & 1) - 0.04f, 0.05f * float(k & 2) - 0.04f, 0.03f * float(k), 1};
      point[place.axis] += place.distance;
      for (int c = 0; c < 4; c++)
         net.at(k / 2, k % 2)[c] = point[c] * weight;
   }
   enable(GL_MAP2_VERTEX_4, net);
}

/* All that can see, count or record a primitive. */
struct Results {
   headless::Image pixels;
   GLuint samples, primitives, submitted;
   std::vector<GLuint> hits;
   std::vector<float> tokens;

   explicit Results(const Draw &draw)
      : pixels(render(draw)), samples(query(GL_SAMPLES_PASSED, draw)),
        primitives(query(GL_PRIMITIVES_GENERATED, draw)),
        submitted(has_extension("GL_ARB_pipeline_statistics_query")
                     ? query(GL_VERTICES_SUBMITTED, draw)
                     : 0),
        hits(select(draw)), tokens(feedback(draw, GL_3D))
   {
   }
};

void check(const Case &each)
{
   if (each.extension && !has_extension(each.extension))
      GTEST_SKIP() << "this driver lacks " << each.extension;

   glMapGrid2f(1, 0, 1, 1, 0, 1);
   std::vector<Place> places;
   for (int axis = 0; axis < 3; axis++) {
      for (const float distance : {0.3f, 0.9f, 1.f, 1.05f, 1.12f, 1.25f, 1.6f, 3.f})
         places.insert(places.end(), {{axis, distance}, {axis, -distance}});
   }
   std::vector<std::pair<Mesh, std::vector<VertexDrawing>>> kinds;
   for (const GLenum mode : {GL_POINT, GL_LINE, GL_FILL}) {
      auto &[mesh, drawings] = kinds.emplace_back();
      mesh = {2, mode, -each.beyond, 1, 0, 1 + each.beyond};
      for (const Place &place : places) {
         load_patch(place, each.weight);
         drawings.emplace_back(mesh);
      }
   }

   /* So that what leaves the viewport can be seen. */
   glViewport(side / 4, side / 4, side / 2, side / 2);
   each.apply();
   EXPECT_GL_ERROR(GL_NO_ERROR);

   GLuint samples = 0;
   for (const auto &kind : kinds) {
      for (size_t k = 0; k < places.size(); k++) {
         SCOPED_TRACE(testing::Message()
                      << kind.first.text() << ", moved by " << places[k].distance << " along "
                      << "xyz"[places[k].axis]);
         load_patch(places[k], each.weight);
         const Results expected([&] { kind.second[k].draw(); });
         const Results actual([&] { kind.first.call(); });
         EXPECT_SAME(actual.pixels, expected.pixels,
                     "the picture of the same vertices from glVertex");
         EXPECT_EQ(actual.samples, expected.samples);
         EXPECT_EQ(actual.primitives, expected.primitives);
         EXPECT_EQ(actual.submitted, expected.submitted);
         EXPECT_EQ(actual.hits, expected.hits);
         EXPECT_SAME(actual.tokens, expected.tokens,
                     "the feedback of the same vertices from glVertex");
         samples += expected.samples;
      }
   }
   EXPECT_GT(samples, 0U);
}

void widen()
{
   glPointSize(14);
   glLineWidth(9);
}

void attenuate_points()
{
   glPointParameterfv(GL_POINT_DISTANCE_ATTENUATION, std::array{0.002f, 0.f, 0.f}.data());
}

void shrink_in_assembly()
{
   use_arb_program(GL_VERTEX_PROGRAM_ARB,
                   "!!ARBvp1.0 MUL result.position, vertex.position, {0.3, 0.3, 0.3, 1};"
                   "MOV result.color, 1; END");
}

void shrink_in_glsl()
{
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex * vec4(0.3, 0.3, 0.3, 1); }",
                             "void main() { gl_FragColor = vec4(1); }"));
}

/* The plane is given under another matrix than the patch. */
void clip_by_planes()
{
   glPushMatrix();
   glRotatef(80, 0, 0, 1);
   for (int k = 0; k < 6; k++) {
      glClipPlane(GL_CLIP_PLANE0 + k, std::array{0.5 - k % 2, 0.2 * k, 0.1, 0.9}.data());
      glEnable(GL_CLIP_PLANE0 + k);
   }
   glPopMatrix();
   glMatrixMode(GL_PROJECTION);
   glScalef(0.5, -0.7f, 0.5);
   glMatrixMode(GL_MODELVIEW);
}

[[maybe_unused]] const bool added = add_subtests<Case>(
   "unseen",
   {
      {"usual_state", [] {}},
      {"perspective", use_perspective},
      {"wide_points_and_lines", widen},
      {"smooth_points_and_lines",
       [] { widen(), glEnable(GL_POINT_SMOOTH), glEnable(GL_LINE_SMOOTH); }},
      {"point_sprites", [] { widen(), glEnable(GL_POINT_SPRITE); }},
      {"attenuated_points", attenuate_points},
      {"least_point_size", [] { glPointParameterf(GL_POINT_SIZE_MIN, 14); }},
      {"wide_outlines", [] { widen(), glPolygonMode(GL_FRONT_AND_BACK, GL_LINE); }},
      {"wide_corners", [] { widen(), glPolygonMode(GL_FRONT_AND_BACK, GL_POINT); }},
      {"polygon_offset", [] { glPolygonOffset(-9, -1e7), glEnable(GL_POLYGON_OFFSET_FILL); }},
      {"depth_clamp", [] { glEnable(GL_DEPTH_CLAMP); }},
      {"depth_from_zero_to_one", [] { glClipControl(GL_UPPER_LEFT, GL_ZERO_TO_ONE); },
       "GL_ARB_clip_control"},
      {"clip_planes", clip_by_planes},
      {"arb_vertex_program", shrink_in_assembly},
      {"vertex_shader", shrink_in_glsl},
      {"extrapolation", [] {}, nullptr, 4},
      {"weights", [] {}, nullptr, 0, 3},
      {"negative_weights",
       [] {
          glLoadMatrixf(
             std::array<float, 16>{-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1, 0, 0, 0, 0, -1}.data());
       },
       nullptr, 0, -2},
   },
   check);

/* The control points are to the right of the view. */
TEST(unseen, grid_beyond_the_domain)
{
   enable(GL_MAP2_VERTEX_3, Net(3, 2, 2, {2, -1, 0, 2, 1, 0, 3, -1, 0, 3, 1, 0}));
   for (const auto &[first, pixels] : {std::pair(0.f, 0), {-2.f, side * side / 2}}) {
      glMapGrid2f(2, 1, first, 2, 0, 1);
      EXPECT_EQ(count_drawn_pixels(render([] { glEvalMesh2(GL_FILL, 0, 2, 0, 2); })), pixels);
   }
}

TEST(unseen, transform_feedback_records_them)
{
   load_patch({0, 50}, 1);
   EXPECT_EQ(capture(GL_TRIANGLES, [] { glEvalMesh2(GL_FILL, 0, 1, 0, 1); }).size(), 6U);
}

TEST(unseen, errors_are_still_raised)
{
   load_patch({0, 50}, 1);
   GLuint framebuffer = 0;
   glGenFramebuffers(1, &framebuffer);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   glEvalMesh2(GL_FILL, 0, 1, 0, 1);
   EXPECT_GL_ERROR(GL_INVALID_FRAMEBUFFER_OPERATION);
}

/* The view is kept from one culled mesh to the next, though no vertex is pending. */
TEST(unseen, next_state_brings_one_back)
{
   enable(GL_MAP2_VERTEX_3, Net(3, 2, 2, {2, 0, 0, 2, 1, 0, 3, 0, 0, 3, 1, 0}));
   const GLuint shift = link_program("void main() { gl_Position = gl_Vertex - vec4(2, 0, 0, 0); }",
                                     "void main() { gl_FragColor = vec4(1); }");
   const auto move_out = [] { glTranslatef(2, 0, 0); };
   const auto clip_all = [] {
      glClipPlane(GL_CLIP_PLANE0, std::array{0., 0., 0., -1.}.data());
      glEnable(GL_CLIP_PLANE0);
   };
   const std::vector<std::pair<Draw, Draw>> changes = {
      {move_out, [] { glTranslatef(-2, 0, 0); }},
      {[&] { glPushMatrix(), move_out(); }, glPopMatrix},
      {clip_all, [] { glDisable(GL_CLIP_PLANE0); }},
      {[&] { glPushAttrib(GL_ENABLE_BIT), clip_all(); }, glPopAttrib},
      {move_out, [=] { glUseProgram(shift); }},
   };

   glTranslatef(-2, 0, 0);
   for (const auto &change : changes) {
      const headless::Image image = render([&] {
         change.first();
         glEvalMesh2(GL_FILL, 0, 1, 0, 1);
         glEvalMesh2(GL_FILL, 0, 1, 0, 1);
         change.second();
         glEvalMesh2(GL_FILL, 0, 1, 0, 1);
      });
      EXPECT_EQ(count_drawn_pixels(image), side * side / 4) << &change - changes.data();
   }
}

} // namespace
} // namespace suite
