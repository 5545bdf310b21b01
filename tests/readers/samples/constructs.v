`begin_keywords "1800-2005"
`define WIDTH 2
`define GATE AND2_D1 // not part of the macro
`define TOP_BIT \
  (`WIDTH - 1)
`delay_mode_path
timeunit 1ns;

module macro (d, q);
  input d;
  output q;
endmodule

module pair #(parameter N = 2, NAME = "p") (.in({a, b}), .out(y), .spare(), );
  localparam TOP = $clog2(2 ** N) - 1;
  input a, b;
  output y;
  wire [TOP:0] n;
  INV_D1 i [TOP:0] (.A({a, b}), .Y(n));
  `GATE g (n[0 +: 1], n[1 -: 1], y);
endmodule : pair

module implicit (input var logic A, B, output Y);
  AND2_D1 first (.A, .B, .Y(m));
  AND2_D2 second (.*, .B(m));
endmodule

module constructs (.data(d), .select({s, t}), y, z[1:0], pad);
  input [2 * `WIDTH - 1:0] d;
  input s, t;
  output [`TOP_BIT:0] y, z;
  inout pad;
  (* note = "a *) b" *) wire vectored [0:1] #1 p, q;
  wire \p[0] , j, k, l;
  tri1 high;
  pulldown (low);
  pair #(.N(`WIDTH), .NAME("q")) u [0:1] (.in(d), .out(p), .spare(s)), v (.\in[1] (s), .\in[0] (high), .out(\p[0] ));
  AND2_D1 #(1) g [1:0] (.A(p), .B(t), .Y(q)), h [1:0] (q, '1, y);
  tran (j, \p[0] ), named (k, j);
  alias l = k;
  buf (strong0, strong1) (m, l);
  implicit w (m, boxed, z[1]);
  macro box (.d(low), .q(boxed));
  assign (strong1, strong0) #(1, 2) z[0] = (pad);
endmodule
`end_keywords
