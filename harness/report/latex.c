#include "harness/report/latex.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const char *const spellings[][2] = {
    {"\\", "\\textbackslash{}"},
    {"~", "\\textasciitilde{}"},
    {"^", "\\textasciicircum{}"},
    {"<", "\\textless{}"},
    {">", "\\textgreater{}"},
    {"|", "\\textbar{}"},
    {"[", "{[}"},
    {"*", "{*}"},
    {"×", "$\\times$"},
    {"±", "$\\pm$"},
    {"µ", "$\\mu$"},
    {"†", "$\\dagger$"},
    {"‡", "$\\ddagger$"},
    {"§", "$\\mathsection$"},
    {"²", "$^2$"},
    {"¶", "$\\mathparagraph$"},
    {"–", "--"},
};

// Those that pdflatex sets without a package.
static const char LETTERS[] = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ"
                              "ĆćČčĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŮůŰűŹźŻżŽž‘’“”…";

// A word of more letters may break after any of them.
enum { LONGEST_WORD = 16 };

static int length_of_letter(const char *text) {
    int length = 1;
    while ((text[length] & 0xc0) == 0x80)
        length++;
    return length;
}

static const char *spelling_of(const char *text) {
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        if (has_prefix(text, spellings[i][0]))
            return spellings[i][1];
    return NULL;
}

// As in "(U+4E2D)"; NULL for a letter that can be set.
static const char *code_point_of(const char *text) {
    int length = length_of_letter(text);
    if (length == 1 || spelling_of(text) || memmem(LETTERS, sizeof LETTERS, text, (size_t)length))
        return NULL;
    unsigned point = (unsigned char)*text & 0x7fU >> length;
    for (int i = 1; i < length; i++)
        point = point << 6 | ((unsigned char)text[i] & 0x3fU);
    return format("(U+%04X)", point);
}

static const char *escape_letter(const char *at, bool for_print) {
    if (spelling_of(at))
        return spelling_of(at);
    if (strchr("#$%&_{}", *at))
        return format("\\%c", *at);
    if (for_print && code_point_of(at))
        return code_point_of(at);
    return for_print && *at == '"' ? "''" : format("%.*s", length_of_letter(at), at);
}

const char *escape_latex(const char *text, bool for_print) {
    strings parts = {0};
    bool is_long = false;
    for (const char *at = text; at && *at; at += length_of_letter(at)) {
        bool starts_word = at == text || at[-1] == ' ';
        is_long = starts_word ? strcspn(at, " ") > LONGEST_WORD : is_long;
        // The hyphens of a flag neither make a dash nor end a line.
        bool is_flag = for_print && *at == '-' && (starts_word || at[1] == '-' || at[-1] == '-');
        APPEND(parts, is_flag ? "\\mbox{-}" : escape_letter(at, for_print));
        if (for_print && !is_flag && (is_long || code_point_of(at)) && *at != ' ' &&
            (unsigned char)at[length_of_letter(at)] > ' ')
            APPEND(parts, strchr("-_/,=@", *at) ? "\\penalty0{}" : "\\penalty900{}");
    }
    return join(parts, "");
}

// In ems of cmr8.
static double width_of_letter(const char *at) {
    if (code_point_of(at))
        return 0.75 * (double)strlen(code_point_of(at));
    return strchr(" .,:;'!`il|[]", *at)        ? 0.355
           : strchr("fjrst()-I", *at)          ? 0.42
           : strchr("mwMW%@#&", *at)           ? 1.09
           : isdigit((unsigned char)*at)       ? 0.532
           : islower((unsigned char)*at)       ? 0.591
           : has_prefix(at, "–") || *at == '/' ? 0.532
           : spelling_of(at) || !(*at & 0x80)  ? 0.84
                                               : 1.09;
}

double printed_width(const char *text) {
    double ems = 0;
    for (; text && *text; text += length_of_letter(text))
        ems += width_of_letter(text);
    return PRINT_SIZE * ems;
}

size_t count_printed_lines(const char *text, double width) {
    strings words = split(text ? text : "", ' ');
    size_t lines = 1;
    double used = -printed_width(" ");
    EACH (word, words) {
        double own = printed_width(*word);
        used += printed_width(" ") + own;
        if (used <= width + 0.01)
            continue;
        lines += (size_t)(word > words.items) + (size_t)(own / (width + 0.01));
        used = fmin(own, width);
    }
    return lines;
}

static const char *format_cell(const column *part, cell content, bool is_head,
                               const double *width) {
    const char *text = escape_latex(content.text, width);
    text = content.bold ? format("\\textbf{%s}", text) : text;
    if (!width || printed_width(content.text) <= *width)
        return text;
    return format("\\parbox[%c]{%.1fpt}{\\ragged%s\\strut %s\\strut}", is_head ? 'b' : 't', *width,
                  part->numeric ? "left" : "right", text);
}

// Line 0 is the head.
static const char *format_line(const table *grid, size_t line, const double *widths) {
    strings cells = {0};
    EACH (part, grid->columns)
        APPEND(cells, format_cell(part, line ? cell_at(part, line - 1) : (cell){part->name}, !line,
                                  widths ? &widths[part - grid->columns.items] : NULL));
    return format("%s \\\\\n", join(cells, " & "));
}

const char *format_tabular(const table *grid, size_t first, size_t end, const double *widths) {
    const char *alignments = "";
    EACH (part, grid->columns)
        alignments = format("%s%c", alignments, part->numeric ? 'r' : 'l');
    strings lines = {0};
    APPEND(lines,
           format(widths ? "\\begin{tabular}{@{}%s@{}}\n" : "\\begin{tabular}{%s}\n", alignments));
    APPEND(lines, format("\\toprule\n%s\\midrule\n", format_line(grid, 0, widths)));
    for (size_t row = first; row < end; row++)
        APPEND(lines,
               format("%s%s", grid->has_total && row + 1 == grid->row_count ? "\\midrule\n" : "",
                      format_line(grid, row + 1, widths)));
    return format("%s\\bottomrule\n\\end{tabular}", join(lines, ""));
}
