// What the functions of wedge/kernel.h share.
#pragma once

#include "wedge/kernel.h"

// WG_BAD_INPUT unless the descriptor has what every kernel needs.
wg_status wg_check_descriptor(const wg_kernel_descriptor *kernel, wg_error *error);

// wg_prepare without a variant, which passes over the settings that only a variant would know.
wg_status wg_prepare_verifier(const wg_kernel_descriptor *kernel, wg_options *options,
                              wg_error *error);

// wg_solve and wg_solve_file, with the options as they are.
wg_status wg_solve_prepared(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                            const wg_graph *graph, wg_run *run, wg_result *result);
wg_status wg_solve_file_prepared(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                                 const char *path, wg_run *run, wg_graph *graph, wg_result *result);

// Remarks on each setting that the variant does not read, or declines if that one is binding.
wg_status wg_check_unread(const wg_kernel_descriptor *kernel, const wg_variant *variant,
                          wg_run *run);

// wg_call_variant for one that starts from a file.
wg_status wg_call_variant_on_file(const wg_variant *variant, const char *path, wg_run *run,
                                  wg_graph *outline, wg_result *result);

// How many items a column has.
static inline uint64_t wg_item_count(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                                     const wg_options *options) {
    return wg_has_edge_values(kernel, options) ? graph->offsets[graph->vertex_count]
                                               : graph->vertex_count;
}

// Gives an empty result its source, if the kernel has one, and with `with_column` its first column.
wg_status wg_begin_result(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                          const wg_options *options, bool with_column, wg_result *result,
                          wg_error *error);

// Calls the kernel's `summarise`, and puts the fields in the order of their declaration.
wg_status wg_summarise(const wg_kernel_descriptor *kernel, const wg_graph *graph, wg_run *run,
                       wg_result *result);

// The same for an answer that no variant found, and with none of a run's remarks.
wg_status wg_summarise_quietly(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                               const wg_options *options, wg_result *result, wg_error *error);

// WG_WRONG, with both values of that item.
wg_status wg_refuse_item(const wg_graph *graph, bool per_edge, const wg_values *right,
                         const wg_values *found, uint64_t item, wg_error *error);

enum { WG_SHOWN_ID = 48, WG_SHOWN_FLAG = 64 };

// A parameter as the command line spells it, for a message.
const char *wg_flag_of(const wg_parameter *parameter, char text[WG_SHOWN_FLAG]);
#define WG_FLAG_OF(parameter) wg_flag_of(parameter, (char[WG_SHOWN_FLAG]){0})

// The file's id for a vertex, for a message.
const char *wg_show_id(const wg_graph *graph, wg_vertex v, char text[WG_SHOWN_ID]);
#define WG_SHOW_ID(graph, v) wg_show_id(graph, v, (char[WG_SHOWN_ID]){0})
