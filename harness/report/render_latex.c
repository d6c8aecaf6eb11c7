// A booktabs tabular for each table, to \input into a paper.
#include "harness/files/files.h"
#include "harness/report/latex.h"
#include "harness/report/render.h"

void write_latex(const document *report) {
    make_folder(format("%s/tables", report->folder));
    EACH (part, *report) {
        if (part->kind != TABLE || part->grid->row_count == 0)
            continue;
        table shown = visible_part(part->grid, false);
        write_file(format("%s/tables/%s.tex", report->folder, shown.id),
                   format("%% %s\n%% Needs \\usepackage{booktabs}.\n%s\n",
                          escape_latex(shown.title, false),
                          format_tabular(&shown, 0, shown.row_count, NULL)));
    }
}
