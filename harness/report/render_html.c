// One file that needs nothing else. Plots are images, so no text in them can act on the page; flame
// graphs are part of it, to be zoomed and searched.
#include <math.h>
#include <string.h>

#include "harness/files/files.h"
#include "harness/report/render.h"

static void write_cell(FILE *file, const column *part, cell content) {
    fprintf(file, "<td%s", part->numeric ? " class='number'" : "");
    if (isfinite(content.value))
        fprintf(file, " data-value='%.9g'", content.value);
    fprintf(file, content.bold ? "><b>%s</b></td>" : ">%s</td>",
            escape_markup(content.text ? content.text : ""));
}

static void write_table(FILE *file, const table *grid) {
    table shown = visible_part(grid, true);
    fprintf(file, "<h4>%s</h4>\n<div class='scroll'><table><thead><tr>",
            escape_markup(shown.title));
    EACH (part, shown.columns)
        fprintf(file, "<th%s><button>%s</button></th>", part->numeric ? " class='number'" : "",
                escape_markup(part->name));
    fputs("</tr></thead><tbody>\n", file);
    for (size_t row = 0; row < shown.row_count; row++) {
        fputs(shown.has_total && row + 1 == shown.row_count ? "</tbody><tfoot><tr>" : "<tr>", file);
        EACH (part, shown.columns)
            write_cell(file, part, cell_at(part, row));
        fputs("</tr>\n", file);
    }
    fprintf(file, "</%s></table></div>\n", shown.has_total ? "tfoot" : "tbody");
    EACH (remark, shown.notes)
        fprintf(file, "<p class='note'>%s</p>\n", escape_markup(*remark));
}

static void write_plot(FILE *file, const char *svg, const char *caption) {
    fprintf(file, "<img class='plot' alt='%s' src=\"data:image/svg+xml,", escape_markup(caption));
    for (const unsigned char *at = (const unsigned char *)svg; *at; at++) {
        if (*at < ' ' || *at > '~' || strchr("\"#%&", *at))
            fprintf(file, "%%%02X", *at);
        else
            fputc(*at, file);
    }
    fputs("\">\n", file);
}

// The page has the script once, so the graph's own copy is left out.
static void write_flame(FILE *file, const char *svg, const char *caption) {
    const char *script = strstr(svg, "<script>");
    fprintf(file,
            "<details class='flame-box'><summary>Flame graph of %s</summary>\n"
            "<p><input type='search' placeholder='Search functions' aria-label='Search functions'> "
            "<output></output> <span class='note'>Click a frame to zoom, and the lowest to zoom "
            "out.</span></p>\n"
            "<div class='scroll'>%.*s</svg></div></details>\n",
            escape_markup(caption), script ? (int)(script - svg) : 0, svg);
}

static void write_block(FILE *file, const document *report, const block *part) {
    static const char *const tags[][2] = {
        [PARAGRAPH] = {"<p>", "</p>"},
        [WARNING] = {"<p class='warning'>", "</p>"},
    };
    const char *svg = part->path ? read_file(format("%s/%s", report->folder, part->path)) : NULL;
    if (part->kind == TABLE)
        write_table(file, part->grid);
    else if (svg)
        (part->kind == PLOT ? write_plot : write_flame)(file, svg, part->text);
    else if (!part->path)
        fprintf(file, "%s%s%s\n", tags[part->kind][0], escape_markup(part->text),
                tags[part->kind][1]);
}

// 1 for a heading, 2 for a subheading, and otherwise 0.
static int level_of(const block *part) {
    return part->kind == HEADING ? 1 : part->kind == SUBHEADING ? 2 : 0;
}

static void write_navigation(FILE *file, const document *report) {
    fputs("<nav aria-label='Contents'><a class='level-1' href='#summary'>Summary</a>\n", file);
    EACH (part, *report)
        if (level_of(part))
            fprintf(file, "<a class='level-%d' href='#part-%td'>%s</a>\n", level_of(part),
                    part - report->items, escape_markup(part->text));
    fputs("<button id='unfold'>Unfold all</button></nav>\n", file);
}

// Each heading folds what is under it. A report of many kernels starts with those folded.
static void write_sections(FILE *file, const document *report) {
    enum { MOST_UNFOLDED = 2 };
    int subheadings = 0;
    EACH (part, *report)
        subheadings += part->kind == SUBHEADING;
    int depth = 0;
    EACH (part, *report) {
        int level = level_of(part);
        if (!level) {
            write_block(file, report, part);
            continue;
        }
        for (; depth >= level; depth--)
            fputs("</details>\n", file);
        fprintf(file, "<details class='section' id='part-%td'%s><summary><h%d>%s</h%d></summary>\n",
                part - report->items, level == 1 || subheadings <= MOST_UNFOLDED ? " open" : "",
                level + 1, escape_markup(part->text), level + 1);
        depth++;
    }
    for (; depth > 0; depth--)
        fputs("</details>\n", file);
}

void write_html(const document *report) {
    output *out = open_output(format("%s/report.html", report->folder));
    const char *title = escape_markup(report->title);
    fprintf(out->file,
            "<!DOCTYPE html>\n<html lang='en'><head><meta charset='utf-8'>\n"
            "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
            "<title>%s</title>\n<style>\n%s</style></head>\n<body>\n",
            title, embedded("plots/report.css"));
    write_navigation(out->file, report);
    fprintf(out->file, "<main><h1 id='summary'>%s</h1>\n", title);
    write_sections(out->file, report);
    fprintf(out->file, "</main><script>\n%s\n%s</script></body></html>\n",
            embedded("plots/flame.js"), embedded("plots/report.js"));
    close_output(out);
}

void write_documents(const document *report) {
    write_markdown(report);
    write_html(report);
    (report->shown == ON_SCREEN ? write_latex : write_paper)(report);
}
