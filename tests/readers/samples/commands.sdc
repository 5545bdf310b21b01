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
