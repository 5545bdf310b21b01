set period [expr {2 * (3 + max(1, 0.5)) ** 1}]; set late {a}
set_units -time ns -capacitance 1ff
create_clock -name clk -period $period -waveform {0 4}
create_clock -name other -period ${period} [get_ports b]
create_generated_clock -name half -source b -divide_by 2 -invert [get_pins x3/Y]
set_clock_groups -asynchronous -group clk -group "other half"
set_clock_uncertainty -setup 0.1 [all_clocks]
set_clock_transition 0.05 [get_clocks c*]
lappend late [lindex [lreplace [list x y z] 0 0] end] [llength $late] [lsearch -exact $late a]
set_input_delay 0.25 -clock clk [remove_from_collection [all_inputs -no_clocks] [get_ports b]]
set_output_delay 0.5 -max -add_delay -clock [get_clocks clk] \
    [all_outputs]
set_input_transition -rise 0.1 a
set_driving_cell -lib_cell INV_D1 -pin Y -from_pin A a
set_load 3 [get_ports {y*}]
set_load -wire_load 1 [get_nets -hierarchical n?]
set_false_path -from [get_ports a] -through [get_cells x4] -to y
set_case_analysis 1 [get_nets n4]
proc scaled {time {factor 2}} { return [expr {$time > 0 ? $time * $factor : 0}] }
foreach {option time} {-rise 0.1 -fall 0.2} {
    if {[string match -r* $option]} { set_clock_latency $option [scaled $time] [get_clocks other] }
}
set_clock_latency -source -late 0.3 clk
create_clock -name second -period 3 -add [get_ports b]
create_generated_clock -name edges -source b -master_clock other -edges {1 3 5} -edge_shift {0 1 0} -add x3/Y
set_clock_uncertainty -from clk -to second -hold 0.05
set_propagated_clock [get_clocks second]
set_multicycle_path 2 -setup -from [get_clocks clk] -to y
set_max_delay 6 -through x2/Y -through [get_nets y]
set_min_delay 0.5 -rise_from a
set_timing_derate -late -cell_delay 1.1 [get_cells -filter {ref_name =~ AND*}]
set_disable_timing -from B -to Y x2
set_max_transition 0.5 [current_design]
set_max_fanout 4 [all_inputs]
set_dont_touch [get_cells -of_objects [get_nets n1]]
set_dont_use [get_lib_cells */AND2_D3]
set_power_activity -input -activity 0.2 -duty 0.4
set_switching_activity -toggle_rate 0.1 -static_probability 0.3 -base_clock clk [get_ports -regexp {^a$}]
