# Two plane curves whose ideal has seven reduced bases.
x,y
0
x^2 - y^3,
x^3 - y^2 + x
