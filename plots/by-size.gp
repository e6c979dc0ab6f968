# A cost or a time against L, log-log, with one range for all panels.
XScale = 'sizes'; YScale = 'log'; SharedY = 1
XLabel = SizeLabel
