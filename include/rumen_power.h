/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef RUMEN_POWER_H_
#define RUMEN_POWER_H_

/* Timing, glitch-aware power estimation and gate sizing.
 *
 * Describe a design, from files or in memory, then call RumenPower_Estimate and read the results. On failure a function
 * returns NULL, 0, -1 or NaN, as its comment says; RumenPower_ReadErrorMessage tells why, and the handle stays usable.
 * Units are ns, fF, fJ, V and W. One thread at a time may use a handle. */

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* Kinds of arc: from an input to an output, from a rising clock to an output, and a setup time from a rising clock
 * to an input. */
#define RUMEN_POWER_COMBINATIONAL 0

#define RUMEN_POWER_CLOCK_TO_OUTPUT 1

#define RUMEN_POWER_SETUP 2

/* Values of `RumenPower_ReadErrorCode`. */
#define RUMEN_POWER_NO_ERROR 0

/* A file could not be read or written. */
#define RUMEN_POWER_IO_ERROR 1

/* A file, the design or an argument is faulty. */
#define RUMEN_POWER_BAD_INPUT 2

#define RUMEN_POWER_CANCELLED 3

#define RUMEN_POWER_INTERNAL_ERROR 4

/* Methods: the glitch bound, BDDs without delays, random vectors with delays, and the file of
 * `RumenPower_ReadActivity`. */
#define RUMEN_POWER_BOUND 0

#define RUMEN_POWER_EXACT 1

#define RUMEN_POWER_SIMULATE 2

#define RUMEN_POWER_RECORDED 3

/* Figures of the design and of an instance. Switching is that of the nets that cells drive; a net has it too. */
#define RUMEN_POWER_SWITCHING 0

#define RUMEN_POWER_INTERNAL 1

#define RUMEN_POWER_LEAKAGE 2

#define RUMEN_POWER_TOTAL 3

#define RUMEN_POWER_AREA 4

/* Of the design: the switching power of the other nets, which is not in the total. */
#define RUMEN_POWER_INPUTS 5

/* Of the design: fF switched in a cycle, the part of it that is glitches, and half its 95% confidence interval. */
#define RUMEN_POWER_SWITCHED 6

#define RUMEN_POWER_GLITCH_SHARE 7

#define RUMEN_POWER_CONFIDENCE 8

/* Of the design, and up to date after an incremental run alone. The metric is the bound's switched capacitance. */
#define RUMEN_POWER_METRIC 9

#define RUMEN_POWER_LONGEST_PATH 10

/* Infinite if no path is timed. */
#define RUMEN_POWER_WORST_SLACK 11

#define RUMEN_POWER_PERIOD 12

/* Of a net, and up to date after an incremental run alone: its load, its window and its two bounds. */
#define RUMEN_POWER_LOAD 13

#define RUMEN_POWER_EARLIEST 14

#define RUMEN_POWER_LATEST 15

#define RUMEN_POWER_TRANSITION_METRIC 16

#define RUMEN_POWER_TRANSITION_BOUND 17

/* Of a net, by the method of the estimate. The last is 1 where the figures are only approximate. */
#define RUMEN_POWER_TOGGLES 18

#define RUMEN_POWER_GLITCHES 19

#define RUMEN_POWER_PROBABILITY 20

#define RUMEN_POWER_APPROXIMATE 21

/* What sizing keeps to: the worst slack as it is, the constraints, or only the cells' limits on load and slew. */
#define RUMEN_POWER_TIMING_KEEP 0

#define RUMEN_POWER_TIMING_SDC 1

#define RUMEN_POWER_TIMING_FREE 2

/* Flags for sizing: steer by the glitch bound instead of simulation; swap no pins. Both make the plain method. */
#define RUMEN_POWER_STEER_BY_BOUND 1

#define RUMEN_POWER_KEEP_PINS 2

/* Results of `RumenPower_Size` other than 0. */
#define RUMEN_POWER_SIZED 1

#define RUMEN_POWER_SIZED_BUT_LATE 2

#define RUMEN_POWER_SIZED_UNTIL_CANCELLED 3

/* A design and what is known about it. */
typedef struct RumenPower RumenPower;

/* A pin is an input if `function` is NULL. */
typedef struct RumenPowerPin {
    const char *name;
    /* In Liberty's notation, such as "!(A & B)". For a register's output, "". */
    const char *function;
    double capacitance;
    /* Spent inside the cell each time the pin toggles. */
    double energy;
} RumenPowerPin;

typedef struct RumenPowerArc {
    const char *from;
    const char *to;
    int kind;
    /* For a rising and a falling `to`, without load. */
    double rise;
    double fall;
    /* Added to both for each fF of load. */
    double perLoad;
} RumenPowerArc;

typedef struct RumenPowerCell {
    const char *name;
    double area;
    double voltage;
    double leakage;
    const struct RumenPowerPin *pins;
    int pinCount;
    const struct RumenPowerArc *arcs;
    int arcCount;
} RumenPowerCell;

/* Told how much is done, from 0 to 1, on the caller's thread. Returns 0 to cancel. It must not use the handle. */
typedef int (*RumenPowerProgress)(double done, const char *message, void *data);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Adds a cell to the library, as a copy. Returns 1, or 0 on failure. */
int RumenPower_AddCell(struct RumenPower *power, const struct RumenPowerCell *cell);

/* Names a design that is built in memory; at first it is "top". Returns 1, or 0 on failure. */
int RumenPower_SetName(struct RumenPower *power, const char *name);

/* Adds a net. Returns its number, or -1. */
int RumenPower_AddNet(struct RumenPower *power, const char *name);

/* Makes a net an input that switches `delay` after the first clock rises. Returns 1, or 0 on failure. */
int RumenPower_AddInput(struct RumenPower *power, int net, double delay);

/* Makes a net an output that drives `load` and must settle `delay` before the first clock rises. Returns 1, or 0. */
int RumenPower_AddOutput(struct RumenPower *power, int net, double delay, double load);

/* Adds an instance. `nets` has a net for each of the cell's `count` pins, in their order; -1 leaves one open.
 * Returns its number, or -1. */
int RumenPower_AddInstance(struct RumenPower *power, const char *name, const char *cell, const int *nets, int count);

/* Adds a clock that enters at the net `source`, or with -1 only times the ports. Returns 1, or 0 on failure. */
int RumenPower_AddClock(struct RumenPower *power, const char *name, double period, int source);

/* Sets the capacitance of a net's wire, to which its pins add. Returns 1, or 0 on failure. */
int RumenPower_SetWireLoad(struct RumenPower *power, int number, double capacitance);

/* Holds a net at 0 or 1, as `set_case_analysis` does. Returns 1, or 0 on failure. */
int RumenPower_SetConstant(struct RumenPower *power, int number, int value);

/* Adds the cells of a Liberty file. Like each reader it takes gzip too, and returns 1, or 0 with nothing changed. */
int RumenPower_ReadLiberty(struct RumenPower *power, const char *file);

/* Reads the netlist from `count` files, in place of any earlier one and its constraints. `top` may be NULL. */
int RumenPower_ReadVerilog(struct RumenPower *power, const char *const *files, int count, const char *top);

/* Adds the constraints of an SDC file, after the netlist. */
int RumenPower_ReadSdc(struct RumenPower *power, const char *file);

/* Adds the wire capacitances of a SPEF file, after the netlist. */
int RumenPower_ReadSpef(struct RumenPower *power, const char *file);

/* Reads a VCD or SAIF file for RUMEN_POWER_RECORDED. `scope` is the design's instance in it; NULL takes the best
 * fit. */
int RumenPower_ReadActivity(struct RumenPower *power, const char *file, const char *scope);

/* Writes the netlist as it is now. Like each writer it replaces the file in one step, and returns 1, or 0 on
 * failure. */
int RumenPower_WriteVerilog(struct RumenPower *power, const char *file);

/* Writes the changes as a Tcl script for OpenSTA. */
int RumenPower_WriteEco(struct RumenPower *power, const char *file);

/* Writes the estimate as JSON; if `lists` is not 0, with every net and instance. */
int RumenPower_WriteJson(struct RumenPower *power, const char *file, int lists);

/* Writes the estimate as one self-contained page. */
int RumenPower_WriteHtml(struct RumenPower *power, const char *file);

/* Makes an empty handle. */
struct RumenPower *RumenPower_Init(void);

/* Frees a handle, and every string that it has returned. */
void RumenPower_Quit(struct RumenPower *power);

/* The kind of the latest failure. Later successes leave it as it is. */
int RumenPower_ReadErrorCode(struct RumenPower *power);

/* The latest failure, with its file and line where it has them. The text lasts until the next failure. */
const char *RumenPower_ReadErrorMessage(struct RumenPower *power);

/* Forgets the latest failure. */
void RumenPower_ClearErrorCode(struct RumenPower *power);

/* How many things have been left out or assumed so far. */
int RumenPower_ReadWarningCount(struct RumenPower *power);

/* One of them, or NULL. */
const char *RumenPower_ReadWarning(struct RumenPower *power, int warning);

/* Sets how many threads work. 0 is the default: RUMEN_THREADS, else all cores. Results do not depend on it. Returns
 * 1. */
int RumenPower_SetThreads(struct RumenPower *power, unsigned int threads);

/* Has estimating and sizing report to `progress`, which may be NULL. Returns 1. */
int RumenPower_SetProgress(struct RumenPower *power, RumenPowerProgress progress, void *data);

/* Sets the number of random vectors, or with 0 the default, and the seed, at first 1. Sizing uses both too. Returns
 * 1. */
int RumenPower_SetSimulation(struct RumenPower *power, unsigned int vectors, uint64_t seed);

/* Sets the BDD size at which the exact method cuts a cone, or with 0 the default. Returns 1. */
int RumenPower_SetNodeBudget(struct RumenPower *power, unsigned int nodes);

/* Estimates the power by `method`. After a change, reading a figure estimates again in the same way; before any
 * call, by the bound. Returns 1, or 0 on failure. */
int RumenPower_Estimate(struct RumenPower *power, int method);

/* A figure of the whole design, or NaN. */
double RumenPower_ReadFigure(struct RumenPower *power, int figure);

/* A figure of a net, or NaN. */
double RumenPower_ReadNetFigure(struct RumenPower *power, int net, int figure);

/* A figure of an instance, or NaN. */
double RumenPower_ReadInstanceFigure(struct RumenPower *power, int instance, int figure);

/* The port or pin with the worst slack, or NULL. */
const char *RumenPower_ReadWorstEndpoint(struct RumenPower *power);

/* The number of nets. They are numbered from 0, as instances are. */
int RumenPower_ReadNetCount(struct RumenPower *power);

/* The number of cell instances. */
int RumenPower_ReadInstanceCount(struct RumenPower *power);

/* The number of the net with a name such as "core/sum[3]", without escapes, or -1. */
int RumenPower_FindNet(struct RumenPower *power, const char *name);

/* The number of an instance, or -1. */
int RumenPower_FindInstance(struct RumenPower *power, const char *name);

/* A net's name, or NULL. Like every name, it lasts as long as the handle. */
const char *RumenPower_ReadNetName(struct RumenPower *power, int net);

/* An instance's name, or NULL. */
const char *RumenPower_ReadInstanceName(struct RumenPower *power, int instance);

/* The name of the cell that an instance has now, or NULL. */
const char *RumenPower_ReadInstanceCell(struct RumenPower *power, int instance);

/* The net that is now at a pin of an instance, or -1. */
int RumenPower_ReadPinNet(struct RumenPower *power, int instance, const char *pin);

/* Prints the summary that `rumen power` prints. Returns 1, or 0 on failure. */
int RumenPower_PrintInfo(struct RumenPower *power, FILE *fp);

/* Gives an instance another cell of the same function, whatever its pins are called. Returns 1, or 0 on failure. */
int RumenPower_Resize(struct RumenPower *power, int instance, const char *cell);

/* Takes back the latest change to one instance that still stands. Changing the description ends the history. Returns
 * 1, or 0 if there is none. */
int RumenPower_Undo(struct RumenPower *power);

/* Brings timing and the bound up to date incrementally; reading a figure does so too. Returns how many gates the
 * bound visited, or -1. */
int RumenPower_Update(struct RumenPower *power);

/* Sets the options of `RumenPower_Size`. Each watt of leakage counts as `leakageWeight` watts. Only gates whose
 * transition metric is above `threshold` are resized; a negative one is the default. Returns 1, or 0 on failure. */
int RumenPower_SetSizing(struct RumenPower *power, int timing, int flags, double leakageWeight, double threshold);

/* Sizes the design, and estimates the result by simulation. Returns 0 on failure, else one of the results above.
 * Late means that the constraints cannot be met; see `RumenPower_ReadWorstEndpoint`. A cancelled run leaves the best
 * legal netlist so far. */
int RumenPower_Size(struct RumenPower *power);

/* The first instance past `after` whose cell or wiring differs from the given one, or -1. Start with -1. */
int RumenPower_NextChange(struct RumenPower *power, int after);

/* The name of the cell that an instance was given with, or NULL. */
const char *RumenPower_ReadOriginalCell(struct RumenPower *power, int instance);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RUMEN_POWER_H_ */
