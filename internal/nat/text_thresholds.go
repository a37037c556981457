package nat

// These count groups of digits, each of which is about a word.
var (
	// From here parsing goes by halves, and below it by Horner's rule.
	parseSplitThreshold = newThreshold("parse-split", 2, 33, 33, 17, 33)
	// From here output divides by a power of G, and below it by G again and again.
	formatSplitThreshold = newThreshold("format-split", 2, 13, 17, 17, 13)
	// From here a remainder is divided again, and below it becomes a fraction.
	formatHalveThreshold = newThreshold("format-halve", 1, 32, 32, 128, 32)
	// From here a remainder becomes a fraction once more, for the scaled remainder tree.
	formatScaleThreshold = newThreshold("format-scale", 1, 2048, 512, 2048, 4096)
	// From here a fraction is expanded by halves, and below it a group at a time.
	formatExpandThreshold = newThreshold("format-expand", 2, 128, 256, 64, 256)
	// From here a power keeps a transform only once it has been used often.
	textLargePowerThreshold = newThreshold("text-large-power", 1, 1<<15, 1<<15, 1<<15, 1<<15)
)
