/* Uses the installed core without GL. ci/trial builds it through pkg-config. */
#include <GL/gl.h>
#include <evaluators/evaluator.h>

int main()
{
   const std::array<float, 9> points = {0, 0, 0, 1, 2, 0, 2, 0, 0};
   auto evaluator = evaluators::Evaluator::create();
   evaluator->define_map({1, GL_MAP1_VERTEX_3, {0, 1, 3, 3}, {}, points.data()});
   evaluator->set_enabled(GL_MAP1_VERTEX_3, true);

   evaluators::Vertex vertex;
   evaluator->evaluate_coord(1, 0.5f, 0, vertex);
   return vertex[evaluators::position] == evaluators::Vec4{1, 1, 0, 1} ? 0 : 1;
}
