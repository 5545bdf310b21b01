/* Generated from src/capi by `make headers`. Do not edit. */

#ifndef RUMEN_POWER_H_
#define RUMEN_POWER_H_

/* Timing, glitch-aware power estimation and gate sizing.
 *
 * Make a handle with RumenPower_Init and describe a design, from files or in memory: first the cells, then the
 * netlist, then the constraints. Then call RumenPower_Estimate and read the results.
 *
 * On failure a function returns NULL, 0, -1 or NaN, as its comment says; RumenPower_ReadErrorMessage tells why, and
 * the handle stays usable. Strings that are passed in are copied, and those that are returned belong to the handle.
 * Units are ns, fF, fJ, V and W. One thread at a time may use a handle. */

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/* A group for RumenPower_ReadGroupFigure: the registers. */
#define RUMEN_POWER_REGISTERS 0

/* A group for RumenPower_ReadGroupFigure: the cells of the clock network. */
#define RUMEN_POWER_CLOCK_NETWORK 1

/* A group for RumenPower_ReadGroupFigure: the combinational cells. */
#define RUMEN_POWER_COMBINATIONAL_CELLS 2

/* A group for RumenPower_ReadGroupFigure: the macros. */
#define RUMEN_POWER_MACROS 3

/* A group for RumenPower_ReadGroupFigure: the pads. */
#define RUMEN_POWER_PADS 4

/* A kind of arc: the delay from an input to an output. */
#define RUMEN_POWER_COMBINATIONAL 0

/* A kind of arc: the delay from a rising clock to an output. */
#define RUMEN_POWER_CLOCK_TO_OUTPUT 1

/* A kind of arc: the setup time of an input, before a rising clock. */
#define RUMEN_POWER_SETUP 2

/* A kind of arc: the hold time of an input, after a rising clock. */
#define RUMEN_POWER_HOLD 3

/* An error code, as RumenPower_ReadErrorCode gives it: nothing has failed since the code was last cleared. */
#define RUMEN_POWER_NO_ERROR 0

/* An error code: a file could not be read or written. */
#define RUMEN_POWER_IO_ERROR 1

/* An error code: a file, the design or an argument is faulty. */
#define RUMEN_POWER_BAD_INPUT 2

/* An error code: the progress callback returned 0. */
#define RUMEN_POWER_CANCELLED 3

/* An error code: the library has a fault of its own. */
#define RUMEN_POWER_INTERNAL_ERROR 4

/* A figure of the design after a replay: the number of cycles. */
#define RUMEN_POWER_CYCLES 29

/* A figure of the design after a replay: the cycle with the most power, counted from 0. */
#define RUMEN_POWER_PEAK_CYCLE 30

/* A figure of the design after a replay: the power of the peak cycle, in W. */
#define RUMEN_POWER_PEAK_POWER 31

/* A figure of the design after a replay: the time of the peak cycle in the recording, in ns. */
#define RUMEN_POWER_PEAK_TIME 32

/* A figure of the design after a replay: how many inputs were found in the recording. */
#define RUMEN_POWER_MATCHED_PORTS 33

/* A figure of the design after a replay: how many registers were found in the recording. */
#define RUMEN_POWER_MATCHED_REGISTERS 34

/* A figure of the design after a replay: how many things were not found. RumenPower_ReadUnmatchedName names them. */
#define RUMEN_POWER_UNMATCHED 35

/* A method for RumenPower_Estimate: the glitch bound, the most activity that the arrival times allow. */
#define RUMEN_POWER_BOUND 0

/* A method: probabilities from BDDs, without delays and so without glitches. */
#define RUMEN_POWER_EXACT 1

/* A method: a simulation with delays, in which the inputs and the registers are drawn at random in each cycle. */
#define RUMEN_POWER_SIMULATE 2

/* A method: the activity in the file of RumenPower_ReadActivity. */
#define RUMEN_POWER_RECORDED 3

/* A method: a simulation of random inputs with delays, while the registers run from cycle to cycle. */
#define RUMEN_POWER_SEQUENTIAL 4

/* A method: a simulation with delays of each cycle in the file of RumenPower_SetReplay. */
#define RUMEN_POWER_REPLAY 5

/* A figure of the design, an instance or a group: the switching power of the nets that its cells drive, in W. A
 * net has this figure too. */
#define RUMEN_POWER_SWITCHING 0

/* A figure of the design, an instance or a group: the dynamic power spent inside cells, in W. */
#define RUMEN_POWER_INTERNAL 1

/* A figure of the design, an instance or a group: the leakage power, in W. */
#define RUMEN_POWER_LEAKAGE 2

/* A figure of the design, an instance or a group: the sum of switching, internal and leakage power, in W. */
#define RUMEN_POWER_TOTAL 3

/* A figure of the design or an instance: the area of its cells, in the library's unit. */
#define RUMEN_POWER_AREA 4

/* A figure of the design: the switching power of the nets that no cell drives, in W. It is not in the total. */
#define RUMEN_POWER_INPUTS 5

/* A figure of the design: the capacitance switched in a cycle of the fastest clock, in fF. */
#define RUMEN_POWER_SWITCHED 6

/* A figure of the design: the part of RUMEN_POWER_SWITCHED that is glitches, if the method can tell. */
#define RUMEN_POWER_GLITCH_SHARE 7

/* A figure of the design after a simulation: half the 95% confidence interval of RUMEN_POWER_SWITCHED. */
#define RUMEN_POWER_CONFIDENCE 8

/* A figure of the design: the bound's switched capacitance, in fF. It needs no estimate, only an incremental run. */
#define RUMEN_POWER_METRIC 9

/* A figure of the design: the delay of the longest path, in ns. It needs no estimate. */
#define RUMEN_POWER_LONGEST_PATH 10

/* A figure of the design or an end point: the worst setup slack in ns, which is infinite if no path is timed.
 * Recovery counts as setup. It needs no estimate. */
#define RUMEN_POWER_WORST_SLACK 11

/* A figure of the design: the period of the fastest clock, in ns. It needs no estimate. */
#define RUMEN_POWER_PERIOD 12

/* A figure of a net: its load, in fF. It needs no estimate, only an incremental run. */
#define RUMEN_POWER_LOAD 13

/* A figure of a net: its earliest arrival, which opens its window, in ns. It needs no estimate. */
#define RUMEN_POWER_EARLIEST 14

/* A figure of a net: its latest arrival, which closes its window, in ns. It needs no estimate. */
#define RUMEN_POWER_LATEST 15

/* A figure of a net: the bound on its toggles in a cycle, as a real number. It needs no estimate. */
#define RUMEN_POWER_TRANSITION_METRIC 16

/* A figure of a net: the bound on its toggles in a cycle, as a whole number. It needs no estimate. */
#define RUMEN_POWER_TRANSITION_BOUND 17

/* A figure of a net: its toggles in a cycle of its own clock, by the method of the estimate. */
#define RUMEN_POWER_TOGGLES 18

/* A figure of a net: those of its toggles that settling does not need, if the method can tell. */
#define RUMEN_POWER_GLITCHES 19

/* A figure of a net: the probability that it is 1, by the method of the estimate. */
#define RUMEN_POWER_PROBABILITY 20

/* A figure of a net: 1 if the method of the estimate could only approximate its activity, else 0. */
#define RUMEN_POWER_APPROXIMATE 21

/* A figure of the design or an end point: the worst hold slack in ns, which is infinite if no path is timed.
 * Removal counts as hold. It needs no estimate. */
#define RUMEN_POWER_WORST_HOLD_SLACK 22

/* A figure of the design: the sum of the negative setup slacks, in ns. It needs no estimate. */
#define RUMEN_POWER_TOTAL_NEGATIVE_SLACK 23

/* A figure of the design: the sum of the negative hold slacks, in ns. It needs no estimate. */
#define RUMEN_POWER_TOTAL_NEGATIVE_HOLD_SLACK 24

/* A figure of the design: how many nets break a limit on slew. It needs no estimate. */
#define RUMEN_POWER_SLEW_VIOLATIONS 25

/* A figure of the design: how many nets break a limit on load. It needs no estimate. */
#define RUMEN_POWER_LOAD_VIOLATIONS 26

/* A figure of the design: how many nets break a limit on fanout. It needs no estimate. */
#define RUMEN_POWER_FANOUT_VIOLATIONS 27

/* A figure of the design, an instance or a group: the part of the switching power that glitches cause, in W, if
 * the method can tell. */
#define RUMEN_POWER_GLITCH 28

/* A timing goal for RumenPower_SetSizing: the worst slack gets no worse than it is. */
#define RUMEN_POWER_TIMING_KEEP 0

/* A timing goal for RumenPower_SetSizing: the constraints are met. */
#define RUMEN_POWER_TIMING_SDC 1

/* A timing goal for RumenPower_SetSizing: only the limits on load, slew and fanout hold. */
#define RUMEN_POWER_TIMING_FREE 2

/* A flag for RumenPower_SetSizing: steer by the glitch bound instead of simulation. Together with
 * RUMEN_POWER_KEEP_PINS it makes the plain method. */
#define RUMEN_POWER_STEER_BY_BOUND 1

/* A flag for RumenPower_SetSizing: swap no pins. */
#define RUMEN_POWER_KEEP_PINS 2

/* A result of RumenPower_Size: it has finished, and its limits are met. */
#define RUMEN_POWER_SIZED 1

/* A result of RumenPower_Size: the constraints, the required slack or the area cannot be met. */
#define RUMEN_POWER_SIZED_BUT_LATE 2

/* A result of RumenPower_Size: it was cancelled, and has left the best legal netlist so far. */
#define RUMEN_POWER_SIZED_UNTIL_CANCELLED 3

/* A design and what is known about it. RumenPower_Init makes one, and RumenPower_Quit frees it. */
typedef struct RumenPower RumenPower;

/* A module's instance, with all that lies inside it, as RumenPower_ReadModules gives it. */
typedef struct RumenPowerModule {
    /* The instance's hierarchical name. The handle owns it. */
    const char *name;
    /* The number of cell instances inside. */
    int cells;
    /* The switching power of the nets that those cells drive, in W. */
    double switching;
    /* Their internal power, in W. */
    double internal;
    /* Their leakage power, in W. */
    double leakage;
    /* The part of `switching` that glitches cause, in W. */
    double glitch;
} RumenPowerModule;

/* A gate at which glitches arise, as RumenPower_ReadGlitchSources gives it. */
typedef struct RumenPowerGlitchSource {
    /* The gate's instance number. */
    int instance;
    /* What those glitches cost, here and downstream, in W. */
    double power;
    /* The name of the earlier of the two pins that race. The handle owns it. */
    const char *earlyPin;
    /* The name of the later one. The handle owns it. */
    const char *latePin;
    /* The mean time between the two, in ns. */
    double skew;
} RumenPowerGlitchSource;

/* A pin of a RumenPowerCell. */
typedef struct RumenPowerPin {
    /* The pin's name, which must not be NULL or empty. */
    const char *name;
    /* NULL for an input. For an output, its function in Liberty's notation, such as "!(A & B)"; for a register's
     * output, "". */
    const char *function;
    /* The pin's capacitance, in fF. */
    double capacitance;
    /* The energy spent inside the cell each time the pin toggles, in fJ. */
    double energy;
} RumenPowerPin;

/* A delay or a timing check between two pins of a RumenPowerCell. No time may be negative. */
typedef struct RumenPowerArc {
    /* The name of the input, or of the clock pin. */
    const char *from;
    /* The name of the output; for a setup or a hold time, that of the input that is checked. */
    const char *to;
    /* RUMEN_POWER_COMBINATIONAL, RUMEN_POWER_CLOCK_TO_OUTPUT, RUMEN_POWER_SETUP or RUMEN_POWER_HOLD. */
    int kind;
    /* The time for a rising `to`, without load, in ns. */
    double rise;
    /* The time for a falling `to`, without load, in ns. */
    double fall;
    /* The ns added to both for each fF of load. It is ignored for a setup or a hold time. */
    double perLoad;
} RumenPowerArc;

/* A library cell, for RumenPower_AddCell. No number may be negative. */
typedef struct RumenPowerCell {
    /* The cell's name, which must not be NULL or empty. */
    const char *name;
    /* The area, in any unit that all cells share. */
    double area;
    /* The supply voltage, in V. */
    double voltage;
    /* The leakage power, in W. */
    double leakage;
    /* The pins, in the order in which RumenPower_AddInstance takes their nets. */
    const struct RumenPowerPin *pins;
    /* The length of `pins`. */
    int pinCount;
    /* The delays and checks. It may be NULL if there are none. */
    const struct RumenPowerArc *arcs;
    /* The length of `arcs`. */
    int arcCount;
} RumenPowerCell;

/* A callback that is told how much is done, from 0 to 1, on the caller's thread. `message` lasts only for the
 * call, and `data` is what RumenPower_SetProgress was given. It returns 0 to cancel. It must not use the handle. */
typedef int (*RumenPowerProgress)(double done, const char *message, void *data);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/* Returns a power in W of one group of cells, from RUMEN_POWER_REGISTERS to RUMEN_POWER_PADS. `figure` is
 * RUMEN_POWER_SWITCHING, RUMEN_POWER_INTERNAL, RUMEN_POWER_LEAKAGE, RUMEN_POWER_TOTAL or RUMEN_POWER_GLITCH.
 * Returns NaN on failure. */
double RumenPower_ReadGroupFigure(struct RumenPower *power, int group, int figure);

/* Fills the caller's array of `room` items with the modules that take the most power, in that order. Returns how
 * many modules there are, which may be more than `room`, or -1 on failure. With `modules` NULL it only counts. */
int RumenPower_ReadModules(struct RumenPower *power, struct RumenPowerModule *modules, int room);

/* Fills the caller's array of `room` items with the gates whose glitches cost the most, in that order. Only a
 * simulation and a replay find any. Returns how many such gates there are, which may be more than `room`, or -1 on
 * failure. With `sources` NULL it only counts. */
int RumenPower_ReadGlitchSources(struct RumenPower *power, struct RumenPowerGlitchSource *sources, int room);

/* Adds a cell to the library. Everything is copied, so the caller keeps `cell`, its arrays and its strings.
 * Returns 1, or 0 if the cell is faulty or its name is taken. */
int RumenPower_AddCell(struct RumenPower *power, const struct RumenPowerCell *cell);

/* Names a design that is built in memory; at first it is "top". Returns 1, or 0 if `name` is NULL or empty, or the
 * netlist was read from Verilog. */
int RumenPower_SetName(struct RumenPower *power, const char *name);

/* Adds a net to a design that is built in memory. Returns its number, or -1 if `name` is NULL, empty or taken, or
 * the netlist was read from Verilog. */
int RumenPower_AddNet(struct RumenPower *power, const char *name);

/* Makes a net an input port that switches `delay` ns after the first clock rises. Returns 1, or 0 if there is no
 * such net, it is a port already, a number is negative, or the netlist was read from Verilog. */
int RumenPower_AddInput(struct RumenPower *power, int net, double delay);

/* Makes a net an output port that drives `load` fF and must settle `delay` ns before the first clock rises.
 * Returns 1, or 0 if there is no such net, it is a port already, a number is negative, or the netlist was read
 * from Verilog. */
int RumenPower_AddOutput(struct RumenPower *power, int net, double delay, double load);

/* Adds an instance of the library cell named `cell`. `nets` has a net's number for each of the cell's `count`
 * pins, in their order; -1 leaves one open. Returns the instance's number; or -1 if `name` is taken, the cell or a
 * net is unknown, `count` is wrong, or the netlist was read from Verilog. */
int RumenPower_AddInstance(struct RumenPower *power, const char *name, const char *cell, const int *nets, int count);

/* Adds a clock with a `period` in ns, which enters at the net `source`, or with -1 only times the ports. Returns
 * 1, or 0 if `name` is NULL or empty, the period is not positive, or there is no such net. */
int RumenPower_AddClock(struct RumenPower *power, const char *name, double period, int source);

/* Sets the capacitance of the wire of net `number`, in fF, to which its pins add. Returns 1, or 0 if there is no
 * such net or the capacitance is negative. */
int RumenPower_SetWireLoad(struct RumenPower *power, int number, double capacitance);

/* Holds net `number` at 0, or at 1 if `value` is not 0, as SDC's `set_case_analysis` does. Returns 1, or 0 if
 * there is no such net. */
int RumenPower_SetConstant(struct RumenPower *power, int number, int value);

/* Adds the cells of the Liberty file named `file` to the library. A cell that is there already keeps its first
 * definition, with a warning. The file may be compressed with gzip. Returns 1, or 0 with the design unchanged. */
int RumenPower_ReadLiberty(struct RumenPower *power, const char *file);

/* Reads the netlist from the `count` files named in `files`, after the libraries that it uses. It takes the place
 * of any earlier one, with its constraints, recordings and method. `top` names the top module; with NULL it is the
 * one that no other uses. The files may be compressed with gzip. Returns 1, or 0 with the design unchanged. */
int RumenPower_ReadVerilog(struct RumenPower *power, const char *const *files, int count, const char *top);

/* Adds the constraints of the SDC file named `file`. Call it after the netlist is there. The file may be
 * compressed with gzip. Returns 1, or 0 with the design unchanged. */
int RumenPower_ReadSdc(struct RumenPower *power, const char *file);

/* Adds the parasitics of the SPEF file named `file`. Call it after the netlist is there. The file may be
 * compressed with gzip. Returns 1, or 0 with the design unchanged. */
int RumenPower_ReadSpef(struct RumenPower *power, const char *file);

/* Takes the delays and the margins of checks in the SDF file named `file` in place of the library's. Call it after
 * the netlist is there. The file may be compressed with gzip. Returns 1, or 0 with the design unchanged. */
int RumenPower_ReadSdf(struct RumenPower *power, const char *file);

/* Reads a VCD, FST or SAIF recording of the gates for RUMEN_POWER_RECORDED, in place of any earlier one. Call it
 * after the netlist is there. `scope` is the design's instance in the recording; NULL takes the best fit. The file
 * may be compressed with gzip. Returns 1, or 0 with the design unchanged. */
int RumenPower_ReadActivity(struct RumenPower *power, const char *file, const char *scope);

/* Writes the netlist as it is now, with its resized cells, as Verilog to the file named `file`. The file is
 * replaced in one step. Returns 1, or 0 on failure. */
int RumenPower_WriteVerilog(struct RumenPower *power, const char *file);

/* Writes the changes of cells and pins to the file named `file`, as a Tcl script that makes them in OpenSTA. The
 * file is replaced in one step. Returns 1, or 0 on failure. */
int RumenPower_WriteEco(struct RumenPower *power, const char *file);

/* Writes the estimate as JSON to the file named `file`; if `lists` is not 0, with every net, end point and
 * instance. The file is replaced in one step. Returns 1, or 0 on failure. */
int RumenPower_WriteJson(struct RumenPower *power, const char *file, int lists);

/* Writes the estimate as one self-contained HTML page to the file named `file`. The file is replaced in one step.
 * Returns 1, or 0 on failure. */
int RumenPower_WriteHtml(struct RumenPower *power, const char *file);

/* Writes the activity of the estimate as SAIF to the file named `file`, with the design as an instance named after
 * its module. The file is replaced in one step. Returns 1, or 0 on failure. */
int RumenPower_WriteSaif(struct RumenPower *power, const char *file);

/* Makes a handle with no library and no design. Free it with RumenPower_Quit. */
struct RumenPower *RumenPower_Init(void);

/* Frees a handle, and every string that it has returned. `power` may be NULL. */
void RumenPower_Quit(struct RumenPower *power);

/* Returns the kind of the latest failure, from RUMEN_POWER_NO_ERROR to RUMEN_POWER_INTERNAL_ERROR. Later successes
 * leave it as it is. A NULL handle gives RUMEN_POWER_BAD_INPUT. */
int RumenPower_ReadErrorCode(struct RumenPower *power);

/* Describes the latest failure, with its file and line where it has them, or returns "" if there was none. The
 * handle owns the text, which lasts until the next failure or RumenPower_ClearErrorCode. */
const char *RumenPower_ReadErrorMessage(struct RumenPower *power);

/* Forgets the latest failure: the code becomes RUMEN_POWER_NO_ERROR, and the message empty. */
void RumenPower_ClearErrorCode(struct RumenPower *power);

/* Returns the number of warnings, which tell what has been left out or assumed so far. */
int RumenPower_ReadWarningCount(struct RumenPower *power);

/* Returns the text of a warning, numbered from 0, or NULL if there is no such warning. The handle owns the text,
 * which lasts until RumenPower_Quit. */
const char *RumenPower_ReadWarning(struct RumenPower *power, int warning);

/* Sets how many threads work. 0 is the default: the environment variable RUMEN_THREADS, else all cores. Results do
 * not depend on it. Returns 1, or 0 if `power` is NULL. */
int RumenPower_SetThreads(struct RumenPower *power, unsigned int threads);

/* Has estimating and sizing report to `progress`, which gets `data` and can cancel them. NULL ends the reports.
 * Returns 1, or 0 if `power` is NULL. */
int RumenPower_SetProgress(struct RumenPower *power, RumenPowerProgress progress, void *data);

/* Names the VCD or FST file of an RTL simulation for RUMEN_POWER_REPLAY. Call it after the netlist is there. Each
 * such estimate reads the file again. `scope` is the design's instance in it, and `nameMap` a file of further
 * names, with a name in the netlist and its name in the recording on each line; either may be NULL. The stretch
 * from `from` to `to` is replayed, in ns of the recording; a negative time means its start or its end. Returns 1,
 * or 0 if there is no such file; its contents are checked only by the estimate. */
int RumenPower_SetReplay(struct RumenPower *power, const char *file, const char *scope, const char *nameMap, double from, double to);

/* With `allows` not 0, RumenPower_ReadVerilog from now on takes a cell that is in no library as a black box, even
 * if it drives nets. A replay finds those nets in its recording. Returns 1, or 0 if `power` is NULL. */
int RumenPower_AllowBlackBoxes(struct RumenPower *power, int allows);

/* Returns the name of an input, an output of a black box or a register that the replay did not find. `number` is
 * from 0 to below the figure RUMEN_POWER_UNMATCHED; otherwise the result is NULL. The handle owns the text, which
 * lasts until RumenPower_Quit. */
const char *RumenPower_ReadUnmatchedName(struct RumenPower *power, int number);

/* Gives the total power over the time of a replay, in up to 256 stretches. Fills `times` with their starts in ns
 * of the recording, and `watts` with their means, as far as these arrays of `room` items reach; either may be
 * NULL. Returns how many stretches there are, or -1 on failure, as when the estimate is not that of a replay. */
int RumenPower_ReadPowerOverTime(struct RumenPower *power, double *times, double *watts, int room);

/* Sets the number of random vectors and the seed, at first 1, for later calls of RumenPower_Estimate and
 * RumenPower_Size. 0 vectors is the default: 4,096 for an estimate, while sizing picks a number from the size of
 * the design. Returns 1, or 0 if `power` is NULL. */
int RumenPower_SetSimulation(struct RumenPower *power, unsigned int vectors, uint64_t seed);

/* Sets the most BDD nodes that a net may have in later calls of RumenPower_Estimate with RUMEN_POWER_EXACT. Past
 * that its cone is cut, and the nets after it are approximate. With 0, the default, the size of the design
 * decides. Returns 1, or 0 if `power` is NULL. */
int RumenPower_SetNodeBudget(struct RumenPower *power, unsigned int nodes);

/* Estimates the power by `method`, from RUMEN_POWER_BOUND to RUMEN_POWER_REPLAY. After a change, reading a figure
 * or writing a report estimates again in the same way; before any call, by the bound. Returns 1, or 0 on failure,
 * as when there is no netlist, the method's recording is missing, or the progress callback cancels. */
int RumenPower_Estimate(struct RumenPower *power, int method);

/* Returns a figure of the whole design, such as RUMEN_POWER_TOTAL. It estimates first if the figure needs that.
 * Returns NaN on failure, as for a figure that the design or the method does not have. */
double RumenPower_ReadFigure(struct RumenPower *power, int figure);

/* Returns a figure of the net with the number `net`: RUMEN_POWER_SWITCHING, or one from RUMEN_POWER_LOAD to
 * RUMEN_POWER_APPROXIMATE. It estimates first if the figure needs that. Returns NaN on failure, as for an unknown
 * net or figure. */
double RumenPower_ReadNetFigure(struct RumenPower *power, int net, int figure);

/* Returns a figure of the instance with the number `instance`: one from RUMEN_POWER_SWITCHING to RUMEN_POWER_AREA,
 * or RUMEN_POWER_GLITCH. It estimates first if need be. Returns NaN on failure, as for an unknown instance or
 * figure. */
double RumenPower_ReadInstanceFigure(struct RumenPower *power, int instance, int figure);

/* Returns the name of the port or pin with the worst setup slack, or NULL on failure, as when no path is timed.
 * The handle owns the text, which lasts until RumenPower_Quit. */
const char *RumenPower_ReadWorstEndpoint(struct RumenPower *power);

/* Returns the number of end points: outputs, and the pins at which paths are checked. They are numbered from 0.
 * Returns -1 on failure. */
int RumenPower_ReadEndpointCount(struct RumenPower *power);

/* Returns the name of an end point, numbered from 0, or NULL if there is no such end point. The handle owns the
 * text, which lasts until RumenPower_Quit. */
const char *RumenPower_ReadEndpointName(struct RumenPower *power, int endpoint);

/* Returns the slack in ns of an end point, numbered from 0; it is infinite if no path to it is timed. `figure` is
 * RUMEN_POWER_WORST_SLACK for setup or RUMEN_POWER_WORST_HOLD_SLACK for hold. Returns NaN on failure. */
double RumenPower_ReadEndpointFigure(struct RumenPower *power, int endpoint, int figure);

/* Returns the number of nets, which are numbered from 0. */
int RumenPower_ReadNetCount(struct RumenPower *power);

/* Returns the number of cell instances, which are numbered from 0. */
int RumenPower_ReadInstanceCount(struct RumenPower *power);

/* Returns the number of the net with a name such as "core/sum[3]", without escapes, or -1 if there is none. */
int RumenPower_FindNet(struct RumenPower *power, const char *name);

/* Returns the number of the cell instance with a name such as "core/u7", or -1 if there is none. */
int RumenPower_FindInstance(struct RumenPower *power, const char *name);

/* Returns the name of the net with the number `net`, or NULL if there is none. The handle owns the text, which
 * lasts until RumenPower_Quit. */
const char *RumenPower_ReadNetName(struct RumenPower *power, int net);

/* Returns the name of the instance with the number `instance`, or NULL if there is none. The handle owns the text,
 * which lasts until RumenPower_Quit. */
const char *RumenPower_ReadInstanceName(struct RumenPower *power, int instance);

/* Returns the name of the cell that an instance has now, or NULL if there is no such instance. The handle owns the
 * text, which lasts until RumenPower_Quit. */
const char *RumenPower_ReadInstanceCell(struct RumenPower *power, int instance);

/* Returns the number of the net that is now at the pin named `pin` of an instance, or -1 if there is no such
 * instance or pin. An open pin has a net of its own. */
int RumenPower_ReadPinNet(struct RumenPower *power, int instance, const char *pin);

/* Prints to `fp` the summary that `rumen power` prints, and estimates first if need be. Returns 1, or 0 on
 * failure. */
int RumenPower_PrintInfo(struct RumenPower *power, FILE *fp);

/* Gives an instance the library cell named `cell`, which must have the same function, whatever its pins are
 * called. RumenPower_Undo takes that back. Returns 1, or 0 if the instance or the cell is unknown or the functions
 * differ. */
int RumenPower_Resize(struct RumenPower *power, int instance, const char *cell);

/* Takes back the latest change to one instance that still stands. Reading a file or adding to the design ends the
 * history of changes, unless it fails. Returns 1, or 0 if there is nothing to take back. */
int RumenPower_Undo(struct RumenPower *power);

/* Brings timing and the bound up to date after resizes, incrementally; reading a figure does so too. Returns how
 * many gates the bound visited, or -1 on failure. */
int RumenPower_Update(struct RumenPower *power);

/* Sets the options of RumenPower_Size. `timing` is one of the RUMEN_POWER_TIMING goals, at first KEEP. `flags` is
 * 0, as at first, or RUMEN_POWER_STEER_BY_BOUND, RUMEN_POWER_KEEP_PINS or both. Each watt of leakage counts as
 * `leakageWeight` watts, at first 0. Only gates whose transition metric is above `threshold` are resized; a
 * negative one is the default, which is 1 when the bound steers and leakage has no weight, else 0. Returns 1, or 0
 * for an unknown goal or flag, or a negative weight. */
int RumenPower_SetSizing(struct RumenPower *power, int timing, int flags, double leakageWeight, double threshold);

/* Sets further limits for RumenPower_Size. Every setup check must have `requiredSlack` ns of slack, at first 0.
 * The area must not pass `maxArea`; a negative one is no limit, as at first. A gate is resized only if its upper
 * bound of dynamic power is above `powerThreshold` W; 0 allows all. Returns 1, or 0 if the slack is not finite or
 * the threshold is negative or not finite. */
int RumenPower_SetSizingLimits(struct RumenPower *power, double requiredSlack, double maxArea, double powerThreshold);

/* Sets the workload that RumenPower_Size saves power under: RUMEN_POWER_SIMULATE, as at first,
 * RUMEN_POWER_SEQUENTIAL, RUMEN_POWER_REPLAY or RUMEN_POWER_RECORDED. The last two need their recording by the
 * time of sizing. Returns 1, or 0 for any other `method`. */
int RumenPower_SetSizingWorkload(struct RumenPower *power, int method);

/* Has RumenPower_Size pick no library cell whose name matches `pattern`, in which `*` and `?` are wildcards. Each
 * call adds a pattern, and NULL forgets them all. Returns 1, or 0 if `power` is NULL. */
int RumenPower_DontUse(struct RumenPower *power, const char *pattern);

/* Has RumenPower_Size leave alone each instance, of a cell or of a module, whose name matches `pattern`, in which
 * `*` and `?` are wildcards. Each call adds a pattern, and NULL forgets them all. Returns 1, or 0 if `power` is
 * NULL. */
int RumenPower_DontTouch(struct RumenPower *power, const char *pattern);

/* Resizes gates and swaps pins to save power, and estimates the result under its workload. RumenPower_NextChange
 * lists what has changed. Returns RUMEN_POWER_SIZED; RUMEN_POWER_SIZED_BUT_LATE if the constraints, the required
 * slack or the area cannot be met (see RumenPower_ReadWorstEndpoint); RUMEN_POWER_SIZED_UNTIL_CANCELLED if the
 * progress callback stopped it, which leaves the best legal netlist so far; or 0 on failure. */
int RumenPower_Size(struct RumenPower *power);

/* Returns the number of the first instance past `after` whose cell or wiring differs from what was read or built,
 * or -1 if there is none. To list all changes, start with -1 and pass each result back. */
int RumenPower_NextChange(struct RumenPower *power, int after);

/* Returns the name of the cell that an instance was read or built with, before any resizing, or NULL if there is
 * no such instance. The handle owns the text, which lasts until RumenPower_Quit. */
const char *RumenPower_ReadOriginalCell(struct RumenPower *power, int instance);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* RUMEN_POWER_H_ */
