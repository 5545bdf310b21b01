# The accumulator's constraints. Its test bench drives the inputs at the same delay.
create_clock -name clock -period 4 [get_ports clock]
set_input_delay 1 -clock clock [get_ports {clear enable a* b*}]
set_input_transition 0.05 [get_ports {clear enable a* b*}]
set_output_delay 1 -clock clock [all_outputs]
set_load 5 [all_outputs]
