/* SPDX-License-Identifier: MIT */
/* The maps and their enables, and which map feeds which attribute. */
#include "../tessellation/batch.h"
#include "channel.h"
#include "map_query.h"

#include <cassert>
#include <new>
#include <utility>

namespace evaluators {
namespace {

/* All that exists once for curves and once for surfaces. */
struct MapSet {
   Layout layout{};
   unsigned bound = 0; /* a bit for each channel that has a map */
   std::array<bool, targets.size()> enabled{};
   std::array<Map, targets.size()> maps;
   std::array<Channel, attribute_count> channels;
};

constexpr GridAxis curve_rows;

} // namespace

/* About 2.4 MiB of address space, of which only the pages in use are ever touched. */
struct Evaluator::State {
   const Kernels *kernels = nullptr;
   bool auto_normal = false;
   std::array<MapSet, 2> sets;
   NormalState normal_state;

   MapSet &set(int dimensions)
   {
      assert(dimensions == 1 || dimensions == 2);
      return sets[dimensions - 1];
   }

   void bind(int dimensions, Attribute attribute, const Map *map)
   {
      const bool normals = map && auto_normal && dimensions == 2 && attribute == position;
      set(dimensions).channels[attribute].bind(*kernels, map, normals ? &normal_state : nullptr);
   }

   void choose_maps(int dimensions);

   Error check(int dimensions, const Grid &grid = {})
   {
      if (dimensions != 1 && dimensions != 2)
         return {gl::invalid_value, "dimensions", double(dimensions), "not 1 or 2"};
      if (grid.u.segments < 1)
         return {gl::invalid_value, "un", double(grid.u.segments), "not positive"};
      if (dimensions == 2 && grid.v.segments < 1)
         return {gl::invalid_value, "vn", double(grid.v.segments), "not positive"};
      if (!set(dimensions).bound)
         return {gl::invalid_operation, nullptr, 0, "no vertex map of this dimension is enabled"};
      return {};
   }

   template <class Evaluate>
   void for_each_channel(int dimensions, const Evaluate &evaluate)
   {
      MapSet &maps = set(dimensions);
      for (unsigned rest = maps.bound; rest; rest &= rest - 1) {
         const int attribute = __builtin_ctz(rest);
         evaluate(maps.channels[attribute], attribute);
      }
   }
};

void Evaluator::State::choose_maps(int dimensions)
{
   MapSet &maps = set(dimensions);
   std::array<const Map *, attribute_count> chosen{};
   for (size_t i = 0; i < targets.size(); i++) {
      if (maps.enabled[i] && targets[i].feeds)
         chosen[*targets[i].feeds] = &maps.maps[i];
   }

   const bool normals = auto_normal && dimensions == 2 && chosen[position];
   if (!chosen[position])
      chosen = {};
   if (normals)
      chosen[normal] = nullptr;

   maps.bound = 0;
   for (const Attribute attribute : all_attributes) {
      maps.bound |= chosen[attribute] ? bit(attribute) : 0;
      const Channel &channel = maps.channels[attribute];
      if (channel.map() != chosen[attribute] ||
          channel.has_normals() != (normals && attribute == position))
         bind(dimensions, attribute, chosen[attribute]);
      maps.layout[attribute] = chosen[attribute] ? chosen[attribute]->components : 0;
   }
   if (normals)
      maps.layout[normal] = 3;
}

size_t array_size(int dimensions, Span u, Span v)
{
   /* With mixed signs, Clang calls a helper that libgcc lacks on most processors. */
   const uint64_t columns = std::max<int64_t>(u.count, 0);
   const uint64_t rows = dimensions == 1 ? 1 : std::max<int64_t>(v.count, 0);
   size_t size = 0;
   const bool overflows = __builtin_mul_overflow(columns, rows, &size) ||
                          __builtin_add_overflow(size, size_t(array_slack), &size);
   return overflows ? SIZE_MAX : size;
}

std::optional<Evaluator> Evaluator::create()
{
   return BatchEvaluator::create(*supported_kernels(0));
}

std::optional<BatchEvaluator> BatchEvaluator::create(const Kernels &kernels)
{
   std::unique_ptr<State> state(new (std::nothrow) State);
   if (!state)
      return std::nullopt;

   state->kernels = &kernels;
   for (const int dimensions : {1, 2}) {
      for (unsigned i = 0; i < targets.size(); i++)
         state->set(dimensions).maps[i].reset({dimensions, i});
   }
   return BatchEvaluator(std::move(state));
}

Evaluator::Evaluator(std::unique_ptr<State> state) : state_(std::move(state)) {}

BatchEvaluator::BatchEvaluator(std::unique_ptr<State> state) : Evaluator(std::move(state)) {}

Evaluator::Evaluator(Evaluator &&other) noexcept = default;
Evaluator &Evaluator::operator=(Evaluator &&other) noexcept = default;
Evaluator::~Evaluator() = default;

Error Evaluator::define_map(const MapArguments &arguments)
{
   if (const Error error = check_map(arguments))
      return error;

   MapSet &set = state_->set(arguments.dimensions);
   const unsigned index = find_target(arguments.target)->index;
   Map &map = set.maps[index];
   map.define(arguments);

   const auto feeds = targets[index].feeds;
   if (feeds && set.channels[*feeds].map() == &map)
      state_->bind(arguments.dimensions, *feeds, &map);
   return {};
}

template <typename T>
Error Evaluator::get_map(unsigned target, unsigned query, int size, T *values) const
{
   const auto id = find_target(target);
   if (!id)
      return {gl::invalid_enum, "target", double(target), "not a map"};
   return query_map(state_->set(id->dimensions).maps[id->index], query, size, values);
}

template Error Evaluator::get_map(unsigned, unsigned, int, int *) const;
template Error Evaluator::get_map(unsigned, unsigned, int, float *) const;
template Error Evaluator::get_map(unsigned, unsigned, int, double *) const;

Error Evaluator::set_enabled(unsigned capability, bool enabled)
{
   const auto id = find_target(capability);
   if (!id && capability != gl::auto_normal)
      return {gl::invalid_enum, "cap", double(capability), "not a map or GL_AUTO_NORMAL"};

   bool &flag = id ? state_->set(id->dimensions).enabled[id->index] : state_->auto_normal;
   if (flag != enabled) {
      flag = enabled;
      state_->choose_maps(id ? id->dimensions : 2);
   }
   return {};
}

const Layout &Evaluator::layout(int dimensions) const
{
   static constexpr Layout none{};
   return dimensions == 1 || dimensions == 2 ? state_->set(dimensions).layout : none;
}

[[gnu::flatten]] Error Evaluator::evaluate_coord(int dimensions, float u, float v, Vertex &vertex)
{
   if (const Error error = state_->check(dimensions))
      return error;

   const Place row = Place::of(dimensions == 2 ? v : 0);
   state_->for_each_channel(dimensions, [&](Channel &channel, int attribute) {
      channel.evaluate_point(Place::of(u), row, vertex[attribute], &vertex[normal]);
   });
   return {};
}

[[gnu::flatten]] Error Evaluator::evaluate_point(int dimensions, const Grid &grid, int i, int j,
                                                 Vertex &vertex)
{
   if (const Error error = state_->check(dimensions, grid))
      return error;

   const Place row = dimensions == 2 ? Place{grid.v, j} : Place::of(0);
   state_->for_each_channel(dimensions, [&](Channel &channel, int attribute) {
      channel.evaluate_point({grid.u, i}, row, vertex[attribute], &vertex[normal]);
   });
   return {};
}

[[gnu::flatten]] Error Evaluator::evaluate_grid(int dimensions, const Grid &grid, Span u, Span v,
                                                const Arrays &arrays)
{
   if (const Error error = state_->check(dimensions, grid))
      return error;
   if (!arrays[position])
      return {gl::invalid_value, nullptr, 0, "the position has no array"};
   if (dimensions == 1)
      v = {};
   if (u.count <= 0 || v.count <= 0)
      return {};

   const GridAxis &rows = dimensions == 2 ? grid.v : curve_rows;
   state_->for_each_channel(dimensions, [&](Channel &channel, int attribute) {
      if (arrays[attribute])
         channel.evaluate_grid({grid.u, u}, {rows, v}, arrays[attribute], arrays[normal]);
   });
   return {};
}

void BatchEvaluator::evaluate_list(const PointList &points, const Arrays &arrays)
{
   const Places u = {points.grid ? &points.grid->u : nullptr, points.u};
   const Places v = {points.grid ? &points.grid->v : nullptr, points.v};
   state_->for_each_channel(points.dimensions, [&](Channel &channel, int attribute) {
      if (arrays[attribute])
         channel.evaluate_scattered(u, v, points.count, arrays[attribute], arrays[normal]);
   });
}

bool BatchEvaluator::is_outside(int dimensions, const Grid &grid, Span u, Span v,
                                const View &view) const
{
   const Map &map = *state_->set(dimensions).channels[position].map();
   const Kernels &kernels = *state_->kernels;
   const float w = map.components == 4 ? 0 : 1;
   const auto in_domain = [](const MapAxis &domain, const GridAxis &axis, Span span) {
      const GridParameters parameters(domain, axis);
      const Parameter first = parameters.at(span.first);
      const Parameter last = parameters.at(span.first + span.count - 1);
      return first.t >= 0 && first.s >= 0 && last.t >= 0 && last.s >= 0;
   };

   /* One corner tells of most patches that they are in view. */
   return !view.seems_inside(map.points[0], w) &&
          kernels.locate(view, map.points.data(), map.u.order * map.v.order, w).outside &&
          in_domain(map.u, grid.u, u) && (dimensions == 1 || in_domain(map.v, grid.v, v));
}

} // namespace evaluators
