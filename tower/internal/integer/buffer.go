package integer

import (
	"unsafe"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// A Buffer is the memory of one changing value. Each result starts at its first word and spoils the one before, which
// may be the operation's first operand and no other. A nil Buffer gives each result memory of its own, of its exact size.
type Buffer struct{ words []Word }

// Take returns n ≥ 1 words for a result. What they replace stays readable until they are written.
func (b *Buffer) Take(n int) []Word {
	if b == nil {
		return make([]Word, n)
	}
	if n > len(b.words) {
		b.words = make([]Word, n+n/2+2)
	}
	return b.words[:n]
}

// Holds reports whether words is the start of b's memory.
func (b *Buffer) Holds(words unsafe.Pointer) bool {
	return b != nil && len(b.words) > 0 && words == unsafe.Pointer(&b.words[0])
}

// result returns ±z, where z came from Take.
func (b *Buffer) result(negative bool, z []Word) Int {
	if n := len(z); n > 1 && n <= maxWords && z[n-1] != 0 {
		return Int{words: unsafe.Pointer(&z[0]), v: withSign(negative, int64(n))}
	}
	if b == nil {
		return FromWords(negative, z)
	}
	return View(negative, checked(z))
}

// Copy returns ±z, where z may come from anywhere.
func (b *Buffer) Copy(negative bool, z []Word) Int {
	switch z = checked(z); len(z) {
	case 0:
		return Int{}
	case 1:
		return b.FromDouble(negative, 0, z[0])
	}
	own := b.Take(len(z))
	word.Copy(own, z)
	return View(negative, own)
}

// FromDouble returns ±(hi·B + lo).
func (b *Buffer) FromDouble(negative bool, hi, lo Word) Int {
	switch {
	case hi != 0:
		z := b.Take(2)
		z[0], z[1] = lo, hi
		return Int{words: unsafe.Pointer(&z[0]), v: withSign(negative, 2)}
	case fitsInt64(negative, lo):
		return New(withSign(negative, int64(lo)))
	}
	z := b.Take(1)
	z[0] = lo
	return Int{words: unsafe.Pointer(&z[0]), v: withSign(negative, 1)}
}

// Add returns x + y.
func (b *Buffer) Add(x, y Int) Int {
	if s := x.v + y.v; x.words == nil && y.words == nil && (x.v^s)&(y.v^s) >= 0 {
		return New(s)
	}
	var xBuf, yBuf [1]Word
	return b.sum(x.Words(&xBuf), y.Words(&yBuf), x.v < 0, y.v < 0)
}

// Sub returns x - y.
func (b *Buffer) Sub(x, y Int) Int {
	if d := x.v - y.v; x.words == nil && y.words == nil && (x.v^y.v)&(x.v^d) >= 0 {
		return New(d)
	}
	var xBuf, yBuf [1]Word
	return b.sum(x.Words(&xBuf), y.Words(&yBuf), x.v < 0, y.v > 0)
}

// sum returns ±x ± y, for trimmed x and y that are not both zero.
func (b *Buffer) sum(x, y []Word, xNegative, yNegative bool) Int {
	if len(x) < len(y) {
		x, y, xNegative, yNegative = y, x, yNegative, xNegative
	}
	n := len(x)
	if xNegative == yNegative {
		var top Word
		if len(y) == n {
			top = y[n-1]
		}
		_, mayCarry := word.Add(x[n-1], top, 1)
		z := b.Take(n + int(mayCarry))
		if carry := nat.Add(z[:n], x, y); mayCarry != 0 {
			z[n] = carry
		}
		return b.result(xNegative, z)
	}
	for ; n > 1 && n == len(y) && x[n-1] == y[n-1]; n-- {
		x, y = x[:n-1], y[:n-1]
	}
	if n <= 2 {
		var z [2]Word // the difference may fit an int64
		negative := xNegative != nat.AbsDiff(z[:n], x, y)
		return b.FromDouble(negative, z[1], z[0])
	}
	z := b.Take(n)
	return b.result(xNegative != nat.AbsDiff(z, x, y), z)
}

// Mul returns x·y.
func (b *Buffer) Mul(x, y Int) Int {
	negative := x.v^y.v < 0
	if x.words == nil && y.words == nil {
		hi, lo := word.Mul(Word(Magnitude(x.v)), Word(Magnitude(y.v)))
		return b.FromDouble(negative, hi, lo)
	}
	if x.IsZero() || y.IsZero() {
		return Int{}
	}
	var xBuf, yBuf [1]Word
	u, v := x.Words(&xBuf), y.Words(&yBuf)
	n := productLen(u, v)
	if !b.Holds(x.words) {
		z := b.Take(n)
		multiply(z, u, v)
		return b.result(negative, z)
	}
	if len(v) == 1 {
		z := b.Take(n)
		z[n-1] = nat.MulWord(z[:n-1], u, v[0], 0)
		return b.result(negative, z)
	}
	z := b.Take(len(u) + n)[len(u):]
	multiply(z, u, v)
	return b.Copy(negative, z)
}

// productLen returns len(x) + len(y), and panics if the product is surely past the size limit.
func productLen(x, y []Word) int {
	if len(x)+len(y) > maxWords {
		mustFitProduct(x, y)
	}
	return len(x) + len(y)
}

func mustFitProduct(x, y []Word) { mustFit(uint64(nat.BitLen(x)) + uint64(nat.BitLen(y)) - 1) }

func multiply(z, x, y []Word) {
	var s word.Scratch
	nat.Mul(&s, z, x, y)
	s.Free()
}

// AddMul returns sum + x·y, or sum - x·y. b is not nil.
func (b *Buffer) AddMul(sum, x, y Int, subtract bool) Int {
	negative := x.v^y.v < 0 != subtract
	var sumBuf, xBuf, yBuf [1]Word
	if x.words == nil && y.words == nil {
		hi, lo := word.Mul(Word(Magnitude(x.v)), Word(Magnitude(y.v)))
		switch {
		case b.Holds(sum.words) && addInPlace(sum.long(), hi, lo, negative != (sum.v < 0)):
			return sum
		case hi == 0 && lo <= 1<<63-1:
			return b.Add(sum, New(withSign(negative, int64(lo))))
		}
		return b.sum(sum.Words(&sumBuf), word.Trim([]Word{lo, hi}), sum.v < 0, negative)
	}
	if x.IsZero() || y.IsZero() {
		return sum
	}
	t, u, v := sum.Words(&sumBuf), x.Words(&xBuf), y.Words(&yBuf)
	n := productLen(u, v)
	room := max(len(t), n) + 1 // the product goes past the words that the result may take
	product := b.Take(room + n)[room:]
	multiply(product, u, v)
	return b.sum(t, word.Trim(product), sum.v < 0, negative)
}

// addInPlace adds or subtracts hi·B + lo, if that changes only the low three words of z, and neither its length nor its
// sign. It doesn't branch on subtract, which is often random.
func addInPlace(z []Word, hi, lo Word, subtract bool) (done bool) {
	var mask Word
	if subtract {
		mask = word.Max
	}
	if len(z) < 2 {
		return false
	}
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
