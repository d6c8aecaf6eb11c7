#include <stdlib.h>

#include "common/read/formats/documents/document.h"
#include "common/utf8.h"

// The character that an entity stands for, without its & and ;. 0 for one that is not known.
static uint32_t character_of(wg_field entity) {
    static const char *const names[] = {"amp", "quot", "lt", "gt", "apos"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (wg_field_is(entity, names[i]))
            return (uint32_t) "&\"<>'"[i];
    char *end;
    bool hexadecimal = entity.size > 2 && (entity.begin[1] | 0x20) == 'x';
    // The ; behind the digits stops this.
    unsigned long code = *entity.begin == '#'
                             ? strtoul(entity.begin + 1 + hexadecimal, &end, hexadecimal ? 16 : 10)
                             : 0;
    return code && code <= 0x10ffff && *end == ';' ? (uint32_t)code : 0;
}

// No character takes more bytes than its entity.
wg_field wg_decode_entities(wg_document *document, wg_field text) {
    enum { LONGEST_ENTITY = 10 };
    char *decoded =
        text.size && text.size <= 8 * WG_LONGEST_NAME && memchr(text.begin, '&', text.size)
            ? wg_document_room(document, text.size)
            : NULL;
    if (!decoded)
        return text;
    size_t size = 0;
    for (const char *at = text.begin, *end = at + text.size; at < end; at++) {
        const char *stop =
            *at == '&'
                ? memchr(at, ';', end - at < LONGEST_ENTITY ? (size_t)(end - at) : LONGEST_ENTITY)
                : NULL;
        uint32_t code = stop ? character_of(wg_field_between(at + 1, stop)) : 0;
        if (code) {
            size += wg_encode_utf8(code, decoded + size);
            at = stop;
        } else {
            decoded[size++] = *at;
        }
    }
    return (wg_field){decoded, size, false};
}
