/* What the module knows of the display list that is being compiled. */
#pragma once

#include "records.h"

/* Made when first needed, and freed at the list's end. */
struct evaluators_open_list {
   /* One of Mesa's vertex lists, and the record that would replace it. */
   struct Spare {
      vbo_save_vertex_list *node;
      evaluators::Record *record;
      Spare *next;
   };

   /* takeover.cpp */
   bool taken_over = false;
   bool needs_loopback = false; /* for a node that has no spare */
   Spare *spares = nullptr;     /* newest first */
   size_t spare_bytes = 0;
   vbo_save_vertex_list *unfinished = nullptr; /* has no spare, and its last primitive goes on */

   /* lists.cpp: the last PointRun, which can grow while nothing follows it. */
   void *run_node = nullptr;
   evaluators::Record *run = nullptr;
   size_t run_capacity = 0;
   const void *after_run = nullptr;
};

namespace evaluators {

using OpenList = evaluators_open_list;

/* Null after raising GL_OUT_OF_MEMORY. */
OpenList *get_open_list(gl_context *ctx);

/* Gives a record to the list, and returns its node. Raises GL_OUT_OF_MEMORY for a null record. */
void *add_record(gl_context *ctx, const char *name, Record *record);

/* Adds a PointRun that has no points yet. */
bool start_run(gl_context *ctx, OpenList &list, std::optional<GLenum> begin);

} // namespace evaluators
