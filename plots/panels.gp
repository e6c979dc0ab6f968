# Lays out and draws any figure, on standard output, from these variables:
#   Format                  'svg' (the default), 'png' or 'pdf'
#   Panels, Title[]         and for each panel the extent of its data: XLow[], XHigh[], the least
#                           positive value XLeast[], and likewise for y
#   Curves, Panel[], $Data  each curve's panel, and its block of x, y and error
#   Keys, Key[], KeyLength[]  the key's texts, and their lengths in characters
#   Stroke[], Ink[], Steps[]  the pens of the curves and then of the keys; see style.gp
# Titles and keys may hold users' text. They are only ever named, never pasted into a command.

Rows = (Panels + Columns - 1) / Columns
Left = 72; Right = 18; Bottom = 50; Top = Title[1] eq '' ? 8 : 26
Across = SharedY ? 18 : OwnYLabels ? 100 : 54; Down = 60
Width = Left + Columns * PanelWidth + (Columns - 1) * Across + Right

# The key flows along the top.
array KeyX[Keys + 1]; array KeyRow[Keys + 1]
x = Left; row = 0
do for [k = 1:Keys] {
    room = 44 + 7.4 * KeyLength[k]
    if (x > Left && x + room > Width + 14) { x = Left; row = row + 1 }
    KeyX[k] = x; KeyRow[k] = row; x = x + room
}
Top = Top + 8 + (Keys ? 20 * (row + 1) : 0)
Height = Top + Rows * PanelHeight + (Rows - 1) * Down + Bottom
sx(pixels) = 1. * pixels / Width
sy(pixels) = 1 - 1. * pixels / Height

if (!exists('Format')) { Format = 'svg' }
if (Format eq 'svg') {
    set terminal svg size Width, Height enhanced font 'sans-serif,13' background '#ffffff'
    Dot = 0.66
    set xtics offset 0, 0.25
}
if (Format eq 'png') {
    set terminal pngcairo size 2 * Width, 2 * Height enhanced font 'sans-serif,13' \
        fontscale 1.45 linewidth 2 dashlength 1.8 background '#ffffff'
    Dot = 1.9
}
if (Format eq 'pdf') {
    set terminal pdfcairo size Width / 96., Height / 96. enhanced font 'sans-serif,13' \
        fontscale 0.54 linewidth 1.5 background '#ffffff'
    Dot = 0.68
}
set dashtype 2 (5, 5)

do for [k = 1:Keys] {
    pen = Curves + k; y = sy(16 + 20 * KeyRow[k])
    set label 100 + k Key[k] at screen sx(KeyX[k] + 28), screen y left
    if (has_marker(pen)) {
        set label 200 + k '' at screen sx(KeyX[k] + 14), screen y point pointtype marker(pen) \
            pointsize Dot * marker_size(pen) linecolor rgb colour(pen)
    } else {
        set arrow 100 + k from screen sx(KeyX[k]), screen y to screen sx(KeyX[k] + 23), screen y \
            nohead linewidth line_width(pen) dashtype 1 + (Stroke[pen] == Dashed) \
            linecolor rgb colour(pen)
    }
}

if (SharedY) {
    do for [p = 1:Panels] {
        YLow[1] = min(YLow[1], YLow[p]); YHigh[1] = max(YHigh[1], YHigh[p])
        YLeast[1] = min(YLeast[1], YLeast[p])
    }
}

# A round step that cuts a span into at most `parts` parts.
decade(least) = 10.**floor(log10(least))
digit(ratio) = ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10
round_step(span) = decade(span / parts) * digit(span / parts / decade(span / parts))

# Commands that set the range and tics of the axis A, from the variables of the loop below.
linear_axis(A) = "low = zero ? min(low, 0) : low; \
    pad = high - low > 1e-6 * abs(high) ? 0.05 * (high - low) : max(0.1 * abs(high), 0.1); \
    low = zero && low == 0 ? 0 : low - pad; high = high + pad; \
    unset logscale ".A."; set ".A."range [low:high]; set ".A."tics round_step(high - low); \
    unset m".A."tics; set format ".A." '%h'"
log_axis(A) = "high = max(high, least); pad = max((high / least)**0.05, 1.1); \
    low = least / pad; high = high * pad; decades = log10(high / low); \
    set ".A."range [low:high]; set logscale ".A."; set ".A."tics (); set format ".A." '%h'"
tic(A, value, text) = sprintf("set %stics add ('%s' %.6e %d)", A, text, value, text eq '')
power_of_ten(n) = low > 0.002 && high < 2e4 ? sprintf('%g', 10.**n) \
                : sprintf('10^{%s%d}', n < 0 ? '−' : '', abs(n))
multiple(m, n) = m == 1 ? power_of_ten(n) : abs(n) < 4 ? sprintf('%g', m * 10.**n) \
               : sprintf('%d×%s', m, power_of_ten(n))
is_labelled(m, n) = m == 1 ? n % ceil(decades / parts) == 0 \
                  : decades < parts / 3.2 && (m == 2 || m == 5)

set multiplot
do for [p = 1:Panels] {
    column = (p - 1) % Columns
    x = Left + column * (PanelWidth + Across); y = Top + (p - 1) / Columns * (PanelHeight + Down)
    set lmargin at screen sx(x); set rmargin at screen sx(x + PanelWidth)
    set tmargin at screen sy(y); set bmargin at screen sy(y + PanelHeight)
    set label 301 Title[p] at screen sx(x + PanelWidth / 2), screen sy(y - 13) center
    set label 302 (p + Columns > Panels ? XLabel : '') center \
        at screen sx(x + PanelWidth / 2), screen sy(y + PanelHeight + 36)
    set label 303 (column == 0 || OwnYLabels ? y_label(p) : '') center rotate by 90 \
        at screen sx(x - (column ? 72 : 57)), screen sy(y + PanelHeight / 2)

    do for [A in 'x y'] {
        from = A eq 'y' && SharedY ? 1 : p
        scale = A eq 'x' ? XScale : YScale
        low = A eq 'x' ? XLow[from] : YLow[from]; high = A eq 'x' ? XHigh[from] : YHigh[from]
        least = A eq 'x' ? XLeast[from] : YLeast[from]
        zero = FromZero && A eq 'y'; parts = A eq 'x' ? PanelWidth / 42. : PanelHeight / 32.
        eval scale eq 'log' || scale eq 'sizes' ? log_axis(A) : linear_axis(A)
        bare = A eq 'y' && SharedY && column > 0
        if (bare) { set format y '' }
        if (scale eq 'none') { set xrange [0:XHigh[p] + 1]; unset xtics }
        if (scale eq 'sizes' && decades >= 0.5) {
            every = ceil(decades / log10(2) * 34 / PanelWidth)
            last = floor(log(high) / log(2))
            do for [n = ceil(log(low) / log(2)):last] {
                eval tic(A, 2.**n, (last - n) % every ? '' : sprintf('%.0f', 2.**n))
            }
        }
        if (scale eq 'log' && decades >= 0.7) {
            do for [n = floor(log10(low)):floor(log10(high))] {
                do for [m = 1:(decades < 8 ? 9 : 1)] {
                    eval tic(A, m * 10.**n, !is_labelled(m, n) ? '' : bare ? ' ' : multiple(m, n))
                }
            }
        }
        if ((scale eq 'log' && decades < 0.7) || (scale eq 'sizes' && decades < 0.5)) {
            step = round_step(high - low)
            do for [n = ceil(low / step):floor(high / step)] {
                eval tic(A, n * step, bare ? ' ' : sprintf('%g', n * step))
            }
        }
    }

    # Lines go under markers. An error bar that would leave a log axis ends at its foot.
    foot = YScale eq 'log' ? low : -1e300
    lines = ''; bars = ''; markers = ''
    do for [c = 1:Curves] {
        if (Panel[c] != p) { continue }
        data = sprintf(', $Data index %d using 1:2', c - 1)
        ink = sprintf(' linecolor rgb %d', colour(c))
        dots = sprintf(' pointtype %d pointsize %f', marker(c), Dot * marker_size(c))
        if (has_line(c)) {
            lines = lines.data.' with lines'.ink.sprintf(' linewidth %f dashtype %d', \
                line_width(c), 1 + (Stroke[c] == Dashed))
        }
        if (Stroke[c] < Solid) {
            bars = bars.data.':(max($2 - $3, foot)):($2 + $3) with yerrorbars pointtype -1'.ink
        }
        if (has_marker(c)) { markers = markers.data.' with points linewidth 0.8'.ink.dots }
    }
    eval 'plot NaN'.lines.bars.markers

    unset for [k = 1:Keys] label 100 + k
    unset for [k = 1:Keys] label 200 + k
    unset for [k = 1:Keys] arrow 100 + k
}
unset multiplot
