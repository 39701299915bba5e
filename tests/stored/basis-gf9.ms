x,y
GF(3^2)
y^2+2*a*x+(a+2)*y,
x*y+(a+1),
x^2+a*y+1
