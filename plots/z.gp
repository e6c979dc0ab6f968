# The dynamic exponent against q.
XLabel = QLabel; YLabel = '{/:Italic z}'; SharedY = 1
set xzeroaxis linecolor rgb '#bbbbbb' linewidth 0.6 dashtype solid
