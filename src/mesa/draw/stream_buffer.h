/* SPDX-License-Identifier: MIT */
/* A buffer object that is filled from front to back, and gets new storage when it is full. */
#pragma once

#include "../release/mesa_headers.h"

namespace evaluators {

class StreamBuffer {
public:
   static constexpr GLsizeiptr capacity = GLsizeiptr(512) * 1024;

   explicit StreamBuffer(GLenum target) : target_(target) {}

   /* False when out of memory. Call destroy() in either case. */
   bool init(gl_context *ctx) { return (object_ = _mesa_bufferobj_alloc(ctx, ~0U)); }
   void destroy(gl_context *ctx) { _mesa_reference_buffer_object(ctx, &object_, nullptr); }

   [[nodiscard]] gl_buffer_object *object() const { return object_; }

   /* Has `write` fill the next `size` bytes. Returns their offset, or -1 when out of memory. */
   template <class Write>
   GLintptr append(gl_context *ctx, GLsizeiptr size, const Write &write)
   {
      if (used_ + size > object_->Size) {
         /* With the same size, Mesa would invalidate the old storage, which zink may then leak. */
         used_ = object_->Size = 0;
         if (!_mesa_bufferobj_data(ctx, target_, capacity, nullptr, GL_STREAM_DRAW,
                                   GL_MAP_WRITE_BIT | GL_DYNAMIC_STORAGE_BIT, object_))
            return -1;
      }

      /* No draw has used this range yet. */
      void *const room = _mesa_bufferobj_map_range(ctx, used_, size,
                                                   GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT |
                                                      GL_MAP_UNSYNCHRONIZED_BIT,
                                                   object_, MAP_INTERNAL);
      if (!room)
         return -1;
      write(static_cast<GLubyte *>(room));
      _mesa_bufferobj_unmap(ctx, object_, MAP_INTERNAL);

      const GLintptr offset = used_;
      used_ += (size + 3) / 4 * 4;
      return offset;
   }

private:
   GLenum target_;
   gl_buffer_object *object_ = nullptr;
   GLsizeiptr used_ = 0;
};

} // namespace evaluators
