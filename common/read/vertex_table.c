#include "common/read/vertex_table.h"

#include "common/read/detect/sample.h"

wg_status wg_open_vertex_table(wg_vertex_table *table, const char *path, char delimiter,
                               const wg_graph *graph, wg_error *error) {
    table->text = (wg_text){0};
    table->line = NULL;
    wg_status status = wg_stream_open(&table->stream, path, NULL, false, error);
    if (status == WG_OK)
        status = wg_stream_as_text(&table->stream);
    // With a known delimiter, a quote at a cell's start is sure to open it.
    if (status == WG_OK)
        status = wg_join_quoted_lines(&table->stream, delimiter == '\t');
    if (status == WG_OK)
        status = wg_text_open(&table->text, &table->stream, true, WG_LONGEST_LIST);
    if (status == WG_OK)
        status = wg_text_extend(&table->text, SIZE_MAX);
    if (status == WG_OK)
        status = wg_take_sample(&table->text, delimiter, true, &table->sample);
    if (status != WG_OK)
        return status;
    table->index = wg_index_vertices(graph, &table->stream.pool);
    return wg_pool_status(&table->stream.pool, error);
}

bool wg_cell_vertex(const wg_vertex_table *table, wg_field cell, wg_vertex *vertex) {
    char name[WG_LONGEST_NAME];
    return cell.size &&
           (wg_look_up_vertex(&table->index, cell.begin, cell.size, vertex) ||
            (table->index.slots && cell.size <= sizeof name &&
             wg_look_up_vertex(&table->index, name, wg_spell_name(cell, name), vertex)));
}

bool wg_next_table_row(wg_vertex_table *table, wg_splitter *row) {
    const wg_sample *sample = &table->sample;
    const char *end = table->text.window.end;
    for (;;) {
        table->line = table->line ? wg_next_line(table->line, end) : table->text.window.begin;
        if (table->line == end)
            return false;
        *row = wg_split_row(table->line, end, sample->delimiter, sample->syntax);
        wg_splitter ahead = *row;
        wg_field first;
        if (!wg_is_void_line(table->line, end) ||
            (wg_next_field(&ahead, &first) && wg_cell_vertex(table, first, &(wg_vertex){0})))
            return true;
    }
}

void wg_close_vertex_table(wg_vertex_table *table) {
    wg_text_close(&table->text);
    wg_stream_close(&table->stream);
}
