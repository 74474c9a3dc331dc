/* What the core's tests share. */
#pragma once

#include "../common/oracle.h"
#include "evaluation/batch_evaluator.h"
#include "evaluation/kernels.h"

#include <GL/gl.h>
#include <cstring>
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

namespace evaluators::test {

using oracle::Net;

inline std::vector<const Kernels *> all_kernels()
{
   std::vector<const Kernels *> all;
   while (const Kernels *next = supported_kernels(int(all.size())))
      all.push_back(next);
   return all;
}

/* A generated integer in low..high, whatever RapidCheck's current size. */
inline int pick(int low, int high)
{
   return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

inline std::mt19937 pick_random()
{
   return std::mt19937(
      *rc::gen::noShrink(rc::gen::resize(rc::kNominalSize, rc::gen::arbitrary<uint32_t>())));
}

/* As often one of the orders that have kernels of their own as any other. */
inline int pick_order(int least = 1)
{
   return pick(least, pick(0, 1) ? 5 : max_order);
}

struct Domain {
   float u1 = 0, u2 = 1, v1 = 0, v2 = 1;

   static Domain random(std::mt19937 &random)
   {
      const float u = oracle::uniform(random, -9, 9), v = oracle::uniform(random, -9, 9);
      const auto length = [&] {
         return oracle::uniform(random, 0.1f, 5) * (random() % 2 ? 1.f : -1.f);
      };
      return {u, u + length(), v, v + length()};
   }

   [[nodiscard]] Grid grid(int n, int m) const { return {{n, u1, u2}, {m, v1, v2}}; }
};

inline MapArguments arguments_for(unsigned target, const Net &net, Domain domain = {})
{
   return {target < GL_MAP2_COLOR_4 ? 1 : 2,
           target,
           {domain.u1, domain.u2, net.components * net.vorder, net.uorder},
           {domain.v1, domain.v2, net.components, net.vorder},
           net.values.data(),
           false};
}

inline void load(Evaluator &evaluator, unsigned target, const Net &net, Domain domain = {})
{
   ASSERT_FALSE(evaluator.define_map(arguments_for(target, net, domain)));
   ASSERT_FALSE(evaluator.set_enabled(target, true));
}

/* An evaluator of this surface, with automatic normals. */
inline BatchEvaluator surface(const Kernels &kernels, const Net &net, Domain domain = {})
{
   BatchEvaluator evaluator = BatchEvaluator::create(kernels).value();
   load(evaluator, net.components == 4 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, net, domain);
   evaluator.set_enabled(GL_AUTO_NORMAL, true);
   return evaluator;
}

/* evaluate_grid() into arrays of exactly the documented size. Attributes not in use are zero. */
inline std::vector<Vertex> block(Evaluator &evaluator, int dimensions, const Grid &grid, Span u,
                                 Span v)
{
   std::vector<Vertex> vertices(u.count * v.count);
   std::array<std::vector<Vec4>, attribute_count> storage;
   Arrays arrays{};
   for (int a = 0; a < attribute_count; a++) {
      storage[a].resize(array_size(dimensions, u, v));
      arrays[a] = evaluator.layout(dimensions)[a] ? storage[a].data() : nullptr;
   }
   evaluator.evaluate_grid(dimensions, grid, u, v, arrays);
   for (size_t i = 0; i < vertices.size(); i++) {
      for (int a = 0; a < attribute_count; a++)
         vertices[i][a] = storage[a][i];
   }
   return vertices;
}

inline std::vector<Vertex> whole(Evaluator &evaluator, const Grid &grid)
{
   return block(evaluator, 2, grid, {0, grid.u.segments + 1}, {0, grid.v.segments + 1});
}

template <typename T>
bool identical(const T &a, const T &b)
{
   return memcmp(&a, &b, sizeof(T)) == 0; // NOLINT(bugprone-suspicious-memory-comparison)
}

/* Runs a property on each instruction set that this processor has. */
template <class Property>
void on_every_target(const Property &property)
{
   for (const Kernels *kernels : all_kernels()) {
      SCOPED_TRACE(kernels->name);
      rc::detail::checkGTest([&] { property(*kernels); });
   }
}

} // namespace evaluators::test
