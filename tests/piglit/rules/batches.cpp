/* Short primitives and new current values join a batch. In each state, that must give what Mesa
 * draws from the same vertices by itself.
 */
#include "piglit/support/settings.h"
#include "piglit/support/vertex_drawing.h"

namespace suite {
namespace {

using Parts = std::vector<VertexDrawing::Part>;

/* A patch that folds over itself, and a curve, both partly outside the view. */
void load_maps()
{
   std::mt19937 random(3);
   for (const GLenum target : {GL_MAP1_VERTEX_3, GL_MAP2_VERTEX_3}) {
      Net net = oracle::random_net(random, 3, 4, target == GL_MAP1_VERTEX_3 ? 1 : 4);
      for (size_t i = 0; i < net.values.size(); i++)
         net.values[i] *= i % 3 == 2 ? 0.9f : 1.7f;
      enable(target, net);
   }
   glMapGrid1f(8, 0, 1);
   glMapGrid2f(8, 0, 1, 8, 0, 1);
}

/* Of every length from none to `most`. */
Parts random_parts(std::mt19937 &random, GLenum mode, int most)
{
   Parts parts(most + 1, {mode, {}});
   for (int count = 0; count <= most; count++) {
      for (int k = 0; k < count * 7 % (most + 1); k++)
         parts[count].points.push_back({int(random() % 9), int(random() % 9)});
   }
   return parts;
}

/* Each is on a border: 0.5 between two bytes of a colour, and between two texels. */
void set_value(int step)
{
   const float x = float(step % 4) / 4;
   switch (step % 7) {
   case 0:
      return glColor4f(0.5, x, 0.1f, 0.5);
   case 1:
   case 4:
      return glColor3f(x, 0.5, 0.3f);
   case 2:
      return glNormal3f(x, 0.5, 0.8f);
   case 3:
      return glTexCoord4f(0.5, x, 0.25, 1);
   case 5:
      return glTexCoord2f(x, 0.5);
   default:
      return;
   }
}

/* The picture, and the current values after it. */
std::pair<headless::Image, std::vector<float>> outcome(const Draw &draw)
{
   glColor4f(0.9f, 0.5, 0.7f, 1);
   glNormal3f(0, 0, 1);
   glTexCoord4f(0.5, 0.5, 0, 1);
   /* See clipped_strip_continues_the_last_pattern in mesa-bugs.txt. */
   glBegin(GL_LINES);
   glVertex2f(-0.2f, 0);
   glVertex2f(0.1f, 0);
   glEnd();

   std::vector<float> values;
   const headless::Image image = render([&] {
      draw();
      for (const GLenum name : {GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS}) {
         const std::vector<float> value = get_floats(name, 4);
         values.insert(values.end(), value.begin(), value.end());
      }
   });
   return {image, values};
}

void expect_the_same(const Draw &by_vertices, const Draw &evaluated)
{
   const auto expected = outcome(by_vertices);
   const GLenum error = glGetError();
   const auto [picture, values] = outcome(evaluated);
   EXPECT_SAME(picture, expected.first, "the picture of the same vertices from glVertex");
   EXPECT_SAME(values, expected.second,
               "the current colour, normal and texture coordinates that those leave");
   EXPECT_GL_ERROR(error);
}

/* Returns false if this driver cannot have the setting. In perspective, interpolating a constant
 * changes its last bit.
 */
bool apply(const Setting &setting)
{
   if (setting.extension && !has_extension(setting.extension))
      return false;
   make_order_visible();
   use_perspective();
   setting.apply();
   return true;
}

void check_primitives(const Setting &setting)
{
   load_maps();
   glEnable(GL_AUTO_NORMAL);
   std::mt19937 random(5);
   std::vector<VertexDrawing> drawings;
   for (GLenum mode = GL_POINTS; mode <= GL_QUAD_STRIP; mode++) {
      /* Mesa's own way with these is in mesa-bugs.txt. */
      if (mode != GL_QUADS)
         drawings.emplace_back(2, random_parts(random, mode, 12));
   }
   if (!apply(setting))
      GTEST_SKIP() << "this driver lacks " << setting.extension;

   for (const VertexDrawing &drawing : drawings) {
      SCOPED_TRACE("glEvalPoint2 in " + primitive_name(drawing.mode()));
      const Draw by_vertices = [&] {
         drawing.draw();
         glNormal3f(0, 0, 1);
      };
      const Draw evaluated = [&] { drawing.draw_evaluated(); };
      expect_the_same(by_vertices, evaluated);
      expect_the_same(by_vertices, [&] { glCallList(compile(evaluated)); });
   }
}

void check_values(const Setting &setting)
{
   load_maps();
   struct Piece {
      Mesh mesh;
      VertexDrawing drawing;
   };
   std::vector<std::vector<Piece>> kinds;
   for (const Mesh &kind : all_meshes(0, 0)) {
      std::vector<Piece> &pieces = kinds.emplace_back();
      for (int k = 0; k < 9; k++) {
         /* See colour_after_few_vertices_is_interpolated in mesa-bugs.txt. */
         const int i = k * 2 % 5, j = kind.dimensions == 2 ? k % 3 * 3 : 0;
         const Mesh mesh = kind.dimensions == 2 ? Mesh{2, kind.mode, i, i + 4, j, j + 1}
                                                : Mesh{1, kind.mode, i - 2, i + 6};
         pieces.push_back({mesh, VertexDrawing(mesh)});
      }
   }
   if (!apply(setting))
      GTEST_SKIP() << "this driver lacks " << setting.extension;

   for (const bool lit : {true, false}) {
      for (const std::vector<Piece> &pieces : kinds) {
         SCOPED_TRACE(pieces[0].mesh.text() + " and eight more, with new current values between" +
                      (lit ? ", lit" : ", unlit"));
         const auto each = [&](const std::function<void(const Piece &)> &draw) -> Draw {
            return [&pieces, draw] {
               for (size_t k = 0; k < pieces.size(); k++) {
                  draw(pieces[k]);
                  set_value(int(k));
               }
            };
         };
         const Draw by_vertices = each([](const Piece &piece) { piece.drawing.draw(); });
         const Draw meshes = each([](const Piece &piece) { piece.mesh.call(); });
         expect_the_same(by_vertices, meshes);
         expect_the_same(by_vertices, [&] { glCallList(compile(meshes)); });
         expect_the_same(by_vertices,
                         each([](const Piece &piece) { piece.drawing.draw_evaluated(); }));
      }
      glDisable(GL_LIGHTING);
   }
}

[[maybe_unused]] const bool added = add_subtests("primitives", all_settings(), check_primitives) &&
                                    add_subtests("values", all_settings(), check_values);

/* With colours and texture coordinates, which the random sequences leave out. */
TEST(primitives, feedback_and_selection_see_their_vertices)
{
   load_maps();
   glEnable(GL_AUTO_NORMAL);
   std::mt19937 random(5);
   enable(GL_MAP2_TEXTURE_COORD_2, oracle::random_net(random, 2, 2, 2));
   std::vector<VertexDrawing> drawings;
   for (GLenum mode = GL_POINTS; mode <= GL_QUAD_STRIP; mode++)
      drawings.emplace_back(2, random_parts(random, mode, 12));
   make_order_visible();

   for (const VertexDrawing &drawing : drawings) {
      SCOPED_TRACE("glEvalPoint2 in " + primitive_name(drawing.mode()));
      const Draw by_vertices = [&] { drawing.draw(); },
                 evaluated = [&] { drawing.draw_evaluated(); };
      const std::vector<float> tokens = feedback(by_vertices);
      EXPECT_GT(tokens.size(), 100U);
      EXPECT_SAME(feedback(evaluated), tokens, "the feedback of the same vertices from glVertex");
      EXPECT_EQ(select(evaluated), select(by_vertices));
   }
}

/* Long ones outgrow the queue, and many fill it and the batch. */
TEST(primitives, any_length_gives_its_vertices)
{
   load_maps();
   glEnable(GL_AUTO_NORMAL);
   std::mt19937 random(5);
   for (const auto &[mode, recorded] : {std::pair(GL_POINTS, GL_POINTS),
                                        {GL_LINE_STRIP, GL_LINES},
                                        {GL_LINE_LOOP, GL_LINES},
                                        {GL_TRIANGLES, GL_TRIANGLES},
                                        {GL_QUAD_STRIP, GL_TRIANGLES}}) {
      Parts parts = random_parts(random, mode, 100);
      for (const size_t length : {1023, 1024, 1025, 3})
         parts.push_back(parts[9]), parts.back().points.resize(length, {3, 4});
      const VertexDrawing drawing(2, parts);
      const std::vector<Vertex> expected = capture(recorded, [&] { drawing.draw(); });
      EXPECT_GT(expected.size(), 5000U);
      const std::vector<Vertex> actual = capture(recorded, [&] { drawing.draw_evaluated(); });
      SCOPED_TRACE(primitive_name(mode));
      EXPECT_SAME(actual, expected, "the same vertices as from glVertex");
   }
}

/* At each place in a primitive that follows a batched one, with a new colour between the two. */
TEST(primitives, other_calls_keep_their_place)
{
   enable(GL_MAP1_VERTEX_3, Net(3, 2, 1, {0, 0, 7, 8, 0, 7}));
   enable(GL_MAP2_VERTEX_3, constant({9, 9, 9}));
   glMapGrid1f(8, 0, 1);

   using Change = void (*)(std::vector<Vec4> & positions, float &red);
   for (const Change change : std::vector<Change>{
           [](auto &positions, float &) {
              glVertex2i(5, 6), positions.push_back({5, 6, 0, 1});
           },
           [](auto &positions, float &) {
              glEvalPoint1(6), positions.push_back({6, 0, 7, 1});
           },
           [](auto &positions, float &) {
              glEvalCoord2f(0, 0), positions.push_back({9, 9, 9, 1});
           },
           [](auto &, float &red) { glColor3f(red = 0.25, 0, 0); },
        }) {
      for (int place = 0; place <= 3; place++) {
         std::vector<Vec4> positions = {{0, 0, 7, 1}};
         std::vector<float> reds = {1};
         float red = 0.5;
         const std::vector<Vertex> drawn = capture(GL_POINTS, [&] {
            glColor3f(1, 0, 0);
            glEvalMesh1(GL_POINT, 0, 0);
            glColor3f(red, 0, 0);
            glBegin(GL_POINTS);
            for (int k = 0; k <= 3; k++) {
               if (k == place)
                  change(positions, red);
               if (k < 3)
                  glEvalCoord1f(float(k) / 4), positions.push_back({2 * float(k), 0, 7, 1});
               reds.resize(positions.size(), red);
            }
            glEnd();
         });

         ASSERT_EQ(drawn.size(), positions.size());
         for (size_t k = 0; k < drawn.size(); k++) {
            EXPECT_EQ(drawn[k].position, positions[k]) << place;
            EXPECT_EQ(drawn[k].color, (Vec4{reds[k], 0, 0, 1})) << place;
         }
         EXPECT_EQ(get_floats(GL_CURRENT_COLOR, 4)[0], red);
      }
   }
}

TEST(primitives, each_keeps_its_map_and_grid)
{
   const std::vector<Vertex> drawn = capture(GL_POINTS, [] {
      for (int k = 0; k < 8; k++) {
         if (k % 4 == 0)
            enable(GL_MAP1_VERTEX_3, Net(3, 2, 1, {0, float(k), 0, 1, float(k), 0}));
         glMapGrid1f(1, 0, float(k));
         glBegin(GL_POINTS);
         k % 3 ? glEvalPoint1(1) : glEvalCoord1f(float(k));
         glEnd();
      }
   });
   ASSERT_EQ(drawn.size(), 8U);
   for (int k = 0; k < 8; k++)
      EXPECT_EQ(drawn[k].position, (Vec4{float(k), k < 4 ? 0.f : 4.f, 0, 1}));
}

} // namespace
} // namespace suite
