#include "mapreduce/records.h"

#include <errno.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/bits.h"
#include "common/digits.h"
#include "common/read/parse/fields.h"

static uint64_t line_number;
static wg_pool memory;

void refuse(const char *format, ...) {
    // Hadoop tells a mapper which file it reads a part of.
    const char *file = getenv("mapreduce_map_input_file");
    char cause[sizeof(wg_error)];
    va_list arguments;
    va_start(arguments, format);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): LLVM 14 loses track of va_start here
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    fprintf(stderr, "wedge-filter: %s, line %" PRIu64 " of this part: %s\n",
            file ? file : "standard input", line_number, cause);
    exit(2);
}

void insist(wg_status status, const wg_error *error) {
    if (status == WG_OK)
        return;
    fprintf(stderr, "wedge-filter: %s\n", error->message);
    exit(status == WG_BAD_INPUT ? 2 : 1);
}

void *need_memory(size_t count, size_t size) {
    wg_error error;
    void *items = wg_pool_take(&memory, count, size);
    insist(wg_pool_status(&memory, &error), &error);
    return items;
}

void *with_room_for(void *items, size_t *room, size_t count, size_t size) {
    if (items && count <= *room)
        return items;
    size_t more = wg_max(count, 2 * *room);
    wg_error error;
    void *larger = wg_pool_grow(&memory, items, *room, more, size);
    insist(wg_pool_status(&memory, &error), &error);
    *room = more;
    return larger;
}

void free_memory(void) {
    wg_pool_free(&memory);
}

bool next_record(records *in) {
    ssize_t size = getline(&in->line, &in->room, stdin);
    if (size < 0) {
        if (!feof(stdin))
            refuse("%s", strerror(errno));
        free(in->line);
        in->line = NULL;
        return false;
    }
    line_number++;
    const char *end = in->line + size;
    while (end > in->line && wg_ends_line(end[-1]))
        end--;
    const char *tab = memchr(in->line, '\t', (size_t)(end - in->line));
    in->key = (wg_span){in->line, tab ? tab : end};
    in->value = (wg_span){tab ? tab + 1 : end, end};
    size_t key_size = wg_span_size(in->key);
    in->new_key =
        !in->last_key || key_size != in->last_size || memcmp(in->last_key, in->line, key_size) != 0;
    if (in->new_key) {
        in->last_key = with_room_for(in->last_key, &in->last_room, key_size, 1);
        memcpy(in->last_key, in->line, in->last_size = key_size);
    }
    return true;
}

wg_span take_word(wg_span *text) {
    const char *at = text->begin;
    while (at < text->end && wg_is_blank(*at))
        at++;
    const char *begin = at;
    while (at < text->end && !wg_is_blank(*at))
        at++;
    text->begin = at;
    return (wg_span){begin, at};
}

bool take_number(wg_span *text, uint64_t most, uint64_t *number) {
    enum { MOST_DIGITS = 19 };
    wg_span word = take_word(text);
    uint64_t value = 0;
    bool sound = wg_span_size(word) <= MOST_DIGITS;
    for (const char *at = word.begin; at < word.end; at++) {
        sound &= wg_is_digit(*at);
        value = 10 * value + (uint64_t)(*at - '0');
    }
    char shown[WG_SHOWN_FIELD];
    if (!sound || value > most)
        refuse("'%s' is not a number up to %" PRIu64,
               wg_show_field((wg_field){word.begin, wg_span_size(word)}, shown), most);
    *number = value;
    return word.begin < word.end;
}

uint64_t need_number(wg_span *text, uint64_t most) {
    uint64_t number;
    if (!take_number(text, most, &number))
        refuse("a number is missing");
    return number;
}

void put_span(wg_span text, char end) {
    fwrite_unlocked(text.begin, 1, wg_span_size(text), stdout);
    putchar_unlocked(end);
}

void put_number(uint64_t number, char end) {
    char digits[WG_MOST_DIGITS];
    put_span((wg_span){digits, wg_spell_number(digits, number)}, end);
}

void put_total(const char *key, int64_t total) {
    printf("%s\t%" PRId64 "\n", key, total);
}
