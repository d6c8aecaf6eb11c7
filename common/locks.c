#include "common/locks.h"

#include <omp.h>
#include <pthread.h>

static pthread_mutex_t locks[WG_LOCK_COUNT] = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_MUTEX_INITIALIZER,
                                               PTHREAD_MUTEX_INITIALIZER,
                                               PTHREAD_MUTEX_INITIALIZER};

void wg_lock(wg_lock_name name) {
    pthread_mutex_lock(&locks[name]);
}

void wg_unlock(wg_lock_name name) {
    pthread_mutex_unlock(&locks[name]);
}

// A child has only the thread that forked it. So no other thread may hold a lock at that moment,
// and libgomp must have ended this thread's team, or the child would wait for it for ever. LLVM's
// runtime sees to that itself.
static void before_fork(void) {
#ifndef KMP_VERSION_MAJOR
    omp_pause_resource_all(omp_pause_soft);
#endif
    for (wg_lock_name name = 0; name < WG_LOCK_COUNT; name++)
        wg_lock(name);
}

static void after_fork(void) {
    for (wg_lock_name name = 0; name < WG_LOCK_COUNT; name++)
        wg_unlock(name);
}

__attribute__((constructor)) static void watch_for_forks(void) {
    pthread_atfork(before_fork, after_fork, after_fork);
}
