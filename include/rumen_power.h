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

/* Groups of cells. */
#define RUMEN_POWER_REGISTERS 0

#define RUMEN_POWER_CLOCK_NETWORK 1

#define RUMEN_POWER_COMBINATIONAL_CELLS 2

#define RUMEN_POWER_MACROS 3

#define RUMEN_POWER_PADS 4

/* Kinds of arc: from an input to an output, from a rising clock to an output, and a setup or a hold time from a
 * rising clock to an input. */
#define RUMEN_POWER_COMBINATIONAL 0

#define RUMEN_POWER_CLOCK_TO_OUTPUT 1

#define RUMEN_POWER_SETUP 2

#define RUMEN_POWER_HOLD 3

/* Values of `RumenPower_ReadErrorCode`. */
#define RUMEN_POWER_NO_ERROR 0

/* A file could not be read or written. */
#define RUMEN_POWER_IO_ERROR 1

/* A file, the design or an argument is faulty. */
#define RUMEN_POWER_BAD_INPUT 2

#define RUMEN_POWER_CANCELLED 3

#define RUMEN_POWER_INTERNAL_ERROR 4

/* Figures of the design after a replay: its cycles, and the one with the most power, counted from 0, with that power
 * and its time in the recording. */
#define RUMEN_POWER_CYCLES 29

#define RUMEN_POWER_PEAK_CYCLE 30

#define RUMEN_POWER_PEAK_POWER 31

#define RUMEN_POWER_PEAK_TIME 32

/* Likewise: how many inputs and registers were found in the recording, and how many things were not. */
#define RUMEN_POWER_MATCHED_PORTS 33

#define RUMEN_POWER_MATCHED_REGISTERS 34

#define RUMEN_POWER_UNMATCHED 35

/* Methods: the glitch bound, BDDs without delays, random vectors with delays, and the file of
 * `RumenPower_ReadActivity`. */
#define RUMEN_POWER_BOUND 0

#define RUMEN_POWER_EXACT 1

#define RUMEN_POWER_SIMULATE 2

#define RUMEN_POWER_RECORDED 3

/* Random inputs with delays, while the registers run from cycle to cycle; and the file of `RumenPower_SetReplay`. */
#define RUMEN_POWER_SEQUENTIAL 4

#define RUMEN_POWER_REPLAY 5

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

/* Of the design, and like the worst slack: that of hold, and the sums of the negative slacks of setup and of hold.
 * Recovery counts as setup, and removal as hold. */
#define RUMEN_POWER_WORST_HOLD_SLACK 22

#define RUMEN_POWER_TOTAL_NEGATIVE_SLACK 23

#define RUMEN_POWER_TOTAL_NEGATIVE_HOLD_SLACK 24

/* Of the design: how many nets break a limit on slew, on load and on fanout. */
#define RUMEN_POWER_SLEW_VIOLATIONS 25

#define RUMEN_POWER_LOAD_VIOLATIONS 26

#define RUMEN_POWER_FANOUT_VIOLATIONS 27

/* Of the design, an instance, a group and a module: the part of the switching power that glitches cause. */
#define RUMEN_POWER_GLITCH 28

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

/* A module's instance, with all that lies inside it. `glitch` is part of `switching`. */
typedef struct RumenPowerModule {
    const char *name;
    int cells;
    double switching;
    double internal;
    double leakage;
    double glitch;
} RumenPowerModule;

/* A gate at which glitches arise. */
typedef struct RumenPowerGlitchSource {
    int instance;
    /* What those glitches cost, here and downstream. */
    double power;
    /* The pins that race, and the mean time between them. */
    const char *earlyPin;
    const char *latePin;
    double skew;
} RumenPowerGlitchSource;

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

/* A power figure of a group, or NaN. */
double RumenPower_ReadGroupFigure(struct RumenPower *power, int group, int figure);

/* Fills an array of `room` items with the modules that take the most power, in that order. Returns how many modules
 * there are, or -1. */
int RumenPower_ReadModules(struct RumenPower *power, struct RumenPowerModule *modules, int room);

/* Fills an array of `room` items with the gates whose glitches cost the most, in that order. Only a simulation and a
 * replay find any. Returns how many such gates there are, or -1. */
int RumenPower_ReadGlitchSources(struct RumenPower *power, struct RumenPowerGlitchSource *sources, int room);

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

/* Adds the parasitics of a SPEF file, after the netlist. */
int RumenPower_ReadSpef(struct RumenPower *power, const char *file);

/* Takes the delays and the margins of checks in an SDF file in place of the library's, after the netlist. */
int RumenPower_ReadSdf(struct RumenPower *power, const char *file);

/* Reads a VCD, FST or SAIF file for RUMEN_POWER_RECORDED. `scope` is the design's instance in it; NULL takes the best
 * fit. */
int RumenPower_ReadActivity(struct RumenPower *power, const char *file, const char *scope);

/* Writes the netlist as it is now. Like each writer it replaces the file in one step, and returns 1, or 0 on
 * failure. */
int RumenPower_WriteVerilog(struct RumenPower *power, const char *file);

/* Writes the changes as a Tcl script for OpenSTA. */
int RumenPower_WriteEco(struct RumenPower *power, const char *file);

/* Writes the estimate as JSON; if `lists` is not 0, with every net, end point and instance. */
int RumenPower_WriteJson(struct RumenPower *power, const char *file, int lists);

/* Writes the estimate as one self-contained page. */
int RumenPower_WriteHtml(struct RumenPower *power, const char *file);

/* Writes the activity of the estimate as SAIF, with the design as an instance named after its module. */
int RumenPower_WriteSaif(struct RumenPower *power, const char *file);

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

/* Names the VCD or FST file of an RTL simulation for RUMEN_POWER_REPLAY, after the netlist. Each such estimate reads
 * it again. `scope` is the design's instance in it, and `nameMap` a file of further names; either may be NULL. The
 * stretch from `from` to `to` is replayed, in ns of the recording; a negative time means its start or its end.
 * Returns 1, or 0 on failure. */
int RumenPower_SetReplay(struct RumenPower *power, const char *file, const char *scope, const char *nameMap, double from, double to);

/* With `allows` not 0, `RumenPower_ReadVerilog` takes a cell that is in no library as a black box, even if it drives
 * nets. A replay finds those in its recording. Returns 1. */
int RumenPower_AllowBlackBoxes(struct RumenPower *power, int allows);

/* The name of an input, an output of a black box or a register that the replay did not find, numbered from 0; or NULL. */
const char *RumenPower_ReadUnmatchedName(struct RumenPower *power, int number);

/* The total power over the time of a replay, in up to 256 stretches. Fills `times` with their starts in ns of the
 * recording, and `watts` with their means, as far as these arrays of `room` items reach. Returns how many stretches
 * there are, or -1. */
int RumenPower_ReadPowerOverTime(struct RumenPower *power, double *times, double *watts, int room);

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

/* The number of end points: outputs, and the pins at which paths are checked. They are numbered from 0. Returns -1
 * on failure. */
int RumenPower_ReadEndpointCount(struct RumenPower *power);

/* An end point's name, or NULL. */
const char *RumenPower_ReadEndpointName(struct RumenPower *power, int endpoint);

/* An end point's RUMEN_POWER_WORST_SLACK or RUMEN_POWER_WORST_HOLD_SLACK, or NaN. */
double RumenPower_ReadEndpointFigure(struct RumenPower *power, int endpoint, int figure);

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

/* Sets further limits for `RumenPower_Size`: the slack that every setup check must have, the most area or a negative
 * number for none, and the upper bound of dynamic power above which a gate is resized. Returns 1, or 0 on failure. */
int RumenPower_SetSizingLimits(struct RumenPower *power, double requiredSlack, double maxArea, double powerThreshold);

/* Sets the workload that `RumenPower_Size` saves power under: RUMEN_POWER_SIMULATE, as at first, RUMEN_POWER_SEQUENTIAL,
 * RUMEN_POWER_REPLAY or RUMEN_POWER_RECORDED. Returns 1, or 0 on failure. */
int RumenPower_SetSizingWorkload(struct RumenPower *power, int method);

/* Has `RumenPower_Size` pick no library cell that matches `pattern`, in which * and ? are wildcards. NULL forgets all
 * such patterns. Returns 1. */
int RumenPower_DontUse(struct RumenPower *power, const char *pattern);

/* The same for the instances, of cells or of modules, that it must leave as they are. */
int RumenPower_DontTouch(struct RumenPower *power, const char *pattern);

/* Sizes the design, and estimates the result under its workload. Returns 0 on failure, else one of the results above.
 * Late means that the constraints, the required slack or the area cannot be met;
 * see `RumenPower_ReadWorstEndpoint`. A cancelled run leaves the best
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
