#include "common/read/detect/table.h"

#include <inttypes.h>
#include <stdio.h>

#include "common/read/parse/marks.h"

uint64_t wg_line_of(const wg_table *table, const char *place) {
    wg_text ahead = table->reader->text;
    wg_text_skip_to(&ahead, place);
    return ahead.lines + 1;
}

void wg_name_column(const wg_table *table, int column, char name[WG_HEADING_BYTES]) {
    wg_field heading = wg_heading(table, column);
    if (heading.size && heading.size < WG_HEADING_BYTES)
        name[wg_spell_name(heading, name)] = '\0';
    else
        snprintf(name, WG_HEADING_BYTES, "%d", column + 1);
}

void wg_take_as_undirected(wg_reader *reader, const char *where) {
    if (!reader->metadata.undirected && !reader->input->directed && !reader->input->undirected)
        wg_add_remark(reader->run, "the graph is undirected, as %s says", where);
    reader->metadata.undirected = true;
}

static wg_status profile_columns(wg_table *table) {
    const wg_sample *sample = &table->sample;
    table->uniform = true;
    for (size_t row = table->first; row < sample->count; row++) {
        int count = sample->rows[row].count;
        table->uniform &= count == sample->rows[table->first].count && count < WG_MOST_COLUMNS;
        table->width = count > table->width ? count : table->width;
    }
    table->width = table->width < WG_MOST_COLUMNS ? table->width : WG_MOST_COLUMNS;
    table->columns = WG_TAKE(&table->reader->stream->pool, (size_t)table->width + 1, wg_profile);
    if (!table->columns)
        return wg_out_of_memory(&table->reader->run->error);
    for (int column = 0; column < table->width; column++)
        wg_profile_column(sample, table->first, column, &table->columns[column]);
    return WG_OK;
}

static void choose_direction(const wg_table *table) {
    wg_reader *reader = table->reader;
    wg_table_rules *rules = &reader->rules;
    int column = 0;
    while (column < table->width &&
           (table->columns[column].kind != WG_DIRECTIONS || column == reader->dialect.from ||
            column == reader->dialect.to))
        column++;
    if (column == table->width)
        return;
    size_t undirected = 0;
    for (size_t row = table->first; row < table->sample.count; row++)
        undirected += wg_direction_of(wg_cell(&table->sample, row, column)) == WG_BOTH_WAYS;
    rules->direction = column;
    rules->undirected = undirected == table->columns[column].filled && !reader->input->directed &&
                        !reader->input->undirected && !(reader->remedies & WG_MIXED_DIRECTIONS);
    rules->both_arcs = !rules->undirected && wg_needs_both_arcs(&reader->run->options);
    char name[WG_HEADING_BYTES];
    char where[WG_HEADING_BYTES + 20];
    wg_name_column(table, column, name);
    snprintf(where, sizeof where, "column %s", name);
    reader->arcs->doubled =
        rules->both_arcs && (undirected || reader->remedies & WG_MIXED_DIRECTIONS);
    if (rules->undirected)
        wg_take_as_undirected(reader, where);
    else if (reader->arcs->doubled)
        wg_add_remark(reader->run, "some edges are undirected, as %s says; each is two arcs",
                      where);
}

// The later rows must be as wide as the first ones, unless those end in free text, or the user has
// said how to read any row.
static int required_width(const wg_table *table) {
    const wg_reader *reader = table->reader;
    const wg_dialect *dialect = &reader->dialect;
    int last = table->width - 1;
    if (!table->uniform || table->width < 2 || reader->input->columns || !table->any_shape ||
        (table->header && table->headings.filled + table->shift > table->width))
        return 0;
    bool free_text = dialect->ids != WG_NAMES && last > dialect->from && last > dialect->to &&
                     table->columns[last].kind == WG_WORDS;
    return free_text ? 0 : table->width;
}

static void report_columns(const wg_table *table) {
    wg_reader *reader = table->reader;
    wg_column_names *names = &reader->metadata.columns;
    wg_name_column(table, reader->dialect.from, names->from);
    wg_name_column(table, reader->dialect.to, names->to);
    if (table->header)
        wg_add_remark(reader->run, "taking line %" PRIu64 " as %s",
                      wg_line_of(table, table->header->start),
                      table->counted ? "the graph's counts" : "a header");
    if (!reader->input->columns &&
        (!wg_starts_with_ids(&reader->dialect) || (table->header && table->width > 2)))
        wg_add_remark(reader->run, "the arcs go from column %s to column %s", names->from,
                      names->to);
}

static wg_status detect_pairs(wg_table *table) {
    wg_reader *reader = table->reader;
    wg_status status = wg_check_counts_line(table);
    if (status == WG_OK)
        status = wg_find_header(table);
    if (status == WG_OK)
        status = profile_columns(table);
    if (status == WG_OK)
        status = wg_check_ragged_rows(table);
    if (status == WG_OK)
        status = wg_choose_ends(table);
    if (status == WG_OK)
        status = wg_choose_id_style(table);
    if (status != WG_OK)
        return status;
    report_columns(table);
    choose_direction(table);
    reader->dialect.width = required_width(table);
    reader->rules.could_be_lists = wg_could_be_lists(table);
    status = wg_check_hashtags(table);
    return status == WG_OK ? wg_choose_weights(table) : status;
}

static wg_status detect_lists(wg_table *table) {
    wg_header header = table->reader->input->header;
    table->first = header == WG_HEADER_YES && table->sample.count;
    wg_status status = profile_columns(table);
    if (status != WG_OK)
        return status;
    wg_field first = wg_cell(&table->sample, 0, 0);
    if (header == WG_HEADER_AUTO && table->sample.count > 1 && wg_role_of(first) == WG_OWN_ID &&
        !wg_sample_has(&table->sample, 1, table->sample.count, first))
        return WG_REFUSE_ROW(table, 0,
                             "this line may be a header; give --header yes or --header no");
    return wg_choose_id_style(table);
}

wg_status wg_detect_table(wg_reader *reader, wg_format *format) {
    const wg_input_options *input = reader->input;
    wg_dialect *dialect = &reader->dialect;
    wg_table *table = WG_TAKE(&reader->stream->pool, 1, wg_table);
    if (!table)
        return wg_out_of_memory(&reader->run->error);
    table->reader = reader;
    table->any_shape = *format == WG_FORMAT_EDGES && input->format == WG_FORMAT_AUTO;
    table->weight = WG_NO_COLUMN;
    reader->rules = (wg_table_rules){
        .weight_key = "weight",
        .direction = WG_NO_COLUMN,
        .missing = input->text_ids && !input->missing ? WG_MISSING_KEEP : input->missing,
        .comments = input->comments,
    };
    wg_status status = wg_sample_table(table);
    if (status == WG_OK && table->any_shape && !input->columns)
        status = wg_detect_shape(table, format);
    if (status != WG_OK || *format != reader->metadata.format)
        return status;
    dialect->table = &reader->rules;
    dialect->delimiter = reader->metadata.delimiter = table->sample.delimiter;
    dialect->syntax = table->sample.syntax;
    status = dialect->layout == WG_PAIRS ? detect_pairs(table) : detect_lists(table);
    if (status != WG_OK)
        return status;
    wg_watch_names(dialect, table->header && table->headings.count ? table->header->start : NULL,
                   table->sample.text.end, &reader->rules);
    status = wg_declare_counted(table);
    wg_text_skip_to(&reader->text, table->first < table->sample.count
                                       ? wg_row_start(table, table->first)
                                       : table->sample.text.end);
    return status;
}
