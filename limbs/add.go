package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// Add returns x + y. It panics with [ErrTooLarge] if the sum is past the size limit.
func Add(z, x, y []uint32) []uint32 {
	n := len(x)
	if !word.Viewable || n != len(y) || cap(z) <= n {
		if len(y) == 1 && y[0] == 0 && n > 0 && n <= word.Block && x[n-1] != 0 {
			return append(z[:0], x...)
		}
		return addUneven(z, x, y)
	}
	// Up to four words cost less than a call. They are all read first, so z may overlap them in any way.
	var carry word.Word
	switch {
	case n > 8:
		switch {
		case word.Ahead(z, x) || word.Ahead(z, y):
			return addAnywhere(z, x, y)
		case n&^(word.Block-2) == 0: // whole words, within one block
			carry = asm.Add(word.View(z[:n]), word.View(x), word.View(y), 0)
		case n < word.Block:
			carry = asm.AddLimbs(word.AsLimbs(z[:n]), word.AsLimbs(x), word.AsLimbs(y))
		default:
			return addAnywhere(z, x, y)
		}
	case n == 8:
		c, a, b := (*[4]word.Word)(word.View(z[:8])), (*[4]word.Word)(word.View(x)), (*[4]word.Word)(word.View(y))
		w0, k := word.Add(a[0], b[0], 0)
		w1, k := word.Add(a[1], b[1], k)
		w2, k := word.Add(a[2], b[2], k)
		w3, k := word.Add(a[3], b[3], k)
		c[0], c[1], c[2], c[3], carry = w0, w1, w2, w3, k
	case n == 6:
		c, a, b := (*[3]word.Word)(word.View(z[:6])), (*[3]word.Word)(word.View(x)), (*[3]word.Word)(word.View(y))
		w0, k := word.Add(a[0], b[0], 0)
		w1, k := word.Add(a[1], b[1], k)
		w2, k := word.Add(a[2], b[2], k)
		c[0], c[1], c[2], carry = w0, w1, w2, k
	case n == 4:
		c, a, b := (*[2]word.Word)(word.View(z[:4])), (*[2]word.Word)(word.View(x)), (*[2]word.Word)(word.View(y))
		w0, k := word.Add(a[0], b[0], 0)
		w1, k := word.Add(a[1], b[1], k)
		c[0], c[1], carry = w0, w1, k
	case n == 2:
		word.View(z[:2])[0], carry = word.Add(word.View(x)[0], word.View(y)[0], 0)
	case n <= 1:
		return setWord(z, wordAt(x, 0)+wordAt(y, 0))
	case word.Ahead(z, x) || word.Ahead(z, y):
		return addAnywhere(z, x, y)
	default:
		z = z[:n]
		for i := range z {
			carry += word.Word(x[i]) + word.Word(y[i])
			z[i], carry = uint32(carry), carry>>limbBits
		}
	}
	z = z[:n+1]
	z[n] = uint32(carry)
	return trimmed(z[:n+int(carry)]) // no branch waits on the carry, which is as likely as not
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
	return trimmed(z), negative
}
