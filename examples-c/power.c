/* Estimates the power of a multiplier, sizes its gates, and lists what changed. Run it from the repository's root. */
#include <stdio.h>

#include "rumen_power.h"

#define FILES "examples-c/multiplier/"

static int estimate_and_size(RumenPower *power) {
    const char *netlist = FILES "multiplier.v";
    if (!RumenPower_ReadLiberty(power, FILES "cells.lib") || !RumenPower_ReadVerilog(power, &netlist, 1, NULL) ||
        !RumenPower_ReadSdc(power, FILES "multiplier.sdc") || !RumenPower_Estimate(power, RUMEN_POWER_SIMULATE) ||
        !RumenPower_PrintInfo(power, stdout)) {
        return 0;
    }
    double before = RumenPower_ReadFigure(power, RUMEN_POWER_TOTAL);
    if (!RumenPower_Size(power)) return 0;

    int changes = 0;
    printf("\nSizing\n");
    for (int i = RumenPower_NextChange(power, -1); i >= 0; i = RumenPower_NextChange(power, i)) {
        if (changes++ < 3) {
            printf("  %s: %s becomes %s\n", RumenPower_ReadInstanceName(power, i),
                   RumenPower_ReadOriginalCell(power, i), RumenPower_ReadInstanceCell(power, i));
        }
    }
    printf("  %d changes in all take the power from %.1f to %.1f uW\n", changes, 1e6 * before,
           1e6 * RumenPower_ReadFigure(power, RUMEN_POWER_TOTAL));
    return 1;
}

int main(void) {
    RumenPower *power = RumenPower_Init();
    int succeeded = estimate_and_size(power);
    if (!succeeded) fprintf(stderr, "%s\n", RumenPower_ReadErrorMessage(power));
    RumenPower_Quit(power);
    return succeeded ? 0 : 1;
}
