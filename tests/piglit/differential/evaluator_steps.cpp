#include "evaluator_steps.h"

namespace suite {
namespace {

void load_random(GLenum target, int components, int uorder, int vorder, unsigned seed)
{
   std::mt19937 random(seed);
   Net net = oracle::random_net(random, components, uorder, vorder);
   for (size_t i = 3; components == 4 && i < net.values.size(); i += 4)
      net.values[i] = 1 + net.values[i] / 4;
   load(target, net);
}

void load_small(GLenum target, const float *centre, unsigned seed)
{
   std::mt19937 random(seed);
   Net net = oracle::random_net(random, 3, 3, target == GL_MAP2_VERTEX_3 ? 3 : 1);
   for (size_t i = 0; i < net.values.size(); i++)
      net.values[i] = centre[i % 3] + net.values[i] / 3;
   load(target, net);
}

void load_flat(float x, float y, float height)
{
   load(GL_MAP2_VERTEX_3,
        Net(3, 2, 2, {x, y, 0, x, y + height, 0, x + 1, y, 0, x + 1, y + height, 0}));
}

/* Its first edge is short, and its tangents there are nearly parallel. */
void load_narrow(const float *corner, float edge)
{
   const float x = corner[0], y = corner[1], z = corner[2];
   load(GL_MAP2_VERTEX_3, Net(3, 2, 3,
                              {x, y, z, x, y + edge, z, x, y + 1, z + 0.5f, x + edge, y, z, x + 1,
                               y + 10 * edge, z, x + 1, y + 1, z + 0.5f}));
}

void draw_point(Run &run, int dimensions, int i, int j)
{
   if (run.by_vertices)
      run.by_vertices->point(dimensions, i, j);
   else
      dimensions == 1 ? glEvalPoint1(i) : glEvalPoint2(i, j);
}

void draw_mesh(Run &run, const Mesh &mesh)
{
   if (run.flushes_first && run.purpose != Purpose::exact)
      glTranslatef(0, 0, 0);
   if (!run.loops)
      return mesh.call();

   /* Rule 11 gives each strip a draw of its own if a shader could tell. */
   const auto begin = [&](GLenum mode) {
      if (run.by_vertices &&
          (run.reads_primitive_id || run.reads_draw_id || run.refuses_primitives))
         glTranslatef(0, 0, 0);
      glBegin(mode);
   };
   mesh.loop(
      begin, [&](int i, int j) { draw_point(run, mesh.dimensions, i, j); }, glEnd);
}

Step mesh_step(const Mesh &mesh)
{
   return {{mesh.dimensions == 1
               ? call_text("glEvalMesh1", mesh.mode, mesh.i1, mesh.i2)
               : call_text("glEvalMesh2", mesh.mode, mesh.i1, mesh.i2, mesh.j1, mesh.j2),
            [=](Run &run) { draw_mesh(run, mesh); }, Call::mesh}};
}

#define MAP(function, ...) call(Call::map, #function, function, __VA_ARGS__)

bool is_texture_map(const Target &target)
{
   const GLenum first = target.dimensions == 1 ? GL_MAP1_TEXTURE_COORD_1 : GL_MAP2_TEXTURE_COORD_1;
   return target.token >= first && target.token < first + 4;
}

} // namespace

Step EvaluatorDice::mesh()
{
   /* Mostly the last kind again, so that batches span meshes. */
   if (pick(0, 2) == 0)
      kind_ = one_of(all_meshes(0, 0));
   return same_mesh();
}

Step EvaluatorDice::same_mesh()
{
   /* The longest are drawn as batches of their own. */
   const int longest = !exact_ ? 50 : kind_.dimensions == 1 ? 400 : 14;
   const int most = for_stock_ || pick(0, 19) ? 6 : longest;
   return mesh_step(
      {kind_.dimensions, kind_.mode, pick(-1, 1), pick(0, most), pick(-1, 1), pick(0, most)});
}

/* Enough for a batch to be drawn in parts. */
Step EvaluatorDice::many_points()
{
   if (for_stock_ || exact_)
      return mesh();
   return {{"many points", [](Run &) {}, Call::other},
           std::nullopt,
           {CALL(glMapGrid2f, 50, 0.f, 1.f, 50, 0.f, 1.f),
            mesh_step({2, GL_POINT, 0, pick(15, 50), 0, pick(15, 50)}),
            current_value(false, mapped_values),
            mesh_step({2, GL_POINT, pick(25, 40), 50, pick(25, 40), 50})}};
}

/* What one batch can hold: meshes or primitives of one kind, with values and maps between.
 * A glVertex ends it.
 */
Step EvaluatorDice::series(bool meshes)
{
   const auto mode = one_of<GLenum>({GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES,
                                     GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUAD_STRIP});
   const int kind = pick(0, 4);
   const auto values = one_of<ValueKinds>({mapped_values, mapped_values, any_value, materials});
   Step all = {{"a series", [](Run &) {}, Call::other}};
   for (int count = pick(2, 6); count > 0; count--) {
      Step &step = all.children.emplace_back(meshes ? same_mesh() : empty_primitive(mode));
      for (int points = meshes ? 0 : pick(1, 8); points > 0; points--) {
         if (exact_ && pick(0, 11) == 0)
            step.children.push_back(current_value(false, values));
         step.children.push_back(point(kind));
      }
      if (pick(0, 2))
         all.children.push_back(current_value(false, values));
      if (pick(0, 2) == 0)
         all.children.push_back(small_map());
      if (pick(0, 3) == 0) {
         all.children.push_back(empty_primitive(GL_POINTS));
         all.children.back().children = {vertex(), pick(0, 1) ? point(kind) : vertex()};
      }
   }
   return drawn_apart(all);
}

/* Mesa splits a strip at a value, unless an earlier primitive has had one of its kind. */
Step EvaluatorDice::strips_with_values()
{
   const int kind = pick(0, 4), value = pick(mapped_values.first, mapped_values.last);
   Step all = {{"strips with values", [](Run &) {}, Call::other}};
   for (int count = pick(2, 4); count > 0; count--) {
      const bool evaluates = pick(0, 3);
      Step &step = all.children.emplace_back(empty_primitive(GL_LINE_STRIP));
      for (int calls = pick(2, 9); calls > 0; calls--) {
         step.children.push_back(pick(0, 3) == 0 ? current_value(false, {value, value})
                                 : evaluates     ? point(kind)
                                                 : vertex());
      }
   }
   return all;
}

/* It faces one way or the other. */
Step EvaluatorDice::flat_mesh()
{
   Step map = MAP(load_flat, -real(), real() - 0.5f, pick(0, 1) ? 0.4f : -0.4f);
   map.children = {mesh_step({2, GL_FILL, 0, pick(1, 6), 0, pick(1, 6)})};
   return map;
}

/* In view, out of it, or across its border. */
Step EvaluatorDice::small_map()
{
   const GLenum target = pick(0, 2) ? GL_MAP2_VERTEX_3 : GL_MAP1_VERTEX_3;
   if (pick(0, 7) == 0)
      return MAP(load_narrow, Vec4{-real(), -real(), real() - 0.75f}, float(pick(2, 9)) / 1e4f);
   return MAP(load_small, target, Vec4{3 * real() - 1.5f, 3 * real() - 1.5f, 2 * real() - 1},
              seed());
}

/* mesa-bugs.txt has the reason for each exception here and in primitive(). */
Step EvaluatorDice::empty_primitive(GLenum mode)
{
   mode_ = mode;
   if (for_stock_ && (mode == GL_LINE_LOOP || mode == GL_POLYGON))
      mode = mode == GL_LINE_LOOP ? GL_LINE_STRIP : GL_TRIANGLE_FAN;
   return {{call_text("glBegin", mode),
            [mode, for_stock = for_stock_](Run &run) {
               if (for_stock && mode == GL_QUADS && get_floats(GL_SHADE_MODEL, 1)[0] == GL_FLAT)
                  return glBegin(GL_QUAD_STRIP);
               /* Where Mesa splits a primitive depends on the attributes of those before it. */
               if (run.flushes_first && run.purpose != Purpose::exact)
                  glTranslatef(0, 0, 0);
               glBegin(mode == GL_POLYGON && run.reads_primitive_id ? GL_TRIANGLE_FAN : mode);
            },
            Call::begin},
           Call{"glEnd()", [](Run &) { glEnd(); }, Call::end}};
}

Step EvaluatorDice::primitive(int depth)
{
   const GLenum mode = pick(GL_POINTS, GL_POLYGON);
   Step step = empty_primitive(mode);
   const bool quad = mode == GL_QUADS || mode == GL_QUAD_STRIP;
   const int evaluated = pick(0, 4), values = pick(0, 2);
   for (int count = quad ? 5 : pick(0, 10); count > 0; count--) {
      step.children.push_back(pick(0, 5) < values      ? current_value(depth == 0)
                              : pick(0, 3) < evaluated ? point(pick(0, 4))
                                                       : vertex());
   }

   const bool only_vertices =
      std::none_of(step.children.begin(), step.children.end(),
                   [](const Step &child) { return child.enter.role == Call::point; });
   return only_vertices || quad ? drawn_apart(step) : step;
}

/* Between two commands that always flush. */
Step EvaluatorDice::drawn_apart(const Step &step) const
{
   if (exact_)
      return step;
   const Call flush = CALL(glTranslatef, 0.f, 0.f, 0.f).enter;
   return {flush, flush, {step}};
}

Step EvaluatorDice::point(int kind)
{
   const int dimensions = kind == 0 || kind == 3 ? 1 : 2, i = pick(0, 6), j = pick(0, 6);
   const float u = real(), v = real();
   if (kind >= 3) {
      return {{dimensions == 1 ? call_text("glEvalPoint1", i) : call_text("glEvalPoint2", i, j),
               [=](Run &run) { draw_point(run, dimensions, i, j); }, Call::point}};
   }

   Step step = Steps{
      call(Call::point, "glEvalCoord1f", glEvalCoord1f, u),
      call(Call::point, "glEvalCoord2f", glEvalCoord2f, u, v),
      call(Call::point, "glEvalCoord2dv", glEvalCoord2dv, std::array<double, 2>{u, v}),
   }[kind];
   step.enter.action = [=, evaluate = step.enter.action](Run &run) {
      run.by_vertices ? run.by_vertices->coord(dimensions, u, v) : evaluate(run);
   };
   return step;
}

/* Primitives of glVertex calls, and then an evaluated one. In a list, Mesa has by then merged the
 * first into arrays, in which equal vertices are stored once.
 */
Step EvaluatorDice::vertices_then_points()
{
   const auto mode = one_of<GLenum>({GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES,
                                     GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN});
   /* A new value or a larger position starts another array, so half of these have neither. */
   const bool uniform = pick(0, 1);
   mode_ = mode;
   Steps corners;
   while (corners.size() < 6)
      corners.push_back(vertex(uniform ? 2 : 4));
   const ValueKinds values = {0, pick(0, mapped_values.last)};
   /* Mostly this starts a list, since nothing is merged after a list's first evaluated point. */
   Step all = {
      {"vertices, then points", [](Run &) {}, pick(0, 2) ? Call::unlistable : Call::other}};
   all.children.push_back(current_value(false, values));
   for (int count = pick(1, 3); count > 0; count--) {
      Step &step = all.children.emplace_back(empty_primitive(mode));
      for (int calls = pick(1, 7), first = pick(0, 5); calls > 0; calls--)
         step.children.push_back(uniform || pick(0, 3) ? corners[(first + calls) % 6]
                                                       : current_value(false, values));
   }
   all.children.push_back(CALL(glHint, GL_FOG_HINT, GL_NICEST));
   all.children.push_back(empty_primitive(GL_TRIANGLES));
   all.children.back().children = {point(1), point(1), point(1)};
   return drawn_apart(all);
}

Step EvaluatorDice::vertex(int most_components)
{
   const Vec4 v = {1.9f * real() - 0.93f, 1.9f * real() - 0.93f, real() - 0.5f, 1.1f};
   Step step = Steps{CALL(glVertex2fv, v), CALL(glVertex3fv, v),
                     CALL(glVertex4fv, v)}[pick(2, most_components) - 2];
   const GLenum kind = mode_ == GL_POINTS     ? GL_POINTS
                       : mode_ < GL_TRIANGLES ? GL_LINES
                                              : GL_TRIANGLES;
   step.enter.action = [kind, draw = step.enter.action](Run &run) {
      if (run.only_primitive.value_or(kind) == kind)
         draw(run);
   };
   return step;
}

Step EvaluatorDice::evaluator_state()
{
   Target target = one_of(all_targets());
   /* Stock Mesa mixes up texture coordinates of different sizes. */
   while (for_stock_ && is_texture_map(target) && target.components != 2)
      target = one_of(all_targets());
   const int n = one_of<int>({5, 6, 7, 50});
   /* Stock Mesa finds no normal on a surface without area. */
   const int least = for_stock_ ? 2 : 1;
   /* Vertex maps stay enabled: without one, a mesh is no loop but nothing. */
   const GLenum optional = target.token == GL_MAP1_VERTEX_3 || target.token == GL_MAP2_VERTEX_3
                              ? GL_AUTO_NORMAL
                              : target.token;
   return one_of<Step>({
      MAP(load_random, target.token, target.components, pick(least, 5),
          target.dimensions == 2 ? pick(least, 5) : 1, seed()),
      MAP(load_random, GL_MAP1_VERTEX_3, 3, pick(2, 9), 1, seed()),
      MAP(load_random, GL_MAP2_VERTEX_3, 3, pick(2, 6), pick(2, 6), seed()),
      CALL(glMapGrid1f, n, real() / 4, 1.f),
      CALL(glMapGrid2f, n, 0.f, 1.f, n, 1.f, real() / 4),
      pick(0, 1) ? CALL(glEnable, optional) : CALL(glDisable, optional),
      pick(0, 5) ? CALL(glEnable, optional) : CALL(glMapGrid1f, 0, 0.f, 1.f),
   });
}

/* No value may be short within a push: see pop_cuts_a_value in mesa-bugs.txt. */
Step EvaluatorDice::current_value(bool may_be_short, ValueKinds kinds)
{
   Step step = value_call(may_be_short, kinds);
   step.enter.role = Call::value;
   return step;
}

Step EvaluatorDice::value_call(bool may_be_short, ValueKinds kinds)
{
   const Vec4 v = vector();
   /* ByVertices gives every texture coordinate four components. */
   if (!for_stock_ && may_be_short && pick(0, 3) == 0)
      return exact_ || pick(0, 1) ? CALL(glColor3f, v[0], v[1], v[2])
                                  : CALL(glTexCoord2f, v[0], v[1]);
   return Steps{
      CALL(glColor4f, v[0], v[1], v[2], v[3]),
      CALL(glNormal3f, v[0], v[1], v[2]),
      /* On the border of two texels, rounding would decide between them. */
      for_stock_ ? CALL(glTexCoord2f, v[0] + 0.01f, v[1] + 0.01f)
                 : CALL(glTexCoord4f, v[0], v[1], v[2], v[3] + 1),
      CALL(glMultiTexCoord2f, GL_TEXTURE1, v[0], v[1]),
      CALL(glSecondaryColor3f, v[0], v[1], v[2]),
      CALL(glVertexAttrib4f, 6, v[0], v[1], v[2], v[3]),
      CALL(glEdgeFlag, GLboolean(pick(0, 3) > 0)),
      CALL(glMaterialfv, GL_FRONT, GL_DIFFUSE, v),
      CALL(glMaterialfv, GL_FRONT_AND_BACK, GL_EMISSION, v),
   }[pick(kinds.first, kinds.last)];
}

} // namespace suite
