// The line from a table's text to its reading: a sample, a profile of its columns, and then the
// rules in their order. Each question is settled by the first of its rules that applies.
#include "common/read/detect/rules.h"

#include <inttypes.h>
#include <stdio.h>

#include "common/read/detect/detect.h"

// What a rule needs.
enum {
    PAIRS = 1,    // an arc on each line
    LISTS = 2,    // a vertex and its neighbours
    DATA = 4,     // a row below the header
    OPEN = 8,     // nothing has named the format
    FREE = 16,    // no --columns
    HEADER = 32,  // no --header no
    UNASKED = 64, // no --header at all
};

typedef struct {
    const char *question, *name;
    unsigned needs;
    wg_rule *decides;
} rule;

static const rule of_rows[] = {
    {"shape", "matrix", DATA | OPEN | FREE, wg_matrix_shape},
    {"shape", "metis", DATA | OPEN | FREE, wg_metis_shape},
    {"shape", "edge-index", DATA | OPEN | FREE, wg_edge_index_shape},
    {"shape", "arrow-lists", DATA | OPEN | FREE, wg_arrow_lists_shape},

    {"header", "above-lists", LISTS | DATA | HEADER, wg_header_of_lists},
    {"header", "counts", PAIRS | DATA | UNASKED, wg_line_of_counts},
    {"header", "given-columns", PAIRS | DATA, wg_header_of_columns},
    {"header", "given-counts", PAIRS | DATA | HEADER, wg_header_of_counts},
    {"header", "names-the-ends", PAIRS | DATA | HEADER, wg_header_of_ends},
    {"header", "above-ids", PAIRS | DATA | HEADER, wg_header_above_ids},
    {"header", "column-numbers", PAIRS | DATA | HEADER, wg_header_of_numbers},
    {"header", "above-values", PAIRS | DATA | HEADER, wg_header_above_values},
    {"header", "given", PAIRS | DATA | HEADER, wg_header_given},
    {"header", "comment", PAIRS | DATA, wg_header_in_comment},
    {"header", "title", PAIRS | DATA | UNASKED, wg_lone_title},
    {NULL},
};

static const rule of_columns[] = {
    {"rows", "nominations", PAIRS | DATA | OPEN | FREE, wg_nominations},
    {"rows", "wider-than-header", PAIRS | DATA | OPEN | FREE, wg_wider_than_header},
    {"rows", "ragged", PAIRS | DATA | OPEN | FREE, wg_ragged_rows},

    {"ends", "given", PAIRS, wg_ends_given},
    {"ends", "provenance", PAIRS | DATA, wg_ends_beside_provenance},
    {"ends", "headings", PAIRS, wg_ends_by_headings},
    {"ends", "format", PAIRS, wg_ends_by_format},
    {"ends", "table-of-vertices", PAIRS, wg_table_of_vertices},
    {"ends", "coordinates", PAIRS, wg_coordinates},
    {"ends", "one-end", PAIRS, wg_one_end},
    {"ends", "shared-values", PAIRS, wg_ends_by_shared_values},
    {"ends", "rivals", PAIRS, wg_rival_ends},
    {"ends", "position", PAIRS, wg_ends_by_position},

    {"sides", "id-spaces", PAIRS, wg_id_spaces},
    {"sides", "two-kinds", PAIRS | FREE, wg_two_kinds},

    {"ids", "names", 0, wg_ids_as_names},
    {"ids", "digits", 0, wg_ids_as_digits},
    {"ids", "numbers", 0, wg_ids_as_numbers},

    {"cells", "lists", PAIRS | DATA, wg_lists_in_cells},
    {"cells", "commented-rows", PAIRS, wg_commented_rows},

    {"direction", "column", PAIRS | DATA, wg_direction_column},

    {"weights", "given", PAIRS, wg_weights_given},
    {"weights", "rivals", PAIRS, wg_rival_weights},
    {"weights", "heading", PAIRS, wg_weights_by_heading},
    {"weights", "position", PAIRS, wg_weights_by_position},
    {"weights", "none", PAIRS, wg_no_weights},

    {"zeros", "every-pair", PAIRS | DATA, wg_every_pair},
    {NULL},
};

static bool has_lines(const wg_table *table) {
    return table->format == WG_FORMAT_EDGES || table->format == WG_FORMAT_GRAPHALYTICS ||
           table->format == WG_FORMAT_ADJACENCY;
}

static unsigned facts_of(const wg_table *table) {
    const wg_input_options *input = table->reader->input;
    return (table->format == WG_FORMAT_ADJACENCY ? LISTS : PAIRS) |
           (wg_data_rows(table) ? DATA : 0) | (table->any_shape ? OPEN : 0) |
           (input->columns ? 0 : FREE) | (input->header != WG_HEADER_NO ? HEADER : 0) |
           (input->header == WG_HEADER_AUTO ? UNASKED : 0);
}

static void apply(const rule *rules, wg_table *table) {
    const char *settled = "";
    for (const rule *it = rules; it->question && table->status == WG_OK && has_lines(table); it++) {
        if (strcmp(it->question, settled) == 0 || it->needs & ~facts_of(table) ||
            !it->decides(table))
            continue;
        settled = it->question;
        wg_record_rule(table->reader->run, it->question, it->name);
    }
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

// Of those that hold something, and are neither ends nor the rows' numbers.
static int list_other_columns(const wg_table *table, bool used_too, char *list, size_t room) {
    const wg_reader *reader = table->reader;
    int count = 0;
    *list = '\0';
    for (int column = 0; column < table->width; column++) {
        wg_role role = wg_column_role(table, column);
        if (column == reader->dialect.from || column == reader->dialect.to ||
            column == reader->rules.direction || table->columns[column].kind == WG_EMPTY ||
            (role == WG_ROW_NUMBER && wg_all_differ(&table->columns[column])) ||
            (column == table->weight && (!used_too || role == WG_WEIGHT)))
            continue;
        size_t used = strlen(list);
        snprintf(list + used, room - used, "%s%s", count++ ? ", " : "",
                 WG_COLUMN_NAME(table, column));
    }
    return count;
}

static void report_columns(const wg_table *table) {
    wg_reader *reader = table->reader;
    const wg_column_names *names = &reader->metadata.columns;
    char others[200];
    bool guessed = table->by_position && table->headings.count;
    int count = list_other_columns(table, guessed, others, sizeof others);
    if (guessed && count)
        wg_add_remark(
            reader->run,
            "warning: no pair of headings names the ends, so by position the arcs go from "
            "column %s to column %s, passing over %s; --columns FROM,TO[,WEIGHT] chooses",
            names->from, names->to, others);
    else if (!wg_starts_with_ids(&reader->dialect) || (table->header && table->width > 2))
        wg_add_remark(reader->run, "the arcs go from column %s to column %s", names->from,
                      names->to);
    if (!guessed && count)
        wg_add_remark(reader->run, "%s %s %s not used%s; --columns FROM,TO[,WEIGHT] chooses",
                      count > 1 ? "columns" : "column", others, count > 1 ? "are" : "is",
                      reader->run->options.weights && !*names->weight ? ", and every edge weighs 1"
                                                                      : "");
}

static wg_status prepare_lines(wg_table *table) {
    wg_reader *reader = table->reader;
    wg_dialect *dialect = &reader->dialect;
    dialect->table = &reader->rules;
    if (table->format == WG_FORMAT_ADJACENCY) {
        dialect->layout = WG_LISTS;
        dialect->weight = WG_NO_COLUMN;
    } else {
        wg_name_column(table, dialect->from, reader->metadata.columns.from);
        wg_name_column(table, dialect->to, reader->metadata.columns.to);
        dialect->width = required_width(table);
        reader->rules.could_be_lists = wg_could_be_lists(table);
        if (!reader->input->columns)
            report_columns(table);
    }
    wg_watch_names(dialect, table->header && table->headings.count ? table->header->start : NULL,
                   table->sample.text.end, &reader->rules);
    wg_status status = wg_declare_counted(table);
    wg_text_skip_to(&reader->text, wg_data_rows(table) ? table->sample.rows[table->first].start
                                                       : table->sample.text.end);
    return status;
}

static void prepare_matrix(const wg_table *table) {
    const wg_sample *sample = &table->sample;
    wg_reader *reader = table->reader;
    reader->labels = wg_find_matrix_labels(sample, reader->input->header);
    if (!reader->input->decimal && sample->delimiter == ';' &&
        memchr(sample->text.begin, ',', wg_span_size(sample->text)))
        reader->dialect.decimal_mark = ',';
    wg_text_skip_to(&reader->text, sample->rows[reader->labels.top].start);
}

wg_status wg_detect_table(wg_reader *reader, wg_format *format) {
    const wg_input_options *input = reader->input;
    wg_table *table = WG_TAKE(&reader->stream->pool, 1, wg_table);
    if (!table)
        return wg_out_of_memory(&reader->run->error);
    table->reader = reader;
    table->format = *format;
    table->any_shape = *format == WG_FORMAT_EDGES && input->format == WG_FORMAT_AUTO;
    table->weight = WG_NO_COLUMN;
    reader->rules = (wg_table_rules){
        .weight_key = "weight",
        .direction = WG_NO_COLUMN,
        .missing = input->ids == WG_IDS_TEXT && !input->missing ? WG_MISSING_KEEP : input->missing,
        .comments = has_lines(table) ? input->comments : WG_COMMENTS_YES,
    };
    table->status = wg_sample_table(table);
    apply(of_rows, table);
    if (table->status == WG_OK && has_lines(table))
        table->status = wg_profile_table(table);
    apply(of_columns, table);
    *format = table->format;
    if (table->status != WG_OK || *format == WG_FORMAT_METIS)
        return table->status;
    reader->dialect.delimiter = reader->metadata.delimiter = table->sample.delimiter;
    reader->dialect.syntax = table->sample.syntax;
    if (*format == WG_FORMAT_MATRIX && table->sample.count)
        prepare_matrix(table);
    return has_lines(table) ? prepare_lines(table) : WG_OK;
}
