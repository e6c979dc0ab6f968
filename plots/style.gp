# What all figures share. sweeny gives gnuplot a figure's data, this file, the figure's own file and
# panels.gp, in that order; `sweeny plot DIR --scripts` saves the whole, to be edited and run.

# Colours for colour-blind readers: Okabe and Ito's, grey, and Paul Tol's. Methods take them in the
# order of their registry, and plug-ins follow. Markers differ too, for print in black and white.
# The lists have no common period, so a colour that comes round again has another marker.
array Palette[17] = [0xd55e00, 0x0072b2, 0x009e73, 0xcc79a7, 0xe69f00, 0x000000, 0x666666, \
                     0x332288, 0x56b4e9, 0x882255, 0x999933, 0x117733, 0xee3377, 0x44aa99, \
                     0xaa4499, 0x663300, 0x444444]
array Markers[14] = [7, 5, 9, 13, 11, 15, 1, 4, 8, 12, 10, 3, 2, 14]

# Viridis, short of its pale end, for curves that are ordered by L or q.
array Gradient[6] = [0x440154, 0x433e85, 0x2d708e, 0x1e9b8a, 0x52c569, 0xc2c423]
channel(rgb, shift) = (rgb >> shift) & 255
blend(i, f, shift) = int((1 - f) * channel(Gradient[i], shift) \
                         + f * channel(Gradient[i + 1], shift)) << shift
between(i, f) = blend(i, f, 16) + blend(i, f, 8) + blend(i, f, 0)
shade(t) = t >= 1 ? Gradient[6] : between(1 + int(5 * t), 5 * t - int(5 * t))

min(a, b) = a < b ? a : b
max(a, b) = a > b ? a : b

# A pen is a curve or an entry of the key.
Points = 1; Joined = 2; Hollow = 3; Solid = 4; Dashed = 5; Rings = 6
colour(pen) = Steps[pen] ? shade(Ink[pen] / max(Steps[pen] - 1., 1.)) \
            : Palette[1 + Ink[pen] % |Palette|] + (Faint && Stroke[pen] == Joined ? 0x70000000 : 0)
marker(pen) = Stroke[pen] == Rings ? 6 \
            : Markers[1 + Ink[pen] % (Steps[pen] ? 6 : |Markers|)] - (Stroke[pen] == Hollow)
marker_size(pen) = Stroke[pen] == Rings ? 1.35 : Stroke[pen] == Hollow ? 1.3 \
                 : marker(pen) == 4 || marker(pen) == 5 ? 0.72 : marker(pen) == 7 ? 0.8 : 1
has_marker(pen) = Stroke[pen] < Solid || Stroke[pen] == Rings
has_line(pen) = Stroke[pen] == Joined || Stroke[pen] == Solid || Stroke[pen] == Dashed
line_width(pen) = Stroke[pen] == Solid ? 1.3 : Stroke[pen] == Dashed ? 1.2 : 0.8

# A figure's own file may change these. Sizes are in pixels of the SVG, which print at 1/96 inch.
Roomy = Keys > 8 && Panels <= 4 ? 1.3 : 1
PanelWidth = int(Roomy * (Panels == 1 ? 460 : Panels == 2 ? 340 : Panels <= 6 ? 250 : 200))
PanelHeight = int(Roomy * (Panels == 1 ? 320 : Panels == 2 ? 270 : Panels <= 6 ? 210 : 190))
Columns = Panels <= 3 ? Panels : Panels == 4 ? 2 : Panels <= 6 || Panels == 9 ? 3 \
        : Panels <= 20 ? 4 : 6
XScale = 'linear'; YScale = 'linear' # or 'log'; for x also 'sizes', a log scale in twos, or 'none'
FromZero = 0                         # whether a linear y axis takes in zero
SharedY = 0                          # whether all panels have one range of y
Faint = 0                            # whether joined points stand back
y_label(panel) = YLabel
OwnYLabels = 0                       # whether y_label differs along a row
SizeLabel = '{/:Italic L}'; QLabel = '{/:Italic q}'

set border 15 linewidth 0.8 linecolor rgb '#333333'
set tics in scale 0.7, 0.35 textcolor rgb '#000000'
set errorbars 0.6
# 0 would blank out a whole marker at each error bar. Much less than this is written to an SVG as
# scale(0.00), at which converters such as rsvg-convert stop.
set pointintervalbox 0.005
set clip two
set minussign
unset key
