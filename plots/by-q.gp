# Fitted exponents against q.
XLabel = QLabel; YLabel = 'exponent'
set xzeroaxis linecolor rgb '#bbbbbb' linewidth 0.6 dashtype solid
