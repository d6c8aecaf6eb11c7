#include "common/read/formats/binary/array.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "common/bits.h"
#include "common/read/parse/marks.h"

static const char MAGIC[] = "\x93NUMPY";

enum { LONGEST_HEADER = 10000 }; // as NumPy itself allows

bool wg_starts_array(wg_span head) {
    return wg_span_size(head) >= strlen(MAGIC) && memcmp(head.begin, MAGIC, strlen(MAGIC)) == 0;
}

// Such as <i8.
static bool parse_type(wg_field text, wg_array *array) {
    uint64_t size;
    if (text.size < 3 || !strchr("<>|=", text.begin[0]) ||
        wg_parse_id((wg_field){text.begin + 2, text.size - 2, false}, &size) != WG_ID ||
        size > WG_LONGEST_NAME)
        return false;
    array->big_endian = text.begin[0] == '>';
    array->kind = text.begin[1];
    array->size = array->kind == 'U' ? 4 * size : size;
    bool word = size == 1 || size == 2 || size == 4 || size == 8;
    return array->kind == 'f'   ? word && size >= 4
           : array->kind == 'b' ? size == 1
                                : array->kind == 'S' || array->kind == 'U' ||
                                      ((array->kind == 'i' || array->kind == 'u') && word);
}

// Such as (2, 6). Python 2 wrote (2L, 6L).
static bool parse_shape(wg_field text, wg_array *array) {
    wg_splitter sizes = wg_split_row(text.begin, text.begin + text.size, ',', WG_BRACKETED_ROWS);
    for (wg_field size; wg_next_field(&sizes, &size) && size.size; array->dimensions++) {
        size.size -= size.begin[size.size - 1] == 'L';
        if (array->dimensions == 2 || wg_parse_id(size, &array->shape[array->dimensions]) != WG_ID)
            return false;
    }
    return text.size > 0;
}

// What is wrong, or NULL.
static const char *parse_header(wg_field rest, wg_array *array) {
    wg_field type = {0};
    wg_field shape = {"", 0, false};
    for (wg_field key, value; wg_next_attribute(&rest, &key, &value);) {
        type = wg_field_is(key, "descr") ? value : type;
        shape = wg_field_is(key, "shape") ? value : shape;
        array->by_columns |= wg_field_is(key, "fortran_order") && wg_field_is(value, "True");
    }
    if (!parse_type(type, array))
        return "its elements are not plain integers, floats or booleans; convert them with astype";
    return parse_shape(shape, array) ? NULL
                                     : "it has more than two dimensions, or a damaged header";
}

static wg_status take_header(wg_stream *stream, char header[LONGEST_HEADER], size_t *size) {
    unsigned char start[12] = {0};
    size_t got;
    wg_status status = wg_stream_read(stream, start, 10, &got);
    if (status == WG_OK && start[6] > 1)
        status = wg_stream_read(stream, start + 10, 2, &got);
    if (status != WG_OK)
        return status;
    if (memcmp(start, MAGIC, strlen(MAGIC)) != 0 || start[6] > 3)
        return wg_stream_fault(stream, "it does not start as a .npy array of version 1 to 3 does");
    uint32_t length;
    memcpy(&length, start + 8, sizeof length);
    if (length > LONGEST_HEADER)
        return wg_stream_fault(stream, "the array's header is longer than %d bytes",
                               LONGEST_HEADER);
    return wg_stream_read(stream, header, length, size);
}

wg_status wg_take_array(wg_reader *reader, bool optional, wg_array *array) {
    wg_stream *stream = reader->stream;
    char header[LONGEST_HEADER];
    size_t size = 0;
    *array = (wg_array){.shape = {1, 1}};
    wg_status status = take_header(stream, header, &size);
    const char *fault =
        status == WG_OK ? parse_header((wg_field){header, size, false}, array) : NULL;
    if (status != WG_OK || (fault && optional))
        return status;
    if (fault)
        return wg_stream_fault(stream, "%s", fault);
    uint64_t bytes;
    if (__builtin_mul_overflow(array->shape[0], array->shape[1], &bytes) ||
        __builtin_mul_overflow(bytes, array->size, &bytes) ||
        (bytes | array->shape[0] | array->shape[1]) >> 56)
        return wg_stream_fault(stream, "the array's header is damaged");
    bool fits = !wg_stream_is_plain(stream) || bytes == stream->size - stream->delivered;
    if (fits && (status = wg_check_room(reader, stream->delivered + bytes, 1)) != WG_OK)
        return status;
    char *elements = fits ? WG_TAKE(&stream->pool, bytes + 1, char) : NULL;
    if (fits && !elements)
        return wg_out_of_memory(stream->error);
    if (fits && (status = wg_stream_read(stream, elements, bytes + 1, &size)) != WG_OK)
        return status;
    if (!fits || size != bytes)
        return wg_stream_fault(stream,
                               "the array should have %" PRIu64
                               " bytes of elements; the file is truncated, or holds several",
                               bytes);
    array->elements = elements;
    return WG_OK;
}

// Sign-extended, if it is signed.
static uint64_t bits_of(const wg_array *array, uint64_t index) {
    uint64_t bits = 0;
    const unsigned spare = 64 - 8 * (unsigned)array->size;
    // The pool leaves room behind the last element.
    memcpy(&bits, array->elements + index * array->size, sizeof bits);
    bits = array->big_endian ? __builtin_bswap64(bits) : bits << spare;
    return array->kind == 'i' ? (uint64_t)((int64_t)bits >> spare) : bits >> spare;
}

double wg_array_value(const wg_array *array, uint64_t index) {
    if (array->kind == 'S' || array->kind == 'U')
        return NAN;
    union {
        uint64_t bits;
        double real;
        float single;
    } element = {bits_of(array, index)};
    if (array->kind == 'f')
        return array->size == sizeof(float) ? element.single : element.real;
    return array->kind == 'i' ? (double)(int64_t)element.bits : (double)element.bits;
}

bool wg_array_id(const wg_array *array, uint64_t index, uint64_t *id) {
    if (array->kind == 'i' || array->kind == 'u') {
        *id = bits_of(array, index);
        return array->kind == 'u' || (int64_t)*id >= 0;
    }
    double value = wg_array_value(array, index);
    bool exact = array->kind == 'f' && value >= 0 &&
                 value < (array->size == sizeof(float) ? 0x1p24 : 0x1p53);
    *id = exact ? (uint64_t)value : 0;
    return exact && (double)*id == value;
}

bool wg_is_binary_array(const wg_array *array) {
    for (uint64_t i = 0; i < wg_array_count(array); i++)
        if (wg_array_value(array, i) != 0 && wg_array_value(array, i) != 1)
            return false;
    return true;
}

wg_status wg_begin_matrix(wg_reader *reader, uint64_t rows, uint64_t columns) {
    if (rows != columns && !reader->dialect.bipartite)
        return wg_stream_fault(reader->stream,
                               "the matrix is %" PRIu64 " by %" PRIu64 ", and a graph's is square; "
                               "--bipartite takes its rows and columns for different vertices",
                               rows, columns);
    if (wg_max(rows, columns) >= WG_MAX_VERTICES)
        return wg_stream_fault(reader->stream, "the matrix has over %d vertices",
                               WG_MAX_VERTICES - 1);
    wg_status status = WG_OK;
    for (int side = 0; status == WG_OK && reader->dialect.bipartite && side < 2; side++)
        status = wg_declare_ids(reader, 0, side ? columns : rows, side);
    reader->metadata.end_id = reader->dialect.bipartite ? 0 : rows;
    return status == WG_OK ? wg_begin_emitting(reader) : status;
}

wg_status wg_emit_entry(wg_reader *reader, uint64_t from, uint64_t to, const double *weight) {
    const char *fault = weight ? wg_judge_weight(reader, *weight) : NULL;
    if (fault)
        return wg_stream_fault(reader->stream, "from %" PRIu64 " to %" PRIu64 ": %g %s", from, to,
                               *weight, fault);
    return wg_emit_arc(reader, &(wg_end){from}, &(wg_end){to}, weight);
}
