# The twisted cubic: the points (s^3, s^2*t, s*t^2, t^3) of projective space.
a,b,c,d
0
a*c-b^2,
b*d-c^2,
a*d-b*c
