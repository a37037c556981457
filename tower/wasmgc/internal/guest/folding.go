package guest

import "unicode"

// FoldRuns returns Unicode's simple case folding, which takes each character to the least that matches it. The table
// has two words for each run of characters that move by the same distance, in order:
//
//	first<<runShift | (last - first)<<1 | 1 if the run skips every other character
//	the distance
func FoldRuns() (table []uint32) {
	var first, last, stride, distance rune
	for r := range rune(unicode.CaseRanges[len(unicode.CaseRanges)-1].Hi + 1) {
		least := r
		for other := unicode.SimpleFold(r); other != r; other = unicode.SimpleFold(other) {
			least = min(least, other)
		}
		switch gap := r - last; {
		case least == r:
			continue
		case r-least == distance && r-first <= longestRun && (gap == stride || first == last && gap == 2):
			last, stride = r, gap
		default:
			first, last, stride, distance = r, r, 1, r-least
			table = append(table, 0, uint32(distance))
		}
		table[len(table)-2] = uint32(first<<runShift | (last-first)<<1 | (stride - 1))
	}
	return table
}
