/* Control points for random scenes, of any order, scale and degeneracy. */
#pragma once

#include "../common/oracle.h"
#include "chooser.h"

namespace bench {

/* Patches in a square, fewer if each has many grid points. Sets the matrix that brings them into
 * view.
 */
std::vector<oracle::Net> choose_nets(Chooser &chooser, int dimensions, int grid_points);

} // namespace bench
