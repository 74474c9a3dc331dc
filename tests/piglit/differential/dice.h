/* What the generators of steps share. */
#pragma once

#include "steps.h"

#include <sstream>

namespace suite {

/* The same numbers with every standard library. */
class Dice {
public:
   explicit Dice(unsigned long seed) : random_(seed) {}

   int pick(int low, int high) { return low + int(random_() % (high - low + 1)); }
   float real() { return float(pick(0, 16)) / 16; }
   Vec4 vector() { return {real(), real(), real(), real()}; }
   unsigned seed() { return pick(0, 9999); }

   template <typename T>
   T one_of(const std::vector<T> &choices)
   {
      return choices[random_() % choices.size()];
   }

private:
   std::mt19937 random_;
};

template <typename... T>
std::string call_text(const char *name, const T &...arguments)
{
   std::ostringstream text;
   [[maybe_unused]] const char *separator = "";
   text << name << "(";
   ((text << std::exchange(separator, ", ") << testing::PrintToString(arguments)), ...);
   return text.str() + ")";
}

template <typename T>
auto argument(const T &value)
{
   return value;
}

template <typename T, size_t N>
const T *argument(const std::array<T, N> &values)
{
   return values.data();
}

/* An array is passed as a pointer to a copy. */
template <class Function, typename... T>
Step call(Call::Role role, const char *name, Function function, T... arguments)
{
   return {{call_text(name, arguments...), [=](Run &) { function(argument(arguments)...); }, role}};
}

/* CALL is for what a display list can hold, and DIRECT for the rest. */
#define CALL(function, ...) call(Call::other, #function, function, __VA_ARGS__)
#define DIRECT(function, ...) call(Call::unlistable, #function, function, __VA_ARGS__)

/* state_steps.cpp: a command that sets fixed-function state, and one that uses an object. */
Step random_setter(Dice &dice, bool for_stock);
Step random_object_step(Dice &dice);

/* bracket_steps.cpp: a step without children yet. Transform feedback records `primitive`. */
Step random_bracket(Dice &dice, GLenum primitive);

} // namespace suite
