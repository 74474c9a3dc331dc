/* Evaluator commands, other drawing, and the groups around them. */
#include "dice.h"
#include "settings.h"

#include <regex>
#include <set>

namespace suite {
namespace {

void draw_array(GLenum mode, unsigned seed)
{
   std::mt19937 random(seed);
   const Net corners = oracle::random_net(random, 3, 6, 1);
   glVertexPointer(3, GL_FLOAT, 0, corners.values.data());
   glEnableClientState(GL_VERTEX_ARRAY);
   if (seed % 2)
      glDrawArrays(mode, 0, 6);
   else
      glDrawElements(mode, 6, GL_UNSIGNED_BYTE, std::array<GLubyte, 6>{2, 5, 1, 3, 4, 2}.data());
}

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

/* Too tall for Mesa's bitmap cache. Not textured: see the mesa_faults group. */
void draw_bitmap()
{
   glDisable(GL_TEXTURE_2D);
   glWindowPos2i(28, 30);
   glBitmap(8, 33, 0, 0, 0, 0, std::array<GLubyte, 4 * 33>{0xf7, 0, 0, 0, 0xbf}.data());
   glEnable(GL_TEXTURE_2D);
}

/* After a nested glPopAttrib, Mesa forgets that these have changed, or not, by when it flushed. */
void touch_current_values(unsigned seed)
{
   const float fresh = 1 / float(2 + seed);
   glColor4f(fresh, 0.2f, 0.3f, 1);
   glMaterialfv(GL_BACK, GL_DIFFUSE, Vec4{fresh, 0.8f, 0.9f, 1}.data());
}

/* See mesa_faults.list_skips_the_check_of_its_primitive. */
void call_plain_list(Run &run)
{
   if (!run.refuses_primitives)
      glCallList(run.plain_list);
}

void draw_in_another_context(Run &run)
{
   {
      const headless::Context other(1, 1, &run.context);
      glEnable(GL_MAP1_VERTEX_3);
      glEvalMesh1(GL_POINT, 0, 1);
   }
   run.context.make_current();
}

bool is_texture_map(const Target &target)
{
   const GLenum first = target.dimensions == 1 ? GL_MAP1_TEXTURE_COORD_1 : GL_MAP2_TEXTURE_COORD_1;
   return target.token >= first && target.token < first + 4;
}

class Generator : Dice {
public:
   Generator(unsigned long seed, bool for_stock) : Dice(seed), for_stock_(for_stock) {}

   Steps steps(int count, int depth)
   {
      const int deepest = for_stock_ ? 1 : 2; /* stock 22.3.6 mishandles nested pushes */
      Steps all;
      while (int(all.size()) < count) {
         const int kind = pick(0, 99);
         all.push_back(kind < 20   ? mesh()
                       : kind < 26 ? series()
                       : kind < 36 ? primitive(depth)
                       : kind < 50 ? evaluator_state()
                       : kind < 58 ? current_value(depth == 0)
                       : kind < 68 ? random_setter(*this, for_stock_)
                       : kind < 82 ? (capturing_ ? mesh() : random_object_step(*this))
                       : kind < 87 ? other_drawing()
                       : kind < 93 ? (depth == 0 ? interruption() : mesh())
                                   : (depth < deepest ? group(depth) : mesh()));
      }
      return all;
   }

private:
   Step mesh()
   {
      /* Mostly the last kind again, so that batches span meshes. */
      if (pick(0, 2) == 0)
         kind_ = one_of(all_meshes(0, 0));
      return same_mesh();
   }

   Step same_mesh()
   {
      const int most = for_stock_ || pick(0, 19) ? 6 : 50;
      const Mesh mesh = {kind_.dimensions, kind_.mode,  pick(-1, 1),
                         pick(0, most),    pick(-1, 1), pick(0, most)};
      return {{mesh.dimensions == 1
                  ? call_text("glEvalMesh1", mesh.mode, mesh.i1, mesh.i2)
                  : call_text("glEvalMesh2", mesh.mode, mesh.i1, mesh.i2, mesh.j1, mesh.j2),
               [=](Run &run) { run.loops ? mesh.loop() : mesh.call(); }, Call::mesh}};
   }

   /* What one batch can hold: meshes or primitives of one kind, with values and maps between. */
   Step series()
   {
      const bool meshes = pick(0, 1);
      const auto mode =
         one_of<GLenum>({GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES,
                         GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUAD_STRIP});
      const int kind = pick(0, 4);
      Step all = {{"a series", [](Run &) {}, Call::other}};
      for (int count = pick(2, 6); count > 0; count--) {
         Step &step = all.children.emplace_back(meshes ? same_mesh() : empty_primitive(mode));
         for (int points = meshes ? 0 : pick(1, 8); points > 0; points--)
            step.children.push_back(point(kind));
         if (pick(0, 2))
            all.children.push_back(pick(0, 2) ? current_value(false, 2) : small_map());
      }
      return drawn_apart(all);
   }

   /* In view, out of it, or across its border. */
   Step small_map()
   {
      const GLenum target = pick(0, 2) ? GL_MAP2_VERTEX_3 : GL_MAP1_VERTEX_3;
      return CALL(load_small, target, Vec4{3 * real() - 1.5f, 3 * real() - 1.5f, 2 * real() - 1},
                  seed());
   }

   /* The mesa_faults group has the reason for each exception here and in primitive(). */
   [[nodiscard]] Step empty_primitive(GLenum mode) const
   {
      if (for_stock_ && (mode == GL_LINE_LOOP || mode == GL_POLYGON))
         mode = mode == GL_LINE_LOOP ? GL_LINE_STRIP : GL_TRIANGLE_FAN;
      return {{call_text("glBegin", mode),
               [=](Run &run) {
                  /* Where Mesa splits a primitive depends on the attributes of those that
                   * wait. */
                  if (run.shows_splits)
                     glTranslatef(0, 0, 0);
                  glBegin(mode == GL_POLYGON && run.reads_primitive_id ? GL_TRIANGLE_FAN : mode);
               },
               Call::begin},
              call(Call::end, "glEnd", glEnd).enter};
   }

   Step primitive(int depth)
   {
      const GLenum mode = pick(GL_POINTS, GL_POLYGON);
      Step step = empty_primitive(mode);
      const bool quad = mode == GL_QUADS || mode == GL_QUAD_STRIP;
      const int evaluated = pick(0, 4), values = pick(0, 2);
      for (int count = quad ? 5 : pick(0, 10); count > 0; count--) {
         step.children.push_back(pick(0, 5) < values
                                    ? current_value(depth == 0 && step.children.empty())
                                 : pick(0, 3) < evaluated ? point(pick(0, 4))
                                                          : vertex());
      }

      const bool plain =
         std::none_of(step.children.begin(), step.children.end(),
                      [](const Step &child) { return child.enter.role == Call::point; });
      return plain || quad ? drawn_apart(step) : step;
   }

   /* Between two commands that always flush. */
   static Step drawn_apart(const Step &step)
   {
      const Call flush = CALL(glTranslatef, 0.f, 0.f, 0.f).enter;
      return {flush, flush, {step}};
   }

   Step point(int kind)
   {
      return Steps{
         call(Call::point, "glEvalCoord1f", glEvalCoord1f, real()),
         call(Call::point, "glEvalCoord2f", glEvalCoord2f, real(), real()),
         call(Call::point, "glEvalCoord2dv", glEvalCoord2dv, std::array<double, 2>{real(), real()}),
         call(Call::point, "glEvalPoint1", glEvalPoint1, pick(0, 6)),
         call(Call::point, "glEvalPoint2", glEvalPoint2, pick(0, 6), pick(0, 6)),
      }[kind];
   }

   Step vertex()
   {
      const Vec4 v = {1.9f * real() - 0.93f, 1.9f * real() - 0.93f, real() - 0.5f, 1.1f};
      return one_of<Step>({CALL(glVertex2fv, v), CALL(glVertex3fv, v), CALL(glVertex4fv, v)});
   }

   Step evaluator_state()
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
         CALL(load_random, target.token, target.components, pick(least, 5),
              target.dimensions == 2 ? pick(least, 5) : 1, seed()),
         CALL(load_random, GL_MAP1_VERTEX_3, 3, pick(2, 9), 1, seed()),
         CALL(load_random, GL_MAP2_VERTEX_3, 3, pick(2, 6), pick(2, 6), seed()),
         CALL(glMapGrid1f, n, real() / 4, 1.f),
         CALL(glMapGrid2f, n, 0.f, 1.f, n, 1.f, real() / 4),
         pick(0, 1) ? CALL(glEnable, optional) : CALL(glDisable, optional),
         pick(0, 5) ? CALL(glEnable, optional) : CALL(glMapGrid1f, 0, 0.f, 1.f),
      });
   }

   /* Within a push, or after a vertex, a short value makes Mesa cut the earlier one to its size. */
   Step current_value(bool may_be_short, int last_kind = 8)
   {
      Step step = value_call(may_be_short, last_kind);
      step.enter.role = Call::value;
      return step;
   }

   Step value_call(bool may_be_short, int last_kind)
   {
      const Vec4 v = vector();
      if (!for_stock_ && may_be_short && pick(0, 3) == 0)
         return pick(0, 1) ? CALL(glColor3f, v[0], v[1], v[2]) : CALL(glTexCoord2f, v[0], v[1]);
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
      }[pick(0, last_kind)];
   }

   Step setting()
   {
      Setting setting = one_of(all_settings());
      /* Mesa's own evaluators split primitives in other places. */
      while (
         for_stock_ &&
         std::regex_search(setting.name, std::regex("line_stipple|outlines|primitive_id|geometry")))
         setting = one_of(all_settings());
      return {{setting.name, [=](Run &run) {
                  if (run.lacks_polygon_modes &&
                      std::regex_search(setting.name, std::regex("polygon_mode|edge_flag")))
                     return;
                  if (!setting.extension || has_extension(setting.extension))
                     setting.apply();
                  run.shows_splits |= std::regex_search(
                     setting.name,
                     std::regex("stipple|polygon_mode|edge_flag|primitive_id|geometry"));
                  run.reads_primitive_id |= setting.name == std::string("glsl_primitive_id");
                  run.refuses_primitives |= setting.name == std::string("glsl_geometry_shader");
               }}};
   }

   Step other_drawing()
   {
      const auto mode = one_of<GLenum>({GL_POINTS, GL_LINES, GL_TRIANGLES});
      const Step rectangle =
         call(Call::rectangle, "glRectf", glRectf, -real(), -real(), 0.25f, 0.25f);
      return one_of<Step>({
         call(Call::plain_drawing, "draw_array", draw_array, mode, seed()),
         drawn_apart(rectangle),
         CALL(glClear, GL_DEPTH_BUFFER_BIT),
         call(Call::other, "draw_bitmap", draw_bitmap),
         {{"glCallList", call_plain_list, Call::other}},
      });
   }

   Step interruption()
   {
      return one_of<Step>({
         {{"read and clear",
           [](Run &run) {
              run.observe("pixels", run.context.read().rgba);
              glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
           }}},
         {{"get current values",
           [](Run &run) {
              for (const GLenum name :
                   {GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS})
                 run.observe("a current value", get_floats(name, 4));
           }}},
         {{"glGetError()", [](Run &run) { run.observe("an error", std::vector{glGetError()}); }}},
         {{"swap", [](Run &run) { run.context.swap_buffers(); }}},
         {{"draw in another context, and destroy it", draw_in_another_context}},
         call(Call::unlistable, "glFlush", glFlush),
      });
   }

   Step group(int depth)
   {
      if (depth == 0 && pick(0, 1)) {
         Step step = random_bracket(*this, kind_.primitive());
         /* Transform feedback and the like forbid a change of program. */
         capturing_ = step.enter.text.rfind("glBeginTransformFeedback", 0) == 0;
         step.children = steps(pick(2, 10), depth + 1);
         capturing_ = false;
         return step;
      }

      const GLbitfield mask = pick(0, 2)
                                 ? GL_ALL_ATTRIB_BITS
                                 : one_of<GLbitfield>({GL_EVAL_BIT, GL_ENABLE_BIT, GL_CURRENT_BIT});
      const int pushes = ++pushes_;
      Steps children = steps(pick(2, 10), depth + 1);
      if (pushes_ != pushes)
         children.push_back(CALL(touch_current_values, seed()));
      Step step = {{call_text("glPushAttrib", mask),
                    [=](Run &) {
                       glPushAttrib(mask);
                       glPushMatrix();
                    },
                    Call::other},
                   Call{"glPopAttrib()",
                        [](Run &) {
                           glPopMatrix();
                           glPopAttrib();
                        },
                        Call::other},
                   children};
      return depth == 0 && mask == GL_ALL_ATTRIB_BITS ? with_settings(step) : step;
   }

   /* Settings come and go with a group, or few meshes would be drawn in a usual state. */
   Step with_settings(Step pushed)
   {
      std::set<std::string> names;
      for (int i = pick(1, 3); i > 0; i--) {
         Step next = setting();
         names.insert(next.enter.text);
         /* See the mesa_faults group for both. */
         const bool mixed_modes = names.count("polygon_mode_of_the_back") ||
                                  names.count("polygon_mode_of_a_culled_side") ||
                                  names.count("edge_flag_off");
         if (next.enter.text != "antialiasing" && !(mixed_modes && names.count("polygon_stipple")))
            pushed.children.insert(pushed.children.begin() + pick(0, 2), std::move(next));
      }
      return {{"settings", [](Run &) {}, Call::other},
              Call{"glUseProgram(0)",
                   [](Run &run) {
                      glUseProgram(0);
                      run.refuses_primitives = run.reads_primitive_id = run.shows_splits = false;
                   }},
              {pushed}};
   }

   bool for_stock_;
   bool capturing_ = false;
   int pushes_ = 0;
   Mesh kind_ = {2, GL_FILL, 0, 0};
};

void number(Steps &steps, int &next)
{
   for (Step &step : steps) {
      step.enter.id = next++;
      number(step.children, next);
      if (step.leave)
         step.leave->id = next++;
   }
}

} // namespace

Steps random_steps(unsigned long seed, bool for_stock)
{
   Steps steps = Generator(seed, for_stock).steps(150, 0);
   int next = 0;
   number(steps, next);
   return steps;
}

} // namespace suite
