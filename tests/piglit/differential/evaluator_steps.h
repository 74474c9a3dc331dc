/* Steps that use evaluators: meshes, primitives, maps, and the current values that they read. */
#pragma once

#include "dice.h"

namespace suite {

/* A range of the calls in EvaluatorDice::value_call(). */
struct ValueKinds {
   int first, last;
};
constexpr ValueKinds any_value = {0, 8}, mapped_values = {0, 2}, materials = {7, 8};

class EvaluatorDice : public Dice {
protected:
   EvaluatorDice(unsigned long seed, Purpose purpose)
      : Dice(seed), for_stock_(purpose == Purpose::stock), exact_(purpose == Purpose::exact)
   {
   }

   Step mesh();
   Step series(bool meshes);
   Step strips_with_values();
   Step many_points();
   Step vertices_then_points();
   Step small_map();
   Step flat_mesh();
   Step primitive(int depth);
   Step evaluator_state();
   Step current_value(bool may_be_short, ValueKinds kinds = any_value);
   [[nodiscard]] Step drawn_apart(const Step &step) const;

   bool for_stock_, exact_;
   Mesh kind_ = {2, GL_FILL, 0, 0}; /* of the last mesh */

private:
   Step same_mesh();
   Step empty_primitive(GLenum mode);
   Step point(int kind);
   Step vertex(int most_components = 4);
   Step value_call(bool may_be_short, ValueKinds kinds);

   GLenum mode_ = GL_POINTS; /* of the primitive that vertex() is for */
};

} // namespace suite
