#include "common/read/metadata.h"

#include <inttypes.h>

wg_status wg_check_counts(const wg_metadata *metadata, const wg_tally *tally, const char *label,
                          wg_run *run) {
    uint64_t declared = metadata->end_id - metadata->first_id;
    // Editors drop a last blank line, and with it a last vertex without neighbours.
    if (metadata->has_rows && tally->rows + 1 < declared)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "%s:%" PRIu64 ": the METIS header declares %" PRIu64
                       " vertices, but the file has lines for %" PRIu64,
                       label, metadata->line, declared, tally->rows);
    if (tally->asymmetry && metadata->imbalance)
        return wg_fail(&run->error, WG_BAD_INPUT, "%s: %s", label, metadata->imbalance);
    if (tally->asymmetry)
        return wg_fail(
            &run->error, WG_BAD_INPUT,
            "%s:%" PRIu64
            ": METIS lists each edge at both its ends with one weight, and this file does not",
            label, metadata->line);
    if (!metadata->has_count || metadata->arc_count == tally->arcs)
        return WG_OK;
    if (!metadata->only_advisory)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "%s:%" PRIu64 ": the %s header declares %" PRIu64
                       " edges, but the file has %" PRIu64,
                       label, metadata->line, metadata->format, metadata->arc_count, tally->arcs);
    wg_add_remark(
        run, "the comment on line %" PRIu64 " says %" PRIu64 " edges, but the file has %" PRIu64,
        metadata->line, metadata->arc_count, tally->arcs);
    return WG_OK;
}

uint64_t wg_count_doubtful_uses(const wg_metadata *metadata, const wg_arcs *arcs) {
    if (!metadata->doubtful_line)
        return 0;
    uint32_t ends[2] = {0, 0};
    for (int i = 0; i < 2; i++)
        while (ends[i] < arcs->id_limit && arcs->ids[ends[i]] != metadata->doubtful_names[i])
            ends[i]++;
    uint64_t uses = 0;
    for (size_t b = 0; b < arcs->block_count && uses <= 2; b++)
        for (const uint32_t *end = &arcs->blocks[b].arcs->from,
                            *stop = end + 2 * arcs->blocks[b].count;
             end < stop; end++)
            uses += *end == ends[0] || *end == ends[1];
    return uses;
}

// Headings appear nowhere else, while in a graph whose names recur, the first two almost always do.
wg_status wg_check_first_row(const wg_metadata *metadata, const wg_tally *tally,
                             uint64_t vertex_count, const char *label, wg_error *error) {
    if (tally->doubtful_uses != 2 || metadata->doubtful_names[0] == metadata->doubtful_names[1] ||
        tally->arcs < 3 || vertex_count >= 2 * tally->arcs)
        return WG_OK;
    return wg_fail(error, WG_BAD_INPUT,
                   "%s:%" PRIu64 ": '%s' and '%s' appear nowhere else, so this line may be a "
                   "header; give --header yes or --header no",
                   label, metadata->doubtful_line, metadata->doubtful_words[0],
                   metadata->doubtful_words[1]);
}

wg_status wg_explain_metis(const wg_metadata *metadata, wg_status status, wg_run *run) {
    if (status != WG_BAD_INPUT || !metadata->has_rows || run->options.input.format != WG_FORMAT_AUTO)
        return status;
    wg_error cause = run->error;
    return wg_fail(&run->error, status,
                   "%s. It was read as METIS because %s; --format adjacency or --format edges says "
                   "otherwise",
                   cause.message, metadata->guessed ? "its lines differ in length" : "of its name");
}

void wg_remark_on_weights(wg_run *run, uint64_t weighted, uint64_t all) {
    if (weighted && weighted == all)
        wg_add_remark(run, "using the file's weights (a third column); --unweighted ignores them");
    else if (weighted)
        wg_add_remark(run,
                      "using the file's weights (a third column), and 1 on the %" PRIu64
                      " of %" PRIu64 " lines without one; --unweighted ignores them",
                      all - weighted, all);
}

void wg_remark_on_arcs(wg_run *run, uint64_t weighted, uint64_t all) {
    wg_remark_on_weights(run, weighted, all);
    if (all == 0)
        wg_add_remark(run, "it holds no arcs");
}
