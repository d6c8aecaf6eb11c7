// The formats that list arcs: each of the input's is written, in its order.
#include <inttypes.h>
#include <string.h>

#include "common/read/parse/line.h"
#include "common/read/parse/marks.h"
#include "common/write/conversion.h"

typedef struct {
    const wg_conversion *job;
    const wg_arc_block *block;
    char delimiter;
} listing;

static void write_blocks(wg_conversion *job, wg_line_writer *write, char delimiter) {
    for (size_t b = 0; b < job->arcs->block_count; b++)
        wg_write_rows(job, job->arcs->blocks[b].count, write,
                      &(listing){job, &job->arcs->blocks[b], delimiter});
}

static void end_line(wg_line_buffer *line, const listing *list, size_t index) {
    if (list->job->arcs->weight_count) {
        wg_put_char(line, list->delimiter);
        wg_put_real(line, wg_block_weight(list->block, (uint32_t)index));
    }
    wg_put_char(line, '\n');
}

// Quotes keep a name from being taken for a comment, several fields, a heading or a missing value.
static void put_end(wg_line_buffer *line, const wg_arcs *arcs, uint32_t end) {
    const char *name = arcs->names.text ? wg_name_of(arcs->names, end) : NULL;
    if (name && (strpbrk(name, "\",;| ") || strchr("#%([{", *name) ||
                 wg_marks_missing(wg_field_of(name)) || wg_is_usual_heading(wg_field_of(name))))
        wg_put_quoted(line, name);
    else
        wg_put_id(line, arcs->names, end, wg_arcs_id(arcs, end));
}

static void write_edge(wg_line_buffer *line, size_t index, const void *context) {
    const listing *list = context;
    put_end(line, list->job->arcs, list->block->arcs[index].from);
    wg_put_char(line, list->delimiter);
    put_end(line, list->job->arcs, list->block->arcs[index].to);
    end_line(line, list, index);
}

static void note_list_losses(wg_conversion *job) {
    if (job->isolated)
        wg_add_remark(job->run, "%" PRIu64 " vertices without arcs are left out", job->isolated);
    if (job->arcs->undirected)
        wg_add_remark(job->run, "each edge is written once; read it with --undirected");
}

void wg_write_edge_list(wg_conversion *job) {
    char delimiter = job->to->listing == WG_CSV ? ',' : '\t';
    // Above names, only a header tells that the first line is not one.
    if (delimiter == ',' || job->arcs->names.text)
        fprintf(job->to->file,
                job->arcs->weight_count ? "source%ctarget%cweight\n" : "source%ctarget\n",
                delimiter, delimiter);
    write_blocks(job, write_edge, delimiter);
    note_list_losses(job);
}

// A symmetric matrix is given by its lower half.
static void write_entry(wg_line_buffer *line, size_t index, const void *context) {
    const listing *list = context;
    uint32_t row = list->job->vertex_of[list->block->arcs[index].from];
    uint32_t column = list->job->vertex_of[list->block->arcs[index].to];
    bool turn = list->job->arcs->undirected && row < column;
    wg_put_integer(line, (turn ? column : row) + 1);
    wg_put_char(line, ' ');
    wg_put_integer(line, (turn ? row : column) + 1);
    end_line(line, list, index);
}

void wg_write_matrix_market(wg_conversion *job) {
    fprintf(job->to->file, "%%%%MatrixMarket matrix coordinate %s %s\n%u %u %" PRIu64 "\n",
            job->arcs->weight_count ? "real" : "pattern",
            job->arcs->undirected ? "symmetric" : "general", job->vertex_count, job->vertex_count,
            job->arcs->count);
    write_blocks(job, write_entry, ' ');
}

static void write_numbers(wg_line_buffer *line, size_t index, const void *context) {
    const listing *list = context;
    wg_put_integer(line, list->job->vertex_of[list->block->arcs[index].from]);
    wg_put_char(line, '\t');
    wg_put_integer(line, list->job->vertex_of[list->block->arcs[index].to]);
    wg_put_char(line, '\n');
}

void wg_write_numbered_arcs(wg_conversion *job) {
    write_blocks(job, write_numbers, '\t');
}

static void write_pair(wg_line_buffer *line, size_t index, const void *context) {
    const listing *list = context;
    const wg_conversion *job = list->job;
    wg_arc arc = list->block->arcs[index];
    if (job->first_number < 0)
        arc = (wg_arc){(uint32_t)wg_arcs_id(job->arcs, arc.from),
                       (uint32_t)wg_arcs_id(job->arcs, arc.to)};
    else
        arc = (wg_arc){job->vertex_of[arc.from], job->vertex_of[arc.to]};
    wg_put_bytes(line, &arc, sizeof arc);
}

void wg_write_bin(wg_conversion *job) {
    write_blocks(job, write_pair, 0);
    note_list_losses(job);
    if (job->arcs->weight_count)
        wg_add_remark(job->run, "the weights are left out");
}
