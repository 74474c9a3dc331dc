/* A whole sequence: which step comes next, other drawing, and the groups around steps. */
#include "evaluator_steps.h"
#include "piglit/support/settings.h"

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

/* Too tall for Mesa's bitmap cache. Not textured: see mesa-bugs.txt. */
void draw_bitmap()
{
   if (!can_fill_textures() || driver_is(bitmap_frees_textures))
      return;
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

/* See list_skips_the_check_of_its_primitive in mesa-bugs.txt. */
void call_vertex_list(Run &run)
{
   if (!run.refuses_primitives)
      glCallList(run.vertex_list);
}

void clear_depth(Run &run)
{
   if (!run.loses_clears)
      glClear(GL_DEPTH_BUFFER_BIT);
}

void draw_in_another_context(Run &run)
{
   if (can_fill_textures()) { /* its framebuffer is one */
      const Context other(1, 1, &run.context);
      glEnable(GL_MAP1_VERTEX_3);
      glEvalMesh1(GL_POINT, 0, 1);
   }
   run.context.make_current();
}

void read_and_clear(Run &run)
{
   run.observe_pixels(run.context.read().rgba);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
}

void switch_lighting_off(Run &run)
{
   glDisable(GL_LIGHTING);
   run.was_unlit = true;
}

/* Then quads may be drawn as lines. */
void outline_in_view()
{
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE);
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glScalef(0.45f, 0.45f, 0.45f);
}

Setting setting_named(const std::string &name)
{
   const std::vector<Setting> all = all_settings();
   return *std::find_if(all.begin(), all.end(), [&](const Setting &it) { return it.name == name; });
}

void smooth_one_face(GLenum face, GLenum mode)
{
   glPolygonMode(face, mode);
   /* There, such outlines depend on earlier frames, on stock Mesa too. */
   if (!driver_is("^zink.*Mesa (?!22)"))
      glEnable(mode == GL_LINE ? GL_LINE_SMOOTH : GL_POINT_SMOOTH);
}

template <GLenum Face, GLenum Mode>
void offset_one_face()
{
   glPolygonMode(Face, Mode);
   glPolygonOffset(2, 5000);
   glEnable(Mode == GL_LINE ? GL_POLYGON_OFFSET_LINE : GL_POLYGON_OFFSET_POINT);
}

/* See line_stays_smooth and first_dash_has_stale_coverage in mesa-bugs.txt. */
void smooth_lines()
{
   if (!driver_is("^zink"))
      glEnable(GL_LINE_SMOOTH);
}

/* In these states, Mesa's picture depends on where its draws end. */
std::vector<Setting> settings_that_show_draws()
{
   return {
      {"polygon_mode_offset_front_lines", offset_one_face<GL_FRONT, GL_LINE>},
      {"polygon_mode_offset_back_points", offset_one_face<GL_BACK, GL_POINT>},
      {"smooth_lines", smooth_lines},
      setting_named("line_stipple"),
      setting_named("stippled_outlines"),
      setting_named("glsl_primitive_id"),
   };
}

/* Together, these crash Mesa or make it read unset memory, with glVertex too. */
bool upset_mesa(const std::set<std::string> &settings)
{
   const auto has = [&](const char *pattern) {
      return std::any_of(settings.begin(), settings.end(), [&](const std::string &name) {
         return std::regex_search(name, std::regex(pattern));
      });
   };
   return (has("polygon_stipple") && has("mode_(of_the_back|offset)|edge_flag_off")) ||
          (has("smooth_lines") && has("primitive_id|mode_(of|offset)|edge_flag_off")) ||
          (has("arb_fragment_program") && has("glsl_(position_only|material)"));
}

class Generator : EvaluatorDice {
public:
   Generator(unsigned long seed, Purpose purpose) : EvaluatorDice(seed, purpose) {}

   Steps steps(int count, int depth)
   {
      const int deepest = for_stock_ ? 1 : 2; /* stock 22.3.6 mishandles nested pushes */
      Steps all;
      while (int(all.size()) < count) {
         const int kind = pick(0, 99);
         all.push_back(kind < 19   ? mesh()
                       : kind < 20 ? many_points()
                       : kind < 26 ? series(pick(0, 1))
                       : kind < 29 ? vertices_then_points()
                       : kind < 38 ? primitive(depth)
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

   Steps drawing()
   {
      Steps all(pick(1, 60));
      for (Step &step : all)
         step = pick(0, 3) ? series(pick(0, 1)) : pick(0, 1) ? primitive(1) : mesh();
      return all;
   }

   /* What steps() seldom gives, while the picture is still empty. Current colours reach the pixels
    * in their own way, so some sequences are unlit throughout.
    */
   Steps opening(bool unlit)
   {
      Step clipped = step_of(setting_named("clip_plane"));
      clipped.leave = CALL(glDisable, GL_CLIP_PLANE0).enter;
      Steps all;
      if (unlit)
         all.push_back({{"lighting off", switch_lighting_off}});
      if (unlit && exact_)
         all.push_back(step_of(setting_named("perspective")));
      for (int k = 0; unlit && k < 16; k++)
         all.push_back(series(exact_ && k % 2));
      if (exact_)
         all.push_back(faces_in_turn());
      for (int k = 0; k < 6; k++)
         clipped.children.insert(clipped.children.end(), {small_map(), mesh()});
      all.insert(all.end(), {clipped, {{"read and clear", read_and_clear}}});
      return all;
   }

private:
   /* Each patch is flat, since Mesa reads unset memory if one of its draws has both faces. */
   Step faces_in_turn()
   {
      Step group = CALL(glPushAttrib, GL_ALL_ATTRIB_BITS);
      group.leave = call(Call::other, "glPopAttrib", glPopAttrib).enter;
      group.children = {CALL(smooth_one_face, one_of<GLenum>({GL_FRONT, GL_BACK}),
                             one_of<GLenum>({GL_LINE, GL_POINT}))};
      for (int count = pick(2, 4); count > 0; count--)
         group.children.push_back(flat_mesh());
      return group;
   }

   Step setting()
   {
      if (exact_ && pick(0, 2))
         return step_of(one_of(settings_that_show_draws()));
      Setting setting = one_of(all_settings());
      /* Mesa's own evaluators split primitives in other places. For the last two, see
       * program_misses_a_waiting_material in mesa-bugs.txt.
       */
      const std::regex avoided(
         "line_stipple|outlines|primitive_id|geometry|glsl.*material|position");
      while (for_stock_ && std::regex_search(setting.name, avoided))
         setting = one_of(all_settings());
      return step_of(setting);
   }

   static Step step_of(const Setting &setting)
   {
      return {{setting.name, [=](Run &run) {
                  if (std::regex_search(setting.name, std::regex(run.left_out_settings)))
                     return;
                  if (!setting.extension || has_extension(setting.extension))
                     setting.apply();
                  if (std::regex_search(setting.name, std::regex("glsl_(tracked|position)")))
                     run.program_of_constants = current_program();
                  run.flushes_first |= std::regex_search(
                     setting.name,
                     std::regex("stipple|polygon_mode|edge_flag|primitive_id|geometry"));
                  run.was_unlit |= std::regex_search(setting.name, std::regex("unlit|sphere_map"));
                  run.reads_constants |=
                     std::regex_search(setting.name, std::regex("glsl.*(material|position)"));
                  run.reads_primitive_id |= setting.name == std::string("glsl_primitive_id");
                  if (setting.name == std::string("glsl_geometry_shader"))
                     run.only_primitive = GL_LINES;
                  run.reads_draw_id |= setting.name == std::string("glsl_draw_parameters");
                  run.refuses_primitives |= setting.name == std::string("glsl_geometry_shader");
               }}};
   }

   Step other_drawing()
   {
      const auto mode = one_of<GLenum>({GL_POINTS, GL_LINES, GL_TRIANGLES});
      const Step rectangle =
         call(Call::rectangle, "glRectf", glRectf, -real(), -real(), 0.25f, 0.25f);
      return one_of<Step>({
         call(Call::array_drawing, "draw_array", draw_array, mode, seed()),
         drawn_apart(rectangle),
         {{"clear_depth", clear_depth, Call::other}},
         call(Call::other, "draw_bitmap", draw_bitmap),
         {{"glCallList", call_vertex_list, Call::other}},
      });
   }

   Step interruption()
   {
      return one_of<Step>({
         {{"read and clear", read_and_clear}},
         {{"get current values",
           [](Run &run) {
              for (const GLenum name :
                   {GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS})
                 run.observe("a current value", get_floats(name, 4));
           },
           Call::query}},
         {{"glGetError()", [](Run &run) { run.observe("an error", std::vector{glGetError()}); },
           Call::query}},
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
      const bool outlined = pick(0, 2) == 0;
      if (outlined) {
         kind_ = {2, GL_FILL, 0, 0};
         pushed.children.insert(
            pushed.children.begin(),
            {step_of({"polygon_mode_line_in_view", outline_in_view}), series(true)});
      }
      if (!outlined)
         pushed.children.insert(pushed.children.begin(), series(pick(0, 1)));
      for (int i = pick(1, 3) - outlined; i > 0; i--) {
         Step next = setting();
         names.insert(next.enter.text);
         if (next.enter.text != "antialiasing" && !upset_mesa(names))
            pushed.children.insert(pushed.children.begin() + pick(0, 2), std::move(next));
      }
      pushed.children.insert(pushed.children.end() - 1, series(false));
      if (exact_) {
         pushed.children.insert(pushed.children.end() - 1,
                                {strips_with_values(), {{"read and clear", read_and_clear}}});
      }
      return {{"settings", [](Run &) {}, Call::other},
              Call{"glUseProgram(0)",
                   [](Run &run) {
                      run.use_plain_program(0);
                      run.flushes_first = false;
                   }},
              {pushed}};
   }

   bool capturing_ = false;
   int pushes_ = 0;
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

Steps random_drawing(unsigned long seed)
{
   return Generator(seed, Purpose::exact).drawing();
}

Steps random_steps(unsigned long seed, Purpose purpose)
{
   Generator generator(seed, purpose);
   Steps steps = generator.steps(150, 0);
   const Steps opening = generator.opening(seed % 3 == 0);
   steps.insert(steps.begin(), opening.begin(), opening.end());
   int next = 0;
   number(steps, next);
   return steps;
}

} // namespace suite
