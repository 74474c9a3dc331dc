/* glEvalMesh is equivalent to the loops of glBegin, glEvalCoord and glEnd that define it.
 *
 * Pictures are compared with that loop's on the same driver. So the driver's own way to split a
 * quad, and any bug that it has without evaluators, is in both pictures.
 */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"

namespace spec {
namespace {

constexpr Requirement quad_strips = {"21.1",
                                     "A GL_FILL mesh looks like the same points in quad strips."};
constexpr Requirement lit_mesh = {"21.1",
                                  "A mesh has the normals that glEvalCoord gives at its points."};

/* A grid whose points are their own indices. */
Drawn on_unit_grid(int dimensions, const Draw &draw)
{
   enable_identity(dimensions);
   dimensions == 1 ? glMapGrid1f(1, 0, 1) : glMapGrid2f(1, 0, 1, 1, 0, 1);
   return observe(draw);
}

SUBTEST(meshes, eval_mesh1_point, "21.1",
        "glEvalMesh1(GL_POINT) draws each grid point of its range.")
{
   const Drawn drawn = on_unit_grid(1, [] { glEvalMesh1(GL_POINT, -1, 1); });
   expect_points(drawn, {-1, 0, 0, 0, 1, 0});
}

SUBTEST(meshes, eval_mesh1_line_is_a_strip, "21.1",
        "glEvalMesh1(GL_LINE) joins the grid points of its range in one strip.")
{
   const Drawn drawn = on_unit_grid(1, [] { glEvalMesh1(GL_LINE, 1, 3); });
   expect_lines(drawn, {1, 0, 2, 0, 2, 0, 3, 0});
}

SUBTEST(meshes, eval_mesh2_point_goes_row_by_row, "21.1",
        "glEvalMesh2(GL_POINT) draws the grid points row by row.")
{
   const Drawn drawn = on_unit_grid(2, [] { glEvalMesh2(GL_POINT, 1, 3, 5, 6); });
   expect_points(drawn, {1, 5, 2, 5, 3, 5, 1, 6, 2, 6, 3, 6});
   require_order();
}

SUBTEST(meshes, eval_mesh2_line_draws_rows_then_columns, "21.1",
        "glEvalMesh2(GL_LINE) draws a strip along each row, and then along each column.")
{
   const Drawn drawn = on_unit_grid(2, [] { glEvalMesh2(GL_LINE, 1, 3, 5, 6); });
   expect_lines(drawn, {1, 5, 2, 5, 2, 5, 3, 5, 1, 6, 2, 6, 2, 6, 3, 6, /* */
                        1, 5, 1, 6, 2, 5, 2, 6, 3, 5, 3, 6});
   require_order();
}

/* Feedback may give each quad as triangles (section 21.3), so this adds up the polygons' areas.
 * The quads of the loop are clockwise, which makes each cell's area -1.
 */
SUBTEST(meshes, eval_mesh2_fill_covers_each_cell_in_order, "21.1",
        "glEvalMesh2(GL_FILL) covers each cell once, row by row.")
{
   const Drawn drawn = on_unit_grid(2, [] { glEvalMesh2(GL_FILL, 1, 3, 5, 7); });
   if (!has_feedback())
      expect_same(drawn, observe([] { glRectf(1, 5, 3, 7); }), "glRectf(1, 5, 3, 7)");
   require_order();

   Floats cells; /* the x, y and area of each */
   for (const auto &polygon : drawn.primitives) {
      float left = INFINITY, bottom = INFINITY, area = 0;
      for (size_t i = 0; i < polygon.size(); i++) {
         const Floats &a = polygon[i].position, &b = polygon[(i + 1) % polygon.size()].position;
         left = std::min(left, std::round(a[0]));
         bottom = std::min(bottom, std::round(a[1]));
         area += (a[0] * b[1] - b[0] * a[1]) / 2;
      }
      if (cells.empty() || cells.end()[-3] != left || cells.end()[-2] != bottom)
         cells.insert(cells.end(), {left, bottom, 0});
      cells.back() += area;
   }
   expect_values("each cell's x, y and area:", cells, {1, 5, -1, 2, 5, -1, 1, 6, -1, 2, 6, -1},
                 0.05);
}

SUBTEST(meshes, empty_ranges_draw_nothing, "21.1",
        "A range that is too short for one primitive draws nothing.")
{
   for (const Draw &draw : std::vector<Draw>{[] { glEvalMesh1(GL_POINT, 1, 0); },
                                             [] { glEvalMesh1(GL_LINE, 1, 1); }}) {
      const Case each;
      expect_nothing(on_unit_grid(1, draw));
      expect_error(GL_NO_ERROR);
   }
   for (const Draw &draw : std::vector<Draw>{
           [] { glEvalMesh2(GL_POINT, 0, 3, 1, 0); }, [] { glEvalMesh2(GL_LINE, 3, 0, 0, 3); },
           [] { glEvalMesh2(GL_LINE, 1, 1, 1, 1); }, [] { glEvalMesh2(GL_FILL, 0, 3, 2, 2); },
           [] { glEvalMesh2(GL_FILL, 2, 2, 0, 3); }}) {
      const Case each;
      expect_nothing(on_unit_grid(2, draw));
      expect_error(GL_NO_ERROR);
   }
}

constexpr int cells = 4;

/* A flat sheet whose cells are convex, and whose grid points need no rounding. */
void enable_sheet()
{
   constexpr float low = -0.8125, high = 0.78125, skew = 0.5625;
   enable(GL_MAP2_VERTEX_3,
          Net(3, 2, 2, {low, low, 0, -skew, high, 0, high, -skew, 0, high, high, 0}));
   glMapGrid2f(cells, 0, 1, cells, 0, 1);
}

/* Not linear across a cell, so that they show which diagonal splits it. */
void enable_colours()
{
   enable(GL_MAP2_COLOR_4, Net(4, 3, 3, {1, 0, 0, 1, 0, 1, 0, 1, 1, 0, 1, 1, 0, 1, 1, 1, 1, 0, /* */
                                         0, 1, 0, 1, 0, 1, 1, 1, 0, 1, 0, 0, 1, 1, 1, 0, 0, 1}));
}

/* The loops of section 21.1 for that grid. They stay out of the log. */
void draw_loop(GLenum mode)
{
   const auto strip = [](GLenum kind, const std::function<void(float)> &step) {
      ::glBegin(kind);
      for (int k = 0; k <= cells; k++)
         step(float(k) / cells);
      ::glEnd();
   };
   for (int j = 0; j < (mode == GL_FILL ? cells : cells + 1); j++) {
      const float v = float(j) / cells;
      strip(mode == GL_FILL   ? GL_QUAD_STRIP
            : mode == GL_LINE ? GL_LINE_STRIP
                              : GL_POINTS,
            [=](float u) {
               ::glEvalCoord2f(u, v);
               if (mode == GL_FILL)
                  ::glEvalCoord2f(u, v + 1.f / cells);
            });
   }
   for (int i = 0; mode == GL_LINE && i <= cells; i++)
      strip(GL_LINE_STRIP, [=](float v) { ::glEvalCoord2f(float(i) / cells, v); });
}

void expect_picture_of_loop(GLenum mode)
{
   const headless::Image expected = render([=] { draw_loop(mode); });
   expect_same(render([=] { glEvalMesh2(mode, 0, cells, 0, cells); }), expected,
               mode == GL_FILL ? "the loop of GL_QUAD_STRIP" : "the loop of glEvalCoord2f");
}

SUBTEST(meshes, points_and_lines_in_colour, "21.1",
        "A mesh of points or lines looks like its loop of glEvalCoord.")
{
   enable_sheet();
   enable_colours();
   for (const GLenum mode : {GL_POINT, GL_LINE}) {
      const Case each;
      expect_picture_of_loop(mode);
   }
}

SUBTEST(meshes, line_stipple_starts_again_with_each_strip, "21.1",
        "Line stipple starts again with each row and each column of a mesh.")
{
   enable_sheet();
   glLineStipple(1, 0x0f);
   glEnable(GL_LINE_STIPPLE);
   expect_picture_of_loop(GL_LINE);
}

SUBTEST(meshes, fill_in_one_colour_with_culling, "21.1",
        "A GL_FILL mesh has the area and the winding of its quad strips.")
{
   enable_sheet();
   glCullFace(GL_FRONT);
   glEnable(GL_CULL_FACE);
   expect_picture_of_loop(GL_FILL);
   glCullFace(GL_BACK);
   expect_pixel(render([] { glEvalMesh2(GL_FILL, 0, cells, 0, cells); }), 32, 32, {0, 0, 0});
}

SUBTEST(meshes, fill_with_smooth_shading, quad_strips)
{
   enable_sheet();
   enable_colours();
   expect_picture_of_loop(GL_FILL);
}

SUBTEST(meshes, fill_with_flat_shading, quad_strips)
{
   enable_sheet();
   enable_colours();
   glShadeModel(GL_FLAT);
   expect_picture_of_loop(GL_FILL);
}

SUBTEST(meshes, fill_with_the_first_vertex_convention, quad_strips)
{
   require_gl(3, 2, "GL_ARB_provoking_vertex");
   enable_sheet();
   enable_colours();
   glShadeModel(GL_FLAT);
   glProvokingVertex(GL_FIRST_VERTEX_CONVENTION);
   expect_picture_of_loop(GL_FILL);
}

SUBTEST(meshes, fill_with_polygon_mode_line, quad_strips)
{
   enable_sheet();
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   expect_picture_of_loop(GL_FILL);
}

/* A sheet that bends along one parameter only, and is rational if it has four components. Each cell
 * is then flat and has the same shading with either diagonal.
 */
Net bent_sheet(int components, bool along_u)
{
   Net net(components, 3, 2);
   for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 2; j++) {
         const float w = components == 4 && i == 1 ? 2 : 1;
         const Floats point = {w * 0.8f * float(i - 1), w * (j ? 0.8f : -0.8f),
                               i == 1 ? w * 0.9f : -0.6f, w};
         std::copy_n(point.begin(), components, net.at(i, j));
      }
   }
   return along_u ? net : oracle::reoriented(net, 4);
}

void check_lit_meshes()
{
   for (const GLenum mode : {GL_POINT, GL_LINE, GL_FILL}) {
      const Case each;
      expect_picture_of_loop(mode);
   }
}

SUBTEST(meshes, automatic_normals, lit_mesh)
{
   show_normals();
   glEnable(GL_AUTO_NORMAL);
   glMapGrid2f(cells, 0, 1, cells, 0, 1);
   for (const GLenum target : {GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4}) {
      for (const bool along_u : {true, false}) {
         const Case each;
         enable(target, bent_sheet(target == GL_MAP2_VERTEX_3 ? 3 : 4, along_u));
         check_lit_meshes();
      }
   }
}

SUBTEST(meshes, normal_maps, lit_mesh)
{
   show_normals();
   glMapGrid2f(cells, 0, 1, cells, 0, 1);
   enable(GL_MAP2_VERTEX_3, bent_sheet(3, true));
   enable(GL_MAP2_NORMAL, Net(3, 2, 1, {1, 0, 0, 0, -1, 0}));
   check_lit_meshes();

   enable_identity(1);
   enable(GL_MAP1_NORMAL, Net(3, 2, 1, {1, 0, 0, 0, -1, 0}));
   glMapGrid1f(cells, 0, 1);
   expect_normal([] { glEvalMesh1(GL_POINT, 1, 1); }, {0.75, -0.25, 0});
   glMapGrid1f(1, 0, 1);
   load(GL_MAP1_NORMAL, constant({0, -1, 0}));
   const headless::Image line =
      render([] { glTranslatef(0, 1.f / suite::side, 0), glEvalMesh1(GL_LINE, 0, 1); });
   expect_pixel(line, 48, suite::side / 2, {0.5, 0.5f - colour_per_normal, 0.5});
}

/* Each vertex of the mesh must be that of glEvalCoord at one of the grid's points. */
void expect_grid_vertices(int dimensions, GLenum mode)
{
   std::vector<Vertex> expected;
   for (const float u : {2.f, 3.f, 4.f}) {
      for (const float v : {1.f, 0.f}) {
         const Case only_observes;
         expected.push_back(dimensions == 1 ? evaluate(u) : evaluate(u, v));
      }
   }
   const Case each;
   const Draw mesh = [=] {
      dimensions == 1 ? glEvalMesh1(mode, 0, 2) : glEvalMesh2(mode, 0, 2, 0, 1);
   };
   std::vector<Vertex> got = vertices_of(observe(mesh));
   for (size_t i = 0; i < expected.size() && !has_feedback(); i++)
      got.push_back(vertex_at(mesh, expected[i].position[0], expected[i].position[1]));
   if (got.size() < 3)
      fail("the grid's vertices", std::to_string(got.size()));
   for (const Vertex &vertex : got) {
      const auto distance = [&](const Vertex &other) {
         return std::hypot(other.position[0] - vertex.position[0],
                           other.position[1] - vertex.position[1]);
      };
      const auto is_nearer = [&](const Vertex &a, const Vertex &b) {
         return distance(a) < distance(b);
      };
      expect_same(vertex, *std::min_element(expected.begin(), expected.end(), is_nearer),
                  "glEvalCoord", true);
   }
}

/* Each target stays enabled, and wins over those before it. The grid covers part of the domain. */
SUBTEST(meshes, each_target_gives_its_values, "21.1",
        "Each vertex of a mesh has the values of glEvalCoord, for every target.")
{
   glMapGrid1f(2, 2, 4);
   glMapGrid2f(2, 2, 4, 1, 1, 0);
   std::mt19937 random(1);
   for (const Target &target : all_targets()) {
      const Case each;
      const int k = target.components();
      const bool is_vertex = target.kind == GL_MAP1_VERTEX_3 || target.kind == GL_MAP1_VERTEX_4;
      const Net net = is_vertex ? oracle::random_sheet(random, k, 3, 3) : random_net(k, 3, 3);
      if (target.dimensions == 1)
         glMap1f(target.token, 1, 5, 3 * k, 3, net.values.data());
      else
         glMap2f(target.token, 1, 5, 3 * k, 3, 2, -1, k, 3, net.values.data());
      glEnable(target.token);

      /* Through pixels, only a point can be measured. */
      for (const GLenum mode :
           has_feedback() ? modes_of(target.dimensions) : std::vector<GLenum>{GL_POINT}) {
         /* So that a driver which spoils the current values fails only the subtests of those. */
         ::glColor4f(1, 1, 1, 1);
         ::glTexCoord4f(0, 0, 0, 1);
         expect_grid_vertices(target.dimensions, mode);
      }
   }
}

SUBTEST(meshes, selection_hits_a_mesh_in_view, "21.2",
        "In selection mode, a mesh is a hit only if it is in view.")
{
   enable_identity(2);
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   for (const GLenum mode : {GL_POINT, GL_LINE, GL_FILL}) {
      for (const int first : {0, 3}) {
         const Case each;
         expect_values("in selection mode, the number of hits",
                       {hits_of([=] { glEvalMesh2(mode, first, first + 1, 0, 1); })},
                       {first == 0 ? 1.f : 0.f});
      }
   }
}

SUBTEST(meshes, conditional_rendering_discards_a_mesh, "2.4",
        "Conditional rendering discards a mesh like any other drawing.")
{
   require_gl(3, 0);
   enable_identity(2);
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   GLuint no_samples = 0;
   glGenQueries(1, &no_samples);
   glBeginQuery(GL_SAMPLES_PASSED, no_samples);
   glEndQuery(GL_SAMPLES_PASSED);

   /* glFinish keeps out a bug that Mesa also has with glVertex: it draws pending vertices late. */
   const headless::Image image = render([=] {
      glEvalMesh2(GL_FILL, 0, 1, 0, 1);
      glFinish();
      glBeginConditionalRender(no_samples, GL_QUERY_WAIT);
      glEvalMesh2(GL_FILL, -1, 0, -1, 0);
      glFinish();
      glEndConditionalRender();
   });
   expect_pixel(image, 48, 40, {1, 1, 1});
   expect_pixel(image, 16, 24, {0, 0, 0});
}

SUBTEST(meshes, later_commands_do_not_change_a_mesh, "2.1",
        "A later command does not change what a mesh draws.")
{
   const Draw meshes = [] {
      glColor4f(1, 1, 1, 1);
      enable_identity(1);
      glMapGrid1f(1, 0, 1);
      glEvalMesh1(GL_POINT, 1, 1);
      glMapGrid1f(2, 0, 1);
      glEvalMesh1(GL_POINT, 1, 1);
      load(GL_MAP1_VERTEX_3, constant({2, 3, 0}));
      glEvalMesh1(GL_POINT, 1, 1);
      glColor4f(1, 0, 0, 1);
      glDisable(GL_MAP1_VERTEX_3);
   };
   expect_points(observe(meshes), {1, 0, 0.5, 0, 2, 3});
   expect_colour(vertex_at(meshes, 2, 3), {1, 1, 1, 1});
}

} // namespace
} // namespace spec
