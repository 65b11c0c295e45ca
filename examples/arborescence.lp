\ Reach every town from the well by the cheapest one-way pipes. The column x_a_b is a pipe from a to b.
\ One row is written. docs/generation.md has the command that generates those for the other sets of towns.
Minimize
 cost: 9 x_well_a + 10 x_well_b + 14 x_well_d + 2 x_a_b + 3 x_b_a + 8 x_b_c + 7 x_a_d + x_c_d + 4 x_d_c + 5 x_c_a
Subject To
 leave_well: x_well_a + x_well_b + x_well_d >= 1
Bounds
 x_well_a <= 1
 x_well_b <= 1
 x_well_d <= 1
 x_a_b <= 1
 x_b_a <= 1
 x_b_c <= 1
 x_a_d <= 1
 x_c_d <= 1
 x_d_c <= 1
 x_c_a <= 1
End
