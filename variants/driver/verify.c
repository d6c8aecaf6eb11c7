// Verifies the answer of any kernel.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "common/checks.h"
#include "variants/driver/driver.h"

const char *wg_show_id(const wg_graph *graph, wg_vertex v, char text[WG_SHOWN_ID]) {
    if (graph->names.text)
        snprintf(text, WG_SHOWN_ID, "%s", wg_name_of(graph->names, v));
    else
        snprintf(text, WG_SHOWN_ID, "%" PRIu64, graph->ids ? graph->ids[v] : v);
    return text;
}

wg_status wg_expect(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                    const wg_options *options, wg_result *expected, wg_error *error) {
    if (expected)
        *expected = (wg_result){0};
    wg_status status = wg_check_graph(graph, options && expected, error);
    if (status != WG_OK)
        return status;
    wg_options prepared = *options;
    status = wg_prepare_verifier(kernel, &prepared, error);
    if (status == WG_OK)
        status = wg_begin_result(kernel, graph, &prepared, kernel->expect, expected, error);
    if (status == WG_OK && kernel->expect)
        status = kernel->expect(graph, &prepared, expected, error);
    if (status == WG_OK && kernel->expect)
        status = wg_summarise_quietly(kernel, graph, &prepared, expected, error);
    if (status != WG_OK)
        wg_result_free(expected);
    return status;
}

static bool is_near(double value, double right, double tolerance) {
    return value == right || fabs(value - right) < tolerance * fabs(right) ||
           (isnan(value) && isnan(right));
}

static wg_status compare_field(const wg_answer_field *right, const wg_answer_field *found,
                               double tolerance, wg_error *error) {
    if (!found || found->type != right->type)
        return wg_fail(error, WG_WRONG, "its answer lacks '%s', or has another type there",
                       right->name);
    if (right->type == WG_NUMBER && !is_near(found->number, right->number, tolerance))
        return wg_fail(error, WG_WRONG, "its %s is %.17g; the verifier has %.17g", right->name,
                       found->number, right->number);
    if (found->count != right->count)
        return wg_fail(error, WG_WRONG, "counted %" PRIu64 " %s; the verifier counts %" PRIu64,
                       found->count, right->name, right->count);
    return WG_OK;
}

wg_status wg_refuse_item(const wg_graph *graph, bool per_edge, const wg_values *right,
                         const wg_values *found, uint64_t item, wg_error *error) {
    wg_vertex v = per_edge ? wg_first_row_from(graph, item + 1) - 1 : (wg_vertex)item;
    return wg_fail(error, WG_WRONG, "the %s of %s %s%s%s is %.17g; the verifier has %.17g",
                   right->name, per_edge ? "edge" : "vertex", WG_SHOW_ID(graph, v),
                   per_edge ? "-" : "", per_edge ? WG_SHOW_ID(graph, graph->neighbours[item]) : "",
                   wg_item_number(found, item), wg_item_number(right, item));
}

// Two labellings are the same if each label of one stands for one label of the other.
static wg_status compare_labels(const wg_graph *graph, uint64_t count, const wg_values *right,
                                const wg_values *found, wg_error *error) {
    const uint32_t *sides[2] = {right->items, found->items};
    wg_pool pool = {0};
    uint32_t *partners = WG_TAKE(&pool, 2 * count, uint32_t);
    wg_status status = wg_pool_status(&pool, error);
    for (uint64_t i = 0; status == WG_OK && i < 2 * count; i++) {
        uint32_t own = sides[i % 2][i / 2];
        uint32_t other = sides[1 - i % 2][i / 2] + 1;
        uint32_t *partner = own < count ? &partners[2 * (size_t)own + i % 2] : NULL;
        if (!partner)
            status = wg_fail(error, WG_WRONG, "its label %u is not below %" PRIu64, own, count);
        else if (*partner && *partner != other)
            status = wg_fail(
                error, WG_WRONG, "the %s of vertex %s has other members than the verifier's",
                right->name, WG_SHOW_ID(graph, (wg_vertex)(i / 2 % graph->vertex_count)));
        else
            *partner = other;
    }
    wg_pool_free(&pool);
    return status;
}

static wg_status compare_column(const wg_graph *graph, const wg_kernel_descriptor *kernel,
                                const wg_values *right, const wg_values *found, double rounding,
                                wg_error *error) {
    uint64_t count = wg_item_count(kernel, graph, NULL);
    if (!found || !found->items || found->type != right->type)
        return wg_fail(error, WG_WRONG, "its answer lacks the column '%s'", right->name);
    if (right->type == WG_LABEL)
        return compare_labels(graph, count, right, found, error);
    double tolerance = right->type == WG_NUMBER ? kernel->tolerance + rounding : 0;
    for (uint64_t i = 0; i < count; i++)
        if (right->type == WG_COUNT
                ? ((const uint64_t *)found->items)[i] != ((const uint64_t *)right->items)[i]
                : !is_near(wg_item_number(found, i), wg_item_number(right, i), tolerance))
            return wg_refuse_item(graph, kernel->per_edge, right, found, i, error);
    return WG_OK;
}

wg_status wg_compare_results(const wg_graph *graph, const wg_kernel_descriptor *kernel,
                             const wg_result *expected, const wg_result *found, wg_error *error) {
    wg_status status = wg_check_graph(graph, kernel && expected && found, error);
    // A wrong item says more than the wrong sum that follows from it.
    for (uint32_t i = 0; status == WG_OK && i < expected->column_count; i++)
        status = compare_column(graph, kernel, &expected->columns[i],
                                i < found->column_count ? &found->columns[i] : NULL,
                                found->rounding, error);
    // Near ties may list other vertices at the top, and the column has been checked.
    for (uint32_t i = 0; status == WG_OK && i < expected->field_count; i++)
        if (expected->fields[i].type != WG_TOP)
            status =
                compare_field(&expected->fields[i], wg_find_field(found, expected->fields[i].name),
                              kernel->tolerance + found->rounding, error);
    return status;
}

wg_status wg_verify(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                    const wg_options *options, const wg_result *expected, wg_result *found,
                    wg_error *error) {
    wg_status status = wg_check_graph(graph, options && expected && found, error);
    if (status != WG_OK)
        return status;
    wg_options prepared = *options;
    status = wg_prepare_verifier(kernel, &prepared, error);
    if (status != WG_OK)
        return status;
    if (kernel->expect && expected->field_count + expected->column_count == 0)
        return wg_fail(error, WG_BAD_INPUT, "the verifier of %s has found nothing to compare with",
                       kernel->kernel->name);
    if (kernel->values && !kernel->values_on_request && found->column_count == 0)
        return wg_fail(error, WG_WRONG, "its answer lacks the column '%s'", kernel->values->name);
    return kernel->verify ? kernel->verify(graph, &prepared, expected, found, error)
                          : wg_compare_results(graph, kernel, expected, found, error);
}
