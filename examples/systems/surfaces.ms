# Three surfaces whose ideal has 360 reduced bases.
a,b,c
0
a^5 + b^3 + c^2 - 1,
a^2 + b^2 + c - 1,
a^6 + b^5 + c^3 - 1
