// A workload for the accumulator: 64 busy cycles, with a clear in every 16, then 32 idle ones.
`timescale 1ns/1ns
module testbench;
  localparam PERIOD = 4, INPUT_DELAY = 1, RESET = 2, BUSY = 64, IDLE = 32;

  reg clock = 0, clear = 1, enable = 0;
  reg [3:0] a = 0, b = 0;
  wire [7:0] total;
  integer cycle = -RESET, seed = 1;

  accumulator dut (.clock(clock), .clear(clear), .enable(enable), .a(a), .b(b), .total(total));

  always #(PERIOD / 2) clock = !clock;

  always @(posedge clock) begin
    #INPUT_DELAY enable = cycle >= 0 && cycle < BUSY;
    clear = enable && cycle % 16 == 0;
    if (enable) {a, b} = $random(seed);
    cycle = cycle + 1;
  end

  initial begin
    #(PERIOD * RESET + 1) $dumpfile("accumulator.vcd");
    $dumpvars(0, dut);
    #(PERIOD * (BUSY + IDLE)) $finish;
  end
endmodule
