package float

import (
	"math"

	"github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/text"
	"github.com/numtower/numtower/internal/word"
)

// A decimal is 0.digits·10^point. Its digits neither start nor end with a zero, and zero has none and point 0.
type decimal struct {
	digits []byte
	point  int
}

// toDecimal returns m·2^exp to that many places, with a 1 after them if more follows. So it rounds to fewer places as
// the true value does. It uses buf's memory if that is large enough. m is trimmed and not zero.
func toDecimal(s *word.Scratch, buf []byte, m []Word, exp, places int64) decimal {
	for m[0] == 0 {
		m, exp = m[1:], exp+word.Bits
	}
	places = min(places, max(0, -exp-int64(word.TrailingZeros(m[0])))) // only zeros follow
	mark := s.Mark()
	whole, more := scale(s, m, exp+places, places)
	var d decimal
	if len(whole) > 0 {
		if n := 20*len(whole) + 1; n > cap(buf) {
			buf = make([]byte, 0, n)
		}
		d.digits = text.Append(s, buf[:0], whole, 10)
		if d.point = len(d.digits) - int(places); more {
			d.digits = append(d.digits, '1')
		}
	}
	s.Release(mark)
	return d.truncated(len(d.digits))
}

// leastPoint returns the point of a number in [2^(exp-1), 2^exp), or one less.
func leastPoint(exp int64) int64 {
	return int64(math.Floor(float64(exp-1)*(math.Ln2/math.Ln10)-0.01)) + 1
}

// digit returns the one at index i, which may lie outside the digits.
func (d decimal) digit(i int) byte {
	if uint(i) < uint(len(d.digits)) {
		return d.digits[i]
	}
	return '0'
}

// truncated returns the first n digits of d.
func (d decimal) truncated(n int) decimal {
	for n > 0 && d.digits[n-1] == '0' {
		n--
	}
	if n == 0 {
		return decimal{}
	}
	return decimal{d.digits[:n], d.point}
}

// raised returns the first n < len(d.digits) digits of d, plus one in the last. It spoils d.
func (d decimal) raised(n int) decimal {
	for ; n > 0; n-- {
		if d.digits[n-1] != '9' {
			d.digits[n-1]++
			return decimal{d.digits[:n], d.point}
		}
	}
	d.digits[0] = '1'
	return decimal{d.digits[:1], d.point + 1}
}

// rounded returns the nearest decimal of n digits, a tie going to the even one. It spoils d.
func (d decimal) rounded(n int64) decimal {
	if n >= int64(len(d.digits)) {
		return d
	}
	i := int(max(n, -1))
	if next := d.digit(i); next > '5' || next == '5' && (i+1 < len(d.digits) || d.digit(i-1)%2 == 1) {
		return d.raised(i)
	}
	return d.truncated(max(i, 0))
}

// shortest returns the fewest digits that tell a finite x from its neighbours at its precision, as math/big chooses
// them: the bounds lie half a last place either side, count only if x is even, and are compared digit by digit, even
// where their points differ. It uses buf's memory if that is large enough.
func shortest(s *word.Scratch, buf []byte, x *Float) decimal {
	mark, exp := s.Mark(), int64(x.Exp)-int64(x.Prec)-1
	m, _ := shifted(s, x.Mant, x.Unit()-exp)
	bound, even := s.Take(len(m)), m[0]&2 == 0
	places := 2 - leastPoint(exp+1) // half a last place is then ten units or more
	third := len(buf) / 3
	d := toDecimal(s, buf[:0:third], m, exp, places)
	nat.SubWord(bound, m, 1)
	low := toDecimal(s, buf[third:third:2*third], word.Trim(bound), exp, places)
	nat.AddWord(bound, m, 1)
	high := toDecimal(s, buf[2*third:2*third], bound, exp, places)
	s.Release(mark)

	for i, digit := range d.digits {
		n, above := i+1, high.digit(i)
		mayDrop := digit != low.digit(i) || even && n == len(low.digits)
		mayRaise := digit != above && (even || digit+1 < above || n < len(high.digits) ||
			raisesPastBound && n > len(high.digits) && digit < '9')
		switch {
		case n == len(d.digits):
		case mayDrop && mayRaise:
			return d.rounded(int64(n))
		case mayDrop:
			return d.truncated(n)
		case mayRaise:
			return d.raised(n)
		}
	}
	return d
}
