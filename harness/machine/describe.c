#include "harness/machine/describe.h"

#include <link.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "commit.h"
#include "common/cgroup.h"
#include "config.h"
#include "harness/files/files.h"
#include "harness/machine/environment.h"
#include "harness/machine/pinning.h"
#include "wedge/cpu.h"

#ifdef __clang__
#define COMPILER __VERSION__
#else
#define COMPILER "GCC " __VERSION__
#endif

#if defined(__OPTIMIZE__) && !WEDGE_SANITIZED
#define OPTIMISED true
#else
#define OPTIMISED false
#endif

static const char *first_line(const char *path) {
    const char *text = read_file(path);
    return text ? format("%.*s", (int)strcspn(text, "\n"), text) : NULL;
}

// The setting in force in a list such as "always [madvise] never".
static const char *bracketed(const char *text) {
    const char *start = text ? strchr(text, '[') : NULL;
    return start ? format("%.*s", (int)strcspn(start + 1, "]"), start + 1) : NULL;
}

// How many other threads want a CPU now. The load average would still show a build that has ended.
static double running_elsewhere(void) {
    enum { LOOKS = 5, MICROSECONDS_APART = 10000 };
    double least = NAN;
    for (int look = 0; look < LOOKS && !(least == 0); look++) {
        const char *text = first_line("/proc/loadavg");
        strings fields = split(text ? text : "", ' ');
        if (fields.count > 3)
            least = fmin(least, fmax(strtod(fields.items[3], NULL) - 1, 0));
        usleep(MICROSECONDS_APART);
    }
    return least;
}

static datum cache_sizes(hwloc_topology_t topology) {
    datum sizes = {.type = IS_MAP};
    for (hwloc_obj_t part = hwloc_get_obj_by_type(topology, HWLOC_OBJ_PU, 0); part;
         part = part->parent)
        if (hwloc_obj_type_is_dcache(part->type))
            put(&sizes, format("L%u", part->attr->cache.depth), as_whole(part->attr->cache.size));
    return sizes;
}

// The linker's hash of the program, which tells apart two builds of one commit.
static int find_build_id(struct dl_phdr_info *object, size_t size, void *digits) {
    (void)size;
    for (const ElfW(Phdr) *part = object->dlpi_phdr; part < object->dlpi_phdr + object->dlpi_phnum;
         part++) {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): that is where the loader put it
        const unsigned char *notes = (const unsigned char *)(object->dlpi_addr + part->p_vaddr);
        for (size_t at = 0; part->p_type == PT_NOTE && at + sizeof(ElfW(Nhdr)) < part->p_memsz;) {
            const ElfW(Nhdr) *head = (const void *)(notes + at);
            size_t body = at + sizeof *head + ((head->n_namesz + 3U) & ~3U);
            for (size_t i = 0; head->n_type == NT_GNU_BUILD_ID && i < head->n_descsz; i++)
                *(const char **)digits =
                    format("%s%02x", i ? *(const char **)digits : "", notes[body + i]);
            at = body + ((head->n_descsz + 3U) & ~3U);
        }
    }
    return 1;
}

datum describe_machine(void) {
    const char *build_id = NULL;
    dl_iterate_phdr(find_build_id, (void *)&build_id);
    hwloc_topology_t topology = machine_topology();
    hwloc_obj_t package = hwloc_get_obj_by_type(topology, HWLOC_OBJ_PACKAGE, 0);
    const char *model = package ? hwloc_obj_get_info_by_name(package, "CPUModel") : NULL;
    const char *governor =
        format("/sys/devices/system/cpu/cpu%.0f/cpufreq/scaling_governor", *allowed_cpus().items);
    struct utsname system;
    uname(&system);
    datum machine = MAP(
        {"cpu", as_text(model ? model : system.machine)},
        {"isa", as_text(wg_isa_name(wg_isa_best()))},
        {"cores", as_number(hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_CORE))},
        {"allowed_cpus", as_whole(allowed_cpus().count)},
        {"numa_nodes", as_number(hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_NUMANODE))},
        {"cache_bytes", cache_sizes(topology)},
        {"memory_bytes", as_whole(hwloc_get_root_obj(topology)->total_memory)},
        {"system", as_text(format("%s %s", system.sysname, system.release))},
        {"huge_pages",
         as_text(bracketed(first_line("/sys/kernel/mm/transparent_hugepage/enabled")))},
        {"governor", as_text(first_line(governor))}, {"cpu_quota", as_real(wg_cgroup_cpu_quota())},
        {"running_elsewhere", as_real(running_elsewhere())},
        {"environment", describe_environment()},
        {"pretended", hwloc_topology_is_thissystem(topology) ? (datum){0} : as_flag(true)},
        {"compiler", as_text(COMPILER)}, {"flags", as_text(WEDGE_FLAGS)},
        {"optimised", as_flag(OPTIMISED)}, {"version", as_text(WEDGE_VERSION)},
        {"commit", as_text(WEDGE_COMMIT)}, {"build_id", as_text(build_id)});
#if HWLOC_API_VERSION >= 0x20400
    put(&machine, "core_kinds", as_number(hwloc_cpukinds_get_nr(topology, 0)));
#endif
    return machine;
}

strings warn_about_machine(datum machine) {
    strings warnings = {0};
    double busy = number_at(machine, "running_elsewhere");
    if (busy >= 1)
        APPEND(warnings,
               format("Other programs were using %.0f CPU%s when the run began. Stop them, "
                      "or give the run CPUs of its own with taskset.",
                      busy, busy > 1 ? "s" : ""));
    const char *governor = text_at(machine, "governor");
    if (governor && !same(governor, "performance"))
        APPEND(warnings,
               format("The CPU's frequency follows its load (governor '%s'). Hold it with "
                      "'sudo cpupower frequency-set -g performance'.",
                      governor));
    if (number_at(machine, "cpu_quota") < number_at(machine, "allowed_cpus"))
        APPEND(warnings, format("A quota limits this process to %.3g CPUs, so more threads get "
                                "throttled. Lift it, or keep --threads within it.",
                                number_at(machine, "cpu_quota")));
    if (is_false(member(machine, "optimised")))
        APPEND(warnings, "This is a debug or sanitizer build. Time one made with "
                         "'meson configure build -Doptimization=3 -Db_sanitize=none'.");
    if (same(text_at(machine, "huge_pages"), "never"))
        APPEND(warnings, "Huge pages are off, which slows the large graphs. Write 'madvise' to "
                         "/sys/kernel/mm/transparent_hugepage/enabled.");
    if (member(machine, "pretended").type)
        APPEND(warnings,
               "A variable such as HWLOC_SYNTHETIC or HWLOC_XMLFILE gives hwloc another machine's "
               "layout, so the CPUs and caches recorded are not these, and nothing is pinned. "
               "Unset it.");
    if (number_at(machine, "core_kinds") > 1)
        APPEND(warnings,
               "This processor has cores of several kinds, which differ in speed, and a hardware "
               "counter may see only one kind. Keep to one with taskset.");
    const char *limit = text_at(member(machine, "environment"), "OMP_THREAD_LIMIT");
    if (limit && strtod(limit, NULL) < number_at(machine, "allowed_cpus"))
        APPEND(warnings, format("OMP_THREAD_LIMIT=%s leaves CPUs unused. Unset it.", limit));
    return warnings;
}
