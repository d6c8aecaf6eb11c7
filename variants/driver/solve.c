// Runs a variant of any kernel.
#include <math.h>

#include "common/checks.h"
#include "common/choices.h"
#include "common/tasks.h"
#include "compat/compat.h"
#include "variants/driver/driver.h"
#include "variants/pregel/pregel.h"
#include "wedge/ranks.h"
#include "wedge/read.h"
#include "wedge/registry.h"

static wg_status add_first_column(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                                  const wg_options *options, wg_result *result, wg_error *error) {
    if (kernel->values && (options->per_vertex || !kernel->values_on_request))
        wg_add_column(result, kernel->values->name, kernel->values->type,
                      wg_item_count(kernel, graph, options));
    return wg_pool_status(&result->pool, error);
}

wg_status wg_begin_result(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                          const wg_options *options, bool with_column, wg_result *result,
                          wg_error *error) {
    wg_status status = kernel->kernel->directed ? wg_check_graph(graph, true, error)
                                                : wg_check_undirected(graph, true, error);
    if (status == WG_OK && kernel->has_source)
        status = wg_find_source(graph, options, &result->source, error);
    return status == WG_OK && with_column ? add_first_column(kernel, graph, options, result, error)
                                          : status;
}

wg_status wg_summarise(const wg_kernel_descriptor *kernel, const wg_graph *graph, wg_run *run,
                       wg_result *result) {
    if (kernel->has_source)
        wg_set_vertex(result, "source", result->source);
    wg_status status = kernel->summarise ? kernel->summarise(graph, run, result) : WG_OK;
    wg_answer_field *next = result->fields;
    for (const wg_quantity *declared = kernel->fields; declared->name; declared++) {
        const wg_answer_field *found = wg_find_field(result, declared->name);
        if (!found || found < next)
            continue;
        wg_answer_field field = *found;
        memmove(next + 1, next, (size_t)(found - next) * sizeof field);
        *next++ = field;
    }
    return status == WG_OK ? wg_pool_status(&result->pool, &run->error) : status;
}

wg_status wg_summarise_quietly(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                               const wg_options *options, wg_result *result, wg_error *error) {
    wg_run run = wg_run_new(options);
    run.options.reading = NULL;
    wg_status status = wg_summarise(kernel, graph, &run, result);
    if (status != WG_OK)
        *error = run.error;
    return status;
}

wg_status wg_call_variant(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                          wg_result *result) {
    if (wg_check_graph(graph, variant && result, wg_error_of(run)) != WG_OK)
        return WG_BAD_INPUT;
    if (wg_check_takes_graph(variant, &run->error) != WG_OK)
        return WG_DECLINED;
    return wg_is_released_variant(variant)
               ? wg_call_released(variant, (wg_graph_or_file){graph}, run, result)
               : variant->run.solve(graph, run, result);
}

wg_status wg_call_variant_on_file(const wg_variant *variant, const char *path, wg_run *run,
                                  wg_graph *outline, wg_result *result) {
    return wg_is_released_variant(variant)
               ? wg_call_released(variant, (wg_graph_or_file){NULL, path, outline}, run, result)
               : variant->run.solve_file(path, run, outline, result);
}

static wg_status call(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                      const wg_graph *graph, wg_run *run, wg_result *result) {
    if (!wg_keep_going(run, "starting", NAN))
        return WG_CANCELLED;
    if (kernel->call)
        return kernel->call(variant, graph, run, result);
    wg_status status = add_first_column(kernel, graph, &run->options, result, &run->error);
    return status == WG_OK ? wg_call_variant(variant, graph, run, result) : status;
}

static wg_status check_call(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                            bool present, wg_run *run, wg_result *result) {
    if (result)
        *result = (wg_result){0};
    wg_status status = wg_check_present(present && result, wg_error_of(run));
    if (status == WG_OK)
        status = wg_check_descriptor(kernel, &run->error);
    return status == WG_OK ? wg_check_variant(variant, kernel->kernel, &run->error) : status;
}

wg_status wg_solve_prepared(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                            const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_status status = check_call(kernel, variant, graph, run, result);
    if (status == WG_OK)
        status = wg_check_takes_graph(variant, &run->error);
    if (status == WG_OK)
        status = wg_check_unread(kernel, variant, run);
    if (status == WG_OK)
        status = wg_begin_result(kernel, graph, &run->options, false, result, &run->error);
    if (status != WG_OK)
        return status;
    bool adapts = variant == kernel->kernel->tuned &&
                  wg_describe_kernel(variant->kernel->name) == kernel && run->options.threads > 1;
    wg_watch_machine();
    wg_run_begin(run, variant, WG_KERNEL);
    bool busy = wg_is_machine_busy();
    if (adapts && wg_is_too_busy_for(graph->offsets[graph->vertex_count] + graph->vertex_count))
        omp_set_num_threads(1);
    status = wg_run_finish(run, call(kernel, variant, graph, run, result));
    if (adapts && (busy || wg_is_machine_busy())) {
        size_t used = strlen(run->choice);
        snprintf(run->choice + used, sizeof run->choice - used,
                 "%sone thread for small work, as the machine is busy", used ? ", and " : "");
    }
    if (status == WG_OK)
        status = wg_summarise(kernel, graph, run, result);
    if (status != WG_OK)
        wg_result_free(result);
    return status;
}

static wg_status call_on_file(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                              const char *path, wg_run *run, wg_graph *outline, wg_result *result) {
    wg_ranks *ranks = variant->needs == &wg_needs_mpi ? run->options.ranks : NULL;
    wg_status status = wg_check_unread(kernel, variant, run);
    if (status != WG_OK)
        return status;
    wg_run_begin(run, variant, WG_READ);
    status = wg_run_finish(run, kernel->call_on_file
                                    ? kernel->call_on_file(variant, path, run, outline, result)
                                    : wg_call_variant_on_file(variant, path, run, outline, result));
    if (status == WG_OK && (!ranks || ranks->rank == 0))
        status = wg_summarise(kernel, outline, run, result);
    return wg_ranks_agree(ranks, status, &run->error);
}

wg_status wg_solve_file_prepared(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                                 const char *path, wg_run *run, wg_graph *graph,
                                 wg_result *result) {
    if (graph)
        *graph = (wg_graph){0};
    wg_status status = check_call(kernel, variant, path && graph, run, result);
    if (status != WG_OK)
        return status;
    if (run->options.memory && kernel->out_of_core) {
        variant = variant == kernel->kernel->tuned ? kernel->out_of_core : variant;
        if (!variant->from_file || variant->needs == &wg_needs_mpi)
            return wg_fail(&run->error, WG_DECLINED, "%s cannot keep to a memory cap; %s does",
                           variant->name, kernel->out_of_core->name);
    }
    status = variant->from_file ? call_on_file(kernel, variant, path, run, graph, result)
                                : wg_load(path, run, graph);
    if (status == WG_OK && !variant->from_file)
        status = wg_solve_prepared(kernel, variant, graph, run, result);
    if (status != WG_OK) {
        wg_result_free(result);
        wg_graph_free(graph);
    }
    return status;
}

// The run can serve another kernel afterwards. Only the threads show what the variant really used.
static wg_status restore(wg_run *run, wg_options given, wg_status status) {
    given.threads = run->options.threads;
    run->options = given;
    return status;
}

wg_status wg_solve(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                   const wg_graph *graph, wg_run *run, wg_result *result) {
    wg_status status = check_call(kernel, variant, graph, run, result);
    if (status != WG_OK)
        return status;
    wg_options given = run->options;
    status = wg_prepare(kernel, variant, &run->options, &run->error);
    if (status == WG_OK)
        status = wg_solve_prepared(kernel, variant, graph, run, result);
    return restore(run, given, status);
}

wg_status wg_solve_file(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                        const char *path, wg_run *run, wg_graph *graph, wg_result *result) {
    if (graph)
        *graph = (wg_graph){0};
    wg_status status = check_call(kernel, variant, path && graph, run, result);
    if (status != WG_OK)
        return status;
    wg_options given = run->options;
    status = wg_prepare(kernel, variant, &run->options, &run->error);
    if (status == WG_OK)
        status = wg_solve_file_prepared(kernel, variant, path, run, graph, result);
    return restore(run, given, status);
}

wg_status wg_run_kernel(const char *kernel, const char *variant, const wg_graph *graph, wg_run *run,
                        wg_result *result) {
    if (result)
        *result = (wg_result){0};
    if (wg_check_present(kernel, wg_error_of(run)) != WG_OK)
        return WG_BAD_INPUT;
    const wg_kernel_descriptor *found = wg_describe_kernel(kernel);
    if (!found) {
        wg_fail(&run->error, WG_BAD_INPUT, "there is no kernel '%.100s'", kernel);
        for (const wg_kernel_descriptor *const *at = wg_all_kernels(); *at; at++)
            wg_add_choice(&run->error, at == wg_all_kernels(), (*at)->kernel->name,
                          strlen((*at)->kernel->name));
        return WG_BAD_INPUT;
    }
    const wg_variant *chosen =
        variant ? wg_find_variant(found->kernel, variant) : found->kernel->tuned;
    if (chosen)
        return wg_solve(found, chosen, graph, run, result);
    wg_fail(&run->error, WG_BAD_INPUT, "%s has no variant '%.100s'", kernel, variant);
    int listed = 0;
    for (const wg_variant *const *at = wg_all_variants(); *at; at++)
        if ((*at)->kernel == found->kernel)
            wg_add_choice(&run->error, listed++ == 0, (*at)->name, strlen((*at)->name));
    return WG_BAD_INPUT;
}
