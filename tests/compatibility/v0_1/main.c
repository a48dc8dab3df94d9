#include <stdio.h>

#include "board.h"

int start(void) { return 1; }
int uart_init(void) { return 2; }

int main(void) {
    board_schedule schedule;
    board_schedule_init(&schedule);
    for (long ready; (ready = board_schedule_next(&schedule)) >= 0;) {
        board_node node = (board_node)ready;
        printf("%s %d %d %d %d %d %d %d\n", board_name(node), (int)board_position(node),
               (int)board_layer(node), (int)board_stratum(node), (int)board_dep_count(node),
               (int)board_dependent_count(node), board_has_init(node) ? board_init(node)() : 0,
               board_is_core(node));
        board_schedule_done(&schedule, node);
    }
    printf("%d %d %ld %ld\n", board_schedule_finished(&schedule), BOARD_COUNT,
           board_from_name("spi"), board_from_name("spare"));
    printf("%s %s %s\n", board_name(board_order[0]), board_name(board_deps(BOARD_NODE_SPI)[0]),
           board_name(board_dependents_via_drives(BOARD_NODE_SPI)[0]));
    printf("%d %.1f %s %d\n", (int)board_cost(BOARD_NODE_SYSCLK), board_volts(BOARD_NODE_SPI),
           board_vendor(BOARD_NODE_SPI), board_depends_on(BOARD_NODE_LOG_SINK, BOARD_NODE_SPI));
    printf("%d %d %d %s\n", BOARD_LAYER_COUNT, (int)board_layer_size(1), BOARD_CORE_COUNT,
           board_name(board_stratum_nodes(1)[0]));
#define SHOW(node) printf("%d", node);
    BOARD_FOR_EACH(SHOW)
    return 0;
}
