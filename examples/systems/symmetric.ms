# An ideal with 33 reduced bases.
a,b,c
0
a^2*b - c,
b^2*c - a,
c^2*a - b
