// A 4 by 4 array multiplier with registered outputs. Its carries ripple, so it glitches.

module full_adder (input a, input b, input carry_in, output sum, output carry_out);
  wire differs, both_n, passes_n;
  XOR2_X2 half (.A(a), .B(b), .Y(differs));
  XOR2_X2 whole (.A(differs), .B(carry_in), .Y(sum));
  NAND2_X2 both (.A(a), .B(b), .Y(both_n));
  NAND2_X2 passes (.A(differs), .B(carry_in), .Y(passes_n));
  NAND2_X4 carry (.A(both_n), .B(passes_n), .Y(carry_out));
endmodule

module masked (input [3:0] a, input enable, output [3:0] y);
  wire [3:0] y_n;
  NAND2_X2 mask0 (.A(a[0]), .B(enable), .Y(y_n[0]));
  INV_X4 restore0 (.A(y_n[0]), .Y(y[0]));
  NAND2_X2 mask1 (.A(a[1]), .B(enable), .Y(y_n[1]));
  INV_X4 restore1 (.A(y_n[1]), .Y(y[1]));
  NAND2_X2 mask2 (.A(a[2]), .B(enable), .Y(y_n[2]));
  INV_X4 restore2 (.A(y_n[2]), .Y(y[2]));
  NAND2_X2 mask3 (.A(a[3]), .B(enable), .Y(y_n[3]));
  INV_X4 restore3 (.A(y_n[3]), .Y(y[3]));
endmodule

// sum = so_far + a * b
module row (input [3:0] a, input b, input [3:0] so_far, output [4:0] sum);
  wire [3:0] term;
  wire [3:1] carry;
  masked product (.a(a), .enable(b), .y(term));
  full_adder bit0 (term[0], so_far[0], 1'b0, sum[0], carry[1]);
  full_adder bit1 (term[1], so_far[1], carry[1], sum[1], carry[2]);
  full_adder bit2 (term[2], so_far[2], carry[2], sum[2], carry[3]);
  full_adder bit3 (term[3], so_far[3], carry[3], sum[3], sum[4]);
endmodule

module multiplier (input clock, input [3:0] a, input [3:0] b, output [7:0] product);
  wire [7:0] next;
  wire [2:0] after0;
  wire [3:0] after1, after2;
  masked row0 (.a(a), .enable(b[0]), .y({after0, next[0]}));
  row row1 (.a(a), .b(b[1]), .so_far({1'b0, after0}), .sum({after1, next[1]}));
  row row2 (.a(a), .b(b[2]), .so_far(after1), .sum({after2, next[2]}));
  row row3 (.a(a), .b(b[3]), .so_far(after2), .sum(next[7:3]));
  DFF_X1 \product_reg[0]  (.CK(clock), .D(next[0]), .Q(product[0]));
  DFF_X1 \product_reg[1]  (.CK(clock), .D(next[1]), .Q(product[1]));
  DFF_X1 \product_reg[2]  (.CK(clock), .D(next[2]), .Q(product[2]));
  DFF_X1 \product_reg[3]  (.CK(clock), .D(next[3]), .Q(product[3]));
  DFF_X1 \product_reg[4]  (.CK(clock), .D(next[4]), .Q(product[4]));
  DFF_X1 \product_reg[5]  (.CK(clock), .D(next[5]), .Q(product[5]));
  DFF_X1 \product_reg[6]  (.CK(clock), .D(next[6]), .Q(product[6]));
  DFF_X1 \product_reg[7]  (.CK(clock), .D(next[7]), .Q(product[7]));
endmodule
