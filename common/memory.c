#include "wedge/memory.h"

#include <omp.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "common/locks.h"
#include "common/protect.h"
#include "common/queue.h"
#include "common/tasks.h"
#include "wedge/run.h"

enum {
    HUGE_PAGE = 2 << 20,
    // From here on, clearing one huge page costs less than faulting in the small ones.
    MAP_FROM = 512 << 10,
    // In a large team, each thread uses little of the arrays that it takes for itself. From this
    // size they get small pages, and take none until they are touched.
    LAZY_FROM = 64 << 10,
    // Of a list, on small pages. They take about half as long as one huge page.
    LIST_FRONT = 64 << 10,
};

struct wg_allocation {
    struct wg_allocation *next;
    void *array;
    size_t mapped; // 0 for an array from the heap
    size_t bytes;  // that were asked for, with the padding
};

static size_t round_up(size_t value, size_t unit) {
    return (value + unit - 1) / unit * unit;
}

// A huge page that is at hand is cleared in about a tenth of this.
static const double SLOW_FAULT_SECONDS = 1.5e-3;
// One slow fault may be chance.
enum { MOST_SLOW_FAULTS = 2 };

static atomic_bool watching;
static atomic_int slow_faults;

void wg_watch_huge_pages(void) {
    watching = true;
}

static void choose_pages(char *array, size_t bytes, bool timed) {
    madvise(array, bytes, slow_faults < MOST_SLOW_FAULTS ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
    if (!watching || !timed || slow_faults >= MOST_SLOW_FAULTS)
        return;
    double start = wg_now();
    *(volatile char *)array = 0;
    if (wg_now() - start > SLOW_FAULT_SECONDS && ++slow_faults >= MOST_SLOW_FAULTS)
        madvise(array, bytes, MADV_NOHUGEPAGE);
}

// The first `front` of the bytes lie before the first huge page.
static void *map_huge(size_t bytes, size_t front) {
    char *start = mmap(NULL, bytes + HUGE_PAGE, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    size_t lead = round_up((uintptr_t)start + front, HUGE_PAGE) - front - (uintptr_t)start;
    if (lead)
        munmap(start, lead);
    munmap(start + lead + bytes, HUGE_PAGE - lead);
    choose_pages(start + lead, bytes, front == 0);
    return start + lead;
}

static void *map_small(size_t bytes) {
    void *start = mmap(NULL, bytes, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED)
        return NULL;
    madvise(start, bytes, MADV_NOHUGEPAGE);
    return start;
}

static struct wg_allocation *allocate(size_t count, size_t size, size_t front) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2)
        return NULL;
    bytes += WG_PADDING;
    struct wg_allocation *allocation = calloc(1, sizeof *allocation);
    if (!allocation)
        return NULL;
    allocation->bytes = bytes;
    if (bytes >= LAZY_FROM && omp_get_num_threads() > WG_SMALL_TEAM) {
        allocation->array = map_small(allocation->mapped = bytes);
    } else if (bytes >= MAP_FROM) {
        allocation->mapped = front + round_up(bytes - front, HUGE_PAGE);
        allocation->array = map_huge(allocation->mapped, front);
    } else {
        allocation->array = aligned_alloc(WG_CACHE_LINE, round_up(bytes, WG_CACHE_LINE));
        if (allocation->array)
            memset(allocation->array, 0, bytes);
    }
    if (allocation->array)
        return allocation;
    free(allocation);
    return NULL;
}

static void release(struct wg_allocation *allocation) {
    if (allocation->mapped)
        munmap(allocation->array, allocation->mapped);
    else
        free(allocation->array);
    free(allocation);
}

static void *enlist(wg_pool *pool, struct wg_allocation *allocation) {
    wg_lock(WG_POOL_LOCK);
    if (allocation) {
        allocation->next = pool->first;
        pool->first = allocation;
    } else {
        pool->failed = true;
    }
    wg_unlock(WG_POOL_LOCK);
    return allocation ? allocation->array : NULL;
}

void *wg_pool_take(wg_pool *pool, size_t count, size_t size) {
    return enlist(pool, allocate(count, size, 0));
}

void *wg_pool_take_list(wg_pool *pool, size_t count, size_t size) {
    return enlist(pool, allocate(count, size, LIST_FRONT));
}

void *wg_pool_grow(wg_pool *pool, const void *array, size_t kept, size_t count, size_t size) {
    struct wg_allocation *larger = allocate(count, size, 0);
    if (larger && array) {
        memcpy(larger->array, array, kept * size);
        wg_pool_drop(pool, array);
    }
    return enlist(pool, larger);
}

bool wg_pool_adopt(wg_pool *pool, void *map, size_t bytes) {
    struct wg_allocation *allocation = calloc(1, sizeof *allocation);
    if (allocation)
        *allocation = (struct wg_allocation){NULL, map, bytes, bytes};
    else
        munmap(map, bytes);
    return enlist(pool, allocation) != NULL;
}

void wg_pool_drop(wg_pool *pool, const void *array) {
    wg_lock(WG_POOL_LOCK);
    struct wg_allocation **link = &pool->first;
    while (*link && (*link)->array != array)
        link = &(*link)->next;
    struct wg_allocation *found = *link;
    if (found)
        *link = found->next;
    wg_unlock(WG_POOL_LOCK);
    if (found)
        release(found);
}

void wg_pool_free(wg_pool *pool) {
    if (!pool)
        return;
    while (pool->first) {
        struct wg_allocation *next = pool->first->next;
        release(pool->first);
        pool->first = next;
    }
    pool->failed = false;
}

void wg_pool_free_into(wg_pool *pool, wg_pool *shared) {
    if (pool->failed)
        enlist(shared, NULL);
    wg_pool_free(pool);
}

wg_status wg_pool_status(const wg_pool *pool, wg_error *error) {
    return pool->failed ? wg_out_of_memory(error) : WG_OK;
}

wg_status wg_pool_finish(wg_pool *pool, wg_error *error) {
    wg_status status = wg_pool_status(pool, error);
    wg_pool_free(pool);
    return status;
}

static bool lies_in(const void *address, const void *array, size_t bytes) {
    return (uintptr_t)address - (uintptr_t)array < bytes;
}

bool wg_pool_holds(const wg_pool *pool, const void *address) {
    for (const struct wg_allocation *at = pool->first; at; at = at->next)
        if (lies_in(address, at->array, at->mapped))
            return true;
    return false;
}

bool wg_pool_leave_heap(wg_pool *pool, void *const *pointers, size_t count) {
    for (struct wg_allocation *at = pool->first; at; at = at->next) {
        if (at->mapped)
            continue;
        char *pages = map_small(at->bytes);
        if (!pages)
            return false;
        memcpy(pages, at->array, at->bytes);
        for (size_t i = 0; i < count; i++) {
            char *target;
            memcpy(&target, pointers[i], sizeof target);
            if (lies_in(target, at->array, at->bytes))
                target = pages + (target - (char *)at->array);
            memcpy(pointers[i], &target, sizeof target);
        }
        free(at->array);
        *at = (struct wg_allocation){at->next, pages, at->bytes, at->bytes};
    }
    return true;
}

void wg_pool_trim(const wg_pool *pool) {
    for (const struct wg_allocation *at = pool->first; at; at = at->next) {
        const size_t used = round_up(at->bytes, (size_t)sysconf(_SC_PAGESIZE));
        if (at->mapped > used) {
            madvise((char *)at->array + used, at->mapped - used, MADV_NOHUGEPAGE);
            madvise((char *)at->array + used, at->mapped - used, MADV_DONTNEED);
        }
    }
}

void wg_pool_protect(const wg_pool *pool) {
    for (const struct wg_allocation *at = pool->first; at; at = at->next)
        if (at->mapped)
            mprotect(at->array, at->mapped, PROT_READ);
}
