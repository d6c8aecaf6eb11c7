#include <string.h>

#include "harness/files/files.h"
#include "harness/report/render.h"

const char *escape_markup(const char *text) {
    static const char *const entities[][2] = {
        {"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}, {"'", "&#39;"},
    };
    for (size_t i = 0; i < COUNT_OF(entities); i++)
        if (strstr(text, entities[i][0]))
            text = replace(text, entities[i][0], entities[i][1]);
    return text;
}

static const char *escape(const char *text) {
    text = text ? text : "";
    for (const char *special = "\\`*[]|~$"; *special; special++)
        if (strchr(text, *special))
            text = replace(text, format("%c", *special), format("\\%c", *special));
    return replace(replace(text, "&", "&amp;"), "<", "&lt;");
}

static void write_table(FILE *file, const table *grid) {
    table shown = visible_part(grid, true);
    fprintf(file, "**%s**\n\n", escape(shown.title));
    if (shown.row_count) {
        EACH (part, shown.columns)
            fprintf(file, "| %s ", escape(part->name));
        fputs("|\n", file);
        EACH (part, shown.columns)
            fputs(part->numeric ? "|--:" : "|---", file);
        fputs("|\n", file);
    }
    for (size_t row = 0; row < shown.row_count; row++) {
        EACH (part, shown.columns)
            fprintf(file, cell_at(part, row).bold ? "| **%s** " : "| %s ",
                    escape(cell_at(part, row).text));
        fputs(row + 1 < shown.row_count ? "|\n" : "|\n\n", file);
    }
    EACH (remark, shown.notes)
        fprintf(file, "%s\n\n", escape(*remark));
}

void write_markdown(const document *report) {
    static const char *const leads[] = {
        [HEADING] = "## ", [SUBHEADING] = "### ", [PARAGRAPH] = "", [WARNING] = "> **Warning.** "};
    output *out = open_output(format("%s/report.md", report->folder));
    fprintf(out->file, "# %s\n\n", escape(report->title));
    EACH (part, *report) {
        if (part->kind == TABLE)
            write_table(out->file, part->grid);
        else if (part->kind == PLOT)
            fprintf(out->file, "![%s](%s)\n\n", escape(part->text), part->path);
        else if (part->kind == FLAME)
            fprintf(out->file, "- [Flame graph of %s](%s)\n%s", escape(part->text), part->path,
                    part + 1 < report->items + report->count && part[1].kind == FLAME ? "" : "\n");
        else
            fprintf(out->file, "%s%s\n\n", leads[part->kind], escape(part->text));
    }
    close_output(out);
}
