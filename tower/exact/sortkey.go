package exact

import (
	"encoding/binary"

	"github.com/numtower/numtower/tower/internal/integer"
)

// A sort key writes |x| as 0.d₁d₂… × 10^exponent with d₁ ≠ 0: a class byte, the exponent, up to 18 digits in pairs, and
// then whatever is left, as a continued fraction. The digits make the usual amounts short and quick, and the continued
// fraction makes every rational finite. Each pair and each term is doubled, plus 1 if more follows, so that a value
// sorts before those that extend it. A negative value has every byte after the class inverted.
const (
	keyNegative = 0x11 + iota // the high half of the class is the version
	keyZero
	keyPositive

	exponentBias = 0x80 // of an exponent that fits one byte, between the two escapes
	escapeLow    = 0x00
	escapeHigh   = 0xFF
)

// AppendKey appends bytes that sort, by bytes.Compare, as the values do. Equal values give equal bytes, be they Reals or
// Decimals. No key is a prefix of another, so keys in a row sort as tuples. [CutRealKey] reads one back.
func (x Real) AppendKey(buf []byte) []byte {
	num, den := x.fraction()
	return appendKey(buf, num, den, 0)
}

// AppendKey is [Real.AppendKey] of the value of x, so it doesn't keep the scale. [CutDecimalKey] reads it back.
func (x Decimal) AppendKey(buf []byte) []byte {
	if x.coefficient.long != nil || x.IsZero() {
		return appendKey(buf, x.coefficient.integer(), integer.New(1), x.scale)
	}
	buf = append(buf, byte(keyZero+x.Sign()))
	start, u := len(buf), x.coefficient.magnitude()
	digits := u.digits()
	u, _ = u.timesPow10(max(wordDigits-digits, 0))
	unit := widePowers[max(digits-wordDigits, 0)]
	head, rest := divide(u, uint128{}, unit)
	buf = appendHead(buf, int64(digits-x.scale), int64(head.lo), !rest.isZero())
	for i := 0; !rest.isZero(); i++ {
		t, r := divide(unit, uint128{}, rest)
		unit, rest = rest, r
		t, _ = t.mulAdd(2, min(r.lo|r.hi, 1))
		var words [2]integer.Word
		buf = appendTerm(buf, i, fromMagnitude(0, t).integerIn(&words))
	}
	if x.Sign() < 0 {
		invert(buf[start:])
	}
	return buf
}

// appendKey appends the key of num/den·10^-scale, for den > 0.
func appendKey(buf []byte, num, den integer.Int, scale int) []byte {
	buf = append(buf, byte(keyZero+num.Sign()))
	if num.IsZero() {
		return buf
	}
	start := len(buf)
	head, shift, rest, unit := leadingDigits(num.Abs(), den)
	buf = appendHead(buf, int64(wordDigits-shift-scale), head, !rest.IsZero())
	if !rest.IsZero() {
		buf = appendTerms(buf, continuedFraction(unit, rest))
	}
	if num.Sign() < 0 {
		invert(buf[start:])
	}
	return buf
}

// leadingDigits writes num/den·10^shift, which is positive, as head + rest/unit, where head has exactly 18 digits.
func leadingDigits(num, den integer.Int) (head int64, shift int, rest, unit integer.Int) {
	shift = wordDigits - 1 - digitsOfBits(num.BitLen()-den.BitLen())
	for {
		scaled, unit := scaleFraction(num, den, shift)
		q, rest := scaled.QuoRem(unit)
		switch head, fits := q.Int64(); {
		case !fits || head >= 1e18:
			shift--
		case head < 1e17:
			shift++
		default:
			return head, shift, rest, unit
		}
	}
}

// appendHead appends the exponent and the 18 leading digits, less the zeros that end them unless more follows.
func appendHead(buf []byte, exponent, head int64, more bool) []byte {
	buf = appendExponent(buf, exponent)
	for range wordDigits / 2 {
		pair := head / 1e16
		if head = head % 1e16 * 100; head == 0 && !more {
			return append(buf, byte(2*pair))
		}
		buf = append(buf, byte(2*pair+1))
	}
	return buf
}

func appendExponent(buf []byte, e int64) []byte {
	first := min(max(e+exponentBias, escapeLow), escapeHigh)
	buf = append(buf, byte(first))
	if first == escapeLow || first == escapeHigh {
		buf = binary.BigEndian.AppendUint64(buf, uint64(e))
	}
	return buf
}

// appendTerms appends 1/(t₁ + 1/(t₂ + …)).
func appendTerms(buf []byte, terms []integer.Int) []byte {
	for i, t := range terms {
		t = t.Add(t)
		if i < len(terms)-1 {
			t = t.Add(integer.New(1))
		}
		buf = appendTerm(buf, i, t)
	}
	return buf
}

// appendTerm appends the doubled term of index i, from 0. The value falls as t₁, t₃, … rise, so those are inverted.
func appendTerm(buf []byte, i int, doubled integer.Int) []byte {
	start := len(buf)
	if buf = appendNatural(buf, doubled); i%2 == 0 {
		invert(buf[start:])
	}
	return buf
}

// appendNatural appends n ≥ 0 in a form that sorts: one byte below the escape, or else the escape, the length in this
// same form, and the big-endian bytes.
func appendNatural(buf []byte, n integer.Int) []byte {
	if v, ok := n.Int64(); ok && v < escapeHigh {
		return append(buf, byte(v))
	}
	buf = appendNatural(append(buf, escapeHigh), integer.New(int64(n.BitLen()+7)/8))
	return n.AppendBytes(buf)
}

func invert(b []byte) {
	for i := range b {
		b[i] = ^b[i]
	}
}
