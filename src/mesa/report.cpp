#include "report.h"

#include "module.h"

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
   const evaluators::Module *module = nullptr;
   bool printed = false;
   std::mutex mutex;
};

namespace evaluators {
namespace {

void print(const Module *module)
{
   if (module)
      module->stats.print(module->kernels.name);
   else
      fputs("evaluators: no evaluator was called in this context\n", stderr);
}

void release(evaluators_report *report)
{
   std::unique_lock lock(report->mutex);
   if (!std::exchange(report->printed, true)) {
      print(report->module);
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
   evaluators_report *&report = ctx->EvaluatorsReport;
   if (!report) {
      report = new (std::nothrow) evaluators_report;
      if (!report)
         return;
      /* Unlike atexit() this takes an argument, so the module needs no global list of contexts. The
       * handler also runs if the driver is unloaded.
       */
      abi::__cxa_atexit(release_at_exit, report, &__dso_handle);
   }

   const std::lock_guard lock(report->mutex);
   report->module = ctx->Evaluators;
}

void deliver_report(gl_context *ctx)
{
   if (ctx->EvaluatorsReport)
      release(std::exchange(ctx->EvaluatorsReport, nullptr));
}

} // namespace evaluators
