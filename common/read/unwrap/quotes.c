// A spreadsheet's cell may hold line ends, inside quotes. Whether a line starts inside quotes
// depends on all that came before, so threads cannot share such text. This layer turns those line
// ends into control characters, and adds as many blank lines behind the row, which keeps the later
// lines' numbers.
#include "common/read/parse/fields.h"

// A stray quote must not swallow the file.
enum { LONGEST_CELL = 64 << 10 };

typedef enum { LINE_START, FIELD_START, PLAIN, COMMENT, QUOTED, QUOTE_SEEN } position;

typedef struct {
    position at;
    size_t cell_size;
    size_t held, owed; // line ends inside this row, and still to write behind the last
    size_t lines;      // before this row
} joiner;

static bool is_delimiter(char c) {
    return c == ',' || c == ';' || c == '\t' || c == '|';
}

// Returns false if a cell over several lines does not end as a quoted one should.
static bool take(joiner *state, char *c) {
    if (state->at == QUOTED) {
        state->held += *c == '\n';
        state->at = *c == '"' ? QUOTE_SEEN : QUOTED;
        *c = (char)(*c == '\n' ? WG_JOINED_LF : *c == '\r' ? WG_JOINED_CR : *c);
        return ++state->cell_size < LONGEST_CELL;
    }
    bool may_open = state->at != PLAIN && state->at != COMMENT;
    if (state->at == QUOTE_SEEN && state->held && *c != '"' && !is_delimiter(*c) &&
        !wg_ends_line(*c))
        return false;
    if (*c == '\n')
        *state = (joiner){
            .at = LINE_START, .owed = state->held, .lines = state->lines + state->held + 1};
    else if (*c == '"' && may_open)
        state->at = QUOTED;
    else if (state->at == COMMENT || (state->at == LINE_START && (*c == '#' || *c == '%')))
        state->at = COMMENT;
    else if (*c != ' ')
        state->at = is_delimiter(*c) ? FIELD_START : PLAIN;
    return true;
}

static wg_status produce(wg_layer *layer, char *buffer, size_t room, size_t *count) {
    joiner *state = layer->state;
    wg_span input;
    wg_status status = wg_layer_peek(layer->below, &input);
    bool sound = input.begin < input.end || state->at != QUOTED;
    const char *at = input.begin;
    for (; sound && *count < room && (state->owed || at < input.end); ++*count) {
        if (state->owed) {
            buffer[*count] = '\n';
            state->owed--;
        } else {
            buffer[*count] = *at++;
            sound = take(state, &buffer[*count]);
        }
    }
    wg_layer_skip(layer->below, (size_t)(at - input.begin));
    layer->stream->unclosed_quote = !sound;
    return sound ? status
                 : wg_fail(layer->stream->error, WG_BAD_INPUT, "%s:%zu: a quote does not close",
                           layer->stream->label, state->lines + 1);
}

static bool has_cell_of_several_lines(wg_span head) {
    joiner state = {0};
    bool found = false;
    if (!memchr(head.begin, '"', wg_span_size(head)))
        return false;
    for (const char *at = head.begin; at < head.end; at++) {
        if (!take(&state, &(char){*at}))
            return false;
        found |= state.held && state.at != QUOTED;
    }
    return found && (state.at != QUOTED || wg_span_size(head) == WG_PEEK_BYTES);
}

wg_status wg_join_quoted_lines(wg_stream *stream, bool always) {
    wg_span head;
    wg_status status = wg_layer_peek(stream->top, &head);
    if (status != WG_OK || !(always || has_cell_of_several_lines(head)))
        return status;
    wg_layer *layer = wg_push_layer(stream, sizeof(joiner));
    if (!layer)
        return wg_out_of_memory(stream->error);
    layer->produce = produce;
    return WG_OK;
}
