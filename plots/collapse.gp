# A tail in its scaling variables.
XScale = 'log'; FromZero = 1
