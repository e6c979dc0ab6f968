# The strategies side by side, where a scan has one size.
XScale = 'none'; YScale = 'log'; SharedY = 1
PanelWidth = Panels == 1 ? 360 : 200
