/* Prints all that the generated C knows. dump.rs prints the same. */
#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "g.h"

static void nodes(const char *title, const g_node *list, size_t count)
{
    printf("%s", title);
    for (size_t at = 0; at < count; at++) {
        printf(" %ld", (long)list[at]);
    }
    printf("\n");
}

static uint32_t bits(double number)
{
    float single = (float)number;
    uint32_t word;
    memcpy(&word, &single, sizeof word);
    return word;
}

#define FIELD(name, format, value) (g_has_##name(node) ? printf(" " format, value) : printf(" none"))
#define EDGES(via) \
    nodes("edges", g_deps##via(node), g_dep_count##via(node)); \
    nodes("edges", g_dependents##via(node), g_dependent_count##via(node))

static void describe(g_node node)
{
    printf("%s %ld", g_name(node), (long)g_position(node));
    printf(" %ld %ld\n", (long)g_layer(node), (long)g_stratum(node));
    EDGES();
    EDGES(_via_uses);
    EDGES(_via_above);
    EDGES(_via_never);
    printf("in %d %d", g_is_part(node), g_is_special(node));
    printf(" %d %d\nfields", g_is_cheap(node), g_is_nothing(node));
    FIELD(cost, "%" PRId64, g_cost(node));
    FIELD(load, "%" PRIu32, bits(g_load(node)));
    FIELD(flag, "%s", g_flag(node) ? "true" : "false");
    FIELD(note, "%s", g_note(node) ? g_note(node) : "null");
    FIELD(token, "%s", g_token(node).text ? g_token(node).text : "null");
    FIELD(extra, "%" PRId64, g_extra(node));
    printf("\n");
    assert(g_is_part(node) || (!g_cost(node) && !g_note(node) && !g_token(node).text));
#ifdef REACH
    printf("reach");
    for (long other = 0; other < G_COUNT; other++) {
        if (g_depends_on(node, (g_node)other)) {
            printf(" %ld", other);
        }
    }
    printf("\n");
#endif
}

static void probe(void)
{
    FILE *file = fopen("probes", "r");
    char name[100];

    printf("found");
    while (fgets(name, sizeof name, file)) {
        name[strcspn(name, "\n")] = '\0';
        printf(" %ld", g_from_name(name));
    }
    printf("\n");
    fclose(file);
}

static void schedule(void)
{
    static g_schedule queue;
    long running[3];
    size_t started = 0, finished = 0;

    g_schedule_init(&queue);
    /* Reports that come too early, twice, or of no node change nothing. */
    for (long node = -1; node <= G_COUNT; node++) {
        g_schedule_done(&queue, node);
    }
    printf("schedule");
    while (!g_schedule_finished(&queue)) {
        long node;
        while (started - finished < 3 && (node = g_schedule_next(&queue)) >= 0) {
            running[started++ % 3] = node;
            printf(" %ld", node);
        }
        assert(finished < started);
        g_schedule_done(&queue, running[finished % 3]);
        g_schedule_done(&queue, running[finished++ % 3]);
        printf(" -1");
    }
    printf("\n");
    assert(g_schedule_next(&queue) == -1);
}

#define LISTED(node) node,

int main(void)
{
    static const g_node listed[] = {G_FOR_EACH(LISTED) 0};

    assert(sizeof listed / sizeof *listed == G_COUNT + 1);
    for (long position = 0; position < G_COUNT; position++) {
        assert(listed[position] == g_order[position]);
    }
    printf("count %ld\n", (long)G_COUNT);
    nodes("order", g_order, G_COUNT);
    for (long layer = 0; layer < G_LAYER_COUNT; layer++) {
        nodes("layer", g_layer_nodes((size_t)layer), g_layer_size((size_t)layer));
    }
    for (long stratum = 0; stratum < G_STRATUM_COUNT; stratum++) {
        nodes("stratum", g_stratum_nodes((size_t)stratum), g_stratum_size((size_t)stratum));
    }
    nodes("set", g_part_nodes, G_PART_COUNT);
    nodes("set", g_special_nodes, G_SPECIAL_COUNT);
    nodes("set", g_cheap_nodes, G_CHEAP_COUNT);
    nodes("set", g_nothing_nodes, G_NOTHING_COUNT);
    for (long node = 0; node < G_COUNT; node++) {
        describe((g_node)node);
    }
    probe();
    schedule();
    return 0;
}
