# Changes made by `rumen size`. Source this in OpenSTA after link_design, and before reading parasitics.

# Instances are found by their exact names, which a pattern could not promise.
array unset ::rumen_instances
set rumen_iterator [sta::leaf_instance_iterator]
while {[$rumen_iterator has_next]} {
  set rumen_instance [$rumen_iterator next]
  set ::rumen_instances([string map [list \\ {}] [get_full_name $rumen_instance]]) $rumen_instance
}
$rumen_iterator finish

# Gives an instance a cell. The arguments after that are pairs: a pin, and the pin that gets its net.
proc rumen_change {name cell args} {
  set instance $::rumen_instances([string map [list \\ {}] $name])
  set moves {}
  foreach {old new} $args {
    set pin [$instance find_pin $old]
    if {$pin != "NULL" && [$pin net] != "NULL"} {
      lappend moves $new [$pin net]
      sta::disconnect_pin_cmd $pin
    }
  }
  replace_cell $instance [lindex [get_lib_cells */$cell] 0]
  foreach {new net} $moves {
    sta::connect_pin_cmd $instance [[$instance cell] find_port $new] $net
  }
}

