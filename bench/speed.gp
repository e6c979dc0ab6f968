# From the tree's root: gnuplot bench/speed.gp >plots/speed.svg
Data = 'results/speed/results.csv'
set terminal svg size 880, 290 font 'sans,12' background '#ffffff'
set datafile separator ','
set datafile columnheaders
set logscale x 2
set logscale y
set xrange [10:1600]
set yrange [10:3e5]
set xtics (16, 64, 256, 1024)
set xlabel '{/:Italic L}'
unset mytics

array Q[4] = ['0.01', '0.5', '2', '3.5']
array Method[3] = ['peer-ibfs', 'peer-hdt', 'auto']
array Title[3] = ['peer, interleaved BFS', 'peer, HDT', 'auto']
array Ink[3] = [0x0072b2, 0xcc79a7, 0x000000]
array Marker[3] = [4, 12, 7]
wanted(i, m) = strcol('q') eq Q[i] && strcol('method') eq Method[m] ? column('L') : NaN

set datafile missing NaN
set multiplot layout 1, 4 margins 0.075, 0.99, 0.25, 0.9 spacing 0.012
do for [i = 1:4] {
    set title '{/:Italic q} = '.Q[i] offset 0, -0.7
    set ylabel (i == 1 ? 'ns per hit' : '')
    set format y (i == 1 ? '10^{%T}' : '')
    if (i == 1) { set key at screen 0.53, 0.04 center maxrows 1 reverse Left } else { unset key }
    plot for [m = 1:3] Data using (wanted(i, m)):'ns_per_hit':'error' with yerrorlines \
        linecolor rgb Ink[m] pointtype Marker[m] pointsize 0.7 title Title[m]
}
unset multiplot
