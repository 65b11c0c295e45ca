\ A linear objective over an ellipse.
Minimize
 obj: x1 - x2
Subject To
 g: [ 3 x1 ^2 - 2 x1 * x2 + x2 ^2 ] <= 1
Bounds
 -2 <= x1 <= 2
 -2 <= x2 <= 2
End
