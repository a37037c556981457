package limbs

import (
	"math/bits"

	"github.com/numtower/numtower/asm"
	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// Sums work on the limbs where they lie: the engine takes y's whole pairs, and the rest is finished here.

// Add returns x + y. It panics with [ErrTooLarge] if the sum is past the size limit.
func Add(z, x, y []uint32) []uint32 {
	n := len(x)
	if !word.Viewable || n != len(y) || cap(z) <= n {
		return addAnyShape(z, x, y)
	}
	// Up to four words cost less than a call. They are all read first, so z may overlap them in any way.
	var carry word.Word
	switch n {
	case 2:
		word.View(z[:2])[0], carry = word.Add(word.View(x)[0], word.View(y)[0], 0)
	case 4:
		c, a, b := (*[2]word.Word)(word.View(z[:4])), (*[2]word.Word)(word.View(x)), (*[2]word.Word)(word.View(y))
		w0, k := word.Add(a[0], b[0], 0)
		w1, k := word.Add(a[1], b[1], k)
		c[0], c[1], carry = w0, w1, k
	case 6:
		c, a, b := (*[3]word.Word)(word.View(z[:6])), (*[3]word.Word)(word.View(x)), (*[3]word.Word)(word.View(y))
		w0, k := word.Add(a[0], b[0], 0)
		w1, k := word.Add(a[1], b[1], k)
		w2, k := word.Add(a[2], b[2], k)
		c[0], c[1], c[2], carry = w0, w1, w2, k
	case 8:
		c, a, b := (*[4]word.Word)(word.View(z[:8])), (*[4]word.Word)(word.View(x)), (*[4]word.Word)(word.View(y))
		w0, k := word.Add(a[0], b[0], 0)
		w1, k := word.Add(a[1], b[1], k)
		w2, k := word.Add(a[2], b[2], k)
		w3, k := word.Add(a[3], b[3], k)
		c[0], c[1], c[2], c[3], carry = w0, w1, w2, w3, k
	default:
		// One kernel call takes whole words, within one block.
		if (n-2)&^(word.Block-2) != 0 || word.Ahead(z, x) || word.Ahead(z, y) {
			return addAnyShape(z, x, y)
		}
		carry = asm.Add(word.View(z[:n]), word.View(x), word.View(y), 0)
	}
	z = z[:n+1]
	z[n] = uint32(carry)
	return trimmed(z[:n+int(carry)]) // no branch waits on the carry, which is as likely as not
}

func addAnyShape(z, x, y []uint32) []uint32 {
	if x, y = word.Trim(x), word.Trim(y); len(x) < len(y) {
		x, y = y, x
	}
	sum := elementwise(z, x, y, 2)
	i, carry := 0, uint32(0)
	if word.Viewable {
		i = len(y) &^ 1
		carry = uint32(nat.Add(word.View(sum[:i]), word.View(x[:i]), word.View(y)))
	}
	for ; i < len(y); i++ {
		sum[i], carry = bits.Add32(x[i], y[i], carry)
	}
	for ; i < len(x) && carry != 0; i++ {
		sum[i], carry = bits.Add32(x[i], 0, carry)
	}
	copyRest(sum, x, i)
	if carry != 0 {
		sum = append(sum, carry)
	}
	return withinLimit("limbs.Add", settle(z, sum))
}

// Sub returns |x - y|, and whether x < y.
func Sub(z, x, y []uint32) (diff []uint32, negative bool) {
	if x, y = word.Trim(x), word.Trim(y); Cmp(x, y) < 0 {
		x, y, negative = y, x, true
	}
	diff = elementwise(z, x, y, 0)
	i, borrow := 0, uint32(0)
	if word.Viewable {
		i = len(y) &^ 1
		borrow = uint32(nat.Sub(word.View(diff[:i]), word.View(x[:i]), word.View(y)))
	}
	for ; i < len(y); i++ {
		diff[i], borrow = bits.Sub32(x[i], y[i], borrow)
	}
	for ; borrow != 0; i++ {
		diff[i], borrow = bits.Sub32(x[i], 0, borrow)
	}
	copyRest(diff, x, i)
	return settle(z, word.Trim(diff)), negative
}

// elementwise returns len(x) limbs that can be written from the bottom up while x and y are read: z's if possible, and
// otherwise new ones with some to spare.
func elementwise(z, x, y []uint32, spare int) []uint32 {
	if cap(z) < len(x) || word.Ahead(z, x) || word.Ahead(z, y) {
		return make([]uint32, len(x), len(x)+spare)
	}
	return z[:len(x)]
}

// copyRest copies x to z from limb i on, unless z is x.
func copyRest(z, x []uint32, i int) {
	if i < len(x) && &z[0] != &x[0] {
		word.Copy(z[i:], x[i:])
	}
}

// settle returns a trimmed value as a result, in z if it fits there.
func settle(z, value []uint32) []uint32 {
	switch n := len(value); {
	case n == 0:
		return append(z[:0], 0)
	case n > cap(z):
		return value
	default:
		copyRest(z[:n], value, 0)
		return z[:n]
	}
}
