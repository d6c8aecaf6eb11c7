#include "harness/results/answers.h"

#include <inttypes.h>
#include <math.h>

#include "wedge/registry.h"

const char *id_of(const wg_graph *graph, wg_vertex v) {
    return graph->names.text ? wg_name_of(graph->names, v) : format("%" PRIu64, graph->ids[v]);
}

static json_t *describe_field(const wg_answer_field *field, const wg_graph *graph) {
    if (field->type == WG_VERTEX)
        return json_text(id_of(graph, (wg_vertex)field->count));
    if (field->type != WG_TOP)
        return field->type == WG_NUMBER ? json_measure(field->number) : json_count(field->count);
    json_t *list = json_array();
    for (const wg_scored *at = field->top; at < field->top + field->count; at++)
        json_array_append_new(list, json_pack("{so so}", "id", json_text(id_of(graph, at->vertex)),
                                              field->scores, json_measure(at->score)));
    return list;
}

json_t *describe_answer(const wg_result *found, const wg_graph *graph) {
    json_t *answer = json_object();
    for (const wg_answer_field *at = found->fields; at < found->fields + found->field_count; at++)
        json_put(answer, printable(at->name), describe_field(at, graph));
    return answer;
}

json_t *describe_figures(const wg_run *run) {
    json_t *figures = run->figure_count ? json_object() : NULL;
    for (const wg_figure *figure = run->figures; figure < run->figures + run->figure_count;
         figure++)
        json_put(figures, printable(figure->name),
                 figure->value == floor(figure->value) && figure->value >= 0 &&
                         figure->value < 0x1p63
                     ? json_count((uint64_t)figure->value)
                     : json_measure(figure->value));
    return figures;
}

void describe_trace(const wg_kernel_descriptor *kernel, const wg_result *found, json_t *row) {
    for (uint32_t i = 0; kernel->quality && i < found->sweep_count; i++)
        json_push(row, "sweeps",
                  json_pack("{si so so}", "level", (int)found->sweeps[i].level, "moves",
                            json_count(found->sweeps[i].moves), kernel->quality,
                            json_measure(found->sweeps[i].quality)));
    for (uint32_t i = 0; i < found->superstep_count; i++) {
        const wg_superstep *step = &found->supersteps[i];
        json_push(row, "supersteps",
                  json_pack("{so so so sf}", "active", json_count(step->active), "messages",
                            json_count(step->messages), "bytes",
                            step->pulled ? json_null() : json_count(step->bytes), "seconds",
                            step->seconds));
    }
}

json_t *describe_kernel(const wg_kernel *kernel, const wg_kernel_descriptor *descriptor) {
    json_t *about = json_pack("{ss ss sb sb ss*}", "baseline", kernel->baseline, "tuned",
                              kernel->tuned->name, "directed", kernel->directed, "stage",
                              !descriptor, "quality", descriptor ? descriptor->quality : NULL);
    json_put(about, "exact", json_boolean(!descriptor || descriptor->exact));
    for (const wg_variant *const *variant = wg_all_variants(); *variant; variant++)
        if ((*variant)->kernel == kernel)
            json_push(about, "variants", json_text((*variant)->name));
    return about;
}

wg_status check_outline(const wg_graph *outline, const wg_graph *whole, wg_error *error) {
    if (outline->vertex_count == whole->vertex_count && outline->edge_count == whole->edge_count)
        return WG_OK;
    return wg_fail(error, WG_WRONG, "its numbers of vertices and edges differ from the verifier's");
}
