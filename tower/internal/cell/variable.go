package cell

import (
	"unsafe"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
	"github.com/numtower/numtower/tower/internal/integer"
)

// A Variable is a changing Value, whose words may lie in its Buffer.
type Variable struct {
	Value  Value
	Buffer integer.Buffer
}

// The functions below do the steady state of a sum of products: an integer in the Buffer changes, and keeps its length
// and its sign. Each adds x·y, or subtracts it if sign is -1 and not 0. In any other case it reports false and does nothing.

// sum returns the words of v if it is an integer in the Buffer.
func (v *Variable) sum() []word.Word {
	if !v.Buffer.Holds(v.Value.pointer) || v.Value.bits >= boxedComplex {
		return nil
	}
	return v.Buffer.Start(integer.Magnitude(v.Value.bits))
}

// AddInt64Product doesn't branch on the signs, which are often random.
func (v *Variable) AddInt64Product(x, y, sign int64) (done bool) {
	z := v.sum()
	if len(z) < 2 {
		return false
	}
	hi, lo := word.Mul(word.Word(integer.Magnitude(x)), word.Word(integer.Magnitude(y)))
	mask := word.Word((x ^ y ^ sign ^ v.Value.bits) >> 63)
	lo, carry := word.Add(z[0], lo^mask, mask&1)
	hi, carry = word.Add(z[1], hi^mask, carry)
	if len(z) == 2 {
		if carry != mask&1 || hi == 0 {
			return false
		}
	} else {
		third, out := word.Add(z[2], mask, carry)
		if out != mask&1 || third == 0 && len(z) == 3 {
			return false
		}
		z[2] = third
	}
	z[0], z[1] = lo, hi
	return true
}

// AddShortProduct takes integers past an int64, of up to nat.ShortWords.
func (v *Variable) AddShortProduct(x, y Value, sign int64) (done bool) {
	m, n, z := integer.Magnitude(x.bits), integer.Magnitude(y.bits), v.sum()
	if m > nat.ShortWords || n > nat.ShortWords || uint64(len(z)) < m+n || !x.hasWords() || !y.hasWords() {
		return false
	}
	a, b := unsafe.Slice((*word.Word)(x.pointer), m), unsafe.Slice((*word.Word)(y.pointer), n)
	if m < n {
		a, b = b, a
	}
	var room [2 * nat.ShortWords]word.Word
	product := room[:m+n]
	nat.MulShort(product, a, b)

	// The top word moves by at most the product's, and 1.
	top, reach := z[len(z)-1], word.Word(0)
	if len(z) == len(product) {
		reach = product[len(z)-1]
	}
	if x.bits^y.bits^sign^v.Value.bits >= 0 {
		if done = top < ^reach; done {
			nat.Add(z, z, product)
		}
	} else if done = top-1 > reach; done {
		nat.Sub(z, z, product)
	}
	return done
}

// hasWords reports whether v's pointer is to memory, and not nil or a tag.
func (v Value) hasWords() bool { return !v.IsInt64() && !v.IsFloat() && !v.IsSmallRatio() }
