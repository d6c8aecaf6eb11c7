// Pins threads to CPUs with hwloc. A CPU goes by the number that the operating system gives it.
#pragma once

#include <hwloc.h>

#include "harness/base/base.h"

hwloc_topology_t machine_topology(void);

// One CPU of each core, then each core's second, and so on.
numbers order_cpus(hwloc_topology_t topology, hwloc_const_cpuset_t allowed);

// In that order, the CPUs that this process was given.
numbers allowed_cpus(void);

// Those of them that so many threads get.
numbers cpus_for(int threads);

// False where the layout is pretended, or a container forbids it.
bool can_pin(void);

// Puts OpenMP's thread i on the i-th allowed CPU, going round again if there are more threads than
// CPUs. Returns whether each thread's binding, read back, is that CPU. A thread that is started
// otherwise gets all of those CPUs, and not its creator's one.
bool pin_threads(int threads);

// Whether that still holds. After a smaller team, libgomp replaces the threads that it left out by
// new ones, which inherit the first thread's CPU.
bool are_pinned(int threads);

// Starts the threads of a small team that fills its CPUs, each on a CPU of its own, and leaves them
// free to move. Linux may otherwise start one beside its creator, and they then spin for each other
// through several time slices.
void spread_threads(int threads);

// The CPU that each thread is on now.
numbers thread_places(int threads);

// Keeps this thread, and a program that it becomes, to those CPUs. With none it gets back all of
// OpenMP's places, since under OMP_PROC_BIND the runtime has kept it to the first.
void confine_thread(numbers cpus);
