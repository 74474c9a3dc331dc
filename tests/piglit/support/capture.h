/* Ways to see what GL calls drew. */
#pragma once

#include "harness.h"

#include <array>
#include <functional>
#include <ostream>

namespace suite {

using Draw = std::function<void()>;
using Vec4 = std::array<float, 4>;

/* A vertex shader's inputs. The normal's last component is 1. */
struct Vertex {
   Vec4 position, normal, color, tex_coord, tex_coord1;

   bool operator==(const Vertex &other) const;
};
std::ostream &operator<<(std::ostream &stream, const Vertex &vertex);

/* Links GLSL 1.50 shaders. An empty source leaves its stage out. */
GLuint link_program(const std::string &vertex, const std::string &fragment,
                    const std::string &geometry = "", std::vector<const char *> captured = {});

GLint current_program();

/* In vertices. A buffer of this size takes milliseconds to make, so frequent callers give less:
 * what they need and a few more, since a buffer without room for another triangle counts as full.
 */
constexpr int usual_capacity = 1 << 17;

/* Records vertices with transform feedback while it exists. */
class Recorder {
public:
   /* GL_POINTS, GL_LINES or GL_TRIANGLES. Replaces the current program. */
   explicit Recorder(GLenum primitive, int capacity = usual_capacity);
   ~Recorder();
   Recorder(const Recorder &) = delete;
   Recorder &operator=(const Recorder &) = delete;

   /* Call once. */
   std::vector<Vertex> finish();

private:
   int capacity_, vertices_per_primitive_;
   GLuint program_, buffer_ = 0, query_ = 0;
};

/* The vertices of separate GL_POINTS, GL_LINES or GL_TRIANGLES. Nothing is rasterized. */
std::vector<Vertex> capture(GLenum primitive, const Draw &draw, int capacity = usual_capacity);

/* The tokens of feedback mode. */
std::vector<float> feedback(const Draw &draw, GLenum type = GL_4D_COLOR_TEXTURE);

/* The hit records of select mode, with one name on the stack. */
std::vector<GLuint> select(const Draw &draw);

/* The result of a query object around the calls. */
GLuint query(GLenum target, const Draw &draw);

/* GL_PRIMITIVES_GENERATED for a strip of one line or quad. A quad may count as two, and softpipe
 * counts nothing outside transform feedback.
 */
GLuint count_of_one(GLenum strip);

/* Clears, draws and reads the subtest's framebuffer. */
headless::Image render(const Draw &draw);

/* False on softpipe under a fragment shader that reads gl_PrimitiveID. */
bool draws_a_rectangle();
constexpr const char *draws_nothing = "in this state, this driver draws nothing even for glRect";

/* The KHR_debug messages of the errors that the calls raise. The error flag is cleared. */
std::vector<std::string> error_messages(const Draw &draw);

} // namespace suite
