# The exponents of work against q in two dimensions. d_H - x_2 changes sign at Bounded.
PanelWidth = 440; PanelHeight = 340
XLabel = QLabel; YLabel = 'exponent of work per query'
Bounded = 4 * cos(pi * sqrt(2. / 3))**2
set xzeroaxis linetype 1 linecolor rgb '#bbbbbb' linewidth 0.6
set arrow 1 from Bounded, graph 0 to Bounded, graph 1 nohead dashtype 3 linecolor rgb '#666666'
set label 1 sprintf('%s = %.4f', QLabel, Bounded) at Bounded, graph 0.6 right offset -0.4, 0
