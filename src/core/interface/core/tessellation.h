/* For the glue: a Mesh and its loop, its tiles, and the Batch that holds them until they are drawn.
 * They are inline because a tiny mesh cannot afford the calls.
 */
#pragma once

#include "../../tessellation/batch.h"
#include "../../tessellation/mesh.h"
#include "../../tessellation/tiles.h"
