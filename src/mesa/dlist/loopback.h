/* SPDX-License-Identifier: MIT */
/* Display-list loopback: replaying a list's vertices as the calls that gave them.
 *
 * The rule is Mesa's own. Once a primitive cannot be compiled into arrays (dangling_attr_ref), all
 * of that list is replayed as calls. That is so for a primitive with an evaluated point or a
 * glCallList, and for one that the list leaves open. glEndList then marks the list's vertex lists,
 * and those of the lists that it calls. But Mesa's own loopback loses values, and takes
 * deduplicated vertices for the original ones. So ours replaces it.
 *
 *    glBegin, glVertex x 3, glEnd    compiled into a vertex list
 *    glPushMatrix
 *    glBegin, glVertex               gathered by vbo_save
 *    glEvalCoord2f                   what was gathered becomes a VertexRun
 *    glColor3f, glEnd                these and the point are Mesa's ordinary opcodes
 *    glBegin, glVertex x 3, glEnd    a VertexRun at once
 *    glEndList, glCallList           the vertex list is read back, and becomes a VertexRun too
 */
#pragma once

struct gl_context;
struct vbo_save_vertex_list;

namespace evaluators {

/* For what vbo_save has gathered: executes it under GL_COMPILE_AND_EXECUTE, and stores it if the
 * list is replayed as calls. Returns whether it is.
 */
bool compile_gathered_vertices(gl_context *ctx);

/* For a marked vertex list, when it is first executed. False after raising GL_OUT_OF_MEMORY. */
bool read_back(gl_context *ctx, vbo_save_vertex_list *node);

} // namespace evaluators
