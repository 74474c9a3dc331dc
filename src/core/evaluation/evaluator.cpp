/* SPDX-License-Identifier: MIT */
/* The maps and their enables, and which map feeds which attribute. */
#include "../tessellation/batch.h"
#include "channel.h"
#include "map_query.h"

#include <cassert>
#include <new>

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

std::optional<Evaluator> Evaluator::create()
{
   return create(*supported_kernels(0));
}

std::optional<Evaluator> Evaluator::create(const Kernels &kernels)
{
   std::unique_ptr<State> state(new (std::nothrow) State);
   if (!state)
      return std::nullopt;

   state->kernels = &kernels;
   for (const int dimensions : {1, 2}) {
      for (unsigned i = 0; i < targets.size(); i++)
         state->set(dimensions).maps[i].reset({dimensions, i});
   }
   return Evaluator(std::move(state));
}

Evaluator::Evaluator(std::unique_ptr<State> state) : state_(std::move(state)) {}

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
   return state_->set(dimensions).layout;
}

[[gnu::flatten]] void Evaluator::evaluate_coord(int dimensions, float u, float v, Vertex &vertex)
{
   const Place row = Place::of(dimensions == 2 ? v : 0);
   state_->for_each_channel(dimensions, [&](Channel &channel, int attribute) {
      channel.evaluate_point(Place::of(u), row, vertex[attribute], &vertex[normal]);
   });
}

[[gnu::flatten]] void Evaluator::evaluate_point(int dimensions, const Grid &grid, int i, int j,
                                                Vertex &vertex)
{
   const Place row = dimensions == 2 ? Place{grid.v, j} : Place::of(0);
   state_->for_each_channel(dimensions, [&](Channel &channel, int attribute) {
      channel.evaluate_point({grid.u, i}, row, vertex[attribute], &vertex[normal]);
   });
}

[[gnu::flatten]] void Evaluator::evaluate_grid(int dimensions, const Grid &grid, Span u, Span v,
                                               const Arrays &arrays)
{
   if (dimensions == 1)
      v = {};
   if (u.count <= 0 || v.count <= 0)
      return;

   const GridAxis &rows = dimensions == 2 ? grid.v : curve_rows;
   state_->for_each_channel(dimensions, [&](Channel &channel, int attribute) {
      if (arrays[attribute])
         channel.evaluate_grid({grid.u, u}, {rows, v}, arrays[attribute], arrays[normal]);
   });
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
