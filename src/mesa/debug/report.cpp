/* SPDX-License-Identifier: MIT */
#include "report.h"

#include "../release/mesa_headers.h"

#include <cstdio>
#include <cxxabi.h>
#include <mutex>
#include <new>
#include <unistd.h>
#include <utility>

extern "C" void *__dso_handle; // NOLINT(bugprone-reserved-identifier)

/* Shared by a context and an exit handler, which may end in either order and in different threads.
 * The first prints it, and the second frees it.
 */
struct evaluators_report {
   pid_t process = getpid();
   const evaluators::Stats *stats = nullptr; /* null until an evaluator is called */
   bool printed = false;
   std::mutex mutex;
};

namespace evaluators {
namespace {

void print(const Stats *stats)
{
   if (stats)
      stats->print();
   else
      fputs("evaluators: no evaluator was called in this context\n", stderr);
}

void release(evaluators_report *report)
{
   std::unique_lock lock(report->mutex);
   if (!std::exchange(report->printed, true)) {
      print(report->stats);
   } else {
      lock.unlock();
      delete report;
   }
}

void release_at_exit(void *argument)
{
   /* A forked child inherits the handler, but did not do the work. */
   auto *report = static_cast<evaluators_report *>(argument);
   if (report->process == getpid())
      release(report);
}

} // namespace

void promise_report(gl_context *ctx)
{
   auto *report = ctx->EvaluatorsReport = new (std::nothrow) evaluators_report;
   if (!report)
      return;

   /* Unlike atexit() this takes an argument, so the module needs no global list of contexts. The
    * handler also runs if the driver is unloaded.
    */
   abi::__cxa_atexit(release_at_exit, report, &__dso_handle);
}

void report_on(gl_context *ctx, const Stats &stats)
{
   if (ctx->EvaluatorsReport)
      ctx->EvaluatorsReport->stats = &stats;
}

void deliver_report(gl_context *ctx)
{
   if (ctx->EvaluatorsReport)
      release(std::exchange(ctx->EvaluatorsReport, nullptr));
}

} // namespace evaluators
