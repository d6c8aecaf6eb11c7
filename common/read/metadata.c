#include "common/read/metadata.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "common/read/ids/encodings.h"

void wg_name_weights(wg_metadata *metadata, const char *name) {
    snprintf(metadata->columns.weight, sizeof metadata->columns.weight, "%s", name);
}

void wg_add_tally(wg_tally *sum, const wg_tally *part) {
    uint64_t sums[WG_TALLY_COUNTS];
    uint64_t parts[WG_TALLY_COUNTS];
    memcpy(sums, sum, sizeof sums);
    memcpy(parts, part, sizeof parts);
    for (size_t i = 0; i < WG_TALLY_COUNTS; i++)
        sums[i] += parts[i];
    memcpy(sum, sums, sizeof sums);
}

// Stops counting once they are known to be names.
static uint64_t count_header_uses(const wg_possible_header *header, const wg_arcs *arcs) {
    uint32_t ends[2] = {0, 0};
    for (int i = 0; i < 2; i++)
        while (ends[i] < arcs->id_limit && arcs->ids[ends[i]] != header->hashes[i])
            ends[i]++;
    uint64_t uses = 0;
    for (size_t b = 0; b < arcs->block_count && uses <= 2; b++)
        for (const uint32_t *end = &arcs->blocks[b].arcs->from,
                            *stop = end + 2 * arcs->blocks[b].count;
             end < stop; end++)
            uses += *end == ends[0] || *end == ends[1];
    return uses;
}

void wg_tally_arcs(const wg_metadata *metadata, const wg_arcs *arcs, wg_tally *tally) {
    tally->arcs += arcs->count;
    tally->weights += arcs->weight_count;
    for (size_t b = 0; b < arcs->block_count; b++)
        tally->lone_vertices += arcs->blocks[b].lone ? arcs->blocks[b].count : 0;
    if (arcs->names.text && metadata->possible_header.line)
        tally->header_uses += count_header_uses(&metadata->possible_header, arcs);
    if (arcs->names.text && !metadata->any_encoding)
        wg_tally_encodings(arcs, tally);
}

// With fewer rows, most graphs are complete by chance.
bool wg_is_count_of_pairs(uint64_t rows, uint64_t vertices) {
    enum { LEAST_ROWS = 6 };
    uint64_t ordered = vertices * (vertices - 1);
    return rows >= LEAST_ROWS && (rows == ordered || rows == ordered + vertices ||
                                  rows == ordered / 2 || rows == ordered / 2 + vertices);
}

static uint64_t rows_of(const wg_tally *tally) {
    return tally->arcs + tally->dropped_zeros + tally->incomplete_rows;
}

static bool has_zeros_among_pairs(const wg_metadata *metadata, const wg_tally *tally) {
    return metadata->may_list_every_pair && (metadata->has_zero_weight || tally->kept_zeros);
}

static bool first_row_counts_the_rest(const wg_metadata *metadata, const wg_tally *tally) {
    const wg_possible_counts *counts = &metadata->possible_counts;
    return counts->line &&
           (rows_of(tally) - 1 == counts->edges || rows_of(tally) - 1 == 2 * counts->edges);
}

bool wg_needs_vertex_count(const wg_metadata *metadata, const wg_tally *tally) {
    uint64_t side = (uint64_t)sqrt((double)tally->arcs);
    uint64_t half_side = (uint64_t)sqrt(2 * (double)tally->arcs);
    bool square = false;
    for (uint64_t more = 0; more < 2; more++)
        square |= wg_is_count_of_pairs(tally->arcs, side + more) ||
                  wg_is_count_of_pairs(tally->arcs, half_side + more);
    return metadata->stated_vertices || first_row_counts_the_rest(metadata, tally) ||
           (square && has_zeros_among_pairs(metadata, tally));
}

bool wg_kept_absent_edges(const wg_findings *found) {
    return has_zeros_among_pairs(found->metadata, found->tally) &&
           wg_needs_vertex_count(found->metadata, found->tally) &&
           wg_is_count_of_pairs(found->tally->arcs, found->vertex_count);
}

static wg_status check_counts(const wg_findings *found, wg_run *run) {
    const wg_metadata *metadata = found->metadata;
    const wg_tally *tally = found->tally;
    uint64_t declared = metadata->end_id - metadata->first_id;
    // Editors drop a last blank line, and with it a last vertex without neighbours.
    if (metadata->has_rows && tally->rows + 1 < declared)
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "%s:%" PRIu64 ": the METIS header declares %" PRIu64
                       " vertices, but the file has lines for %" PRIu64,
                       found->label, metadata->line, declared, tally->rows);
    if (tally->asymmetry && metadata->imbalance)
        return wg_fail(&run->error, WG_BAD_INPUT, "%s: %s", found->label, metadata->imbalance);
    if (tally->asymmetry)
        return wg_fail(
            &run->error, WG_BAD_INPUT,
            "%s:%" PRIu64
            ": METIS lists each edge at both its ends with one weight, and this file does not",
            found->label, metadata->line);
    if (!metadata->has_count || metadata->arc_count == rows_of(tally))
        return WG_OK;
    if (metadata->may_list_twice && 2 * metadata->arc_count == rows_of(tally)) {
        wg_add_remark(run, "it has two lines for each edge that its header counts");
        return WG_OK;
    }
    if (!metadata->only_advisory)
        return wg_fail(
            &run->error, WG_BAD_INPUT,
            "%s:%" PRIu64 ": the %s header declares %" PRIu64 " edges, but the file has %" PRIu64,
            found->label, metadata->line, metadata->title, metadata->arc_count, rows_of(tally));
    wg_add_remark(
        run, "the comment on line %" PRIu64 " says %" PRIu64 " edges, but the file has %" PRIu64,
        metadata->line, metadata->arc_count, rows_of(tally));
    return WG_OK;
}

wg_status wg_refuse_counts(const wg_possible_counts *counts, const char *label, wg_error *error) {
    return wg_fail(error, WG_BAD_INPUT,
                   "%s:%" PRIu64 ": %" PRIu64 " and %" PRIu64 " may be the numbers of vertices and "
                   "edges, or an edge; give --header yes for counts, or --header no for an edge",
                   label, counts->line, counts->vertices, counts->edges);
}

static wg_status check_first_row(const wg_findings *found, wg_error *error) {
    const wg_possible_header *header = &found->metadata->possible_header;
    const wg_possible_counts *counts = &found->metadata->possible_counts;
    const wg_tally *tally = found->tally;
    // The line's own two numbers may have been counted as vertices.
    if (first_row_counts_the_rest(found->metadata, tally) &&
        counts->vertices + 2 >= found->vertex_count)
        return wg_refuse_counts(counts, found->label, error);
    // Headings appear nowhere else, while in a graph whose names recur, the first two almost always
    // do.
    if (tally->header_uses != 2 || header->hashes[0] == header->hashes[1] || tally->arcs < 3 ||
        found->vertex_count >= 2 * tally->arcs)
        return WG_OK;
    return wg_fail(error, WG_BAD_INPUT,
                   "%s:%" PRIu64 ": '%s' and '%s' appear nowhere else, so this line may be a "
                   "header; give --header yes or --header no",
                   found->label, header->line, header->words[0], header->words[1]);
}

wg_status wg_explain_metis(const wg_metadata *metadata, wg_status status, wg_run *run) {
    if (status != WG_BAD_INPUT || !metadata->has_rows ||
        run->options.input.format != WG_FORMAT_AUTO)
        return status;
    wg_error cause = run->error;
    return wg_fail(&run->error, status, "%s. It was read as METIS because %s", cause.message,
                   metadata->guessed
                       ? "its lines differ in length; --format adjacency reads each as a vertex "
                         "and its neighbours"
                       : "of its name; --format adjacency or --format edges says otherwise");
}

wg_status wg_check_findings(const wg_findings *found, wg_run *run) {
    const wg_metadata *metadata = found->metadata;
    wg_status status = wg_explain_metis(metadata, check_counts(found, run), run);
    if (status == WG_OK)
        status = wg_check_encodings(found, run);
    if (status == WG_OK)
        status = check_first_row(found, &run->error);
    if (status == WG_OK && wg_kept_absent_edges(found))
        return wg_fail(&run->error, WG_BAD_INPUT,
                       "%s: it has a row for every pair of vertices, so a weight of 0 should mean "
                       "no edge, but it cannot be read again here; give --zero-weights drop",
                       found->label);
    if (status != WG_OK)
        return status;
    if (metadata->stated_vertices > found->vertex_count)
        wg_add_remark(
            run, "it counts %" PRIu64 " vertices, but only %" PRIu64 " can be told from the rows",
            metadata->stated_vertices, found->vertex_count);
    wg_report_reading(metadata, found->tally, run);
    return WG_OK;
}
