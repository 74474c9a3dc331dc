/* SPDX-License-Identifier: MIT */
#include "flush_table.h"

#include "../release/release.h"

#include <algorithm>
#include <new>

namespace evaluators {

bool FlushTable::init(gl_context *ctx)
{
   const size_t size = std::max<size_t>(_gloffset_COUNT, _mesa_glapi_get_dispatch_table_size());
   ours_.reset(new (std::nothrow) _glapi_proc[size]);
   if (!ours_)
      return false;

   mesas_ = dispatch_tables(ctx).outside_begin_end;
   const auto *mesas = reinterpret_cast<const _glapi_proc *>(mesas_);
   std::copy_n(mesas, size, ours_.get());
   _mesa_evaluators_init_flush_table(reinterpret_cast<_glapi_table *>(ours_.get()));

   /* The table that compiles lists has its own copy of the commands that no list can hold. */
   auto *save = reinterpret_cast<_glapi_proc *>(dispatch_tables(ctx).save);
   for (size_t i = 0; i < size; i++) {
      if (save[i] == mesas[i])
         save[i] = ours_[i];
   }
   return true;
}

void FlushTable::set_installed(gl_context *ctx, bool installed)
{
   auto *ours = reinterpret_cast<_glapi_table *>(ours_.get());
   _glapi_table *from = installed ? mesas_ : ours, *to = installed ? ours : mesas_;
   const DispatchTables in = dispatch_tables(ctx);
   for (_glapi_table **place : {&in.outside_begin_end, &in.exec, &in.current, &in.api}) {
      if (*place == from)
         *place = to;
   }
   if (_mesa_glapi_get_dispatch() == from)
      _mesa_glapi_set_dispatch(to);
   is_installed_ = installed;
}

} // namespace evaluators
