package limbs

import (
	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/word"
)

// Add returns x + y. It panics with [ErrTooLarge] if the sum is past the size limit.
func Add(z, x, y []uint32) []uint32 {
	n := len(x)
	if !word.Viewable || n != len(y) || cap(z) <= n {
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

// addUneven is Add for lengths that differ, or a destination with no room to spare.
func addUneven(z, x, y []uint32) []uint32 {
	if len(x) < len(y) {
		x, y = y, x
	}
	var carry word.Word
	switch {
	case len(x) <= 2:
		var sum word.Word
		if sum, carry = word.Add(wordAt(x, 0), wordAt(y, 0), 0); carry == 0 {
			return setWord(z, sum)
		}
		z = append(z[:0], uint32(sum), uint32(sum>>limbBits))
	case cap(z) < len(x) || !oneCall(z, x, y):
		return addAnywhere(z, x, y)
	case len(y) == 1 && y[0] == 0:
		z = append(z[:0], x...)
	default:
		z = z[:len(x)]
		carry = asm.AddLimbs(word.AsLimbs(z), word.AsLimbs(x), word.AsLimbs(y))
	}
	if carry != 0 {
		return append(z, 1)
	}
	return trimmed(z)
}

// oneCall reports whether a kernel may pass once up x and the shorter y, into a z that has the room.
func oneCall(z, x, y []uint32) bool {
	return len(x) <= word.Block && !word.Ahead(z, x) && !word.Ahead(z, y)
}

func addAnywhere(z, x, y []uint32) []uint32 {
	if x, y = word.Trim(x), word.Trim(y); len(x) < len(y) {
		x, y = y, x
	}
	sum := elementwise(z, x, y, spareLimbs)
	var carry word.Word
	for at := 0; at < len(x); at += word.Block {
		c, a, b := block(sum, at), block(x, at), block(y, at)
		out := asm.AddLimbs(c, a, b)
		if carry != 0 {
			out |= asm.AddLimbs(c, c, one[:])
		}
		carry = out
	}
	if carry != 0 {
		sum = append(sum, 1)
	}
	return withinLimit("limbs.Add", settle(z, sum))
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

func subAnywhere(z, x, y []uint32) []uint32 {
	diff := elementwise(z, x, y, 0)
	var borrow word.Word
	for at := 0; at < len(x); at += word.Block {
		c, a, b := block(diff, at), block(x, at), block(y, at)
		out := asm.SubLimbs(c, a, b)
		if borrow != 0 {
			out |= asm.SubLimbs(c, c, one[:])
		}
		borrow = out
	}
	return settle(z, word.Trim(diff))
}

var one = [...]word.Limb{1}

// block returns the limbs of x, if any, for the kernel call that starts at a position. The runtime may stop the
// goroutine before each call but the first.
func block(x []uint32, at int) []word.Limb {
	if at > 0 {
		word.Safepoint()
	}
	return word.AsLimbs(x[min(at, len(x)):min(at+word.Block, len(x))])
}

// elementwise returns len(x) limbs that can be written from the bottom up while x and y are read: z's if possible, and
// otherwise new ones with some to spare.
func elementwise(z, x, y []uint32, spare int) []uint32 {
	if cap(z) < len(x) || word.Ahead(z, x) || word.Ahead(z, y) {
		return make([]uint32, len(x), len(x)+spare)
	}
	return z[:len(x)]
}

// settle returns a trimmed value as a result, in z if it fits there.
func settle(z, value []uint32) []uint32 {
	switch n := len(value); {
	case n == 0:
		return append(z[:0], 0)
	case n > cap(z):
		return value
	case !word.Same(z[:n], value):
		word.Copy(z[:n], value)
	}
	return z[:len(value)]
}
