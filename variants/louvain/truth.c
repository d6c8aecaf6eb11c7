#include "variants/louvain/truth.h"

#include <inttypes.h>

#include "common/read/detect/label_columns.h"
#include "common/read/ids/intern.h"
#include "common/read/parse/marks.h"

enum { UNLABELLED = 0, IN_SEVERAL = INT32_MAX };

typedef struct {
    wg_vertex_table table;
    wg_label_columns columns;
    wg_interner names;
    wg_number_reserve reserve;
    wg_vertex *labels; // each vertex's, plus 1
    wg_vertex group_count;
    uint64_t unknown_ids; // ids that the graph lacks
} truth;

static void take_group(truth *known, wg_splitter *row) {
    wg_vertex label = ++known->group_count;
    for (wg_field cell; wg_next_field(row, &cell);) {
        wg_vertex v;
        if (!wg_cell_vertex(&known->table, cell, &v))
            known->unknown_ids += cell.size > 0;
        else
            known->labels[v] =
                known->labels[v] == UNLABELLED || known->labels[v] == label ? label : IN_SEVERAL;
    }
}

static wg_status take_label(truth *known, wg_splitter *row) {
    const wg_label_columns *columns = &known->columns;
    wg_field id = {0};
    wg_field label = {0};
    int column = 0;
    for (wg_field cell; wg_next_field(row, &cell); column++) {
        id = column == columns->id ? cell : id;
        label = column == columns->label ? cell : label;
        if (column > columns->label && columns->to_line_end)
            label = wg_field_between(label.begin, cell.begin + cell.size);
    }
    if (!id.begin || !label.begin)
        return WG_REFUSE_TABLE_ROW(&known->table, "a row needs a vertex and its label");
    wg_vertex v;
    if (!wg_cell_vertex(&known->table, id, &v)) {
        known->unknown_ids++;
        return WG_OK;
    }
    if (!label.size || wg_marks_missing(label))
        return WG_OK;
    uint32_t number;
    if (!wg_intern_names(&known->names, &known->reserve,
                         &(wg_span){label.begin, label.begin + label.size}, 1, &number))
        return wg_out_of_memory(known->table.stream.error);
    if (known->labels[v] != UNLABELLED && known->labels[v] != number + 1)
        return WG_REFUSE_TABLE_ROW(&known->table, "vertex %s has two labels, the second being '%s'",
                                   WG_SHOW(id), WG_SHOW(label));
    known->labels[v] = number + 1;
    return WG_OK;
}

static wg_status read_labels(truth *known, const char *columns, const char *flag) {
    wg_status status = wg_find_label_columns(&known->table, columns, flag, &known->columns);
    for (wg_splitter row; status == WG_OK && wg_next_table_row(&known->table, &row);) {
        if (known->columns.header && known->table.line <= known->columns.header)
            continue;
        if (known->columns.groups)
            take_group(known, &row);
        else
            status = take_label(known, &row);
    }
    return status;
}

static void remark_on_layout(const truth *known, wg_run *run) {
    const wg_label_columns *columns = &known->columns;
    const char *file = known->table.stream.label;
    if (columns->groups)
        wg_add_remark(run, "%s lists a community on each line", file);
    else if (columns->id != 0 || columns->label != 1)
        wg_add_remark(run, "%s has its vertices in column %d and their labels in column %d", file,
                      columns->id + 1, columns->label + 1);
}

static wg_status compare(truth *known, const wg_graph *graph, const wg_vertex *communities,
                         wg_run *run, wg_agreement *agreement) {
    const char *file = known->table.stream.label;
    wg_vertex *found = WG_TAKE(&known->table.stream.pool, graph->vertex_count, wg_vertex);
    if (!found)
        return wg_out_of_memory(&run->error);
    wg_vertex count = 0;
    wg_vertex in_several = 0;
    for (wg_vertex v = 0; v < graph->vertex_count; v++) {
        wg_vertex label = known->labels[v];
        found[count] = communities[v];
        known->labels[count] = label;
        in_several += label == IN_SEVERAL;
        count += label != UNLABELLED && label != IN_SEVERAL;
    }
    if (count == 0)
        return wg_stream_fault(&known->table.stream,
                               in_several ? "each of its vertices is in several communities, and "
                                            "NMI and ARI compare partitions"
                                          : "none of its ids is a vertex of the graph");
    remark_on_layout(known, run);
    if (in_several)
        wg_add_remark(run, "%s has %u vertices in several communities, which are left out", file,
                      in_several);
    if (count < graph->vertex_count || known->unknown_ids)
        wg_add_remark(run,
                      "%s: comparing the %u of %u vertices that it labels; %" PRIu64
                      " of its ids are not in the graph",
                      file, count, graph->vertex_count, known->unknown_ids);
    return wg_compare_labels(found, known->labels, count, agreement, &run->error);
}

static wg_status open_labels(truth *known, const char *path, const char *columns, const char *flag,
                             const wg_graph *graph, wg_error *error) {
    wg_interner_begin(&known->names);
    wg_status status = wg_open_vertex_table(&known->table, path, 0, graph, error);
    known->labels = WG_TAKE(&known->table.stream.pool, graph->vertex_count, wg_vertex);
    if (status == WG_OK)
        status = known->labels ? read_labels(known, columns, flag) : wg_out_of_memory(error);
    return status;
}

static void close_labels(truth *known) {
    wg_interner_end(&known->names);
    wg_close_vertex_table(&known->table);
}

// A community goes by its first vertex, which leaves the others their own numbers.
static wg_status take_as_initial(truth *known, wg_vertex vertex_count, wg_run *run,
                                 wg_vertex *labels) {
    wg_vertex highest = 0;
    wg_vertex labelled = 0;
    for (wg_vertex v = 0; v < vertex_count; v++) {
        known->labels[v] = known->labels[v] == IN_SEVERAL ? UNLABELLED : known->labels[v];
        highest = known->labels[v] > highest ? known->labels[v] : highest;
        labelled += known->labels[v] != UNLABELLED;
    }
    if (labelled == 0 && vertex_count)
        return wg_stream_fault(&known->table.stream, "it gives no vertex of the graph one label");
    wg_vertex *firsts =
        WG_TAKE(&known->table.stream.pool, (size_t)highest + 1, wg_vertex); // plus 1
    if (!firsts)
        return wg_out_of_memory(&run->error);
    for (wg_vertex v = 0; v < vertex_count; v++) {
        wg_vertex *first = &firsts[known->labels[v]];
        *first = *first && known->labels[v] != UNLABELLED ? *first : v + 1;
        labels[v] = *first - 1;
    }
    remark_on_layout(known, run);
    if (labelled < vertex_count || known->unknown_ids)
        wg_add_remark(run,
                      "%s: %u of %u vertices lack one label, and start alone; %" PRIu64
                      " of its ids are not in the graph",
                      known->table.stream.label, vertex_count - labelled, vertex_count,
                      known->unknown_ids);
    return WG_OK;
}

wg_status wg_read_initial(const char *path, const char *columns, const wg_graph *graph, wg_run *run,
                          wg_vertex *labels) {
    truth known = {0};
    wg_status status = open_labels(&known, path, columns, "--initial-columns", graph, &run->error);
    if (status == WG_OK)
        status = take_as_initial(&known, graph->vertex_count, run, labels);
    close_labels(&known);
    return status;
}

wg_status wg_compare_with_truth(const char *path, const char *columns, const wg_graph *graph,
                                const wg_vertex *communities, wg_run *run,
                                wg_agreement *agreement) {
    truth known = {0};
    wg_status status = open_labels(&known, path, columns, "--truth-columns", graph, &run->error);
    if (status == WG_OK)
        status = compare(&known, graph, communities, run, agreement);
    close_labels(&known);
    return status;
}
