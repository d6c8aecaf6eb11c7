// One NumPy array: m × 2 pairs, m × 3 with weights, a 2 × m edge index, or a dense matrix.
#include <inttypes.h>
#include <math.h>

#include "common/read/formats/binary/array.h"

static wg_status read_dense(wg_reader *reader, const wg_array *matrix) {
    bool weighted = !wg_is_binary_array(matrix);
    if (weighted)
        wg_name_weights(&reader->metadata, "entries");
    uint64_t row;
    uint64_t end = wg_own_share(reader, matrix->shape[0], &row);
    wg_status status = wg_begin_matrix(reader, matrix->shape[0], matrix->shape[1]);
    for (; status == WG_OK && row < end; row++) {
        for (uint64_t column = 0; status == WG_OK && column < matrix->shape[1]; column++) {
            double entry = wg_array_value(matrix, wg_array_index(matrix, row, column));
            if (isnan(entry))
                return wg_stream_fault(reader->stream,
                                       "the entry in row %" PRIu64 " and column %" PRIu64
                                       " is NaN; make it 0 if it is no edge",
                                       row, column);
            if (entry != 0 && entry != INFINITY)
                status = wg_emit_entry(reader, row, column, weighted ? &entry : NULL);
        }
    }
    return status == WG_OK ? wg_end_emitting(reader) : status;
}

// An edge index is the same with rows for columns.
static wg_status read_pairs(wg_reader *reader, wg_array pairs, bool transposed,
                            const wg_array *weights) {
    if (transposed)
        pairs = (wg_array){pairs.kind,        pairs.size, pairs.big_endian,
                           !pairs.by_columns, 2,          {pairs.shape[1], pairs.shape[0]},
                           pairs.elements};
    bool weighted = pairs.shape[1] == 3;
    if (pairs.shape[1] != 2 && !weighted)
        return wg_stream_fault(reader->stream,
                               "an edge is two ids, and perhaps a weight, not %" PRIu64 " numbers",
                               pairs.shape[1]);
    if (weighted)
        wg_name_weights(&reader->metadata, "3");
    uint64_t row;
    uint64_t end = wg_own_share(reader, pairs.shape[0], &row);
    wg_status status = wg_begin_emitting(reader);
    for (; status == WG_OK && row < end; row++) {
        uint64_t ends[2];
        for (uint64_t i = 0; i < 2; i++)
            if (!wg_array_id(&pairs, wg_array_index(&pairs, row, i), &ends[i]))
                return wg_stream_fault(
                    reader->stream,
                    "edge %" PRIu64 " has an end that is no exact whole number from 0 up: %g",
                    row + 1, wg_array_value(&pairs, wg_array_index(&pairs, row, i)));
        double weight = weighted ? wg_array_value(&pairs, wg_array_index(&pairs, row, 2)) : 1;
        weight = weights ? wg_array_value(weights, row) : weight;
        status = wg_emit_entry(reader, ends[0], ends[1], weighted || weights ? &weight : NULL);
    }
    return status == WG_OK ? wg_end_emitting(reader) : status;
}

wg_format wg_layout_of(const wg_reader *reader, const wg_array *array) {
    const wg_format given = reader->input->format;
    const bool bipartite = reader->dialect.bipartite;
    if (given == WG_FORMAT_MATRIX || given == WG_FORMAT_EDGE_INDEX || given == WG_FORMAT_EDGES)
        return given;
    uint64_t rows = array->shape[0];
    uint64_t columns = array->shape[1];
    if (array->kind == 'b' || (rows > 3 && columns > 3 && (rows == columns || bipartite)))
        return WG_FORMAT_MATRIX;
    if (columns == 2 ? rows != 2 : columns == 3 && rows != 2 && rows != 3)
        return WG_FORMAT_EDGES;
    return rows == 2 && columns != 2 && columns != 3 ? WG_FORMAT_EDGE_INDEX : WG_FORMAT_AUTO;
}

wg_status wg_read_array(wg_reader *reader, const wg_array *array, wg_format layout,
                        const wg_array *weights) {
    uint64_t rows = array->shape[0];
    uint64_t columns = array->shape[1];
    if (array->dimensions != 2 || array->kind == 'S' || array->kind == 'U')
        return wg_stream_fault(reader->stream,
                               "a graph is an array of numbers in two dimensions, and this is not; "
                               "save names with numpy.savetxt");
    if (layout == WG_FORMAT_AUTO)
        return wg_stream_fault(
            reader->stream,
            "an array of %" PRIu64 " by %" PRIu64 " does not show how it holds a graph; give%s%s%s",
            rows, columns,
            rows == 2 || rows == 3 ? " --format edge-index for an edge in each column, or" : "",
            columns == 2 || columns == 3 ? " --format edges for one in each row, or" : "",
            rows == columns ? " --format matrix" : " --format matrix --bipartite");
    wg_add_remark(reader->run, "the array is %" PRIu64 " by %" PRIu64 ", and is read as %s", rows,
                  columns, wg_describe_format(layout)->title);
    return layout == WG_FORMAT_MATRIX
               ? read_dense(reader, array)
               : read_pairs(reader, *array, layout == WG_FORMAT_EDGE_INDEX, weights);
}

static wg_status read_npy(wg_reader *reader) {
    wg_array array;
    wg_status status = wg_take_array(reader, false, &array);
    return status == WG_OK ? wg_read_array(reader, &array, wg_layout_of(reader, &array), NULL)
                           : status;
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    return wg_starts_array(head);
}

const wg_format_descriptor wg_format_npy = {
    .id = WG_FORMAT_NPY,
    .names = "npy numpy",
    .title = "a NumPy array",
    .endings = ".npy",
    .binary = true,
    .takes_bipartite = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_npy,
};
