/* SPDX-License-Identifier: MIT */
/* OpenGL's evaluators (4.6 compatibility profile, section 21.1) without a GL context.
 *
 * Targets, queries and error codes are GL's own tokens, so a GL implementation passes them through.
 *
 * share/doc/mesa-evaluators/examples/bpt_to_obj.cpp is a whole program that uses it.
 *
 * Guarantees:
 *  - A grid point has the same bits from evaluate_point() and evaluate_grid(), on every
 *    instruction set, and the grid's ends have the bits of evaluate_coord().
 *  - A component that is the same at all control points comes out exactly.
 *  - Patches that share an edge's control points and segment count have the same bits along it.
 *  - Only create() allocates. Nothing throws. Evaluators share no state, so each may have a thread.
 */
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

namespace evaluators {

/** GL_MAX_EVAL_ORDER */
constexpr int max_order = 30;

/** Why a command was refused. A refused command changes nothing and reads no control point. */
struct Error {
   unsigned code = 0;              /**< a GL error, or GL_NO_ERROR */
   const char *argument = nullptr; /**< the parameter at fault, if any, by its usual name */
   double value = 0;
   const char *reason = nullptr;

   explicit operator bool() const { return code != 0; }

   /** For example "order = 31: not in 1..30". */
   [[nodiscard]] std::array<char, 128> describe() const;
};

/** u1, u2, ustride and uorder of glMap2, or the same for v. */
struct MapAxis {
   float first = 0;
   float last = 1;
   int stride = 0;
   int order = 1;
};

/** The arguments of glMap1 or glMap2. */
struct MapArguments {
   int dimensions = 1;
   unsigned target = 0;
   MapAxis u;
   MapAxis v; /**< ignored in one dimension */
   const void *points = nullptr;
   bool doubles = false; /**< whether the points are doubles; they are stored as floats */
};

/** un, u1 and u2 of glMapGrid, or the same for v. There is at least one segment. */
struct GridAxis {
   int segments = 1;
   float first = 0;
   float last = 1;
};

struct Grid {
   GridAxis u;
   GridAxis v; /**< ignored in one dimension */
};

/** Consecutive grid indices. Those outside 0..segments extrapolate. */
struct Span {
   int64_t first = 0;
   int64_t count = 1;
};

enum Attribute : uint8_t { position, normal, color, tex_coord };
constexpr int attribute_count = 4;

/** One attribute's value. The components that its map lacks come from (0, 0, 0, 1). */
using Vec4 = std::array<float, 4>;
using Vertex = std::array<Vec4, attribute_count>;

/** How many components of each attribute the enabled maps give. All 0 without a vertex map. */
using Layout = std::array<uint8_t, attribute_count>;

/** One array for each attribute. The position needs one. Any other that is null is left out. */
using Arrays = std::array<Vec4 *, attribute_count>;

/** evaluate_grid() stores whole vectors: it may overwrite this many elements past its results. */
constexpr int array_slack = 3;

/** The elements that each of evaluate_grid()'s arrays needs. SIZE_MAX if that is too many. */
size_t array_size(int dimensions, Span u, Span v);

/** The maps of one GL context, and all that is computed from them. */
class Evaluator {
public:
   /** Every map has its initial value and is disabled. Empty when out of memory. */
   static std::optional<Evaluator> create();

   Evaluator(Evaluator &&other) noexcept;
   Evaluator &operator=(Evaluator &&other) noexcept;
   ~Evaluator();

   /** glMap1 and glMap2. Copies the points. */
   Error define_map(const MapArguments &arguments);

   /** glGetnMap, with T int, float or double. `size` is in bytes. */
   template <typename T>
   Error get_map(unsigned target, unsigned query, int size, T *values) const;

   /** glEnable and glDisable of a map target or GL_AUTO_NORMAL. */
   Error set_enabled(unsigned capability, bool enabled);

   /** What the three calls below write. They refuse `dimensions` other than 1 or 2, and a grid
    * without segments. Without an enabled vertex map they give GL_INVALID_OPERATION.
    */
   [[nodiscard]] const Layout &layout(int dimensions) const;

   /** glEvalCoord */
   Error evaluate_coord(int dimensions, float u, float v, Vertex &vertex);

   /** glEvalPoint */
   Error evaluate_point(int dimensions, const Grid &grid, int i, int j, Vertex &vertex);

   /** A block of grid points, row after row, into arrays of array_size(). */
   Error evaluate_grid(int dimensions, const Grid &grid, Span u, Span v, const Arrays &arrays);

protected:
   struct State;
   explicit Evaluator(std::unique_ptr<State> state);

   std::unique_ptr<State> state_;
};

} // namespace evaluators
