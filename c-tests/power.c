/* rumen_power.h: a design in memory and from files, resizing, sizing and errors. */
#include "check.h"

#include <unistd.h>

#include "rumen_power.h"

#define NEAR(value, expected) CHECK(fabs((value) - (expected)) <= 1e-5 * (expected))
#define MULTIPLIER "examples-c/multiplier/"

enum { A, B, N1, N2, N3, N4, Y };

static void add_gate(RumenPower *power, const char *name, int inputs, double capacitance, double delay) {
    RumenPowerPin pins[] = {{"Y", inputs == 1 ? "!A" : "A & B", 0, 0}, {"A", NULL, capacitance, 0}, {"B", NULL, 1, 0}};
    RumenPowerArc arcs[] = {{"A", "Y", RUMEN_POWER_COMBINATIONAL, delay, delay, 0},
                            {"B", "Y", RUMEN_POWER_COMBINATIONAL, delay, delay, 0}};
    RumenPowerCell cell = {name, 1, 1.0, 1e-9, pins, inputs + 1, arcs, inputs};
    CHECK(RumenPower_AddCell(power, &cell));
}

static RumenPower *five_gates(void) {
    RumenPower *power = RumenPower_Init();
    add_gate(power, "AND2_D1", 2, 1, 1);
    add_gate(power, "AND2_D2", 2, 1, 2);
    add_gate(power, "AND2_D3", 2, 1, 3);
    add_gate(power, "INV_D1", 1, 1, 1);
    add_gate(power, "INV_D05", 1, 2, 0.5);
    CHECK(RumenPower_SetName(power, "cone"));
    const char *nets[] = {"a", "b", "n1", "n2", "n3", "n4", "y"};
    for (int net = A; net <= Y; net++) CHECK(RumenPower_AddNet(power, nets[net]) == net);
    CHECK(RumenPower_AddClock(power, "clock", 10, -1));
    CHECK(RumenPower_AddInput(power, A, 0) && RumenPower_AddInput(power, B, 0) && RumenPower_AddOutput(power, Y, 0, 4));
    CHECK(RumenPower_AddInstance(power, "x1", "AND2_D1", (int[]){N1, A, B}, 3) == 0);
    CHECK(RumenPower_AddInstance(power, "x2", "AND2_D1", (int[]){N2, A, N1}, 3) == 1);
    CHECK(RumenPower_AddInstance(power, "x3", "INV_D1", (int[]){N3, N1}, 2) == 2);
    CHECK(RumenPower_AddInstance(power, "x4", "INV_D05", (int[]){N4, N3}, 2) == 3);
    CHECK(RumenPower_AddInstance(power, "x5", "AND2_D2", (int[]){Y, N2, N4}, 3) == 4);
    return power;
}

static RumenPower *multiplier(void) {
    RumenPower *power = RumenPower_Init();
    const char *netlist = MULTIPLIER "multiplier.v";
    CHECK(RumenPower_ReadLiberty(power, MULTIPLIER "cells.lib") && RumenPower_ReadVerilog(power, &netlist, 1, NULL));
    CHECK(RumenPower_ReadSdc(power, MULTIPLIER "multiplier.sdc") && RumenPower_SetSimulation(power, 512, 7));
    return power;
}

static char path[] = "/tmp/rumen-power-XXXXXX";

static const char *file_with(const char *text) {
    FILE *file = fopen(path, "w");
    CHECK(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
    return path;
}

static int file_has(const char *text) { return strstr(text_of(fopen(path, "r")), text) != NULL; }

static void resizing_and_undoing(void) {
    RumenPower *power = five_gates();
    CHECK(RumenPower_ReadNetCount(power) == 7 && RumenPower_ReadInstanceCount(power) == 5);
    CHECK(RumenPower_FindNet(power, "y") == Y && strcmp(RumenPower_ReadNetName(power, N2), "n2") == 0);
    CHECK(RumenPower_ReadPinNet(power, RumenPower_FindInstance(power, "x5"), "B") == N4);
    NEAR(RumenPower_ReadFigure(power, RUMEN_POWER_METRIC), 17);
    NEAR(RumenPower_ReadFigure(power, RUMEN_POWER_SWITCHING), 7e-7);
    NEAR(RumenPower_ReadFigure(power, RUMEN_POWER_LEAKAGE), 5e-9);
    NEAR(RumenPower_ReadFigure(power, RUMEN_POWER_WORST_SLACK), 5.5);
    NEAR(RumenPower_ReadInstanceFigure(power, 4, RUMEN_POWER_SWITCHING), 3.5e-7);
    CHECK(strcmp(RumenPower_ReadWorstEndpoint(power), "y") == 0);

    CHECK(RumenPower_Resize(power, 2, "INV_D05") && RumenPower_Resize(power, 3, "INV_D1"));
    CHECK(RumenPower_Update(power) > 0 && RumenPower_Update(power) == 0);
    CHECK(RumenPower_Resize(power, 4, "AND2_D3"));
    NEAR(RumenPower_ReadNetFigure(power, Y, RUMEN_POWER_EARLIEST), 4);
    NEAR(RumenPower_ReadNetFigure(power, Y, RUMEN_POWER_LATEST), 5.5);
    NEAR(RumenPower_ReadNetFigure(power, Y, RUMEN_POWER_TRANSITION_METRIC), 1.5);
    CHECK(RumenPower_NextChange(power, -1) == 2 && strcmp(RumenPower_ReadOriginalCell(power, 2), "INV_D1") == 0);
    CHECK(RumenPower_WriteVerilog(power, path) && file_has("module cone") && file_has("AND2_D3 x5"));
    CHECK(RumenPower_WriteEco(power, path) && file_has("AND2_D3"));

    CHECK(RumenPower_Undo(power) && RumenPower_Undo(power) && RumenPower_Undo(power) && !RumenPower_Undo(power));
    CHECK(RumenPower_NextChange(power, -1) == -1);
    NEAR(RumenPower_ReadFigure(power, RUMEN_POWER_METRIC), 17);
    RumenPower_Quit(power);
}

static void methods_and_annotations(void) {
    RumenPower *power = five_gates();
    CHECK(RumenPower_SetNodeBudget(power, 1000) && RumenPower_Estimate(power, RUMEN_POWER_EXACT));
    NEAR(RumenPower_ReadNetFigure(power, Y, RUMEN_POWER_TOGGLES), 0.375);
    CHECK(RumenPower_SetConstant(power, B, 1) && RumenPower_SetWireLoad(power, N2, 2.5));
    NEAR(RumenPower_ReadNetFigure(power, Y, RUMEN_POWER_TOGGLES), 0.5);
    NEAR(RumenPower_ReadNetFigure(power, N2, RUMEN_POWER_LOAD), 3.5);
    CHECK(RumenPower_ReadSpef(power, file_with("*SPEF \"IEEE 1481-1998\"\n*C_UNIT 1 FF\n*D_NET n4 6\n*END\n")));
    NEAR(RumenPower_ReadNetFigure(power, N4, RUMEN_POWER_LOAD), 7);
    CHECK(RumenPower_ReadWarningCount(power) > 0 && RumenPower_ReadWarning(power, 0) != NULL);

    const char *saif = "(SAIFILE (TIMESCALE 1ns) (DURATION 100) (INSTANCE dut (NET (y (T0 75) (T1 25) (TC 3)))))";
    CHECK(RumenPower_ReadActivity(power, file_with(saif), "dut") && RumenPower_Estimate(power, RUMEN_POWER_RECORDED));
    NEAR(RumenPower_ReadNetFigure(power, Y, RUMEN_POWER_TOGGLES), 0.3);
    CHECK(RumenPower_WriteJson(power, path, 1) && file_has("\"method\": \"recorded\""));
    CHECK(RumenPower_WriteHtml(power, path) && file_has("<svg"));
    FILE *file = tmpfile();
    CHECK(RumenPower_PrintInfo(power, file) && strstr(text_of(file), "cone") != NULL);
    RumenPower_Quit(power);
}

static void failures_leave_the_handle_usable(void) {
    RumenPower *power = five_gates();
    CHECK(!RumenPower_ReadLiberty(power, "no/such/file") && RumenPower_ReadErrorCode(power) == RUMEN_POWER_IO_ERROR);
    CHECK(!RumenPower_ReadLiberty(power, file_with("library (x) {\n cell (y) {\n")));
    CHECK(RumenPower_ReadErrorCode(power) == RUMEN_POWER_BAD_INPUT && strstr(RumenPower_ReadErrorMessage(power), path));
    CHECK(!RumenPower_Resize(power, 0, "INV_D1") && !RumenPower_Resize(power, 5, "INV_D1"));
    CHECK(!RumenPower_Resize(power, 0, NULL) && !RumenPower_Estimate(power, 9) && !RumenPower_Estimate(NULL, 0));
    CHECK(RumenPower_AddNet(power, "a") == -1 && RumenPower_FindNet(power, "z") == -1);
    CHECK(RumenPower_AddInstance(power, "x6", "INV_D1", (int[]){N1}, 1) == -1);
    CHECK(isnan(RumenPower_ReadNetFigure(power, 7, RUMEN_POWER_LOAD)));
    RumenPower_ClearErrorCode(power);
    NEAR(RumenPower_ReadFigure(power, RUMEN_POWER_METRIC), 17);
    CHECK(RumenPower_ReadErrorCode(power) == RUMEN_POWER_NO_ERROR);

    /* A second driver on a net is only warned of. */
    CHECK(RumenPower_AddInstance(power, "x6", "INV_D1", (int[]){N1, A}, 2) == 5);
    CHECK(RumenPower_Estimate(power, RUMEN_POWER_BOUND) && strstr(RumenPower_ReadWarning(power, 0), "n1"));
    RumenPower_Quit(power);
}

static int stop_at(double done, const char *message, void *limit) {
    CHECK(done >= 0 && done <= 1 && message != NULL);
    return done < *(double *)limit;
}

static void sizing(int flags, double limit, int result) {
    RumenPower *power = multiplier();
    CHECK(RumenPower_SetThreads(power, 2) && RumenPower_Estimate(power, RUMEN_POWER_SIMULATE));
    double switched = RumenPower_ReadFigure(power, RUMEN_POWER_SWITCHED);
    double slack = RumenPower_ReadFigure(power, RUMEN_POWER_WORST_SLACK);
    CHECK(RumenPower_SetSizing(power, RUMEN_POWER_TIMING_KEEP, flags, 0, -1));
    CHECK(RumenPower_SetProgress(power, stop_at, &limit) && RumenPower_Size(power) == result);
    CHECK(RumenPower_ReadFigure(power, RUMEN_POWER_SWITCHED) < switched);
    CHECK(RumenPower_ReadFigure(power, RUMEN_POWER_WORST_SLACK) >= slack);
    int changed = RumenPower_NextChange(power, -1);
    CHECK(RumenPower_ReadInstanceName(power, changed) != NULL && RumenPower_ReadInstanceCell(power, changed) != NULL);
    while (RumenPower_Undo(power)) continue;
    CHECK(RumenPower_SetProgress(power, NULL, NULL) && RumenPower_ReadFigure(power, RUMEN_POWER_SWITCHED) == switched);
    RumenPower_Quit(power);
}

static void failures_keep_the_history_of_resizes(void) {
    RumenPower *power = five_gates();
    const char *damaged = file_with("create_clock {\n");
    RumenPowerCell twin = {"INV_D1", 1, 1.0, 0, NULL, 0, NULL, 0};
    CHECK(RumenPower_Resize(power, 2, "INV_D05"));
    CHECK(!RumenPower_ReadLiberty(power, damaged) && !RumenPower_ReadVerilog(power, &damaged, 1, NULL));
    CHECK(!RumenPower_ReadSdc(power, damaged) && !RumenPower_ReadSpef(power, damaged));
    CHECK(!RumenPower_ReadSdf(power, damaged) && !RumenPower_ReadActivity(power, damaged, NULL));
    CHECK(RumenPower_AddNet(power, "a") == -1 && !RumenPower_AddInput(power, A, 0));
    CHECK(RumenPower_AddInstance(power, "x1", "INV_D1", (int[]){N1, A}, 2) == -1);
    CHECK(!RumenPower_AddCell(power, &twin) && !RumenPower_SetName(power, NULL));
    CHECK(RumenPower_Undo(power) && RumenPower_NextChange(power, -1) == -1);
    RumenPower_Quit(power);
}

int main(void) {
    CHECK(close(mkstemp(path)) == 0);
    resizing_and_undoing();
    methods_and_annotations();
    failures_leave_the_handle_usable();
    failures_keep_the_history_of_resizes();
    sizing(0, 2, RUMEN_POWER_SIZED);
    sizing(RUMEN_POWER_STEER_BY_BOUND | RUMEN_POWER_KEEP_PINS, 2, RUMEN_POWER_SIZED);
    sizing(0, 0.9, RUMEN_POWER_SIZED_UNTIL_CANCELLED);
    return remove(path);
}
