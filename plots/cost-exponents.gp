# The exponents of work against q in two dimensions. d_H - x_2 changes sign at Bounded.
XLabel = QLabel; YLabel = 'exponent of work per query'
Bounded = 4 * cos(pi * sqrt(2. / 3))**2
set xzeroaxis linecolor rgb '#bbbbbb' linewidth 0.6 dashtype solid
set arrow 1 from Bounded, graph 0 to Bounded, graph 1 nohead dashtype 3 linecolor rgb '#666666'
set label 1 sprintf('%s = %.4f', QLabel, Bounded) at Bounded, graph 0.55 offset 0.6, 0
