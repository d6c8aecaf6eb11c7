#include "common/read/detect/label_columns.h"

#include "common/bits.h"
#include "common/read/detect/table.h"
#include "common/read/words/phrase.h"

typedef struct {
    const wg_vertex_table *table;
    const wg_sample *sample;
    wg_row header; // `count` is 0 if there is none
    int shift;     // R gives its row names no heading
    size_t first;
    int width; // of the widest row
    bool uniform;
    const char *flag; // for messages
} rows;

static bool is_vertex(const rows *all, size_t row, int column) {
    return wg_cell_vertex(all->table, wg_cell(all->sample, row, column), &(wg_vertex){0});
}

static bool has_vertex(const rows *all, size_t row) {
    bool found = false;
    for (int column = 0; column < all->sample->rows[row].known; column++)
        found |= is_vertex(all, row, column);
    return found;
}

// The header is the last row of words above the first that has a vertex.
static rows find_rows(const wg_vertex_table *table) {
    const wg_sample *sample = &table->sample;
    rows all = {table, sample, .uniform = true};
    for (size_t row = 0;
         row + 1 < sample->count && !has_vertex(&all, row) && !wg_is_row_of_ids(&sample->rows[row]);
         row++) {
        if (all.header.count && all.header.filled == sample->rows[row].filled)
            break;
        all.header = sample->rows[row];
        all.first = row + 1;
    }
    for (size_t row = all.first; row < sample->count; row++) {
        int count = sample->rows[row].filled;
        all.uniform &= count == sample->rows[all.first].filled;
        all.width = count > all.width ? count : all.width;
    }
    all.width = all.width < WG_MOST_COLUMNS ? all.width : WG_MOST_COLUMNS;
    all.shift = all.header.count + 1 == all.width;
    return all;
}

// A label may be a vertex's id by chance, but then a column repeats it.
static bool lists_groups(const rows *all) {
    size_t cells = 0;
    size_t vertices = 0;
    for (size_t row = all->first; row < all->sample->count; row++)
        for (int column = 1; column < all->sample->rows[row].known; column++, cells++)
            vertices += is_vertex(all, row, column);
    bool named_so = strstr(all->table->stream.name, "cmty") ||
                    wg_has_ending(all->table->stream.name, ".circles");
    if (3 * vertices < 2 * cells || cells == 0 || (all->width < 3 && !named_so) ||
        all->header.filled >= all->width)
        return false;
    bool repeats = false;
    for (int column = 0; all->uniform && column < all->width; column++) {
        wg_profile values;
        wg_profile_column(all->sample, all->first, column, &values);
        repeats |= !wg_all_differ(&values);
    }
    return !repeats || (named_so && all->width > 2);
}

static wg_field heading_of(const rows *all, int column) {
    return wg_cell_of(&all->header, column - all->shift);
}

// That with the most different vertices. Of several, the first that does not number the rows.
static int find_ids(const rows *all) {
    int best = 0;
    size_t most = 0;
    for (int column = 0; column < all->width; column++) {
        wg_profile values;
        wg_profile_column(all->sample, all->first, column, &values);
        size_t vertices = 0;
        for (size_t row = all->first; row < all->sample->count; row++)
            vertices += is_vertex(all, row, column);
        wg_role role = wg_role_of(heading_of(all, column));
        size_t points = 4 * wg_min(vertices, values.distinct);
        points = role == WG_ROW_NUMBER ? points / 2 : points + (points && role == WG_OWN_ID);
        best = points > most ? column : best;
        most = wg_max(points, most);
    }
    return best;
}

// By its heading, or else as the only one in which values recur.
static wg_status find_labels(const rows *all, wg_label_columns *found) {
    wg_offers offers = {0};
    for (int pass = 0; pass < 3 && offers.count == 0; pass++) {
        for (int column = 0; column < all->width; column++) {
            wg_profile values;
            wg_profile_column(all->sample, all->first, column, &values);
            wg_field heading = heading_of(all, column);
            bool fits = pass == 0   ? wg_has_word_of(heading, WG_GROUP_WORDS)
                        : pass == 1 ? !wg_all_differ(&values)
                                    : heading.size > 0 || all->width == 2;
            if (column == found->id || !fits)
                continue;
            found->label = column;
            wg_offer(&offers, "%s %d,%d (%s)", all->flag, found->id + 1, column + 1,
                     WG_SHOW(heading));
        }
    }
    if (offers.count < 2)
        return WG_OK;
    return wg_text_fault_at(&all->table->text, all->header.start,
                            "several columns could be meant; give %s", offers.text);
}

static wg_status take_given(const rows *all, const char *given, wg_label_columns *found) {
    int *const columns[2] = {&found->id, &found->label};
    wg_splitter names = wg_split_line(given, strchr(given, '\0'), ',');
    for (int i = 0; i < 2; i++) {
        wg_field name;
        wg_next_field(&names, &name);
        *columns[i] = wg_find_column(&all->header, all->shift, name);
        if (*columns[i] == WG_NO_COLUMN || (i == 1 && (!names.done || found->id == found->label)))
            return wg_stream_fault(
                &all->table->stream,
                "%s takes two of its columns, by heading or by number from 1, and not '%s'",
                all->flag, given);
    }
    return WG_OK;
}

wg_status wg_find_label_columns(const wg_vertex_table *table, const char *given, const char *flag,
                                wg_label_columns *found) {
    rows all = find_rows(table);
    all.flag = flag;
    *found = (wg_label_columns){all.header.start, .label = 1};
    found->groups = given ? strcmp(given, "groups") == 0 : lists_groups(&all);
    if (found->groups)
        return WG_OK;
    if (given)
        return take_given(&all, given, found);
    bool headed = all.header.count &&
                  (all.header.count >= all.width - 1 || table->sample.delimiter != WG_BLANKS);
    found->to_line_end = table->sample.delimiter == WG_BLANKS &&
                         (!all.header.count || all.header.count == 2) &&
                         !wg_is_number(wg_cell(all.sample, all.first, 1)) &&
                         !wg_cell(all.sample, all.first, 0).quoted;
    if (!headed || found->to_line_end)
        return WG_OK;
    found->id = find_ids(&all);
    found->label = !found->id;
    return find_labels(&all, found);
}
