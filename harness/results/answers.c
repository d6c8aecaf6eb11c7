#include "harness/results/answers.h"

#include <inttypes.h>
#include <math.h>

#include "wedge/registry.h"

const char *id_of(const wg_graph *graph, wg_vertex v) {
    return graph->names.text ? wg_name_of(graph->names, v) : format("%" PRIu64, graph->ids[v]);
}

static datum describe_field(const wg_answer_field *found, const wg_graph *graph) {
    if (found->type == WG_VERTEX)
        return as_id(id_of(graph, (wg_vertex)found->count));
    if (found->type != WG_TOP)
        return found->type == WG_NUMBER ? as_real(found->number) : as_whole(found->count);
    datum list = {.type = IS_LIST};
    for (const wg_scored *at = found->top; at < found->top + found->count; at++)
        push(&list,
             MAP({"id", as_id(id_of(graph, at->vertex))}, {found->scores, as_real(at->score)}));
    return list;
}

datum describe_answer(const wg_result *found, const wg_graph *graph) {
    datum answer = {.type = IS_MAP};
    for (const wg_answer_field *at = found->fields; at < found->fields + found->field_count; at++)
        put(&answer, at->name, describe_field(at, graph));
    return answer;
}

datum describe_figures(const wg_run *run) {
    datum figures = {0};
    for (const wg_figure *at = run->figures; at < run->figures + run->figure_count; at++)
        put(&figures, at->name, as_number(at->value));
    return figures;
}

void describe_trace(const wg_kernel_descriptor *kernel, const wg_result *found,
                    row_details *details) {
    for (uint32_t i = 0; kernel->quality && i < found->sweep_count; i++)
        push(&details->sweeps, MAP({"level", as_whole(found->sweeps[i].level)},
                                   {"moves", as_whole(found->sweeps[i].moves)},
                                   {kernel->quality, as_real(found->sweeps[i].quality)}));
    for (uint32_t i = 0; i < found->superstep_count; i++) {
        const wg_superstep *step = &found->supersteps[i];
        push(&details->supersteps,
             MAP({"active", as_whole(step->active)}, {"messages", as_whole(step->messages)},
                 {"bytes", step->pulled ? as_real(NAN) : as_whole(step->bytes)},
                 {"seconds", as_real(step->seconds)}));
    }
}

kernel_facts describe_kernel(const wg_kernel *kernel, const wg_kernel_descriptor *descriptor) {
    kernel_facts about = {kernel->name,
                          kernel->baseline,
                          kernel->tuned->name,
                          descriptor ? descriptor->quality : NULL,
                          kernel->directed,
                          !descriptor,
                          !descriptor || descriptor->exact,
                          descriptor && descriptor->lower_is_better};
    for (const wg_variant *const *variant = wg_all_variants(); *variant; variant++)
        if ((*variant)->kernel == kernel)
            APPEND(about.variants, (*variant)->name);
    return about;
}

wg_status check_outline(const wg_graph *outline, const wg_graph *whole, wg_error *error) {
    if (outline->vertex_count == whole->vertex_count && outline->edge_count == whole->edge_count)
        return WG_OK;
    return wg_fail(error, WG_WRONG, "its numbers of vertices and edges differ from the verifier's");
}
