#include "common/bits.h"
#include "harness/report/render.h"

static size_t width_of(const char *text) {
    size_t width = 0;
    for (; *text; text++)
        width += (*text & 0xc0) != 0x80;
    return width;
}

// Line 0 is the head.
static const char *text_in(const column *part, size_t line) {
    const char *text = line == 0 ? part->name : cell_at(part, line - 1).text;
    return text ? text : "";
}

void print_table(FILE *file, const table *grid) {
    table shown = visible_part(grid, false);
    size_t *widths = allocate(shown.columns.count, sizeof *widths);
    for (size_t c = 0; c < shown.columns.count; c++)
        for (size_t line = 0; line <= shown.row_count; line++)
            widths[c] = wg_max(widths[c], width_of(text_in(&shown.columns.items[c], line)));
    fprintf(file, "%s\n", shown.title);
    for (size_t line = 0; shown.row_count && line <= shown.row_count; line++) {
        size_t gap = 0;
        for (size_t c = 0; c < shown.columns.count; c++) {
            const char *text = text_in(&shown.columns.items[c], line);
            size_t spare = widths[c] - width_of(text);
            bool right = shown.columns.items[c].numeric;
            gap += 2 + (right ? spare : 0);
            if (*text) {
                fprintf(file, "%*s%s", (int)gap, "", text);
                gap = 0;
            }
            gap += right ? 0 : spare;
        }
        fputc('\n', file);
    }
    EACH (remark, shown.notes)
        fprintf(file, "  %s\n", *remark);
    fputc('\n', file);
}

void print_brief(FILE *file, const document *report) {
    EACH (part, *report) {
        if (part->kind == WARNING)
            note("warning: %s\n", part->text);
        else if (part->brief && part->kind == TABLE)
            print_table(file, part->grid);
        else if (part->brief)
            fprintf(file, part->kind == HEADING ? "== %s ==\n\n" : "%s\n\n", part->text);
    }
}
