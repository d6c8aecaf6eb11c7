#include "harness/report/fitting.h"

#include <math.h>

#include "common/bits.h"
#include "harness/report/latex.h"

// In points: between two columns; and what a tabular's rules and the space below it take.
static const double GAP = 6, RULES = 22;

static const double BOLD = 1.17; // times as wide

// Of the table's width: the most that a column of names insists on, and any other.
static const double KEY_SHARE = 0.3, MOST_SHARE = 0.36;

// Some of the columns, with the width of each.
typedef struct {
    table grid;
    numbers widths;
} panel;

typedef struct {
    panel *items;
    size_t count;
} panels;

static double widest_word(const char *text) {
    strings words = split(text ? text : "", ' ');
    double widest = 0;
    EACH (word, words)
        widest = fmax(widest, printed_width(*word));
    return widest;
}

static double widest_cell(const column *part) {
    double widest = 0;
    EACH (content, part->cells)
        widest = fmax(widest, printed_width(content->text) * (content->bold ? BOLD : 1));
    return widest;
}

static double full_width(const column *part) {
    return fmax(widest_cell(part), printed_width(part->name));
}

// A head wraps between its words, and a cell only if it is long.
static double least_width(const column *part, double limit) {
    return fmin(fmax(widest_cell(part), widest_word(part->name)), limit);
}

// The first column names the row, with the second if it is a rank or has a name twice. They are
// repeated in each panel.
static size_t count_keys(const table *grid) {
    const column *first = grid->columns.items;
    strings names = {0};
    EACH (content, first->cells)
        add_once(&names, content->text ? content->text : "");
    return grid->columns.count > 2 && (same(first->name, "#") || names.count < grid->row_count) ? 2
                                                                                                : 1;
}

static double spare_width(const panel *part, double width) {
    EACH (own, part->widths)
        width -= *own + GAP;
    return width + GAP;
}

static void add_column(panel *to, const column *part, double width) {
    APPEND(to->grid.columns, *part);
    APPEND(to->widths, width);
}

static void share_out_spare(panel *part, double width) {
    double wanted = 0;
    for (size_t i = 0; i < part->widths.count; i++)
        wanted += full_width(&part->grid.columns.items[i]) - part->widths.items[i];
    double share = fmin(spare_width(part, width) / wanted, 1);
    for (size_t i = 0; wanted > 0 && i < part->widths.count; i++)
        part->widths.items[i] +=
            share * (full_width(&part->grid.columns.items[i]) - part->widths.items[i]) + 0.001;
}

static panels split_columns(const table *grid, double width) {
    size_t keys = count_keys(grid);
    panels all = {0};
    for (size_t next = keys; all.count == 0 || next < grid->columns.count;) {
        panel part = {*grid};
        part.grid.columns.count = 0;
        for (size_t i = 0; i < keys; i++)
            add_column(&part, &grid->columns.items[i],
                       least_width(&grid->columns.items[i], KEY_SHARE * (width - 2 * GAP)));
        for (size_t taken = 0; next < grid->columns.count; taken++, next++) {
            double own = least_width(&grid->columns.items[next], MOST_SHARE * width);
            if (taken && own + GAP > spare_width(&part, width))
                break;
            add_column(&part, &grid->columns.items[next], own);
        }
        share_out_spare(&part, width);
        APPEND(all, part);
    }
    return all;
}

// Line 0 is the head.
static double height_of_line(const panel *part, size_t line) {
    size_t lines = 1;
    for (size_t i = 0; i < part->widths.count; i++) {
        const column *own = &part->grid.columns.items[i];
        lines = wg_max(lines, count_printed_lines(line ? cell_at(own, line - 1).text : own->name,
                                                  part->widths.items[i]));
    }
    return LINE_HEIGHT * (double)lines;
}

static const char *format_piece(strings tabulars) {
    const char *body = tabulars.count == 1 ? tabulars.items[0]
                                           : format("\\begin{tabular}{@{}c@{}}\n%s\n\\end{tabular}",
                                                    join(tabulars, " \\\\ \\addlinespace[6pt]\n"));
    return format("{\\fontsize{%d}{%g}\\selectfont\\setlength{\\tabcolsep}{%gpt}%%\n%s}%%\n",
                  PRINT_SIZE, LINE_HEIGHT, GAP / 2, body);
}

strings fit_table(const table *grid, double width, double height) {
    width -= 1; // for the rounding of the widths
    panels all = split_columns(grid, width);
    strings pieces = {0};
    strings tabulars = {0};
    double used = 0;
    EACH (part, all) {
        for (size_t first = 0, end = 0; first < grid->row_count; first = end) {
            double own = RULES + height_of_line(part, 0);
            for (; end < grid->row_count &&
                   (end == first || own + height_of_line(part, end + 1) <= height);
                 end++)
                own += height_of_line(part, end + 1);
            if (tabulars.count && used + own > height) {
                APPEND(pieces, format_piece(tabulars));
                tabulars = (strings){0};
                used = 0;
            }
            APPEND(tabulars, format_tabular(&part->grid, first, end, part->widths.items));
            used += own;
        }
    }
    APPEND(pieces, format_piece(tabulars));
    return pieces;
}
