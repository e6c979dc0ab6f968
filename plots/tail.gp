# A tail as it was measured.
XScale = 'log'; YScale = 'log'
XLabel = '{/:Italic s}'
