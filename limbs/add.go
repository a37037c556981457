package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// addAnyLength is Add, which is generated, for the shapes that it has no case for.
func addAnyLength(z, x, y []uint32) []uint32 {
	if len(x) < len(y) {
		x, y = y, x
	}
	n := len(x)
	var carry word.Word
	switch {
	case n <= 2:
		var sum word.Word
		if sum, carry = word.Add(wordAt(x, 0), wordAt(y, 0), 0); carry == 0 {
			return setWord(z, sum)
		}
		return append(z[:0], uint32(sum), uint32(sum>>limbBits), 1)
	case len(y) == 1 && y[0] == 0 && n <= word.Block && x[n-1] != 0:
		return append(z[:0], x...)
	case cap(z) < n || !oneCall(z, x, y):
		return addAnywhere(z, x, y)
	}
	if carry = asm.AddLimbs(word.AsLimbs(z[:n]), word.AsLimbs(x), word.AsLimbs(y)); cap(z) > n {
		z[:n+1][n] = uint32(carry)
		return nat.TrimLimbs(z[:n+int(carry)]) // no branch waits on the carry, which is as likely as not
	}
	return nat.TrimLimbs(append(z[:n], []uint32{1}[:carry]...))
}

// Sub returns |x - y|, and whether x < y.
func Sub(z, x, y []uint32) (diff []uint32, negative bool) {
	if x, y = word.Trim(x), word.Trim(y); less(x, y) {
		x, y, negative = y, x, true
	}
	switch {
	case len(x) <= 2:
		return setWord(z, wordAt(x, 0)-wordAt(y, 0)), negative
	case cap(z) < len(x) || !oneCall(z, x, y):
		return subAnywhere(z, x, y), negative
	}
	z = z[:len(x)]
	asm.SubLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	return nat.TrimLimbs(z), negative
}
