/* Display-list loopback: replaying a list's vertices as the calls that gave them.
 *
 * The rule is Mesa's own. Once a primitive cannot be compiled into arrays (dangling_attr_ref), all
 * of that list is replayed as calls. That is so for a primitive with an evaluated point or a
 * glCallList, and for one that the list leaves open. But Mesa's own loopback loses values, takes
 * deduplicated vertices for the original ones, and changes the lists that this one calls. So ours
 * replaces it.
 *
 *    glBegin, glVertex x 3, glEnd    compiled into a vertex list
 *    glPushMatrix
 *    glBegin, glVertex               gathered by vbo_save
 *    glEvalCoord2f                   the vertex list is read back, and both become VertexRuns
 *    glColor3f, glEnd                these and the point are Mesa's ordinary opcodes
 *    glBegin, glVertex x 3, glEnd    a VertexRun at once
 */
#pragma once

struct gl_context;

namespace evaluators {

/* For what vbo_save has gathered: executes it under GL_COMPILE_AND_EXECUTE, and stores it if the
 * list is replayed as calls. Returns whether it is.
 */
bool compile_gathered_vertices(gl_context *ctx);

} // namespace evaluators
