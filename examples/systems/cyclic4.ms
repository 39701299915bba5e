# The cyclic 4-roots, which form a curve.
a,b,c,d
0
a + b + c + d,
a*b + b*c + c*d + d*a,
a*b*c + b*c*d + c*d*a + d*a*b,
a*b*c*d - 1
