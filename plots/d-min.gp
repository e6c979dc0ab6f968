# The shortest-path dimension against q, and its distance from the conjecture.
XLabel = QLabel; OwnYLabels = 1; PanelHeight = 300
y_label(panel) = '{/:Italic d}_{min}'.(panel == 2 ? ' − conjecture' : '')
