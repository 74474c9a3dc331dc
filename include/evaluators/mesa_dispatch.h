/* Mesa's generated dispatch.h, for our C++ and for the C that flush_table.py writes. */
#pragma once

#if HAVE_EVALUATORS >= 260100
#include "dispatch.h"
#else
#include "main/dispatch.h"
#endif
