/*
 * graphc build -main Devkit -config .config -prefix boot -parts names,fields,lifecycle -o boot.h
 * cc main.c drivers.c -o boot
 *
 * `./boot` starts every driver, and `./boot ID` only what the driver with that id needs.
 */
#include <stdio.h>
#include <stdlib.h>

#include "boot.h"

/* Gives false if a driver failed that the board cannot do without. */
static bool start(boot_schedule *schedule) {
    for (long next; (next = boot_schedule_next(schedule)) >= 0;) {
        const boot_node node = (boot_node)next;
        if (boot_init(node)()) {
            printf("started %s\n", boot_name(node));
            boot_schedule_done(schedule, node);
            continue;
        }
        /* Unlike the node's number, its id means the same in every build. */
        printf("fault %d: %s failed\n", boot_id(node), boot_name(node));
        boot_schedule_fail(schedule, node);
        if (!boot_optional(node)) {
            return false;
        }
    }
    for (boot_node node = 0; node < BOOT_COUNT; node++) {
        if (boot_schedule_skipped(schedule, node)) {
            printf("skipped %s\n", boot_name(node));
        }
    }
    return true;
}

/* Stops exactly the drivers that have started, each before those that it depends on. */
static void stop(boot_schedule *schedule) {
    boot_schedule_shutdown(schedule);
    for (long next; (next = boot_schedule_next(schedule)) >= 0;) {
        const boot_node node = (boot_node)next;
        boot_stop(node)();
        printf("stopped %s\n", boot_name(node));
        boot_schedule_done(schedule, node);
    }
}

int main(int argc, char **argv) {
    boot_schedule schedule;
    boot_schedule_init(&schedule);

    /* A device that wakes up for one job, such as a reading, starts no more than that takes. */
    if (argc > 1) {
        const unsigned long id = strtoul(argv[1], NULL, 10);
        const long found = id <= UINT8_MAX ? boot_from_id((uint8_t)id) : -1;
        if (found < 0) {
            printf("this build has no driver with the id %s\n", argv[1]);
            return EXIT_FAILURE;
        }
        const boot_node wanted = (boot_node)found;
        boot_schedule_init_only(&schedule, &wanted, 1);
    }

    const bool has_booted = start(&schedule);
    stop(&schedule);
    return has_booted ? EXIT_SUCCESS : EXIT_FAILURE;
}
