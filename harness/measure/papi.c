#include "harness/measure/papi.h"

#include "config.h"

#if WEDGE_HAS_PAPI
#include <papi.h>
#include <pthread.h>

#include "common/lazy.h"

// clang-format off
#define PAPI_FUNCTIONS(X)                                                                          \
    X(PAPI_library_init) X(PAPI_thread_init) X(PAPI_create_eventset) X(PAPI_add_named_event)       \
    X(PAPI_start) X(PAPI_read) X(PAPI_stop) X(PAPI_cleanup_eventset) X(PAPI_destroy_eventset)      \
    X(PAPI_strerror) X(PAPI_get_component_info)
// clang-format on
WG_LAZY_LIBRARY(papi, PAPI_FUNCTIONS)

// An event set counts only the thread that started it.
static _Thread_local int own_set = PAPI_NULL;

static unsigned long thread_id(void) {
    return (unsigned long)pthread_self();
}

static const char *start_papi(void) {
    wg_error error;
    if (load_papi(WG_PAPI_FILE, &error) != WG_OK)
        return format("%s", error.message);
    int code = papi.PAPI_library_init(PAPI_VER_CURRENT);
    code = code == PAPI_VER_CURRENT ? papi.PAPI_thread_init(thread_id) : code;
    if (code != PAPI_OK)
        return format("PAPI does not start: %s", papi.PAPI_strerror(code));
    const PAPI_component_info_t *cpu = papi.PAPI_get_component_info(0);
    if (cpu && cpu->disabled)
        return format("PAPI's %s component is off: %s", cpu->name, cpu->disabled_reason);
    return NULL;
}

const char *papi_problem(void) {
    static bool tried;
    static const char *problem;
    if (!tried)
        problem = start_papi();
    tried = true;
    return problem;
}

static const char *cause_of(int code) {
    const char *text = code == PAPI_OK ? NULL : papi.PAPI_strerror(code);
    return code == PAPI_OK || text ? text : "an unknown error";
}

const char *add_own_event(const char *event) {
    int code = own_set == PAPI_NULL ? papi.PAPI_create_eventset(&own_set) : PAPI_OK;
    return cause_of(code == PAPI_OK ? papi.PAPI_add_named_event(own_set, event) : code);
}

const char *start_own_events(void) {
    return own_set == PAPI_NULL ? NULL : cause_of(papi.PAPI_start(own_set));
}

bool read_own_events(long long values[MOST_EVENTS]) {
    return own_set != PAPI_NULL && papi.PAPI_read(own_set, values) == PAPI_OK;
}

void stop_own_events(void) {
    if (own_set == PAPI_NULL)
        return;
    long long unused[MOST_EVENTS];
    papi.PAPI_stop(own_set, unused);
    papi.PAPI_cleanup_eventset(own_set);
    papi.PAPI_destroy_eventset(&own_set);
    own_set = PAPI_NULL;
}
#else
const char *papi_problem(void) {
    return "this build lacks PAPI; install it and build again";
}

const char *add_own_event(const char *event) {
    (void)event;
    return papi_problem();
}

const char *start_own_events(void) {
    return NULL;
}

bool read_own_events(long long values[MOST_EVENTS]) {
    (void)values;
    return false;
}

void stop_own_events(void) {
}
#endif
