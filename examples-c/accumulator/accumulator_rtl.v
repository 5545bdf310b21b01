// A 4 by 4 multiply-accumulate with registered operands, an enable and a synchronous clear.

module operands (input clock, input enable, input [3:0] a, input [3:0] b,
                 output reg valid, output reg [3:0] x, output reg [3:0] y);
  always @(posedge clock) begin
    valid <= enable;
    x <= a;
    y <= b;
  end
endmodule

module accumulator (input clock, input clear, input enable, input [3:0] a, input [3:0] b, output reg [7:0] total);
  wire valid;
  wire [3:0] x, y;

  operands stage (.clock(clock), .enable(enable), .a(a), .b(b), .valid(valid), .x(x), .y(y));

  always @(posedge clock)
    if (clear) total <= 0;
    else if (valid) total <= total + x * y;
endmodule
