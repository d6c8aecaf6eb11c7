// Tells the user how a file was understood.
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "common/read/metadata.h"

static void remark_on_count(wg_run *run, uint64_t count, const char *one, const char *several) {
    if (count)
        wg_add_remark(run, "%" PRIu64 " %s", count, count == 1 ? one : several);
}

static void remark_on_weights(const char *name, const wg_tally *tally, wg_run *run) {
    char rest[100] = "";
    if (tally->weights < tally->arcs)
        snprintf(rest, sizeof rest, ", and 1 on the %" PRIu64 " of %" PRIu64 " lines without one",
                 tally->arcs - tally->weights, tally->arcs);
    bool numbered = name[strspn(name, "0123456789")] == '\0';
    wg_add_remark(run,
                  numbered ? "using the file's weights (column %s)%s; --unweighted ignores them"
                           : "using the file's weights ('%s')%s; --unweighted ignores them",
                  name, rest);
    remark_on_count(run, tally->kept_zeros, "edge weighs 0 and is kept",
                    "edges weigh 0 and are kept");
}

void wg_report_reading(const wg_metadata *metadata, const wg_tally *tally, wg_run *run) {
    wg_column_names columns = metadata->columns;
    // Where the first lines have only their ends, a later one can still have a weight behind them.
    if (tally->weights && !*columns.weight)
        snprintf(columns.weight, sizeof columns.weight,
                 metadata->format == WG_FORMAT_DIMACS ? "4" : "3");
    if (tally->weights)
        remark_on_weights(columns.weight, tally, run);
    else
        remark_on_count(run, tally->short_rows, "row ends after its two ids, unlike the first ones",
                        "rows end after their two ids, unlike the first ones");
    remark_on_count(run, tally->dropped_zeros, "row with the value 0 is no edge",
                    "rows with the value 0 are no edges");
    remark_on_count(run, tally->repeated_headers, "repeated header is skipped",
                    "repeated headers are skipped");
    remark_on_count(run, tally->incomplete_rows,
                    "row lacks an end, or has NA there, and is no edge",
                    "rows lack an end, or have NA there, and are no edges");
    remark_on_count(run, tally->respaced_names,
                    "name has a no-break space, which is read as a plain one",
                    "names have no-break spaces, which are read as plain ones");
    remark_on_count(run, tally->vertex_lines, "line about a vertex is not used",
                    "lines about vertices are not used");
    if (tally->arcs == 0)
        wg_add_remark(run, "it holds no arcs");
    wg_reading *reading = run->options.reading;
    if (!reading)
        return;
    reading->format = metadata->format;
    reading->directed = !metadata->undirected;
    reading->weighted = tally->weights > 0;
    reading->bipartite = run->options.input.bipartite || metadata->bipartite;
    reading->delimiter = metadata->delimiter;
    reading->columns = columns;
}

void wg_record_rule(wg_run *run, const char *question, const char *rule) {
    wg_reading *reading = run->options.reading;
    size_t used = reading ? strlen(reading->rules) : 0;
    if (reading)
        snprintf(reading->rules + used, sizeof reading->rules - used, "%s%s: %s", used ? "\n" : "",
                 question, rule);
}

void wg_clear_remarks(wg_run *run) {
    *run->remark = '\0';
    if (run->options.reading)
        *run->options.reading->remarks = *run->options.reading->rules = '\0';
}
