#include <stdio.h>
#define BOARD_ROM
#include "board.h"

#define CALL(node, init) printf("%d:%s ", (int)node, init());

static void run(board_schedule *schedule, long failing) {
    for (long node; (node = board_schedule_next(schedule)) >= 0;) {
        printf("%s ", board_name((board_node)node));
        if (node == failing) {
            board_schedule_fail(schedule, (board_node)node);
        } else {
            board_schedule_done(schedule, (board_node)node);
        }
    }
    printf("%d\n", board_schedule_finished(schedule));
}

int main(void) {
    BOARD_FOR_EACH_INIT(CALL)
    int16_t trim = board_trim(BOARD_NODE_SPI);
    printf("%d %d\n", trim, board_level(BOARD_NODE_SHELL) == BOARD_LEVEL_LATE);
    printf("%ld %ld %ld\n", board_from_id(200), board_from_id(2), board_from_name("mmc"));

    board_schedule schedule;
    board_schedule_init(&schedule);
    run(&schedule, BOARD_NODE_SPI);
    printf("%d\n", board_schedule_skipped(&schedule, BOARD_NODE_MMC));
    board_schedule_shutdown(&schedule);
    run(&schedule, -1);
    const board_node wanted[] = {BOARD_NODE_MMC};
    board_schedule_init_only(&schedule, wanted, 1);
    run(&schedule, -1);
}
