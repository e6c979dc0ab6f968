# Fitted exponents against q.
XLabel = QLabel; YLabel = 'exponent'
set xzeroaxis linetype 1 linecolor rgb '#bbbbbb' linewidth 0.6
