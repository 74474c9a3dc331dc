#include "player.h"

#include "objects.h"

#include <algorithm>

namespace suite {
namespace {

using Calls = std::vector<Call>;

void leave_out(Steps &steps, const std::set<int> &ids)
{
   const auto is_out = [&](const Step &step) { return ids.count(step.enter.id) > 0; };
   steps.erase(std::remove_if(steps.begin(), steps.end(), is_out), steps.end());
   for (Step &step : steps)
      leave_out(step.children, ids);
}

void flatten(const Steps &steps, Calls &calls)
{
   for (const Step &step : steps) {
      calls.push_back(step.enter);
      flatten(step.children, calls);
      if (step.leave)
         calls.push_back(*step.leave);
   }
}

void perform(Run &run, const Calls &calls)
{
   for (const Call &call : calls)
      call.action(run);
}

void perform_finished(Run &run, const Calls &calls)
{
   bool inside = false;
   for (const Call &call : calls) {
      call.action(run);
      inside = call.role == Call::begin || (inside && call.role != Call::end);
      if (!inside)
         glFinish();
   }
}

void perform_measuring_stack(Run &run, const Calls &calls)
{
   for (const Call &call : calls) {
      if (call.role == Call::mesh)
         EXPECT_LT(stack_used_by(run.context, [&] { call.action(run); }), 64U << 10) << call.text;
      else
         call.action(run);
   }
}

/* Sets them again. Stock Mesa's evaluators mix up texture coordinates of different sizes. */
Call save_current_values()
{
   return {"", [color = get_floats(GL_CURRENT_COLOR, 4), normal = get_floats(GL_CURRENT_NORMAL, 3),
                tex_coord = get_floats(GL_CURRENT_TEXTURE_COORDS, 4)](Run &) {
              glColor4fv(color.data());
              glNormal3fv(normal.data());
              glTexCoord2fv(tex_coord.data());
           }};
}

/* Like perform_finished(), for ways that change the current values that maps stand in for. Those
 * are Mesa's own evaluators, and ByVertices.
 */
void perform_restoring(Run &run, const Calls &calls)
{
   bool inside = false;
   Calls values;
   for (const Call &call : calls) {
      if (call.role == Call::begin || call.role == Call::mesh) {
         values.clear();
         if (run.by_vertices)
            run.by_vertices->read_state();
         else
            values.push_back(save_current_values());
      } else if (call.role == Call::value) {
         values.push_back(call);
      }

      call.action(run);
      if (call.role == Call::begin || call.role == Call::point || call.role == Call::mesh)
         perform(run, values);
      inside = call.role == Call::begin || (inside && call.role != Call::end);
      if (!inside) {
         save_current_values(); /* or glFinish would leave them where glPopAttrib misses them */
         glFinish();
      }
   }
}

/* A list in which no primitive has an evaluated point, a glCallList or an open end is compiled by
 * Mesa alone, as is a glVertex primitive that it does not rearrange. The mesa_faults group shows
 * why such lists differ from their calls.
 */
bool meets_mesas_faults(const Run &run, const Calls &calls)
{
   bool gathering = false, falls_back = false, has_vertices = false, has_drawing = false;
   for (const Call &call : calls) {
      /* A value that no drawn vertex follows moves into the next primitive, which is too late for a
       * constant. Stock Mesa is later still: see mesa_faults.program_misses_a_waiting_material.
       */
      if (gathering && call.role == Call::value && run.reads_constants)
         return true;
      falls_back |= gathering && call.role == Call::point;
      has_vertices |= (gathering && call.role == Call::end) || call.role == Call::rectangle;
      has_drawing |= call.role == Call::array_drawing;
      gathering = call.role == Call::begin ||
                  (gathering && call.role != Call::point && call.role != Call::end);
   }
   return (has_vertices && !falls_back && !gathering) ||
          ((has_vertices || has_drawing) && run.refuses_primitives);
}

class Lister {
public:
   Lister(Run &run, unsigned long seed) : run_(run), seed_(seed) {}

   /* Listable calls that neither start nor end inside a primitive. */
   void perform_stretch(const Calls &calls)
   {
      const Calls outer = with_inner_lists(calls);
      const unsigned choice = roll(calls.front(), 1) % 3;
      if (choice == 0 || meets_mesas_faults(run_, outer)) {
         for (const Call &call : outer) {
            if (call.role == Call::array_drawing)
               remind_the_thread(calls);
            call.action(run_);
         }
      } else if (choice == 1) {
         glCallList(compile_calls(outer, GL_COMPILE));
      } else {
         compile_calls(outer, GL_COMPILE_AND_EXECUTE);
      }
      remind_the_thread(outer);
   }

private:
   /* See mesa_faults.thread_misses_an_end_in_a_list. A glEnd that is only compiled tells it. */
   static void remind_the_thread(const Calls &calls)
   {
      const auto begins = [](const Call &call) { return call.role == Call::begin; };
      if (std::any_of(calls.begin(), calls.end(), begins))
         glDeleteLists(compile(glEnd), 1);
   }

   /* Depends on the call alone, so that lists stay as they are while a sequence shrinks. */
   [[nodiscard]] unsigned roll(const Call &call, int purpose) const
   {
      std::seed_seq seeds{int(seed_), call.id, purpose};
      return std::mt19937(seeds)();
   }

   GLuint compile_calls(const Calls &calls, GLenum mode)
   {
      const GLuint list = compile([&] { perform(run_, calls); }, mode);
      fprintf(stderr, "  list %u (mode 0x%x):", list, mode);
      for (const Call &call : calls)
         fprintf(stderr, " %s;", call.text.c_str());
      fputs("\n", stderr);
      return list;
   }

   Calls with_inner_lists(const Calls &calls)
   {
      const unsigned usual_length = seed_ / 2 % 2 ? 7 : 40;
      Calls outer;
      for (auto first = calls.begin(); first != calls.end();) {
         const auto last = std::find_if(first + 1, calls.end(), [&](const Call &call) {
            return roll(call, 2) % usual_length == 0;
         });
         const Calls span(first, last);
         if (roll(*first, 3) % 2 || meets_mesas_faults(run_, span)) {
            outer.insert(outer.end(), first, last);
         } else {
            const GLuint list = compile_calls(span, GL_COMPILE);
            outer.push_back(
               {"list " + std::to_string(list), [=](Run &) { glCallList(list); }, Call::point});
         }
         first = last;
      }
      return outer;
   }

   Run &run_;
   unsigned long seed_;
};

void perform_listed(Run &run, const Calls &calls, unsigned long seed)
{
   Lister lister(run, seed);
   for (auto first = calls.begin(); first != calls.end();) {
      const auto last = std::find_if(
         first, calls.end(), [](const Call &call) { return call.role == Call::unlistable; });
      if (last == first) {
         first++->action(run);
      } else {
         lister.perform_stretch({first, last});
         first = last;
      }
   }
}

/* Short steps soon spend the budget for batches, so every other sequence goes without it. */
std::string debug_options(const std::string &way, unsigned long seed)
{
   const std::array switches = {"nocull", "noqueue", "nocarry", "noskip", "nojoin", "noquads"};
   if (way == "loops")
      return "literal";
   if (way == "slower")
      return std::string("nobudget,") + switches[seed % switches.size()];
   return seed % 2 || way == "stack" ? "nobudget" : "";
}

} // namespace

Steps Sequence::steps() const
{
   Steps all = random_steps(seed, for_stock);
   leave_out(all, left_out);
   return all;
}

std::vector<std::string> play_arguments(const Sequence &sequence, const std::string &way)
{
   std::vector<std::string> arguments = {"--play", way, std::to_string(sequence.seed),
                                         std::to_string(int(sequence.for_stock))};
   for (const int id : sequence.left_out)
      arguments.push_back(std::to_string(id));
   return arguments;
}

int play(const std::vector<std::string> &arguments)
{
   const std::string &way = arguments.at(1);
   Sequence sequence = {std::stoul(arguments.at(2)), arguments.at(3) == "1"};
   for (size_t i = 4; i < arguments.size(); i++)
      sequence.left_out.insert(std::stoi(arguments[i]));
   Calls calls;
   flatten(sequence.steps(), calls);

   limit_time(30);
   const std::string debug = debug_options(way, sequence.seed);
   if (!debug.empty())
      setenv("MESA_EVAL_DEBUG", debug.c_str(), 1);
   setenv("MESA_EVAL_FILL", sequence.seed % 7 >= 5 ? "triangles" : "quads", 1);
   Run run(way == "loops" || way == "stock" || way == "vertices");
   if (way == "vertices")
      run.by_vertices.emplace();
   if (way == "stock" && headless::has_module())
      throw std::runtime_error("not stock Mesa: " + headless::gl_string(GL_VERSION));
   /* See mesa_faults.lit_feedback_crashes. What stock Mesa records is not compared anyway. */
   run.lacks_render_modes = sequence.for_stock && driver_is("^(softpipe|zink).*Mesa 22");
   run.misses_a_clip_plane = way == "stock" && driver_is("^zink");
   if (!can_fill_textures())
      run.left_out_settings = "^(texture|sphere_map)$";
   if (sequence.for_stock) {
      /* See mesa_faults.quad_after_an_unfilled_one_is_not_filled, and the next. */
      if (driver_is("^zink.*Mesa 2[56]"))
         run.left_out_settings = "polygon_mode|edge_flag";
      /* See mesa_faults.two_sides_outlast_a_vertex_program. */
      if (driver_is("^zink"))
         glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 0);
      /* See mesa_faults.clipped_line_moves_with_a_last_bit. */
      glViewportIndexedf(0, 0.25, 0.25, side - 0.5, side - 0.5);
      /* Rounding would decide between surfaces that coincide. */
      glDepthFunc(GL_ALWAYS);
      /* Stock Mesa's automatic normals overrun the memory of this map's initial point. */
      std::mt19937 random(1);
      Net net = oracle::random_net(random, 4, 2, 2);
      for (size_t i = 3; i < net.values.size(); i += 4)
         net.values[i] = 1;
      load(GL_MAP2_VERTEX_4, net);
   }

   if (way == "stock" || way == "vertices")
      perform_restoring(run, calls);
   else if (way == "finished")
      perform_finished(run, calls);
   else if (way == "stack")
      perform_measuring_stack(run, calls);
   else if (way == "listed")
      perform_listed(run, calls, sequence.seed);
   else
      perform(run, calls);

   run.observe("an error", std::vector{glGetError()});
   for (const GLuint texture : {4, 5})
      run.observe_pixels(read_texture(texture));
   glBindFramebuffer(GL_FRAMEBUFFER, 0);
   run.observe_pixels(run.context.read().rgba);

   for (const auto &[kind, bytes] : run.observations) {
      printf("%s\n%zu\n", kind.c_str(), bytes.size());
      fwrite(bytes.data(), 1, bytes.size(), stdout);
   }
   /* Skips LeakSanitizer, whose list of Mesa's own leaks needs a driver with frame pointers. */
   if (way == "stock")
      std::_Exit(fflush(stdout) != 0 || testing::Test::HasFailure());
   return testing::Test::HasFailure();
}

} // namespace suite
