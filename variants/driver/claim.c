// Verifies what an outside program prints and writes.
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "common/checks.h"
#include "common/read/ids/intern.h"
#include "common/read/vertex_table.h"
#include "common/sort/sort.h"
#include "variants/driver/driver.h"

// A float has 7 digits and is often printed with 6; long sums of them lose two more. A program that
// works in doubles may still add in another order.
static const double SINGLE_ROUNDING = 1e-4, DOUBLE_ROUNDING = 1e-9;

// A lone number may be a float's sum over a hub's arcs, and is then off by more than most.
static const double LONE_ROUNDING = 1e-3, MOST_ROUNDING = 0.05;

static bool looks_single(double value) {
    char text[32];
    snprintf(text, sizeof text, "%.9g", value);
    return value == (float)value || value == strtod(text, NULL);
}

// Told from the digits that the values have. Small whole numbers are exact in any type.
static double rounding_of(const double *values, uint64_t count) {
    bool whole = true;
    for (uint64_t i = 0; i < count; i++) {
        if (!isfinite(values[i]) || (values[i] == floor(values[i]) && fabs(values[i]) < 0x1p24))
            continue;
        if (!looks_single(values[i]))
            return DOUBLE_ROUNDING;
        whole = false;
    }
    return whole ? 0 : SINGLE_ROUNDING;
}

// What a number that need not be exact may be off, relatively: by how it was worked out, and by the
// digits that it was printed with.
static double lone_rounding_of(double value) {
    double last_digit = 1;
    char text[32];
    for (int decimals = 0; last_digit > LONE_ROUNDING; decimals++) {
        snprintf(text, sizeof text, "%.*e", decimals, value);
        if (strtod(text, NULL) == value)
            break;
        last_digit /= 10;
    }
    return fmin(LONE_ROUNDING + last_digit / 2, MOST_ROUNDING);
}

typedef struct {
    wg_vertex_table table;
    const wg_graph *graph;
    wg_values *column;
    int first_vertex;
    bool *given;      // for each item
    uint64_t *labels; // likewise, where they may be ids: the hash of each one's text
} importer;

static bool take_vertex(const importer *in, wg_field cell, wg_vertex *v) {
    if (in->first_vertex < 0)
        return wg_cell_vertex(&in->table, cell, v);
    double number;
    if (!wg_parse_number(cell, '.', &number) || number != floor(number) ||
        number < in->first_vertex || number - in->first_vertex >= in->graph->vertex_count)
        return false;
    *v = (wg_vertex)(number - in->first_vertex);
    return true;
}

static bool take_value(const importer *in, wg_field cell, uint64_t item) {
    wg_type type = in->column->type;
    uint32_t *small = in->column->items;
    in->given[item] = true;
    if (in->labels) {
        in->labels[item] = wg_hash_name((wg_span){cell.begin, cell.begin + cell.size});
        return true;
    }
    if (type == WG_VERTEX)
        return take_vertex(in, cell, &small[item]);
    double number;
    if (!wg_parse_number(cell, '.', &number))
        return false;
    // Programs write a vertex that cannot be reached as -1, or as the largest number of its type.
    if (type == WG_HOPS && (number < 0 || number >= INT32_MAX))
        number = WG_UNREACHED;
    double limit = type == WG_COUNT ? 0x1p64 : type == WG_LABEL ? in->graph->vertex_count : 0x1p32;
    if (type == WG_NUMBER)
        ((double *)in->column->items)[item] = number;
    else if (!(number >= 0 && number < limit) || number != floor(number))
        return false;
    else if (type == WG_COUNT)
        ((uint64_t *)in->column->items)[item] = (uint64_t)number;
    else
        small[item] = (uint32_t)number;
    return true;
}

static bool take_arc_value(const importer *in, wg_vertex u, wg_vertex v, wg_field cell) {
    wg_list row = wg_neighbours(in->graph, u);
    uint32_t at = wg_count_below(row, v);
    return at < row.count && row.items[at] == v && take_value(in, cell, in->graph->offsets[u] + at);
}

static bool take_keyed_row(const importer *in, wg_splitter *row, bool per_edge) {
    wg_field cell;
    wg_vertex ends[2];
    for (int i = 0; i <= per_edge; i++)
        if (!wg_next_field(row, &cell) || !take_vertex(in, cell, &ends[i]))
            return false;
    if (!wg_next_field(row, &cell))
        return false;
    if (!per_edge)
        return take_value(in, cell, ends[0]);
    return take_arc_value(in, ends[0], ends[1], cell) &&
           (in->graph->directed || take_arc_value(in, ends[1], ends[0], cell));
}

// Otherwise the values stand in the order of the vertices: one on each line, or all on one.
static bool rows_name_vertices(importer *in) {
    wg_splitter row;
    wg_field cell;
    bool several = wg_next_table_row(&in->table, &row) && wg_next_field(&row, &cell) &&
                   wg_next_field(&row, &cell);
    several &= in->graph->vertex_count == 1 || (several && wg_next_table_row(&in->table, &row));
    in->table.line = NULL;
    return several;
}

static wg_status read_rows(importer *in, bool per_edge, uint64_t count) {
    bool keyed = per_edge || rows_name_vertices(in);
    uint64_t next = 0;
    for (wg_splitter row; wg_next_table_row(&in->table, &row);) {
        bool taken = !keyed || take_keyed_row(in, &row, per_edge);
        for (wg_field cell; !keyed && taken && wg_next_field(&row, &cell);)
            taken = next < count && take_value(in, cell, next++);
        if (!taken)
            return WG_REFUSE_TABLE_ROW(&in->table, "this is not the %s of %s of the graph",
                                       in->column->name, per_edge ? "an edge" : "a vertex");
    }
    uint64_t missing = 0;
    for (uint64_t i = 0; i < count; i++)
        missing += !in->given[i];
    return missing ? wg_stream_fault(&in->table.stream,
                                     "it lacks %" PRIu64 " of %" PRIu64 " values", missing, count)
                   : WG_OK;
}

static wg_status number_labels(importer *in, uint64_t count, wg_error *error) {
    uint64_t *sorted = WG_TAKE(&in->table.stream.pool, count, uint64_t);
    if (!sorted)
        return wg_out_of_memory(error);
    wg_status status =
        wg_sort_keys(memcpy(sorted, in->labels, count * sizeof *sorted), count, error);
    for (uint64_t i = 0; status == WG_OK && i < count; i++)
        ((uint32_t *)in->column->items)[i] = (uint32_t)wg_place_among(sorted, count, in->labels[i]);
    return status;
}

static wg_status read_column(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                             const wg_options *options, wg_claim claim, wg_result *found,
                             wg_error *error) {
    uint64_t count = wg_item_count(kernel, graph, options);
    if (count == 0)
        return WG_OK;
    importer in = {.graph = graph, .column = found->columns, .first_vertex = claim.first_vertex};
    char delimiter = claim.first_vertex < 0 && graph->names.text ? '\t' : 0;
    wg_status status = wg_open_vertex_table(&in.table, claim.path, delimiter, graph, error);
    in.given = WG_TAKE(&in.table.stream.pool, count, bool);
    if (in.column->type == WG_LABEL && claim.first_vertex < 0)
        in.labels = WG_TAKE(&in.table.stream.pool, count, uint64_t);
    if (status == WG_OK)
        status = in.table.stream.pool.failed || !in.given
                     ? wg_out_of_memory(error)
                     : read_rows(&in, wg_has_edge_values(kernel, options), count);
    if (status == WG_OK && in.labels)
        status = number_labels(&in, count, error);
    wg_close_vertex_table(&in.table);
    return status == WG_BAD_INPUT ? WG_WRONG : status;
}

static wg_status take_claim(const wg_kernel_descriptor *kernel, double value, wg_result *found,
                            wg_error *error) {
    if (isnan(value))
        return WG_OK;
    const wg_quantity *declared = kernel->fields;
    while (declared[1].name && strcmp(declared->name, wg_claim_of(kernel)) != 0)
        declared++;
    if (declared->type != WG_COUNT)
        wg_set_number(found, declared->name, value);
    else if (value >= 0 && value < 0x1p64 && value == floor(value))
        wg_set_count(found, declared->name, (uint64_t)value);
    else
        return wg_fail(error, WG_WRONG, "%g is not a count", value);
    return WG_OK;
}

static wg_status verify_claim_alone(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                                    const wg_result *expected, wg_result *found, wg_error *error) {
    if (found->field_count == 0)
        return wg_fail(error, WG_DECLINED, "it gives no answer that can be checked");
    const wg_answer_field *right = wg_find_field(expected, wg_claim_of(kernel));
    bool known = right && !isnan(right->number) && (kernel->exact || right->type == WG_NUMBER) &&
                 !kernel->quality;
    found->rounding = kernel->exact ? rounding_of(&found->fields->number, 1)
                                    : lone_rounding_of(found->fields->number);
    wg_status status =
        known ? wg_compare_results(graph, kernel, &(wg_result){{*right}, .field_count = 1}, found,
                                   error)
              : WG_OK;
    if (status != WG_OK ||
        (known && kernel->exact && (!kernel->values || kernel->values_on_request)))
        return status;
    return wg_fail(error, WG_DECLINED,
                   known ? "it writes no values, so only its '%s' was checked"
                         : "it writes no values, so '%s' is as it reports it",
                   wg_claim_of(kernel));
}

wg_status wg_verify_claim(const wg_kernel_descriptor *kernel, const wg_graph *graph,
                          const wg_options *options, const wg_result *expected, wg_claim claim,
                          wg_result *found, wg_error *error) {
    if (found)
        *found = (wg_result){0};
    wg_status status = wg_check_graph(graph, options && expected && found, error);
    if (status != WG_OK)
        return status;
    wg_options prepared = *options;
    status = wg_prepare_verifier(kernel, &prepared, error);
    if (status == WG_OK)
        status = take_claim(kernel, claim.value, found, error);
    if (status != WG_OK)
        return status;
    struct stat about;
    if (!kernel->values || kernel->values_on_request || !claim.path ||
        stat(claim.path, &about) != 0)
        return verify_claim_alone(kernel, graph, expected, found, error);
    status = wg_begin_result(kernel, graph, &prepared, true, found, error);
    if (status == WG_OK)
        status = read_column(kernel, graph, &prepared, claim, found, error);
    if (status == WG_OK && kernel->adopt)
        status = kernel->adopt(graph, &prepared, found, error);
    if (status == WG_OK && found->columns->type == WG_NUMBER)
        found->rounding =
            claim.tolerance > 0
                ? claim.tolerance
                : rounding_of(found->columns->items, wg_item_count(kernel, graph, &prepared));
    if (status == WG_OK)
        status = wg_summarise_quietly(kernel, graph, &prepared, found, error);
    status = status == WG_BAD_INPUT ? WG_WRONG : status;
    return status == WG_OK ? wg_verify(kernel, graph, &prepared, expected, found, error) : status;
}
