# The dynamic exponent against q.
XLabel = QLabel; YLabel = '{/:Italic z}'; SharedY = 1
set xzeroaxis linetype 1 linecolor rgb '#bbbbbb' linewidth 0.6
