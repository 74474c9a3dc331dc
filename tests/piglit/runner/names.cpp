#include "names.h"

#include <array>
#include <cstdio>

namespace suite {
namespace {

using Names = std::initializer_list<std::pair<GLenum, const char *>>;

// clang-format off
#define NAME(token) {GL_##token, "GL_" #token}
#define MAPS(kind) NAME(MAP1_##kind), NAME(MAP2_##kind)
// clang-format on

std::string look_up(GLenum token, Names names)
{
   for (const auto &[value, name] : names) {
      if (value == token)
         return name;
   }
   std::array<char, 16> text{};
   snprintf(text.data(), text.size(), "0x%04x", token);
   return text.data();
}

} // namespace

// clang-format off
std::string token_name(GLenum token)
{
   return look_up(token, {
      MAPS(VERTEX_3), MAPS(VERTEX_4), MAPS(INDEX), MAPS(COLOR_4), MAPS(NORMAL),
      MAPS(TEXTURE_COORD_1), MAPS(TEXTURE_COORD_2), MAPS(TEXTURE_COORD_3), MAPS(TEXTURE_COORD_4),
      MAPS(GRID_DOMAIN), MAPS(GRID_SEGMENTS), NAME(AUTO_NORMAL), NAME(MAX_EVAL_ORDER),
      NAME(ORDER), NAME(COEFF), NAME(DOMAIN), NAME(POINT), NAME(LINE), NAME(FILL),
      NAME(CURRENT_COLOR), NAME(CURRENT_NORMAL), NAME(CURRENT_TEXTURE_COORDS),
      NAME(COMPILE), NAME(COMPILE_AND_EXECUTE), NAME(UNSIGNED_INT), NAME(FLAT),
      NAME(FRONT), NAME(BACK), NAME(FRONT_AND_BACK), NAME(DIFFUSE), NAME(EMISSION),
      NAME(LIGHTING), NAME(LIGHT0), NAME(COLOR_MATERIAL), NAME(CULL_FACE), NAME(BLEND),
      NAME(LINE_STIPPLE), NAME(TEXTURE_2D), NAME(TEXTURE0),
      NAME(TEXTURE1), NAME(FIRST_VERTEX_CONVENTION), NAME(FRAMEBUFFER), NAME(QUERY_WAIT),
      NAME(SAMPLES_PASSED), NAME(PRIMITIVES_GENERATED), NAME(VERTICES_SUBMITTED),
      NAME(PRIMITIVES_SUBMITTED), NAME(VERTEX_SHADER_INVOCATIONS),
   });
}

std::string error_name(GLenum error)
{
   return look_up(error, {
      NAME(NO_ERROR), NAME(INVALID_ENUM), NAME(INVALID_VALUE), NAME(INVALID_OPERATION),
      NAME(STACK_OVERFLOW), NAME(STACK_UNDERFLOW), NAME(OUT_OF_MEMORY),
      NAME(INVALID_FRAMEBUFFER_OPERATION), NAME(CONTEXT_LOST),
   });
}

std::string primitive_name(GLenum mode)
{
   return look_up(mode, {
      NAME(POINTS), NAME(LINES), NAME(LINE_LOOP), NAME(LINE_STRIP), NAME(TRIANGLES),
      NAME(TRIANGLE_STRIP), NAME(TRIANGLE_FAN), NAME(QUADS), NAME(QUAD_STRIP), NAME(POLYGON),
   });
}

std::string attribute_bit_name(GLbitfield bit)
{
   return look_up(bit, {NAME(EVAL_BIT), NAME(ENABLE_BIT), NAME(CURRENT_BIT), NAME(ALL_ATTRIB_BITS)});
}
// clang-format on

} // namespace suite
