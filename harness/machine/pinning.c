#include "harness/machine/pinning.h"

#include <omp.h>
#include <pthread.h>
#include <stdlib.h>

#include "common/tasks.h"

hwloc_topology_t machine_topology(void) {
    static hwloc_topology_t topology;
    if (topology)
        return topology;
    // hwloc's plugins find devices, which do not matter here, and take long to load.
    bool hide_plugins = !getenv("HWLOC_PLUGINS_PATH");
    if (hide_plugins)
        setenv("HWLOC_PLUGINS_PATH", "", 1);
    if (hwloc_topology_init(&topology) != 0 || hwloc_topology_load(topology) != 0)
        die(EXIT_RUN_FAILED, "hwloc cannot read this machine's layout");
    if (hide_plugins)
        unsetenv("HWLOC_PLUGINS_PATH");
    return topology;
}

numbers order_cpus(hwloc_topology_t topology, hwloc_const_cpuset_t allowed) {
    int depth = hwloc_get_type_or_below_depth(topology, HWLOC_OBJ_CORE);
    hwloc_bitmap_t left = hwloc_bitmap_alloc();
    hwloc_bitmap_t own = hwloc_bitmap_alloc();
    hwloc_bitmap_and(left, allowed, hwloc_topology_get_topology_cpuset(topology));
    numbers cpus = {0};
    for (size_t before = SIZE_MAX; before != cpus.count;) {
        before = cpus.count;
        for (hwloc_obj_t core = NULL;
             (core = hwloc_get_next_obj_by_depth(topology, depth, core));) {
            hwloc_bitmap_and(own, left, core->cpuset);
            if (hwloc_bitmap_iszero(own))
                continue;
            unsigned cpu = (unsigned)hwloc_bitmap_first(own);
            APPEND(cpus, (double)cpu);
            hwloc_bitmap_clr(left, cpu);
        }
    }
    hwloc_bitmap_free(left);
    hwloc_bitmap_free(own);
    return cpus;
}

static numbers all_places(void) {
    numbers cpus = {0};
    for (int place = 0; place < omp_get_num_places(); place++) {
        int *ids = allocate((size_t)omp_get_place_num_procs(place), sizeof *ids);
        omp_get_place_proc_ids(place, ids);
        for (int i = 0; i < omp_get_place_num_procs(place); i++)
            APPEND(cpus, ids[i]);
    }
    return cpus;
}

// With OMP_PROC_BIND the runtime has narrowed this thread to one place, and the places together are
// what the process was given. Otherwise the binding is, which hwloc does not heed by itself.
static void find_allowed(hwloc_bitmap_t allowed) {
    numbers places = all_places();
    EACH (cpu, places)
        hwloc_bitmap_set(allowed, (unsigned)*cpu);
    if (!places.count && hwloc_get_cpubind(machine_topology(), allowed, HWLOC_CPUBIND_PROCESS) != 0)
        hwloc_bitmap_fill(allowed);
}

numbers allowed_cpus(void) {
    static numbers cpus;
    if (cpus.count)
        return cpus;
    hwloc_bitmap_t allowed = hwloc_bitmap_alloc();
    find_allowed(allowed);
    cpus = order_cpus(machine_topology(), allowed);
    hwloc_bitmap_free(allowed);
    if (cpus.count == 0)
        die(EXIT_RUN_FAILED, "hwloc knows none of the CPUs that this process may use");
    return cpus;
}

numbers cpus_for(int threads) {
    numbers all = allowed_cpus();
    return (numbers){all.items, (size_t)threads < all.count ? (size_t)threads : all.count};
}

bool can_pin(void) {
    cpu_set_t own;
    return hwloc_topology_is_thissystem(machine_topology()) &&
           sched_getaffinity(0, sizeof own, &own) == 0 &&
           sched_setaffinity(0, sizeof own, &own) == 0;
}

static cpu_set_t set_of(numbers cpus) {
    cpu_set_t set = {0};
    EACH (cpu, cpus)
        CPU_SET((size_t)*cpu, &set);
    return set;
}

static bool visit_threads(int threads, bool pinning) {
    hwloc_topology_t topology = machine_topology();
    numbers cpus = allowed_cpus();
    int pinned = 0;
#pragma omp parallel num_threads(threads) reduction(+ : pinned)
    {
        unsigned cpu = (unsigned)cpus.items[(size_t)omp_get_thread_num() % cpus.count];
        hwloc_bitmap_t set = hwloc_bitmap_alloc();
        hwloc_bitmap_only(set, cpu);
        pinned += (!pinning || hwloc_set_cpubind(topology, set, HWLOC_CPUBIND_THREAD) == 0) &&
                  hwloc_get_cpubind(topology, set, HWLOC_CPUBIND_THREAD) == 0 &&
                  hwloc_bitmap_weight(set) == 1 && hwloc_bitmap_isset(set, cpu);
        hwloc_bitmap_free(set);
    }
    return pinned == threads && hwloc_topology_is_thissystem(topology);
}

bool pin_threads(int threads) {
    cpu_set_t all = set_of(cpus_for(threads));
    pthread_attr_t by_default;
    if (can_pin() && pthread_getattr_default_np(&by_default) == 0) {
        pthread_attr_setaffinity_np(&by_default, sizeof all, &all);
        pthread_setattr_default_np(&by_default);
        pthread_attr_destroy(&by_default);
    }
    return visit_threads(threads, true);
}

bool are_pinned(int threads) {
    return visit_threads(threads, false);
}

static void visit_cpu(const cpu_set_t *allowed, int place) {
    cpu_set_t one = {0};
    for (size_t cpu = 0; place >= 0; cpu++)
        if (CPU_ISSET(cpu, allowed) && place-- == 0)
            CPU_SET(cpu, &one);
    if (sched_setaffinity(0, sizeof one, &one) == 0)
        sched_setaffinity(0, sizeof *allowed, allowed);
}

// With one thread more than there are CPUs, libgomp's threads sleep where they would spin. It ends
// that thread at the next parallel region.
void spread_threads(int threads) {
    cpu_set_t allowed;
    if (threads < 2 || threads > WG_SMALL_TEAM || omp_get_proc_bind() != omp_proc_bind_false ||
        sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) != threads)
        return;
#pragma omp parallel num_threads(threads + 1)
    if (omp_get_thread_num() < threads)
        visit_cpu(&allowed, omp_get_thread_num());
}

numbers thread_places(int threads) {
    numbers places = {allocate((size_t)threads, sizeof(double)), (size_t)threads};
#pragma omp parallel num_threads(threads)
    places.items[omp_get_thread_num()] = sched_getcpu();
    return places;
}

void confine_thread(numbers cpus) {
    cpu_set_t set = set_of(cpus.count ? cpus : all_places());
    if (CPU_COUNT(&set))
        sched_setaffinity(0, sizeof set, &set);
}
