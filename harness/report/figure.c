#include "harness/report/figure.h"

#include <math.h>
#include <string.h>

#include "harness/base/progress.h"
#include "harness/files/files.h"
#include "harness/process/program.h"

// In pixels. A letter is as wide as that on average, and a series' sample in the key as that.
enum { SCREEN_WIDTH = 680, TEXT_SIZE = 13, LETTER = 8, SAMPLE = 56, KEY_LINE = 17 };
enum { SCREEN_HEIGHT = 400, PRINT_HEIGHT = 250 };

// gnuplot runs commands in backquotes, but not inside single quotes. Its first pass over a line
// tracks quotes loosely, so those and backslashes become look-alikes and none is left to escape.
const char *literal(const char *text) {
    return format("'%s'", replace(replace(replace(text, "'", "’"), "`", "‘"), "\\", "⧵"));
}

// Strings in a data file are never evaluated.
const char *field(const char *text) {
    return format("\"%s\"", replace(replace(text ? text : "", "\"", "”"), "\\", "⧵"));
}

void set_variable(figure *plot, const char *name, const char *value) {
    APPEND(plot->variables, format("%s = %s", name, value));
}

void set_array(figure *plot, const char *name, strings values) {
    APPEND(plot->variables, format("array %s[%zu] = [%s]", name, values.count, join(values, ", ")));
}

static void warn_once(document *report, const char *text) {
    EACH (part, *report)
        if (same(part->text, text))
            return;
    add_text(report, WARNING, text);
}

double width_of_plots(const document *report) {
    if (report->shown == ON_SCREEN)
        return SCREEN_WIDTH;
    return (double)(report->shown == ON_PAGE ? PAGE_WIDTH : COLUMN_WIDTH) * TEXT_SIZE / PRINT_SIZE;
}

const char *fit_label(const document *report, const char *text) {
    size_t most = report->shown == IN_COLUMN ? 26 : 48;
    size_t length = strlen(text);
    if (report->shown == ON_SCREEN || length <= most)
        return text;
    size_t head = most / 2;
    size_t tail = length - head + 1;
    while ((text[head] & 0xc0) == 0x80)
        head--;
    while ((text[tail] & 0xc0) == 0x80)
        tail++;
    return format("%.*s…%s", (int)head, text, text + tail);
}

// On a screen the key stands beside the plot, and in print below it.
static void lay_out(const document *report, figure *plot) {
    bool printed = report->shown != ON_SCREEN;
    double height = plot->height > 0 ? plot->height : printed ? PRINT_HEIGHT : SCREEN_HEIGHT;
    double longest = 0;
    strings names = {0};
    EACH (name, plot->key) {
        APPEND(names, literal(fit_label(report, *name)));
        longest = fmax(longest, (double)strlen(fit_label(report, *name)));
    }
    double across = fmax(floor(width_of_plots(report) / (SAMPLE + LETTER * longest)), 1);
    double key_lines = ceil((double)names.count / across);
    if (names.count)
        set_array(plot, "names", names);
    set_variable(plot, "name", literal(plot->id));
    set_variable(plot, "heading", literal(plot->title));
    set_variable(plot, "printed", printed ? "1" : "0");
    set_variable(plot, "key_lines", format("%.0f", key_lines));
    set_variable(plot, "width", format("%.1f", width_of_plots(report)));
    set_variable(plot, "height", format("%.0f", height + (printed ? KEY_LINE * key_lines : 0)));
}

// gnuplot does not notice a write that fails, so the file has to show that it is whole.
static bool is_whole(const char *path, const char *form) {
    enum { LAST_BYTES = 16 };
    const char *ending = same(form, "svg") ? "</svg>" : same(form, "pdf") ? "%%EOF" : "IEND";
    char tail[LAST_BYTES];
    FILE *file = fopen(path, "re");
    bool whole = file && fseek(file, -LAST_BYTES, SEEK_END) == 0 &&
                 fread(tail, 1, sizeof tail, file) == sizeof tail &&
                 memmem(tail, sizeof tail, ending, strlen(ending));
    if (file)
        fclose(file);
    return whole;
}

static program_result run_gnuplot(const char *folder, const char *id, const char *form) {
    output *out = open_output(format("%s/%s.%s", folder, id, form));
    const char *target = absolute_path(out->temporary ? out->temporary : out->path);
    const char *command[] = {"gnuplot", "--default-settings", "-e",
                             format("format='%s'; target='%s'", form, base_name(target)),
                             format("%s.gp", id)};
    program_result result = run_program((program){{command, COUNT_OF(command)}, folder});
    if (!result.failure && !is_whole(target, form))
        result.failure = "gnuplot did not write all of it; the disk may be full";
    (result.failure ? discard_output : close_output)(out);
    return result;
}

void draw_figure(document *report, figure *plot) {
    if (report->plot_formats.count == 0)
        return;
    const char *folder = format("%s/plots", report->folder);
    make_folder(folder);
    show_progress("plotting %s", plot->id);
    lay_out(report, plot);
    write_file(format("%s/%s.dat", folder, plot->id), format("%s\n", join(plot->data, "\n")));
    write_file(format("%s/%s.gp", folder, plot->id),
               format("%s\n\n%s\n%s", join(plot->variables, "\n"), embedded("plots/style.gp"),
                      embedded(format("plots/%s.gp", plot->kind))));
    program_result result = {0};
    for (size_t i = 0; i < report->plot_formats.count && !result.failure; i++) {
        result = run_gnuplot(folder, plot->id, report->plot_formats.items[i]);
        if (i == 0 && !result.failure)
            add_picture(report, PLOT, format("plots/%s.svg", plot->id), plot->title);
    }
    if (!result.started)
        warn_once(report, format("No plots were drawn, since gnuplot cannot be run. Install it "
                                 "(gnuplot-nox on Debian) and run 'harness report %s'.",
                                 printable(report->folder)));
    else if (result.failure)
        warn_once(report, format("plots/%s.gp was not drawn: %s: %s", plot->id, result.failure,
                                 printable(join(result.errors, " "))));
}
