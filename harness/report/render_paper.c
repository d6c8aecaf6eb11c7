// paper.tex: an article of two columns, with every table and figure at the size of print.
#include <string.h>

#include "harness/files/files.h"
#include "harness/report/fitting.h"
#include "harness/report/latex.h"
#include "harness/report/render.h"
#include "harness/results/folder.h"

// In points: what a page leaves for a table with its notes, and for those notes.
static const double MOST_HEIGHT = 580, MOST_NOTES = 160;

// LaTeX holds only so many floats that have no page yet.
enum { MOST_WAITING = 40 };

typedef struct {
    FILE *file;
    const char *folder;
    double width;
    const char *star; // makes a float span both columns
    const char *heading, *subheading;
    size_t floats;
} paper;

static void write_preamble(FILE *file, const document *report) {
    fprintf(file,
            "%s. Compile it with pdflatex.\n"
            "\\documentclass[twocolumn]{article}\n"
            "\\ifdefined\\pdfminorversion\\pdfminorversion=7\\pdfsuppresswarningpagegroup=1\\fi\n"
            "\\usepackage{booktabs}\n\\usepackage{graphicx}\n"
            "\\setlength{\\textwidth}{%dpt}\n\\setlength{\\columnsep}{%dpt}\n"
            "\\setlength{\\textheight}{680pt}\n"
            "\\setlength{\\oddsidemargin}{-28pt}\n\\setlength{\\topmargin}{-54pt}\n"
            "\\setcounter{topnumber}{9}\n\\setcounter{dbltopnumber}{9}\n"
            "\\setcounter{totalnumber}{9}\n"
            "\\renewcommand{\\topfraction}{0.95}\n\\renewcommand{\\dbltopfraction}{0.95}\n"
            "\\renewcommand{\\textfraction}{0.02}\n"
            "\\renewcommand{\\floatpagefraction}{0.8}\n"
            "\\setlength{\\belowcaptionskip}{4pt}\n\\sloppy\n\\raggedbottom\n"
            "\\title{%s}\n\\author{}\n\\date{}\n\\begin{document}\n\\maketitle\n\n",
            PAPER_MARK, PAGE_WIDTH, PAGE_WIDTH - 2 * COLUMN_WIDTH,
            escape_latex(report->title, true));
}

// A paper has no heading above a float, so its caption has to say what that would.
static const char *caption_for(const paper *page, const char *title) {
    if (page->subheading && !strstr(title, page->subheading))
        title = format("%s: %s", title, page->subheading);
    if (page->subheading && page->heading && !strstr(title, page->heading) &&
        !strstr(title, " graphs"))
        title = format("%s on %s", title, page->heading);
    return escape_latex(title, true);
}

static void write_float(paper *page, const char *kind, const char *body) {
    fprintf(page->file, "\\begin{%s%s}[%s]\n\\centering\n%s\\end{%s%s}\n\n", kind, page->star,
            *page->star ? "!tp" : "!htbp", body, kind, page->star);
    if (++page->floats % MOST_WAITING == 0)
        fputs("\\clearpage\n\n", page->file);
}

// A note says once what would take most of a column's width in each cell.
static table abridge(const table *grid) {
    static const char WORDS[] = ", no clear difference)";
    table shown = visible_part(grid, false);
    shown.notes = concatenate(shown.notes, (strings){0});
    EACH (part, shown.columns) {
        column whole = *part;
        part->cells.count = 0;
        EACH (content, whole.cells) {
            cell own = *content;
            if (part->numeric && own.text && has_suffix(own.text, WORDS)) {
                own.text = replace(own.text, WORDS, ")");
                add_once(&shown.notes, "An interval that holds 1 shows no clear difference.");
            }
            APPEND(part->cells, own);
        }
    }
    return shown;
}

static void write_table(paper *page, const table *grid) {
    table shown = abridge(grid);
    const char *notes = join(shown.notes, " ");
    double below = *notes ? LINE_HEIGHT * (double)count_printed_lines(notes, page->width) : 0;
    bool apart = below > MOST_NOTES;
    strings pieces = fit_table(&shown, page->width, MOST_HEIGHT - (apart ? 0 : below));
    const char *caption = caption_for(page, shown.title);
    for (size_t i = 0; i < pieces.count; i++) {
        const char *id = i ? format("%s-part%zu", shown.id, i + 1) : shown.id;
        write_file(format("%s/tables/%s.tex", page->folder, id),
                   format("%% %s\n%% Needs \\usepackage{booktabs}.\n%s",
                          escape_latex(shown.title, false), pieces.items[i]));
        const char *under = *notes && !apart && i + 1 == pieces.count
                                ? format("\\par\\smallskip{\\footnotesize\\raggedright %s\\par}\n",
                                         escape_latex(notes, true))
                                : "";
        write_float(page, "table",
                    format("%s\\caption{%s%s.}\n\\input{tables/%s.tex}\n%s",
                           i ? "\\addtocounter{table}{-1}" : "", caption, i ? " (continued)" : "",
                           id, under));
    }
    if (apart)
        fprintf(page->file, "\\paragraph{Notes on table \\thetable.} %s\n\n",
                escape_latex(notes, true));
}

static void write_figure(paper *page, const block *part) {
    const char *stem = format("%.*s", (int)(strrchr(part->path, '.') - part->path), part->path);
    if (exists(format("%s/%s.pdf", page->folder, stem)))
        write_float(page, "figure",
                    format("\\includegraphics{%s.pdf}\n\\caption{%s.}\n", stem,
                           caption_for(page, part->text)));
}

void write_paper(const document *report) {
    make_folder(format("%s/tables", report->folder));
    output *out = open_output(format("%s/paper.tex", report->folder));
    bool wide = report->shown == ON_PAGE;
    paper page = {out->file, report->folder, wide ? PAGE_WIDTH : COLUMN_WIDTH, wide ? "*" : ""};
    write_preamble(page.file, report);
    EACH (part, *report)
        if (part->for_paper)
            fprintf(page.file, "%s\n\n", escape_latex(part->text, true));
    EACH (part, *report)
        if (part->kind == WARNING)
            fprintf(page.file, "\\paragraph{Warning.} %s\n\n", escape_latex(part->text, true));
    EACH (part, *report) {
        if (part->kind == HEADING)
            page.heading = part->text;
        if (part->kind == HEADING || part->kind == SUBHEADING)
            page.subheading = part->kind == SUBHEADING ? part->text : NULL;
        else if (part->kind == TABLE && part->grid->row_count)
            write_table(&page, part->grid);
        else if (part->kind == PLOT)
            write_figure(&page, part);
    }
    fputs("\\end{document}\n", page.file);
    close_output(out);
}
