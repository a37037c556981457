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
// A result that may prove too large gets memory of its own, so that its panic spoils nothing.
func (b *Buffer) Take(n int) []Word {
	if b == nil || n > maxWords {
		return make([]Word, n)
	}
	if n > len(b.words) {
		b.words = make([]Word, n+n/2+2)
	}
	return b.words[:n]
}

// Holds reports whether words is the start of b's memory. b is not nil.
func (b *Buffer) Holds(words unsafe.Pointer) bool {
	return words != nil && words == unsafe.Pointer(unsafe.SliceData(b.words))
}

// Start returns the first n words of b, which has that many.
func (b *Buffer) Start(n uint64) []Word { return b.words[:n] }

// result returns ±z, where z came from Take.
func (b *Buffer) result(negative bool, z []Word) Int {
	if b == nil {
		return FromWords(negative, z)
	}
	return View(negative, checked(z))
}

// isLong reports whether the first n words of z are an Int as they stand.
func isLong(z []Word, n int) bool { return n > 1 && n <= maxWords && z[n-1] != 0 }

// signedAs returns the n words at z, with the sign of the field v of an Int. It doesn't branch on that sign.
func signedAs(v int64, z []Word, n int) Int {
	return Int{words: unsafe.Pointer(&z[0]), v: (int64(n) ^ v>>63) - v>>63}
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

// spelt returns x as words and a signed length even if it fits an int64, for the functions below alone.
func (x Int) spelt(buf *Word) Int {
	if x.words != nil {
		return x
	}
	*buf = Word(Magnitude(x.v))
	return Int{words: unsafe.Pointer(buf), v: x.v>>63 | 1}
}

// Add returns x + y.
func (b *Buffer) Add(x, y Int) Int {
	if x.words == nil || y.words == nil {
		return b.sumWithInt64(x, y, false)
	}
	return b.sum(x, y)
}

// Sub returns x - y.
func (b *Buffer) Sub(x, y Int) Int {
	if x.words == nil || y.words == nil {
		return b.sumWithInt64(x, y, true)
	}
	return b.sum(x, Int{words: y.words, v: -y.v})
}

func (b *Buffer) sumWithInt64(x, y Int, subtract bool) Int {
	if x.words == nil && y.words == nil {
		if s := x.v + y.v; !subtract && (x.v^s)&(y.v^s) >= 0 {
			return New(s)
		}
		if d := x.v - y.v; subtract && (x.v^y.v)&(x.v^d) >= 0 {
			return New(d)
		}
	}
	var xBuf, yBuf Word
	p, q := x.spelt(&xBuf), y.spelt(&yBuf)
	q.v = withSign(subtract, q.v)
	return b.sum(p, q)
}

// sum returns x + y, which are both spelt.
func (b *Buffer) sum(x, y Int) Int {
	if Magnitude(x.v) < Magnitude(y.v) {
		x, y = y, x
	}
	u, v := x.long(), y.long()
	if x.v^y.v < 0 {
		return b.difference(u, v, x.v < 0)
	}
	n := len(u)
	var top Word
	if len(v) == n {
		top = v[n-1]
	}
	_, mayCarry := word.Add(u[n-1], top, 1)
	z := b.Take(n + int(mayCarry))
	if carry := nat.Add(z[:n], u, v); mayCarry != 0 {
		z[n] = carry
	}
	if isLong(z, len(z)) {
		return signedAs(x.v, z, len(z))
	}
	return b.result(x.v < 0, z)
}

// difference returns ±(x - y), for len(x) ≥ len(y) ≥ 1.
func (b *Buffer) difference(x, y []Word, negative bool) Int {
	n := len(x)
	if n == len(y) {
		for n > 1 && x[n-1] == y[n-1] {
			n--
		}
		if x, y = x[:n], y[:n]; x[n-1] < y[n-1] {
			x, y, negative = y, x, !negative
		}
	}
	if n <= 2 {
		var z [2]Word // the difference may fit an int64
		nat.Sub(z[:n], x, y)
		return b.FromDouble(negative, z[1], z[0])
	}
	z := b.Take(n)
	if nat.Sub(z, x, y); isLong(z, n) {
		return signedAs(withSign(negative, 1), z, n)
	}
	return b.result(negative, z)
}

// Mul returns x·y.
func (b *Buffer) Mul(x, y Int) Int {
	if x.words == nil && y.words == nil {
		hi, lo := word.Mul(Word(Magnitude(x.v)), Word(Magnitude(y.v)))
		if hi == 0 {
			return b.FromDouble(x.v^y.v < 0, 0, lo)
		}
		z := b.Take(2)
		z[0], z[1] = lo, hi
		return signedAs(x.v^y.v, z, 2)
	}
	if x.IsZero() || y.IsZero() {
		return Int{}
	}
	var xBuf, yBuf Word
	u, v := x.spelt(&xBuf).long(), y.spelt(&yBuf).long()
	n := productLen(u, v)
	z := b.Take(n)
	var s word.Scratch
	nat.Mul(&s, z, u, v)
	s.Free()
	if n -= int(1 - min(z[n-1], 1)); isLong(z, n) {
		return signedAs(x.v^y.v, z, n)
	}
	return b.result(x.v^y.v < 0, z)
}

// productLen returns len(x) + len(y), and panics if the product is surely past the size limit.
func productLen(x, y []Word) int {
	if len(x)+len(y) > maxWords {
		mustFitProduct(x, y)
	}
	return len(x) + len(y)
}

func mustFitProduct(x, y []Word) { mustFit(uint64(nat.BitLen(x)) + uint64(nat.BitLen(y)) - 1) }

// AddMul returns sum + x·y, or sum - x·y if sign is negative. b is not nil.
func (b *Buffer) AddMul(sum, x, y Int, sign int64) Int {
	if x.words == nil && y.words == nil {
		if hi, lo := word.Mul(Word(Magnitude(x.v)), Word(Magnitude(y.v))); hi == 0 && lo>>63 == 0 {
			return b.sumWithInt64(sum, New(x.v*y.v), sign < 0)
		}
	}
	if x.IsZero() || y.IsZero() {
		return sum
	}
	var sumBuf, xBuf, yBuf Word
	t, u, v := sum.spelt(&sumBuf), x.spelt(&xBuf).long(), y.spelt(&yBuf).long()
	n := productLen(u, v)
	room := max(len(t.long()), n) + 1 // the product goes past the words that the result may take
	product := b.Take(room + n)[room:]
	var s word.Scratch
	nat.Mul(&s, product, u, v)
	s.Free()
	return b.sum(t, signedAs(sign^x.v^y.v, product, n-int(1-min(product[n-1], 1))))
}
