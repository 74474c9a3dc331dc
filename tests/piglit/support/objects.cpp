#include "objects.h"

#include <cstring>
#include <pthread.h>
#include <thread>

namespace suite {

void define_texture(GLuint name, int size, uint32_t color)
{
   const std::vector<uint32_t> texels(size_t(size) * size, color);
   glBindTexture(GL_TEXTURE_2D, name);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, size, size, 0, GL_RGBA, GL_UNSIGNED_BYTE,
                texels.data());
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
}

std::vector<uint8_t> read_texture(GLuint name)
{
   GLint size = 0;
   glGetTextureLevelParameteriv(name, 0, GL_TEXTURE_WIDTH, &size);
   std::vector<uint8_t> rgba(size_t(4) * size * size);
   glGetTextureImage(name, 0, GL_RGBA, GL_UNSIGNED_BYTE, GLsizei(rgba.size()), rgba.data());
   return rgba;
}

GLuint bind_new_framebuffer(GLuint texture)
{
   GLuint framebuffer = 0;
   glGenFramebuffers(1, &framebuffer);
   glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
   glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
   return framebuffer;
}

void write_mapped(GLuint buffer, const float *color)
{
   memcpy(glMapNamedBuffer(buffer, GL_WRITE_ONLY), color, sizeof(Vec4));
   glUnmapNamedBuffer(buffer);
}

void wait_for_fence()
{
   GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
   while (glClientWaitSync(fence, GL_SYNC_FLUSH_COMMANDS_BIT, 1'000'000'000) ==
          GL_TIMEOUT_EXPIRED) {
   }
   glDeleteSync(fence);
}

void in_another_thread(const Context &shared, const Draw &calls)
{
   std::thread([&] {
      const Context other(1, 1, &shared);
      calls();
      glFinish();
   }).join();
}

std::vector<uint8_t> read_in_another_thread(const Context &shared, GLuint texture)
{
   std::vector<uint8_t> rgba;
   in_another_thread(shared, [&] { rgba = read_texture(texture); });
   return rgba;
}

size_t stack_used_by(const Context &current, const Draw &draw)
{
   constexpr uint8_t unused = 0xa5;
   std::vector<uint8_t> stack(1 << 21, unused);
   Draw body = [&] {
      current.make_current();
      draw();
      glFinish();
      release_context();
   };

   /* Compiling shaders takes far more. Pending vertices can give the first draw others. */
   for (int k = 0; k < 2; k++) {
      draw();
      glFinish();
   }
   release_context();
   pthread_attr_t attributes;
   pthread_attr_init(&attributes);
   pthread_attr_setstack(&attributes, stack.data(), stack.size());
   pthread_t thread{};
   const auto run = [](void *calls) -> void * { return (*static_cast<Draw *>(calls))(), nullptr; };
   EXPECT_EQ(pthread_create(&thread, &attributes, run, &body), 0);
   pthread_join(thread, nullptr);
   pthread_attr_destroy(&attributes);
   current.make_current();
   return stack.end() - std::find_if(stack.begin(), stack.end(), [](int b) { return b != unused; });
}

} // namespace suite
