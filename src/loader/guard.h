#pragma once

/* Ends the process with a message if this file is not in the driver's folder. It may be null. */
[[gnu::visibility("hidden")]] void stop_unless_ours(const char *file);
