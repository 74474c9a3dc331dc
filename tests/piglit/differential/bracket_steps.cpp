/* Pairs of calls that count, record or refuse what is drawn between them. */
#include "dice.h"

namespace suite {
namespace {

void enter_render_mode(const Run &run, GLenum mode)
{
   if (run.lacks_render_modes)
      glEnable(GL_RASTERIZER_DISCARD);
   else
      glRenderMode(mode);
}

GLint leave_render_mode(const Run &run)
{
   if (run.lacks_render_modes)
      glDisable(GL_RASTERIZER_DISCARD);
   return std::max(glRenderMode(GL_RENDER), 0);
}

} // namespace

Step random_bracket(Dice &dice, GLenum primitive)
{
   const auto target = dice.one_of<GLenum>({GL_SAMPLES_PASSED, GL_PRIMITIVES_GENERATED});
   const bool passed = dice.pick(0, 1);
   return dice.one_of<Step>({
      {{call_text("glBeginTransformFeedback", primitive),
        [=](Run &run) {
           run.recorder.emplace(primitive);
           run.refuses_primitives = true;
           run.only_primitive = primitive;
        }},
       Call{"glEndTransformFeedback()",
            [](Run &run) {
               run.observe("vertices", run.recorder->finish());
               run.recorder.reset();
               run.refuses_primitives = false;
               run.only_primitive.reset();
            }}},
      {{call_text("glBeginQuery", target),
        [=](Run &run) {
           glGenQueries(1, &run.query);
           glBeginQuery(target, run.query);
           run.flushes_first = target == GL_PRIMITIVES_GENERATED;
        }},
       Call{"glEndQuery",
            [=](Run &run) {
               std::vector<GLuint> result(1);
               glEndQuery(target);
               run.flushes_first = false;
               glGetQueryObjectuiv(run.query, GL_QUERY_RESULT, result.data());
               run.observe("a query", result);
            }}},
      {{call_text("glBeginConditionalRender, of no samples", passed),
        [=](Run &run) {
           glGenQueries(1, &run.query);
           glBeginQuery(GL_SAMPLES_PASSED, run.query);
           glEndQuery(GL_SAMPLES_PASSED);
           glBeginConditionalRender(run.query, passed ? GL_QUERY_WAIT_INVERTED : GL_QUERY_WAIT);
           run.loses_clears = driver_is("^zink.*Mesa 22");
        }},
       Call{"glEndConditionalRender()",
            [](Run &run) {
               glEndConditionalRender();
               run.loses_clears = false;
            }}},
      /* No colours: Mesa leaves them unset where it clips a flat-shaded polygon. */
      {{"feedback mode",
        [](Run &run) {
           glFeedbackBuffer(GLsizei(run.tokens.size()), GL_3D, run.tokens.data());
           enter_render_mode(run, GL_FEEDBACK);
        }},
       Call{"render mode",
            [](Run &run) {
               const GLint count = leave_render_mode(run);
               run.observe("feedback", std::vector(run.tokens.begin(), run.tokens.begin() + count));
            }}},
      {{"select mode",
        [](Run &run) {
           glSelectBuffer(GLsizei(run.hits.size()), run.hits.data());
           enter_render_mode(run, GL_SELECT);
           glInitNames();
           glPushName(7);
        }},
       Call{"render mode",
            [](Run &run) {
               const GLint count = 4 * leave_render_mode(run);
               run.observe("hits", std::vector(run.hits.begin(), run.hits.begin() + count));
            }}},
      {{"an incomplete framebuffer", [](Run &) { bind_new_framebuffer(0); }},
       DIRECT(glBindFramebuffer, GL_FRAMEBUFFER, 0).enter},
   });
}

} // namespace suite
