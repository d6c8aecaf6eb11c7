// How a kernel describes itself, and the functions that run and verify any kernel from that.
#pragma once

#include "wedge/parameters.h"
#include "wedge/result.h"
#include "wedge/variant.h"

WG_BEGIN_API

// The first four members and one of `expect` and `verify` make a kernel; the others may be left
// out.
typedef struct wg_kernel_descriptor {
    // Its name, the graph that it needs, and its baseline and tuned variants.
    const wg_kernel *kernel;
    const wg_parameter *const *parameters; // WG_PARAMETERS(...), or NULL
    const wg_quantity *fields;             // WG_QUANTITIES(...)
    // The columns, or NULL. A variant finds the first one allocated and zeroed.
    const wg_quantity *values;

    // The field that a peer prints as its answer; the first, if NULL.
    const char *claim;
    // The field by which one right answer is better than another. See `lower_is_better`.
    const char *quality;
    const char *example; // of its command's arguments

    bool exact;             // the graph and the parameters leave the claim one right value
    bool has_source;        // it starts from one vertex, which it finds in result->source
    bool per_edge;          // its values belong to edges
    bool values_on_request; // it has them only with options.per_vertex
    bool ordered;           // its variants heed options.order
    bool traces;            // they heed options.trace
    // It starts from several vertices, which it draws by its parameter `seed` and lists in
    // result->sources.
    bool draws_sources;
    double tolerance; // how far a right WG_NUMBER may be from the verifier's, relatively

    // Takes over from the tuned variant under options.memory.
    const wg_variant *out_of_core;

    // The verifier. `expect` works out the right answer by another method than the variants', once
    // for each graph. Without `verify`, an answer must have the same fields and columns as that.
    // `verify` may add fields to the answer.
    wg_status (*expect)(const wg_graph *graph, const wg_options *options, wg_result *expected,
                        wg_error *error);
    wg_status (*verify)(const wg_graph *graph, const wg_options *options, const wg_result *expected,
                        wg_result *found, wg_error *error);

    // Adjusts the options once the settings are in them. It may turn `weights` on, and `directed`
    // off.
    wg_status (*prepare)(wg_options *options, wg_error *error);
    // Derives fields and further columns from what a variant or the verifier found. It is not
    // timed.
    wg_status (*summarise)(const wg_graph *graph, wg_run *run, wg_result *result);
    // Brings the column that a peer wrote into the form that a variant would have given it.
    wg_status (*adopt)(const wg_graph *graph, const wg_options *options, wg_result *result,
                       wg_error *error);
    // For a kernel whose variants share steps that are timed: these allocate the column, and call a
    // variant through wg_call_variant.
    wg_status (*call)(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                      wg_result *result);
    wg_status (*call_on_file)(const wg_variant *variant, const char *path, wg_run *run,
                              wg_graph *outline, wg_result *result);
    // For a kernel whose field of quality depends on its settings.
    const char *(*quality_under)(const wg_options *options);
    // Those of `parameters` that a variant reads only if it lists one of that name too. Without an
    // optional one its answer is still right, and it runs with a warning. Without a binding one it
    // would do another job, and is declined.
    const wg_parameter *const *optional, *const *binding;
    bool lower_is_better;              // of the quality
    const wg_parameter *per_edge_flag; // with this one, its values belong to edges
    uint64_t reserved[3];
} wg_kernel_descriptor;

// The parameter `source`, which a kernel with `has_source` has without listing it.
const wg_parameter *wg_source_parameter(void);

// The parameter of that name among the common ones, the kernel's and the variant's, or NULL.
// `variant` may be NULL.
const wg_parameter *wg_parameter_of(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                                    const char *name) WG_VERSIONED(wg_parameter_of);

// Whether a setting of the parameter has any effect on that variant, or with NULL on some variant.
bool wg_reads_parameter(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                        const wg_parameter *parameter);

// Checks options->settings against what the kernel and the variant declare, and makes the options
// those that load the kernel's graph. A wrong name or value gives WG_BAD_INPUT, with the choices.
// `variant` may be NULL. The functions below call this themselves, on a copy of the options.
wg_status wg_prepare(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                     wg_options *options, wg_error *error) WG_VERSIONED(wg_prepare);

// Runs a variant on a graph. On failure the result is empty, and run->error has the cause.
wg_status wg_solve(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                   const wg_graph *graph, wg_run *run, wg_result *result) WG_VERSIONED(wg_solve);

// The same from a file, for any variant. One that reads the file itself leaves the graph without
// rows, and on MPI only rank 0 gets the ids and the columns.
wg_status wg_solve_file(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                        const char *path, wg_run *run, wg_graph *graph, wg_result *result)
    WG_VERSIONED(wg_solve_file);

// For a variant or a kernel's `call`: hands the run and the result, as they are, to a variant.
wg_status wg_call_variant(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                          wg_result *result);

// wg_solve for a kernel that is built in, by name. A NULL variant is the tuned one.
wg_status wg_run_kernel(const char *kernel, const char *variant, const wg_graph *graph, wg_run *run,
                        wg_result *result);

// What the verifier needs to know of a graph. One call serves any number of answers whose settings
// differ only in tuning parameters.
wg_status wg_expect(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                    const wg_options *options, wg_result *expected, wg_error *error);

// WG_WRONG, with the first difference, unless `found` is a right answer.
wg_status wg_verify(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                    const wg_options *options, const wg_result *expected, wg_result *found,
                    wg_error *error);

// The verifier of a kernel that has no `verify`, for those that add to it.
wg_status wg_compare_results(const wg_graph *graph, const wg_kernel_descriptor *kernel,
                             const wg_result *expected, const wg_result *found, wg_error *error);

// What an outside program says that it found.
typedef struct {
    double value; // of the kernel's claim; NaN if it prints none
    // The file of its values, which need not exist. It has a value for each vertex in turn, or
    // lines of a vertex and its value. Values of edges follow two vertices.
    const char *path;
    int first_vertex; // the number that it gives vertex 0, or -1 if it uses the graph's ids
    double tolerance; // how far its numbers may be off, relatively; 0 tells that from their digits
} wg_claim;

// Makes a result of a claim and verifies it. Gives WG_DECLINED, and a result that has only the
// claim, if that is not enough to tell whether the answer is right.
wg_status wg_verify_claim(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                          const wg_options *options, const wg_result *expected, wg_claim claim,
                          wg_result *found, wg_error *error);

// NULL if the kernel has no measure of quality.
static inline const char *wg_quality_of(const wg_kernel_descriptor *kernel,
                                        const wg_options *options) {
    return kernel->quality_under ? kernel->quality_under(options) : kernel->quality;
}

static inline bool wg_has_edge_values(const wg_kernel_descriptor *kernel,
                                      const wg_options *options) {
    return kernel->per_edge ||
           (kernel->per_edge_flag && wg_get_integer(options, kernel->per_edge_flag));
}

static inline const char *wg_claim_of(const wg_kernel_descriptor *kernel) {
    return kernel->claim ? kernel->claim : kernel->fields[0].name;
}

WG_END_API
