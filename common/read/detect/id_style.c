// Chooses whether a table's ids are numbers or names, and refuses cells that are not one id each.
#include <stdio.h>

#include "common/bits.h"
#include "common/read/detect/rules.h"
#include "common/read/parse/marks.h"

// The cells that hold vertices: two of each row, or in a list, all.
static bool end_at(const wg_table *table, size_t row, int place, wg_field *end) {
    const wg_dialect *dialect = &table->reader->dialect;
    bool pairs = table->format != WG_FORMAT_ADJACENCY;
    *end = wg_cell(&table->sample, row, !pairs ? place : place ? dialect->to : dialect->from);
    end->size -= !pairs && end->size && end->begin[end->size - 1] == (place ? ',' : ':');
    return place < (pairs ? 2 : table->sample.rows[row].filled) && place < WG_MOST_COLUMNS;
}

typedef struct {
    size_t numbers, words;
    bool leads_with_numbers, long_ids;
    bool words_recur;
    size_t narrowest;     // of the ids of digits
    size_t widest_padded; // of those with leading zeros; 0 if there are none
} spelling;

static spelling survey_ends(const wg_table *table) {
    const wg_sample *sample = &table->sample;
    const bool pairs = table->format != WG_FORMAT_ADJACENCY;
    spelling seen = {.narrowest = SIZE_MAX};
    for (size_t row = table->first; row < sample->count; row++) {
        wg_field end;
        for (int place = 0; end_at(table, row, place, &end); place++) {
            uint64_t id;
            if (!end.size || wg_marks_missing(end) ||
                (!pairs && place > 0 && !wg_is_letter(*end.begin) && !wg_is_id(end)))
                continue;
            wg_id_kind kind = wg_parse_id(end, &id);
            bool number = kind != WG_NOT_ID || wg_is_number(end);
            seen.numbers += number;
            seen.words += !number;
            seen.long_ids |= kind == WG_LONG_ID;
            seen.words_recur =
                seen.words_recur || (kind == WG_NOT_ID && !wg_is_usual_heading(end) &&
                                     wg_sample_has(sample, row + 1, sample->count, end));
            if (wg_is_all_digits(end)) {
                seen.narrowest = wg_min(seen.narrowest, end.size);
                seen.widest_padded = wg_max(seen.widest_padded, wg_is_padded(end) ? end.size : 0);
            }
        }
        seen.leads_with_numbers |= row == table->first && seen.words == 0 && seen.numbers > 0;
    }
    return seen;
}

// "Smith, Ann" is a name, but not if Smith and Ann are vertices. (0, 1) is one too, and [0, 1] not.
static bool is_list(const wg_table *table, wg_field cell, wg_field other) {
    bool bracketed = cell.size > 1 && *cell.begin == '[' && cell.begin[cell.size - 1] == ']';
    if (bracketed && !(other.size && *other.begin == '[') &&
        (cell.size == 2 || memchr(cell.begin, ',', cell.size) || cell.begin[1] == '\''))
        return true;
    for (const char *mark = ",;| "; *mark && cell.size && !wg_is_rounded_id(cell); mark++) {
        wg_splitter parts = wg_split_line(cell.begin, cell.begin + cell.size, *mark);
        size_t count = 0;
        size_t vertices = 0;
        size_t ids = 0;
        for (wg_field part; memchr(cell.begin, *mark, cell.size) && wg_next_field(&parts, &part);
             count++) {
            vertices += wg_is_end(table, part);
            ids += wg_is_id(part) && !(*mark == ',' && part.size == 3 && count > 0);
        }
        bool plain_other = !memchr(other.begin, *mark, other.size);
        if (count > 1 && plain_other &&
            ((ids == count && wg_is_id(other)) ||
             ((*mark != ' ' || table->sample.delimiter == WG_ARROW) && vertices > 1)))
            return true;
    }
    return false;
}

bool wg_lists_in_cells(wg_table *table) {
    const wg_sample *sample = &table->sample;
    size_t terminated = 0;
    for (size_t row = table->first; row < sample->count && table->reader->input->ids != WG_IDS_TEXT;
         row++) {
        wg_field ends[2];
        end_at(table, row, 0, &ends[0]);
        end_at(table, row, 1, &ends[1]);
        for (int i = 0; i < 2; i++)
            if (is_list(table, ends[i], ends[!i]))
                return wg_refuse_row(
                    table, row,
                    "'%s' seems a list of vertices in one cell; give each of them a row of its own",
                    WG_SHOW(ends[i]));
        terminated += ends[1].size > 1 && !ends[1].quoted && ends[1].begin[ends[1].size - 1] == ';';
        if (sample->delimiter == WG_ARROW &&
            (sample->rows[row].count > 2 || memchr(ends[1].begin, '[', ends[1].size)))
            return wg_refuse_row(table, row,
                                 "more than a name follows the arrow; to read this as DOT, put "
                                 "digraph { and } round the lines");
    }
    return terminated == wg_data_rows(table) &&
           wg_refuse_row(
               table, table->first,
               "each row ends with a semicolon, which would become part of a name; remove those");
}

// Whether its words appear nowhere else takes the whole file to tell.
static void note_possible_header(const wg_table *table) {
    wg_reader *reader = table->reader;
    const wg_sample *sample = &table->sample;
    const int columns[2] = {reader->dialect.from, reader->dialect.to};
    wg_possible_header *header = &reader->metadata.possible_header;
    if (wg_is_number(wg_cell(sample, 0, sample->rows->filled - 1)))
        return;
    for (int i = 0; i < 2; i++) {
        wg_field word = wg_cell(sample, 0, columns[i]);
        if (wg_is_number(word) || wg_has_lookalike(sample, 0, columns[i], true))
            return;
        header->hashes[i] = wg_hash_name((wg_span){word.begin, word.begin + word.size});
        snprintf(header->words[i], sizeof *header->words, "%.*s", (int)word.size, word.begin);
    }
    header->line = wg_line_of(table, sample->rows->start);
}

// A word among numbers is more likely a fault than a name, and is reported as one.
bool wg_ids_as_names(wg_table *table) {
    wg_reader *reader = table->reader;
    spelling seen = survey_ends(table);
    reader->rules.words_recur = seen.words_recur;
    if (reader->input->ids != WG_IDS_TEXT &&
        (seen.leads_with_numbers || 3 * seen.words <= seen.numbers))
        return false;
    reader->dialect.ids = WG_NAMES;
    if (table->format == WG_FORMAT_ADJACENCY || wg_data_rows(table) == 0)
        return true;
    reader->rules.quoted_names = wg_column(table, reader->dialect.from)->quoted &&
                                 wg_column(table, reader->dialect.to)->quoted;
    if (!table->header && !table->headings.count && reader->input->header == WG_HEADER_AUTO)
        note_possible_header(table);
    return true;
}

enum { MOST_DIGITS = 20 };

static bool is_padded(const wg_table *table, const spelling *seen) {
    return table->format != WG_FORMAT_GRAPHALYTICS &&
           (seen->widest_padded || table->reader->remedies & WG_PADDED_IDS);
}

// 007 and 7 are different ids. Numbers can keep them apart only if all are padded to one width.
bool wg_ids_as_digits(wg_table *table) {
    wg_reader *reader = table->reader;
    spelling seen = survey_ends(table);
    bool one_width = seen.narrowest <= MOST_DIGITS && seen.widest_padded <= seen.narrowest;
    bool again = reader->remedies & WG_IDS_AS_TEXT;
    if (!seen.long_ids && !again && (one_width || !is_padded(table, &seen)))
        return false;
    reader->dialect.ids = WG_DIGITS;
    if (again || !seen.long_ids)
        wg_add_remark(reader->run, "the ids are compared as text, since %s leading zeros",
                      again ? "some are very long or have" : "only some have");
    return true;
}

bool wg_ids_as_numbers(wg_table *table) {
    wg_reader *reader = table->reader;
    spelling seen = survey_ends(table);
    reader->rules.narrowest_id = seen.narrowest <= MOST_DIGITS ? (int)seen.narrowest : 1;
    if (table->format != WG_FORMAT_GRAPHALYTICS)
        reader->dialect.padding = is_padded(table, &seen) ? reader->rules.narrowest_id : 1;
    return true;
}
