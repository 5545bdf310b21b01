# Changes made by `rumen size`. Source this in OpenSTA after link_design, and before reading constraints and parasitics.

# Instances are found by their exact names, which a pattern could not promise.
array unset ::rumen_instances
set rumen_iterator [sta::leaf_instance_iterator]
while {[$rumen_iterator has_next]} {
  set rumen_instance [$rumen_iterator next]
  set ::rumen_instances([string map [list \\ {}] [get_full_name $rumen_instance]]) $rumen_instance
}
$rumen_iterator finish

# Takes the nets off the first pin of each pair. Returns the second pins, each with the net that it is to get.
proc rumen_disconnect {instance pairs} {
  set moves {}
  foreach {old new} $pairs {
    set pin [$instance find_pin $old]
    if {$pin != "NULL" && [$pin net] != "NULL"} {
      lappend moves $new [$pin net]
      sta::disconnect_pin_cmd $pin
    }
  }
  return $moves
}

proc rumen_connect {instance moves} {
  foreach {new net} $moves {
    sta::connect_pin_cmd $instance [[$instance cell] find_port $new] $net
  }
}

# Gives an instance a cell with the same pins. The arguments after that are pairs: a pin, and the pin that gets its net.
proc rumen_change {name cell args} {
  set instance $::rumen_instances([string map [list \\ {}] $name])
  set moves [rumen_disconnect $instance $args]
  replace_cell $instance [lindex [get_lib_cells */$cell] 0]
  rumen_connect $instance $moves
}

# The same for a cell with other pins, for which the instance has to be made anew.
proc rumen_rebuild {name cell args} {
  set instance $::rumen_instances([string map [list \\ {}] $name])
  set moves [rumen_disconnect $instance $args]
  set parent [$instance parent]
  set local_name [get_name $instance]
  sta::delete_instance_cmd $instance
  rumen_connect [sta::make_instance_cmd $local_name [lindex [get_lib_cells */$cell] 0] $parent] $moves
}
