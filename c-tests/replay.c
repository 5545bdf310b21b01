/* rumen_power.h on a clocked design: end points, a replay, its breakdown, and sizing for it. */
#include "check.h"

#include <unistd.h>

#include "rumen_power.h"

#define NEAR(value, expected) CHECK(fabs((value) - (expected)) <= 1e-4 * (expected))
#define ACCUMULATOR "examples-c/accumulator/accumulator"

static char path[] = "/tmp/rumen-replay-XXXXXX";

static void write_file(const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

static RumenPower *accumulator(void) {
    RumenPower *power = RumenPower_Init();
    const char *netlist = ACCUMULATOR ".v";
    CHECK(RumenPower_ReadLiberty(power, "examples-c/multiplier/cells.lib"));
    CHECK(RumenPower_ReadVerilog(power, &netlist, 1, NULL) && RumenPower_ReadSdc(power, ACCUMULATOR ".sdc"));
    CHECK(RumenPower_SetReplay(power, ACCUMULATOR ".vcd", "testbench/dut", NULL, -1, -1));
    return power;
}

static void end_points(void) {
    RumenPower *power = accumulator();
    double worst = INFINITY;
    CHECK(RumenPower_ReadEndpointCount(power) == 17 + 8);
    for (int endpoint = 0; endpoint < 17 + 8; endpoint++) {
        CHECK(RumenPower_ReadEndpointName(power, endpoint));
        worst = fmin(worst, RumenPower_ReadEndpointFigure(power, endpoint, RUMEN_POWER_WORST_SLACK));
    }
    NEAR(worst, RumenPower_ReadFigure(power, RUMEN_POWER_WORST_SLACK));

    /* The period is 4 ns, and the outputs are due 1 ns before its end. */
    write_file("(DELAYFILE (TIMESCALE 1ns)\n"
               "(CELL (CELLTYPE \"DFF_X1\") (INSTANCE _332_) (DELAY (ABSOLUTE (IOPATH CK Q (20) (20))))))\n");
    CHECK(RumenPower_ReadSdf(power, path) && RumenPower_ReadFigure(power, RUMEN_POWER_WORST_SLACK) <= 3 - 20);
    RumenPower_Quit(power);
}

static void replay_and_breakdown(void) {
    RumenPower *power = accumulator();
    CHECK(RumenPower_Estimate(power, RUMEN_POWER_REPLAY) && RumenPower_ReadFigure(power, RUMEN_POWER_CYCLES) == 96);
    CHECK(RumenPower_ReadFigure(power, RUMEN_POWER_MATCHED_REGISTERS) == 17 && !RumenPower_ReadUnmatchedName(power, 0));
    double total = RumenPower_ReadFigure(power, RUMEN_POWER_TOTAL), sum = 0, times[96], watts[96];
    for (int group = RUMEN_POWER_REGISTERS; group <= RUMEN_POWER_PADS; group++)
        sum += RumenPower_ReadGroupFigure(power, group, RUMEN_POWER_TOTAL);
    NEAR(sum, total);
    CHECK(RumenPower_ReadPowerOverTime(power, times, watts, 96) == 96 && watts[95] < total && total < watts[29]);
    NEAR(times[1] - times[0], 4);

    RumenPowerModule module;
    CHECK(RumenPower_ReadModules(power, &module, 1) == 1 && strcmp(module.name, "stage") == 0 && module.cells == 9);
    RumenPowerGlitchSource sources[2];
    CHECK(RumenPower_ReadGlitchSources(power, sources, 2) > 2 && sources[0].power >= sources[1].power);
    CHECK(strcmp(sources[0].earlyPin, sources[0].latePin) != 0 && sources[0].skew > 0);

    char word[10] = "";
    CHECK(RumenPower_WriteSaif(power, path));
    FILE *file = fopen(path, "r");
    CHECK(file && fread(word, 1, 9, file) == 9 && fclose(file) == 0 && strcmp(word, "(SAIFILE\n") == 0);
    RumenPower_Quit(power);
}

static void black_boxes(void) {
    const char *netlist = path;
    write_file("module top (a, y); input a; output y; wire n; memory m (.A(a), .Q(n)); INV_X1 i (.A(n), .Y(y)); endmodule");
    for (int allows = 0; allows <= 1; allows++) {
        RumenPower *power = RumenPower_Init();
        CHECK(RumenPower_ReadLiberty(power, "examples-c/multiplier/cells.lib"));
        CHECK(RumenPower_AllowBlackBoxes(power, allows) && RumenPower_ReadVerilog(power, &netlist, 1, NULL) == allows);
        RumenPower_Quit(power);
    }
}

static void sizing(void) {
    RumenPower *power = accumulator();
    CHECK(RumenPower_Estimate(power, RUMEN_POWER_REPLAY) && RumenPower_SetSizingWorkload(power, RUMEN_POWER_REPLAY));
    double total = RumenPower_ReadFigure(power, RUMEN_POWER_TOTAL), area = RumenPower_ReadFigure(power, RUMEN_POWER_AREA);
    CHECK(RumenPower_DontTouch(power, "*") && RumenPower_Size(power) && RumenPower_NextChange(power, -1) == -1);
    CHECK(RumenPower_DontTouch(power, NULL) && RumenPower_DontUse(power, "*_X4"));
    CHECK(RumenPower_SetSizingLimits(power, 0, area, 0) && RumenPower_Size(power) == RUMEN_POWER_SIZED);
    CHECK(RumenPower_ReadFigure(power, RUMEN_POWER_TOTAL) < total && RumenPower_ReadFigure(power, RUMEN_POWER_AREA) <= area);
    CHECK(RumenPower_SetSizingLimits(power, 10, -1, 0) && RumenPower_Size(power) == RUMEN_POWER_SIZED_BUT_LATE);
    RumenPower_Quit(power);
}

int main(void) {
    CHECK(close(mkstemp(path)) == 0);
    end_points();
    replay_and_breakdown();
    black_boxes();
    sizing();
    return remove(path);
}
