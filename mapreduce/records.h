// Hadoop Streaming's convention: a record is a line, with its key before the first tab. A reducer
// gets the records of one key together.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/read/unwrap/stream.h"

// Starts as {0}.
typedef struct {
    wg_span key, value; // until the next record is read
    bool new_key;
    char *line, *last_key;
    size_t room, last_size, last_room;
} records;

// From standard input. False at its end, which also frees the memory.
bool next_record(records *in);

// Takes the next word off the text; it is empty if there is none. Words lie between blanks.
wg_span take_word(wg_span *text);

// Returns false if the text has no more words.
bool take_number(wg_span *text, uint64_t most, uint64_t *number);

// The same where there must be one.
uint64_t need_number(wg_span *text, uint64_t most);

void put_span(wg_span text, char end);
void put_number(uint64_t number, char end);
void put_total(const char *key, int64_t total);

// Ends the filter, with the line that it was at.
__attribute__((format(printf, 1, 2))) _Noreturn void refuse(const char *format, ...);

// Ends it unless the status is WG_OK.
void insist(wg_status status, const wg_error *error);

// Zeroed memory that lasts until the filter ends, or until it is grown.
void *need_memory(size_t count, size_t size);

// Gives an array of `*room` items room for `count`, and keeps them.
void *with_room_for(void *items, size_t *room, size_t count, size_t size);

void free_memory(void);
