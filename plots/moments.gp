# The moments of an observable against L, log-log, a panel for each.
XScale = 'sizes'; YScale = 'log'
XLabel = SizeLabel
PanelHeight = 320
