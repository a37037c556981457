package nat

// These count groups of digits, each of which is about a word.
var (
	// From here parsing goes by halves, and below it by Horner's rule.
	parseSplitThreshold = newThreshold("parse-split", 2, 65, 33, 33, 33)
	// From here output divides by a power of G, and below it by G again and again.
	formatSplitThreshold = newThreshold("format-split", 2, 10, 15, 15, 12)
	// From here a remainder is divided again, and below it becomes a fraction.
	formatHalveThreshold = newThreshold("format-halve", 1, 64, 64, 64, 64)
	// From here a remainder becomes a fraction once more, for the scaled remainder tree.
	formatScaleThreshold = newThreshold("format-scale", 1, 2048, 2048, 2048, 2048)
	// From here a fraction is expanded by halves, and below it a group at a time.
	formatExpandThreshold = newThreshold("format-expand", 2, 128, 128, 128, 128)
	// From here the lower half of a fraction comes from a wrap-around product, and below it from a low one.
	formatWrapThreshold = newThreshold("format-wrap", 1, 256, 256, 256, 256)
)
