#include "steps.h"

#include "settings.h"

#include <sstream>

namespace suite {
namespace {

template <typename... T>
std::string call_text(const char *name, const T &...arguments)
{
   std::ostringstream text;
   const char *separator = "";
   text << name << "(";
   ((text << std::exchange(separator, ", ") << testing::PrintToString(arguments)), ...);
   return text.str() + ")";
}

Step plain(std::string text, const Draw &draw)
{
   return {std::move(text), [=](Run &, const Draw &) { draw(); }};
}

template <class Function, typename... T>
Step call(const char *name, Function function, T... arguments)
{
   return plain(call_text(name, arguments...), [=] { function(arguments...); });
}

#define CALL(function, ...) call(#function, function, __VA_ARGS__)

void set_material(GLenum face, GLenum name, Vec4 value)
{
   glMaterialfv(face, name, value.data());
}

void draw_array(GLenum mode, unsigned seed)
{
   std::mt19937 random(seed);
   const Net corners = oracle::random_net(random, 3, 3, 1);
   glVertexPointer(3, GL_FLOAT, 0, corners.values.data());
   glEnableClientState(GL_VERTEX_ARRAY);
   if (seed % 2)
      glDrawArrays(mode, 0, 3);
   else
      glDrawElements(mode, 3, GL_UNSIGNED_BYTE, std::array<GLubyte, 3>{2, 0, 1}.data());
}

void draw_immediate(GLenum mode, unsigned seed)
{
   std::mt19937 random(seed);
   glBegin(mode);
   for (int i = 0; i < 3; i++) {
      const Vec4 p = {oracle::uniform(random), oracle::uniform(random), oracle::uniform(random)};
      if (seed % 3 == 0)
         glColor4f(p[0] * p[0], p[1] * p[1], 1, 1);
      random() % 3 ? glVertex3fv(p.data()) : glEvalCoord2f(p[0] * p[0], p[1] * p[1]);
   }
   glEnd();
}

void load_random(GLenum target, int components, int uorder, int vorder, unsigned seed)
{
   std::mt19937 random(seed);
   Net net = oracle::random_net(random, components, uorder, vorder);
   for (size_t i = 3; components == 4 && i < net.values.size(); i += 4)
      net.values[i] = 1 + net.values[i] / 4;
   load(target, net);
}

/* Too tall for Mesa's bitmap cache, which can crash if texturing changes while it holds one. */
void draw_bitmap()
{
   glWindowPos2i(28, 30);
   glBitmap(8, 33, 0, 0, 0, 0, std::array<GLubyte, 4 * 33>{0xf7, 0, 0, 0, 0xbf}.data());
}

/* Mesa replays all primitives of a list in another way if any has a glEvalPoint, as a loop does. So
 * the list gets one in either case, which draws nothing.
 */
GLuint compile_alike(const Draw &children, GLenum mode)
{
   const Draw draw = [&] {
      glBegin(GL_LINE_STRIP);
      glEvalPoint1(0);
      glEnd();
      children();
   };
   return compile(draw, mode);
}

/* After a nested glPopAttrib, Mesa forgets that these have changed, or not, by when it flushed. */
void touch_current_values(int count)
{
   const float fresh = 1 / float(count);
   glColor4f(fresh, 0.2f, 0.3f, 1);
   set_material(GL_BACK, GL_DIFFUSE, {fresh, 0.8f, 0.9f, 1});
}

class Generator {
public:
   explicit Generator(std::mt19937 &random) : random_(random) {}

   std::vector<Step> steps(int count, int depth)
   {
      std::vector<Step> all;
      while (int(all.size()) < count) {
         const int kind = pick(0, 99);
         all.push_back(kind < 38   ? mesh()
                       : kind < 54 ? evaluator_state()
                       : kind < 68 ? current_value(depth)
                       : kind < 76 ? other_state()
                       : kind < 84 ? other_drawing()
                       : kind < 92 ? (depth == 0 ? interruption() : mesh())
                                   : (depth < 2 ? group(depth) : mesh()));
      }
      return all;
   }

private:
   int pick(int low, int high) { return low + int(random_() % (high - low + 1)); }
   float real() { return float(pick(0, 16)) / 16; }
   unsigned seed() { return pick(0, 9999); }

   template <typename T>
   T one_of(const std::vector<T> &choices)
   {
      return choices[random_() % choices.size()];
   }

   Step mesh()
   {
      /* Mostly the last kind again, so that batches span meshes. */
      if (pick(0, 2) == 0)
         kind_ = one_of(all_meshes(0, 0));
      /* No range is empty: Mesa loses the strips that wait behind an empty glBegin and glEnd. */
      const int most = pick(0, 19) ? 6 : 50;
      const Mesh mesh = {kind_.dimensions, kind_.mode,  pick(-1, 1),
                         pick(1, most),    pick(-1, 1), pick(1, most)};
      return {mesh.dimensions == 1
                 ? call_text("glEvalMesh1", mesh.mode, mesh.i1, mesh.i2)
                 : call_text("glEvalMesh2", mesh.mode, mesh.i1, mesh.i2, mesh.j1, mesh.j2),
              [=](Run &run, const Draw &) { run.loops ? mesh.loop() : mesh.call(); }};
   }

   Step evaluator_state()
   {
      const Target target = one_of(all_targets());
      const int n = one_of<int>({5, 6, 7, 50});
      /* Vertex maps stay enabled: without one, a mesh is no loop but nothing. */
      const GLenum optional = target.token == GL_MAP1_VERTEX_3 || target.token == GL_MAP2_VERTEX_3
                                 ? GL_AUTO_NORMAL
                                 : target.token;
      return one_of<Step>({
         CALL(load_random, target.token, target.components, pick(1, 5),
              target.dimensions == 2 ? pick(1, 5) : 1, seed()),
         CALL(load_random, GL_MAP1_VERTEX_3, 3, pick(2, 9), 1, seed()),
         CALL(load_random, GL_MAP2_VERTEX_3, 3, pick(2, 6), pick(2, 6), seed()),
         CALL(glMapGrid1f, n, real() / 4, 1.f),
         CALL(glMapGrid2f, n, 0.f, 1.f, n, 1.f, real() / 4),
         pick(0, 1) ? CALL(glEnable, optional) : CALL(glDisable, optional),
      });
   }

   Step current_value(int depth)
   {
      const Vec4 v = {real(), real(), real(), real()};
      /* Not within a push: Mesa would cut the restored value to as few components. */
      if (depth == 0 && pick(0, 3) == 0)
         return pick(0, 1) ? CALL(glColor3f, v[0], v[1], v[2]) : CALL(glTexCoord2f, v[0], v[1]);
      return one_of<Step>({
         CALL(glColor4f, v[0], v[1], v[2], v[3]),
         CALL(glNormal3f, v[0], v[1], v[2]),
         CALL(glTexCoord4f, v[0], v[1], v[2], v[3] + 1),
         CALL(glMultiTexCoord2f, GL_TEXTURE1, v[0], v[1]),
         CALL(glSecondaryColor3f, v[0], v[1], v[2]),
         CALL(glVertexAttrib4f, 6, v[0], v[1], v[2], v[3]),
         CALL(glEdgeFlag, GLboolean(pick(0, 3) > 0)),
         CALL(set_material, GL_FRONT, GL_DIFFUSE, v),
         CALL(set_material, GL_FRONT_AND_BACK, GL_EMISSION, v),
      });
   }

   Step setting()
   {
      const Setting setting = one_of(all_settings());
      return plain(setting.name, [=] {
         if (!setting.extension || has_extension(setting.extension))
            setting.apply();
      });
   }

   Step other_state()
   {
      return one_of<Step>({
         CALL(glRotatef, 90 * real(), real(), real(), 1.f),
         CALL(glTranslatef, real() / 4, -real() / 4, 0.f),
         CALL(glScalef, 0.75f, 0.75f, 0.75f),
         plain("glLoadIdentity()", glLoadIdentity),
         CALL(glViewport, pick(0, 8), 0, side - 8, side),
         CALL(glDepthFunc, one_of<GLenum>({GL_LESS, GL_LEQUAL, GL_ALWAYS})),
         pick(0, 1) ? CALL(glEnable, GL_BLEND) : CALL(glDisable, GL_BLEND),
         CALL(glShadeModel, one_of<GLenum>({GL_FLAT, GL_SMOOTH})),
      });
   }

   Step other_drawing()
   {
      const auto mode = one_of<GLenum>({GL_POINTS, GL_LINE_STRIP, GL_TRIANGLES});
      const size_t list = seed();
      return one_of<Step>({
         CALL(draw_immediate, mode, seed()),
         CALL(draw_array, mode, seed()),
         CALL(glRectf, -real(), -real(), 0.25f, 0.25f),
         CALL(glClear, GL_DEPTH_BUFFER_BIT),
         plain("glBitmap", draw_bitmap),
         {"call an earlier list",
          [=](Run &run, const Draw &) {
             glCallList(run.lists[list % run.lists.size()]);
             run.pops++;
          }},
      });
   }

   Step interruption()
   {
      return one_of<Step>({
         {"read and clear",
          [](Run &run, const Draw &) {
             run.observe("pixels", run.context.read().rgba);
             glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
          }},
         {"get current values",
          [](Run &run, const Draw &) {
             for (const GLenum name :
                  {GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS})
                run.observe("a current value", get_floats(name, 4));
          }},
         {"glGetError()",
          [](Run &run, const Draw &) { run.observe("an error", std::vector{glGetError()}); }},
         {"swap", [](Run &run, const Draw &) { run.context.swap_buffers(); }},
         {"draw in another context, and destroy it",
          [](Run &run, const Draw &) {
             {
                const headless::Context other(1, 1, &run.context);
                glEnable(GL_MAP1_VERTEX_3);
                glEvalMesh1(GL_POINT, 0, 1);
             }
             run.context.make_current();
          }},
         plain("glFlush()", glFlush),
      });
   }

   Step group(int depth)
   {
      Step step = depth > 0 || pick(0, 1) ? pushed() : outermost();
      step.children = steps(pick(2, 10), depth + 1);
      /* Settings come and go with a group, or few meshes would be drawn in a usual state. */
      if (depth == 0 && step.text == "push all state") {
         for (int i = pick(1, 3); i > 0; i--) {
            /* Mesa's antialiasing spoils later draws, by how they are flushed. */
            if (Step next = setting(); next.text != "antialiasing")
               step.children.insert(step.children.begin() + pick(0, 2), std::move(next));
         }
      }
      return step;
   }

   Step pushed()
   {
      const GLbitfield mask = pick(0, 2)
                                 ? GL_ALL_ATTRIB_BITS
                                 : one_of<GLbitfield>({GL_EVAL_BIT, GL_ENABLE_BIT, GL_CURRENT_BIT});
      return {mask == GL_ALL_ATTRIB_BITS ? "push all state" : call_text("glPushAttrib", mask),
              [=](Run &run, const Draw &children) {
                 const int pops = run.pops;
                 const GLuint program = GLuint(get_floats(GL_CURRENT_PROGRAM, 1)[0]);
                 glPushAttrib(mask);
                 glPushMatrix();
                 children();
                 glPopMatrix();
                 if (run.pops++ != pops)
                    touch_current_values(run.pops);
                 glPopAttrib();
                 if (get_floats(GL_CURRENT_PROGRAM, 1)[0] != float(program))
                    glUseProgram(program);
              }};
   }

   Step outermost()
   {
      const auto target = one_of<GLenum>({GL_SAMPLES_PASSED, GL_PRIMITIVES_GENERATED});
      const auto list_mode = one_of<GLenum>({GL_COMPILE, GL_COMPILE_AND_EXECUTE});
      const GLenum primitive = kind_.primitive();
      return one_of<Step>({
         {call_text("glNewList", list_mode) + ", then call it",
          [=](Run &run, const Draw &children) {
             run.lists.push_back(compile_alike(children, list_mode));
             glCallList(run.lists.back());
          }},
         {call_text("glBeginTransformFeedback", primitive),
          [=](Run &run, const Draw &children) {
             Recorder recorder(primitive);
             children();
             run.observe("vertices", recorder.finish());
          }},
         {call_text("glBeginQuery", target),
          [=](Run &run, const Draw &children) {
             run.observe("a query", std::vector{query(target, children)});
          }},
         {"feedback mode",
          [](Run &run, const Draw &children) {
             /* No colours: Mesa leaves them unset where it clips a flat-shaded polygon. */
             run.observe("feedback", feedback(children, GL_3D));
          }},
         {"select mode",
          [](Run &run, const Draw &children) { run.observe("hits", select(children)); }},
         {"an incomplete framebuffer",
          [](Run &, const Draw &children) {
             GLuint framebuffer = 0;
             glGenFramebuffers(1, &framebuffer);
             glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
             children();
             glDeleteFramebuffers(1, &framebuffer);
          }},
      });
   }

   std::mt19937 &random_;
   Mesh kind_ = {2, GL_FILL, 0, 0};
};

} // namespace

std::vector<Step> random_steps(std::mt19937 &random, int count)
{
   return Generator(random).steps(count, 0);
}

void perform(Run &run, const std::vector<Step> &steps)
{
   for (const Step &step : steps)
      step.action(run, [&] { perform(run, step.children); });
}

} // namespace suite
