// The ids' ranks as a hash table in a file, so that all mappers of a machine share one mapped copy.
// The file is a header, the slots, and the ids' bytes. It lasts only for one run.
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/file_io.h"
#include "common/random.h"
#include "common/read/ids/intern.h"
#include "common/read/parse/fields.h"
#include "mapreduce/filters.h"

static const char MAGIC[8] = "WGRANK1";

typedef struct {
    uint64_t start; // of the id's bytes
    uint32_t size;  // 0 in a free slot
    wg_vertex rank;
} slot;

struct rank_table {
    char magic[sizeof MAGIC];
    uint64_t salt, slot_count, text_bytes;
    slot slots[];
};

static size_t home_of(const rank_table *table, wg_span id) {
    return wg_salted_hash(id, table->salt) % table->slot_count;
}

static rank_table *fill_table(const slot *entries, size_t count, const char *text, size_t bytes) {
    size_t slot_count = count + count / 2 + 1;
    rank_table *table = need_memory(sizeof *table + slot_count * sizeof(slot), 1);
    *table = (rank_table){"", wg_new_salt(), slot_count, bytes};
    memcpy(table->magic, MAGIC, sizeof MAGIC);
    for (const slot *entry = entries; entry < entries + count; entry++) {
        size_t at =
            home_of(table, (wg_span){text + entry->start, text + entry->start + entry->size});
        while (table->slots[at].size)
            at = at + 1 < slot_count ? at + 1 : 0;
        table->slots[at] = *entry;
    }
    return table;
}

void write_table(const settings *given) {
    size_t entry_room = 0;
    size_t text_room = 0;
    slot *entries = with_room_for(NULL, &entry_room, 1, sizeof *entries);
    char *text = with_room_for(NULL, &text_room, 1, 1);
    size_t count = 0;
    size_t bytes = 0;
    uint64_t ends = 0;
    for (records in = {0}; next_record(&in); count++) {
        size_t size = wg_span_size(in.key);
        // Several reducers would each have started from 0.
        if (need_number(&in.value, WG_MAX_VERTICES - 1) != count || size == 0 || size > UINT32_MAX)
            refuse("this is not the id of rank %zu; the ranks must come from one reducer", count);
        ends += need_number(&in.value, INT64_MAX);
        entries = with_room_for(entries, &entry_room, count + 1, sizeof *entries);
        text = with_room_for(text, &text_room, bytes + size, 1);
        entries[count] = (slot){bytes, (uint32_t)size, (wg_vertex)count};
        memcpy(text + bytes, in.key.begin, size);
        bytes += size;
    }
    const rank_table *table = fill_table(entries, count, text, bytes);
    size_t head = sizeof *table + table->slot_count * sizeof(slot);
    int file = open(given->table, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    wg_error error;
    if (file < 0 || !wg_write_at(file, table, head, 0) || !wg_write_at(file, text, bytes, head) ||
        close(file) != 0)
        insist(wg_fail(&error, WG_FAILED, "cannot write %s: %s", given->table, strerror(errno)),
               &error);
    put_total("vertices", (int64_t)count);
    put_total("arcs", (int64_t)(ends / 2));
}

const rank_table *open_table(const char *path) {
    wg_error error;
    struct stat about = {0};
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0 || fstat(file, &about) != 0)
        insist(wg_fail(&error, WG_BAD_INPUT, "%s: %s", path, strerror(errno)), &error);
    size_t size = (size_t)about.st_size;
    const rank_table *table = mmap(NULL, size, PROT_READ, MAP_SHARED, file, 0);
    close(file);
    if (table == MAP_FAILED || size < sizeof *table ||
        memcmp(table->magic, MAGIC, sizeof MAGIC) != 0 || table->slot_count == 0 ||
        table->slot_count > (size - sizeof *table) / sizeof(slot) ||
        table->text_bytes != size - sizeof *table - table->slot_count * sizeof(slot))
        insist(wg_fail(&error, WG_BAD_INPUT, "%s is not a whole table from 'wedge-filter index'",
                       path),
               &error);
    return table;
}

static wg_vertex rank_of(const rank_table *table, wg_span id, size_t at) {
    const char *text = (const char *)(table->slots + table->slot_count);
    size_t size = wg_span_size(id);
    for (uint64_t tried = 0; tried < table->slot_count && table->slots[at].size; tried++) {
        slot entry = table->slots[at];
        if (entry.size == size && size <= table->text_bytes &&
            entry.start <= table->text_bytes - size && entry.rank < WG_MAX_VERTICES &&
            memcmp(text + entry.start, id.begin, size) == 0)
            return entry.rank;
        at = at + 1 < table->slot_count ? at + 1 : 0;
    }
    char shown[WG_SHOWN_FIELD];
    refuse("'%s', at or before this line, is not in the table; is that from another graph?",
           wg_show_field((wg_field){id.begin, size}, shown));
}

void look_up_ranks(const rank_table *table, const edge_batch *batch, wg_arc *arcs) {
    size_t homes[sizeof batch->ids / sizeof *batch->ids];
    for (size_t i = 0; i < batch->id_count; i++) {
        homes[i] = home_of(table, batch->ids[i]);
        __builtin_prefetch(&table->slots[homes[i]]);
    }
    for (size_t i = 0; i + 1 < batch->id_count; i += 2)
        arcs[i / 2] = (wg_arc){rank_of(table, batch->ids[i], homes[i]),
                               rank_of(table, batch->ids[i + 1], homes[i + 1])};
}
