# The syndrome ideal of the Golay [23,12,7] code: x1 is the syndrome, the z are error locations.
z3,z2,z1,x1
2
x1+z1+z2+z3,
z1^24+z1,
z2^24+z2,
z3^24+z3
