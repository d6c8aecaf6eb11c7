// The lines of a table that start with # or %: what they say of the graph, and whether they are
// comments at all.
#include "common/read/detect/rules.h"
#include "common/read/detect/sample.h"
#include "common/read/formats/lines/header.h"

static wg_status heed_konect(wg_table *table, const wg_field *word) {
    wg_reader *reader = table->reader;
    bool unasked = reader->input->format == WG_FORMAT_AUTO;
    if (!wg_field_is_among(word[1], "sym asym bip"))
        return WG_OK;
    if (wg_field_is(word[1], "bip") && unasked && !reader->input->bipartite)
        return wg_text_fault(&reader->text, "a bipartite KONECT graph numbers its two sides apart; "
                                            "give --bipartite");
    reader->metadata.undirected |=
        wg_field_is(word[1], "sym") || (wg_field_is(word[1], "bip") && reader->input->bipartite);
    reader->metadata.title = unasked ? "KONECT" : reader->metadata.title;
    table->konect = unasked;
    table->any_shape = false;
    return WG_OK;
}

static wg_status heed_comment(wg_table *table, wg_span text, uint64_t line) {
    wg_reader *reader = table->reader;
    wg_metadata *metadata = &reader->metadata;
    wg_words words = wg_words_of(text);
    const wg_field *word = words.items;
    bool percent = wg_field_is(word[0], "%");
    if (percent && line == 1 && words.count >= 2 && words.count <= 3)
        return heed_konect(table, word);
    if (percent && line == 2 && table->konect && words.count == 4) {
        metadata->has_count = wg_parse_counts(word + 1, 1, &metadata->arc_count);
        metadata->line = line;
    } else if (wg_field_is(word[1], "Nodes:") && wg_field_is(word[3], "Edges:") &&
               reader->input->format == WG_FORMAT_AUTO) {
        metadata->has_count = metadata->only_advisory =
            wg_parse_counts(word + 4, 1, &metadata->arc_count);
        metadata->line = line;
    } else if (wg_field_is(word[0], "#undirected") ||
               (wg_field_is_among(word[0], "# %") &&
                wg_field_is_among(word[1], "undirected undirected: undirected,"))) {
        wg_take_as_undirected(reader, "its comment");
    }
    return WG_OK;
}

static wg_status heed_top_comments(wg_table *table) {
    const wg_sample *sample = &table->sample;
    const char *end = sample->count ? sample->rows->start : sample->text.end;
    uint64_t line = table->reader->text.lines + 1;
    wg_status status = WG_OK;
    for (const char *at = sample->text.begin; status == WG_OK && at < end;
         at = wg_next_line(at, end))
        status = heed_comment(table, (wg_span){at, end}, line++);
    return status;
}

static bool is_tag(wg_field cell) {
    return !cell.quoted && wg_is_hashtag(cell.begin, cell.begin + cell.size) &&
           !memchr(cell.begin, ' ', cell.size);
}

// A comment may start a line, but cannot be its second name. Nor do comments make up most of a
// file.
static bool has_hashtag_names(const wg_sample *tagged) {
    size_t plain = 0;
    size_t numeric = 0;
    size_t first_tags = 0;
    size_t later_tags = 0; // below a plain row
    size_t second_tags = 0;
    for (const wg_row *row = tagged->rows; row < tagged->rows + tagged->count; row++) {
        if (row->count < 2 || row->count != tagged->rows[tagged->count - 1].count)
            continue;
        bool commented = wg_starts_comment(row->cells[0]);
        plain += !commented;
        numeric += wg_is_id(row->cells[0]) && wg_is_id(row->cells[1]);
        first_tags += is_tag(row->cells[0]);
        later_tags += is_tag(row->cells[0]) && plain &&
                      !wg_is_id((wg_field){row->cells[0].begin + 1, row->cells[0].size - 1});
        second_tags += is_tag(row->cells[1]);
    }
    return 2 * numeric <= plain &&
           (second_tags ||
            (plain ? later_tags > plain : first_tags == tagged->count && first_tags > 2));
}

static wg_status take_sample(wg_table *table) {
    wg_reader *reader = table->reader;
    wg_text *text = &reader->text;
    wg_status status = wg_text_extend(text, 3 * WG_SAMPLE_BYTES);
    char delimiter = reader->input->delimiter;
    if (!delimiter && table->format == WG_FORMAT_ADJACENCY && wg_has_colon_lists(text->window))
        delimiter = WG_BLANKS;
    if (status == WG_OK)
        status = wg_take_sample(text, delimiter, reader->rules.comments == WG_COMMENTS_NO,
                                &table->sample);
    const wg_span taken = table->sample.text;
    if (status != WG_OK || reader->rules.comments != WG_COMMENTS_AUTO ||
        !(memchr(taken.begin, '#', wg_span_size(taken)) ||
          memchr(taken.begin, '%', wg_span_size(taken))))
        return status;
    wg_sample tagged;
    status = wg_take_sample(text, delimiter, true, &tagged);
    if (status == WG_OK && has_hashtag_names(&tagged)) {
        table->sample = tagged;
        reader->rules.comments = WG_COMMENTS_NO;
        wg_add_remark(reader->run,
                      "some names start with #, so a line that starts like #word is no comment");
    }
    return status;
}

wg_status wg_sample_table(wg_table *table) {
    wg_status status = wg_open_text(table->reader, true);
    if (wg_describe_format(table->format)->in_memory)
        table->reader->text.longest_line = WG_LARGEST_DOCUMENT;
    while (status == WG_OK && (status = take_sample(table)) == WG_OK &&
           (status = heed_top_comments(table)) == WG_OK && table->sample.count == 0 &&
           !table->sample.whole)
        wg_text_skip_to(&table->reader->text, table->sample.text.end);
    return status;
}

// "#ann bob" is a row that has been commented out if ann is a vertex, and may be an arc from #ann
// if only bob is. The grammar asks about such lines between strict delimiters in any case.
bool wg_commented_rows(wg_table *table) {
    wg_reader *reader = table->reader;
    const wg_sample *sample = &table->sample;
    if (reader->rules.comments != WG_COMMENTS_AUTO || reader->dialect.ids != WG_NAMES)
        return false;
    wg_row doubtful = {0};
    wg_field tag = {0};
    for (const char *at = sample->text.begin; at < sample->text.end;
         at = wg_next_line(at, sample->text.end)) {
        wg_field cells[WG_MOST_COLUMNS];
        wg_row row =
            wg_is_hashtag(at, sample->text.end) ? wg_split_like(sample, at, cells) : (wg_row){0};
        if (row.count < 2 || row.count != table->width || !is_tag(cells[0]))
            continue;
        if (wg_sample_has(sample, table->first, sample->count,
                          (wg_field){cells[0].begin + 1, cells[0].size - 1})) {
            reader->rules.comments = WG_COMMENTS_YES;
            return true;
        }
        if (!doubtful.start && wg_sample_has(sample, table->first, sample->count, cells[1])) {
            doubtful = row;
            tag = cells[0];
        }
    }
    if (doubtful.start)
        table->status =
            wg_text_fault_at(&reader->text, doubtful.start, "'%s' " WG_HASHTAG_DOUBT, WG_SHOW(tag));
    return doubtful.start;
}
