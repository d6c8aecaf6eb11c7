#include "common/tasks.h"
#include "variants/triangles/tuned/loops.h"
#include "variants/triangles/tuned/tuned.h"

// Vertices to a task: enough to hide the scheduling.
enum { TASK_VERTICES = 256 };

wg_status wg_count_flat(const wg_graph *graph, wg_run *run, wg_triangles *answer) {
    wg_enter(run, WG_KERNEL);
    const wg_triangle_loops *loops = WG_FOR_ISA(run->options.isa, wg_triangle_loops);
    size_t task_count = wg_divide_up(graph->vertex_count, TASK_VERTICES);
    uint64_t count = 0;
#pragma omp parallel for schedule(dynamic, wg_tasks_per_turn(task_count)) reduction(+ : count)
    for (size_t task = 0; task < task_count; task++)
        count += loops->flat(graph, (wg_vertex)(task * TASK_VERTICES),
                             (wg_vertex)wg_min((task + 1) * TASK_VERTICES, graph->vertex_count));
    answer->count = count;
    return WG_OK;
}
