`timescale 1ns / 1ps
`define FLAT
(* keep = "yes" *)
module stage (input wire [1:0] in, output out);
  AND2_D1 \g[0] (in[1], in[0], out);
endmodule

module cone (a, b, bus, y);
  input a, b;
  input [3:2] bus;
  output y;
  wire [0:3] n;
  wire one;
  supply0 zero;
  parameter WIDTH = 4;
`ifdef FLAT
  assign {c, one} = {bus[3], 1'b1}, y = \y/in ;
`else
  assign y = {2{1'hx}};
`endif
  stage first (bus[3:2], n[0]), second (.in({a, n[0]}), .out(n[1]));
  INV_D1 #(1) x3 (.A(n[0]), .Y(n[2])); // a comment
  INV_D05 x4 (.A(n[2]), .Y(n[3]));
  AND2_D2 x5 (.A(n[1]), .B(n[3]), .Y(\y/in ));
  AND2_D1 tied (.A(b), .B(4'd0), .Y());
  TAP tap ();
endmodule
