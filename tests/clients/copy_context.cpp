/* Only Mesa's Xlib frontend copies contexts; in our driver glXCopyContext merely sends a request to
 * the X server. So this program is linked with Mesa's function, and calls it on real contexts.
 */
#include "headless.h"

#include <array>
#include <cstdio>
#include <dlfcn.h>
#include <thread>
#include <unistd.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier): Mesa's name
extern "C" void _mesa_copy_context(const void *source, void *destination, GLuint mask);

namespace {

constexpr int side = 64;

/* Prints where a context that has already evaluated puts a point, after the copy. */
void copy_enables_and_grid(const void *source, void *destination)
{
   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, std::array<float, 6>{0, 0, 0, 1, 0, 0}.data());
   glEvalMesh1(GL_POINT, 1, 1);
   _mesa_copy_context(source, destination, GL_EVAL_BIT);

   std::array<float, 3> tokens{};
   glFeedbackBuffer(tokens.size(), GL_2D, tokens.data());
   glRenderMode(GL_FEEDBACK);
   glEvalMesh1(GL_POINT, 1, 1);
   const GLint count = glRenderMode(GL_RENDER);
   printf("%d tokens, x = %g\n", count, tokens[1]);
}

void attach_texture(GLuint framebuffer)
{
   glBindTexture(GL_TEXTURE_2D, 1);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
   if (framebuffer) {
      glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
      glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, 1, 0);
   }
}

/* A copy marks all state as changed, and it is the only way to do so under an open batch. Mesa
 * then checks a framebuffer whose texture is new, and flushes in the middle of the batch's draw.
 */
void draw_with_all_state_dirty(const headless::Context &context, void *state)
{
   GLuint query = 0, samples = 0;
   attach_texture(1);
   glGenQueries(1, &query);
   glBeginQuery(GL_SAMPLES_PASSED, query);
   glEvalMesh1(GL_POINT, 1, 3);
   std::thread([&] {
      const headless::Context other(1, 1, &context);
      attach_texture(0);
   }).join();
   _mesa_copy_context(state, state, 0);
   glEndQuery(GL_SAMPLES_PASSED);
   glGetQueryObjectuiv(query, GL_QUERY_RESULT, &samples);
   printf("%u samples\n", samples);
}

} // namespace

int main(int argc, char **argv)
{
   if (argc != 3) {
      fputs("usage: copy-context LIBRARY VARIABLE, which holds the current gl_context\n", stderr);
      return 2;
   }
   alarm(60);

   const headless::Context source(side, side);
   void *const &current = *static_cast<void **>(dlsym(dlopen(argv[1], RTLD_LAZY), argv[2]));
   const void *source_state = current;
   glEnable(GL_MAP1_VERTEX_3);
   glMapGrid1f(4, 0, 1);

   const headless::Context destination(side, side);
   copy_enables_and_grid(source_state, current);
   draw_with_all_state_dirty(destination, current);
}
