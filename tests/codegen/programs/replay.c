/* Takes the steps of lifecycle_model.rs. Gives the number of the first that is wrong, or 0. */
#include "g.h"

static long g_replay(void)
{
    static const G_ROM_ uint16_t steps[] = {STEPS};
    g_schedule schedule;
    g_node chosen[4];
    size_t at, count = 0;

    g_schedule_init(&schedule);
    for (at = 0; at < sizeof steps / sizeof *steps; at += 2) {
        const long argument = (long)steps[at + 1];
        bool is_right = true;
        switch (steps[at]) {
        case 0: g_schedule_init(&schedule); break;
        case 1: chosen[count++] = (g_node)argument; break;
        case 2: g_schedule_init_only(&schedule, chosen, count); count = 0; break;
        case 3: is_right = g_schedule_next(&schedule) == argument - 1; break;
        case 4: g_schedule_done(&schedule, argument); break;
        case 5: g_schedule_fail(&schedule, argument); break;
        case 6: g_schedule_shutdown(&schedule); break;
        case 7: is_right = g_schedule_skipped(&schedule, argument); break;
        case 8: is_right = !g_schedule_skipped(&schedule, argument); break;
        default: is_right = g_schedule_finished(&schedule) == (argument == 1); break;
        }
        if (!is_right) {
            return (long)(at / 2) + 1;
        }
    }
    g_schedule_fail(&schedule, -1);
    g_schedule_fail(&schedule, G_COUNT);
    return g_schedule_skipped(&schedule, -1) || g_schedule_skipped(&schedule, G_COUNT) ? -1 : 0;
}
