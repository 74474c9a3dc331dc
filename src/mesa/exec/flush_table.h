/* SPDX-License-Identifier: MIT */
/* The flush dispatch table keeps later commands from overtaking evaluated vertices.
 *
 * Many of Mesa's commands change state without FLUSH_VERTICES. So while evaluated vertices are
 * pending, this table stands in for Mesa's OutsideBeginEnd. Its functions draw them, put Mesa's
 * table back, and only then run the command. flush_table.py generates one for every command but
 * those of no_flush.txt.
 */
#pragma once

#include "../release/mesa_headers.h"

#include <memory>

namespace evaluators {

class FlushTable {
public:
   /* False when out of memory, and nothing has changed. */
   bool init(gl_context *ctx);

   [[nodiscard]] const _glapi_table *mesas_table() const { return mesas_; }

   /* Call before each evaluated vertex. */
   void install(gl_context *ctx)
   {
      has_pending_ = true;
      if (unlikely(!is_installed_))
         set_installed(ctx, true);
   }
   void remove(gl_context *ctx) { set_installed(ctx, false); }

   /* A flush leaves the table in place, since more evaluated vertices usually follow. */
   [[nodiscard]] bool has_pending() const { return has_pending_; }
   void note_flush() { has_pending_ = false; }

private:
   void set_installed(gl_context *ctx, bool installed);

   bool is_installed_ = false, has_pending_ = false;
   _glapi_table *mesas_ = nullptr;
   std::unique_ptr<_glapi_proc[]> ours_; // NOLINT(modernize-avoid-c-arrays)
};

} // namespace evaluators
