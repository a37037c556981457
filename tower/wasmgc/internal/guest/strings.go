package guest

// The format of foldRuns, which FoldRuns describes.
const (
	runShift   = 10
	longestRun = 1<<(runShift-1) - 1
)

// The module initialises this global with the result of FoldRuns.
var foldRuns limbs

// fold returns the least character that simple case folding makes equal to c.
func fold(c int32) int32 {
	switch {
	case 'a' <= c && c <= 'z':
		return c - ('a' - 'A')
	case c < 0x80:
		return c
	}
	low, high := 0, len(foldRuns)>>1 // the last run that starts at or before c is in [low, high)
	for high-low > 1 {
		if middle := (low + high) >> 1; int32(foldRuns[2*middle]>>runShift) <= c {
			low = middle
		} else {
			high = middle
		}
	}
	run := int32(foldRuns[2*low])
	if offset := c - run>>runShift; offset <= run>>1&longestRun && offset&run&1 == 0 {
		return c - int32(foldRuns[2*low+1])
	}
	return c
}

// decode returns the character at s[i] and the index after it. A byte that is not UTF-8 comes back negated.
func decode(s text, i int) (character int32, next int) {
	lead := int32(s[i])
	size := leadingZeros32(uint32(lead^0xFF) << 24)
	switch {
	case size == 0:
		return lead, i + 1
	case size == 1 || size > 4 || i+size > len(s):
		return -lead, i + 1
	}
	c := lead & (0x7F >> size)
	for j := i + 1; j < i+size; j++ {
		if int32(s[j])>>6 != 0b10 {
			return -lead, i + 1
		}
		c = c<<6 | int32(s[j])&0x3F
	}
	// Sizes 3 and 4 start at 2^11 and 2^16. Surrogates are not characters.
	if c < max(0x80, int32(1)<<(5*size-4)) || c > 0x10FFFF || 0xD800 <= c && c <= 0xDFFF {
		return -lead, i + 1
	}
	return c, i + size
}

// SameChar reports whether y is the character x.
func SameChar(x, y any) bool { return is[*char](y) && x.(*char).code == y.(*char).code }

// SameCharFolded is SameChar without case.
func SameCharFolded(x, y any) bool {
	return is[*char](y) && fold(x.(*char).code) == fold(y.(*char).code)
}

// SameString reports whether y is a string with the text of the string x.
func SameString(x, y any) bool {
	if !is[text](y) || len(x.(text)) != len(y.(text)) {
		return false
	}
	s, t := x.(text), y.(text)
	for i := range len(s) {
		if s[i] != t[i] {
			return false
		}
	}
	return true
}

// SameStringFolded is SameString without case.
func SameStringFolded(x, y any) bool {
	if !is[text](y) {
		return false
	}
	s, t := x.(text), y.(text)
	var a, b int32
	var i, j int
	for i < len(s) && j < len(t) {
		a, i = decode(s, i)
		b, j = decode(t, j)
		if a != b && fold(a) != fold(b) {
			return false
		}
	}
	return i == len(s) && j == len(t)
}
