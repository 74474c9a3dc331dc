#include "player.h"

#include "lister.h"

#include <algorithm>
#include <deque>

namespace suite {
namespace {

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

/* Like perform_finished(). Mesa's own evaluators change the current values that maps stand in for.
 */
void perform_restoring(Run &run, const Calls &calls)
{
   bool inside = false;
   Calls values;
   for (const Call &call : calls) {
      if (call.role == Call::begin || call.role == Call::mesh)
         values = {save_current_values()};
      else if (call.role == Call::value)
         values.push_back(call);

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

/* After glBegin, this makes Mesa draw the earlier primitives, and keep its vertex template. */
void start_a_draw()
{
   glVertexAttribI1i(15, 0);
   glVertexAttrib1f(15, 0);
}

/* Adds each flush that rule 11 may make, so that the calls have the same ones with glVertex. */
Calls with_flushes(const Calls &calls)
{
   Calls all = calls;
   for (Call &call : all) {
      call.action = [action = call.action, role = call.role](Run &run) {
         const bool is_apart = run.reads_constants || run.reads_draw_id || run.refuses_primitives ||
                               (run.reads_primitive_id && role == Call::mesh);
         if (role == Call::unlistable || (is_apart && (role == Call::begin || role == Call::mesh)))
            glTranslatef(0, 0, 0);
         action(run);
         if (role == Call::begin && run.reads_primitive_id)
            start_a_draw();
         if (is_apart && (role == Call::end || role == Call::mesh))
            glTranslatef(0, 0, 0);
      };
   }
   return all;
}

/* The state before each glBegin and mesh. Reading it flushes, so this takes a run of its own. */
std::deque<ByVertices> read_states(Run &run, const Calls &calls)
{
   std::deque<ByVertices> states;
   for (const Call &call : calls) {
      if (call.role == Call::begin || call.role == Call::mesh) {
         states.emplace_back(run.program_of_constants);
         glGetError();
      }
      call.action(run);
      if (call.role == Call::end || call.role == Call::mesh)
         states.back().is_refused = glGetError() != GL_NO_ERROR;
   }
   return states;
}

/* The context never gets a module, since glMapGrid makes the flush of each glMap. */
void perform_by_vertices(Run &run, const Calls &calls, std::deque<ByVertices> &states)
{
   auto state = states.begin();
   Calls values; /* since glBegin */
   for (const Call &call : calls) {
      if (call.role == Call::begin || call.role == Call::mesh) {
         run.by_vertices = &*state++;
         values.clear();
      } else if (call.role == Call::value) {
         values.push_back(call);
      }

      call.role == Call::map ? glMapGrid1f(1, 0, 1) : call.action(run);
      if (call.role == Call::point)
         perform(run, values);
   }
}

void load_first_maps()
{
   load(GL_MAP1_VERTEX_3, sheet());
   load(GL_MAP2_VERTEX_3, sheet());
}

/* Draws something else, and then puts all back as it was. */
void draw_another_frame(Run &run, unsigned long seed)
{
   Calls calls;
   flatten(random_drawing(seed), calls);
   glPushAttrib(GL_ALL_ATTRIB_BITS);
   perform(run, calls);
   glPopAttrib();
   load_first_maps();
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
}

void prepare_for_stock(Run &run)
{
   /* See mesa_faults.lit_feedback_crashes. What stock Mesa records is not compared anyway. */
   run.lacks_render_modes = driver_is("^(softpipe|zink).*Mesa 22");
   /* See mesa_faults.line_after_a_quad_misses_its_width and quad_has_an_outline_for_its_points. */
   if (driver_is("^zink.*Mesa (?!22)"))
      run.left_out_settings = "polygon_mode|edge_flag";
   /* See mesa_faults.two_sides_outlast_a_vertex_program. */
   if (driver_is("^zink"))
      glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 0);
   /* See clipped_line_moves_with_a_last_bit in mesa-bugs.txt. */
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

void prepare(Run &run, const std::string &way, unsigned long seed)
{
   if (way == "stock" && headless::has_module())
      throw std::runtime_error("not stock Mesa: " + headless::gl_string(GL_VERSION));
   if (!can_fill_textures())
      run.left_out_settings = "^(texture|sphere_map)$";
   if (way != "vertices")
      load_first_maps();
   if (way == "later")
      draw_another_frame(run, seed);

   if (run.purpose == Purpose::stock)
      prepare_for_stock(run);
   if (run.purpose == Purpose::exact) {
      /* ByVertices gives every texture coordinate four components. */
      glTexCoord4f(0, 0, 0, 1);
      glTranslatef(0, 0, 0);
   }
}

/* Most steps are too short to be drawn as a batch, so every other sequence draws those too. */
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
   Steps all = random_steps(seed, purpose);
   leave_out(all, left_out);
   return all;
}

std::vector<std::string> play_arguments(const Sequence &sequence, const std::string &way)
{
   std::vector<std::string> arguments = {"--play", way, std::to_string(sequence.seed),
                                         std::to_string(int(sequence.purpose))};
   for (const int id : sequence.left_out)
      arguments.push_back(std::to_string(id));
   return arguments;
}

int play(const std::vector<std::string> &arguments)
{
   const std::string &way = arguments.at(1);
   Sequence sequence = {std::stoul(arguments.at(2)), Purpose(std::stoi(arguments.at(3)))};
   for (size_t i = 4; i < arguments.size(); i++)
      sequence.left_out.insert(std::stoi(arguments[i]));
   Calls calls;
   flatten(sequence.steps(), calls);

   limit_time(100);
   const std::string debug = debug_options(way, sequence.seed);
   if (!debug.empty())
      setenv("MESA_EVAL_DEBUG", debug.c_str(), 1);
   setenv("MESA_EVAL_FILL", sequence.seed % 7 >= 5 ? "triangles" : "quads", 1);
   std::deque<ByVertices> states;
   if (way == "vertices") {
      Run first(sequence.purpose, false);
      prepare(first, "plain", sequence.seed);
      states = read_states(first, calls);
   }
   Run run(sequence.purpose, way == "loops" || way == "stock" || way == "vertices");
   prepare(run, way, sequence.seed);

   if (way == "stock")
      perform_restoring(run, calls);
   else if (way == "vertices")
      perform_by_vertices(run, with_flushes(calls), states);
   else if (way == "flushed")
      perform(run, with_flushes(calls));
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
