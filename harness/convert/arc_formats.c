// The formats that list arcs: each of the input's is written, in its order.
#include <inttypes.h>
#include <string.h>

#include "common/read/parse/line.h"
#include "common/read/parse/marks.h"
#include "harness/convert/conversion.h"
#include "harness/support/units.h"

typedef struct {
    const conversion *job;
    const wg_arc_block *block;
    char delimiter;
} listing;

static void write_blocks(const conversion *job, line_writer *write, char delimiter) {
    for (size_t b = 0; b < job->arcs->block_count; b++)
        write_lines(job->out->file, job->arcs->blocks[b].count, write,
                    &(listing){job, &job->arcs->blocks[b], delimiter});
}

static void end_line(line_buffer *line, const listing *list, size_t index) {
    if (list->job->arcs->weight_count) {
        put_char(line, list->delimiter);
        put_real(line, wg_block_weight(list->block, (uint32_t)index));
    }
    put_char(line, '\n');
}

// Quotes keep a name from being taken for a comment, several fields, a heading or a missing value.
static void put_end(line_buffer *line, const wg_arcs *arcs, uint32_t end) {
    const char *name = arcs->names.text ? wg_name_of(arcs->names, end) : NULL;
    if (name && (strpbrk(name, "\",;| ") || strchr("#%([{", *name) ||
                 wg_marks_missing(wg_field_of(name)) || wg_is_usual_heading(wg_field_of(name))))
        put_quoted(line, name);
    else
        put_id(line, arcs->names, end, wg_arcs_id(arcs, end));
}

static void write_edge(line_buffer *line, size_t index, const void *context) {
    const listing *list = context;
    put_end(line, list->job->arcs, list->block->arcs[index].from);
    put_char(line, list->delimiter);
    put_end(line, list->job->arcs, list->block->arcs[index].to);
    end_line(line, list, index);
}

static void note_list_losses(conversion *job) {
    if (job->isolated)
        APPEND(job->losses,
               format("%s vertices without arcs are left out", show_count((double)job->isolated)));
    if (job->arcs->undirected)
        APPEND(job->losses, "each edge is written once; read it with --undirected");
}

void write_edge_list(conversion *job) {
    char delimiter = has_suffix(job->out->path, ".csv") ? ',' : '\t';
    // Above names, only a header tells that the first line is not one.
    if (delimiter == ',' || job->arcs->names.text)
        fprintf(job->out->file,
                job->arcs->weight_count ? "source%ctarget%cweight\n" : "source%ctarget\n",
                delimiter, delimiter);
    write_blocks(job, write_edge, delimiter);
    note_list_losses(job);
}

// A symmetric matrix is given by its lower half.
static void write_entry(line_buffer *line, size_t index, const void *context) {
    const listing *list = context;
    uint32_t row = list->job->vertex_of[list->block->arcs[index].from];
    uint32_t column = list->job->vertex_of[list->block->arcs[index].to];
    bool turn = list->job->arcs->undirected && row < column;
    put_integer(line, (turn ? column : row) + 1);
    put_char(line, ' ');
    put_integer(line, (turn ? row : column) + 1);
    end_line(line, list, index);
}

void write_matrix_market(conversion *job) {
    fprintf(job->out->file, "%%%%MatrixMarket matrix coordinate %s %s\n%u %u %" PRIu64 "\n",
            job->arcs->weight_count ? "real" : "pattern",
            job->arcs->undirected ? "symmetric" : "general", job->vertex_count, job->vertex_count,
            job->arcs->count);
    write_blocks(job, write_entry, ' ');
}

static void write_pair(line_buffer *line, size_t index, const void *context) {
    const listing *list = context;
    const conversion *job = list->job;
    wg_arc arc = list->block->arcs[index];
    if (job->first_number < 0)
        arc = (wg_arc){(uint32_t)wg_arcs_id(job->arcs, arc.from),
                       (uint32_t)wg_arcs_id(job->arcs, arc.to)};
    else
        arc = (wg_arc){job->vertex_of[arc.from], job->vertex_of[arc.to]};
    put_bytes(line, &arc, sizeof arc);
}

void write_bin(conversion *job) {
    write_blocks(job, write_pair, 0);
    note_list_losses(job);
    if (job->arcs->weight_count)
        APPEND(job->losses, "the weights are left out");
}
